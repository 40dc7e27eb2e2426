package org.cldg.dg.resolvent;

import org.cldg.dg.kernel.CellTable;
import org.cldg.dg.kernel.LaneSweep;
import org.cldg.dg.space.Space;

/** The resolvent's coefficients for the cells of one chunk, or for all chunks of equal inner cells. */
final class ChunkFactors {
    final ChunkKind kind;

    /** z d, and then a / h². */
    final CellTable diagonal;

    final CellTable sweeps;

    /** The answer p = Z x + y that each lane assumes of its right neighbour. The {@link Chain} makes up the difference. */
    final Block z;

    ChunkFactors(Space space, ChunkKind kind, int rows) {
        this.kind = kind;
        int channels = CellKind.channels(space.theta);
        z = new Block(channels);
        boolean varies = !space.hasEqualCells();
        diagonal = new CellTable(rows, space.layout.modes + 1, varies);
        sweeps = new CellTable(rows, LaneSweep.ENTRIES * channels * channels, varies);
    }
}
