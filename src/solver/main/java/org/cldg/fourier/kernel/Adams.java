package org.cldg.fourier.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.cldg.storage.Layout.LANES;
import static org.cldg.storage.Layout.SLOT;

import jdk.incubator.vector.DoubleVector;
import org.cldg.simd.Dispatcher;
import org.cldg.simd.Kernel;
import org.cldg.simd.VectorLoop;
import org.cldg.storage.Slots;
import org.cldg.storage.Tile;

/**
 * One stage of an exponential Adams method, for each wave. With n the rate at the predicted p, times the stage's length, it forms the
 * differences d₀ = n and dⱼ₊₁ = dⱼ − Dⱼ, and corrects p to u = p + g₅ d₅. Then it carries them to the next stage, as D₀ = W d₀ and
 * Dⱼ = R dⱼ, and predicts p = W u + D₀ + Σ gⱼ Dⱼ over j = 1 to 4.
 */
public final class Adams extends Kernel {
    /** The slots in a row of the past: p and D₀ to D₄. */
    public static final int PAST = 6;

    /** Those in a row of the factors: W, R and g₁ to g₅. */
    public static final int FACTORS = PAST + 1;

    public Adams(Dispatcher dispatcher) {
        super(dispatcher);
    }

    /** Replaces n by the next p, or by u if it {@code ends}. It writes each lane's sum of |g₅ d₅|². */
    public void apply(Tile tile, Slots past, Slots factors, Slots waves, Slots sums, boolean ends) {
        run(tile, past, factors, waves, sums, ends ? 1 : 0);
    }

    @Override
    protected void loop(Tile tile, Slots xs, Slots ys, Slots zs, Slots ts, double a) {
        double[] x = xs.values;
        int xAt = xs.at(tile);
        double[] y = ys.values;
        int yAt = ys.at(tile);
        double[] z = zs.values;
        int zAt = zs.at(tile);
        for (int l = 0; l < LANES; l++) {
            double squares = 0;
            for (int row = 0; row < tile.rows(); row++) {
                int h = xAt + row * PAST * SLOT + l;
                int g = yAt + row * FACTORS * SLOT + l;
                int j = zAt + row * SLOT + l;
                double nRe = z[j];
                double nIm = z[j + LANES];
                double wholeRe = y[g];
                double wholeIm = y[g + LANES];
                double frameRe = y[g + SLOT];
                double frameIm = y[g + SLOT + LANES];
                double oldRe = x[h + SLOT];
                double oldIm = x[h + SLOT + LANES];
                x[h + SLOT] = fma(nRe, wholeRe, -(nIm * wholeIm));
                x[h + SLOT + LANES] = fma(nRe, wholeIm, nIm * wholeRe);
                double dRe = nRe - oldRe;
                double dIm = nIm - oldIm;
                double sumRe = 0;
                double sumIm = sumRe;
                for (int m = 2 * SLOT; m < PAST * SLOT; m += SLOT) {
                    double turnedRe = fma(dRe, frameRe, -(dIm * frameIm));
                    double turnedIm = fma(dRe, frameIm, dIm * frameRe);
                    dRe = dRe - x[h + m];
                    dIm = dIm - x[h + m + LANES];
                    x[h + m] = turnedRe;
                    x[h + m + LANES] = turnedIm;
                    double weightRe = y[g + m];
                    double weightIm = y[g + m + LANES];
                    sumRe = sumRe + fma(turnedRe, weightRe, -(turnedIm * weightIm));
                    sumIm = sumIm + fma(turnedRe, weightIm, turnedIm * weightRe);
                }
                double lastRe = y[g + PAST * SLOT];
                double lastIm = y[g + PAST * SLOT + LANES];
                double eRe = fma(dRe, lastRe, -(dIm * lastIm));
                double eIm = fma(dRe, lastIm, dIm * lastRe);
                squares = fma(eRe, eRe, fma(eIm, eIm, squares));
                double uRe = x[h] + eRe;
                double uIm = x[h + LANES] + eIm;
                double vRe = uRe + nRe;
                double vIm = uIm + nIm;
                double pRe = fma(vRe, wholeRe, -(vIm * wholeIm)) + sumRe;
                double pIm = fma(vRe, wholeIm, vIm * wholeRe) + sumIm;
                x[h] = pRe;
                x[h + LANES] = pIm;
                z[j] = fma(uRe, a, pRe * (1 - a));
                z[j + LANES] = fma(uIm, a, pIm * (1 - a));
            }
            ts.values[ts.at(tile) + l] = squares;
        }
    }

