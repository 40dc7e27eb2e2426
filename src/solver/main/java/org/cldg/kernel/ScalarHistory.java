package org.cldg.kernel;

import static org.cldg.kernel.Layout.SLOT;
import static org.cldg.kernel.Platform.fma;

/** Plain forms of the kernels on single-precision history that {@link Kernels} documents. */
final class ScalarHistory {
    private ScalarHistory() {}

    static void accumulate(double scale, double[] c, int cAt, float[] e, int at, int slots) {
        for (int i = 0; i < slots * SLOT; i++) {
            e[at + i] = (float) fma(c[cAt + i], scale, e[at + i]);
        }
    }

    static void extrapolate(
            float[][] past, double[] weights, int count, float[] next, double scale, double[] y, int at, int slots) {
        for (int i = at; i < at + slots * SLOT; i++) {
            double sum = 0;
            for (int t = 0; t < count; t++) {
                sum = fma(past[t][i], weights[t], sum);
            }
            next[i] = (float) sum;
            y[i] = fma(sum, scale, y[i]);
        }
    }
}
