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

/**
 * Runs a first-order recurrence backward along each lane of a chunk, and then another forward: state = F₁ first +
 * F₂ second + M state. Each row of {@code faces} holds the complex numbers first and second. The state that entered a row
 * replaces its first going backward, and its second going forward, after which first += Z · the new state.
 *
 * <p>A row of the table holds F₁, F₂ and M of the backward sweep, those of the forward one, and Z. {@code carry} holds the
 * two states, before and after.
 */
public final class LaneSweep extends Kernel {
    /** Coefficients for each cell. */
    public static final int ENTRIES = 7;

    private final int tableRow;

    /** {@code varies} is that of the tables. */
    public LaneSweep(Dispatcher dispatcher, boolean varies) {
        super(dispatcher, CellTable.rowStride(ENTRIES, varies));
        tableRow = CellTable.rowStride(ENTRIES, varies);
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
                    int entry = ORIGIN + row * tableRow + 3 * forward * SLOT + l;
                    cell(forward, table.values, entry, faces.values, ORIGIN + row * 2 * SLOT + l, carry.values, l);
                }
            }
        }
    }

    private static void cell(int forward, double[] t, int entry, double[] faces, int face, double[] carry, int lane) {
        int state = ORIGIN + forward * SLOT + lane;
        double re = 0;
        double im = 0;
        for (int i = 0; i < 3; i++) {
            double inRe = i < 2 ? faces[face + i * SLOT] : carry[state];
            double inIm = i < 2 ? faces[face + i * SLOT + LANES] : carry[state + LANES];
            re = CellTable.real(t, entry + i * SLOT, inRe, inIm, re);
            im = CellTable.imaginary(t, entry + i * SLOT, inRe, inIm, im);
        }
        faces[face + forward * SLOT] = carry[state];
        faces[face + forward * SLOT + LANES] = carry[state + LANES];
        carry[state] = re;
        carry[state + LANES] = im;
        if (forward == 1) {
            faces[face] = CellTable.real(t, entry + 3 * SLOT, re, im, faces[face]);
            faces[face + LANES] = CellTable.imaginary(t, entry + 3 * SLOT, re, im, faces[face + LANES]);
        }
    }

    /** The state stays in registers. */
    static final class Simd extends VectorLoop {
        private static final int TABLE_ROW = constant(MethodHandles.lookup(), 0);

        Simd(LaneSweep unused) {}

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
                int kept = forward * SLOT;
                DoubleVector stateRe = fromArray(DOUBLES, carry, l + kept);
                DoubleVector stateIm = fromArray(DOUBLES, carry, l + kept + LANES);
                for (int n = 0, row = (1 - forward) * (rows - 1); n < rows; n++, row += 2 * forward - 1) {
                    int face = l + row * 2 * SLOT;
                    int entry = l + row * TABLE_ROW + 3 * kept;
                    DoubleVector firstRe = fromArray(DOUBLES, faces, face);
                    DoubleVector firstIm = fromArray(DOUBLES, faces, face + LANES);
                    DoubleVector secondRe = fromArray(DOUBLES, faces, face + SLOT);
                    DoubleVector secondIm = fromArray(DOUBLES, faces, face + SLOT + LANES);
                    DoubleVector nothing = zero(DOUBLES);
                    DoubleVector tRe = fromArray(DOUBLES, t, entry);
                    DoubleVector tIm = fromArray(DOUBLES, t, entry + LANES);
                    DoubleVector re = tIm.neg().fma(firstIm, tRe.fma(firstRe, nothing));
                    DoubleVector im = tIm.fma(firstRe, tRe.fma(firstIm, nothing));
                    tRe = fromArray(DOUBLES, t, entry + SLOT);
                    tIm = fromArray(DOUBLES, t, entry + SLOT + LANES);
                    re = tIm.neg().fma(secondIm, tRe.fma(secondRe, re));
                    im = tIm.fma(secondRe, tRe.fma(secondIm, im));
                    tRe = fromArray(DOUBLES, t, entry + 2 * SLOT);
                    tIm = fromArray(DOUBLES, t, entry + 2 * SLOT + LANES);
                    re = tIm.neg().fma(stateIm, tRe.fma(stateRe, re));
                    im = tIm.fma(stateRe, tRe.fma(stateIm, im));
                    EXACT.cast(stateRe).intoArray(faces, face + kept);
                    EXACT.cast(stateIm).intoArray(faces, face + kept + LANES);
                    stateRe = re;
                    stateIm = im;
                    if (forward == 1) {
                        tRe = fromArray(DOUBLES, t, entry + 3 * SLOT);
                        tIm = fromArray(DOUBLES, t, entry + 3 * SLOT + LANES);
                        EXACT.cast(tIm.neg().fma(im, tRe.fma(re, firstRe))).intoArray(faces, face);
                        EXACT.cast(tIm.fma(re, tRe.fma(im, firstIm))).intoArray(faces, face + LANES);
                    }
                }
                EXACT.cast(stateRe).intoArray(carry, l + kept);
                EXACT.cast(stateIm).intoArray(carry, l + kept + LANES);
            }
        }
    }
}
