package org.cldg.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.cldg.kernel.Layout.LANES;
import static org.cldg.kernel.Layout.ORIGIN;
import static org.cldg.kernel.Layout.SLOT;
import static org.cldg.kernel.Species.DOUBLES;
import static org.cldg.kernel.Species.EXACT;
import static org.cldg.kernel.Species.LENGTH;

import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.DoubleVector;
import org.jspecify.annotations.Nullable;

/**
 * The {@link Form} template of the fused kernels in {@link CellKernels}. Each keeps up to four inputs (a, b, c, d) and
 * four outputs (p, q, r, s) in registers, and loops over the values between them. {@code matrix} holds eight entries for
 * each of those: how it takes in the inputs, and how the outputs take it in. A missing input repeats the last one, with
 * weight 0.
 */
final class VectorCells {
    private static final int MODES = Form.constant(MethodHandles.lookup(), 0);
    private static final int INPUTS = Form.constant(MethodHandles.lookup(), 1);
    private static final int OUTPUTS = Form.constant(MethodHandles.lookup(), 2);
    private static final int TABLE_ROW = Form.constant(MethodHandles.lookup(), 3);
    private static final int EXPANDS = Form.constant(MethodHandles.lookup(), 4);
    private static final int B = Math.min(1, INPUTS - 1) * SLOT;
    private static final int C = Math.min(2, INPUTS - 1) * SLOT;
    private static final int D = Math.min(3, INPUTS - 1) * SLOT;

    private VectorCells() {}

    static void cubic(
            double[] matrix,
            double strength,
            double @Nullable [] potential,
            double[] x,
            int xAt,
            double[] y,
            int yAt,
            int rows) {
        DoubleVector lambda = broadcast(DOUBLES, strength);
        for (int l = 0; l < LANES; l += LENGTH) {
            for (int row = 0; row < rows; row++) {
                int from = xAt + row * MODES * SLOT + l;
                DoubleVector aRe = fromArray(DOUBLES, x, from);
                DoubleVector aIm = fromArray(DOUBLES, x, from + LANES);
                DoubleVector bRe = fromArray(DOUBLES, x, from + B);
                DoubleVector bIm = fromArray(DOUBLES, x, from + B + LANES);
                DoubleVector cRe = fromArray(DOUBLES, x, from + C);
                DoubleVector cIm = fromArray(DOUBLES, x, from + C + LANES);
                DoubleVector dRe = fromArray(DOUBLES, x, from + D);
                DoubleVector dIm = fromArray(DOUBLES, x, from + D + LANES);
                DoubleVector pRe = zero(DOUBLES);
                DoubleVector pIm = pRe;
                DoubleVector qRe = pRe;
                DoubleVector qIm = pRe;
                DoubleVector rRe = pRe;
                DoubleVector rIm = pRe;
                DoubleVector sRe = pRe;
                DoubleVector sIm = pRe;
                for (int m = 0; m < MODES; m++) {
                    DoubleVector first = broadcast(DOUBLES, matrix[8 * m]);
                    DoubleVector second = broadcast(DOUBLES, matrix[8 * m + 2]);
                    DoubleVector evenRe = second.fma(cRe, first.mul(aRe));
                    DoubleVector evenIm = second.fma(cIm, first.mul(aIm));
                    first = broadcast(DOUBLES, matrix[8 * m + 1]);
                    second = broadcast(DOUBLES, matrix[8 * m + 3]);
                    DoubleVector oddRe = second.fma(dRe, first.mul(bRe));
                    DoubleVector oddIm = second.fma(dIm, first.mul(bIm));
                    DoubleVector plusRe = evenRe.add(oddRe);
                    DoubleVector plusIm = evenIm.add(oddIm);
                    DoubleVector minusRe = evenRe.sub(oddRe);
                    DoubleVector minusIm = evenIm.sub(oddIm);
                    DoubleVector plus = plusRe.fma(plusRe, plusIm.mul(plusIm)).mul(lambda);
                    DoubleVector minus =
                            minusRe.fma(minusRe, minusIm.mul(minusIm)).mul(lambda);
                    if (potential != null) {
                        plus = plus.sub(fromArray(DOUBLES, potential, from + m * SLOT));
                        minus = minus.sub(fromArray(DOUBLES, potential, from + m * SLOT + LANES));
                    }
                    plusRe = plusRe.mul(plus);
                    plusIm = plusIm.mul(plus);
                    minusRe = minusRe.mul(minus);
                    minusIm = minusIm.mul(minus);
                    evenRe = plusRe.add(minusRe);
                    evenIm = plusIm.add(minusIm);
                    oddRe = plusRe.sub(minusRe);
                    oddIm = plusIm.sub(minusIm);
                    first = broadcast(DOUBLES, matrix[8 * m + 4]);
                    pRe = first.fma(evenRe, pRe);
                    pIm = first.fma(evenIm, pIm);
                    first = broadcast(DOUBLES, matrix[8 * m + 5]);
                    qRe = first.fma(oddRe, qRe);
                    qIm = first.fma(oddIm, qIm);
                    first = broadcast(DOUBLES, matrix[8 * m + 6]);
                    rRe = first.fma(evenRe, rRe);
                    rIm = first.fma(evenIm, rIm);
                    first = broadcast(DOUBLES, matrix[8 * m + 7]);
                    sRe = first.fma(oddRe, sRe);
                    sIm = first.fma(oddIm, sIm);
                }
                int to = yAt + row * MODES * SLOT + l;
                EXACT.cast(pRe).intoArray(y, to);
                EXACT.cast(pIm).intoArray(y, to + LANES);
                if (OUTPUTS > 1) {
                    EXACT.cast(qRe).intoArray(y, to + SLOT);
                    EXACT.cast(qIm).intoArray(y, to + SLOT + LANES);
                }
                if (OUTPUTS > 2) {
                    EXACT.cast(rRe).intoArray(y, to + 2 * SLOT);
                    EXACT.cast(rIm).intoArray(y, to + 2 * SLOT + LANES);
                }
                if (OUTPUTS > 3) {
                    EXACT.cast(sRe).intoArray(y, to + 3 * SLOT);
                    EXACT.cast(sIm).intoArray(y, to + 3 * SLOT + LANES);
                }
            }
        }
    }

