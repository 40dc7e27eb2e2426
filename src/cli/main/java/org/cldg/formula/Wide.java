package org.cldg.formula;

/**
 * The number mantissa · 2^exponent, which neither overflows nor underflows where a double does. With it,
 * cosh(3x) / cosh(4x) has a value at x = 1000. The mantissa's size is in [1, 2), unless it is 0 or not finite.
 */
record Wide(double mantissa, long exponent) {
    static final Wide ZERO = new Wide(0, 0);

    /** ln 2 in two parts; the first has 32 bits, so that its multiples are exact. */
    private static final double LN2_HIGH = 0x1.62e42feep-1;

    private static final double LN2_LOW = 0x1.a39ef35793c76p-33;

    /** Exponents beyond this count as infinite, which keeps their sums within a long. */
    private static final long MAX_EXPONENT = 1L << 50;

    /** Scaling by this power of 2 takes any mantissa out of a double's range. */
    private static final int OUT_OF_RANGE = 2000;

    static Wide of(double value) {
        return scaled(value, 0);
    }

    private static Wide scaled(double value, long power) {
        if (value == 0 || !Double.isFinite(value)) {
            return new Wide(value, 0);
        }
        if (Math.abs(power) > MAX_EXPONENT) {
            return new Wide(power > 0 ? value * Double.POSITIVE_INFINITY : 0, 0);
        }
        int shift = Special.isNormal(value) ? Math.getExponent(value) : Math.getExponent(value * 0x1p64) - 64;
        return new Wide(Math.scalb(value, -shift), power + shift);
    }

    /** Returns the nearest double. */
    double value() {
        return over(0);
    }

    /** Returns whether {@link #value} loses nothing. */
    boolean fits() {
        return exponent >= Double.MIN_EXPONENT && exponent <= Double.MAX_EXPONENT;
    }

    /** Agrees with {@link Op#apply} wherever that stays in range. */
    static Wide apply(Op op, Wide a, Wide b, Wide c) {
        double plain = op.apply(a.value(), b.value(), c.value());
        if (a.fits() && b.fits() && c.fits() && Special.isNormal(plain)) {
            return of(plain);
        }
        long common = a.mantissa == 0 ? b.exponent : b.mantissa == 0 ? a.exponent : Math.max(a.exponent, b.exponent);
        return switch (op) {
            case ADD, SUB, HYPOT -> scaled(op.apply(a.over(common), b.over(common), 0), common);
            case LESS, AT_MOST, EQUAL, ATAN2 -> of(op.apply(a.over(common), b.over(common), 0));
            case MIN, MAX ->
                Double.isNaN(plain) ? of(plain) : (a.over(common) < b.over(common)) == (op == Op.MIN) ? a : b;
            case MUL -> scaled(a.mantissa * b.mantissa, a.exponent + b.exponent);
            case DIV, CHECKED_DIV -> scaled(a.mantissa / b.mantissa, a.exponent - b.exponent);
            case NEG, ABS -> scaled(op.apply(a.mantissa, 0, 0), a.exponent);
            case SIGN -> of(Math.signum(a.mantissa));
            case SELECT -> a.value() == 1 ? b : a.value() == 0 ? c : of(plain);
            case SQRT -> scaled(Math.sqrt(a.over(a.exponent & ~1L)), a.exponent >> 1);
            case LOG -> of(a.log());
            case POW -> a.pow(b.value());
            case EXP -> exp(a.value());
            case SINH, COSH, SECH -> a.hyperbolic(op, plain);
            // These are x to first order.
            case SIN, TAN, TANH, ASIN, ATAN, ASINH, ATANH -> a.exponent < Double.MIN_EXPONENT ? a : of(plain);
            default -> of(plain);
        };
    }

    /** Returns this / 2^power. */
    private double over(long power) {
        return Math.scalb(mantissa, (int) Math.max(-OUT_OF_RANGE, Math.min(OUT_OF_RANGE, exponent - power)));
    }

    private double log() {
        return (double) exponent * LN2_HIGH + (Math.log(mantissa) + (double) exponent * LN2_LOW);
    }

    private Wide pow(double power) {
        if (mantissa == 0 || !Double.isFinite(mantissa) || !Double.isFinite(power)) {
            return of(Math.pow(value(), power));
        }
        Wide size = exp(power * new Wide(Math.abs(mantissa), exponent).log());
        return scaled(Math.pow(Math.signum(mantissa), power) * size.mantissa, size.exponent);
    }

    private Wide hyperbolic(Op op, double plain) {
        double size = Math.abs(value());
        if (!(size > 1)) {
            return op == Op.SINH ? this : of(plain);
        }
        Wide e = exp(op == Op.SECH ? -size : size);
        double factor = op == Op.SECH ? 2 : op == Op.COSH ? 0.5 : Math.copySign(0.5, mantissa);
        return scaled(factor * e.mantissa, e.exponent);
    }

    private static Wide exp(double x) {
        if (!(Math.abs(x) < (double) MAX_EXPONENT / 2)) {
            return of(Math.exp(x));
        }
        double power = Math.rint(x / (LN2_HIGH + LN2_LOW));
        return scaled(Math.exp((x - power * LN2_HIGH) - power * LN2_LOW), (long) power);
    }
}
