package org.cldg.dg.tree;

/** The Legendre coefficients of a polynomial on a cell and on its two halves. A cell's real parts precede its imaginary ones. */
final class Halving {
    static final int MODES = TreeField.DEGREE + 1;

    /** Doubles in a cell. */
    static final int CELL = 2 * MODES;

    /** P_n on a cell is Σ HALVES[side][n][m] P_m on that half, over m ≤ n. */
    private static final double[][][] HALVES = {expand(-1), expand(1)};

    private Halving() {}

    /** Runs the recurrence of P_n at (ξ ± 1) / 2, with ξ P_m = ((m + 1) P_{m+1} + m P_{m−1}) / (2m + 1). */
    private static double[][] expand(int sign) {
        double[][] p = new double[MODES][MODES + 1];
        p[0][0] = 1;
        for (int n = 1; n < MODES; n++) {
            for (int m = 0; m <= n; m++) {
                double below = m == 0 ? 0 : p[n - 1][m - 1] * m / (2 * m - 1);
                double shifted = (below + p[n - 1][m + 1] * (m + 1) / (2 * m + 3) + sign * p[n - 1][m]) / 2;
                p[n][m] = ((2 * n - 1) * shifted - (n == 1 ? 0 : (n - 1) * p[n - 2][m])) / n;
            }
        }
        return p;
    }

    /** Replaces a cell's polynomial by the same one on its left (0) or right (1) half. */
    static void halve(int side, double[] c, int at) {
        for (int part = at; part < at + CELL; part += MODES) {
            for (int m = 0; m < MODES; m++) {
                double sum = 0;
                for (int n = MODES - 1; n >= m; n--) {
                    sum += HALVES[side][n][m] * c[part + n];
                }
                c[part + m] = sum;
            }
        }
    }

    /** Writes the L² projection of two adjacent halves onto their cell. */
    static void merge(double[] halves, int from, double[] whole, int to) {
        for (int part = 0; part < CELL; part += MODES) {
            for (int n = 0; n < MODES; n++) {
                double sum = 0;
                for (int m = n; m >= 0; m--) {
                    double left = HALVES[0][n][m] * halves[from + part + m];
                    sum += (left + HALVES[1][n][m] * halves[from + CELL + part + m]) / (2 * m + 1);
                }
                whole[to + part + n] = sum * (2 * n + 1) / 2;
            }
        }
    }

    /** Returns the mean of |u|² over a cell that the modes from {@code first} on account for. */
    static double meanSquare(double[] c, int at, int first) {
        double sum = 0;
        for (int m = first; m < MODES; m++) {
            sum += (c[at + m] * c[at + m] + c[at + MODES + m] * c[at + MODES + m]) / (2 * m + 1);
        }
        return sum;
    }
}
