package org.cldg.dg.kernel;

import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import org.cldg.simd.Dispatcher;
import org.cldg.simd.Kernel;
import org.cldg.simd.Loop;
import org.cldg.simd.VectorLoop;
import org.cldg.storage.Layout;
import org.cldg.storage.Slots;
import org.cldg.storage.Tile;

/** Adds the squares of a tile's values to a slot of sums. The root of any sum bounds each value in it. */
public final class Squares extends Kernel {
    final int rowLength;

    public Squares(Dispatcher dispatcher, Layout layout) {
        super(dispatcher);
        rowLength = layout.rowLength();
    }

    public void add(Tile tile, Slots x, Slots sums) {
        run(tile, x, sums, NONE, NONE, 0);
    }

    @Override
    protected void loop(Tile tile, Slots x, Slots sums, Slots z, Slots t, double a) {
        for (int i = 0; i < tile.rows() * rowLength; i++) {
            double value = x.values[x.at(tile) + i];
            sums.values[ORIGIN + i % SLOT] = Loop.fma(value, value, sums.values[ORIGIN + i % SLOT]);
        }
    }

    static final class Simd extends VectorLoop {
        private final int rowLength;

        Simd(Squares kernel) {
            rowLength = kernel.rowLength;
        }

        @Override
        protected void loop(Tile tile, Slots xs, Slots sums, Slots z, Slots t, double a) {
            if (tile.rows() == 0) {
                return;
            }
            for (int l = 0; l < LANES; l += LENGTH) {
                int at = xs.at(tile) + l;
                DoubleVector plus = fromArray(DOUBLES, sums.values, ORIGIN + l);
                DoubleVector minus = fromArray(DOUBLES, sums.values, ORIGIN + LANES + l);
                for (int i = 0, end = tile.rows() * rowLength; i < end; i += SLOT) {
                    DoubleVector value = fromArray(DOUBLES, xs.values, at + i);
                    plus = value.fma(value, plus);
                    value = fromArray(DOUBLES, xs.values, at + i + LANES);
                    minus = value.fma(value, minus);
                }
                EXACT.cast(plus).intoArray(sums.values, ORIGIN + l);
                EXACT.cast(minus).intoArray(sums.values, ORIGIN + LANES + l);
            }
        }
    }
}
