package org.cldg.dg.term;

import static org.cldg.storage.Layout.LANES;
import static org.cldg.storage.Layout.SLOT;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.cldg.dg.space.PointSamples;
import org.cldg.dg.space.Space;
import org.cldg.model.RealFunction;
import org.cldg.quadrature.Quadrature;
import org.cldg.storage.Chunk;
import org.cldg.storage.Slots;
import org.cldg.storage.Tile;
import org.jspecify.annotations.Nullable;

/**
 * Functions of x at the quadrature points, each evaluated on a tile when it is first wanted there. All workers share it,
 * which is safe since only one visits a tile at a time.
 */
final class PointTables {
    /** A caller who makes a new function for every call would otherwise fill the heap. */
    private static final int MAX_FUNCTIONS = 64;

    private static final RealFunction POSITION = x -> x;

    private final Space space;
    private final Quadrature rule;

    /** Indexed by the first row of a tile. */
    private final Map<RealFunction, double[][]> tables = new ConcurrentHashMap<>();

    private final @Nullable Slots[] halfWeights;
    private final double[][][] shares;

    PointTables(Space space) {
        this.space = space;
        rule = PointPairs.rule(space.layout.modes);
        halfWeights = new Slots[space.layout.rows()];
        shares = new double[space.layout.rows()][][];
    }

    /** Returns the shares of the nonlinear term and of the source at each point. */
    double[][] shares(Tile tile) {
        if (shares[tile.meshRow()] == null) {
            double[] x = onMesh(tile);
            shares[tile.meshRow()] = new double[][] {
                Arrays.stream(x).map(space.exterior::fade).toArray(),
                Arrays.stream(x)
                        .map(at -> space.exterior.clamp(at) == at ? 1 : 0)
                        .toArray()
            };
        }
        return shares[tile.meshRow()];
    }

    /** Returns half the weight at each point. Folding a pair of points a second time doubles them. */
    Slots halfWeights(Tile tile) {
        Slots known = halfWeights[tile.meshRow()];
        if (known == null) {
            known = Slots.of(
                    Arrays.stream(onMesh(tile)).map(x -> space.weight.at(x) / 2).toArray());
            halfWeights[tile.meshRow()] = known;
        }
        return known;
    }

    double[] positions(Tile tile) {
        return of(POSITION, tile);
    }

    double[] of(RealFunction function, Tile tile) {
        double[][] table = tables.get(function);
        if (table == null) {
            if (tables.size() >= MAX_FUNCTIONS) {
                return sample(function, tile);
            }
            table = tables.computeIfAbsent(function, key -> new double[space.layout.rows()][]);
        }
        if (table[tile.meshRow()] == null) {
            table[tile.meshRow()] = sample(function, tile);
        }
        return table[tile.meshRow()];
    }

    /** Beyond the domain a function keeps its value at the end. */
    private double[] sample(RealFunction function, Tile tile) {
        double[] x = onMesh(tile);
        Arrays.setAll(x, i -> space.exterior.clamp(x[i]));
        double[] values = new double[x.length];
        function.sample(x, values, x.length);
        return values;
    }

    /** A spare lane repeats the last cell, so that no position lies outside the mesh. */
    double[] onMesh(Tile tile) {
        Chunk chunk = space.layout.chunkOf(tile);
        int modes = space.layout.modes;
        double[] x = new double[space.layout.length(tile)];
        for (int i = 0; i < x.length; i++) {
            int cell = chunk.cell(tile.row() + i / (modes * SLOT), Math.min(i % LANES, chunk.lanes() - 1));
            double xi = rule.point(i / SLOT % modes);
            x[i] = PointSamples.position(space.mesh, cell, i % SLOT < LANES ? xi : -xi);
        }
        return x;
    }
}
