package org.cldg.dg.field;

import static org.cldg.storage.Layout.LANES;
import static org.cldg.storage.Layout.ORIGIN;
import static org.cldg.storage.Layout.SLOT;

import java.util.Arrays;
import java.util.List;
import org.cldg.dg.space.Ends;
import org.cldg.dg.space.Exchange;
import org.cldg.dg.space.FaceJumps;
import org.cldg.dg.space.Gradient;
import org.cldg.dg.space.PointSamples;
import org.cldg.dg.space.PointValues;
import org.cldg.dg.space.Projections;
import org.cldg.dg.space.Space;
import org.cldg.dg.space.Traces;
import org.cldg.dg.term.Operators;
import org.cldg.method.Field;
import org.cldg.model.Complex;
import org.cldg.model.Profile;
import org.cldg.model.Projection;
import org.cldg.problem.Guards;
import org.cldg.quadrature.Legendre;
import org.cldg.storage.Chunk;
import org.cldg.storage.Layout;
import org.cldg.storage.Slots;
import org.cldg.storage.Tile;

/** One field on a mesh, as a polynomial in each cell. */
public final class DiscreteField implements Field {
    private final Operators operators;
    private final Space space;
    private final Layout layout;
    private final Slots[] all;
    private final int field;
    private final Slots u;
    private final Exchange exchange;
    private final PointValues points;
    private double time;

    /** As they were at the time that {@link #moveTo} has named. */
    private final Ends ends = new Ends();

    private final double[] passed = new double[2];
    private final Traces traces;

    private final List<Gradient> gradients;
    private final Space.Visit charge = this::addCharge;
    private final Space.Visit kinetic = this::addKinetic;
    private final Space.Visit potential = this::addPotential;
    private final Space.Visit momentum = this::addMomentum;
    private final Space.Visit jumps = this::addJumps;

    public DiscreteField(Operators operators, Slots[] all, int field) {
        this.operators = operators;
        this.all = all;
        this.field = field;
        u = all[field];
        space = operators.space;
        layout = space.layout;
        gradients = space.perWorker(worker -> new Gradient(space, ends));
        exchange = new Exchange(space, u);
        points = new PointValues(space, u, ends);
        traces = new Traces(space, ends);
    }

    /** Says of which time the values are, and what charge has passed out at each end by then. */
    public void moveTo(double now, double left, double right) {
        operators.walls.fill(field, now, ends);
        passed[0] = left;
        passed[1] = right;
    }

    @Override
    public double passed(int side) {
        return passed[side];
    }

    @Override
    public Exchange unknowns() {
        return exchange;
    }

    @Override
    public Complex at(double x, boolean gradient) {
        return points.at(x, gradient);
    }

    @Override
    public void sample(double[] x, boolean gradient, double[] re, double[] im, int count) {
        points.sample(x, gradient, re, im, count);
    }

    @Override
    public double density(double x) {
        int cell = space.mesh.cellAt(x);
        double xi = 2 * (x - space.mesh.face(cell)) / space.mesh.width(cell) - 1;
        double re = Legendre.series(u.values, layout.index(cell), SLOT, layout.modes, xi);
        double im = Legendre.series(u.values, layout.index(cell) + LANES, SLOT, layout.modes, xi);
        return re * re + im * im;
    }

    /** Sets u to the projection of the data, and returns the share of its norm that the L² projection misses. */
    public double project(Profile initial, Projection projection) {
        Profile guarded = Guards.profile(initial, Guards.INITIAL);
        double missed = Projections.l2(space, guarded, u);
        double share = Math.sqrt(missed / (missed + charge()));
        if (projection == Projection.RADAU) {
            Projections.makeRadau(space, guarded, u);
        }
        return share;
    }

    /** Returns the root mean square of u or, if that underflows, its largest coefficient. */
    public double amplitude() {
        double charge = charge();
        return charge > 0
                ? Math.sqrt(charge / (space.mesh.right() - space.mesh.left()))
                : Arrays.stream(u.values).map(Math::abs).reduce(0, Math::max);
    }

    @Override
    public double charge() {
        return space.total(charge);
    }

    private void addCharge(Chunk chunk, int worker) {
        space.addProduct(chunk.whole(), u, u, worker);
    }

    /** It includes the penalty of each Dirichlet wall. */
    @Override
    public double energy(double at) {
        time = at;
        double squaredSlope =
                squaredSlope() + (wallEnergy(0, Traces.LEFT) + wallEnergy(layout.cells - 1, Traces.RIGHT));
        return operators.dispersion(field).re() * squaredSlope + space.total(potential);
    }

    @Override
    public double squaredSlope() {
        return space.total(kinetic);
    }

    private void addKinetic(Chunk chunk, int worker) {
        Slots v = gradients.get(worker).of(u, chunk);
        space.addProduct(chunk.whole(), v, v, worker);
    }

    private void addPotential(Chunk chunk, int worker) {
        for (Tile tile : chunk.tiles()) {
            space.add(operators.energy(worker, field, all, time, chunk, tile), 0, worker);
        }
    }

    private double wallEnergy(int cell, int side) {
        double re = traces.misfit(u, side, 0);
        double im = traces.misfit(u, side, LANES);
        return space.isDirichlet(side) ? traces.penalty(cell) * (re * re + im * im) : 0;
    }

    /** Returns Im ∫ conj(u) Du, which is Re ∫ conj(u) (−i Du). */
    @Override
    public double momentum() {
        return space.total(momentum);
    }

    private void addMomentum(Chunk chunk, int worker) {
        Slots gradient = gradients.get(worker).of(u, chunk);
        double[] v = gradient.values;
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
    @Override
    public double squaredRoughness() {
        return space.total(jumps) / (2 * layout.modes + 1);
    }

    private void addJumps(Chunk chunk, int worker) {
        FaceJumps found = gradients.get(worker).jumps(u, chunk);
        for (int lane = 0; lane < chunk.lanes(); lane++) {
            double sum = 0;
            for (int row = space.isWall(chunk.firstCell()) ? 1 : 0; row < chunk.rows(); row++) {
                int cell = chunk.cell(row, lane);
                sum += space.mesh.width(cell) * space.weight.of(cell) * found.squared(row, lane);
            }
            if (chunk.index() == 0 && space.weight.at(space.mesh.left()) == 0) {
                // No face shows a spike on the axis, so the top mode of its cell stands for a jump.
                int top = layout.index(0) + (layout.modes - 1) * SLOT;
                sum += space.mesh.width(0)
                        * space.weight.of(0)
                        * (u.values[top] * u.values[top] + u.values[top + LANES] * u.values[top + LANES]);
            }
            space.add(sum, lane, worker);
        }
    }

    /** The largest difference is that at the Gauss points and the ends of the cells. */
    @Override
    public Distance distance(Profile exact, boolean gradient) {
        List<PointSamples> scratch = space.perWorker(worker -> new PointSamples(space, true));
        double squared = space.total((chunk, worker) -> {
            Slots measured = gradient ? gradients.get(worker).of(u, chunk) : u;
            for (Tile tile : chunk.tiles()) {
                scratch.get(worker).take(exact, "exact", chunk, tile);
                scratch.get(worker).compare(tile, measured, worker);
            }
        });
        double largest = 0;
        for (PointSamples samples : scratch) {
            largest = Math.max(largest, samples.largestDifference());
        }
        return new Distance(Math.sqrt(squared), largest);
    }
}
