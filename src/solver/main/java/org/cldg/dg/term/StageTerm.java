package org.cldg.dg.term;

import org.cldg.storage.Chunk;
import org.cldg.storage.Slots;
import org.cldg.storage.Tile;

/** N at all stages of a step. Vectors are indexed [stage][field]. One instance serves one worker. */
public interface StageTerm {
    /** y = N(w) on a tile, with each stage at its time. y does not overlap w. */
    void apply(Tile tile, double[] times, Slots[][] w, Slots[][] y);

    /** y = N′(w) v. */
    void applyTangent(Tile tile, double[] times, Slots[][] w, Slots[][] v, Slots[][] y);

    /** As {@link LocalTerm#tangentBound}. */
    double tangentBound(Chunk chunk, double[] times, double norm);

    /** Plain collocation, in which each stage sees only itself. */
    record Separate(LocalTerm term) implements StageTerm {
        @Override
        public void apply(Tile tile, double[] times, Slots[][] w, Slots[][] y) {
            for (int i = 0; i < times.length; i++) {
                term.apply(tile, times[i], w[i], y[i]);
            }
        }

        @Override
        public void applyTangent(Tile tile, double[] times, Slots[][] w, Slots[][] v, Slots[][] y) {
            for (int i = 0; i < times.length; i++) {
                term.applyTangent(tile, times[i], w[i], v[i], y[i]);
            }
        }

        @Override
        public double tangentBound(Chunk chunk, double[] times, double norm) {
            double bound = 0;
            for (double time : times) {
                bound = Math.max(bound, term.tangentBound(chunk, time, norm));
            }
            return bound;
        }
    }
}
