package org.cldg.dg.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import org.cldg.simd.Dispatcher;
import org.cldg.simd.Kernel;
import org.cldg.simd.VectorLoop;
import org.cldg.storage.Layout;
import org.cldg.storage.Slots;
import org.cldg.storage.Tile;

/** (x, y) becomes (x + i a y, y + i a x), for whole cells. */
public final class Butterfly extends Kernel {
    final int rowLength;

    public Butterfly(Dispatcher dispatcher, Layout layout) {
        super(dispatcher);
        rowLength = layout.rowLength();
    }

    public void apply(Tile tile, Slots x, Slots y, double a) {
        run(tile, x, y, NONE, NONE, a);
    }

    @Override
    protected void loop(Tile tile, Slots xs, Slots ys, Slots z, Slots t, double a) {
        double[] x = xs.values;
        double[] y = ys.values;
        for (int slot = 0; slot < tile.rows() * rowLength; slot += SLOT) {
            int xAt = xs.at(tile) + slot;
            int yAt = ys.at(tile) + slot;
            for (int l = 0; l < LANES; l++) {
                double xRe = x[xAt + l];
                double xIm = x[xAt + l + LANES];
                double yRe = y[yAt + l];
                double yIm = y[yAt + l + LANES];
                x[xAt + l] = fma(yIm, -a, xRe);
                x[xAt + l + LANES] = fma(yRe, a, xIm);
                y[yAt + l] = fma(xIm, -a, yRe);
                y[yAt + l + LANES] = fma(xRe, a, yIm);
            }
        }
    }

    static final class Simd extends VectorLoop {
        private final Butterfly kernel;

        Simd(Butterfly kernel) {
            this.kernel = kernel;
        }

        @Override
        protected void loop(Tile tile, Slots xs, Slots ys, Slots z, Slots t, double a) {
            if (tile.rows() == 0) {
                return;
            }
            double[] x = xs.values;
            double[] y = ys.values;
            DoubleVector plus = broadcast(DOUBLES, a);
            DoubleVector minus = broadcast(DOUBLES, -a);
            for (int l = 0; l < LANES; l += LENGTH) {
                int xAt = xs.at(tile) + l;
                int yAt = ys.at(tile) + l;
                for (int i = 0, end = tile.rows() * kernel.rowLength; i < end; i += SLOT) {
                    DoubleVector xRe = fromArray(DOUBLES, x, xAt + i);
                    DoubleVector xIm = fromArray(DOUBLES, x, xAt + i + LANES);
                    DoubleVector yRe = fromArray(DOUBLES, y, yAt + i);
                    DoubleVector yIm = fromArray(DOUBLES, y, yAt + i + LANES);
                    EXACT.cast(yIm.fma(minus, xRe)).intoArray(x, xAt + i);
                    EXACT.cast(yRe.fma(plus, xIm)).intoArray(x, xAt + i + LANES);
                    EXACT.cast(xIm.fma(minus, yRe)).intoArray(y, yAt + i);
                    EXACT.cast(xRe.fma(plus, yIm)).intoArray(y, yAt + i + LANES);
                }
            }
        }
    }
}
