package org.cldg.resolvent;

import org.cldg.kernel.Sweep;
import org.cldg.kernel.Table;
import org.cldg.space.Space;

/** The resolvent's coefficients for the cells of one chunk, or for all chunks of equal inner cells. */
final class ChunkFactors {
    final CellKind kind;

    /** z d, and then a / h². */
    final Table diagonal;

    final Table sweeps;

    /** The answer p = Z x + y that each lane assumes of its right neighbour. The {@link Chain} makes up the difference. */
    final Block z = new Block();

    ChunkFactors(Space space, CellKind kind, int rows) {
        this.kind = kind;
        int channels = CellKind.channels(space.theta());
        boolean varies = !space.mesh().isUniform();
        diagonal = new Table(rows, space.layout().modes() + 1, varies);
        sweeps = new Table(rows, Sweep.ENTRIES * channels * channels, varies);
    }
}
