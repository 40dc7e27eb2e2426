package org.cldg.dg.space;

import static org.cldg.storage.Layout.LANES;
import static org.cldg.storage.Layout.SLOT;

import java.util.Arrays;
import java.util.List;
import org.cldg.model.Boundary;
import org.cldg.model.InvalidProblemException;
import org.cldg.model.Mesh;
import org.cldg.model.Profile;
import org.cldg.storage.Chunk;
import org.cldg.storage.Layout;
import org.cldg.storage.Slots;
import org.cldg.storage.Tile;

/** The projections that turn a function into a field. */
public final class Projections {
    private Projections() {}

    /** Writes the L² projection, and returns the square of the L² norm of what it leaves out. */
    public static double l2(Space space, Profile function, Slots field) {
        List<PointSamples> scratch = space.perWorker(worker -> new PointSamples(space, false));
        return space.total((chunk, worker) -> {
            PointSamples samples = scratch.get(worker);
            for (Tile tile : chunk.tiles()) {
                samples.take(function, "initial", chunk, tile);
                samples.project(tile, field);
                samples.compare(tile, field, worker);
            }
        });
    }

    /** Throws unless the Gauss–Radau projection exists. */
    public static void requireRadau(Mesh mesh, int degree, double theta) {
        if (mesh.boundary() != Boundary.PERIODIC) {
            throw new InvalidProblemException(
                    "projection",
                    "the radau projection is defined for periodic ends only; use the l2 projection with walls");
        }
        if (theta == 0.5 && (degree % 2 == 1 || mesh.cells() % 2 == 0)) {
            throw new InvalidProblemException(
                    "projection",
                    "at theta = 0.5 the radau projection exists only for an even degree and an odd number of cells, as"
                            + " its face conditions are singular otherwise; change theta, the degree or the cells, or use the"
                            + " l2 projection");
        }
    }

    /**
     * Turns the L² projection of a function into its Gauss–Radau projection P. The two differ only in the top mode, by
     * γ with θ γ_j + (−1)^k (1 − θ) γ_{j+1} = u − û on the face between cells j and j + 1. The paper's Q is P in the
     * space with 1 − θ.
     */
    public static void makeRadau(Space space, Profile function, Slots field) {
        Layout layout = space.layout;
        double[][] misfit = new double[2][layout.cells];
        space.forEachChunk((chunk, worker) -> findMisfit(space, function, field, chunk, misfit));
        double theta = space.theta;
        double other = layout.modes % 2 == 1 ? 1 - theta : theta - 1;
        // Solving each face's condition for the side with the larger weight makes the recurrence contract.
        boolean backward = theta >= 0.5;
        for (double[] part : misfit) {
            solveCyclic(part, backward, backward ? theta : other, backward ? other : theta);
        }
        int top = (layout.modes - 1) * SLOT;
        space.forEachChunk((chunk, worker) -> {
            for (int cell = chunk.firstCell(); cell < chunk.endCell(); cell++) {
                int face = backward ? cell : space.wrap(cell - 1);
                int at = layout.index(cell) + top;
                field.values[at] += misfit[0][face];
                field.values[at + LANES] += misfit[1][face];
            }
        });
    }

    /** Finds u − û at the right face of each cell of a chunk. */
    private static void findMisfit(Space space, Profile function, Slots field, Chunk chunk, double[][] misfit) {
        Mesh mesh = space.mesh;
        Traces traces = new Traces(space, new Ends());
        int cells = chunk.endCell() - chunk.firstCell();
        double[] x = new double[cells + 1];
        Arrays.setAll(x, i -> mesh.face(i < cells ? chunk.firstCell() + i + 1 : space.wrap(chunk.endCell())));
        double[][] exact = new double[2][x.length];
        function.sample(x, exact[0], exact[1], x.length);
        for (int i = 0; i < cells; i++) {
            int cell = chunk.firstCell() + i;
            // At the periodic seam each side is compared with the function at its own end.
            int beyond = i == cells - 1 ? cells : i;
            for (int part = 0; part < 2; part++) {
                double before = exact[part][i] - traces.value(field, cell, Traces.RIGHT, part * LANES);
                double after =
                        exact[part][beyond] - traces.value(field, space.wrap(cell + 1), Traces.LEFT, part * LANES);
                misfit[part][cell] = space.theta * before + (1 - space.theta) * after;
                if (!Double.isFinite(misfit[part][cell])) {
                    throw PointSamples.notFinite("initial", x[Double.isFinite(before) ? beyond : i]);
                }
            }
        }
    }

    /** Solves own · γ_j + other · γ_{previous j} = e_j around the ring, in place. */
    private static void solveCyclic(double[] e, boolean backward, double own, double other) {
        int n = e.length;
        double carried = 0;
        for (int i = 0; i < n; i++) {
            carried = (e[backward ? n - 1 - i : i] - other * carried) / own;
        }
        carried /= 1 - Math.pow(-other / own, n);
        for (int i = 0; i < n; i++) {
            int j = backward ? n - 1 - i : i;
            carried = (e[j] - other * carried) / own;
            e[j] = carried;
        }
    }
}
