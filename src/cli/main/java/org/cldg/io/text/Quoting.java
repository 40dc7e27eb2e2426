package org.cldg.io.text;

/** Users' text inside a message: short, on one line, and with nothing that a terminal would act on. */
public final class Quoting {
    private static final int MAX_LENGTH = 60;

    private Quoting() {}

    public static String quoted(String text) {
        return "'" + printable(text.length() > MAX_LENGTH ? text.substring(0, MAX_LENGTH) + "..." : text) + "'";
    }

    /** Keeps the length, so that a column still points to its character. */
    public static String printable(String text) {
        return text.replaceAll("\\p{Cc}", " ");
    }

    /** Returns a number as users write it: 5 and 1e-4, not 5.0 and 1.0E-4. */
    public static String number(double value) {
        return Double.toString(value).replace(".0E", "E").replace('E', 'e').replaceFirst("\\.0$", "");
    }
}
