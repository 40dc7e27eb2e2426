package org.cldg.dg.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;

import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.DoubleVector;
import org.cldg.simd.Dispatcher;
import org.cldg.simd.Kernel;
import org.cldg.simd.VectorLoop;
import org.cldg.storage.Chunk;
import org.cldg.storage.Slots;
import org.cldg.storage.Tile;

/** The {@link Jumps} of the {@link FirstGradient} of x, without storing that gradient. They take each face's second slot. */
public final class GradientJumps extends Kernel {
    final Cells cells;
    final Flux flux;

    public GradientJumps(Dispatcher dispatcher, Cells cells, Flux flux) {
        super(dispatcher, cells.modes, cells.rowStride);
        this.cells = cells;
        this.flux = flux;
    }

    public void apply(Chunk chunk, Slots x, Slots faces, Slots ends) {
        run(chunk.whole(), x, faces, ends, cells.sizes, 0);
    }

    @Override
    protected void loop(Tile tile, Slots x, Slots jumps, Slots ends, Slots sizes, double a) {
        int modes = cells.modes;
        double[] faces = jumps.values;
        for (int row = 0; row < tile.rows(); row++) {
            int face = ORIGIN + row * Jumps.FACE;
            int at = x.at(tile) + row * modes * SLOT;
            for (int l = 0; l < SLOT; l++) {
                double scale = sizes.values[sizes.at(tile) + row * cells.rowStride + LANES + l % LANES];
                double right = flux.right() * faces[face + Jumps.FACE + l];
                double pair = right + right;
                double sum = fma(faces[face + l], flux.top(modes), right);
                double rise = 0;
                double fall = 0;
                for (int m = modes - 1; m > 0; m--) {
                    double v = sum * (2 * m + 1);
                    rise += v;
                    fall = v - fall;
                    pair = fma(x.values[at + m * SLOT + l], 2, pair);
                    sum = pair - sum;
                }
                faces[face + SLOT + l] =
                        Jumps.join(row, ends.values, ORIGIN + l, sum * scale, fall * scale, rise * scale);
            }
        }
    }

    static final class Simd extends VectorLoop {
        private static final int MODES = constant(MethodHandles.lookup(), 0);
        private static final int SIZES_ROW = constant(MethodHandles.lookup(), 1);

        private final GradientJumps kernel;

        Simd(GradientJumps kernel) {
            this.kernel = kernel;
        }

        @Override
        protected void loop(Tile tile, Slots xs, Slots jumps, Slots lanes, Slots sizes, double a) {
            int rows = tile.rows();
            if (rows == 0) {
                return;
            }
            double[] x = xs.values;
            double[] faces = jumps.values;
            double[] ends = lanes.values;
            double[] inverseMass = kernel.cells.inverseMass;
            DoubleVector top = broadcast(DOUBLES, kernel.flux.top(MODES));
            DoubleVector right = broadcast(DOUBLES, kernel.flux.right());
            DoubleVector two = broadcast(DOUBLES, 2.0);
            for (int l = 0; l < SLOT; l += LENGTH) {
                int xAt = xs.at(tile) + l;
                int sizesAt = sizes.at(tile) + LANES + l % LANES;
                DoubleVector lastMean = zero(DOUBLES);
                DoubleVector lastRise = lastMean;
                for (int row = 0; row < rows; row++) {
                    DoubleVector scale = fromArray(DOUBLES, sizes.values, sizesAt + row * SIZES_ROW);
                    int face = ORIGIN + row * Jumps.FACE + l;
                    DoubleVector sum =
                            fromArray(DOUBLES, faces, face + Jumps.FACE).mul(right);
                    DoubleVector pair = sum.add(sum);
                    sum = fromArray(DOUBLES, faces, face).fma(top, sum);
                    DoubleVector rise = zero(DOUBLES);
                    DoubleVector fall = rise;
                    for (int m = MODES - 1; m > 0; m--) {
                        DoubleVector v = broadcast(DOUBLES, inverseMass[m]).mul(sum);
                        rise = v.add(rise);
                        fall = v.sub(fall);
                        pair = fromArray(DOUBLES, x, xAt + (row * MODES + m) * SLOT)
                                .fma(two, pair);
                        sum = pair.sub(sum);
                    }
                    DoubleVector mean = scale.mul(sum);
                    DoubleVector scaledFall = scale.mul(fall);
                    if (row == 0) {
                        EXACT.cast(mean).intoArray(ends, ORIGIN + l);
                        EXACT.cast(scaledFall).intoArray(ends, ORIGIN + SLOT + l);
                    }
                    EXACT.cast(mean.sub(lastMean).sub(scaledFall.add(lastRise))).intoArray(faces, face + SLOT);
                    lastMean = mean;
                    lastRise = scale.mul(rise);
                }
                EXACT.cast(lastMean).intoArray(ends, ORIGIN + 2 * SLOT + l);
                EXACT.cast(lastRise).intoArray(ends, ORIGIN + 3 * SLOT + l);
            }
        }
    }
}
