package org.cldg.dg.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;

import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import org.cldg.problem.Settings;
import org.cldg.simd.Dispatcher;
import org.cldg.simd.Kernel;
import org.cldg.simd.VectorLoop;
import org.cldg.storage.Slots;
import org.cldg.storage.Tile;

/** f −= V at the points, after setting f to 0 wherever the density is {@link Settings#EMPTY}. */
public final class Multiplier extends Kernel {
    final int modes;
    private final boolean hasPotential;

    public Multiplier(Dispatcher dispatcher, int modes, boolean hasPotential) {
        super(dispatcher, hasPotential ? 1 : 0);
        this.modes = modes;
        this.hasPotential = hasPotential;
    }

    public void apply(Tile tile, Slots density, Slots potential, Slots f) {
        run(tile, density, f, NONE, potential, 0);
    }

    @Override
    protected void loop(Tile tile, Slots density, Slots f, Slots z, Slots potential, double a) {
        int sAt = density.at(tile);
        int fAt = f.at(tile);
        int vAt = potential.at(tile);
        for (int i = 0; i < tile.rows() * modes * SLOT; i++) {
            double value = density.values[sAt + i] == Settings.EMPTY ? 0 : f.values[fAt + i];
            f.values[fAt + i] = hasPotential ? value - potential.values[vAt + i] : value;
        }
    }

    static final class Simd extends VectorLoop {
        private static final boolean HAS_POTENTIAL = constant(MethodHandles.lookup(), 0) == 1;

        private final int modes;

        Simd(Multiplier kernel) {
            modes = kernel.modes;
        }

        @Override
        protected void loop(Tile tile, Slots density, Slots values, Slots z, Slots potential, double a) {
            if (tile.rows() == 0) {
                return;
            }
            double[] s = density.values;
            double[] f = values.values;
            int sAt = density.at(tile);
            int fAt = values.at(tile);
            int vAt = potential.at(tile);
            DoubleVector empty = broadcast(DOUBLES, Settings.EMPTY);
            DoubleVector nothing = zero(DOUBLES);
            for (int i = 0, end = tile.rows() * modes * SLOT; i < end; i += LENGTH) {
                DoubleVector value = fromArray(DOUBLES, f, fAt + i)
                        .blend(nothing, fromArray(DOUBLES, s, sAt + i).compare(VectorOperators.EQ, empty));
                if (HAS_POTENTIAL) {
                    value = value.sub(fromArray(DOUBLES, potential.values, vAt + i));
                }
                EXACT.cast(value).intoArray(f, fAt + i);
            }
        }
    }
}