    /** The scaled values between the two products are stored in {@code kept}, or with EXPANDS are added to it. */
    static void scaled(
            double[] matrix,
            double[] table,
            int firstRow,
            double[] x,
            int xAt,
            double[] kept,
            int keptAt,
            double[] y,
            int yAt,
            int rows) {
        for (int l = 0; l < LANES; l += LENGTH) {
            for (int row = 0; row < rows; row++) {
                int from = xAt + row * INPUTS * SLOT + l;
                DoubleVector aRe = fromArray(DOUBLES, x, from);
                DoubleVector aIm = fromArray(DOUBLES, x, from + LANES);
                DoubleVector bRe = fromArray(DOUBLES, x, from + B);
                DoubleVector bIm = fromArray(DOUBLES, x, from + B + LANES);
                DoubleVector cRe = fromArray(DOUBLES, x, from + C);
                DoubleVector cIm = fromArray(DOUBLES, x, from + C + LANES);
                DoubleVector dRe = fromArray(DOUBLES, x, from + D);
                DoubleVector dIm = fromArray(DOUBLES, x, from + D + LANES);
                DoubleVector pRe = zero(DOUBLES);
                DoubleVector pIm = pRe;
                DoubleVector qRe = pRe;
                DoubleVector qIm = pRe;
                DoubleVector rRe = pRe;
                DoubleVector rIm = pRe;
                DoubleVector sRe = pRe;
                DoubleVector sIm = pRe;
                for (int m = 0; m < MODES; m++) {
                    DoubleVector entry = broadcast(DOUBLES, matrix[8 * m]);
                    DoubleVector re = entry.mul(aRe);
                    DoubleVector im = entry.mul(aIm);
                    entry = broadcast(DOUBLES, matrix[8 * m + 1]);
                    re = entry.fma(bRe, re);
                    im = entry.fma(bIm, im);
                    if (INPUTS > 2) {
                        entry = broadcast(DOUBLES, matrix[8 * m + 2]);
                        re = entry.fma(cRe, re);
                        im = entry.fma(cIm, im);
                        entry = broadcast(DOUBLES, matrix[8 * m + 3]);
                        re = entry.fma(dRe, re);
                        im = entry.fma(dIm, im);
                    }
                    int at = keptAt + (row * MODES + m) * SLOT + l;
                    int factor = ORIGIN + (firstRow + row) * TABLE_ROW + m * SLOT + l;
                    DoubleVector tRe = fromArray(DOUBLES, table, factor);
                    DoubleVector tIm = fromArray(DOUBLES, table, factor + LANES);
                    DoubleVector sumRe = EXPANDS == 1 ? tRe.fma(re, fromArray(DOUBLES, kept, at)) : tRe.mul(re);
                    DoubleVector sumIm = EXPANDS == 1 ? tRe.fma(im, fromArray(DOUBLES, kept, at + LANES)) : tRe.mul(im);
                    sumRe = tIm.neg().fma(im, sumRe);
                    sumIm = tIm.fma(re, sumIm);
                    if (EXPANDS == 0) {
                        EXACT.cast(sumRe).intoArray(kept, at);
                        EXACT.cast(sumIm).intoArray(kept, at + LANES);
                    }
                    entry = broadcast(DOUBLES, matrix[8 * m + 4]);
                    pRe = entry.fma(sumRe, pRe);
                    pIm = entry.fma(sumIm, pIm);
                    entry = broadcast(DOUBLES, matrix[8 * m + 5]);
                    qRe = entry.fma(sumRe, qRe);
                    qIm = entry.fma(sumIm, qIm);
                    entry = broadcast(DOUBLES, matrix[8 * m + 6]);
                    rRe = entry.fma(sumRe, rRe);
                    rIm = entry.fma(sumIm, rIm);
                    entry = broadcast(DOUBLES, matrix[8 * m + 7]);
                    sRe = entry.fma(sumRe, sRe);
                    sIm = entry.fma(sumIm, sIm);
                }
                int to = yAt + row * OUTPUTS * SLOT + l;
                EXACT.cast(pRe).intoArray(y, to);
                EXACT.cast(pIm).intoArray(y, to + LANES);
                if (OUTPUTS > 1) {
                    EXACT.cast(qRe).intoArray(y, to + SLOT);
                    EXACT.cast(qIm).intoArray(y, to + SLOT + LANES);
                }
                if (OUTPUTS > 2) {
                    EXACT.cast(rRe).intoArray(y, to + 2 * SLOT);
                    EXACT.cast(rIm).intoArray(y, to + 2 * SLOT + LANES);
                }
                if (OUTPUTS > 3) {
                    EXACT.cast(sRe).intoArray(y, to + 3 * SLOT);
                    EXACT.cast(sIm).intoArray(y, to + 3 * SLOT + LANES);
                }
            }
        }
    }
}
