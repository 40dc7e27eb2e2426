package org.cldg.space;

import static org.cldg.kernel.Layout.LANES;
import static org.cldg.kernel.Layout.ORIGIN;
import static org.cldg.kernel.Layout.SLOT;

import java.util.List;
import org.cldg.kernel.Kernels;
import org.cldg.kernel.Layout;
import org.cldg.kernel.Layout.Chunk;
import org.cldg.model.Boundary;
import org.cldg.model.Profile;

/** Integrals of a field: its invariants, its roughness, and its distance from a function. */
public final class Integrals {
    /**
     * A distance in two norms.
     *
     * @param l2 the integral norm
     * @param linf the largest difference at the Gauss points and the ends of the cells
     */
    public record Distance(double l2, double linf) {}

    private final Operators operators;
    private final Space space;
    private final Layout layout;
    private final double[] u;
    private final List<double[]> tiles;
    private final Space.Visit charge = this::addCharge;

    public Integrals(Operators operators, double[] u) {
        this.operators = operators;
        this.u = u;
        space = operators.space();
        layout = space.layout();
        tiles = space.perMember(member -> space.newTile());
    }

    /** Returns ∫ |u|². */
    public double charge() {
        return space.sum(charge);
    }

    private void addCharge(Chunk chunk, int member) {
        int at = chunk.offset();
        space.kernels(member).dot(space.cells(), chunk.firstRow(), chunk.rows(), u, at, u, at, space.sums(member));
    }

    /** Returns ∫ a |Du|² + V |u|² − F(|u|²), with the penalty of each Dirichlet wall. */
    public double energy() {
        double kinetic = space.sum((chunk, member) -> {
            double[] v = operators.gradient(member).of(u, chunk);
            space.kernels(member)
                    .dot(space.cells(), chunk.firstRow(), chunk.rows(), v, ORIGIN, v, ORIGIN, space.sums(member));
        });
        if (space.mesh().boundary() == Boundary.DIRICHLET) {
            kinetic += wallEnergy(0, Traces.LEFT) + wallEnergy(layout.cells() - 1, Traces.RIGHT);
        }
        double potential = space.sum((chunk, member) -> {
            for (int row = 0; row < chunk.rows(); row += layout.tileRows()) {
                int rows = Math.min(layout.tileRows(), chunk.rows() - row);
                space.sums(member)[0] += operators.nonlinear(member).energy(u, chunk, row, rows);
            }
        });
        return operators.dispersion() * kinetic + potential;
    }

    private double wallEnergy(int cell, int side) {
        Traces traces = new Traces(space);
        double re = traces.value(u, cell, side, 0);
        double im = traces.value(u, cell, side, LANES);
        return traces.penalty(cell) * (re * re + im * im);
    }

    /** Returns Im ∫ conj(u) Du, which is Re ∫ conj(iu) Du. */
    public double momentum() {
        return space.sum((chunk, member) -> {
            Kernels kernels = space.kernels(member);
            double[] v = operators.gradient(member).of(u, chunk);
            double[] iu = tiles.get(member);
            double[] zeros = space.zeros();
            for (int row = 0; row < chunk.rows(); row += layout.tileRows()) {
                int rows = Math.min(layout.tileRows(), chunk.rows() - row);
                int at = row * layout.rowLength();
                kernels.turn(
                        zeros, ORIGIN, zeros, ORIGIN, 1, u, chunk.offset() + at, iu, ORIGIN, rows * layout.modes());
                kernels.dot(
                        space.cells(), chunk.firstRow() + row, rows, iu, ORIGIN, v, ORIGIN + at, space.sums(member));
            }
        });
    }

    /** Returns Σ h |jump|² / (2k + 3) over the inner faces: about the square of the first mode that the cells lack. */
    public double squaredJumps() {
        return space.sum((chunk, member) -> {
                    double[] jumps = operators.gradient(member).jumps(u, chunk);
                    for (int lane = 0; lane < chunk.lanes(); lane++) {
                        for (int row = space.isWall(chunk.firstCell()) ? 1 : 0; row < chunk.rows(); row++) {
                            double re = jumps[ORIGIN + row * SLOT + lane];
                            double im = jumps[ORIGIN + row * SLOT + LANES + lane];
                            space.sums(member)[lane] += space.mesh().width(chunk.cell(row, lane)) * (re * re + im * im);
                        }
                    }
                })
                / (2 * layout.modes() + 1);
    }

    /** Returns the distance of u, or of Du if {@code gradient}, from a function. */
    public Distance distance(Profile exact, boolean gradient) {
        List<Samples> scratch = space.perMember(member -> new Samples(space, member, true));
        double squared = space.sum((chunk, member) -> {
            Samples samples = scratch.get(member);
            double[] field = gradient ? operators.gradient(member).of(u, chunk) : u;
            int first = gradient ? ORIGIN : chunk.offset();
            for (int row = 0; row < chunk.rows(); row += layout.tileRows()) {
                int rows = Math.min(layout.tileRows(), chunk.rows() - row);
                samples.take(exact, "exact", chunk, row, rows);
                samples.compare(rows, field, first + row * layout.rowLength(), space.sums(member));
            }
        });
        double largest = 0;
        for (Samples samples : scratch) {
            largest = Math.max(largest, samples.largestDifference());
        }
        return new Distance(Math.sqrt(squared), largest);
    }
}
