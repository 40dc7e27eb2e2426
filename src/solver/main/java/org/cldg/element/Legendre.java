package org.cldg.element;

/** The basis on the reference cell [−1, 1]: Legendre polynomials with P_m(1) = 1. */
public final class Legendre {
    private Legendre() {}

    /** Returns P_0 … P_{modes−1} at ξ. */
    public static double[] values(int modes, double xi) {
        double[] p = new double[modes];
        for (int m = 0; m < modes; m++) {
            p[m] = m == 0 ? 1 : m == 1 ? xi : ((2 * m - 1) * xi * p[m - 1] - (m - 1) * p[m - 2]) / m;
        }
        return p;
    }

    /** Returns the sum of {@code modes} terms of a series at ξ, whose coefficients lie {@code step} apart. */
    public static double series(double[] coefficients, int at, int step, int modes, double xi) {
        double next = 0;
        double afterNext = 0;
        // Clenshaw's recurrence.
        for (int m = modes - 1; m >= 0; m--) {
            double sum =
                    coefficients[at + m * step] + (2 * m + 1) * xi * next / (m + 1) - (m + 1) * afterNext / (m + 2);
            afterNext = next;
            next = sum;
        }
        return next;
    }
}
