package org.cldg.kernel;

import static org.cldg.kernel.Layout.LANES;
import static org.cldg.kernel.Layout.ORIGIN;
import static org.cldg.kernel.Layout.SLOT;
import static org.cldg.kernel.Platform.fma;

import org.jspecify.annotations.Nullable;

/**
 * Plain forms of the kernels at the quadrature points that {@link Kernels} documents. A slot of {@code even} and one of
 * {@code odd} stand for a pair of points ±ξ, where u = even ± odd. A slot of real values holds +ξ and then −ξ.
 */
final class ScalarPoints {
    private ScalarPoints() {}

    static void cubic(double strength, double @Nullable [] potential, int vAt, double[] even, double[] odd, int slots) {
        for (int slot = 0; slot < slots * SLOT; slot += SLOT) {
            for (int i = slot; i < slot + LANES; i++) {
                int re = ORIGIN + i;
                int im = re + LANES;
                double plusRe = even[re] + odd[re];
                double plusIm = even[im] + odd[im];
                double minusRe = even[re] - odd[re];
                double minusIm = even[im] - odd[im];
                double plus = fma(plusRe, plusRe, plusIm * plusIm) * strength;
                double minus = fma(minusRe, minusRe, minusIm * minusIm) * strength;
                if (potential != null) {
                    plus -= potential[vAt + i];
                    minus -= potential[vAt + i + LANES];
                }
                fold(plus * plusRe, minus * minusRe, even, odd, re);
                fold(plus * plusIm, minus * minusIm, even, odd, im);
            }
        }
    }

    static void density(double[] even, double[] odd, double[] s, int slots) {
        for (int slot = 0; slot < slots * SLOT; slot += SLOT) {
            for (int i = slot; i < slot + LANES; i++) {
                int re = ORIGIN + i;
                int im = re + LANES;
                double plusRe = even[re] + odd[re];
                double plusIm = even[im] + odd[im];
                double minusRe = even[re] - odd[re];
                double minusIm = even[im] - odd[im];
                s[i] = fma(plusRe, plusRe, fma(plusIm, plusIm, Kernels.EMPTY));
                s[i + LANES] = fma(minusRe, minusRe, fma(minusIm, minusIm, Kernels.EMPTY));
            }
        }
    }

    static void multiplier(double[] s, double[] f, double @Nullable [] potential, int vAt, int slots) {
        for (int i = 0; i < slots * SLOT; i++) {
            double value = s[i] == Kernels.EMPTY ? 0 : f[i];
            f[i] = potential == null ? value : value - potential[vAt + i];
        }
    }

    static void scalePoints(double[] g, double[] even, double[] odd, int slots) {
        for (int slot = 0; slot < slots * SLOT; slot += SLOT) {
            for (int l = 0; l < SLOT; l++) {
                int at = ORIGIN + slot + l;
                int point = slot + l % LANES;
                fold(g[point] * (even[at] + odd[at]), g[point + LANES] * (even[at] - odd[at]), even, odd, at);
            }
        }
    }

    static void tangent(
            double[] g, double[] slope, double[] uEven, double[] uOdd, double[] even, double[] odd, int slots) {
        for (int slot = 0; slot < slots * SLOT; slot += SLOT) {
            for (int i = slot; i < slot + LANES; i++) {
                int re = ORIGIN + i;
                int im = re + LANES;
                double uRe = uEven[re] + uOdd[re];
                double uIm = uEven[im] + uOdd[im];
                double vRe = even[re] + odd[re];
                double vIm = even[im] + odd[im];
                double change = fma(uRe, vRe, uIm * vIm) * 2 * slope[i];
                double plusRe = fma(change, uRe, g[i] * vRe);
                double plusIm = fma(change, uIm, g[i] * vIm);
                uRe = uEven[re] - uOdd[re];
                uIm = uEven[im] - uOdd[im];
                vRe = even[re] - odd[re];
                vIm = even[im] - odd[im];
                change = fma(uRe, vRe, uIm * vIm) * 2 * slope[i + LANES];
                fold(plusRe, fma(change, uRe, g[i + LANES] * vRe), even, odd, re);
                fold(plusIm, fma(change, uIm, g[i + LANES] * vIm), even, odd, im);
            }
        }
    }

    private static void fold(double plus, double minus, double[] even, double[] odd, int at) {
        even[at] = plus + minus;
        odd[at] = plus - minus;
    }
}
