package org.cldg.kernel;

import org.jspecify.annotations.Nullable;

/**
 * The loops over cells, each in its vector form once that is fast and in its scalar form otherwise. Arguments are arrays
 * of slots (see {@link Layout}) with the index at which to start. One instance serves one thread.
 */
public final class Kernels {
    /** The density at a point where |u|² is 0 or underflows. It is large enough that 1 / s stays finite. */
    public static final double EMPTY = 0x1p-960;

    /** Steps of history that {@link #extrapolate} reads whole, and as many again as differences. */
    public static final int HISTORY_DEPTH = 4;

    private static final Form TURN = Form.of("VectorLinear", "turn");
    private static final Form ACCUMULATE = Form.of("VectorHistory", "accumulate");
    private static final Form CUBIC = Form.of("VectorPoints", "cubic");
    private static final Form DENSITY = Form.of("VectorPoints", "density");
    private static final Form MULTIPLIER = Form.of("VectorPoints", "multiplier");
    private static final Form SCALE_POINTS = Form.of("VectorPoints", "scalePoints");
    private static final Form TANGENT = Form.of("VectorPoints", "tangent");

    /** By the number of terms. */
    private static final Form[] COMBINE = new Form[7];

    /** By the order, which is even, plus one if u moves too. */
    private static final Form[] EXTRAPOLATE = new Form[2 * HISTORY_DEPTH + 2];

    static {
        for (int count = 0; count < COMBINE.length; count++) {
            COMBINE[count] = Form.of("VectorLinear", "combine", count);
        }
        for (int i = 0; i < EXTRAPOLATE.length; i++) {
            EXTRAPOLATE[i] = Form.of("VectorHistory", "extrapolate", i - i % 2, i % 2);
        }
    }

    final WarmUp warmUp;

    /** Uses the vector forms only if {@code vector}, which needs {@link Platform#hasVectors}. */
    public Kernels(boolean vector) {
        warmUp = new WarmUp(vector);
    }

    /** Says whether enough work lies ahead to repay warming the vector forms quickly. */
    public void setEager(boolean eager) {
        warmUp.setEager(eager);
    }

    /** y = matrix · x in each cell, for a real matrix and complex x. y must not overlap x. */
    public void multiply(Product p, double[] x, int xAt, double[] y, int yAt, int rows) {
        if (!warmUp.enter(p.form)) {
            ScalarLinear.multiply(p, x, xAt, y, yAt, rows);
            return;
        }
        try {
            for (int output = 0; output < p.outputs; output += p.block) {
                p.form.handle().invokeExact(p.entries, Math.min(output, p.outputs - p.block), x, xAt, y, yAt, rows);
            }
        } catch (Throwable thrown) {
            throw Form.unchecked(thrown);
        }
        warmUp.leave(p.form);
    }

    /**
     * y = base + Σ weights[t] · (terms[t] − base) over the first {@code count} terms, which lie at the same index as
     * y. y may be one of them, or the base.
     */
    public void combine(
            double[] base, int baseAt, double[][] terms, double[] weights, int count, double[] y, int at, int slots) {
        if (!warmUp.enter(COMBINE[count])) {
            ScalarLinear.combine(base, baseAt, terms, weights, count, y, at, slots);
            return;
        }
        try {
            COMBINE[count].handle().invokeExact(base, baseAt, terms, weights, y, at, slots);
        } catch (Throwable thrown) {
            throw Form.unchecked(thrown);
        }
        warmUp.leave(COMBINE[count]);
    }

    /** e += scale · c, rounded to single precision. */
    public void accumulate(double scale, double[] c, int cAt, float[] e, int at, int slots) {
        if (!warmUp.enter(ACCUMULATE)) {
            ScalarHistory.accumulate(scale, c, cAt, e, at, slots);
            return;
        }
        try {
            ACCUMULATE.handle().invokeExact(scale, c, cAt, e, at, slots);
        } catch (Throwable thrown) {
            throw Form.unchecked(thrown);
        }
        warmUp.leave(ACCUMULATE);
    }

    /**
     * Overwrites the oldest of {@code values} by a guess of this even order. The guess is the newest value, plus the
     * weighted offsets of the others from it, plus {@code scale} times the weighted sum of {@code past}, which overwrites
     * the oldest of those. {@code weights} has an entry for each of the values, and then for each of the past. If u is
     * given, the same pass ends a midpoint step: u = 2 · the newest value − u.
     */
    public void extrapolate(
            int order,
            double[] weights,
            double[][] values,
            float[][] past,
            double scale,
            double @Nullable [] u,
            int at,
            int slots) {
        Form form = EXTRAPOLATE[order + (u == null ? 0 : 1)];
        if (!warmUp.enter(form)) {
            ScalarHistory.extrapolate(order, weights, values, past, scale, u, at, slots);
            return;
        }
        try {
            form.handle().invokeExact(weights, values, past, scale, u, at, slots);
        } catch (Throwable thrown) {
            throw Form.unchecked(thrown);
        }
        warmUp.leave(form);
    }

