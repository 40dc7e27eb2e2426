package org.cldg.kernel;

import org.jspecify.annotations.Nullable;

/**
 * The loops over cells, each in its vector form once that is fast and in its scalar form otherwise. Arguments are arrays
 * of slots (see {@link Layout}) with the index at which to start. One instance serves one thread.
 */
public final class Kernels {
    /** The density at a point where |u|² is 0 or underflows. It is large enough that 1 / s stays finite. */
    public static final double EMPTY = 0x1p-960;

    private static final int NARROW = 0;
    private static final int WIDE = 1;
    private static final int SINGLE = 2;
    private static final int PAIR = 3;
    private static final int COMBINE = 4;
    private static final int TURN = 5;
    private static final int DOT = 6;
    private static final int UPDATE = 7;
    private static final int JUMPS = 8;
    private static final int GRADIENT = 9;
    private static final int CUBIC = 10;
    private static final int DENSITY = 11;
    private static final int MULTIPLIER = 12;
    private static final int SCALE_POINTS = 13;
    private static final int TANGENT = 14;
    private static final int SCALE = 15;
    private static final int COUNT = 16;

    private final WarmUp warmUp;

    /** Uses the vector forms only if {@code vector}, which needs {@link Platform#hasVectors}. */
    public Kernels(boolean vector) {
        warmUp = new WarmUp(vector, COUNT);
    }

    /** Says whether enough work lies ahead to repay warming the vector forms quickly. */
    public void setEager(boolean eager) {
        warmUp.setEager(eager);
    }

    /** y = matrix · x in each cell, for a real matrix and complex x. y must not overlap x. */
    public void multiply(Product p, double[] x, int xAt, double[] y, int yAt, int rows) {
        int kernel = p.inputs >= 1 && p.inputs <= Product.BLOCK ? NARROW : WIDE;
        if (!warmUp.enter(kernel)) {
            ScalarLinear.multiply(p, x, xAt, y, yAt, rows);
            return;
        }
        for (int output = 0; output < p.outputs; output += Product.BLOCK) {
            if (kernel == NARROW) {
                VectorProducts.narrow(p, output, x, xAt, y, yAt, rows);
            } else {
                VectorProducts.wide(p, output, x, xAt, y, yAt, rows);
            }
        }
        warmUp.leave(kernel);
    }

    /**
     * y = base + Σ weights[t] · (terms[t] − base) over the first {@code count} terms, which lie at the same index as
     * y. y may be one of them, or the base.
     */
    public void combine(
            double[] base, int baseAt, double[][] terms, double[] weights, int count, double[] y, int at, int slots) {
        if (warmUp.enter(COMBINE)) {
            VectorLinear.combine(base, baseAt, terms, weights, count, y, at, slots);
            warmUp.leave(COMBINE);
        } else {
            ScalarLinear.combine(base, baseAt, terms, weights, count, y, at, slots);
        }
    }

    /** y = (a − b) + i q k. y may be any of the others. */
    public void turn(
            double[] a, int aAt, double[] b, int bAt, double q, double[] k, int kAt, double[] y, int yAt, int slots) {
        if (warmUp.enter(TURN)) {
            VectorLinear.turn(a, aAt, b, bAt, q, k, kAt, y, yAt, slots);
            warmUp.leave(TURN);
        } else {
            ScalarLinear.turn(a, aAt, b, bAt, q, k, kAt, y, yAt, slots);
        }
    }

    /** Adds Re ∫ conj(x) y over each lane to the {@link Layout#LANES} entries of {@code sums}. */
    public void dot(Cells cells, int firstRow, int rows, double[] x, int xAt, double[] y, int yAt, double[] sums) {
        if (warmUp.enter(DOT)) {
            VectorLinear.dot(cells, firstRow, rows, x, xAt, y, yAt, sums);
            warmUp.leave(DOT);
        } else {
            ScalarLinear.dot(cells, firstRow, rows, x, xAt, y, yAt, sums);
        }
    }

    /**
     * w += c, and adds ∫ |c|² to {@code sums}. Adding and subtracting {@code snap} flushes values far below it to 0,
     * which keeps subnormal numbers out of the state.
     */
    public void update(
            Cells cells, int firstRow, int rows, double[] c, int cAt, double[] w, int wAt, double snap, double[] sums) {
        if (warmUp.enter(UPDATE)) {
            VectorLinear.update(cells, firstRow, rows, c, cAt, w, wAt, snap, sums);
            warmUp.leave(UPDATE);
        } else {
            ScalarLinear.update(cells, firstRow, rows, c, cAt, w, wAt, snap, sums);
        }
    }

