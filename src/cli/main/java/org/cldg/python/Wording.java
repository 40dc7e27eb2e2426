package org.cldg.python;

import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.cldg.io.input.Key;

/** Rewrites a message for a caller who gives keywords and dicts, and neither flags nor lines of a file. */
final class Wording {
    private static final String KEYS = Key.OF_A_CASE.stream().map(Key::spelling).collect(Collectors.joining("|"));
    private static final Pattern FLAG = Pattern.compile("(?<![\\w/-])--(" + KEYS + ")(?![\\w-])( '')?");

    /** An unknown one, or a known one that is no part of a path. */
    private static final Pattern KEY =
            Pattern.compile("(?<=unknown key ')[\\w-]+|(?<![\\w/-])(" + KEYS + ")(?![\\w/-]|\\.\\w)");

    private Wording() {}

    static String of(String message) {
        String plain = message.replaceFirst(
                        "add a line such as (.*?)( above [^,]*| below it)?, or give --.*", "give it as in $1")
                .replace("give it above the first table, or as ", "give it as the keyword ")
                .replace("under [parameters]", "in parameters={...}")
                .replace("under [ground]", "in ground={...}")
                .replaceAll("(?<= )--overwrite\\b", "overwrite=True")
                .replaceAll("(?<= )--out\\b", "out=")
                .replace("the keywords: ", "")
                .replace("--set ", "");
        String keywords =
                FLAG.matcher(plain).replaceAll(flag -> flag.group(1) + (flag.group(2) == null ? "" : "=None"));
        return KEY.matcher(keywords).replaceAll(key -> key.group().replace('-', '_'));
    }
}
