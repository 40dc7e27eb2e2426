package org.cldg.kernel;

import static org.cldg.kernel.Layout.LANES;
import static org.cldg.kernel.Layout.ORIGIN;
import static org.cldg.kernel.Layout.SLOT;
import static org.cldg.kernel.Platform.fma;

import org.jspecify.annotations.Nullable;

/** Plain forms of the resolvent's kernels that {@link Kernels} documents. */
final class ScalarSweeps {
    private ScalarSweeps() {}

    static void scale(
            Table table,
            int firstRow,
            int rows,
            double[] x,
            int xAt,
            double @Nullable [] add,
            int addAt,
            double[] y,
            int yAt) {
        double[] t = table.values;
        for (int row = 0; row < rows; row++) {
            for (int m = 0; m < table.entries; m++) {
                for (int l = 0; l < LANES; l++) {
                    int at = (row * table.entries + m) * SLOT + l;
                    int entry = table.at(firstRow + row) + m * SLOT + l;
                    double re = x[xAt + at];
                    double im = x[xAt + at + LANES];
                    y[yAt + at] = real(t, entry, re, im, add == null ? 0 : add[addAt + at]);
                    y[yAt + at + LANES] = imaginary(t, entry, re, im, add == null ? 0 : add[addAt + at + LANES]);
                }
            }
        }
    }

    static void sweep(
            Table table, int channels, int rows, boolean forward, boolean closes, double[] faces, double[] carry) {
        double[] t = table.values;
        int d = channels;
        for (int n = 0; n < rows; n++) {
            int row = forward ? n : rows - 1 - n;
            for (int l = 0; l < LANES; l++) {
                int face = ORIGIN + row * 2 * d * SLOT + l;
                int entry = table.at(row) + l;
                int state = ORIGIN + l;
                // Channel 1 stays 0 and unused when there is only one.
                double aRe = 0;
                double aIm = 0;
                double bRe = 0;
                double bIm = 0;
                for (int i = 0; i < 3 * d; i++, entry += d * SLOT) {
                    double re = i < 2 * d ? faces[face + i * SLOT] : carry[state + (i - 2 * d) * SLOT];
                    double im = i < 2 * d ? faces[face + i * SLOT + LANES] : carry[state + (i - 2 * d) * SLOT + LANES];
                    aRe = real(t, entry, re, im, aRe);
                    aIm = imaginary(t, entry, re, im, aIm);
                    if (d == 2) {
                        bRe = real(t, entry + SLOT, re, im, bRe);
                        bIm = imaginary(t, entry + SLOT, re, im, bIm);
                    }
                }
                for (int i = 0; i < d; i++) {
                    int kept = face + (forward ? d + i : i) * SLOT;
                    faces[kept] = carry[state + i * SLOT];
                    faces[kept + LANES] = carry[state + i * SLOT + LANES];
                    carry[state + i * SLOT] = i == 0 ? aRe : bRe;
                    carry[state + i * SLOT + LANES] = i == 0 ? aIm : bIm;
                }
                for (int i = 0; closes && i < d * d; i++, entry += SLOT) {
                    int load = face + i % d * SLOT;
                    double re = i < d ? aRe : bRe;
                    double im = i < d ? aIm : bIm;
                    faces[load] = real(t, entry, re, im, faces[load]);
                    faces[load + LANES] = imaginary(t, entry, re, im, faces[load + LANES]);
                }
            }
        }
    }

    /** Returns the real part of sum + t · (re + i im). */
    private static double real(double[] t, int entry, double re, double im, double sum) {
        return fma(-t[entry + LANES], im, fma(t[entry], re, sum));
    }

    /** Returns the imaginary part of the same. */
    private static double imaginary(double[] t, int entry, double re, double im, double sum) {
        return fma(t[entry + LANES], re, fma(t[entry], im, sum));
    }
}
