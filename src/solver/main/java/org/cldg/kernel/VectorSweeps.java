package org.cldg.kernel;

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

/** The {@link Form} template of the kernels in {@link ScalarSweeps}. The state of a recurrence stays in registers. */
final class VectorSweeps {
    private static final int ENTRIES = Form.constant(MethodHandles.lookup(), 0);
    private static final int TABLE_ROW = Form.constant(MethodHandles.lookup(), 1);
    private static final int DIRECTION = Form.constant(MethodHandles.lookup(), 2);
    private static final int CLOSES = Form.constant(MethodHandles.lookup(), 3);

    private VectorSweeps() {}

    static void scale(
            Table table,
            int firstRow,
            int rows,
            double[] x,
            int xAt,
            double @Nullable [] add,
            int addAt,
            double[] y,
            int yAt) {
        double[] t = table.values;
        for (int l = 0; l < LANES; l += LENGTH) {
            for (int row = 0; row < rows; row++) {
                for (int m = 0; m < ENTRIES; m++) {
                    int at = (row * ENTRIES + m) * SLOT + l;
                    int entry = ORIGIN + (firstRow + row) * TABLE_ROW + m * SLOT + l;
                    DoubleVector re = fromArray(DOUBLES, x, xAt + at);
                    DoubleVector im = fromArray(DOUBLES, x, xAt + at + LANES);
                    DoubleVector sumRe = add == null ? zero(DOUBLES) : fromArray(DOUBLES, add, addAt + at);
                    DoubleVector sumIm = add == null ? zero(DOUBLES) : fromArray(DOUBLES, add, addAt + at + LANES);
                    DoubleVector tRe = fromArray(DOUBLES, t, entry);
                    DoubleVector tIm = fromArray(DOUBLES, t, entry + LANES);
                    sumRe = tIm.neg().fma(im, tRe.fma(re, sumRe));
                    sumIm = tIm.fma(re, tRe.fma(im, sumIm));
                    EXACT.cast(sumRe).intoArray(y, yAt + at);
                    EXACT.cast(sumIm).intoArray(y, yAt + at + LANES);
                }
            }
        }
    }

    /** One channel: the coefficients are complex numbers. */
    static void single(Table table, int rows, double[] faces, double[] carry) {
        double[] t = table.values;
        int kept = DIRECTION > 0 ? SLOT : 0;
        int start = DIRECTION > 0 ? 0 : rows - 1;
        for (int l = 0; l < LANES; l += LENGTH) {
            DoubleVector stateRe = fromArray(DOUBLES, carry, ORIGIN + l);
            DoubleVector stateIm = fromArray(DOUBLES, carry, ORIGIN + l + LANES);
            for (int n = 0; n < rows; n++) {
                int row = start + DIRECTION * n;
                int face = ORIGIN + row * 2 * SLOT + l;
                int entry = ORIGIN + row * TABLE_ROW + l;
                DoubleVector firstRe = fromArray(DOUBLES, faces, face);
                DoubleVector firstIm = fromArray(DOUBLES, faces, face + LANES);
                DoubleVector secondRe = fromArray(DOUBLES, faces, face + SLOT);
                DoubleVector secondIm = fromArray(DOUBLES, faces, face + SLOT + LANES);
                DoubleVector sumRe = zero(DOUBLES);
                DoubleVector sumIm = sumRe;
                DoubleVector tRe = fromArray(DOUBLES, t, entry);
                DoubleVector tIm = fromArray(DOUBLES, t, entry + LANES);
                sumRe = tIm.neg().fma(firstIm, tRe.fma(firstRe, sumRe));
                sumIm = tIm.fma(firstRe, tRe.fma(firstIm, sumIm));
                tRe = fromArray(DOUBLES, t, entry + SLOT);
                tIm = fromArray(DOUBLES, t, entry + SLOT + LANES);
                sumRe = tIm.neg().fma(secondIm, tRe.fma(secondRe, sumRe));
                sumIm = tIm.fma(secondRe, tRe.fma(secondIm, sumIm));
                tRe = fromArray(DOUBLES, t, entry + 2 * SLOT);
                tIm = fromArray(DOUBLES, t, entry + 2 * SLOT + LANES);
                sumRe = tIm.neg().fma(stateIm, tRe.fma(stateRe, sumRe));
                sumIm = tIm.fma(stateRe, tRe.fma(stateIm, sumIm));
                EXACT.cast(stateRe).intoArray(faces, face + kept);
                EXACT.cast(stateIm).intoArray(faces, face + kept + LANES);
                stateRe = sumRe;
                stateIm = sumIm;
                if (CLOSES == 1) {
                    tRe = fromArray(DOUBLES, t, entry + 3 * SLOT);
                    tIm = fromArray(DOUBLES, t, entry + 3 * SLOT + LANES);
                    firstRe = tIm.neg().fma(sumIm, tRe.fma(sumRe, firstRe));
                    firstIm = tIm.fma(sumRe, tRe.fma(sumIm, firstIm));
                    EXACT.cast(firstRe).intoArray(faces, face);
                    EXACT.cast(firstIm).intoArray(faces, face + LANES);
                }
            }
            EXACT.cast(stateRe).intoArray(carry, ORIGIN + l);
            EXACT.cast(stateIm).intoArray(carry, ORIGIN + l + LANES);
        }
    }

