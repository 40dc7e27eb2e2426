package org.cldg.dg.step;

import java.util.List;
import org.cldg.dg.space.Space;
import org.cldg.storage.Chunk;
import org.cldg.storage.Slots;
import org.cldg.storage.Tile;

/** Evaluates the collocation polynomial of a step at other times. It allocates nothing. */
final class StepPolynomial {
    private final Space space;
    private final Collocation method;
    private final double[][] weights;
    private final List<Slots[]> scratch;
    private final Slots zeros;
    private final Space.Visit visit = (chunk, worker) -> write(chunk, worker, this.base, this.values, this.result);
    private boolean addsBase = true;
    private Slots[] base = {};
    private Slots[][] values = {};
    private Slots[][] result = {};

    /** Prepares for up to {@code times} times at once. */
    StepPolynomial(Space space, Collocation method, int times) {
        this.space = space;
        this.method = method;
        weights = new double[times][method.stages];
        scratch = space.perWorker(worker -> StageTiles.of(space, method.stages + 1));
        zeros = space.newTileScratch(1);
    }

    /** Sets one of the times, and the time of the value that completes the stage values, both as shares of the step. */
    void setTime(int index, double baseTime, double time) {
        method.interpolate(baseTime, time, weights[index]);
    }

    /** Writes the polynomial at as many of the times as {@code out} has entries, each with all fields. */
    void write(Slots[] atBase, Slots[][] stages, Slots[][] out) {
        base = atBase;
        values = stages;
        result = out;
        space.forEachChunk(visit);
    }

    /** Writes the coefficient of the highest power of the step's own time, for a base at its start. */
    void writeTopCoefficient(Slots[] atStart, Slots[][] stages, Slots[][] out) {
        method.topWeights(weights[0]);
        addsBase = false;
        write(atStart, stages, out);
        addsBase = true;
    }

    /** As {@link #write(Slots[], Slots[][], Slots[][])} on one chunk. The last entry of {@code out} may be the base. */
    void write(Chunk chunk, int worker, Slots[] atBase, Slots[][] stages, Slots[][] out) {
        Slots[] offsets = scratch.get(worker);
        Slots sum = offsets[method.stages];
        for (Tile tile : chunk.tiles()) {
            for (int field = 0; field < atBase.length; field++) {
                for (int j = 0; j < method.stages; j++) {
                    space.sum(tile, stages[j][field], -1, atBase[field], offsets[j]);
                }
                for (int i = 0; i < out.length; i++) {
                    for (int j = 0; j < method.stages; j++) {
                        space.sum(tile, j == 0 ? zeros : sum, weights[i][j], offsets[j], sum);
                    }
                    space.sum(tile, addsBase ? atBase[field] : zeros, 1, sum, out[i][field]);
                }
            }
        }
    }
}
