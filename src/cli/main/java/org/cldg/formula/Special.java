package org.cldg.formula;

/** Hyperbolic functions by one call of exp, and a plain hypot. Those of {@link Math} are several times slower. */
final class Special {
    /** Below this, differences of exponentials cancel. */
    private static final double SMALL = 0.5;

    private Special() {}

    static double sech(double x) {
        double e = Math.exp(-Math.abs(x));
        return 2 * e / (1 + e * e);
    }

    static double cosh(double x) {
        double e = Math.exp(Math.abs(x));
        return 0.5 * e + 0.5 / e;
    }

    static double sinh(double x) {
        if (Math.abs(x) < SMALL) {
            return Math.sinh(x);
        }
        double e = Math.exp(Math.abs(x));
        return Math.copySign(0.5 * e - 0.5 / e, x);
    }

    static double tanh(double x) {
        if (Math.abs(x) < SMALL) {
            return Math.tanh(x);
        }
        double e = Math.exp(-2 * Math.abs(x));
        return Math.copySign((1 - e) / (1 + e), x);
    }

    static double hypot(double a, double b) {
        double square = a * a + b * b;
        return square > 1e-290 && square < 1e290 ? Math.sqrt(square) : Math.hypot(a, b);
    }

    /** Returns whether x is finite and has all its 53 bits. */
    static boolean isNormal(double x) {
        return Math.abs(x) >= Double.MIN_NORMAL && Math.abs(x) <= Double.MAX_VALUE;
    }
}
