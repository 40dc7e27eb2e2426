package org.cldg.io.samples;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A text cut at the marks that instruments put round their numbers, since their settings may look like rows.
 *
 * @param table the lines between the marks, which keep their line numbers
 * @param settings the lines before and after them
 */
record DataBlock(String table, String settings) {
    /** Yokogawa and Thorlabs, Ocean Optics, and the three lines of Ando. */
    private static final Pattern START =
            Pattern.compile("(?im)^[\" ]*+(\\[(trace )?data]|>++ ?begin).*+|\\A\"?LATXT.*+\\n.*+\\n.*+");

    private static final Pattern END = Pattern.compile("(?im)^[\" ]*+(\\[endoffile]|>++ ?end|ctrwl)");

    static DataBlock of(String text) {
        Matcher start = START.matcher(text);
        if (!start.find()) {
            return new DataBlock(text, "");
        }
        Matcher end = END.matcher(text);
        int to = end.find(start.end()) ? end.start() : text.length();
        String above = text.substring(0, start.end());
        return new DataBlock(
                above.replaceAll("[^\n]", "") + text.substring(start.end(), to), above + "\n" + text.substring(to));
    }
}
