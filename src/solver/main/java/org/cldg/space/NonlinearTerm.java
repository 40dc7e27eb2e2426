package org.cldg.space;

import static org.cldg.kernel.Layout.LANES;
import static org.cldg.kernel.Layout.SLOT;
import static org.cldg.kernel.Slots.NONE;

import java.util.List;
import java.util.OptionalDouble;
import org.cldg.element.Quadrature;
import org.cldg.kernel.Chunk;
import org.cldg.kernel.CubicCells;
import org.cldg.kernel.CubicPoints;
import org.cldg.kernel.Density;
import org.cldg.kernel.Dispatcher;
import org.cldg.kernel.Kernel;
import org.cldg.kernel.Multiplier;
import org.cldg.kernel.ScaledPoints;
import org.cldg.kernel.Slots;
import org.cldg.kernel.TangentPoints;
import org.cldg.kernel.Tile;
import org.cldg.model.Nonlinearity;
import org.cldg.model.RealFunction;
import org.jspecify.annotations.Nullable;

/** The local term of one field: the projection of (f(|u|²) − V) u by the Gauss rule of 2k + 1 points. */
public final class NonlinearTerm implements LocalTerm {
    /** About the cube root of the unit round-off, which balances the two errors of a central difference. */
    private static final double RELATIVE_DIFFERENCE = 0x1p-17;

    private final Space space;
    private final int modes;
    private final Quadrature rule;
    private final RealFunction function;
    private final @Nullable RealFunction derivative;
    private final RealFunction antiderivative;
    private final OptionalDouble cubic;
    private final @Nullable Potential potential;
    private final Slots potentialValues;
    private final double[] narrowest;

    private final PointPairs pairs;
    private final @Nullable CubicCells cubicCells;
    private final CubicPoints cubicPoints;
    private final Density densityKernel;
    private final Multiplier lessPotential;
    private final Multiplier masked;
    private final ScaledPoints scaledPoints;
    private final TangentPoints tangentPoints;

    private final Slots points;
    private final Slots basePoints;
    private final Slots density;
    private final Slots multiplier;
    private final Slots slope;
    private final Slots shifted;

    public NonlinearTerm(Space space, Nonlinearity f, @Nullable Potential potential) {
        this.space = space;
        this.potential = potential;
        potentialValues = potential == null ? NONE : potential.values();
        modes = space.layout().modes();
        rule = PointPairs.rule(modes);
        function = f.function();
        derivative = f.derivative().orElse(null);
        antiderivative = f.antiderivative().isPresent() ? f.antiderivative().get() : new Antiderivative(function);
        cubic = f.cubicStrength();
        narrowest = new double[space.layout().chunks()];
        for (int c = 0; c < narrowest.length; c++) {
            narrowest[c] = space.narrowest(space.layout().chunk(c));
        }

        Dispatcher dispatcher = space.dispatcher();
        double[][] evaluation = rule.evaluation(modes);
        double[][] projection = rule.projection(modes);
        pairs = new PointPairs(dispatcher, evaluation, projection);
        cubicCells = cubic.isPresent() && modes <= CubicCells.MAX_MODES
                ? dispatcher.expect(new CubicCells(dispatcher, evaluation, projection, potential != null))
                : null;
        cubicPoints = new CubicPoints(dispatcher, modes, potential != null);
        densityKernel = new Density(dispatcher, modes);
        lessPotential = new Multiplier(dispatcher, modes, potential != null);
        masked = new Multiplier(dispatcher, modes, false);
        scaledPoints = new ScaledPoints(dispatcher, modes);
        tangentPoints = new TangentPoints(dispatcher, modes);
        if (cubicCells == null) {
            pairs.expect(dispatcher);
            List<Kernel> used =
                    cubic.isPresent() ? List.of(cubicPoints) : List.of(densityKernel, lessPotential, scaledPoints);
            used.forEach(dispatcher::expect);
        }

        points = space.newTileScratch(2);
        basePoints = space.newTileScratch(2);
        density = space.newPointScratch();
        multiplier = space.newPointScratch();
        slope = space.newPointScratch();
        shifted = space.newPointScratch();
    }

