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
    private final Space space;
    private final Mesh mesh;
    private final Traces traces;
    private final int modes;
    private final Slots u;

    /** A position this near a face is on it, whatever the rounding of either. */
    private final double rounding;

    public PointValues(Space space, Slots u) {
        this.space = space;
        this.u = u;
        mesh = space.mesh;
        traces = new Traces(space);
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
        requireInside(mesh, x);
        int cell = mesh.cellAt(x);
        double fromLeft = x - mesh.face(cell);
        double near = Math.min(rounding, 1e-4 * mesh.width(cell));
        int side = fromLeft <= near ? Traces.LEFT : mesh.face(cell + 1) - x <= near ? Traces.RIGHT : 0;
        Complex inner = inCell(cell, side == 0 ? 2 * fromLeft / mesh.width(cell) - 1 : side, gradient);
        if (side == 0 || space.isWall(side == Traces.LEFT ? cell : cell + 1)) {
            return inner;
        }
        return inner.plus(inCell(space.wrap(cell + side), -side, gradient)).times(0.5);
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
