package org.cldg.fourier.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import org.cldg.simd.Dispatcher;
import org.cldg.simd.Kernel;
import org.cldg.simd.VectorLoop;
import org.cldg.storage.Slots;
import org.cldg.storage.Tile;

/**
 * For each lane, the sum of |x|² over the rows, and the same with each of two packed weights.
 */
public final class Power extends Kernel {
    public Power(Dispatcher dispatcher) {
        super(dispatcher);
    }

    /** Writes the three sums of each lane one after another. */
    public void apply(Tile tile, Slots x, Slots weights, Slots otherWeights, Slots sums) {
        run(tile, x, weights, otherWeights, sums, 0);
    }

    @Override
    protected void loop(Tile tile, Slots xs, Slots ys, Slots zs, Slots ts, double a) {
        double[] x = xs.values;
        int xAt = xs.at(tile);
        double[] y = ys.values;
        int yAt = ys.at(tile);
        double[] z = zs.values;
        int zAt = zs.at(tile);
        double[] t = ts.values;
        int tAt = ts.at(tile);
        for (int l = 0; l < LANES; l++) {
            double plain = 0;
            double first = 0;
            double second = 0;
            for (int row = 0; row < tile.rows(); row++) {
                double re = x[xAt + row * SLOT + l];
                double im = x[xAt + row * SLOT + l + LANES];
                double s = fma(re, re, im * im);
                plain += s;
                first = fma(s, y[yAt + row * LANES + l], first);
                second = fma(s, z[zAt + row * LANES + l], second);
            }
            t[tAt + l] = plain;
            t[tAt + l + LANES] = first;
            t[tAt + l + 2 * LANES] = second;
        }
    }

    static final class Simd extends VectorLoop {
        @SuppressWarnings("UnusedVariable")
        Simd(Power kernel) {}

        @Override
        protected void loop(Tile tile, Slots xs, Slots ys, Slots zs, Slots ts, double a) {
            if (tile.rows() == 0) {
                return;
            }
            double[] x = xs.values;
            int xAt = xs.at(tile);
            double[] y = ys.values;
            int yAt = ys.at(tile);
            double[] z = zs.values;
            int zAt = zs.at(tile);
            double[] t = ts.values;
            int tAt = ts.at(tile);
            for (int l = 0; l < LANES; l += LENGTH) {
                DoubleVector plain = EXACT.cast(broadcast(DOUBLES, 0.0));
                DoubleVector first = plain;
                DoubleVector second = plain;
                for (int row = 0; row < tile.rows(); row++) {
                    DoubleVector re = fromArray(DOUBLES, x, xAt + row * SLOT + l);
                    DoubleVector im = fromArray(DOUBLES, x, xAt + row * SLOT + l + LANES);
                    DoubleVector s = re.fma(re, im.mul(im));
                    plain = EXACT.cast(plain.add(s));
                    first = EXACT.cast(s.fma(fromArray(DOUBLES, y, yAt + row * LANES + l), first));
                    second = EXACT.cast(s.fma(fromArray(DOUBLES, z, zAt + row * LANES + l), second));
                }
                EXACT.cast(plain).intoArray(t, tAt + l);
                EXACT.cast(first).intoArray(t, tAt + l + LANES);
                EXACT.cast(second).intoArray(t, tAt + l + 2 * LANES);
            }
        }
    }
}
