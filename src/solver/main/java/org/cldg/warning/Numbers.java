package org.cldg.warning;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers as messages show them. */
public final class Numbers {
    private Numbers() {}

    /** Returns a finite number to six digits, with no trailing zeros. */
    public static String brief(double value) {
        return brief(value, 6);
    }

    public static String brief(double value, int digits) {
        BigDecimal rounded = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
        boolean plain = value == 0 || (Math.abs(value) >= 1e-5 && Math.abs(value) < 1e9);
        return plain ? rounded.toPlainString() : rounded.toString().replace('E', 'e');
    }

    /** Returns the largest of 1, 2 and 5 times a power of ten that is not above a positive size. */
    public static String roundedDown(double size) {
        double positive = size > Double.MIN_NORMAL ? size : Double.MIN_NORMAL;
        double power = StrictMath.pow(10, Math.floor(StrictMath.log10(positive)));
        return brief(power * (positive >= 5 * power ? 5 : positive >= 2 * power ? 2 : 1));
    }
}
