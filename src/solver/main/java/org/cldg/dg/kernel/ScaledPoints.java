package org.cldg.dg.kernel;

import static jdk.incubator.vector.DoubleVector.fromArray;

import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.DoubleVector;
import org.cldg.simd.Dispatcher;
import org.cldg.simd.Kernel;
import org.cldg.simd.VectorLoop;
import org.cldg.storage.Slots;
import org.cldg.storage.Tile;

/** As {@link CubicPoints}, but out of place, for N = g u with a real or complex g. */
public final class ScaledPoints extends Kernel {
    final int modes;
    private final boolean complex;

    public ScaledPoints(Dispatcher dispatcher, int modes, boolean complex) {
        super(dispatcher, complex ? 1 : 0);
        this.modes = modes;
        this.complex = complex;
    }

    public void apply(Tile tile, Slots gRe, Slots gIm, Slots u, Slots n) {
        run(tile, u, n, gRe, gIm, 0);
    }

    @Override
    protected void loop(Tile tile, Slots us, Slots n, Slots gRe, Slots gIm, double a) {
        double[] u = us.values;
        for (int pair = 0; pair < tile.rows() * modes; pair++) {
            for (int l = 0; l < SLOT; l++) {
                int own = us.at(tile) + 2 * pair * SLOT + l;
                int g = pair * SLOT + l % LANES;
                double plus = gRe.values[gRe.at(tile) + g] * (u[own] + u[own + SLOT]);
                double minus = gRe.values[gRe.at(tile) + g + LANES] * (u[own] - u[own + SLOT]);
                if (complex) {
                    int other = own - l + (l ^ LANES);
                    double sign = l < LANES ? -1 : 1;
                    plus = fma(sign * gIm.values[gIm.at(tile) + g], u[other] + u[other + SLOT], plus);
                    minus = fma(sign * gIm.values[gIm.at(tile) + g + LANES], u[other] - u[other + SLOT], minus);
                }
                CubicPoints.fold(plus, minus, n.values, n.at(tile) + 2 * pair * SLOT + l);
            }
        }
    }

    static final class Simd extends VectorLoop {
        private static final boolean COMPLEX = constant(MethodHandles.lookup(), 0) == 1;

        private final int modes;

        Simd(ScaledPoints kernel) {
            modes = kernel.modes;
        }

        @Override
        protected void loop(Tile tile, Slots us, Slots ns, Slots gRe, Slots gIm, double a) {
            if (tile.rows() == 0) {
                return;
            }
            double[] u = us.values;
            double[] n = ns.values;
            for (int l = 0; l < LANES; l += LENGTH) {
                int uAt = us.at(tile) + l;
                int nAt = ns.at(tile) + l;
                int reAt = gRe.at(tile) + l;
                int imAt = gIm.at(tile) + l;
                for (int i = 0, end = tile.rows() * modes * SLOT; i < end; i += SLOT) {
                    DoubleVector evenRe = fromArray(DOUBLES, u, uAt + 2 * i);
                    DoubleVector evenIm = fromArray(DOUBLES, u, uAt + 2 * i + LANES);
                    DoubleVector oddRe = fromArray(DOUBLES, u, uAt + 2 * i + SLOT);
                    DoubleVector oddIm = fromArray(DOUBLES, u, uAt + 2 * i + SLOT + LANES);
                    DoubleVector g = fromArray(DOUBLES, gRe.values, reAt + i);
                    DoubleVector plusRe = evenRe.add(oddRe).mul(g);
                    DoubleVector plusIm = evenIm.add(oddIm).mul(g);
                    g = fromArray(DOUBLES, gRe.values, reAt + i + LANES);
                    DoubleVector minusRe = evenRe.sub(oddRe).mul(g);
                    DoubleVector minusIm = evenIm.sub(oddIm).mul(g);
                    if (COMPLEX) {
                        g = fromArray(DOUBLES, gIm.values, imAt + i);
                        plusRe = g.neg().fma(evenIm.add(oddIm), plusRe);
                        plusIm = g.fma(evenRe.add(oddRe), plusIm);
                        g = fromArray(DOUBLES, gIm.values, imAt + i + LANES);
                        minusRe = g.neg().fma(evenIm.sub(oddIm), minusRe);
                        minusIm = g.fma(evenRe.sub(oddRe), minusIm);
                    }
                    EXACT.cast(plusRe.add(minusRe)).intoArray(n, nAt + 2 * i);
                    EXACT.cast(plusIm.add(minusIm)).intoArray(n, nAt + 2 * i + LANES);
                    EXACT.cast(plusRe.sub(minusRe)).intoArray(n, nAt + 2 * i + SLOT);
                    EXACT.cast(plusIm.sub(minusIm)).intoArray(n, nAt + 2 * i + SLOT + LANES);
                }
            }
        }
    }
}