    /**
     * Writes the jump x⁺ − x⁻ at the left face of each row but the first, subtracting the means first so that round-
     * off scales with the jump. {@code ends} gets four slots from which to finish the faces between lanes: the first
     * row's mean and its fall from the mean to the left face, and the last row's mean and its rise to the right face.
     */
    public void jumps(int modes, int rows, double[] x, int xAt, double[] jumps, double[] ends) {
        if (warmUp.enter(JUMPS)) {
            VectorGradient.jumps(modes, rows, x, xAt, jumps, ends);
            warmUp.leave(JUMPS);
        } else {
            ScalarGradient.jumps(modes, rows, x, xAt, jumps, ends);
        }
    }

    /**
     * y = factor · Dx, or y += that. The stiffness block is a running sum, h (Dx)_m / (2m + 1) = 2 (x_{m+1} + x_{m+3}
     * + …) + right · J_right + (−1)^m left · J_left. Its entries are integers, so no rounded coefficient spoils the
     * symmetry that conserves charge.
     */
    public void gradient(
            Cells cells,
            int firstRow,
            int rows,
            Flux flux,
            double factor,
            double[] x,
            int xAt,
            double[] jumps,
            int jumpsAt,
            double[] y,
            int yAt,
            boolean adds) {
        if (warmUp.enter(GRADIENT)) {
            VectorGradient.gradient(cells, firstRow, rows, flux, factor, x, xAt, jumps, jumpsAt, y, yAt, adds);
            warmUp.leave(GRADIENT);
        } else {
            ScalarGradient.gradient(cells, firstRow, rows, flux, factor, x, xAt, jumps, jumpsAt, y, yAt, adds);
        }
    }

    /**
     * At pairs of points u = even ± odd, forms N = (strength · |u|² − V) u, and overwrites even and odd with N₊ + N₋
     * and N₊ − N₋.
     */
    public void cubic(double strength, double @Nullable [] potential, int vAt, double[] even, double[] odd, int slots) {
        if (warmUp.enter(CUBIC)) {
            VectorPoints.cubic(strength, potential, vAt, even, odd, slots);
            warmUp.leave(CUBIC);
        } else {
            ScalarPoints.cubic(strength, potential, vAt, even, odd, slots);
        }
    }

    /** s = |u|² + {@link #EMPTY} at the points, from index 0. */
    public void density(double[] even, double[] odd, double[] s, int slots) {
        if (warmUp.enter(DENSITY)) {
            VectorPoints.density(even, odd, s, slots);
            warmUp.leave(DENSITY);
        } else {
            ScalarPoints.density(even, odd, s, slots);
        }
    }

    /** f −= V, after setting f to 0 wherever s is {@link #EMPTY}. */
    public void multiplier(double[] s, double[] f, double @Nullable [] potential, int vAt, int slots) {
        if (warmUp.enter(MULTIPLIER)) {
            VectorPoints.multiplier(s, f, potential, vAt, slots);
            warmUp.leave(MULTIPLIER);
        } else {
            ScalarPoints.multiplier(s, f, potential, vAt, slots);
        }
    }

    /** As {@link #cubic}, for N = g u. */
    public void scalePoints(double[] g, double[] even, double[] odd, int slots) {
        if (warmUp.enter(SCALE_POINTS)) {
            VectorPoints.scalePoints(g, even, odd, slots);
            warmUp.leave(SCALE_POINTS);
        } else {
            ScalarPoints.scalePoints(g, even, odd, slots);
        }
    }

    /** As {@link #cubic}, for the derivative of N at u along v = even ± odd: g v + 2 slope Re(conj(u) v) u. */
    public void tangent(
            double[] g, double[] slope, double[] uEven, double[] uOdd, double[] even, double[] odd, int slots) {
        if (warmUp.enter(TANGENT)) {
            VectorPoints.tangent(g, slope, uEven, uOdd, even, odd, slots);
            warmUp.leave(TANGENT);
        } else {
            ScalarPoints.tangent(g, slope, uEven, uOdd, even, odd, slots);
        }
    }

    /** y = add + table · x, entry by entry. y may be x or add. */
    public void scale(
            Table table, int firstRow, int rows, double[] x, int xAt, double[] add, int addAt, double[] y, int yAt) {
        if (warmUp.enter(SCALE)) {
            VectorSweeps.scale(table, firstRow, rows, x, xAt, add, addAt, y, yAt);
            warmUp.leave(SCALE);
        } else {
            ScalarSweeps.scale(table, firstRow, rows, x, xAt, add, addAt, y, yAt);
        }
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
        int kernel = channels == 1 ? SINGLE : PAIR;
        if (!warmUp.enter(kernel)) {
            ScalarSweeps.sweep(table, channels, rows, forward, closes, faces, carry);
            return;
        }
        if (kernel == SINGLE) {
            VectorSweeps.single(table, rows, forward, closes, faces, carry);
        } else {
            VectorSweeps.pair(table, rows, forward, closes, faces, carry);
        }
        warmUp.leave(kernel);
    }
}
