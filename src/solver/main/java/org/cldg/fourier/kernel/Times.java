package org.cldg.fourier.kernel;

import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import org.cldg.simd.Dispatcher;
import org.cldg.simd.Kernel;
import org.cldg.simd.VectorLoop;
import org.cldg.storage.Slots;
import org.cldg.storage.Tile;

/**
 * z = x y, for each point. z may be x.
 */
public final class Times extends Kernel {
    public Times(Dispatcher dispatcher) {
        super(dispatcher);
    }

    public void apply(Tile tile, Slots x, Slots y, Slots z) {
        run(tile, x, y, z, NONE, 0);
    }

    @Override
    protected void loop(Tile tile, Slots xs, Slots ys, Slots zs, Slots t, double a) {
        double[] x = xs.values;
        int xAt = xs.at(tile);
        double[] y = ys.values;
        int yAt = ys.at(tile);
        double[] z = zs.values;
        int zAt = zs.at(tile);
        for (int row = 0; row < tile.rows(); row++) {
            for (int l = 0; l < LANES; l++) {
                int j = row * SLOT + l;
                double re = x[xAt + j];
                double im = x[xAt + j + LANES];
                double c = y[yAt + j];
                double s = y[yAt + j + LANES];
                z[zAt + j] = fma(re, c, -(im * s));
                z[zAt + j + LANES] = fma(re, s, im * c);
            }
        }
    }

    static final class Simd extends VectorLoop {
        @SuppressWarnings("UnusedVariable")
        Simd(Times kernel) {}

        @Override
        protected void loop(Tile tile, Slots xs, Slots ys, Slots zs, Slots t, double a) {
            if (tile.rows() == 0) {
                return;
            }
            double[] x = xs.values;
            int xAt = xs.at(tile);
            double[] y = ys.values;
            int yAt = ys.at(tile);
            double[] z = zs.values;
            int zAt = zs.at(tile);
            for (int l = 0; l < LANES; l += LENGTH) {
                for (int row = 0; row < tile.rows(); row++) {
                    int j = row * SLOT + l;
                    DoubleVector re = fromArray(DOUBLES, x, xAt + j);
                    DoubleVector im = fromArray(DOUBLES, x, xAt + j + LANES);
                    DoubleVector c = fromArray(DOUBLES, y, yAt + j);
                    DoubleVector s = fromArray(DOUBLES, y, yAt + j + LANES);
                    EXACT.cast(re.fma(c, im.mul(s).neg())).intoArray(z, zAt + j);
                    EXACT.cast(re.fma(s, im.mul(c))).intoArray(z, zAt + j + LANES);
                }
            }
        }
    }
}
