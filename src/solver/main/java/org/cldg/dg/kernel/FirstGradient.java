package org.cldg.dg.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.DoubleVector;
import org.cldg.simd.Dispatcher;
import org.cldg.simd.Kernel;
import org.cldg.simd.VectorLoop;
import org.cldg.storage.Slots;
import org.cldg.storage.Tile;

/**
 * y = Dx, from the {@link Jumps} J of x. The stiffness block is a running sum: h (Dx)_m / (2m + 1) = 2 (x_{m+1} +
 * x_{m+3} + …) + right · J_right + (−1)^m left · J_left. Its entries are integers, so no rounded coefficient spoils the
 * symmetry that conserves charge.
 *
 * <p>The loop walks a cell's modes from the top. {@code sum} is h (Dx)_m / (2m + 1), and {@code pair} is that plus the
 * same for mode m + 1, which grows by 2 x_m on the way down.
 */
public final class FirstGradient extends Kernel {
    final Cells cells;
    final Flux flux;

    public FirstGradient(Dispatcher dispatcher, Cells cells, Flux flux) {
        super(dispatcher, cells.modes, cells.rowStride);
        this.cells = cells;
        this.flux = flux;
    }

    public void apply(Tile tile, Slots x, Slots faces, Slots y) {
        run(tile, x, y, faces, cells.sizes, 0);
    }

    @Override
    protected void loop(Tile tile, Slots x, Slots y, Slots faces, Slots sizes, double a) {
        int modes = cells.modes;
        for (int row = 0; row < tile.rows(); row++) {
            int face = faces.at(tile) + row * Jumps.FACE;
            int xAt = x.at(tile) + row * modes * SLOT;
            int yAt = y.at(tile) + row * modes * SLOT;
            for (int l = 0; l < SLOT; l++) {
                double scale = sizes.values[sizes.at(tile) + row * cells.rowStride + LANES + l % LANES];
                double right = flux.right() * faces.values[face + Jumps.FACE + l];
                double pair = right + right;
                double sum = fma(faces.values[face + l], flux.top(modes), right);
                for (int m = modes - 1; m >= 0; m--) {
                    y.values[yAt + m * SLOT + l] = sum * (scale * (2 * m + 1));
                    pair = fma(x.values[xAt + m * SLOT + l], 2, pair);
                    sum = pair - sum;
                }
            }
        }
    }

    static final class Simd extends VectorLoop {
        private static final int MODES = constant(MethodHandles.lookup(), 0);
        private static final int SIZES_ROW = constant(MethodHandles.lookup(), 1);

        private final FirstGradient kernel;

        Simd(FirstGradient kernel) {
            this.kernel = kernel;
        }

        @Override
        protected void loop(Tile tile, Slots xs, Slots ys, Slots jumps, Slots sizes, double a) {
            int rows = tile.rows();
            if (rows == 0) {
                return;
            }
            double[] x = xs.values;
            double[] y = ys.values;
            double[] faces = jumps.values;
            double[] inverseMass = kernel.cells.inverseMass;
            DoubleVector top = broadcast(DOUBLES, kernel.flux.top(MODES));
            DoubleVector right = broadcast(DOUBLES, kernel.flux.right());
            DoubleVector two = broadcast(DOUBLES, 2.0);
            for (int l = 0; l < SLOT; l += LENGTH) {
                int xAt = xs.at(tile) + l;
                int yAt = ys.at(tile) + l;
                int facesAt = jumps.at(tile) + l;
                int sizesAt = sizes.at(tile) + LANES + l % LANES;
                for (int row = 0; row < rows; row++) {
                    DoubleVector scale = fromArray(DOUBLES, sizes.values, sizesAt + row * SIZES_ROW);
                    int face = facesAt + row * Jumps.FACE;
                    DoubleVector sum =
                            fromArray(DOUBLES, faces, face + Jumps.FACE).mul(right);
                    DoubleVector pair = sum.add(sum);
                    sum = fromArray(DOUBLES, faces, face).fma(top, sum);
                    for (int m = MODES - 1; m >= 0; m--) {
                        int at = (row * MODES + m) * SLOT;
                        EXACT.cast(scale.mul(broadcast(DOUBLES, inverseMass[m])).mul(sum))
                                .intoArray(y, yAt + at);
                        pair = fromArray(DOUBLES, x, xAt + at).fma(two, pair);
                        sum = pair.sub(sum);
                    }
                }
            }
        }
    }
}
