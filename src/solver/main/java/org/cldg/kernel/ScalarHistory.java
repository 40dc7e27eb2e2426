package org.cldg.kernel;

import static org.cldg.kernel.Layout.FLOAT_SHIFT;
import static org.cldg.kernel.Layout.SLOT;
import static org.cldg.kernel.Platform.fma;

import org.jspecify.annotations.Nullable;

/** Plain forms of the kernels on the history that {@link Kernels} documents. */
final class ScalarHistory {
    private ScalarHistory() {}

    static void accumulate(double scale, double[] c, int cAt, float[] e, int at, int slots) {
        for (int i = 0; i < slots * SLOT; i++) {
            e[FLOAT_SHIFT + at + i] = (float) fma(c[cAt + i], scale, e[FLOAT_SHIFT + at + i]);
        }
    }

    static void extrapolate(
            int order,
            double[] weights,
            double[][] values,
            float[][] past,
            double scale,
            double @Nullable [] u,
            int at,
            int slots) {
        for (int i = at; u != null && i < at + slots * SLOT; i++) {
            u[i] += 2 * (values[0][i] - u[i]);
        }
        int depth = values.length;
        double[] guess = values[depth - 1];
        for (int i = at; i < at + slots * SLOT; i++) {
            double origin = values[0][i];
            double change = 0;
            for (int age = 1; age < Math.min(order, depth); age++) {
                change = fma(weights[age], values[age][i] - origin, change);
            }
            guess[i] = origin + change;
        }
        for (int i = at; order >= depth && i < at + slots * SLOT; i++) {
            double sum = 0;
            for (int age = 0; age < order - depth; age++) {
                sum = fma(past[age][FLOAT_SHIFT + i], weights[depth + age], sum);
            }
            past[depth - 1][FLOAT_SHIFT + i] = (float) sum;
            guess[i] = fma(sum, scale, guess[i]);
        }
    }
}
