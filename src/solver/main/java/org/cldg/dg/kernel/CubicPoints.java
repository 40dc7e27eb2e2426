package org.cldg.dg.kernel;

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
 * N = (strength · |u|² − V + iΓ) u at the quadrature points, in place.
 *
 * <p>The points come in pairs ±ξ, with two slots for each pair: the sums of the even and of the odd modes, so that
 * u = even ± odd. They become N₊ + N₋ and N₊ − N₋. A slot of real values, such as V, holds +ξ and then −ξ.
 */
public final class CubicPoints extends Kernel {
    final int modes;
    private final boolean hasPotential;
    private final boolean absorbs;

    public CubicPoints(Dispatcher dispatcher, int modes, boolean hasPotential, boolean absorbs) {
        super(dispatcher, hasPotential ? 1 : 0, absorbs ? 1 : 0);
        this.absorbs = absorbs;
        this.modes = modes;
        this.hasPotential = hasPotential;
    }

    public void apply(Tile tile, double strength, Slots potential, Slots absorption, Slots points) {
        run(tile, NONE, points, absorption, potential, strength);
    }

    @Override
    protected void loop(Tile tile, Slots x, Slots points, Slots absorption, Slots potential, double strength) {
        double[] p = points.values;
        for (int pair = 0; pair < tile.rows() * modes; pair++) {
            int at = points.at(tile) + 2 * pair * SLOT;
            int vAt = potential.at(tile) + pair * SLOT;
            for (int l = 0; l < LANES; l++) {
                int re = at + l;
                int im = re + LANES;
                double plusRe = p[re] + p[re + SLOT];
                double plusIm = p[im] + p[im + SLOT];
                double minusRe = p[re] - p[re + SLOT];
                double minusIm = p[im] - p[im + SLOT];
                double plus = fma(plusRe, plusRe, plusIm * plusIm) * strength;
                double minus = fma(minusRe, minusRe, minusIm * minusIm) * strength;
                if (hasPotential) {
                    plus -= potential.values[vAt + l];
                    minus -= potential.values[vAt + l + LANES];
                }
                if (absorbs) {
                    double plusGamma = absorption.values[absorption.at(tile) + pair * SLOT + l];
                    double minusGamma = absorption.values[absorption.at(tile) + pair * SLOT + l + LANES];
                    fold(fma(-plusGamma, plusIm, plus * plusRe), fma(-minusGamma, minusIm, minus * minusRe), p, re);
                    fold(fma(plusGamma, plusRe, plus * plusIm), fma(minusGamma, minusRe, minus * minusIm), p, im);
                } else {
                    fold(plus * plusRe, minus * minusRe, p, re);
                    fold(plus * plusIm, minus * minusIm, p, im);
                }
            }
        }
    }

    /** Writes the sum and the difference of the values at a pair of points. */
    static void fold(double plus, double minus, double[] points, int even) {
        points[even] = plus + minus;
        points[even + SLOT] = plus - minus;
    }

    static final class Simd extends VectorLoop {
        private static final boolean HAS_POTENTIAL = constant(MethodHandles.lookup(), 0) == 1;
        private static final boolean ABSORBS = constant(MethodHandles.lookup(), 1) == 1;

        private final int modes;

        Simd(CubicPoints kernel) {
            modes = kernel.modes;
        }

        @Override
        protected void loop(Tile tile, Slots x, Slots points, Slots absorption, Slots potential, double strength) {
            if (tile.rows() == 0) {
                return;
            }
            double[] p = points.values;
            DoubleVector lambda = broadcast(DOUBLES, strength);
            for (int l = 0; l < LANES; l += LENGTH) {
                int pAt = points.at(tile) + l;
                int vAt = potential.at(tile) + l;
                int gAt = absorption.at(tile) + l;
                for (int pair = 0, pairs = tile.rows() * modes; pair < pairs; pair++) {
                    int at = pAt + pair * 2 * SLOT;
                    DoubleVector evenRe = fromArray(DOUBLES, p, at);
                    DoubleVector evenIm = fromArray(DOUBLES, p, at + LANES);
                    DoubleVector oddRe = fromArray(DOUBLES, p, at + SLOT);
                    DoubleVector oddIm = fromArray(DOUBLES, p, at + SLOT + LANES);
                    DoubleVector plusRe = evenRe.add(oddRe);
                    DoubleVector plusIm = evenIm.add(oddIm);
                    DoubleVector minusRe = evenRe.sub(oddRe);
                    DoubleVector minusIm = evenIm.sub(oddIm);
                    DoubleVector plus = plusRe.fma(plusRe, plusIm.mul(plusIm)).mul(lambda);
                    DoubleVector minus =
                            minusRe.fma(minusRe, minusIm.mul(minusIm)).mul(lambda);
                    if (HAS_POTENTIAL) {
                        plus = plus.sub(fromArray(DOUBLES, potential.values, vAt + pair * SLOT));
                        minus = minus.sub(fromArray(DOUBLES, potential.values, vAt + pair * SLOT + LANES));
                    }
                    if (ABSORBS) {
                        DoubleVector gamma = fromArray(DOUBLES, absorption.values, gAt + pair * SLOT);
                        DoubleVector turned = gamma.neg().fma(plusIm, plusRe.mul(plus));
                        plusIm = gamma.fma(plusRe, plusIm.mul(plus));
                        plusRe = turned;
                        gamma = fromArray(DOUBLES, absorption.values, gAt + pair * SLOT + LANES);
                        turned = gamma.neg().fma(minusIm, minusRe.mul(minus));
                        minusIm = gamma.fma(minusRe, minusIm.mul(minus));
                        minusRe = turned;
                    } else {
                        plusRe = plusRe.mul(plus);
                        plusIm = plusIm.mul(plus);
                        minusRe = minusRe.mul(minus);
                        minusIm = minusIm.mul(minus);
                    }
                    EXACT.cast(plusRe.add(minusRe)).intoArray(p, at);
                    EXACT.cast(plusIm.add(minusIm)).intoArray(p, at + LANES);
                    EXACT.cast(plusRe.sub(minusRe)).intoArray(p, at + SLOT);
                    EXACT.cast(plusIm.sub(minusIm)).intoArray(p, at + SLOT + LANES);
                }
            }
        }
    }
}