    @Override
    public void apply(Tile tile, double time, Slots[] u, Slots[] y) {
        if (cubicCells != null) {
            cubicCells.apply(tile, cubic.getAsDouble(), potentialValues, u[0], y[0]);
            return;
        }
        pairs.evaluate(tile, u[0], points);
        if (cubic.isPresent()) {
            cubicPoints.apply(tile, cubic.getAsDouble(), potentialValues, points);
        } else {
            densityKernel.apply(tile, points, density);
            findMultiplier(tile);
            scaledPoints.apply(tile, multiplier, points);
        }
        pairs.project(tile, points, y[0]);
    }

    @Override
    public void applyTangent(Tile tile, double time, Slots[] u, Slots[] v, Slots[] y) {
        linearise(tile, u[0]);
        pairs.evaluate(tile, v[0], points);
        tangentPoints.apply(tile, multiplier, slope, basePoints, points);
        pairs.project(tile, points, y[0]);
    }

    /** It is the largest of |f − V| and |f − V + 2 s f′|. */
    @Override
    public double tangentNorm(Tile tile, double time, Slots[] u) {
        linearise(tile, u[0]);
        double[] g = multiplier.values();
        double largest = 0;
        for (int i = 0; i < count(tile); i++) {
            double along = g[i] + 2 * density.values()[i] * slope.values()[i];
            largest = Math.max(largest, Math.max(Math.abs(g[i]), Math.abs(along)));
        }
        return largest;
    }

    /** On a cell of width h, |u|² ≤ (k + 1)² ∫ |u|² / h. Of any f but the cubic one, nothing is known between samples. */
    @Override
    public double tangentBound(Chunk chunk, double norm) {
        if (cubic.isEmpty()) {
            return Double.POSITIVE_INFINITY;
        }
        double peak = modes * modes * norm * norm / narrowest[chunk.index()];
        return 3 * Math.abs(cubic.getAsDouble()) * peak + (potential == null ? 0 : potential.largest(chunk));
    }

    /** Returns ∫ V |u|² − F(|u|²) over a tile. */
    double energy(Slots u, Chunk chunk, Tile tile) {
        pairs.evaluate(tile, u, points);
        densityKernel.apply(tile, points, density);
        antiderivative.sample(density.values(), multiplier.values(), count(tile));
        masked.apply(tile, density, NONE, multiplier);
        double[] v = potentialValues.values();
        double total = 0;
        for (int row = 0; row < tile.rows(); row++) {
            for (int lane = 0; lane < chunk.lanes(); lane++) {
                double cell = 0;
                for (int point = 0; point < 2 * modes; point++) {
                    int i = row * modes * SLOT + point * LANES + lane;
                    double trapped = potential == null ? 0 : v[potentialValues.at(tile) + i] * density.values()[i];
                    cell += rule.weight(point / 2) * (trapped - multiplier.values()[i]);
                }
                total += cell * space.mesh().width(chunk.cell(tile.row() + row, lane));
            }
        }
        return total;
    }

    private int count(Tile tile) {
        return space.layout().length(tile);
    }

    private void linearise(Tile tile, Slots u) {
        pairs.evaluate(tile, u, basePoints);
        densityKernel.apply(tile, basePoints, density);
        if (derivative != null) {
            derivative.sample(density.values(), slope.values(), count(tile));
        } else {
            differentiate(density.values(), slope.values(), multiplier.values(), count(tile));
        }
        masked.apply(tile, density, NONE, slope);
        findMultiplier(tile);
    }

    private void differentiate(double[] s, double[] result, double[] below, int count) {
        sampleShifted(s, 1 + RELATIVE_DIFFERENCE, result, count);
        sampleShifted(s, 1 - RELATIVE_DIFFERENCE, below, count);
        for (int i = 0; i < count; i++) {
            result[i] = (result[i] - below[i]) / (2 * RELATIVE_DIFFERENCE * s[i]);
        }
    }

    private void sampleShifted(double[] s, double factor, double[] values, int count) {
        for (int i = 0; i < count; i++) {
            shifted.values()[i] = factor * s[i];
        }
        function.sample(shifted.values(), values, count);
    }

    private void findMultiplier(Tile tile) {
        function.sample(density.values(), multiplier.values(), count(tile));
        lessPotential.apply(tile, density, potentialValues, multiplier);
    }
}
