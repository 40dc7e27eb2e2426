package org.cldg.dg.resolvent;

import org.cldg.dg.kernel.Entries;
import org.cldg.dg.kernel.Inflow;
import org.cldg.dg.kernel.Outflow;
import org.cldg.dg.kernel.Product;
import org.cldg.dg.space.Space;
import org.cldg.simd.Dispatcher;
import org.cldg.storage.Chunk;

/** The {@link CellKind}s of a chunk, with the kernels that apply their blocks. On a line, chunks with the same walls share one. */
final class ChunkKind {
    /** From Legendre coefficients to the basis V, and back. */
    final Product forward;

    final Product back;

    /** From c to (λ · c, ρ · c), and from (p, x) to c. */
    final Outflow outflow;

    final Inflow inflow;

    /** One for all cells, or one for each. */
    private final CellKind[] kinds;

    ChunkKind(Space space, Chunk chunk, int walls) {
        boolean isShared = !space.weight.isRadial();
        kinds = new CellKind[isShared ? 1 : chunk.endCell() - chunk.firstCell()];
        Entries[] blocks = new Entries[4];
        for (int i = 0; i < kinds.length; i++) {
            Eigenbasis basis = CellKind.basis(space, walls, chunk.firstCell() + i);
            kinds[i] = new CellKind(space, walls, basis);
            double[][][] own = {basis.forward(), basis.back(), kinds[i].reading(basis), kinds[i].lifting(basis)};
            for (int b = 0; b < blocks.length; b++) {
                if (i == 0) {
                    blocks[b] =
                            isShared ? Entries.of(own[b]) : Entries.ofCells(chunk.rows(), own[b].length, basis.modes);
                }
                blocks[b].set(i % chunk.rows(), i / chunk.rows(), own[b]);
            }
        }
        Dispatcher dispatcher = space.dispatcher;
        forward = dispatcher.expect(Product.inCells(dispatcher, blocks[0]));
        back = Product.inCells(dispatcher, blocks[1]);
        outflow = dispatcher.expect(new Outflow(dispatcher, blocks[2], !space.hasEqualCells()));
        inflow = dispatcher.expect(new Inflow(dispatcher, blocks[3], !space.hasEqualCells()));
    }

    /** Returns that of a cell, counted from the first of the chunk. */
    CellKind of(int cell) {
        return kinds[kinds.length == 1 ? 0 : cell];
    }
}
