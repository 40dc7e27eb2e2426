package org.cldg.optics;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.cldg.io.text.Quoting;

/**
 * A property of a fibre as a function of z, the metres from its start.
 *
 * @param formula a number, or a product in z
 */
record Along(String formula, DoubleUnaryOperator values) {
    static final Along ZERO = constant(0);

    private static final Pattern Z = Pattern.compile("\\bz\\b");

    static Along constant(double value) {
        return new Along(text(value), z -> value);
    }

    /** Returns a number for a formula. Rounding to 15 digits makes 15 cm read 0.15. */
    static String text(double value) {
        return Quoting.number(rounded(value));
    }

    static double rounded(double value) {
        return new BigDecimal(value).round(new MathContext(15)).doubleValue();
    }

    double at(double z) {
        return values.applyAsDouble(z);
    }

    private boolean varies() {
        return Z.matcher(formula).find();
    }

    boolean isZero() {
        return !varies() && at(0) == 0;
    }

    Along times(double factor) {
        return !varies() || factor == 0
                ? constant(at(0) * factor)
                : new Along(factor == 1 ? formula : text(factor) + "*" + formula, z -> factor * at(z));
    }

    Along plus(Along other) {
        return !varies() && !other.varies()
                ? constant(at(0) + other.at(0))
                : new Along("(" + formula + " + " + other.formula + ")", z -> at(z) + other.at(z));
    }

    /** Returns its product with a factor, with a formula in t for z. */
    String term(String z, String factor) {
        return isZero() ? "0" : Z.matcher(formula).replaceAll(Matcher.quoteReplacement(z)) + "*" + factor;
    }

    /** Returns the sum of such terms. */
    static String sum(List<String> terms) {
        String sum = terms.stream().filter(term -> !term.equals("0")).collect(Collectors.joining(" + "));
        return sum.isEmpty() ? "0" : sum.replace(" + -", " - ");
    }
}
