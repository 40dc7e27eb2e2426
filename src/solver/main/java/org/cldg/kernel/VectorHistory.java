package org.cldg.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.cldg.kernel.Layout.SLOT;
import static org.cldg.kernel.Species.DOUBLES;
import static org.cldg.kernel.Species.LENGTH;

import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/** The {@link Form} template of the kernels in {@link ScalarHistory}. */
final class VectorHistory {
    private static final int TERMS = Form.constant(MethodHandles.lookup(), 0);

    /** As many floats as a vector has doubles. */
    private static final VectorSpecies<Float> FLOATS =
            VectorSpecies.of(float.class, VectorShape.forBitSize(LENGTH * Float.SIZE));

    private VectorHistory() {}

    static void accumulate(double scale, double[] c, int cAt, float[] e, int at, int slots) {
        DoubleVector factor = broadcast(DOUBLES, scale);
        for (int i = 0; i < slots * SLOT; i += LENGTH) {
            DoubleVector old = (DoubleVector)
                    FloatVector.fromArray(FLOATS, e, at + i).convertShape(VectorOperators.F2D, DOUBLES, 0);
            DoubleVector sum = fromArray(DOUBLES, c, cAt + i).fma(factor, old);
            ((FloatVector) sum.convertShape(VectorOperators.D2F, FLOATS, 0)).intoArray(e, at + i);
        }
    }

    static void extrapolate(
            float[][] past, double[] weights, float[] next, double scale, double[] y, int at, int slots) {
        DoubleVector factor = broadcast(DOUBLES, scale);
        for (int i = 0; i < slots * SLOT; i += LENGTH) {
            DoubleVector sum = zero(DOUBLES);
            for (int t = 0; t < TERMS; t++) {
                DoubleVector term = (DoubleVector)
                        FloatVector.fromArray(FLOATS, past[t], at + i).convertShape(VectorOperators.F2D, DOUBLES, 0);
                sum = term.fma(broadcast(DOUBLES, weights[t]), sum);
            }
            ((FloatVector) sum.convertShape(VectorOperators.D2F, FLOATS, 0)).intoArray(next, at + i);
            factor.fma(sum, fromArray(DOUBLES, y, at + i)).intoArray(y, at + i);
        }
    }
}
