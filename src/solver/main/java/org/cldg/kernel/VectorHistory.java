package org.cldg.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.cldg.kernel.Layout.FLOAT_SHIFT;
import static org.cldg.kernel.Layout.SLOT;
import static org.cldg.kernel.Species.DOUBLES;
import static org.cldg.kernel.Species.EXACT;
import static org.cldg.kernel.Species.LENGTH;

import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;
import org.jspecify.annotations.Nullable;

/** The {@link Form} template of the kernels in {@link ScalarHistory}. */
final class VectorHistory {
    private static final int ORDER = Form.constant(MethodHandles.lookup(), 0);
    private static final int DEPTH = Kernels.HISTORY_DEPTH;

    /** As many floats as a vector has doubles. */
    private static final VectorSpecies<Float> FLOATS =
            VectorSpecies.of(float.class, VectorShape.forBitSize(LENGTH * Float.SIZE));

    private static final Class<? extends FloatVector> EXACT_FLOATS =
            FloatVector.zero(FLOATS).getClass();

    private VectorHistory() {}

    static void accumulate(double scale, double[] c, int cAt, float[] e, int at, int slots) {
        DoubleVector factor = broadcast(DOUBLES, scale);
        for (int i = 0; i < slots * SLOT; i += LENGTH) {
            DoubleVector old = (DoubleVector) FloatVector.fromArray(FLOATS, e, FLOAT_SHIFT + at + i)
                    .convertShape(VectorOperators.F2D, DOUBLES, 0);
            DoubleVector sum = fromArray(DOUBLES, c, cAt + i).fma(factor, old);
            EXACT_FLOATS.cast(sum.convertShape(VectorOperators.D2F, FLOATS, 0)).intoArray(e, FLOAT_SHIFT + at + i);
        }
    }

    static void extrapolate(
            double[] weights,
            double[][] values,
            float[][] past,
            double scale,
            double @Nullable [] u,
            int at,
            int slots) {
        DoubleVector factor = broadcast(DOUBLES, scale);
        for (int i = at; i < at + slots * SLOT; i += LENGTH) {
            DoubleVector origin = fromArray(DOUBLES, values[0], i);
            if (u != null) {
                DoubleVector old = fromArray(DOUBLES, u, i);
                DoubleVector half = origin.sub(old);
                EXACT.cast(old.add(half.add(half))).intoArray(u, i);
            }
            DoubleVector change = zero(DOUBLES);
            for (int age = 1; age < Math.min(ORDER, DEPTH); age++) {
                change = fromArray(DOUBLES, values[age], i).sub(origin).fma(broadcast(DOUBLES, weights[age]), change);
            }
            DoubleVector guess = origin.add(change);
            if (ORDER >= DEPTH) {
                DoubleVector sum = zero(DOUBLES);
                for (int age = 0; age < ORDER - DEPTH; age++) {
                    DoubleVector term = (DoubleVector) FloatVector.fromArray(FLOATS, past[age], FLOAT_SHIFT + i)
                            .convertShape(VectorOperators.F2D, DOUBLES, 0);
                    sum = term.fma(broadcast(DOUBLES, weights[DEPTH + age]), sum);
                }
                EXACT_FLOATS
                        .cast(sum.convertShape(VectorOperators.D2F, FLOATS, 0))
                        .intoArray(past[DEPTH - 1], FLOAT_SHIFT + i);
                guess = factor.fma(sum, guess);
            }
            EXACT.cast(guess).intoArray(values[DEPTH - 1], i);
        }
    }
}
