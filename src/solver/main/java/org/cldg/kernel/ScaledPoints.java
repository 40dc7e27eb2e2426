package org.cldg.kernel;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.cldg.kernel.Layout.LANES;
import static org.cldg.kernel.Layout.SLOT;
import static org.cldg.kernel.Slots.NONE;
import static org.cldg.kernel.Species.DOUBLES;
import static org.cldg.kernel.Species.EXACT;
import static org.cldg.kernel.Species.LENGTH;

import jdk.incubator.vector.DoubleVector;

/** As {@link CubicPoints}, for N = g u with a real g. */
public final class ScaledPoints extends Kernel {
    final int modes;

    public ScaledPoints(Dispatcher dispatcher, int modes) {
        super(dispatcher);
        this.modes = modes;
    }

    public void apply(Tile tile, Slots g, Slots points) {
        run(tile, g, points, NONE, NONE, 0);
    }

    @Override
    void loop(Tile tile, Slots g, Slots points, Slots z, Slots t, double a) {
        double[] p = points.values;
        for (int pair = 0; pair < tile.rows() * modes; pair++) {
            int pAt = points.at(tile) + 2 * pair * SLOT;
            int gAt = g.at(tile) + pair * SLOT;
            for (int l = 0; l < SLOT; l++) {
                int at = pAt + l;
                double plus = g.values[gAt + l % LANES] * (p[at] + p[at + SLOT]);
                CubicPoints.fold(plus, g.values[gAt + l % LANES + LANES] * (p[at] - p[at + SLOT]), p, at);
            }
        }
    }

    static final class Simd extends Loop {
        private final int modes;

        Simd(ScaledPoints kernel) {
            modes = kernel.modes;
        }

        @Override
        void loop(Tile tile, Slots gains, Slots points, Slots z, Slots t, double a) {
            if (tile.rows() == 0) {
                return;
            }
            double[] p = points.values;
            double[] g = gains.values;
            for (int l = 0; l < SLOT; l += LENGTH) {
                int pAt = points.at(tile) + l;
                int gAt = gains.at(tile) + l % LANES;
                for (int pair = 0, pairs = tile.rows() * modes; pair < pairs; pair++) {
                    int at = pAt + pair * 2 * SLOT;
                    DoubleVector even = fromArray(DOUBLES, p, at);
                    DoubleVector odd = fromArray(DOUBLES, p, at + SLOT);
                    DoubleVector plus = even.add(odd).mul(fromArray(DOUBLES, g, gAt + pair * SLOT));
                    DoubleVector minus = even.sub(odd).mul(fromArray(DOUBLES, g, gAt + pair * SLOT + LANES));
                    EXACT.cast(plus.add(minus)).intoArray(p, at);
                    EXACT.cast(plus.sub(minus)).intoArray(p, at + SLOT);
                }
            }
        }
    }
}
