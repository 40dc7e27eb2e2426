package org.cldg.dg.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;

import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import org.cldg.simd.Dispatcher;
import org.cldg.simd.Kernel;
import org.cldg.simd.VectorLoop;
import org.cldg.storage.Slots;
import org.cldg.storage.Tile;

/**
 * The projection of (strength · |u|² − V + iΓ) u for cells of up to four modes, which fit in the registers: evaluation,
 * {@link CubicPoints} and projection without the stores between them.
 */
public final class CubicCells extends Kernel {
    public static final int MAX_MODES = 4;

    private final int modes;
    private final boolean hasPotential;
    private final boolean absorbs;

    /** For each pair of points, how it takes in four modes and how they take it in. A missing mode has weight 0. */
    final double[] matrix;

    /** The blocks are indexed [point][mode] and [mode][point], over the points ξ ≥ 0. */
    public CubicCells(
            Dispatcher dispatcher,
            double[][] evaluation,
            double[][] projection,
            boolean hasPotential,
            boolean absorbs) {
        super(dispatcher, evaluation.length, hasPotential ? 1 : 0, absorbs ? 1 : 0);
        this.absorbs = absorbs;
        this.hasPotential = hasPotential;
        modes = evaluation.length;
        matrix = new double[2 * MAX_MODES * modes];
        for (int q = 0; q < modes; q++) {
            for (int m = 0; m < modes; m++) {
                matrix[2 * MAX_MODES * q + m] = evaluation[q][m];
                matrix[2 * MAX_MODES * q + MAX_MODES + m] = projection[m][q];
            }
        }
    }

    /** y must not overlap u. */
    public void apply(Tile tile, double strength, Slots potential, Slots absorption, Slots u, Slots y) {
        run(tile, u, y, absorption, potential, strength);
    }

    @Override
    protected void loop(Tile tile, Slots us, Slots ys, Slots absorption, Slots potential, double strength) {
        double[] y = ys.values;
        for (int row = 0; row < tile.rows(); row++) {
            int from = us.at(tile) + row * modes * SLOT;
            int to = ys.at(tile) + row * modes * SLOT;
            Arrays.fill(y, to, to + modes * SLOT, 0);
            for (int q = 0; q < modes; q++) {
                int vAt = potential.at(tile) + (row * modes + q) * SLOT;
                for (int l = 0; l < LANES; l++) {
                    double evenRe = sum(q, 0, us.values, from + l);
                    double evenIm = sum(q, 0, us.values, from + l + LANES);
                    double oddRe = sum(q, 1, us.values, from + l);
                    double oddIm = sum(q, 1, us.values, from + l + LANES);
                    double plusRe = evenRe + oddRe;
                    double plusIm = evenIm + oddIm;
                    double minusRe = evenRe - oddRe;
                    double minusIm = evenIm - oddIm;
                    double plus = fma(plusRe, plusRe, plusIm * plusIm) * strength;
                    double minus = fma(minusRe, minusRe, minusIm * minusIm) * strength;
                    if (hasPotential) {
                        plus -= potential.values[vAt + l];
                        minus -= potential.values[vAt + l + LANES];
                    }
                    if (absorbs) {
                        int g = absorption.at(tile) + (row * modes + q) * SLOT + l;
                        double plusGamma = absorption.values[g];
                        double minusGamma = absorption.values[g + LANES];
                        project(
                                q,
                                fma(-plusGamma, plusIm, plus * plusRe),
                                fma(-minusGamma, minusIm, minus * minusRe),
                                y,
                                to + l);
                        project(
                                q,
                                fma(plusGamma, plusRe, plus * plusIm),
                                fma(minusGamma, minusRe, minus * minusIm),
                                y,
                                to + l + LANES);
                    } else {
                        project(q, plus * plusRe, minus * minusRe, y, to + l);
                        project(q, plus * plusIm, minus * minusIm, y, to + l + LANES);
                    }
                }
            }
        }
    }

    /** P₀ is 1, so the mean needs no product. */
    private double sum(int q, int parity, double[] u, int at) {
        int weights = 2 * MAX_MODES * q + parity;
        double first = parity == 0 ? u[at] : modes > 1 ? matrix[weights] * u[at + SLOT] : 0;
        return modes > parity + 2 ? fma(matrix[weights + 2], u[at + (parity + 2) * SLOT], first) : first;
    }

    private void project(int q, double plus, double minus, double[] y, int at) {
        for (int m = 0; m < modes; m++) {
            double value = m % 2 == 0 ? plus + minus : plus - minus;
            y[at + m * SLOT] = fma(matrix[2 * MAX_MODES * q + MAX_MODES + m], value, y[at + m * SLOT]);
        }
    }

    /** The outputs p, q, r and s stay in registers. */
    static final class Simd extends VectorLoop {
        private static final int MODES = constant(MethodHandles.lookup(), 0);
        private static final boolean HAS_POTENTIAL = constant(MethodHandles.lookup(), 1) == 1;
        private static final boolean ABSORBS = constant(MethodHandles.lookup(), 2) == 1;

        private final double[] entries;

        Simd(CubicCells kernel) {
            entries = kernel.matrix;
        }

