package org.cldg.dg.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.cldg.problem.Settings.EMPTY;

import jdk.incubator.vector.DoubleVector;
import org.cldg.problem.Settings;
import org.cldg.simd.Dispatcher;
import org.cldg.simd.Kernel;
import org.cldg.simd.VectorLoop;
import org.cldg.storage.Slots;
import org.cldg.storage.Tile;

/** s = |u|² + {@link Settings#EMPTY} at points that are laid out as for {@link CubicPoints}. */
public final class Density extends Kernel {

    final int modes;

    public Density(Dispatcher dispatcher, int modes) {
        super(dispatcher);
        this.modes = modes;
    }

    public void apply(Tile tile, Slots points, Slots s) {
        run(tile, points, s, NONE, NONE, 0);
    }

    @Override
    protected void loop(Tile tile, Slots points, Slots s, Slots z, Slots t, double a) {
        double[] p = points.values;
        for (int pair = 0; pair < tile.rows() * modes; pair++) {
            int from = points.at(tile) + 2 * pair * SLOT;
            int to = s.at(tile) + pair * SLOT;
            for (int l = 0; l < LANES; l++) {
                double re = p[from + l] + p[from + l + SLOT];
                double im = p[from + l + LANES] + p[from + l + SLOT + LANES];
                s.values[to + l] = fma(re, re, fma(im, im, EMPTY));
                re = p[from + l] - p[from + l + SLOT];
                im = p[from + l + LANES] - p[from + l + SLOT + LANES];
                s.values[to + l + LANES] = fma(re, re, fma(im, im, EMPTY));
            }
        }
    }

    static final class Simd extends VectorLoop {
        private final int modes;

        Simd(Density kernel) {
            modes = kernel.modes;
        }

        @Override
        protected void loop(Tile tile, Slots points, Slots density, Slots z, Slots t, double a) {
            if (tile.rows() == 0) {
                return;
            }
            double[] p = points.values;
            double[] s = density.values;
            DoubleVector empty = broadcast(DOUBLES, EMPTY);
            for (int l = 0; l < LANES; l += LENGTH) {
                int pAt = points.at(tile) + l;
                int sAt = density.at(tile) + l;
                for (int pair = 0, pairs = tile.rows() * modes; pair < pairs; pair++) {
                    int at = pAt + pair * 2 * SLOT;
                    DoubleVector evenRe = fromArray(DOUBLES, p, at);
                    DoubleVector evenIm = fromArray(DOUBLES, p, at + LANES);
                    DoubleVector oddRe = fromArray(DOUBLES, p, at + SLOT);
                    DoubleVector oddIm = fromArray(DOUBLES, p, at + SLOT + LANES);
                    DoubleVector re = evenRe.add(oddRe);
                    DoubleVector im = evenIm.add(oddIm);
                    EXACT.cast(re.fma(re, im.fma(im, empty))).intoArray(s, sAt + pair * SLOT);
                    re = evenRe.sub(oddRe);
                    im = evenIm.sub(oddIm);
                    EXACT.cast(re.fma(re, im.fma(im, empty))).intoArray(s, sAt + pair * SLOT + LANES);
                }
            }
        }
    }
}