    /** y = (a − b) + i q k. y may be any of the others. */
    public void turn(
            double[] a, int aAt, double[] b, int bAt, double q, double[] k, int kAt, double[] y, int yAt, int slots) {
        if (!warmUp.enter(TURN)) {
            ScalarLinear.turn(a, aAt, b, bAt, q, k, kAt, y, yAt, slots);
            return;
        }
        try {
            TURN.handle().invokeExact(a, aAt, b, bAt, q, k, kAt, y, yAt, slots);
        } catch (Throwable thrown) {
            throw Form.unchecked(thrown);
        }
        warmUp.leave(TURN);
    }

    /** Adds Re ∫ conj(x) y over each lane to the {@link Layout#LANES} entries of {@code sums}. */
    public void dot(Cells cells, int firstRow, int rows, double[] x, int xAt, double[] y, int yAt, double[] sums) {
        if (!warmUp.enter(cells.dot)) {
            ScalarLinear.dot(cells, firstRow, rows, x, xAt, y, yAt, sums);
            return;
        }
        try {
            cells.dot.handle().invokeExact(cells, firstRow, rows, x, xAt, y, yAt, sums);
        } catch (Throwable thrown) {
            throw Form.unchecked(thrown);
        }
        warmUp.leave(cells.dot);
    }

    /**
     * w += c, and adds ∫ |c|² to {@code sums}. Adding and subtracting {@code snap} flushes values far below it to 0,
     * which keeps subnormal numbers out of the state.
     */
    public void update(
            Cells cells, int firstRow, int rows, double[] c, int cAt, double[] w, int wAt, double snap, double[] sums) {
        if (!warmUp.enter(cells.update)) {
            ScalarLinear.update(cells, firstRow, rows, c, cAt, w, wAt, snap, sums);
            return;
        }
        try {
            cells.update.handle().invokeExact(cells, firstRow, rows, c, cAt, w, wAt, snap, sums);
        } catch (Throwable thrown) {
            throw Form.unchecked(thrown);
        }
        warmUp.leave(cells.update);
    }

    /**
     * Writes the jump x⁺ − x⁻ at the left face of each row but the first, subtracting the means first so that round-
     * off scales with the jump. {@code ends} gets four slots from which to finish the faces between lanes: the first
     * row's mean and its fall from the mean to the left face, and the last row's mean and its rise to the right face.
     */
    public void jumps(Cells cells, int rows, double[] x, int xAt, double[] jumps, double[] ends) {
        if (!warmUp.enter(cells.jumps)) {
            ScalarGradient.jumps(cells.modes, rows, x, xAt, jumps, ends);
            return;
        }
        try {
            cells.jumps.handle().invokeExact(rows, x, xAt, jumps, ends);
        } catch (Throwable thrown) {
            throw Form.unchecked(thrown);
        }
        warmUp.leave(cells.jumps);
    }

    /**
     * y = Dx, from the {@link #jumps} J of x. The stiffness block is a running sum: h (Dx)_m / (2m + 1) = 2 (x_{m+1} +
     * x_{m+3} + …) + right · J_right + (−1)^m left · J_left. Its entries are integers, so no rounded coefficient spoils
     * the symmetry that conserves charge.
     */
    public void gradient(
            Cells cells, int firstRow, int rows, Flux flux, double[] x, int xAt, double[] jumps, double[] y) {
        if (!warmUp.enter(cells.gradient)) {
            ScalarGradient.gradient(cells, firstRow, rows, flux, x, xAt, jumps, y);
            return;
        }
        try {
            cells.gradient.handle().invokeExact(cells, firstRow, rows, flux, x, xAt, jumps, y);
        } catch (Throwable thrown) {
            throw Form.unchecked(thrown);
        }
        warmUp.leave(cells.gradient);
    }

    /** Writes the {@link #jumps} of Dx to {@code next}, without storing Dx. */
    public void gradientJumps(
            Cells cells,
            int firstRow,
            int rows,
            Flux flux,
            double[] x,
            int xAt,
            double[] jumps,
            double[] next,
            double[] ends) {
        if (!warmUp.enter(cells.gradientJumps)) {
            ScalarGradient.gradientJumps(cells, firstRow, rows, flux, x, xAt, jumps, next, ends);
            return;
        }
        try {
            cells.gradientJumps.handle().invokeExact(cells, firstRow, rows, flux, x, xAt, jumps, next, ends);
        } catch (Throwable thrown) {
            throw Form.unchecked(thrown);
        }
        warmUp.leave(cells.gradientJumps);
    }

    /** y += factor times the gradient, with the opposite flux, of Dx. The jumps are those of x and of Dx. */
    public void secondGradient(
            Cells cells,
            int firstRow,
            int rows,
            Flux flux,
            Flux opposite,
            double factor,
            double[] x,
            int xAt,
            double[] jumps,
            double[] next,
            int jumpsAt,
            double[] y,
            int yAt) {
        if (!warmUp.enter(cells.secondGradient)) {
            ScalarGradient.secondGradient(
                    cells, firstRow, rows, flux, opposite, factor, x, xAt, jumps, next, jumpsAt, y, yAt);
            return;
        }
        try {
            cells.secondGradient
                    .handle()
                    .invokeExact(cells, firstRow, rows, flux, opposite, factor, x, xAt, jumps, next, jumpsAt, y, yAt);
        } catch (Throwable thrown) {
            throw Form.unchecked(thrown);
        }
        warmUp.leave(cells.secondGradient);
    }

