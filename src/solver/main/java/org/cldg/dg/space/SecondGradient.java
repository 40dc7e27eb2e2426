package org.cldg.dg.space;

import org.cldg.dg.kernel.FirstGradient;
import org.cldg.storage.Chunk;
import org.cldg.storage.Slots;

/**
 * M⁻¹ of the second gradient of M Du on one chunk, in separate passes. It serves where the fused kernels do not: on a radial
 * mesh and in a layer. One instance serves one worker.
 */
final class SecondGradient {
    private final Space space;
    private final FaceJumps jumps;
    private final FirstGradient[][] kernels = new FirstGradient[4][2];
    private final Slots first;

    /** What the last call found. */
    final Slots result;

    SecondGradient(Space space, FaceJumps jumps, Slots scratch) {
        this.space = space;
        this.jumps = jumps;
        for (int walls = 0; walls < space.wallCases(); walls++) {
            for (int pass = 0; pass < 2; pass++) {
                kernels[walls][pass] = space.dispatcher.expect(
                        new FirstGradient(space.dispatcher, space.cells, space.flux(walls, pass == 1)));
            }
        }
        first = scratch;
        result = space.newChunkScratch(space.layout.modes);
    }

    void find(Slots field, Chunk chunk) {
        FirstGradient[] own = kernels[space.walls(chunk)];
        jumps.find(field, chunk);
        own[0].apply(chunk.whole(), field, jumps.faces, first);
        jumps.findOfGradient(field, chunk, space.weight.times(chunk.whole(), first, first));
        own[1].apply(chunk.whole(), first, jumps.faces, result);
        space.weight.divide(chunk.whole(), result);
    }
}
