package org.cldg.dg.step;

import java.util.Arrays;
import java.util.List;
import org.cldg.dg.kernel.Product;
import org.cldg.dg.space.Space;
import org.cldg.storage.Chunk;
import org.cldg.storage.Slots;
import org.cldg.storage.Tile;

/** Evaluates the collocation polynomial of a step at other times. It allocates nothing. */
final class StepPolynomial {
    private final Space space;
    private final Collocation method;
    private final double[] weights;

    /** Each serves as many times as there are stages, so it shares its compiled form with the step's own products. */
    private final Product[] products;

    private final List<Slots[]> offsets;
    private final List<Slots[]> sums;
    private final Space.Visit visit = (chunk, worker) -> write(chunk, worker, this.base, this.values, this.result);
    private boolean addsBase = true;
    private Slots[] base = {};
    private Slots[][] values = {};
    private Slots[][] result = {};

    /** Prepares for up to {@code times} times at once. It borrows two sets of tiles that are idle between the visits of a system. */
    StepPolynomial(StageSystem system, int times) {
        space = system.space;
        method = system.method;
        weights = new double[method.stages];
        products = new Product[(times - 1) / method.stages + 1];
        Arrays.setAll(
                products,
                i -> space.dispatcher.expect(StageTiles.mixing(space, new double[method.stages][method.stages])));
        offsets = system.offsets;
        sums = space.perWorker(system.preconditioner::spare);
    }

    /** Sets one of the times, and the time of the value that completes the stage values, both as shares of the step. */
    void setTime(int index, double baseTime, double time) {
        method.interpolate(baseTime, time, weights);
        products[index / method.stages].setRow(index % method.stages, weights);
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
        method.topWeights(weights);
        products[0].setRow(0, weights);
        addsBase = false;
        write(atStart, stages, out);
        addsBase = true;
    }

    /** As {@link #write(Slots[], Slots[][], Slots[][])} on one chunk. The last entry of {@code out} may be the base. */
    void write(Chunk chunk, int worker, Slots[] atBase, Slots[][] stages, Slots[][] out) {
        Slots[] offset = offsets.get(worker);
        Slots[] sum = sums.get(worker);
        for (Tile tile : chunk.tiles()) {
            for (int field = 0; field < atBase.length; field++) {
                for (int j = 0; j < method.stages; j++) {
                    space.sum(tile, stages[j][field], -1, atBase[field], offset[j]);
                }
                for (int i = 0; i < out.length; i++) {
                    if (i % method.stages == 0) {
                        products[i / method.stages].apply(tile, offset[0], sum[0]);
                    }
                    if (addsBase) {
                        space.sum(tile, atBase[field], 1, sum[i % method.stages], out[i][field]);
                    } else {
                        space.layout.copy(tile, sum[i % method.stages], out[i][field]);
                    }
                }
            }
        }
    }
}
