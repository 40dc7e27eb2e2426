package org.cldg.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.cldg.kernel.Layout.LANES;
import static org.cldg.kernel.Layout.ORIGIN;
import static org.cldg.kernel.Layout.SLOT;
import static org.cldg.kernel.Species.DOUBLES;
import static org.cldg.kernel.Species.LENGTH;

import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.DoubleVector;

/** The {@link Form} template of the kernels in {@link ScalarGradient}. */
final class VectorGradient {
    private static final int MODES = Form.constant(MethodHandles.lookup(), 0);
    private static final int SIZES_ROW = Form.constant(MethodHandles.lookup(), 1);

    private VectorGradient() {}

    static void jumps(int rows, double[] x, int xAt, double[] jumps, double[] ends) {
        for (int l = 0; l < SLOT; l += LENGTH) {
            DoubleVector lastMean = zero(DOUBLES);
            DoubleVector lastRise = lastMean;
            for (int row = 0; row < rows; row++) {
                int at = xAt + row * MODES * SLOT + l;
                DoubleVector rise = zero(DOUBLES);
                DoubleVector fall = rise;
                for (int m = MODES - 1; m > 0; m--) {
                    DoubleVector mode = fromArray(DOUBLES, x, at + m * SLOT);
                    rise = rise.add(mode);
                    fall = mode.sub(fall);
                }
                DoubleVector mean = fromArray(DOUBLES, x, at);
                if (row == 0) {
                    mean.intoArray(ends, ORIGIN + l);
                    fall.intoArray(ends, ORIGIN + SLOT + l);
                }
                mean.sub(lastMean).sub(fall.add(lastRise)).intoArray(jumps, ORIGIN + row * SLOT + l);
                lastMean = mean;
                lastRise = rise;
            }
            lastMean.intoArray(ends, ORIGIN + 2 * SLOT + l);
            lastRise.intoArray(ends, ORIGIN + 3 * SLOT + l);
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
        DoubleVector left = broadcast(DOUBLES, MODES % 2 == 1 ? flux.left() : -flux.left());
        DoubleVector right = broadcast(DOUBLES, flux.right());
        DoubleVector two = broadcast(DOUBLES, 2.0);
        for (int row = 0; row < rows; row++) {
            for (int l = 0; l < LANES; l += LENGTH) {
                DoubleVector scale = fromArray(DOUBLES, cells.sizes, ORIGIN + (firstRow + row) * SIZES_ROW + LANES + l)
                        .mul(factor);
                int face = jumpsAt + row * SLOT + l;
                DoubleVector leftRe = fromArray(DOUBLES, jumps, face).mul(left);
                DoubleVector leftIm = fromArray(DOUBLES, jumps, face + LANES).mul(left);
                DoubleVector rightRe = fromArray(DOUBLES, jumps, face + SLOT).mul(right);
                DoubleVector rightIm =
                        fromArray(DOUBLES, jumps, face + SLOT + LANES).mul(right);
                DoubleVector sumRe = rightRe.add(leftRe);
                DoubleVector sumIm = rightIm.add(leftIm);
                DoubleVector pairRe = rightRe.add(rightRe);
                DoubleVector pairIm = rightIm.add(rightIm);
                for (int m = MODES - 1; m >= 0; m--) {
                    int at = (row * MODES + m) * SLOT + l;
                    DoubleVector weight = scale.mul(cells.inverseMass[m]);
                    weight.fma(sumRe, fromArray(DOUBLES, add, addAt + at)).intoArray(y, yAt + at);
                    weight.fma(sumIm, fromArray(DOUBLES, add, addAt + at + LANES))
                            .intoArray(y, yAt + at + LANES);
                    pairRe = fromArray(DOUBLES, x, xAt + at).fma(two, pairRe);
                    pairIm = fromArray(DOUBLES, x, xAt + at + LANES).fma(two, pairIm);
                    sumRe = pairRe.sub(sumRe);
                    sumIm = pairIm.sub(sumIm);
                }
            }
        }
    }
}