    static final class Simd extends VectorLoop {
        @SuppressWarnings("UnusedVariable")
        Simd(Adams kernel) {}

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
            for (int l = 0; l < LANES; l += LENGTH) {
                DoubleVector squares = EXACT.cast(broadcast(DOUBLES, 0.0));
                for (int row = 0; row < tile.rows(); row++) {
                    int h = xAt + row * PAST * SLOT + l;
                    int g = yAt + row * FACTORS * SLOT + l;
                    int j = zAt + row * SLOT + l;
                    DoubleVector nRe = fromArray(DOUBLES, z, j);
                    DoubleVector nIm = fromArray(DOUBLES, z, j + LANES);
                    DoubleVector wholeRe = fromArray(DOUBLES, y, g);
                    DoubleVector wholeIm = fromArray(DOUBLES, y, g + LANES);
                    DoubleVector frameRe = fromArray(DOUBLES, y, g + SLOT);
                    DoubleVector frameIm = fromArray(DOUBLES, y, g + SLOT + LANES);
                    DoubleVector oldRe = fromArray(DOUBLES, x, h + SLOT);
                    DoubleVector oldIm = fromArray(DOUBLES, x, h + SLOT + LANES);
                    EXACT.cast(nRe.fma(wholeRe, nIm.mul(wholeIm).neg())).intoArray(x, h + SLOT);
                    EXACT.cast(nRe.fma(wholeIm, nIm.mul(wholeRe))).intoArray(x, h + SLOT + LANES);
                    DoubleVector dRe = nRe.sub(oldRe);
                    DoubleVector dIm = nIm.sub(oldIm);
                    DoubleVector sumRe = EXACT.cast(broadcast(DOUBLES, 0.0));
                    DoubleVector sumIm = sumRe;
                    for (int m = 2 * SLOT; m < PAST * SLOT; m += SLOT) {
                        DoubleVector turnedRe =
                                dRe.fma(frameRe, dIm.mul(frameIm).neg());
                        DoubleVector turnedIm = dRe.fma(frameIm, dIm.mul(frameRe));
                        dRe = EXACT.cast(dRe.sub(fromArray(DOUBLES, x, h + m)));
                        dIm = EXACT.cast(dIm.sub(fromArray(DOUBLES, x, h + m + LANES)));
                        EXACT.cast(turnedRe).intoArray(x, h + m);
                        EXACT.cast(turnedIm).intoArray(x, h + m + LANES);
                        DoubleVector weightRe = fromArray(DOUBLES, y, g + m);
                        DoubleVector weightIm = fromArray(DOUBLES, y, g + m + LANES);
                        sumRe = EXACT.cast(sumRe.add(
                                turnedRe.fma(weightRe, turnedIm.mul(weightIm).neg())));
                        sumIm = EXACT.cast(sumIm.add(turnedRe.fma(weightIm, turnedIm.mul(weightRe))));
                    }
                    DoubleVector lastRe = fromArray(DOUBLES, y, g + PAST * SLOT);
                    DoubleVector lastIm = fromArray(DOUBLES, y, g + PAST * SLOT + LANES);
                    DoubleVector eRe = dRe.fma(lastRe, dIm.mul(lastIm).neg());
                    DoubleVector eIm = dRe.fma(lastIm, dIm.mul(lastRe));
                    squares = EXACT.cast(eRe.fma(eRe, eIm.fma(eIm, squares)));
                    DoubleVector uRe = fromArray(DOUBLES, x, h).add(eRe);
                    DoubleVector uIm = fromArray(DOUBLES, x, h + LANES).add(eIm);
                    DoubleVector vRe = uRe.add(nRe);
                    DoubleVector vIm = uIm.add(nIm);
                    DoubleVector pRe = vRe.fma(wholeRe, vIm.mul(wholeIm).neg()).add(sumRe);
                    DoubleVector pIm = vRe.fma(wholeIm, vIm.mul(wholeRe)).add(sumIm);
                    EXACT.cast(pRe).intoArray(x, h);
                    EXACT.cast(pIm).intoArray(x, h + LANES);
                    EXACT.cast(uRe.fma(broadcast(DOUBLES, a), pRe.mul(1 - a))).intoArray(z, j);
                    EXACT.cast(uIm.fma(broadcast(DOUBLES, a), pIm.mul(1 - a))).intoArray(z, j + LANES);
                }
                EXACT.cast(squares).intoArray(ts.values, ts.at(tile) + l);
            }
        }
    }
}
