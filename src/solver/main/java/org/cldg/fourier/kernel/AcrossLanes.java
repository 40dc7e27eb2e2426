package org.cldg.fourier.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.DoubleVector;
import org.cldg.model.Complex;
import org.cldg.simd.Dispatcher;
import org.cldg.simd.Kernel;
import org.cldg.simd.VectorLoop;
import org.cldg.storage.Slots;
import org.cldg.storage.Tile;

/**
 * z = y times the transform of length 8 across the lanes of each row of x. The inverse exchanges real and imaginary parts, which
 * makes it multiply by the conjugate of y.
 *
 * <p>Each lane evaluates the row as a polynomial at its own root of unity, from broadcasts. So no lane is ever shuffled.
 */
public final class AcrossLanes extends Kernel {
    /** With w the root of each lane: Re w, Im w, −Im w, the same of w², and w⁴. */
    static final double[] ROOTS = new double[7 * LANES];

    static {
        for (int l = 0; l < LANES; l++) {
            for (int power = 1; power <= 2; power++) {
                Complex w = Roots.of((long) power * l, LANES);
                int at = 3 * (power - 1) * LANES + l;
                ROOTS[at] = w.re();
                ROOTS[at + LANES] = w.im();
                ROOTS[at + 2 * LANES] = -w.im();
            }
            ROOTS[6 * LANES + l] = l % 2 == 0 ? 1 : -1;
        }
    }

    private final int reAt;
    private final int imAt;

    public AcrossLanes(Dispatcher dispatcher, boolean inverse) {
        super(dispatcher, inverse ? LANES : 0);
        reAt = inverse ? LANES : 0;
        imAt = LANES - reAt;
    }

    /** z must not be x. */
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
        for (int l = 0; l < LANES; l++) {
            double c = ROOTS[l];
            double s = ROOTS[l + LANES];
            double minusS = ROOTS[l + 2 * LANES];
            double c2 = ROOTS[l + 3 * LANES];
            double s2 = ROOTS[l + 4 * LANES];
            double minusS2 = ROOTS[l + 5 * LANES];
            double sign = ROOTS[l + 6 * LANES];
            int yLane = yAt + l;
            int zLane = zAt + l;
            for (int j = 0, end = tile.rows() * SLOT; j < end; j += SLOT) {
                int at = xAt + j;
                double p0Re = fma(x[at + reAt + 4], sign, x[at + reAt]);
                double p0Im = fma(x[at + imAt + 4], sign, x[at + imAt]);
                double p1Re = fma(x[at + reAt + 5], sign, x[at + reAt + 1]);
                double p1Im = fma(x[at + imAt + 5], sign, x[at + imAt + 1]);
                double p2Re = fma(x[at + reAt + 6], sign, x[at + reAt + 2]);
                double p2Im = fma(x[at + imAt + 6], sign, x[at + imAt + 2]);
                double p3Re = fma(x[at + reAt + 7], sign, x[at + reAt + 3]);
                double p3Im = fma(x[at + imAt + 7], sign, x[at + imAt + 3]);
                double evenRe = fma(p2Re, c2, fma(p2Im, minusS2, p0Re));
                double evenIm = fma(p2Im, c2, fma(p2Re, s2, p0Im));
                double oddRe = fma(p3Re, c2, fma(p3Im, minusS2, p1Re));
                double oddIm = fma(p3Im, c2, fma(p3Re, s2, p1Im));
                double sumRe = fma(oddRe, c, fma(oddIm, minusS, evenRe));
                double sumIm = fma(oddIm, c, fma(oddRe, s, evenIm));
                double yRe = y[yLane + j];
                double yIm = y[yLane + j + LANES];
                z[zLane + j + reAt] = fma(sumRe, yRe, -(sumIm * yIm));
                z[zLane + j + imAt] = fma(sumRe, yIm, sumIm * yRe);
            }
        }
    }

    static final class Simd extends VectorLoop {
        private static final int RE = constant(MethodHandles.lookup(), 0);
        private static final int IM = LANES - RE;

        @SuppressWarnings("UnusedVariable")
        Simd(AcrossLanes kernel) {}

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
                DoubleVector c = fromArray(DOUBLES, ROOTS, l);
                DoubleVector s = fromArray(DOUBLES, ROOTS, l + LANES);
                DoubleVector minusS = fromArray(DOUBLES, ROOTS, l + 2 * LANES);
                DoubleVector c2 = fromArray(DOUBLES, ROOTS, l + 3 * LANES);
                DoubleVector s2 = fromArray(DOUBLES, ROOTS, l + 4 * LANES);
                DoubleVector minusS2 = fromArray(DOUBLES, ROOTS, l + 5 * LANES);
                DoubleVector sign = fromArray(DOUBLES, ROOTS, l + 6 * LANES);
                int yLane = yAt + l;
                int zLane = zAt + l;
                for (int j = 0, end = tile.rows() * SLOT; j < end; j += SLOT) {
                    int at = xAt + j;
                    DoubleVector p0Re = broadcast(DOUBLES, x[at + RE + 4]).fma(sign, broadcast(DOUBLES, x[at + RE]));
                    DoubleVector p0Im = broadcast(DOUBLES, x[at + IM + 4]).fma(sign, broadcast(DOUBLES, x[at + IM]));
                    DoubleVector p1Re =
                            broadcast(DOUBLES, x[at + RE + 5]).fma(sign, broadcast(DOUBLES, x[at + RE + 1]));
                    DoubleVector p1Im =
                            broadcast(DOUBLES, x[at + IM + 5]).fma(sign, broadcast(DOUBLES, x[at + IM + 1]));
                    DoubleVector p2Re =
                            broadcast(DOUBLES, x[at + RE + 6]).fma(sign, broadcast(DOUBLES, x[at + RE + 2]));
                    DoubleVector p2Im =
                            broadcast(DOUBLES, x[at + IM + 6]).fma(sign, broadcast(DOUBLES, x[at + IM + 2]));
                    DoubleVector p3Re =
                            broadcast(DOUBLES, x[at + RE + 7]).fma(sign, broadcast(DOUBLES, x[at + RE + 3]));
                    DoubleVector p3Im =
                            broadcast(DOUBLES, x[at + IM + 7]).fma(sign, broadcast(DOUBLES, x[at + IM + 3]));
                    DoubleVector evenRe = p2Re.fma(c2, p2Im.fma(minusS2, p0Re));
                    DoubleVector evenIm = p2Im.fma(c2, p2Re.fma(s2, p0Im));
                    DoubleVector oddRe = p3Re.fma(c2, p3Im.fma(minusS2, p1Re));
                    DoubleVector oddIm = p3Im.fma(c2, p3Re.fma(s2, p1Im));
                    DoubleVector sumRe = oddRe.fma(c, oddIm.fma(minusS, evenRe));
                    DoubleVector sumIm = oddIm.fma(c, oddRe.fma(s, evenIm));
                    DoubleVector yRe = fromArray(DOUBLES, y, yLane + j);
                    DoubleVector yIm = fromArray(DOUBLES, y, yLane + j + LANES);
                    EXACT.cast(sumRe.fma(yRe, sumIm.mul(yIm).neg())).intoArray(z, zLane + j + RE);
                    EXACT.cast(sumRe.fma(yIm, sumIm.mul(yRe))).intoArray(z, zLane + j + IM);
                }
            }
        }
    }
}
