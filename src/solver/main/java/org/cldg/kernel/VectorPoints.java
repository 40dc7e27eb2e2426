package org.cldg.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.cldg.kernel.Layout.LANES;
import static org.cldg.kernel.Layout.ORIGIN;
import static org.cldg.kernel.Layout.SLOT;
import static org.cldg.kernel.Species.DOUBLES;
import static org.cldg.kernel.Species.EXACT;
import static org.cldg.kernel.Species.LENGTH;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import org.jspecify.annotations.Nullable;

/** The {@link Form} template, with no constants, of the kernels in {@link ScalarPoints}. Helpers that take vectors would not be inlined. */
final class VectorPoints {
    private VectorPoints() {}

    static void cubic(double strength, double @Nullable [] potential, int vAt, double[] even, double[] odd, int slots) {
        DoubleVector lambda = broadcast(DOUBLES, strength);
        for (int l = 0; l < LANES; l += LENGTH) {
            for (int i = l; i < slots * SLOT; i += SLOT) {
                DoubleVector evenRe = fromArray(DOUBLES, even, ORIGIN + i);
                DoubleVector evenIm = fromArray(DOUBLES, even, ORIGIN + i + LANES);
                DoubleVector oddRe = fromArray(DOUBLES, odd, ORIGIN + i);
                DoubleVector oddIm = fromArray(DOUBLES, odd, ORIGIN + i + LANES);
                DoubleVector plusRe = evenRe.add(oddRe);
                DoubleVector plusIm = evenIm.add(oddIm);
                DoubleVector minusRe = evenRe.sub(oddRe);
                DoubleVector minusIm = evenIm.sub(oddIm);
                DoubleVector plus = plusRe.fma(plusRe, plusIm.mul(plusIm)).mul(lambda);
                DoubleVector minus = minusRe.fma(minusRe, minusIm.mul(minusIm)).mul(lambda);
                if (potential != null) {
                    plus = plus.sub(fromArray(DOUBLES, potential, vAt + i));
                    minus = minus.sub(fromArray(DOUBLES, potential, vAt + i + LANES));
                }
                plusRe = plusRe.mul(plus);
                plusIm = plusIm.mul(plus);
                minusRe = minusRe.mul(minus);
                minusIm = minusIm.mul(minus);
                EXACT.cast(plusRe.add(minusRe)).intoArray(even, ORIGIN + i);
                EXACT.cast(plusIm.add(minusIm)).intoArray(even, ORIGIN + i + LANES);
                EXACT.cast(plusRe.sub(minusRe)).intoArray(odd, ORIGIN + i);
                EXACT.cast(plusIm.sub(minusIm)).intoArray(odd, ORIGIN + i + LANES);
            }
        }
    }

    static void density(double[] even, double[] odd, double[] s, int slots) {
        DoubleVector empty = broadcast(DOUBLES, Kernels.EMPTY);
        for (int l = 0; l < LANES; l += LENGTH) {
            for (int i = l; i < slots * SLOT; i += SLOT) {
                DoubleVector evenRe = fromArray(DOUBLES, even, ORIGIN + i);
                DoubleVector evenIm = fromArray(DOUBLES, even, ORIGIN + i + LANES);
                DoubleVector oddRe = fromArray(DOUBLES, odd, ORIGIN + i);
                DoubleVector oddIm = fromArray(DOUBLES, odd, ORIGIN + i + LANES);
                DoubleVector re = evenRe.add(oddRe);
                DoubleVector im = evenIm.add(oddIm);
                EXACT.cast(re.fma(re, im.fma(im, empty))).intoArray(s, i);
                re = evenRe.sub(oddRe);
                im = evenIm.sub(oddIm);
                EXACT.cast(re.fma(re, im.fma(im, empty))).intoArray(s, i + LANES);
            }
        }
    }

