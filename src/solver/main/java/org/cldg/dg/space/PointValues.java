package org.cldg.dg.space;

import static org.cldg.storage.Layout.LANES;
import static org.cldg.storage.Layout.SLOT;

import org.cldg.model.Complex;
import org.cldg.model.InvalidProblemException;
import org.cldg.model.Mesh;
import org.cldg.quadrature.Legendre;
import org.cldg.storage.Slots;

/** A field and its gradient at any position. It only reads, so any thread may call it. */
public final class PointValues {
    /** The most positions that are taken at once. */
    private static final int RUN = 512;

    private final Space space;
    private final Mesh mesh;
    private final Traces traces;
    private final int modes;
    private final Slots u;

    /** A position this near a face is on it, whatever the rounding of either. */
    private final double rounding;

    public PointValues(Space space, Slots u, Ends ends) {
        this.space = space;
        this.u = u;
        mesh = space.mesh;
        traces = new Traces(space, ends);
        modes = space.layout.modes;
        rounding = rounding(mesh);
    }

    private static double rounding(Mesh mesh) {
        return 4 * Math.ulp(Math.max(Math.abs(mesh.left()), Math.abs(mesh.right())));
    }

    public static void requireInside(Mesh mesh, double x) {
        if (!(x >= mesh.left() && x <= mesh.right())
                && !(Math.max(mesh.left() - x, x - mesh.right()) <= rounding(mesh))) {
            throw new InvalidProblemException(
                    "probes",
                    "x = " + x + " lies outside the domain; give a position from " + mesh.left() + " to "
                            + mesh.right());
        }
    }

    /** Returns u or Du at x: on a face the mean of both sides, and at a wall the inner value. */
    public Complex at(double x, boolean gradient) {
        int cell = cellOf(x);
        double xi = xiOf(cell, x);
        Complex inner = inCell(cell, xi, gradient);
        return isShared(cell, xi)
                ? inner.plus(inCell(space.wrap(cell + (int) xi), -xi, gradient)).times(0.5)
                : inner;
    }

    /** The transpose of {@link #at}: adds the field whose real product with any other is that of a number with the value there. */
    public void spread(double x, boolean gradient, double re, double im) {
        int cell = cellOf(x);
        double xi = xiOf(cell, x);
        int sides = isShared(cell, xi) ? 2 : 1;
        for (int i = 0; i < 2 * sides; i++) {
            int own = i < 2 ? cell : space.wrap(cell + (int) xi);
            double weight = (i % 2 == 0 ? re : im) / sides;
            if (gradient) {
                traces.spreadGradient(u, own, i < 2 ? xi : -xi, i % 2 * LANES, weight);
            } else {
                traces.spread(u, own, i < 2 ? xi : -xi, i % 2 * LANES, weight);
            }
        }
    }

    /** As {@link #at}, for many positions. Those that follow each other within a cell share its coefficients. */
    public void sample(double[] x, boolean gradient, double[] re, double[] im, int count) {
        double[][] own = new double[2][modes];
        double[][] work = new double[3][Math.min(count, RUN)];
        for (int from = 0, to; from < count; from = to) {
            int cell = cellOf(x[from]);
            double left = mesh.face(cell);
            double right = mesh.face(cell + 1);
            double width = mesh.width(cell);
            for (to = from;
                    to < Math.min(count, from + RUN) && x[to] - left > rounding && right - x[to] > rounding;
                    to++) {
                work[0][to - from] = 2 * (x[to] - left) / width - 1;
            }
            if (to - from < 2) {
                Complex value = at(x[from], gradient);
                re[from] = value.re();
                im[from] = value.im();
                to = from + 1;
                continue;
            }
            for (int part = 0; part < 2; part++) {
                for (int m = 0, at = space.layout.index(cell) + part * LANES; m < modes; m++) {
                    own[part][m] = u.values[at + m * SLOT];
                }
                if (gradient) {
                    traces.gradient(u, cell, part * LANES, own[part]);
                }
                System.arraycopy(
                        Legendre.series(own[part], work[0], to - from, work[1], work[2]),
                        0,
                        part == 0 ? re : im,
                        from,
                        to - from);
            }
        }
    }

    private int cellOf(double x) {
        requireInside(mesh, x);
        return mesh.cellAt(x);
    }

    /** It is ±1 on a face. */
    private double xiOf(int cell, double x) {
        double fromLeft = x - mesh.face(cell);
        double near = Math.min(rounding, 1e-4 * mesh.width(cell));
        return fromLeft <= near
                ? Traces.LEFT
                : mesh.face(cell + 1) - x <= near ? Traces.RIGHT : 2 * fromLeft / mesh.width(cell) - 1;
    }

    private boolean isShared(int cell, double xi) {
        return Math.abs(xi) == 1 && !space.isWall(xi < 0 ? cell : cell + 1);
    }

    private Complex inCell(int cell, double xi, boolean gradient) {
        if (!gradient) {
            int at = space.layout.index(cell);
            return new Complex(
                    Legendre.series(u.values, at, SLOT, modes, xi),
                    Legendre.series(u.values, at + LANES, SLOT, modes, xi));
        }
        double[] v = new double[modes];
        traces.gradient(u, cell, 0, v);
        double re = Legendre.series(v, 0, 1, modes, xi);
        traces.gradient(u, cell, LANES, v);
        return new Complex(re, Legendre.series(v, 0, 1, modes, xi));
    }
}
