package org.cldg.fourier.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.DoubleVector;
import org.cldg.simd.Dispatcher;
import org.cldg.simd.Kernel;
import org.cldg.simd.VectorLoop;
import org.cldg.storage.Slots;
import org.cldg.storage.Tile;

/**
 * With v = x + y and the angle θ = a (b |v|² + z), it writes v exp(iθ), or only the change v (exp(iθ) − 1).
 *
 * <p>A quarter of the angle, less whole turns, goes into Taylor series and is doubled twice. The cosine is held less 1, so that
 * a small turn changes no modulus by a rounding that would be the same in every step.
 */
public final class Kick extends Kernel {
    /** Adding this rounds a number to a whole one. */
    private static final double WHOLE = 0x1.8p52;

    private static final double TURNS = 2 / Math.PI;

    /** A quarter of a turn, in two parts. */
    private static final double QUARTER = Math.PI / 2;

    private static final double REST_OF_QUARTER = 6.123233995736766e-17;

    private static final double S3 = -1.0 / (2 * 3);
    private static final double S5 = -S3 / (4 * 5);
    private static final double S7 = -S5 / (6 * 7);
    private static final double S9 = -S7 / (8 * 9);
    private static final double S11 = -S9 / (10 * 11);
    private static final double S13 = -S11 / (12 * 13);
    private static final double S15 = -S13 / (14 * 15);
    private static final double C2 = -1.0 / 2;
    private static final double C4 = -C2 / (3 * 4);
    private static final double C6 = -C4 / (5 * 6);
    private static final double C8 = -C6 / (7 * 8);
    private static final double C10 = -C8 / (9 * 10);
    private static final double C12 = -C10 / (11 * 12);
    private static final double C14 = -C12 / (13 * 14);
    private static final double C16 = -C14 / (15 * 16);

    final double strength;
    private final boolean onlyChange;

    /** The strength is b. */
    public Kick(Dispatcher dispatcher, double strength, boolean onlyChange) {
        super(dispatcher, onlyChange ? 1 : 0);
        this.strength = strength;
        this.onlyChange = onlyChange;
    }

    /** z is packed. The result may replace x. */
    public void apply(Tile tile, Slots x, Slots y, Slots z, Slots to, double a) {
        run(tile, x, y, z, to, a / 4);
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
        for (int row = 0; row < tile.rows(); row++) {
            for (int l = 0; l < LANES; l++) {
                int j = row * SLOT + l;
                double re = x[xAt + j] + y[yAt + j];
                double im = x[xAt + j + LANES] + y[yAt + j + LANES];
                double angle = fma(fma(re, re, im * im), strength * a, z[zAt + row * LANES + l] * a);
                double turns = fma(angle, TURNS, WHOLE) - WHOLE;
                double r = fma(turns, -REST_OF_QUARTER, fma(turns, -QUARTER, angle));
                double q = r * r;
                double q2 = q * q;
                double q4 = q2 * q2;
                double s =
                        fma(fma(q4, fma(q2, S15, fma(q, S13, S11)), fma(q2, fma(q, S9, S7), fma(q, S5, S3))), q * r, r);
                double c = fma(q4, fma(q2, fma(q, C16, C14), fma(q, C12, C10)), fma(q2, fma(q, C8, C6), fma(q, C4, C2)))
                        * q;
                double product = fma(s, c, s);
                double sine = product * fma(s * s, -8, 4);
                double cosine = product * product * -8;
                t[tAt + j] = fma(re, cosine, -(im * sine)) + (onlyChange ? 0 : re);
                t[tAt + j + LANES] = fma(im, cosine, re * sine) + (onlyChange ? 0 : im);
            }
        }
    }

    static final class Simd extends VectorLoop {
        private static final boolean ONLY_CHANGE = constant(MethodHandles.lookup(), 0) == 1;

        private final Kick kernel;

        Simd(Kick kernel) {
            this.kernel = kernel;
        }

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
            DoubleVector strength = broadcast(DOUBLES, kernel.strength * a);
            for (int l = 0; l < LANES; l += LENGTH) {
                for (int row = 0; row < tile.rows(); row++) {
                    int j = row * SLOT + l;
                    DoubleVector re = fromArray(DOUBLES, x, xAt + j).add(fromArray(DOUBLES, y, yAt + j));
                    DoubleVector im =
                            fromArray(DOUBLES, x, xAt + j + LANES).add(fromArray(DOUBLES, y, yAt + j + LANES));
                    DoubleVector angle = re.fma(re, im.mul(im))
                            .fma(
                                    strength,
                                    fromArray(DOUBLES, z, zAt + row * LANES + l).mul(a));
                    DoubleVector turns = angle.fma(broadcast(DOUBLES, TURNS), broadcast(DOUBLES, WHOLE))
                            .sub(WHOLE);
                    DoubleVector r = turns.fma(
                            broadcast(DOUBLES, -REST_OF_QUARTER), turns.fma(broadcast(DOUBLES, -QUARTER), angle));
                    DoubleVector q = r.mul(r);
                    DoubleVector q2 = q.mul(q);
                    DoubleVector q4 = q2.mul(q2);
                    DoubleVector s = q4.fma(
                                    q2.fma(
                                            broadcast(DOUBLES, S15),
                                            q.fma(broadcast(DOUBLES, S13), broadcast(DOUBLES, S11))),
                                    q2.fma(
                                            q.fma(broadcast(DOUBLES, S9), broadcast(DOUBLES, S7)),
                                            q.fma(broadcast(DOUBLES, S5), broadcast(DOUBLES, S3))))
                            .fma(q.mul(r), r);
                    DoubleVector c = q4.fma(
                                    q2.fma(
                                            q.fma(broadcast(DOUBLES, C16), broadcast(DOUBLES, C14)),
                                            q.fma(broadcast(DOUBLES, C12), broadcast(DOUBLES, C10))),
                                    q2.fma(
                                            q.fma(broadcast(DOUBLES, C8), broadcast(DOUBLES, C6)),
                                            q.fma(broadcast(DOUBLES, C4), broadcast(DOUBLES, C2))))
                            .mul(q);
                    DoubleVector product = s.fma(c, s);
                    DoubleVector sine = product.mul(s.mul(s).fma(-8.0, 4.0));
                    DoubleVector cosine = product.mul(product).mul(-8.0);
                    EXACT.cast(re.fma(cosine, im.mul(sine).neg()).add(ONLY_CHANGE ? broadcast(DOUBLES, 0.0) : re))
                            .intoArray(t, tAt + j);
                    EXACT.cast(im.fma(cosine, re.mul(sine)).add(ONLY_CHANGE ? broadcast(DOUBLES, 0.0) : im))
                            .intoArray(t, tAt + j + LANES);
                }
            }
        }
    }
}
