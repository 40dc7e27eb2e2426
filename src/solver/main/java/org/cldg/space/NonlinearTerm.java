package org.cldg.space;

import static org.cldg.kernel.Layout.LANES;
import static org.cldg.kernel.Layout.ORIGIN;
import static org.cldg.kernel.Layout.SLOT;

import java.util.OptionalDouble;
import org.cldg.element.Quadrature;
import org.cldg.kernel.Kernels;
import org.cldg.kernel.Layout;
import org.cldg.kernel.Layout.Chunk;
import org.cldg.kernel.Product;
import org.cldg.kernel.Product.Strides;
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
    private final Product[] evaluation = new Product[2];
    private final Product[] projection = new Product[2];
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
        for (int parity = 0; parity < 2; parity++) {
            splitBlocks(parity);
        }
        int slots = space.layout().tileRows() * modes;
        even = Layout.newSlots(slots);
        odd = Layout.newSlots(slots);
        baseEven = Layout.newSlots(slots);
        baseOdd = Layout.newSlots(slots);
        density = new double[slots * SLOT];
        multiplier = new double[slots * SLOT];
        slope = new double[slots * SLOT];
        shifted = new double[slots * SLOT];
    }

    /** Returns the points ξ ≥ 0 of the rule. There are as many as modes. */
    static Quadrature rule(int modes) {
        return Quadrature.gauss(2 * modes - 1).half();
    }

    private void splitBlocks(int parity) {
        double[][] evaluate = rule.evaluation(modes);
        double[][] project = rule.projection(modes);
        int count = (modes + 1 - parity) / 2;
        double[][] evaluatePart = new double[modes][count];
        double[][] projectPart = new double[count][];
        for (int i = 0; i < count; i++) {
            projectPart[i] = project[2 * i + parity];
            for (int q = 0; q < modes; q++) {
                evaluatePart[q][i] = evaluate[q][2 * i + parity];
            }
        }
        Strides alternate = new Strides(2 * SLOT, modes * SLOT);
        evaluation[parity] = new Product(evaluatePart, alternate, Strides.packed(modes));
        projection[parity] = new Product(projectPart, Strides.packed(modes), alternate);
    }

    /** y = N(u) on {@code rows} rows of a field from index {@code at}. */
    public void apply(double[] u, int at, int rows, double[] y, int yAt) {
        int slots = rows * modes;
        evaluate(u, at, rows, even, odd);
        if (cubic.isPresent()) {
            kernels.cubic(cubic.getAsDouble(), potential, at, even, odd, slots);
        } else {
            findMultiplier(even, odd, at, slots);
            kernels.scalePoints(multiplier, even, odd, slots);
        }
        project(rows, y, yAt);
    }

    /** y = N′(u) v, which is linear in v over the reals only. */
    public void applyTangent(double[] u, double[] v, int at, int rows, double[] y, int yAt) {
        linearise(u, at, rows);
        evaluate(v, at, rows, even, odd);
        kernels.tangent(multiplier, slope, baseEven, baseOdd, even, odd, rows * modes);
        project(rows, y, yAt);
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
        evaluate(u, at, rows, even, odd);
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
        evaluate(u, at, rows, baseEven, baseOdd);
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

    private void evaluate(double[] u, int at, int rows, double[] toEven, double[] toOdd) {
        kernels.multiply(evaluation[0], u, at, toEven, ORIGIN, rows);
        kernels.multiply(evaluation[1], u, at + SLOT, toOdd, ORIGIN, rows);
    }

    private void project(int rows, double[] y, int yAt) {
        kernels.multiply(projection[0], even, ORIGIN, y, yAt, rows);
        kernels.multiply(projection[1], odd, ORIGIN, y, yAt + SLOT, rows);
    }
}
