package org.cldg.dg.space;

import org.cldg.dg.kernel.FirstGradient;
import org.cldg.dg.kernel.Jumps;
import org.cldg.storage.Chunk;
import org.cldg.storage.Slots;

/** The LDG gradient v = Du of one chunk. One instance serves one worker. */
public final class Gradient {
    private final Space space;
    private final FaceJumps jumps;
    private final FirstGradient[] kernels;
    private final Slots v;

    public Gradient(Space space) {
        this(space, new Ends());
    }

    public Gradient(Space space, Ends ends) {
        this.space = space;
        jumps = new FaceJumps(space, new Jumps(space.dispatcher, space.cells), ends);
        kernels = new FirstGradient[space.wallCases()];
        for (int walls = 0; walls < kernels.length; walls++) {
            kernels[walls] = new FirstGradient(space.dispatcher, space.cells, space.flux(walls, false));
        }
        v = space.newChunkScratch(space.layout.modes);
    }

    /** Returns the jumps of a field. They last until the next call. */
    public FaceJumps jumps(Slots field, Chunk chunk) {
        jumps.find(field, chunk);
        return jumps;
    }

    /** Returns Du. It lasts until the next call. */
    public Slots of(Slots field, Chunk chunk) {
        kernels[space.walls(chunk)].apply(chunk.whole(), field, jumps(field, chunk).faces, v);
        return v;
    }
}
