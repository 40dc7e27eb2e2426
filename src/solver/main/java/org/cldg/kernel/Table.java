package org.cldg.kernel;

import static org.cldg.kernel.Layout.LANES;
import static org.cldg.kernel.Layout.ORIGIN;
import static org.cldg.kernel.Layout.SLOT;

/** Complex coefficients for each cell of a chunk. A constant table holds one row that serves for all. */
public final class Table {
    final double[] values;
    final int entries;
    final int rowStride;

    /** The table's form as a diagonal, or its forms in a sweep. */
    final Form scale;

    final Form scaleAndAdd;
    final Form backward;
    final Form forward;
    final Form closing;

    /** Makes room for {@code entries} coefficients a cell. With one row the table is constant. */
    public Table(int rows, int entries) {
        this.entries = entries;
        values = Layout.newSlots(rows * entries);
        rowStride = rows == 1 ? 0 : entries * SLOT;
        String sweep = entries <= 4 ? "single" : "pair";
        scale = Form.of("VectorSweeps", "scale", entries, rowStride);
        // The same code, but each form sees only one side of the test for a missing term.
        scaleAndAdd = Form.of("VectorSweeps", "scale", entries, rowStride, 1);
        backward = Form.of("VectorSweeps", sweep, entries, rowStride, -1, 0);
        forward = Form.of("VectorSweeps", sweep, entries, rowStride, 1, 0);
        closing = Form.of("VectorSweeps", sweep, entries, rowStride, 1, 1);
    }

    /** Sets one coefficient of one cell. */
    public void set(int row, int lane, int entry, double re, double im) {
        int at = at(row) + entry * SLOT + lane;
        values[at] = re;
        values[at + LANES] = im;
    }

    int at(int row) {
        return ORIGIN + row * rowStride;
    }
}
