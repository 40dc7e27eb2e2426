package org.cldg.dg.term;

import static org.cldg.storage.Layout.LANES;
import static org.cldg.storage.Slots.NONE;

import java.util.Arrays;
import org.cldg.dg.kernel.Density;
import org.cldg.dg.kernel.Multiplier;
import org.cldg.dg.kernel.ScaledPoints;
import org.cldg.dg.kernel.SourcePoints;
import org.cldg.dg.kernel.Unfold;
import org.cldg.dg.space.Space;
import org.cldg.quadrature.Quadrature;
import org.cldg.simd.Dispatcher;
import org.cldg.storage.Slots;
import org.cldg.storage.Tile;

/**
 * One worker's kernels between the modes of a tile and its quadrature points. Values at the points are real arrays from
 * index 0, as a caller's function expects them; a complex one is two of those.
 */
final class PointWork {
    final Space space;
    final int worker;
    final int modes;
    final Quadrature rule;
    final PointPairs pairs;
    final Density density;
    final Unfold unfold;
    final Slots zeros;
    private final Multiplier mask;
    private final ScaledPoints realProduct;
    private final ScaledPoints complexProduct;
    private final SourcePoints source;
    private final Slots sum;
    private final Slots weighted;

    private final PointTables tables;

    PointWork(Space space, int worker) {
        this(space, worker, new PointTables(space));
    }

    PointWork(Space space, int worker, PointTables tables) {
        this.space = space;
        this.tables = tables;
        this.worker = worker;
        modes = space.layout.modes;
        rule = PointPairs.rule(modes);
        Dispatcher dispatcher = space.dispatcher;
        pairs = new PointPairs(dispatcher, rule.evaluation(modes), rule.projection(modes));
        density = new Density(dispatcher, modes);
        unfold = new Unfold(dispatcher, modes);
        mask = new Multiplier(dispatcher, modes, false);
        realProduct = new ScaledPoints(dispatcher, modes, false);
        complexProduct = new ScaledPoints(dispatcher, modes, true);
        source = new SourcePoints(dispatcher, modes);
        zeros = newValues();
        sum = space.newTileScratch(2);
        weighted = space.weight.isRadial() ? space.newTileScratch(2) : NONE;
        if (space.weight.isRadial()) {
            dispatcher.expect(realProduct);
        }
    }

    /** Says that every step forms products of this kind. */
    void expect(boolean complex, boolean subtracts) {
        Dispatcher dispatcher = space.dispatcher;
        pairs.expect(dispatcher);
        dispatcher.expect(density);
        dispatcher.expect(complex ? complexProduct : realProduct);
        if (subtracts) {
            dispatcher.expect(source);
            dispatcher.expect(unfold);
        }
    }

    Slots newValues() {
        return space.newPointScratch();
    }

    Slots[] newValues(int count) {
        Slots[] all = new Slots[count];
        Arrays.setAll(all, i -> newValues());
        return all;
    }

    int count(Tile tile) {
        return space.layout.length(tile);
    }

    /** Sets values to 0 where a field is. */
    void mask(Tile tile, FieldPoints field, Slots values) {
        mask.apply(tile, field.density(), NONE, values);
    }

    /** Starts the sum that {@link #project} ends, with a real multiple of a field. */
    void multiply(Tile tile, Slots re, FieldPoints field) {
        realProduct.apply(tile, re, NONE, field.pairs(), sum);
    }

    /** The same with a complex multiple. */
    void multiply(Tile tile, Slots re, Slots im, FieldPoints field) {
        complexProduct.apply(tile, re, im, field.pairs(), sum);
    }

    /** Takes values from the sum. Those in spare lanes are lost, since the fields must stay zero there. */
    void subtract(Tile tile, Slots re, Slots im) {
        int lanes = space.layout.chunkOf(tile).lanes();
        for (int i = 0; lanes < LANES && i < count(tile); i += LANES) {
            Arrays.fill(re.values, i + lanes, i + LANES, 0);
            Arrays.fill(im.values, i + lanes, i + LANES, 0);
        }
        source.apply(tile, re, im, sum);
    }

    void project(Tile tile, Slots y) {
        project(tile, sum, y);
    }

    /** Writes the weighted projection of the sums and differences at the pairs of points. */
    void project(Tile tile, Slots folded, Slots y) {
        if (space.weight.isRadial()) {
            realProduct.apply(tile, tables.halfWeights(tile), NONE, folded, weighted);
        }
        pairs.project(tile, space.weight.isRadial() ? weighted : folded, y);
        space.weight.divide(tile, y);
    }

    /** Returns the weight at a point of a tile. */
    double weight(Tile tile, int point) {
        return space.weight.isRadial() ? 2 * tables.halfWeights(tile).values[point] : 1;
    }

    /** out = base + Σ weights · terms. */
    void combine(Tile tile, Slots base, double[] weights, Slots[] terms, Slots out) {
        for (int j = 0; j < weights.length; j++) {
            space.sum(tile, j == 0 ? base : out, weights[j], terms[j], out);
        }
    }

    /** out += factor · x · y. */
    static void addProducts(double factor, double[] x, double[] y, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] += factor * (x[i] * y[i]);
        }
    }
}
