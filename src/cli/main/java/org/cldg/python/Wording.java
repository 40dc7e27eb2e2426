package org.cldg.python;

import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cldg.io.input.Key;
import org.cldg.model.Warning;
import org.cldg.model.Warning.Kind;

/** Rewrites a message for a caller who gives keywords and dicts, and neither flags nor lines of a file. */
final class Wording {
    private static final String FLAGS = anyOf(Stream.concat(Key.OF_A_CASE.stream(), Stream.of(Key.CHEMICAL_POTENTIAL)));
    private static final Pattern FLAG = Pattern.compile("(?<![\\w/-])--(" + FLAGS + ")(?![\\w-])( '')?");

    /** An unknown one, or a known one that is no part of a path. */
    private static final Pattern KEY = Pattern.compile(
            "(?<=unknown key ')[\\w-]+|(?<![\\w/-])(" + anyOf(Stream.of(Key.values())) + ")(?![\\w/-]|\\.\\w)");

    private Wording() {}

    private static String anyOf(Stream<Key> keys) {
        return keys.map(Key::spelling).collect(Collectors.joining("|"));
    }

    /** Only a warning about the input names keys. */
    static Warning of(Warning warning) {
        return warning.kind() == Kind.DATA || warning.kind() == Kind.UNUSED
                ? worded(warning, asKeywords(warning.text()))
                : warning;
    }

    private static Warning worded(Warning warning, String text) {
        return new Warning(warning.kind(), warning.time(), text, warning.figures());
    }

    /** Words a fault. */
    static String of(String message) {
        return asKeywords(message.replaceFirst(
                        "add a line such as (.*?)( above [^,]*| below it)?, or give --.*", "give it as in $1")
                .replace("add a line such as ", "give it as in ")
                .replace("give it above the first table, or as ", "give it as the keyword ")
                .replace("under [parameters]", "in parameters={...}")
                .replace("under [observe]", "in observe={...}")
                .replace("under [tables]", "in tables={...}")
                .replace("under [ground]", "in ground={...}")
                .replaceAll("(?<= )--overwrite\\b", "overwrite=True")
                .replaceAll("(?<= )--out\\b", "out=")
                .replace("the keywords: ", ""));
    }

    /** Spells flags and keys as keywords. */
    private static String asKeywords(String message) {
        String keywords = FLAG.matcher(message.replace("--set ", ""))
                .replaceAll(flag -> flag.group(1) + (flag.group(2) == null ? "" : "=None"));
        return KEY.matcher(keywords).replaceAll(key -> key.group().replace('-', '_'));
    }
}