    /**
     * At pairs of points u = even ± odd, forms N = (strength · |u|² − V) u, and overwrites even and odd with N₊ + N₋
     * and N₊ − N₋.
     */
    public void cubic(double strength, double @Nullable [] potential, int vAt, double[] even, double[] odd, int slots) {
        if (!warmUp.enter(CUBIC)) {
            ScalarPoints.cubic(strength, potential, vAt, even, odd, slots);
            return;
        }
        try {
            CUBIC.handle().invokeExact(strength, potential, vAt, even, odd, slots);
        } catch (Throwable thrown) {
            throw Form.unchecked(thrown);
        }
        warmUp.leave(CUBIC);
    }

    /** s = |u|² + {@link #EMPTY} at the points, from index 0. */
    public void density(double[] even, double[] odd, double[] s, int slots) {
        if (!warmUp.enter(DENSITY)) {
            ScalarPoints.density(even, odd, s, slots);
            return;
        }
        try {
            DENSITY.handle().invokeExact(even, odd, s, slots);
        } catch (Throwable thrown) {
            throw Form.unchecked(thrown);
        }
        warmUp.leave(DENSITY);
    }

    /** f −= V, after setting f to 0 wherever s is {@link #EMPTY}. */
    public void multiplier(double[] s, double[] f, double @Nullable [] potential, int vAt, int slots) {
        if (!warmUp.enter(MULTIPLIER)) {
            ScalarPoints.multiplier(s, f, potential, vAt, slots);
            return;
        }
        try {
            MULTIPLIER.handle().invokeExact(s, f, potential, vAt, slots);
        } catch (Throwable thrown) {
            throw Form.unchecked(thrown);
        }
        warmUp.leave(MULTIPLIER);
    }

    /** As {@link #cubic}, for N = g u. */
    public void scalePoints(double[] g, double[] even, double[] odd, int slots) {
        if (!warmUp.enter(SCALE_POINTS)) {
            ScalarPoints.scalePoints(g, even, odd, slots);
            return;
        }
        try {
            SCALE_POINTS.handle().invokeExact(g, even, odd, slots);
        } catch (Throwable thrown) {
            throw Form.unchecked(thrown);
        }
        warmUp.leave(SCALE_POINTS);
    }

    /** As {@link #cubic}, for the derivative of N at u along v = even ± odd: g v + 2 slope Re(conj(u) v) u. */
    public void tangent(
            double[] g, double[] slope, double[] uEven, double[] uOdd, double[] even, double[] odd, int slots) {
        if (!warmUp.enter(TANGENT)) {
            ScalarPoints.tangent(g, slope, uEven, uOdd, even, odd, slots);
            return;
        }
        try {
            TANGENT.handle().invokeExact(g, slope, uEven, uOdd, even, odd, slots);
        } catch (Throwable thrown) {
            throw Form.unchecked(thrown);
        }
        warmUp.leave(TANGENT);
    }

    /** y = add + table · x, entry by entry, where {@code add} may be null for 0. y may be x or add. */
    public void scale(
            Table table,
            int firstRow,
            int rows,
            double[] x,
            int xAt,
            double @Nullable [] add,
            int addAt,
            double[] y,
            int yAt) {
        Form form = add == null ? table.scale : table.scaleAndAdd;
        if (!warmUp.enter(form)) {
            ScalarSweeps.scale(table, firstRow, rows, x, xAt, add, addAt, y, yAt);
            return;
        }
        try {
            form.handle().invokeExact(table, firstRow, rows, x, xAt, add, addAt, y, yAt);
        } catch (Throwable thrown) {
            throw Form.unchecked(thrown);
        }
        warmUp.leave(form);
    }

    /**
     * Runs a first-order recurrence along each lane: state = F₁ first + F₂ second + M state. Each row of {@code faces}
     * holds first and second, {@code channels} slots each, and the table holds the blocks F₁, F₂, M and Z column by
     * column. The state that entered a row replaces its first going backward, and its second going forward. If
     * {@code closes}, which is for forward sweeps, first += Z · the new state. {@code carry} holds the state before and
     * after.
     */
    public void sweep(
            Table table, int channels, int rows, boolean forward, boolean closes, double[] faces, double[] carry) {
        Form form = closes ? table.closing : forward ? table.forward : table.backward;
        if (!warmUp.enter(form)) {
            ScalarSweeps.sweep(table, channels, rows, forward, closes, faces, carry);
            return;
        }
        try {
            form.handle().invokeExact(table, rows, faces, carry);
        } catch (Throwable thrown) {
            throw Form.unchecked(thrown);
        }
        warmUp.leave(form);
    }
}
