package org.cldg.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.cldg.kernel.Layout.LANES;
import static org.cldg.kernel.Layout.SLOT;
import static org.cldg.kernel.Platform.fma;
import static org.cldg.kernel.Species.DOUBLES;
import static org.cldg.kernel.Species.EXACT;
import static org.cldg.kernel.Species.LENGTH;

import jdk.incubator.vector.DoubleVector;

/** As {@link CubicPoints}, for the derivative of N = g u at u along v: g v + 2 slope Re(conj(u) v) u replaces v. */
public final class TangentPoints extends Kernel {
    final int modes;

    public TangentPoints(Dispatcher dispatcher, int modes) {
        super(dispatcher);
        this.modes = modes;
    }

    public void apply(Tile tile, Slots g, Slots slope, Slots u, Slots v) {
        run(tile, u, v, g, slope, 0);
    }

    @Override
    void loop(Tile tile, Slots us, Slots vs, Slots g, Slots slope, double a) {
        double[] u = us.values;
        double[] v = vs.values;
        for (int pair = 0; pair < tile.rows() * modes; pair++) {
            for (int l = 0; l < LANES; l++) {
                int uAt = us.at(tile) + 2 * pair * SLOT + l;
                int vAt = vs.at(tile) + 2 * pair * SLOT + l;
                int gAt = g.at(tile) + pair * SLOT + l;
                int slopeAt = slope.at(tile) + pair * SLOT + l;
                double uRe = u[uAt] + u[uAt + SLOT];
                double uIm = u[uAt + LANES] + u[uAt + SLOT + LANES];
                double vRe = v[vAt] + v[vAt + SLOT];
                double vIm = v[vAt + LANES] + v[vAt + SLOT + LANES];
                double change = fma(uRe, vRe, uIm * vIm) * 2 * slope.values[slopeAt];
                double plusRe = fma(change, uRe, g.values[gAt] * vRe);
                double plusIm = fma(change, uIm, g.values[gAt] * vIm);
                uRe = u[uAt] - u[uAt + SLOT];
                uIm = u[uAt + LANES] - u[uAt + SLOT + LANES];
                vRe = v[vAt] - v[vAt + SLOT];
                vIm = v[vAt + LANES] - v[vAt + SLOT + LANES];
                change = fma(uRe, vRe, uIm * vIm) * 2 * slope.values[slopeAt + LANES];
                CubicPoints.fold(plusRe, fma(change, uRe, g.values[gAt + LANES] * vRe), v, vAt);
                CubicPoints.fold(plusIm, fma(change, uIm, g.values[gAt + LANES] * vIm), v, vAt + LANES);
            }
        }
    }

    static final class Simd extends Loop {
        private final int modes;

        Simd(TangentPoints kernel) {
            modes = kernel.modes;
        }

        @Override
        void loop(Tile tile, Slots us, Slots vs, Slots gains, Slots slopes, double a) {
            if (tile.rows() == 0) {
                return;
            }
            double[] u = us.values;
            double[] v = vs.values;
            double[] g = gains.values;
            double[] slope = slopes.values;
            DoubleVector two = broadcast(DOUBLES, 2.0);
            for (int l = 0; l < LANES; l += LENGTH) {
                int uAt = us.at(tile) + l;
                int vAt = vs.at(tile) + l;
                int gAt = gains.at(tile) + l;
                int slopeAt = slopes.at(tile) + l;
                for (int i = 0, end = tile.rows() * modes * SLOT; i < end; i += SLOT) {
                    DoubleVector uEvenRe = fromArray(DOUBLES, u, uAt + 2 * i);
                    DoubleVector uEvenIm = fromArray(DOUBLES, u, uAt + 2 * i + LANES);
                    DoubleVector uOddRe = fromArray(DOUBLES, u, uAt + 2 * i + SLOT);
                    DoubleVector uOddIm = fromArray(DOUBLES, u, uAt + 2 * i + SLOT + LANES);
                    DoubleVector evenRe = fromArray(DOUBLES, v, vAt + 2 * i);
                    DoubleVector evenIm = fromArray(DOUBLES, v, vAt + 2 * i + LANES);
                    DoubleVector oddRe = fromArray(DOUBLES, v, vAt + 2 * i + SLOT);
                    DoubleVector oddIm = fromArray(DOUBLES, v, vAt + 2 * i + SLOT + LANES);

                    DoubleVector uRe = uEvenRe.add(uOddRe);
                    DoubleVector uIm = uEvenIm.add(uOddIm);
                    DoubleVector vRe = evenRe.add(oddRe);
                    DoubleVector vIm = evenIm.add(oddIm);
                    DoubleVector change =
                            uRe.fma(vRe, uIm.mul(vIm)).mul(two).mul(fromArray(DOUBLES, slope, slopeAt + i));
                    DoubleVector gain = fromArray(DOUBLES, g, gAt + i);
                    DoubleVector plusRe = change.fma(uRe, gain.mul(vRe));
                    DoubleVector plusIm = change.fma(uIm, gain.mul(vIm));

                    uRe = uEvenRe.sub(uOddRe);
                    uIm = uEvenIm.sub(uOddIm);
                    vRe = evenRe.sub(oddRe);
                    vIm = evenIm.sub(oddIm);
                    change = uRe.fma(vRe, uIm.mul(vIm)).mul(two).mul(fromArray(DOUBLES, slope, slopeAt + i + LANES));
                    gain = fromArray(DOUBLES, g, gAt + i + LANES);
                    DoubleVector minusRe = change.fma(uRe, gain.mul(vRe));
                    DoubleVector minusIm = change.fma(uIm, gain.mul(vIm));

                    EXACT.cast(plusRe.add(minusRe)).intoArray(v, vAt + 2 * i);
                    EXACT.cast(plusIm.add(minusIm)).intoArray(v, vAt + 2 * i + LANES);
                    EXACT.cast(plusRe.sub(minusRe)).intoArray(v, vAt + 2 * i + SLOT);
                    EXACT.cast(plusIm.sub(minusIm)).intoArray(v, vAt + 2 * i + SLOT + LANES);
                }
            }
        }
    }
}
