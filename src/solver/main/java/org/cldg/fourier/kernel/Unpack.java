package org.cldg.fourier.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import org.cldg.problem.Settings;
import org.cldg.simd.Dispatcher;
import org.cldg.simd.Kernel;
import org.cldg.simd.VectorLoop;
import org.cldg.storage.Slots;
import org.cldg.storage.Tile;

/**
 * Writes the packed real parts, imaginary parts and squared moduli of some rows. The last are never quite 0.
 */
public final class Unpack extends Kernel {
    public Unpack(Dispatcher dispatcher) {
        super(dispatcher);
    }

    public void apply(Tile tile, Slots from, Slots re, Slots im, Slots density) {
        run(tile, from, re, im, density, Settings.EMPTY);
    }

    @Override
    protected void loop(Tile tile, Slots xs, Slots res, Slots ims, Slots ss, double a) {
        double[] x = xs.values;
        int xAt = xs.at(tile);
        double[] re = res.values;
        int reAt = res.at(tile);
        double[] im = ims.values;
        int imAt = ims.at(tile);
        double[] s = ss.values;
        int sAt = ss.at(tile);
        for (int row = 0; row < tile.rows(); row++) {
            for (int l = 0; l < LANES; l++) {
                int i = row * LANES + l;
                int j = row * SLOT + l;
                double real = x[xAt + j];
                double imaginary = x[xAt + j + LANES];
                re[reAt + i] = real;
                im[imAt + i] = imaginary;
                s[sAt + i] = fma(real, real, fma(imaginary, imaginary, a));
            }
        }
    }

    static final class Simd extends VectorLoop {
        @SuppressWarnings("UnusedVariable")
        Simd(Unpack kernel) {}

        @Override
        protected void loop(Tile tile, Slots xs, Slots res, Slots ims, Slots ss, double a) {
            if (tile.rows() == 0) {
                return;
            }
            double[] x = xs.values;
            int xAt = xs.at(tile);
            double[] re = res.values;
            int reAt = res.at(tile);
            double[] im = ims.values;
            int imAt = ims.at(tile);
            double[] s = ss.values;
            int sAt = ss.at(tile);
            DoubleVector least = broadcast(DOUBLES, a);
            for (int l = 0; l < LANES; l += LENGTH) {
                for (int row = 0; row < tile.rows(); row++) {
                    int i = row * LANES + l;
                    int j = row * SLOT + l;
                    DoubleVector real = fromArray(DOUBLES, x, xAt + j);
                    DoubleVector imaginary = fromArray(DOUBLES, x, xAt + j + LANES);
                    EXACT.cast(real).intoArray(re, reAt + i);
                    EXACT.cast(imaginary).intoArray(im, imAt + i);
                    EXACT.cast(real.fma(real, imaginary.fma(imaginary, least))).intoArray(s, sAt + i);
                }
            }
        }
    }
}
