package org.cldg.dg.kernel;

import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import org.cldg.simd.Dispatcher;
import org.cldg.simd.Kernel;
import org.cldg.simd.VectorLoop;
import org.cldg.storage.Slots;
import org.cldg.storage.Tile;

/** From the even and odd sums of {@link CubicPoints} to one array of real parts and one of imaginary parts. */
public final class Unfold extends Kernel {
    final int modes;

    public Unfold(Dispatcher dispatcher, int modes) {
        super(dispatcher);
        this.modes = modes;
    }

    public void apply(Tile tile, Slots points, Slots re, Slots im) {
        run(tile, points, re, im, NONE, 0);
    }

    @Override
    protected void loop(Tile tile, Slots points, Slots re, Slots im, Slots t, double a) {
        double[] p = points.values;
        for (int pair = 0; pair < tile.rows() * modes; pair++) {
            for (int l = 0; l < SLOT; l++) {
                Slots part = l < LANES ? re : im;
                int from = points.at(tile) + 2 * pair * SLOT + l;
                int to = part.at(tile) + pair * SLOT + l % LANES;
                part.values[to] = p[from] + p[from + SLOT];
                part.values[to + LANES] = p[from] - p[from + SLOT];
            }
        }
    }

    static final class Simd extends VectorLoop {
        private final int modes;

        Simd(Unfold kernel) {
            modes = kernel.modes;
        }

        @Override
        protected void loop(Tile tile, Slots points, Slots re, Slots im, Slots t, double a) {
            if (tile.rows() == 0) {
                return;
            }
            double[] p = points.values;
            for (int l = 0; l < LANES; l += LENGTH) {
                int pAt = points.at(tile) + l;
                int reAt = re.at(tile) + l;
                int imAt = im.at(tile) + l;
                for (int i = 0, end = tile.rows() * modes * SLOT; i < end; i += SLOT) {
                    DoubleVector even = fromArray(DOUBLES, p, pAt + 2 * i);
                    DoubleVector odd = fromArray(DOUBLES, p, pAt + 2 * i + SLOT);
                    EXACT.cast(even.add(odd)).intoArray(re.values, reAt + i);
                    EXACT.cast(even.sub(odd)).intoArray(re.values, reAt + i + LANES);
                    even = fromArray(DOUBLES, p, pAt + 2 * i + LANES);
                    odd = fromArray(DOUBLES, p, pAt + 2 * i + SLOT + LANES);
                    EXACT.cast(even.add(odd)).intoArray(im.values, imAt + i);
                    EXACT.cast(even.sub(odd)).intoArray(im.values, imAt + i + LANES);
                }
            }
        }
    }
}
