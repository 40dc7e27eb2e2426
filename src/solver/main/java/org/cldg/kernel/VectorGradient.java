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
                    rise = EXACT.cast(rise).add(mode);
                    fall = mode.sub(fall);
                }
                DoubleVector mean = fromArray(DOUBLES, x, at);
                if (row == 0) {
                    EXACT.cast(mean).intoArray(ends, ORIGIN + l);
                    EXACT.cast(fall).intoArray(ends, ORIGIN + SLOT + l);
                }
                EXACT.cast(mean.sub(lastMean).sub(EXACT.cast(fall).add(lastRise)))
                        .intoArray(jumps, ORIGIN + row * SLOT + l);
                lastMean = mean;
                lastRise = rise;
            }
            EXACT.cast(lastMean).intoArray(ends, ORIGIN + 2 * SLOT + l);
            EXACT.cast(lastRise).intoArray(ends, ORIGIN + 3 * SLOT + l);
        }
    }

    static void gradient(
            Cells cells, int firstRow, int rows, Flux flux, double[] x, int xAt, double[] jumps, double[] y) {
        DoubleVector top = broadcast(DOUBLES, flux.top(MODES));
        DoubleVector right = broadcast(DOUBLES, flux.right());
        DoubleVector two = broadcast(DOUBLES, 2.0);
        double[] sizes = cells.sizes;
        for (int l = 0; l < SLOT; l += LENGTH) {
            for (int row = 0; row < rows; row++) {
                DoubleVector scale =
                        fromArray(DOUBLES, sizes, ORIGIN + (firstRow + row) * SIZES_ROW + LANES + l % LANES);
                int face = ORIGIN + row * SLOT + l;
                DoubleVector sum = fromArray(DOUBLES, jumps, face + SLOT).mul(right);
                DoubleVector pair = sum.add(sum);
                sum = fromArray(DOUBLES, jumps, face).fma(top, sum);
                for (int m = MODES - 1; m >= 0; m--) {
                    int at = (row * MODES + m) * SLOT + l;
                    EXACT.cast(scale.mul(broadcast(DOUBLES, cells.inverseMass[m]))
                                    .mul(sum))
                            .intoArray(y, ORIGIN + at);
                    pair = fromArray(DOUBLES, x, xAt + at).fma(two, pair);
                    sum = pair.sub(sum);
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
        DoubleVector top = broadcast(DOUBLES, flux.top(MODES));
        DoubleVector right = broadcast(DOUBLES, flux.right());
        DoubleVector two = broadcast(DOUBLES, 2.0);
        double[] sizes = cells.sizes;
        for (int l = 0; l < SLOT; l += LENGTH) {
            DoubleVector lastMean = zero(DOUBLES);
            DoubleVector lastRise = lastMean;
            for (int row = 0; row < rows; row++) {
                DoubleVector scale =
                        fromArray(DOUBLES, sizes, ORIGIN + (firstRow + row) * SIZES_ROW + LANES + l % LANES);
                int face = ORIGIN + row * SLOT + l;
                DoubleVector sum = fromArray(DOUBLES, jumps, face + SLOT).mul(right);
                DoubleVector pair = sum.add(sum);
                sum = fromArray(DOUBLES, jumps, face).fma(top, sum);
                DoubleVector rise = zero(DOUBLES);
                DoubleVector fall = rise;
                for (int m = MODES - 1; m > 0; m--) {
                    DoubleVector v = broadcast(DOUBLES, cells.inverseMass[m]).mul(sum);
                    rise = EXACT.cast(rise).add(v);
                    fall = v.sub(fall);
                    pair = fromArray(DOUBLES, x, xAt + (row * MODES + m) * SLOT + l)
                            .fma(two, pair);
                    sum = pair.sub(sum);
                }
                DoubleVector mean = scale.mul(sum);
                DoubleVector scaledFall = scale.mul(fall);
                if (row == 0) {
                    EXACT.cast(mean).intoArray(ends, ORIGIN + l);
                    EXACT.cast(scaledFall).intoArray(ends, ORIGIN + SLOT + l);
                }
                EXACT.cast(mean.sub(lastMean).sub(scaledFall.add(lastRise))).intoArray(next, face);
                lastMean = mean;
                lastRise = scale.mul(rise);
            }
            EXACT.cast(lastMean).intoArray(ends, ORIGIN + 2 * SLOT + l);
            EXACT.cast(lastRise).intoArray(ends, ORIGIN + 3 * SLOT + l);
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
        DoubleVector top = broadcast(DOUBLES, flux.top(MODES));
        DoubleVector right = broadcast(DOUBLES, flux.right());
        DoubleVector two = broadcast(DOUBLES, 2.0);
        double[] sizes = cells.sizes;
        DoubleVector outerTop = broadcast(DOUBLES, opposite.top(MODES));
        DoubleVector outerRight = broadcast(DOUBLES, opposite.right());
        DoubleVector gain = broadcast(DOUBLES, factor);
        for (int l = 0; l < SLOT; l += LENGTH) {
            for (int row = 0; row < rows; row++) {
                DoubleVector scale =
                        fromArray(DOUBLES, sizes, ORIGIN + (firstRow + row) * SIZES_ROW + LANES + l % LANES);
                int face = jumpsAt + row * SLOT + l;
                DoubleVector sum = fromArray(DOUBLES, jumps, face + SLOT).mul(right);
                DoubleVector pair = sum.add(sum);
                sum = fromArray(DOUBLES, jumps, face).fma(top, sum);
                DoubleVector outerSum = fromArray(DOUBLES, next, face + SLOT).mul(outerRight);
                DoubleVector outerPair = outerSum.add(outerSum);
                outerSum = fromArray(DOUBLES, next, face).fma(outerTop, outerSum);
                for (int m = MODES - 1; m >= 0; m--) {
                    int at = (row * MODES + m) * SLOT + l;
                    DoubleVector weight = scale.mul(broadcast(DOUBLES, cells.inverseMass[m]));
                    EXACT.cast(weight.mul(gain).fma(outerSum, fromArray(DOUBLES, y, yAt + at)))
                            .intoArray(y, yAt + at);
                    outerPair = weight.add(weight).fma(sum, outerPair);
                    outerSum = outerPair.sub(outerSum);
                    pair = fromArray(DOUBLES, x, xAt + at).fma(two, pair);
                    sum = pair.sub(sum);
                }
            }
        }
    }
}
