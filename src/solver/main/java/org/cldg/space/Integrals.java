package org.cldg.space;

import static org.cldg.kernel.Layout.LANES;
import static org.cldg.kernel.Layout.ORIGIN;
import static org.cldg.kernel.Layout.SLOT;

import java.util.List;
import org.cldg.kernel.Chunk;
import org.cldg.kernel.Layout;
import org.cldg.kernel.Slots;
import org.cldg.kernel.Tile;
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
    private final Slots[] all;
    private final int field;
    private final Slots u;
    private double time;
    private final List<Gradient> gradients;
    private final Space.Visit charge = this::addCharge;
    private final Space.Visit kinetic = this::addKinetic;
    private final Space.Visit potential = this::addPotential;
    private final Space.Visit momentum = this::addMomentum;
    private final Space.Visit jumps = this::addJumps;

    public Integrals(Operators operators, Slots[] all, int field) {
        this.operators = operators;
        this.all = all;
        this.field = field;
        u = all[field];
        space = operators.space();
        layout = space.layout();
        gradients = space.perWorker(worker -> new Gradient(space));
    }

    /** Returns ∫ |u|². */
    public double charge() {
        return space.total(charge);
    }

    private void addCharge(Chunk chunk, int worker) {
        space.addProduct(chunk.whole(), u, u, worker);
    }

    /** Returns ∫ a |Du|² + V |u|² − F(|u|²), with the penalty of each Dirichlet wall. */
    public double energy(double at) {
        time = at;
        double squaredSlope = squaredSlope();
        if (space.mesh().boundary() == Boundary.DIRICHLET) {
            squaredSlope += wallEnergy(0, Traces.LEFT) + wallEnergy(layout.cells() - 1, Traces.RIGHT);
        }
        return operators.dispersion(field) * squaredSlope + space.total(potential);
    }

    /** Returns ∫ |Du|². */
    public double squaredSlope() {
        return space.total(kinetic);
    }

    private void addKinetic(Chunk chunk, int worker) {
        Slots v = gradients.get(worker).of(u, chunk);
        space.addProduct(chunk.whole(), v, v, worker);
    }

    private void addPotential(Chunk chunk, int worker) {
        for (Tile tile : chunk.tiles()) {
            space.add(operators.nonlinear(worker).energy(field, all, time, chunk, tile), 0, worker);
        }
    }

    private double wallEnergy(int cell, int side) {
        Traces traces = new Traces(space);
        double re = traces.value(u, cell, side, 0);
        double im = traces.value(u, cell, side, LANES);
        return traces.penalty(cell) * (re * re + im * im);
    }

    /** Returns Im ∫ conj(u) Du, which is Re ∫ conj(u) (−i Du). */
    public double momentum() {
        return space.total(momentum);
    }

    private void addMomentum(Chunk chunk, int worker) {
        Slots gradient = gradients.get(worker).of(u, chunk);
        double[] v = gradient.values();
        for (int slot = ORIGIN; slot < ORIGIN + layout.length(chunk.whole()); slot += SLOT) {
            for (int i = slot; i < slot + LANES; i++) {
                double re = v[i];
                v[i] = v[i + LANES];
                v[i + LANES] = -re;
            }
        }
        space.addProduct(chunk.whole(), u, gradient, worker);
    }

    /** Returns Σ h |jump|² / (2k + 3) over the inner faces: about the square of the first mode that the cells lack. */
    public double squaredJumps() {
        return space.total(jumps) / (2 * layout.modes() + 1);
    }

    private void addJumps(Chunk chunk, int worker) {
        FaceJumps found = gradients.get(worker).jumps(u, chunk);
        for (int lane = 0; lane < chunk.lanes(); lane++) {
            double sum = 0;
            for (int row = space.isWall(chunk.firstCell()) ? 1 : 0; row < chunk.rows(); row++) {
                sum += space.mesh().width(chunk.cell(row, lane)) * found.squared(row, lane);
            }
            space.add(sum, lane, worker);
        }
    }

    /** Returns the distance of u, or of Du if {@code gradient}, from a function. */
    public Distance distance(Profile exact, boolean gradient) {
        List<Samples> scratch = space.perWorker(worker -> new Samples(space, true));
        double squared = space.total((chunk, worker) -> {
            Slots measured = gradient ? gradients.get(worker).of(u, chunk) : u;
            for (Tile tile : chunk.tiles()) {
                scratch.get(worker).take(exact, "exact", chunk, tile);
                scratch.get(worker).compare(tile, measured, worker);
            }
        });
        double largest = 0;
        for (Samples samples : scratch) {
            largest = Math.max(largest, samples.largestDifference());
        }
        return new Distance(Math.sqrt(squared), largest);
    }
}
