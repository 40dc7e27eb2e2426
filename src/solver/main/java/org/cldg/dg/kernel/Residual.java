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
 * y = n + dispersion · w_xx + i q (w − u), the residual of a stage but for the other stages' share in its time derivative.
 * w_xx is the gradient, with the opposite flux, of the {@link FirstGradient} of w: the same running sum twice over.
 */
public final class Residual extends Kernel {
    final Cells cells;
    final Flux flux;
    final Flux opposite;
    final double dispersion;
    final Slots u;

    /** {@code u} is the field at the start of the step. */
    public Residual(Dispatcher dispatcher, Cells cells, Flux flux, Flux opposite, double dispersion, Slots u) {
        super(dispatcher, cells.modes, cells.rowStride);
        this.cells = cells;
        this.flux = flux;
        this.opposite = opposite;
        this.dispersion = dispersion;
        this.u = u;
    }

    /** {@code faces} holds the {@link Jumps} and {@link GradientJumps} of w. y may be n. */
    public void apply(Tile tile, Slots w, Slots faces, Slots n, double q, Slots y) {
        run(tile, w, y, n, faces, q);
    }

    @Override
    protected void loop(Tile tile, Slots ws, Slots y, Slots n, Slots jumps, double q) {
        int modes = cells.modes;
        double[] w = ws.values;
        double[] faces = jumps.values;
        for (int row = 0; row < tile.rows(); row++) {
            int cell = row * modes * SLOT;
            int wAt = ws.at(tile) + cell;
            int uAt = u.at(tile) + cell;
            int nAt = n.at(tile) + cell;
            int yAt = y.at(tile) + cell;
            for (int l = 0; l < SLOT; l++) {
                double scale = cells.sizes.values[cells.sizes.at(tile) + row * cells.rowStride + LANES + l % LANES];
                double gain = scale * dispersion;
                int face = jumps.at(tile) + row * Jumps.FACE + l;
                double right = flux.right() * faces[face + Jumps.FACE];
                double pair = right + right;
                double sum = fma(faces[face], flux.top(modes), right);
                right = opposite.right() * faces[face + Jumps.FACE + SLOT];
                double outerPair = right + right;
                double outerSum = fma(faces[face + SLOT], opposite.top(modes), right);
                for (int m = modes - 1; m >= 0; m--) {
                    int at = m * SLOT + l;
                    double weight = 2 * m + 1;
                    double rest = fma(outerSum, gain * weight, n.values[nAt + at]);
                    double change = w[wAt + (at ^ LANES)] - u.values[uAt + (at ^ LANES)];
                    y.values[yAt + at] = fma(change, l < LANES ? -q : q, rest);
                    outerPair = fma(sum, (scale + scale) * weight, outerPair);
                    outerSum = outerPair - outerSum;
                    pair = fma(w[wAt + at], 2, pair);
                    sum = pair - sum;
                }
            }
        }
    }

    static final class Simd extends VectorLoop {
        private static final int MODES = constant(MethodHandles.lookup(), 0);
        private static final int SIZES_ROW = constant(MethodHandles.lookup(), 1);

        private final Residual kernel;

        Simd(Residual kernel) {
            this.kernel = kernel;
        }

        @Override
        protected void loop(Tile tile, Slots ws, Slots ys, Slots ns, Slots jumps, double q) {
            int rows = tile.rows();
            if (rows == 0) {
                return;
            }
            double[] w = ws.values;
            double[] y = ys.values;
            double[] n = ns.values;
            double[] u = kernel.u.values;
            double[] faces = jumps.values;
            double[] sizes = kernel.cells.sizes.values;
            double[] inverseMass = kernel.cells.inverseMass;
            DoubleVector top = broadcast(DOUBLES, kernel.flux.top(MODES));
            DoubleVector right = broadcast(DOUBLES, kernel.flux.right());
            DoubleVector outerTop = broadcast(DOUBLES, kernel.opposite.top(MODES));
            DoubleVector outerRight = broadcast(DOUBLES, kernel.opposite.right());
            DoubleVector dispersion = broadcast(DOUBLES, kernel.dispersion);
            DoubleVector two = broadcast(DOUBLES, 2.0);
            for (int l = 0; l < SLOT; l += LENGTH) {
                DoubleVector rate = broadcast(DOUBLES, (2 * (l / LANES) - 1) * q);
                int wAt = ws.at(tile) + l;
                int yAt = ys.at(tile) + l;
                int nAt = ns.at(tile) + l;
                int otherW = ws.at(tile) + (l ^ LANES);
                int otherU = kernel.u.at(tile) + (l ^ LANES);
                int facesAt = jumps.at(tile) + l;
                int sizesAt = kernel.cells.sizes.at(tile) + LANES + l % LANES;
                for (int row = 0; row < rows; row++) {
                    DoubleVector scale = fromArray(DOUBLES, sizes, sizesAt + row * SIZES_ROW);
                    DoubleVector gain = scale.mul(dispersion);
                    DoubleVector twice = scale.add(scale);
                    int face = facesAt + row * Jumps.FACE;
                    DoubleVector sum =
                            fromArray(DOUBLES, faces, face + Jumps.FACE).mul(right);
                    DoubleVector pair = sum.add(sum);
                    sum = fromArray(DOUBLES, faces, face).fma(top, sum);
                    DoubleVector outerSum =
                            fromArray(DOUBLES, faces, face + Jumps.FACE + SLOT).mul(outerRight);
                    DoubleVector outerPair = outerSum.add(outerSum);
                    outerSum = fromArray(DOUBLES, faces, face + SLOT).fma(outerTop, outerSum);
                    for (int m = MODES - 1; m >= 0; m--) {
                        int at = (row * MODES + m) * SLOT;
                        DoubleVector weight = broadcast(DOUBLES, inverseMass[m]);
                        DoubleVector rest = gain.mul(weight).fma(outerSum, fromArray(DOUBLES, n, nAt + at));
                        DoubleVector change =
                                fromArray(DOUBLES, w, otherW + at).sub(fromArray(DOUBLES, u, otherU + at));
                        EXACT.cast(change.fma(rate, rest)).intoArray(y, yAt + at);
                        outerPair = twice.mul(weight).fma(sum, outerPair);
                        outerSum = outerPair.sub(outerSum);
                        pair = fromArray(DOUBLES, w, wAt + at).fma(two, pair);
                        sum = pair.sub(sum);
                    }
                }
            }
        }
    }
}
