package org.cldg.dg.kernel;

import static org.cldg.storage.Layout.LANES;
import static org.cldg.storage.Layout.ORIGIN;
import static org.cldg.storage.Layout.SLOT;

import java.util.function.IntToDoubleFunction;
import org.cldg.storage.Chunk;
import org.cldg.storage.Layout;
import org.cldg.storage.Slots;

/** The mass blocks of a mesh as the kernels read them: mode m of a cell of width h has mass h / (2m + 1). */
public final class Cells {
    final int modes;

    /** 1 / (2m + 1). */
    final double[] mass;

    /** 2m + 1. */
    final double[] inverseMass;

    /** A slot for each row, holding h and then 1 / h. A uniform mesh has one slot for all rows. */
    final Slots sizes;

    final int rowStride;

    /** Tabulates the widths. */
    public Cells(Layout layout, boolean uniform, IntToDoubleFunction widths) {
        modes = layout.modes;
        mass = new double[modes];
        inverseMass = new double[modes];
        for (int m = 0; m < modes; m++) {
            inverseMass[m] = 2 * m + 1;
            mass[m] = 1 / inverseMass[m];
        }
        rowStride = uniform ? 0 : SLOT;
        sizes = uniform ? Slots.overTile(1) : layout.newField(1);
        for (int lane = 0; uniform && lane < LANES; lane++) {
            set(ORIGIN + lane, widths.applyAsDouble(0));
        }
        for (int c = 0; !uniform && c < layout.chunks(); c++) {
            Chunk chunk = layout.chunk(c);
            for (int lane = 0; lane < chunk.lanes(); lane++) {
                for (int row = 0; row < chunk.rows(); row++) {
                    set(sizes.at(chunk.whole()) + row * SLOT + lane, widths.applyAsDouble(chunk.cell(row, lane)));
                }
            }
        }
    }

    private void set(int at, double width) {
        sizes.values[at] = width;
        sizes.values[at + LANES] = 1 / width;
    }
}
