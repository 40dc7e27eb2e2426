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

/** y = x + a z, for whole cells. */
public final class Sum extends Kernel {
    final int rowLength;

    /** Adding and subtracting this flushes values far below it to 0, which keeps subnormal numbers out of the state. */
    double flush;

    public Sum(Dispatcher dispatcher, Layout layout) {
        super(dispatcher);
        rowLength = layout.rowLength();
    }

    /** Sets the level below which later results are flushed. No worker may be running it. */
    public void setFlush(double level) {
        flush = level;
    }

    /** y may be x or z. */
    public void apply(Tile tile, Slots x, double a, Slots z, Slots y) {
        run(tile, x, y, z, NONE, a);
    }

    @Override
    protected void loop(Tile tile, Slots x, Slots y, Slots z, Slots t, double a) {
        int xAt = x.at(tile);
        int yAt = y.at(tile);
        int zAt = z.at(tile);
        for (int i = 0; i < tile.rows() * rowLength; i++) {
            y.values[yAt + i] = fma(z.values[zAt + i], a, x.values[xAt + i]) + flush - flush;
        }
    }

    static final class Simd extends VectorLoop {
        private final Sum kernel;

        Simd(Sum kernel) {
            this.kernel = kernel;
        }

        @Override
        protected void loop(Tile tile, Slots xs, Slots ys, Slots zs, Slots t, double a) {
            if (tile.rows() == 0) {
                return;
            }
            double[] x = xs.values;
            double[] y = ys.values;
            double[] z = zs.values;
            int xAt = xs.at(tile);
            int yAt = ys.at(tile);
            int zAt = zs.at(tile);
            DoubleVector factor = broadcast(DOUBLES, a);
            DoubleVector flush = broadcast(DOUBLES, kernel.flush);
            for (int i = 0, end = tile.rows() * kernel.rowLength; i < end; i += LENGTH) {
                DoubleVector sum = fromArray(DOUBLES, z, zAt + i).fma(factor, fromArray(DOUBLES, x, xAt + i));
                EXACT.cast(sum.add(flush).sub(flush)).intoArray(y, yAt + i);
            }
        }
    }
}