    static void multiplier(double[] s, double[] f, double @Nullable [] potential, int vAt, int slots) {
        DoubleVector empty = broadcast(DOUBLES, Kernels.EMPTY);
        DoubleVector nothing = zero(DOUBLES);
        for (int i = 0; i < slots * SLOT; i += LENGTH) {
            DoubleVector value = fromArray(DOUBLES, f, i)
                    .blend(nothing, fromArray(DOUBLES, s, i).compare(VectorOperators.EQ, empty));
            if (potential != null) {
                value = value.sub(fromArray(DOUBLES, potential, vAt + i));
            }
            EXACT.cast(value).intoArray(f, i);
        }
    }

    static void scalePoints(double[] g, double[] even, double[] odd, int slots) {
        for (int l = 0; l < SLOT; l += LENGTH) {
            for (int slot = 0; slot < slots * SLOT; slot += SLOT) {
                int at = ORIGIN + slot + l;
                int point = slot + l % LANES;
                DoubleVector e = fromArray(DOUBLES, even, at);
                DoubleVector o = fromArray(DOUBLES, odd, at);
                DoubleVector plus = e.add(o).mul(fromArray(DOUBLES, g, point));
                DoubleVector minus = e.sub(o).mul(fromArray(DOUBLES, g, point + LANES));
                EXACT.cast(plus.add(minus)).intoArray(even, at);
                EXACT.cast(plus.sub(minus)).intoArray(odd, at);
            }
        }
    }

    static void tangent(
            double[] g, double[] slope, double[] uEven, double[] uOdd, double[] even, double[] odd, int slots) {
        for (int l = 0; l < LANES; l += LENGTH) {
            for (int i = l; i < slots * SLOT; i += SLOT) {
                int re = ORIGIN + i;
                int im = re + LANES;
                DoubleVector uEvenRe = fromArray(DOUBLES, uEven, re);
                DoubleVector uEvenIm = fromArray(DOUBLES, uEven, im);
                DoubleVector uOddRe = fromArray(DOUBLES, uOdd, re);
                DoubleVector uOddIm = fromArray(DOUBLES, uOdd, im);
                DoubleVector evenRe = fromArray(DOUBLES, even, re);
                DoubleVector evenIm = fromArray(DOUBLES, even, im);
                DoubleVector oddRe = fromArray(DOUBLES, odd, re);
                DoubleVector oddIm = fromArray(DOUBLES, odd, im);

                DoubleVector uRe = uEvenRe.add(uOddRe);
                DoubleVector uIm = uEvenIm.add(uOddIm);
                DoubleVector vRe = evenRe.add(oddRe);
                DoubleVector vIm = evenIm.add(oddIm);
                DoubleVector change = uRe.fma(vRe, uIm.mul(vIm)).mul(2.0).mul(fromArray(DOUBLES, slope, i));
                DoubleVector gain = fromArray(DOUBLES, g, i);
                DoubleVector plusRe = change.fma(uRe, gain.mul(vRe));
                DoubleVector plusIm = change.fma(uIm, gain.mul(vIm));

                uRe = uEvenRe.sub(uOddRe);
                uIm = uEvenIm.sub(uOddIm);
                vRe = evenRe.sub(oddRe);
                vIm = evenIm.sub(oddIm);
                change = uRe.fma(vRe, uIm.mul(vIm)).mul(2.0).mul(fromArray(DOUBLES, slope, i + LANES));
                gain = fromArray(DOUBLES, g, i + LANES);
                DoubleVector minusRe = change.fma(uRe, gain.mul(vRe));
                DoubleVector minusIm = change.fma(uIm, gain.mul(vIm));

                EXACT.cast(plusRe.add(minusRe)).intoArray(even, re);
                EXACT.cast(plusIm.add(minusIm)).intoArray(even, im);
                EXACT.cast(plusRe.sub(minusRe)).intoArray(odd, re);
                EXACT.cast(plusIm.sub(minusIm)).intoArray(odd, im);
            }
        }
    }
}