        @Override
        protected void loop(Tile tile, Slots us, Slots ys, Slots absorption, Slots potential, double strength) {
            int rows = tile.rows();
            if (rows == 0) {
                return;
            }
            double[] u = us.values;
            double[] y = ys.values;
            double[] matrix = entries;
            DoubleVector lambda = broadcast(DOUBLES, strength);
            for (int l = 0; l < LANES; l += LENGTH) {
                int uAt = us.at(tile) + l;
                int yAt = ys.at(tile) + l;
                int vAt = potential.at(tile) + l;
                int gAt = absorption.at(tile) + l;
                for (int row = 0; row < rows; row++) {
                    int from = uAt + row * MODES * SLOT;
                    DoubleVector nothing = zero(DOUBLES);
                    DoubleVector pRe = nothing;
                    DoubleVector pIm = nothing;
                    DoubleVector qRe = nothing;
                    DoubleVector qIm = nothing;
                    DoubleVector rRe = nothing;
                    DoubleVector rIm = nothing;
                    DoubleVector sRe = nothing;
                    DoubleVector sIm = nothing;
                    for (int m = 0; m < MODES; m++) {
                        DoubleVector evenRe = fromArray(DOUBLES, u, from);
                        DoubleVector evenIm = fromArray(DOUBLES, u, from + LANES);
                        DoubleVector oddRe = nothing;
                        DoubleVector oddIm = nothing;
                        if (MODES > 1) {
                            DoubleVector entry = broadcast(DOUBLES, matrix[8 * m + 1]);
                            oddRe = entry.mul(fromArray(DOUBLES, u, from + SLOT));
                            oddIm = entry.mul(fromArray(DOUBLES, u, from + SLOT + LANES));
                        }
                        if (MODES > 2) {
                            DoubleVector entry = broadcast(DOUBLES, matrix[8 * m + 2]);
                            evenRe = entry.fma(fromArray(DOUBLES, u, from + 2 * SLOT), evenRe);
                            evenIm = entry.fma(fromArray(DOUBLES, u, from + 2 * SLOT + LANES), evenIm);
                        }
                        if (MODES > 3) {
                            DoubleVector entry = broadcast(DOUBLES, matrix[8 * m + 3]);
                            oddRe = entry.fma(fromArray(DOUBLES, u, from + 3 * SLOT), oddRe);
                            oddIm = entry.fma(fromArray(DOUBLES, u, from + 3 * SLOT + LANES), oddIm);
                        }
                        DoubleVector plusRe = evenRe.add(oddRe);
                        DoubleVector plusIm = evenIm.add(oddIm);
                        DoubleVector minusRe = evenRe.sub(oddRe);
                        DoubleVector minusIm = evenIm.sub(oddIm);
                        DoubleVector plus =
                                plusRe.fma(plusRe, plusIm.mul(plusIm)).mul(lambda);
                        DoubleVector minus =
                                minusRe.fma(minusRe, minusIm.mul(minusIm)).mul(lambda);
                        if (HAS_POTENTIAL) {
                            int v = vAt + (row * MODES + m) * SLOT;
                            plus = plus.sub(fromArray(DOUBLES, potential.values, v));
                            minus = minus.sub(fromArray(DOUBLES, potential.values, v + LANES));
                        }
                        if (ABSORBS) {
                            DoubleVector gamma = fromArray(DOUBLES, absorption.values, gAt + (row * MODES + m) * SLOT);
                            DoubleVector turned = gamma.neg().fma(plusIm, plusRe.mul(plus));
                            plusIm = gamma.fma(plusRe, plusIm.mul(plus));
                            plusRe = turned;
                            gamma = fromArray(DOUBLES, absorption.values, gAt + (row * MODES + m) * SLOT + LANES);
                            turned = gamma.neg().fma(minusIm, minusRe.mul(minus));
                            minusIm = gamma.fma(minusRe, minusIm.mul(minus));
                            minusRe = turned;
                        } else {
                            plusRe = plusRe.mul(plus);
                            plusIm = plusIm.mul(plus);
                            minusRe = minusRe.mul(minus);
                            minusIm = minusIm.mul(minus);
                        }
                        evenRe = plusRe.add(minusRe);
                        evenIm = plusIm.add(minusIm);
                        oddRe = plusRe.sub(minusRe);
                        oddIm = plusIm.sub(minusIm);
                        DoubleVector weight = broadcast(DOUBLES, matrix[8 * m + 4]);
                        pRe = weight.fma(evenRe, pRe);
                        pIm = weight.fma(evenIm, pIm);
                        if (MODES > 1) {
                            weight = broadcast(DOUBLES, matrix[8 * m + 5]);
                            qRe = weight.fma(oddRe, qRe);
                            qIm = weight.fma(oddIm, qIm);
                        }
                        if (MODES > 2) {
                            weight = broadcast(DOUBLES, matrix[8 * m + 6]);
                            rRe = weight.fma(evenRe, rRe);
                            rIm = weight.fma(evenIm, rIm);
                        }
                        if (MODES > 3) {
                            weight = broadcast(DOUBLES, matrix[8 * m + 7]);
                            sRe = weight.fma(oddRe, sRe);
                            sIm = weight.fma(oddIm, sIm);
                        }
                    }
                    int to = yAt + row * MODES * SLOT;
                    EXACT.cast(pRe).intoArray(y, to);
                    EXACT.cast(pIm).intoArray(y, to + LANES);
                    if (MODES > 1) {
                        EXACT.cast(qRe).intoArray(y, to + SLOT);
                        EXACT.cast(qIm).intoArray(y, to + SLOT + LANES);
                    }
                    if (MODES > 2) {
                        EXACT.cast(rRe).intoArray(y, to + 2 * SLOT);
                        EXACT.cast(rIm).intoArray(y, to + 2 * SLOT + LANES);
                    }
                    if (MODES > 3) {
                        EXACT.cast(sRe).intoArray(y, to + 3 * SLOT);
                        EXACT.cast(sIm).intoArray(y, to + 3 * SLOT + LANES);
                    }
                }
            }
        }
    }
}
