package org.cldg.dg.kernel;

import static org.cldg.simd.Loop.fma;
import static org.cldg.storage.Layout.LANES;
import static org.cldg.storage.Layout.ORIGIN;
import static org.cldg.storage.Layout.SLOT;

import org.cldg.storage.Slots;

/** Complex coefficients for each cell of a chunk. A constant table holds one row that serves for all. */
public final class CellTable {
    final Slots slots;
    private final int rowStride;

    /** Makes room for {@code entries} coefficients in each of some rows, or with {@code varies} false in one. */
    public CellTable(int rows, int entries, boolean varies) {
        slots = varies ? Slots.overChunk(rows, entries, 0) : Slots.overTile(entries);
        rowStride = rowStride(entries, varies);
    }

    static int rowStride(int entries, boolean varies) {
        return varies ? entries * SLOT : 0;
    }

    /** Sets one coefficient of one cell. */
    public void set(int row, int lane, int entry, double re, double im) {
        int at = ORIGIN + row * rowStride + entry * SLOT + lane;
        slots.values[at] = re;
        slots.values[at + LANES] = im;
    }

    /** Returns the real part of sum + t · (re + i im). */
    static double real(double[] t, int entry, double re, double im, double sum) {
        return fma(-t[entry + LANES], im, fma(t[entry], re, sum));
    }

    /** Returns the imaginary part of the same. */
    static double imaginary(double[] t, int entry, double re, double im, double sum) {
        return fma(t[entry + LANES], re, fma(t[entry], im, sum));
    }
}
