package org.cldg.batch.figure;

import org.cldg.warning.Numbers;

/** The names of the axes in figures. They are the user's text, of any length. */
record Labels(String x, String t) {
    /** A legend has room for so many characters of a name beside its value. */
    private static final int LONGEST = 24;

    /** Returns the legend of a curve at one time. */
    String at(double time) {
        String name = t.codePointCount(0, t.length()) > LONGEST
                ? t.substring(0, t.offsetByCodePoints(0, LONGEST - 1)) + "…"
                : t;
        return (name.isBlank() ? "t" : name) + " = " + Numbers.brief(time);
    }

    /** Returns the name of the axis of a spectrum. */
    String k() {
        return x.equals("x") || x.isBlank() ? "wavenumber k" : "k, in radians per unit of " + x;
    }
}
