package org.cldg.dg.term;

import org.cldg.storage.Chunk;
import org.cldg.storage.Slots;
import org.cldg.storage.Tile;

/**
 * N in u_t = i (N(u, t) − A u): all that couples a cell to nothing but itself. It gets every field, each as one entry of
 * an array. One instance serves one worker.
 */
public interface LocalTerm {
    /** y = N(u, t) on a tile. y does not overlap u. */
    void apply(Tile tile, double time, Slots[] u, Slots[] y);

    /** y = N′(u, t) v, which is linear in v over the reals only. */
    void applyTangent(Tile tile, double time, Slots[] u, Slots[] v, Slots[] y);

    /** Returns about the norm of N′(u, t) on a tile. */
    double tangentNorm(Tile tile, double time, Slots[] u);

    /**
     * Returns a proven bound on the norm of N′ on a chunk at a time, for all fields whose norm there is at most
     * this, or infinity. A finite one lets an iteration leave the chunk alone without evaluating N.
     */
    double tangentBound(Chunk chunk, double time, double norm);

    /** Raises each field's entry to the largest rate at which its multiplier amplifies it on a tile, with t running in the direction of a sign. */
    default void findGains(Tile tile, double time, double sign, Slots[] u, double[] gains) {}

    /** Returns N for all stages of a step from {@code start}, whose slopes are this matrix times the W_j − u. */
    default StageTerm overStages(double[][] slopes, Slots[] start) {
        return new StageTerm.Separate(this);
    }
}
