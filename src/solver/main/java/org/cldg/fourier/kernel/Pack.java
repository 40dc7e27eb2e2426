package org.cldg.fourier.kernel;

import static jdk.incubator.vector.DoubleVector.fromArray;

import org.cldg.simd.Dispatcher;
import org.cldg.simd.Kernel;
import org.cldg.simd.VectorLoop;
import org.cldg.storage.Slots;
import org.cldg.storage.Tile;

/**
 * Makes rows of packed real and imaginary parts.
 */
public final class Pack extends Kernel {
    public Pack(Dispatcher dispatcher) {
        super(dispatcher);
    }

    public void apply(Tile tile, Slots re, Slots im, Slots to) {
        run(tile, to, re, im, NONE, 0);
    }

    @Override
    protected void loop(Tile tile, Slots xs, Slots res, Slots ims, Slots t, double a) {
        double[] x = xs.values;
        int xAt = xs.at(tile);
        double[] re = res.values;
        int reAt = res.at(tile);
        double[] im = ims.values;
        int imAt = ims.at(tile);
        for (int row = 0; row < tile.rows(); row++) {
            for (int l = 0; l < LANES; l++) {
                int i = row * LANES + l;
                int j = row * SLOT + l;
                x[xAt + j] = re[reAt + i];
                x[xAt + j + LANES] = im[imAt + i];
            }
        }
    }

    static final class Simd extends VectorLoop {
        @SuppressWarnings("UnusedVariable")
        Simd(Pack kernel) {}

        @Override
        protected void loop(Tile tile, Slots xs, Slots res, Slots ims, Slots t, double a) {
            if (tile.rows() == 0) {
                return;
            }
            double[] x = xs.values;
            int xAt = xs.at(tile);
            double[] re = res.values;
            int reAt = res.at(tile);
            double[] im = ims.values;
            int imAt = ims.at(tile);
            for (int l = 0; l < LANES; l += LENGTH) {
                for (int row = 0; row < tile.rows(); row++) {
                    int i = row * LANES + l;
                    int j = row * SLOT + l;
                    EXACT.cast(fromArray(DOUBLES, re, reAt + i)).intoArray(x, xAt + j);
                    EXACT.cast(fromArray(DOUBLES, im, imAt + i)).intoArray(x, xAt + j + LANES);
                }
            }
        }
    }
}
