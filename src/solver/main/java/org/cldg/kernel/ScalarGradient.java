package org.cldg.kernel;

import static org.cldg.kernel.Layout.LANES;
import static org.cldg.kernel.Layout.ORIGIN;
import static org.cldg.kernel.Layout.SLOT;
import static org.cldg.kernel.Platform.fma;

/** Plain forms of the gradient kernels that {@link Kernels} documents. */
final class ScalarGradient {
    private ScalarGradient() {}

    static void jumps(int modes, int rows, double[] x, int xAt, double[] jumps, double[] ends) {
        for (int l = 0; l < SLOT; l++) {
            double lastMean = 0;
            double lastRise = 0;
            for (int row = 0; row < rows; row++) {
                int at = xAt + row * modes * SLOT + l;
                double rise = 0;
                double fall = 0;
                for (int m = modes - 1; m > 0; m--) {
                    rise += x[at + m * SLOT];
                    fall = x[at + m * SLOT] - fall;
                }
                if (row == 0) {
                    ends[ORIGIN + l] = x[at];
                    ends[ORIGIN + SLOT + l] = fall;
                }
                jumps[ORIGIN + row * SLOT + l] = (x[at] - lastMean) - (fall + lastRise);
                lastMean = x[at];
                lastRise = rise;
            }
            ends[ORIGIN + 2 * SLOT + l] = lastMean;
            ends[ORIGIN + 3 * SLOT + l] = lastRise;
        }
    }

    static void gradient(
            Cells cells,
            int firstRow,
            int rows,
            Flux flux,
            double factor,
            double[] x,
            int xAt,
            double[] jumps,
            int jumpsAt,
            double[] add,
            int addAt,
            double[] y,
            int yAt) {
        int modes = cells.modes;
        double left = modes % 2 == 1 ? flux.left() : -flux.left();
        for (int row = 0; row < rows; row++) {
            for (int l = 0; l < SLOT; l++) {
                double scale = factor * cells.sizes[cells.inverseWidth(firstRow + row) + l % LANES];
                double fromLeft = left * jumps[jumpsAt + row * SLOT + l];
                double fromRight = flux.right() * jumps[jumpsAt + (row + 1) * SLOT + l];
                double sum = fromRight + fromLeft;
                // This mode's sum plus that of the mode above. Swapping two sums instead makes C2 box the vector form.
                double pair = fromRight + fromRight;
                for (int m = modes - 1; m >= 0; m--) {
                    int at = (row * modes + m) * SLOT + l;
                    y[yAt + at] = fma(sum, scale * cells.inverseMass[m], add[addAt + at]);
                    pair = fma(x[xAt + at], 2, pair);
                    sum = pair - sum;
                }
            }
        }
    }
}
