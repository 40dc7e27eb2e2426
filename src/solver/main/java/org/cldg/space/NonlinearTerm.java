package org.cldg.space;

import static org.cldg.kernel.Layout.LANES;
import static org.cldg.kernel.Layout.SLOT;

import java.util.OptionalDouble;
import org.cldg.element.Quadrature;
import org.cldg.kernel.CellKernels;
import org.cldg.kernel.Kernels;
import org.cldg.kernel.Layout.Chunk;
import org.cldg.kernel.Sandwich;
import org.cldg.model.Nonlinearity;
import org.cldg.model.RealFunction;
import org.jspecify.annotations.Nullable;

/**
 * N(u), the projection of (f(|u|²) − V) u by the Gauss rule of 2k + 1 points, on a tile of rows. The points come in
 * pairs ±ξ, so even and odd modes are transformed apart at half the cost. One instance serves one thread.
 */
public final class NonlinearTerm {
    /** About the cube root of the unit round-off, which balances the two errors of a central difference. */
    private static final double RELATIVE_DIFFERENCE = 0x1p-17;

    private final Space space;
    private final Kernels kernels;
    private final int modes;
    private final Quadrature rule;
    private final RealFunction function;
    private final @Nullable RealFunction derivative;
    private final RealFunction antiderivative;
    private final OptionalDouble cubic;
    private final double @Nullable [] potential;
    private final CellKernels cellKernels;
    private final Sandwich points;
    private final double[] even;
    private final double[] odd;
    private final double[] baseEven;
    private final double[] baseOdd;
    private final double[] density;
    private final double[] multiplier;
    private final double[] slope;
    private final double[] shifted;

    /** {@code potential} is from {@link Potential#values}. */
    public NonlinearTerm(Space space, int member, Nonlinearity f, double @Nullable [] potential) {
        this.space = space;
        this.potential = potential;
        kernels = space.kernels(member);
        modes = space.layout().modes();
        rule = rule(modes);
        function = f.function();
        derivative = f.derivative().orElse(null);
        antiderivative = f.antiderivative().orElseGet(() -> new Antiderivative(f.function()));
        cubic = f.cubicStrength();
        cellKernels = space.cellKernels(member);
        points = Sandwich.atPoints(rule.evaluation(modes), rule.projection(modes));
        even = cellKernels.even();
        odd = cellKernels.odd();
        baseEven = space.newTile();
        baseOdd = space.newTile();
        density = space.newTile();
        multiplier = space.newTile();
        slope = space.newTile();
        shifted = space.newTile();
    }

    /** Returns the points ξ ≥ 0 of the rule. There are as many as modes. */
    static Quadrature rule(int modes) {
        return Quadrature.gauss(2 * modes - 1).half();
    }

    /** y = N(u) on {@code rows} rows of a field from index {@code at}. */
    public void apply(double[] u, int at, int rows, double[] y, int yAt) {
        if (cubic.isPresent()) {
            cellKernels.cubic(points, cubic.getAsDouble(), potential, u, at, y, yAt, rows);
            return;
        }
        cellKernels.evaluate(points, u, at, even, odd, rows);
        findMultiplier(even, odd, at, rows * modes);
        kernels.scalePoints(multiplier, even, odd, rows * modes);
        cellKernels.project(points, y, yAt, rows);
    }

    /** y = N′(u) v, which is linear in v over the reals only. */
    public void applyTangent(double[] u, double[] v, int at, int rows, double[] y, int yAt) {
        linearise(u, at, rows);
        cellKernels.evaluate(points, v, at, even, odd, rows);
        kernels.tangent(multiplier, slope, baseEven, baseOdd, even, odd, rows * modes);
        cellKernels.project(points, y, yAt, rows);
    }

    /** Returns the norm of N′(u) on these rows: the largest of |f − V| and |f − V + 2 s f′|. */
    public double tangentNorm(double[] u, int at, int rows) {
        linearise(u, at, rows);
        double largest = 0;
        for (int i = 0; i < rows * modes * SLOT; i++) {
            double along = multiplier[i] + 2 * density[i] * slope[i];
            largest = Math.max(largest, Math.max(Math.abs(multiplier[i]), Math.abs(along)));
        }
        return largest;
    }

    /** Returns ∫ V |u|² − F(|u|²) over some rows of a chunk. */
    double energy(double[] u, Chunk chunk, int row, int rows) {
        int at = chunk.offset() + row * modes * SLOT;
        int slots = rows * modes;
        cellKernels.evaluate(points, u, at, even, odd, rows);
        kernels.density(even, odd, density, slots);
        antiderivative.sample(density, multiplier, slots * SLOT);
        kernels.multiplier(density, multiplier, null, 0, slots);
        double total = 0;
        for (int r = 0; r < rows; r++) {
            for (int lane = 0; lane < chunk.lanes(); lane++) {
                double cell = 0;
                for (int point = 0; point < 2 * modes; point++) {
                    int i = r * modes * SLOT + point * LANES + lane;
                    double trapped = potential == null ? 0 : potential[at + i] * density[i];
                    cell += rule.weight(point / 2) * (trapped - multiplier[i]);
                }
                total += cell * space.mesh().width(chunk.cell(row + r, lane));
            }
        }
        return total;
    }

    private void linearise(double[] u, int at, int rows) {
        int slots = rows * modes;
        cellKernels.evaluate(points, u, at, baseEven, baseOdd, rows);
        kernels.density(baseEven, baseOdd, density, slots);
        if (derivative != null) {
            derivative.sample(density, slope, slots * SLOT);
        } else {
            differentiate(slots * SLOT);
        }
        kernels.multiplier(density, slope, null, 0, slots);
        findMultiplier(baseEven, baseOdd, at, slots);
    }

    private void differentiate(int count) {
        sampleShifted(1 + RELATIVE_DIFFERENCE, slope, count);
        sampleShifted(1 - RELATIVE_DIFFERENCE, multiplier, count);
        for (int i = 0; i < count; i++) {
            slope[i] = (slope[i] - multiplier[i]) / (2 * RELATIVE_DIFFERENCE * density[i]);
        }
    }

    private void sampleShifted(double factor, double[] values, int count) {
        for (int i = 0; i < count; i++) {
            shifted[i] = factor * density[i];
        }
        function.sample(shifted, values, count);
    }

    private void findMultiplier(double[] uEven, double[] uOdd, int at, int slots) {
        kernels.density(uEven, uOdd, density, slots);
        function.sample(density, multiplier, slots * SLOT);
        kernels.multiplier(density, multiplier, potential, at, slots);
    }
}
