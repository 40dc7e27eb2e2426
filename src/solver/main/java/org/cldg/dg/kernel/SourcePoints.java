package org.cldg.dg.kernel;

import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import org.cldg.simd.Dispatcher;
import org.cldg.simd.Kernel;
import org.cldg.simd.VectorLoop;
import org.cldg.storage.Slots;
import org.cldg.storage.Tile;

/** N −= g, where N is laid out as {@link CubicPoints} leaves it, and g as {@link Unfold} does. */
public final class SourcePoints extends Kernel {
    final int modes;

    public SourcePoints(Dispatcher dispatcher, int modes) {
        super(dispatcher);
        this.modes = modes;
    }

    public void apply(Tile tile, Slots re, Slots im, Slots n) {
        run(tile, re, n, im, NONE, 0);
    }

    @Override
    protected void loop(Tile tile, Slots re, Slots n, Slots im, Slots t, double a) {
        for (int pair = 0; pair < tile.rows() * modes; pair++) {
            for (int l = 0; l < SLOT; l++) {
                Slots part = l < LANES ? re : im;
                int from = part.at(tile) + pair * SLOT + l % LANES;
                int to = n.at(tile) + 2 * pair * SLOT + l;
                n.values[to] -= part.values[from] + part.values[from + LANES];
                n.values[to + SLOT] -= part.values[from] - part.values[from + LANES];
            }
        }
    }

    static final class Simd extends VectorLoop {
        private final int modes;

        Simd(SourcePoints kernel) {
            modes = kernel.modes;
        }

        @Override
        protected void loop(Tile tile, Slots re, Slots ns, Slots im, Slots t, double a) {
            if (tile.rows() == 0) {
                return;
            }
            double[] n = ns.values;
            for (int l = 0; l < LANES; l += LENGTH) {
                int reAt = re.at(tile) + l;
                int imAt = im.at(tile) + l;
                for (int i = 0, end = tile.rows() * modes * SLOT; i < end; i += SLOT) {
                    int at = ns.at(tile) + l + 2 * i;
                    DoubleVector plus = fromArray(DOUBLES, re.values, reAt + i);
                    DoubleVector minus = fromArray(DOUBLES, re.values, reAt + i + LANES);
                    EXACT.cast(fromArray(DOUBLES, n, at).sub(plus.add(minus))).intoArray(n, at);
                    EXACT.cast(fromArray(DOUBLES, n, at + SLOT).sub(plus.sub(minus)))
                            .intoArray(n, at + SLOT);
                    at += LANES;
                    plus = fromArray(DOUBLES, im.values, imAt + i);
                    minus = fromArray(DOUBLES, im.values, imAt + i + LANES);
                    EXACT.cast(fromArray(DOUBLES, n, at).sub(plus.add(minus))).intoArray(n, at);
                    EXACT.cast(fromArray(DOUBLES, n, at + SLOT).sub(plus.sub(minus)))
                            .intoArray(n, at + SLOT);
                }
            }
        }
    }
}
