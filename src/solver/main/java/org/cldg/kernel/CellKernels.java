package org.cldg.kernel;

import static org.cldg.kernel.Layout.ORIGIN;
import static org.cldg.kernel.Layout.SLOT;

import org.jspecify.annotations.Nullable;

/**
 * Sequences of {@link Kernels} that stay inside each cell, on one tile of rows. Up to degree 3 a cell fits in the
 * registers, and one fused vector kernel does the same operations without the stores between them. One instance serves
 * one thread.
 */
public final class CellKernels {
    private final Kernels kernels;
    private final WarmUp warmUp;

    /** Stands in for a fused form while that is cold, so that the vector forms it replaces are never compiled. */
    private final Kernels scalar = new Kernels(false);

    private final double[] even;
    private final double[] odd;

    /** {@code even} and {@code odd} are tiles that it may overwrite. */
    public CellKernels(Kernels kernels, double[] even, double[] odd) {
        this.kernels = kernels;
        this.even = even;
        this.odd = odd;
        warmUp = kernels.warmUp;
    }

    /** Returns the tile from which {@link #project} takes the even modes. The other sequences overwrite it. */
    public double[] even() {
        return even;
    }

    public double[] odd() {
        return odd;
    }

    /** Writes the sums of the even and of the odd modes of u at the points. */
    public void evaluate(Sandwich points, double[] u, int at, double[] toEven, double[] toOdd, int rows) {
        evaluate(kernels, points, u, at, toEven, toOdd, rows);
    }

    private static void evaluate(
            Kernels k, Sandwich points, double[] u, int at, double[] toEven, double[] toOdd, int rows) {
        k.multiply(points.first[0], u, at, toEven, ORIGIN, rows);
        k.multiply(points.first[1], u, at + SLOT, toOdd, ORIGIN, rows);
    }

    /** Writes the modes of what its own two tiles hold at the points. */
    public void project(Sandwich points, double[] y, int yAt, int rows) {
        project(kernels, points, y, yAt, rows);
    }

    private void project(Kernels k, Sandwich points, double[] y, int yAt, int rows) {
        k.multiply(points.second[0], even, ORIGIN, y, yAt, rows);
        k.multiply(points.second[1], odd, ORIGIN, y, yAt + SLOT, rows);
    }

    /** y = the projection of (strength · |u|² − V) u. V lies at the same index as u. */
    public void cubic(
            Sandwich points,
            double strength,
            double @Nullable [] potential,
            double[] u,
            int at,
            double[] y,
            int yAt,
            int rows) {
        Form form = points.forms[potential == null ? 0 : 1];
        if (!(points.fuses && warmUp.enter(form))) {
            Kernels k = points.fuses ? scalar : kernels;
            evaluate(k, points, u, at, even, odd, rows);
            k.cubic(strength, potential, at, even, odd, rows * points.first[0].outputs);
            project(k, points, y, yAt, rows);
            return;
        }
        try {
            form.handle().invokeExact(points.matrix, strength, potential, u, at, y, yAt, rows);
        } catch (Throwable thrown) {
            throw Form.unchecked(thrown);
        }
        warmUp.leave(form);
    }

    /** c = table ∘ (first · x), and y = second · c. */
    public void condense(
            Sandwich pair,
            Table table,
            int row,
            double[] x,
            int xAt,
            double[] c,
            int cAt,
            double[] y,
            int yAt,
            int rows) {
        if (!fused(pair, table, row, x, xAt, c, cAt, y, yAt, rows)) {
            Kernels k = pair.fuses ? scalar : kernels;
            k.multiply(pair.first[0], x, xAt, even, ORIGIN, rows);
            k.scale(table, row, rows, even, ORIGIN, null, 0, c, cAt);
            k.multiply(pair.second[0], c, cAt, y, yAt, rows);
        }
    }

    /** y = second · (c + table ∘ (first · x)). */
    public void expand(
            Sandwich pair,
            Table table,
            int row,
            double[] x,
            int xAt,
            double[] c,
            int cAt,
            double[] y,
            int yAt,
            int rows) {
        if (!fused(pair, table, row, x, xAt, c, cAt, y, yAt, rows)) {
            Kernels k = pair.fuses ? scalar : kernels;
            k.multiply(pair.first[0], x, xAt, even, ORIGIN, rows);
            k.scale(table, row, rows, even, ORIGIN, c, cAt, even, ORIGIN);
            k.multiply(pair.second[0], even, ORIGIN, y, yAt, rows);
        }
    }

    /** Runs the fused form if there is a warm one, and says whether it did. */
    private boolean fused(
            Sandwich pair,
            Table table,
            int row,
            double[] x,
            int xAt,
            double[] c,
            int cAt,
            double[] y,
            int yAt,
            int rows) {
        Form form = pair.forms[table.rowStride == 0 ? 0 : 1];
        if (!(pair.fuses && warmUp.enter(form))) {
            return false;
        }
        try {
            form.handle().invokeExact(pair.matrix, table.values, row, x, xAt, c, cAt, y, yAt, rows);
        } catch (Throwable thrown) {
            throw Form.unchecked(thrown);
        }
        warmUp.leave(form);
        return true;
    }
}
