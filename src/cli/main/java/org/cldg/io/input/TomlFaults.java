package org.cldg.io.input;

import java.util.Optional;
import java.util.regex.Pattern;
import org.cldg.io.text.BadInputException;
import org.cldg.io.text.Quoting;
import org.tomlj.TomlParseError;

/** Adds likely advice to a TOML syntax error. */
final class TomlFaults {
    private TomlFaults() {}

    static BadInputException explain(String source, String text, TomlParseError error) {
        int number = error.position().line();
        String line = text.lines().skip(number - 1L).findFirst().orElse("").strip();
        String cause = Quoting.printable(String.valueOf(error.getMessage()));
        Optional<Key> key = Key.spelt(line.split("[\\s=:]", 2)[0]);
        return new BadInputException(source + ", line " + number
                + key.map(known -> ", " + known.spelling()).orElse("") + ": " + Quoting.quoted(line)
                + " is not valid TOML (" + (cause.length() > 200 ? cause.substring(0, 200) + "..." : cause) + "); "
                + advice(line, cause, key));
    }

    private static String advice(String line, String cause, Optional<Key> key) {
        if (cause.contains("previously defined")) {
            return "remove one of the two";
        }
        if (has(line, "[“”„‘’]")) {
            return "write straight quotes (\") for the curly ones";
        }
        if (has(line, "[\\p{Z}\\p{Cf}&&[^ ]]")) {
            return "retype the line, which has a no-break space or another invisible character";
        }
        if (has(line, "\\\\")) {
            return "write / for each \\ in a path";
        }
        if (has(line, "=\\s*+[-+]?\\d++,\\d")) {
            return "write decimals with a point, and a list in square brackets";
        }
        if (has(line, "[=\\[,\\s][-+]?\\.\\d|\\d\\.(?!\\d)") && !has(line, "[\"(*]")) {
            return "put a digit on both sides of the point, as in 0.5";
        }
        if (has(line, "=[^\"']*[a-df-zA-DF-Z*/^(][^\"']*+$")) {
            return "put double quotes round a formula, word or path";
        }
        return "check the quotes and brackets up to here; a line looks like "
                + key.orElse(Key.DOMAIN).example();
    }

    private static boolean has(String line, String pattern) {
        return Pattern.compile(pattern)
                .matcher(line.substring(0, Math.min(line.length(), 500)))
                .find();
    }
}
