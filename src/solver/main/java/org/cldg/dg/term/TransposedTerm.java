package org.cldg.dg.term;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.cldg.adjoint.PointArrays;
import org.cldg.adjoint.Products;
import org.cldg.adjoint.TermSlopes;
import org.cldg.model.Equation;
import org.cldg.model.Sensitivity;
import org.cldg.storage.Chunk;
import org.cldg.storage.Slots;
import org.cldg.storage.Tile;
import org.jspecify.annotations.Nullable;

/**
 * N′(W)ᵀ at the stages of one step, as a real matrix at each quadrature point. Its stages run backwards, as those of an adjoint do. One
 * instance serves one worker, and all share the matrices.
 */
final class TransposedTerm implements LocalTerm, StageTerm {
    private static final double[] ONES =
            DoubleStream.generate(() -> 1).limit(PointArrays.BLOCK).toArray();

    private final NonlinearTerm forward;
    private final PointWork work;
    private final int parts;
    final TermSlopes[] slopes;
    private final PointArrays byFields = new PointArrays();
    private final Slots[] sums;

    /** Indexed by the first row of a tile, the stage, and parts × row + column. An entry that is null is 0. */
    private final double[][][] @Nullable [] matrices;

    TransposedTerm(NonlinearTerm forward, Sensitivity sensitivity, double[][][] @Nullable [] matrices) {
        this.forward = forward;
        this.matrices = matrices;
        work = forward.work;
        List<Equation> equations = forward.equations;
        parts = 2 * equations.size();
        slopes = new TermSlopes[equations.size()];
        Arrays.setAll(slopes, k -> new TermSlopes(equations.get(k), k, sensitivity));
        sums = work.newValues(2);
        work.expect(false, true);
    }

    /** Finds the matrices of a tile from the values of one stage. */
    void freeze(Tile tile, int stage, double time, Slots[] values) {
        TilePoints at = forward.at;
        at.load(tile, time, values);
        double[] @Nullable [] matrix = matrices[tile.meshRow()][stage];
        double[] zeros = work.zeros.values;
        for (int k = 0; k < slopes.length; k++) {
            double[][] multiplier = forward.terms[k].multiplierAt(at);
            for (int column = 2 * k; column < 2 * k + 2; column++) {
                slopes[k].pullFields(
                        at,
                        column % 2 == 0 ? ONES : zeros,
                        column % 2 == 0 ? zeros : ONES,
                        multiplier,
                        byFields.clear(at.count()));
                for (int row = 0; row < parts; row++) {
                    double[] entry = matrix[parts * row + column];
                    if (entry != null || byFields.has(row / 2)) {
                        entry = entry != null ? entry : new double[at.count()];
                        System.arraycopy(
                                row % 2 == 0 ? byFields.re(row / 2) : byFields.im(row / 2), 0, entry, 0, entry.length);
                        matrix[parts * row + column] = entry;
                    }
                }
            }
        }
    }

    private void apply(Tile tile, int stage, Slots[] v, Slots[] y) {
        TilePoints at = forward.direction;
        at.load(tile, 0, v);
        double[] @Nullable [] matrix = matrices[tile.meshRow()][stage];
        for (int field = 0; field < y.length; field++) {
            for (int part = 0; part < 2; part++) {
                int row = parts * (2 * field + part);
                Products.combine(
                        -1,
                        Objects.requireNonNull(matrix[row + 2 * field]),
                        at.re(field),
                        -1,
                        Objects.requireNonNull(matrix[row + 2 * field + 1]),
                        at.im(field),
                        sums[part].values,
                        at.count());
                for (int column = 0; column < parts; column++) {
                    double[] entry = matrix[row + column];
                    if (entry != null && column / 2 != field) {
                        Products.add(
                                -1,
                                entry,
                                column % 2 == 0 ? at.re(column / 2) : at.im(column / 2),
                                sums[part].values,
                                at.count());
                    }
                }
            }
            work.multiply(tile, work.zeros, at.field(field));
            work.subtract(tile, sums[0], sums[1]);
            work.project(tile, y[field]);
        }
    }

    @Override
    public StageTerm overStages(double[][] ofStages, Slots[] start) {
        return this;
    }

    @Override
    public void apply(Tile tile, double[] times, Slots[][] w, Slots[][] y) {
        for (int i = 0; i < times.length; i++) {
            apply(tile, times.length - 1 - i, w[i], y[i]);
        }
    }

    @Override
    public void applyTangent(Tile tile, double[] times, Slots[][] w, Slots[][] v, Slots[][] y) {
        apply(tile, times, v, y);
    }

    @Override
    public double tangentBound(Chunk chunk, double[] times, double norm) {
        return Double.POSITIVE_INFINITY;
    }

    /** The first stage stands for any time. */
    @Override
    public void apply(Tile tile, double time, Slots[] u, Slots[] y) {
        apply(tile, 0, u, y);
    }

    @Override
    public void applyTangent(Tile tile, double time, Slots[] u, Slots[] v, Slots[] y) {
        apply(tile, 0, v, y);
    }

    @Override
    public double tangentNorm(Tile tile, double time, Slots[] u) {
        return Arrays.stream(matrices[tile.meshRow()][0])
                .filter(Objects::nonNull)
                .flatMapToDouble(Arrays::stream)
                .map(Math::abs)
                .max()
                .orElse(0);
    }

    @Override
    public double tangentBound(Chunk chunk, double time, double norm) {
        return Double.POSITIVE_INFINITY;
    }
}
