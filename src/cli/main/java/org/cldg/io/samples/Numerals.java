package org.cldg.io.samples;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cldg.model.Complex;

/** One real or complex number as spreadsheets, NumPy, MATLAB, Octave and Fortran write it. */
final class Numerals {
    private static final String UNSIGNED =
            "(?:(?:\\d++(?:[.,]\\d++|\\.)?+|\\.\\d++)(?:[ed][-+]?\\d++)?+|nan|inf(?:inity)?+)";
    private static final String SIGNED = "[-+]?+" + UNSIGNED;
    private static final Pattern REAL = pattern(SIGNED);

    /** 2i, -i, 1+2j, 1 - 2*i, and the 1+-2j of older NumPy. */
    private static final Pattern COMPLEX =
            pattern("(?:(" + SIGNED + ") *+(?=[-+]))?(\\+-|[-+]?+) *+(?:(" + UNSIGNED + ")\\*?+)?+[ij]");

    /** (1.5,2.5), as Octave, Fortran and C++ have it. Without a point or sign it could be a decimal comma. */
    private static final Pattern PAIR = pattern("\\( *+([^, ]++) *+, *+([^, )]++) *+\\)");

    private Numerals() {}

    private static Pattern pattern(String regex) {
        return Pattern.compile(regex, Pattern.CASE_INSENSITIVE);
    }

    /** Returns the value, which may be NaN or infinite. A comma between digits is a decimal comma. */
    static Optional<Complex> parse(String field) {
        if (REAL.matcher(field).matches()) {
            return Optional.of(new Complex(real(field), 0));
        }
        Matcher pair = PAIR.matcher(field);
        if (pair.matches() && isReal(pair.group(1)) && isReal(pair.group(2))) {
            return Optional.of(new Complex(real(pair.group(1)), real(pair.group(2))));
        }
        // A real number in brackets is left unread: to a spreadsheet it may be a negative one.
        boolean bracketed = field.startsWith("(") && field.endsWith(")");
        Matcher complex = COMPLEX.matcher(
                bracketed ? field.substring(1, field.length() - 1).strip() : field);
        if (!complex.matches()) {
            return Optional.empty();
        }
        double size = complex.group(3) == null ? 1 : real(complex.group(3));
        return Optional.of(new Complex(
                complex.group(1) == null ? 0 : real(complex.group(1)),
                complex.group(2).endsWith("-") ? -size : size));
    }

    /** Returns whether a field that {@link #parse} reads has a decimal comma. */
    static boolean hasDecimalComma(String field) {
        return field.indexOf(',') >= 0 && !(field.startsWith("(") && !field.matches(".*[ijIJ] *\\)"));
    }

    private static boolean isReal(String text) {
        return REAL.matcher(text).matches();
    }

    private static double real(String text) {
        char last = Character.toLowerCase(text.charAt(text.length() - 1));
        if (Character.isLetter(last)) {
            return last == 'n' ? Double.NaN : Double.POSITIVE_INFINITY;
        }
        return Double.parseDouble(text.replace(',', '.').replace('d', 'e').replace('D', 'e'));
    }
}
