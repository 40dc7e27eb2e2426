package org.cldg.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.cldg.kernel.Layout.LANES;
import static org.cldg.kernel.Layout.SLOT;
import static org.cldg.kernel.Species.DOUBLES;
import static org.cldg.kernel.Species.EXACT;
import static org.cldg.kernel.Species.LENGTH;

import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.DoubleVector;

/** The {@link Form} template of the kernels in {@link ScalarLinear}. */
final class VectorLinear {
    private static final int TERMS = Form.constant(MethodHandles.lookup(), 0);

    private VectorLinear() {}

    static void combine(double[] base, int baseAt, double[][] terms, double[] weights, double[] y, int at, int slots) {
        for (int slot = 0; slot < slots * SLOT; slot += SLOT) {
            for (int i = slot; i < slot + LANES; i += LENGTH) {
                DoubleVector originRe = fromArray(DOUBLES, base, baseAt + i);
                DoubleVector originIm = fromArray(DOUBLES, base, baseAt + i + LANES);
                DoubleVector re = zero(DOUBLES);
                DoubleVector im = re;
                for (int t = 0; t < TERMS; t++) {
                    DoubleVector weight = broadcast(DOUBLES, weights[t]);
                    re = fromArray(DOUBLES, terms[t], at + i).sub(originRe).fma(weight, re);
                    im = fromArray(DOUBLES, terms[t], at + i + LANES)
                            .sub(originIm)
                            .fma(weight, im);
                }
                EXACT.cast(originRe.add(re)).intoArray(y, at + i);
                EXACT.cast(originIm.add(im)).intoArray(y, at + i + LANES);
            }
        }
    }

    static void turn(
            double[] a, int aAt, double[] b, int bAt, double q, double[] k, int kAt, double[] y, int yAt, int slots) {
        DoubleVector plus = broadcast(DOUBLES, q);
        DoubleVector minus = broadcast(DOUBLES, -q);
        for (int l = 0; l < LANES; l += LENGTH) {
            for (int re = l; re < slots * SLOT; re += SLOT) {
                int im = re + LANES;
                DoubleVector dRe = fromArray(DOUBLES, a, aAt + re).sub(fromArray(DOUBLES, b, bAt + re));
                DoubleVector dIm = fromArray(DOUBLES, a, aAt + im).sub(fromArray(DOUBLES, b, bAt + im));
                DoubleVector kRe = fromArray(DOUBLES, k, kAt + re);
                EXACT.cast(fromArray(DOUBLES, k, kAt + im).fma(minus, dRe)).intoArray(y, yAt + re);
                EXACT.cast(kRe.fma(plus, dIm)).intoArray(y, yAt + im);
            }
        }
    }
}
