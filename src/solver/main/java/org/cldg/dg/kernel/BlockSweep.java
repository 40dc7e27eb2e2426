package org.cldg.dg.kernel;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;

import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.DoubleVector;
import org.cldg.simd.Dispatcher;
import org.cldg.simd.Kernel;
import org.cldg.simd.VectorLoop;
import org.cldg.storage.Chunk;
import org.cldg.storage.Slots;
import org.cldg.storage.Tile;

/** A {@link LaneSweep} with two channels, a and b: each value is a pair, and each coefficient a 2 × 2 block, column by column. */
public final class BlockSweep extends Kernel {
    private static final int BLOCK = 4 * SLOT;

    private final int tableRow;

    /** {@code varies} is that of the tables. */
    public BlockSweep(Dispatcher dispatcher, boolean varies) {
        super(dispatcher, CellTable.rowStride(4 * LaneSweep.ENTRIES, varies));
        tableRow = CellTable.rowStride(4 * LaneSweep.ENTRIES, varies);
    }

    public void apply(Chunk chunk, CellTable table, Slots faces, Slots carry) {
        run(chunk.whole(), faces, carry, NONE, table.slots, 0);
    }

    @Override
    protected void loop(Tile tile, Slots faces, Slots carry, Slots z, Slots table, double a) {
        for (int forward = 0; forward < 2; forward++) {
            for (int n = 0; n < tile.rows(); n++) {
                int row = forward == 1 ? n : tile.rows() - 1 - n;
                for (int l = 0; l < LANES; l++) {
                    int entry = ORIGIN + row * tableRow + 3 * forward * BLOCK + l;
                    cell(forward, table.values, entry, faces.values, ORIGIN + row * 4 * SLOT + l, carry.values, l);
                }
            }
        }
    }

    private static void cell(int forward, double[] t, int entry, double[] faces, int face, double[] carry, int lane) {
        int kept = 2 * forward * SLOT;
        int state = ORIGIN + kept + lane;
        double aRe = 0;
        double aIm = 0;
        double bRe = 0;
        double bIm = 0;
        for (int i = 0; i < 6; i++) {
            double re = i < 4 ? faces[face + i * SLOT] : carry[state + (i - 4) * SLOT];
            double im = i < 4 ? faces[face + i * SLOT + LANES] : carry[state + (i - 4) * SLOT + LANES];
            aRe = CellTable.real(t, entry + 2 * i * SLOT, re, im, aRe);
            aIm = CellTable.imaginary(t, entry + 2 * i * SLOT, re, im, aIm);
            bRe = CellTable.real(t, entry + (2 * i + 1) * SLOT, re, im, bRe);
            bIm = CellTable.imaginary(t, entry + (2 * i + 1) * SLOT, re, im, bIm);
        }
        for (int i = 0; i < 2; i++) {
            faces[face + kept + i * SLOT] = carry[state + i * SLOT];
            faces[face + kept + i * SLOT + LANES] = carry[state + i * SLOT + LANES];
            carry[state + i * SLOT] = i == 0 ? aRe : bRe;
            carry[state + i * SLOT + LANES] = i == 0 ? aIm : bIm;
        }
        for (int i = 0; i < 4 * forward; i++) {
            int first = face + i % 2 * SLOT;
            double re = i < 2 ? aRe : bRe;
            double im = i < 2 ? aIm : bIm;
            faces[first] = CellTable.real(t, entry + (12 + i) * SLOT, re, im, faces[first]);
            faces[first + LANES] = CellTable.imaginary(t, entry + (12 + i) * SLOT, re, im, faces[first + LANES]);
        }
    }

    static final class Simd extends VectorLoop {
        private static final int TABLE_ROW = constant(MethodHandles.lookup(), 0);

        Simd(BlockSweep unused) {}

        @Override
        protected void loop(Tile tile, Slots xs, Slots states, Slots z, Slots table, double a) {
            int rows = tile.rows();
            if (rows == 0) {
                return;
            }
            double[] faces = xs.values;
            double[] carry = states.values;
            double[] t = table.values;
            for (int turn = 0; turn < 2 * LANES; turn += LENGTH) {
                int forward = turn / LANES;
                int l = ORIGIN + turn % LANES;
                int kept = 2 * forward * SLOT;
                DoubleVector lastARe = fromArray(DOUBLES, carry, l + kept);
                DoubleVector lastAIm = fromArray(DOUBLES, carry, l + kept + LANES);
                DoubleVector lastBRe = fromArray(DOUBLES, carry, l + kept + SLOT);
                DoubleVector lastBIm = fromArray(DOUBLES, carry, l + kept + SLOT + LANES);
                for (int n = 0, row = (1 - forward) * (rows - 1); n < rows; n++, row += 2 * forward - 1) {
                    int face = l + row * 4 * SLOT;
                    int entry = l + row * TABLE_ROW + 6 * kept;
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
                    for (int i = 0; forward == 1 && i < 2; i++) {
                        DoubleVector firstRe = fromArray(DOUBLES, faces, face + i * SLOT);
                        DoubleVector firstIm = fromArray(DOUBLES, faces, face + i * SLOT + LANES);
                        tRe = fromArray(DOUBLES, t, entry + (12 + i) * SLOT);
                        tIm = fromArray(DOUBLES, t, entry + (12 + i) * SLOT + LANES);
                        firstRe = tIm.neg().fma(aIm, tRe.fma(aRe, firstRe));
                        firstIm = tIm.fma(aRe, tRe.fma(aIm, firstIm));
                        tRe = fromArray(DOUBLES, t, entry + (14 + i) * SLOT);
                        tIm = fromArray(DOUBLES, t, entry + (14 + i) * SLOT + LANES);
                        firstRe = tIm.neg().fma(bIm, tRe.fma(bRe, firstRe));
                        firstIm = tIm.fma(bRe, tRe.fma(bIm, firstIm));
                        EXACT.cast(firstRe).intoArray(faces, face + i * SLOT);
                        EXACT.cast(firstIm).intoArray(faces, face + i * SLOT + LANES);
                    }
                }
                EXACT.cast(lastARe).intoArray(carry, l + kept);
                EXACT.cast(lastAIm).intoArray(carry, l + kept + LANES);
                EXACT.cast(lastBRe).intoArray(carry, l + kept + SLOT);
                EXACT.cast(lastBIm).intoArray(carry, l + kept + SLOT + LANES);
            }
        }
    }
}
