package org.cldg.kernel;

import static org.cldg.kernel.Layout.LANES;
import static org.cldg.kernel.Layout.ORIGIN;
import static org.cldg.kernel.Layout.SLOT;
import static org.cldg.kernel.Platform.fma;

/**
 * Plain forms of the gradient kernels that {@link Kernels} documents.
 *
 * <p>Each walks a cell's modes from the top. {@code sum} is h (Dx)_m / (2m + 1), and {@code pair} is that plus the same
 * for mode m + 1, which grows by 2 x_m on the way down. {@code rise} and {@code fall} gather the way from the mean to
 * the right face, and from the left face to the mean.
 */
final class ScalarGradient {
    private ScalarGradient() {}

    static void jumps(int modes, int rows, double[] x, int xAt, double[] jumps, double[] ends) {
        for (int l = 0; l < SLOT; l++) {
            for (int row = 0; row < rows; row++) {
                int at = xAt + row * modes * SLOT + l;
                double rise = 0;
                double fall = 0;
                for (int m = modes - 1; m > 0; m--) {
                    rise += x[at + m * SLOT];
                    fall = x[at + m * SLOT] - fall;
                }
                join(row, ORIGIN + l, x[at], fall, rise, jumps, ends);
            }
        }
    }

    /** Writes the jump between a cell and the one before, which {@code ends} holds as the last so far. */
    private static void join(int row, int lane, double mean, double fall, double rise, double[] jumps, double[] ends) {
        if (row == 0) {
            ends[lane] = mean;
            ends[lane + SLOT] = fall;
        } else {
            jumps[lane + row * SLOT] = (mean - ends[lane + 2 * SLOT]) - (fall + ends[lane + 3 * SLOT]);
        }
        ends[lane + 2 * SLOT] = mean;
        ends[lane + 3 * SLOT] = rise;
    }

    static void gradient(
            Cells cells, int firstRow, int rows, Flux flux, double[] x, int xAt, double[] jumps, double[] y) {
        int modes = cells.modes;
        for (int row = 0; row < rows; row++) {
            for (int l = 0; l < SLOT; l++) {
                double scale = cells.sizes[cells.inverseWidth(firstRow + row) + l % LANES];
                double pair = 2 * flux.right() * jumps[ORIGIN + (row + 1) * SLOT + l];
                double sum = fma(jumps[ORIGIN + row * SLOT + l], flux.top(modes), 0.5 * pair);
                for (int m = modes - 1; m >= 0; m--) {
                    int at = (row * modes + m) * SLOT + l;
                    y[ORIGIN + at] = sum * (scale * (2 * m + 1));
                    pair = fma(x[xAt + at], 2, pair);
                    sum = pair - sum;
                }
            }
        }
    }

    static void gradientJumps(
            Cells cells,
            int firstRow,
            int rows,
            Flux flux,
            double[] x,
            int xAt,
            double[] jumps,
            double[] next,
            double[] ends) {
        int modes = cells.modes;
        for (int l = 0; l < SLOT; l++) {
            for (int row = 0; row < rows; row++) {
                double scale = cells.sizes[cells.inverseWidth(firstRow + row) + l % LANES];
                double pair = 2 * flux.right() * jumps[ORIGIN + (row + 1) * SLOT + l];
                double sum = fma(jumps[ORIGIN + row * SLOT + l], flux.top(modes), 0.5 * pair);
                double rise = 0;
                double fall = 0;
                for (int m = modes - 1; m > 0; m--) {
                    double v = sum * (2 * m + 1);
                    rise += v;
                    fall = v - fall;
                    pair = fma(x[xAt + (row * modes + m) * SLOT + l], 2, pair);
                    sum = pair - sum;
                }
                join(row, ORIGIN + l, sum * scale, fall * scale, rise * scale, next, ends);
            }
        }
    }

    static void secondGradient(
            Cells cells,
            int firstRow,
            int rows,
            Flux flux,
            Flux opposite,
            double factor,
            double[] x,
            int xAt,
            double[] jumps,
            double[] next,
            int jumpsAt,
            double[] y,
            int yAt) {
        int modes = cells.modes;
        for (int row = 0; row < rows; row++) {
            for (int l = 0; l < SLOT; l++) {
                double scale = cells.sizes[cells.inverseWidth(firstRow + row) + l % LANES];
                int face = jumpsAt + row * SLOT + l;
                double pair = 2 * flux.right() * jumps[face + SLOT];
                double sum = fma(jumps[face], flux.top(modes), 0.5 * pair);
                double outerPair = 2 * opposite.right() * next[face + SLOT];
                double outerSum = fma(next[face], opposite.top(modes), 0.5 * outerPair);
                for (int m = modes - 1; m >= 0; m--) {
                    int at = (row * modes + m) * SLOT + l;
                    double weight = scale * (2 * m + 1);
                    y[yAt + at] = fma(outerSum, weight * factor, y[yAt + at]);
                    outerPair = fma(sum, weight + weight, outerPair);
                    outerSum = outerPair - outerSum;
                    pair = fma(x[xAt + at], 2, pair);
                    sum = pair - sum;
                }
            }
        }
    }
}
