package org.cldg.quadrature;

import java.util.Arrays;

/** The basis on the reference cell [−1, 1]: Legendre polynomials with P_m(1) = 1. */
public final class Legendre {
    private static final int NEWTON_STEPS = 6;

    /** m / (m + 1), since a division would be most of a {@link #series}. */
    private static final double[] RATIOS = new double[32];

    static {
        for (int m = 0; m < RATIOS.length; m++) {
            RATIOS[m] = m / (m + 1.0);
        }
    }

    private Legendre() {}

    /** Returns P_0 … P_{modes−1} at ξ. */
    public static double[] values(int modes, double xi) {
        double[] p = new double[modes];
        for (int m = 0; m < modes; m++) {
            p[m] = m == 0 ? 1 : m == 1 ? xi : ((2 * m - 1) * xi * p[m - 1] - (m - 1) * p[m - 2]) / m;
        }
        return p;
    }

    /** Returns the n roots of P_n, in increasing order. */
    public static double[] gaussPoints(int n) {
        double[] points = new double[n];
        for (int q = 0; q < n / 2; q++) {
            points[n - 1 - q] = root(n, 0, Math.cos(Math.PI * (q + 0.75) / (n + 0.5)));
            points[q] = -points[n - 1 - q];
        }
        return points;
    }

    /** Returns the n roots of P_n − P_{n−1}, in increasing order. The last is 1. */
    public static double[] radauPoints(int n) {
        double[] points = new double[n];
        for (int q = 0; q < n; q++) {
            points[n - 1 - q] = q == 0 ? 1 : root(n, 1, Math.cos(Math.PI * (q + 0.25) / n));
        }
        return points;
    }

    /** Newton's method on P_n − share · P_{n−1}. A library's rule in extended precision costs a cold JVM 0.3 s. */
    private static double root(int n, double share, double start) {
        // Rounding the start makes the result independent of the last bits of the JVM's cosine.
        double xi = (float) start;
        for (int i = 0; i < NEWTON_STEPS; i++) {
            double[] p = values(n + 1, xi);
            double slope = n * (p[n - 1] - xi * p[n]) - share * (n - 1) * (p[n - 2] - xi * p[n - 1]);
            xi -= (p[n] - share * p[n - 1]) * (1 - xi * xi) / slope;
        }
        return xi;
    }

    /** Returns the sum of {@code modes} terms of a series at ξ, whose coefficients lie {@code step} apart. */
    public static double series(double[] coefficients, int at, int step, int modes, double xi) {
        double next = 0;
        double afterNext = 0;
        // Clenshaw's recurrence.
        for (int m = modes - 1; m >= 0; m--) {
            double sum = coefficients[at + m * step] - RATIOS[m + 1] * afterNext + (1 + RATIOS[m]) * xi * next;
            afterNext = next;
            next = sum;
        }
        return next;
    }

    /** The same, bit for bit, at many ξ. It returns the one of its two scratch arrays that holds the sums. */
    public static double[] series(double[] coefficients, double[] xi, int count, double[] first, double[] second) {
        double[] next = first;
        double[] afterNext = second;
        Arrays.fill(next, 0, count, 0);
        Arrays.fill(afterNext, 0, count, 0);
        for (int m = coefficients.length - 1; m >= 0; m--) {
            recur(coefficients[m], RATIOS[m + 1], 1 + RATIOS[m], xi, next, afterNext, count);
            double[] sum = afterNext;
            afterNext = next;
            next = sum;
        }
        return next;
    }

    private static void recur(
            double term, double a, double b, double[] xi, double[] next, double[] afterNext, int count) {
        for (int i = 0; i < count; i++) {
            afterNext[i] = term - a * afterNext[i] + b * xi[i] * next[i];
        }
    }
}