    /** Two channels, a and b: the coefficients are 2 × 2 blocks. */
    static void pair(Table table, int rows, double[] faces, double[] carry) {
        double[] t = table.values;
        int kept = DIRECTION > 0 ? 2 * SLOT : 0;
        int start = DIRECTION > 0 ? 0 : rows - 1;
        for (int l = 0; l < LANES; l += LENGTH) {
            DoubleVector lastARe = fromArray(DOUBLES, carry, ORIGIN + l);
            DoubleVector lastAIm = fromArray(DOUBLES, carry, ORIGIN + l + LANES);
            DoubleVector lastBRe = fromArray(DOUBLES, carry, ORIGIN + l + SLOT);
            DoubleVector lastBIm = fromArray(DOUBLES, carry, ORIGIN + l + SLOT + LANES);
            for (int n = 0; n < rows; n++) {
                int row = start + DIRECTION * n;
                int face = ORIGIN + row * 4 * SLOT + l;
                int entry = ORIGIN + row * TABLE_ROW + l;
                DoubleVector aRe = zero(DOUBLES);
                DoubleVector aIm = aRe;
                DoubleVector bRe = aRe;
                DoubleVector bIm = aRe;
                for (int i = 0; i < 4; i++) {
                    DoubleVector re = fromArray(DOUBLES, faces, face + i * SLOT);
                    DoubleVector im = fromArray(DOUBLES, faces, face + i * SLOT + LANES);
                    DoubleVector tRe = fromArray(DOUBLES, t, entry + 2 * i * SLOT);
                    DoubleVector tIm = fromArray(DOUBLES, t, entry + 2 * i * SLOT + LANES);
                    aRe = tIm.neg().fma(im, tRe.fma(re, aRe));
                    aIm = tIm.fma(re, tRe.fma(im, aIm));
                    tRe = fromArray(DOUBLES, t, entry + (2 * i + 1) * SLOT);
                    tIm = fromArray(DOUBLES, t, entry + (2 * i + 1) * SLOT + LANES);
                    bRe = tIm.neg().fma(im, tRe.fma(re, bRe));
                    bIm = tIm.fma(re, tRe.fma(im, bIm));
                }
                DoubleVector tRe = fromArray(DOUBLES, t, entry + 8 * SLOT);
                DoubleVector tIm = fromArray(DOUBLES, t, entry + 8 * SLOT + LANES);
                aRe = tIm.neg().fma(lastAIm, tRe.fma(lastARe, aRe));
                aIm = tIm.fma(lastARe, tRe.fma(lastAIm, aIm));
                tRe = fromArray(DOUBLES, t, entry + 9 * SLOT);
                tIm = fromArray(DOUBLES, t, entry + 9 * SLOT + LANES);
                bRe = tIm.neg().fma(lastAIm, tRe.fma(lastARe, bRe));
                bIm = tIm.fma(lastARe, tRe.fma(lastAIm, bIm));
                tRe = fromArray(DOUBLES, t, entry + 10 * SLOT);
                tIm = fromArray(DOUBLES, t, entry + 10 * SLOT + LANES);
                aRe = tIm.neg().fma(lastBIm, tRe.fma(lastBRe, aRe));
                aIm = tIm.fma(lastBRe, tRe.fma(lastBIm, aIm));
                tRe = fromArray(DOUBLES, t, entry + 11 * SLOT);
                tIm = fromArray(DOUBLES, t, entry + 11 * SLOT + LANES);
                bRe = tIm.neg().fma(lastBIm, tRe.fma(lastBRe, bRe));
                bIm = tIm.fma(lastBRe, tRe.fma(lastBIm, bIm));
                EXACT.cast(lastARe).intoArray(faces, face + kept);
                EXACT.cast(lastAIm).intoArray(faces, face + kept + LANES);
                EXACT.cast(lastBRe).intoArray(faces, face + kept + SLOT);
                EXACT.cast(lastBIm).intoArray(faces, face + kept + SLOT + LANES);
                lastARe = aRe;
                lastAIm = aIm;
                lastBRe = bRe;
                lastBIm = bIm;
                for (int i = 0; i < 2 * CLOSES; i++) {
                    DoubleVector loadRe = fromArray(DOUBLES, faces, face + i * SLOT);
                    DoubleVector loadIm = fromArray(DOUBLES, faces, face + i * SLOT + LANES);
                    tRe = fromArray(DOUBLES, t, entry + (12 + i) * SLOT);
                    tIm = fromArray(DOUBLES, t, entry + (12 + i) * SLOT + LANES);
                    loadRe = tIm.neg().fma(aIm, tRe.fma(aRe, loadRe));
                    loadIm = tIm.fma(aRe, tRe.fma(aIm, loadIm));
                    tRe = fromArray(DOUBLES, t, entry + (14 + i) * SLOT);
                    tIm = fromArray(DOUBLES, t, entry + (14 + i) * SLOT + LANES);
                    loadRe = tIm.neg().fma(bIm, tRe.fma(bRe, loadRe));
                    loadIm = tIm.fma(bRe, tRe.fma(bIm, loadIm));
                    EXACT.cast(loadRe).intoArray(faces, face + i * SLOT);
                    EXACT.cast(loadIm).intoArray(faces, face + i * SLOT + LANES);
                }
            }
            EXACT.cast(lastARe).intoArray(carry, ORIGIN + l);
            EXACT.cast(lastAIm).intoArray(carry, ORIGIN + l + LANES);
            EXACT.cast(lastBRe).intoArray(carry, ORIGIN + l + SLOT);
            EXACT.cast(lastBIm).intoArray(carry, ORIGIN + l + SLOT + LANES);
        }
    }
}
