package org.cldg.dg.step;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cldg.dg.resolvent.Resolvent;
import org.cldg.dg.space.Space;
import org.cldg.dg.term.Dynamics;
import org.cldg.method.Effort;
import org.cldg.model.Complex;
import org.cldg.problem.RunFailure;
import org.cldg.storage.Slots;
import org.cldg.storage.Tile;
import org.jspecify.annotations.Nullable;

/**
 * Steps by Radau IIA, each solved only as well as its goal asks, with what it takes to judge them. Gauss steps would keep
 * the small stiff noise that every change of mesh makes, until it ruled the steps and the mesh; these damp it.
 *
 * <p>A step is attempted, examined, and then committed or not. Errors and goals are relative to the norm of u.
 */
public final class RadauStepper {
    /** Beyond this contraction, a shorter step is cheaper than more iterations. */
    private static final Convergence.Patience PATIENCE = new Convergence.Patience(0.7, 4);

    private static final double FLUSH = 0x1p-200;

    /** With this many more stages, a polynomial is as accurate throughout a step as the step is at its end. */
    private static final int MORE_FOR_DENSE = 3;

    /** A step is on a stationary state if it moves u by less than this, and by less than this share of what N could. */
    private static final double STILL = 0.02;

    /** One collocation system, from its own start field. */
    private final class Solve {
        final Slots[][] w;
        final StageSystem system;
        final Iteration iteration;
        final Newton newton;
        final StepPolynomial polynomial;

        Solve(Collocation nodes, Slots[] from, Effort counted) {
            w = space.newFields(nodes.stages, u.length);
            system = new StageSystem(dynamics, nodes, shared, from, w);
            iteration = new Iteration(system, (tile, correction) -> {});
            newton = new Newton(system, iteration, counted, PATIENCE);
            polynomial = new StepPolynomial(system, nodes.stages + MORE_FOR_DENSE);
        }

        /** Guesses from a polynomial, on whose scale this step starts at {@code offset} and is {@code length} long. */
        void guess(Slots[] base, Slots[][] stages, double offset, double length) {
            for (int i = 0; i < w.length; i++) {
                step.polynomial.setTime(i, 0, offset + length * system.method.nodes[i]);
            }
            step.polynomial.write(base, stages, w);
        }

        void pose(double time, double tau, double goal) {

            system.pose(time, tau, FLUSH * norm / Math.sqrt(space.mesh.right() - space.mesh.left()));
            system.vectors.weigh(weights);
            newton.aim(norm, goal);
        }

        boolean iterate() {
            boolean converged = newton.iterate();
            iteration.settle();
            return converged;
        }

        Slots[] end() {
            return w[w.length - 1];
        }
    }

    private final Dynamics dynamics;
    private final Space space;
    private final Collocation method;
    private final Resolvent.Shared shared;
    private final Effort effort;
    private double norm = 1;
    private double[] weights = {};
    private final Slots[] u;

    /** The last step: u at its start, and its stage values. */
    private final Slots[] start;

    private final Slots[][] last;

    private final Slots[][] scratch;
    private final StageVectors fields;
    private final StageVectors single;

    private final Solve step;
    private @Nullable Solve check;
    private @Nullable Solve dense;

    /** The one whose polynomial shows the last step, once that is decided, and what it has shown. */
    private @Nullable Solve showing;

    private Slots[][] shown = {};
    private @Nullable Forcing forcing;
    private int iterations;
    private double motion;

    /** The size of an attempt that was solved and not committed, or 0. The next one lies within it, and guesses from it. */
    private double refused;

    public RadauStepper(Dynamics dynamics, int stages, Slots[] u, Effort effort) {
        this.dynamics = dynamics;
        this.u = u;
        this.effort = effort;
        space = dynamics.space();
        method = Collocation.radau(stages);
        shared = new Resolvent.Shared(space);
        start = space.newFields(1, u.length)[0];
        last = space.newFields(stages, u.length);
        scratch = space.newFields(1, u.length);
        fields = new StageVectors(space, 1, u.length);
        single = new StageVectors(space, 1, 1);

        step = new Solve(method, u, effort);
    }

    /** Sets what errors and goals are relative to, and what each field is multiplied by in them. */
    public void setScales(double ofAll, double[] factors) {
        norm = ofAll;
        weights = factors;
        fields.weigh(factors);
    }

    /** Returns the sets of fields that decide the bits of later steps: u, and the polynomial of the last step. */
    public List<Slots[]> state() {
        List<Slots[]> all = new ArrayList<>(List.of(u, start));
        all.addAll(List.of(last));
        return all;
    }

    /** Returns the stage values of the last step. Nobody may change them. */
    public Slots[][] lastStages() {
        return last;
    }

    public Forcing forcing() {
        if (forcing == null) {
            forcing = new Forcing(dynamics, method.stages, fields);
        }
        return forcing;
    }

    /** Returns, for each field, the largest rate at which its multiplier amplifies it anywhere, in a direction of time. */
    public double[] gains(double time, double direction) {
        double[][] largest = new double[space.layout.chunks()][u.length];
        space.forEachChunk((chunk, worker) -> {
            for (Tile tile : chunk.tiles()) {
                dynamics.terms().get(worker).findGains(tile, time, direction, u, largest[chunk.index()]);
            }
        });
        for (double[] ofChunk : largest) {
            Arrays.setAll(largest[0], k -> Math.max(largest[0][k], ofChunk[k]));
        }
        return largest[0];
    }

    /** Returns about the largest rate at which N turns or changes u. */
    public double localRate(double time) {
        return step.system.tangentNorm(time);
    }

    /** Tries a step after one of size {@code lastStep}, or 0 for none, and returns whether its iteration converged. */
    public boolean attempt(double time, double tau, double lastStep, double goal) {
        step.pose(time, tau, goal);
        if (Math.abs(tau) <= Math.abs(refused)) {
            step.guess(u, step.w, 0, tau / refused);
        } else if (lastStep == 0 || Math.abs(tau / lastStep) > 2.5) {
            step.system.startFromU();
        } else {
            step.guess(start, last, 1, tau / lastStep);
        }
        long before = effort.newtonIterations;
        boolean converged = step.iterate() && followSeeds(time, tau, goal);
        refused = converged ? tau : 0;
        iterations = (int) (effort.newtonIterations - before);
        return converged;
    }

    /**
     * On a state that is nearly stationary, any guess meets the goal, and a seed that lies under it would never be solved for. Every
     * pass would then let it grow wrongly, and alike. So the goal shrinks by as much as u has moved less than N could move it.
     */
    private boolean followSeeds(double time, double tau, double goal) {
        motion = distance(u);
        double share = motion < STILL ? motion / (Math.abs(tau) * localRate(time)) : 1;
        if (!(share < STILL)) {
            return true;
        }
        step.newton.aim(norm, Math.max(Convergence.EPSILON, share * goal));
        return step.iterate();
    }

    /** Returns the iterations of the last attempt. */
    public int iterations() {
        return iterations;
    }

    /** Returns whether the last attempt met only finite values. */
    public boolean stayedFinite() {
        return step.newton.stayedFinite();
    }

    /** Returns the fields at the end of the attempt. */
    public Slots[] end() {
        return step.end();
    }

    /** Returns the norm of the highest coefficient in time of the attempt's polynomial. */
    public double topCoefficient() {
        return topCoefficient(u, step.w);
    }

    private double topCoefficient(Slots[] base, Slots[][] stages) {
        step.polynomial.writeTopCoefficient(base, stages, scratch);
        return Math.sqrt(fields.dot(scratch, scratch)) / norm;
    }

    /** Returns that coefficient's charge in each field, with its weight. */
    public double[] topCharges() {
        step.polynomial.writeTopCoefficient(u, step.w, scratch);
        double[] charges = new double[u.length];
        Arrays.setAll(charges, k -> weights[k] * weights[k] * charge(scratch[0][k]));
        return charges;
    }

    /** Returns how far the attempt has moved u. */
    public double motion() {
        return motion;
    }

    /** Returns the attempt's distance from the same step with one more stage, or infinity if that cannot be solved. */
    public double error(double time, double tau, double goal) {
        if (check == null) {
            check = new Solve(Collocation.radau(method.stages + 1), u, effort);
        }
        check.pose(time, tau, goal);
        check.guess(u, step.w, 0, 1);
        return check.iterate() ? distance(check.end()) : Double.POSITIVE_INFINITY;
    }

    /**
     * Returns the root of the charge that a step with this top coefficient takes from u beyond what the equation does. It is
     * the gap between u and the polynomial through the stage values alone.
     */
    public double damping(double top) {
        double gap = top;
        for (double node : method.nodes) {
            gap *= node;
        }
        return gap;
    }

    /**
     * Returns the attempt's distance from a Gauss step, or infinity if that cannot be solved. Unlike {@link #error}, it sees
     * waves so fast that any Radau step wipes them out.
     */
    public double distanceFromUndamped(double time, double tau, double goal) {
        Collocation gauss = Collocation.gauss(method.stages);
        Solve undamped = new Solve(gauss, u, effort);
        undamped.pose(time, tau, goal);
        undamped.guess(u, step.w, 0, 1);
        if (!undamped.iterate()) {
            return Double.POSITIVE_INFINITY;
        }
        undamped.polynomial.setTime(0, 0, 1);
        undamped.polynomial.write(u, undamped.w, scratch);
        return distance(scratch[0]);
    }

    private double distance(Slots[] other) {
        fields.sum(new Slots[][] {end()}, -1, new Slots[][] {other}, scratch);
        return Math.sqrt(fields.dot(scratch, scratch)) / norm;
    }

    /** Returns ∫ |u|² of one field. */
    public double charge(Slots field) {
        return space.total((chunk, worker) -> space.addProduct(chunk.whole(), field, field, worker));
    }

    /** Writes some fields, each times its factor, to others or in place. */
    public void scale(double[] factors, Slots[] values, Slots[] out) {
        for (int field = 0; field < u.length; field++) {
            single.scale(factors[field], new Slots[][] {{values[field]}}, new Slots[][] {{out[field]}});
        }
    }

    /** Moves u to the end of the attempt, with each field times its factor. */
    public void commit(double[] factors) {
        showing = null;
        refused = 0;
        fields.fill(u, new Slots[][] {start});
        scale(factors, end(), u);
        for (int i = 0; i < last.length; i++) {
            Slots[] free = last[i];
            last[i] = step.w[i];
            step.w[i] = free;
        }
    }

    /** Turns the phase of each field by its angle. */
    public void turn(Slots[] values, double[] angles) {
        for (int k = 0; k < values.length; k++) {
            turn(values[k], angles[k]);
        }
    }

    private void turn(Slots field, double angle) {
        if (angle != 0) {
            Complex factor = Complex.polar(1, angle);
            space.forEachChunk((chunk, worker) -> {
                for (Tile tile : chunk.tiles()) {
                    step.system.preconditioner.multiply(tile, factor.re(), factor.im(), field, worker);
                }
            });
        }
    }

    /**
     * Returns the fields after a share of the last step, to well within {@code error}. It leaves no trace in later steps, and
     * every call returns the same arrays.
     *
     * <p>The step's own polynomial has a much lower order than its end. It serves if its last Chebyshev term, which is several
     * times what it lacks, is small. Otherwise the step is solved again with more stages, once for all the times in it.
     *
     * @throws RunFailure if that cannot be solved
     */
    public Slots[] within(double startTime, double lastStep, double share, double error) {
        if (showing == null) {
            boolean serves = Math.scalb(topCoefficient(start, last), 1 - 2 * method.stages) <= error;
            showing = serves ? step : solveDensely(startTime, lastStep, error / 4);
        }
        shown = shown.length == 0 ? fields.newVector() : shown;
        showing.polynomial.setTime(0, 0, share);
        showing.polynomial.write(start, showing.equals(step) ? last : showing.w, shown);
        return shown[0];
    }

    /** Returns new fields that hold the last step's polynomial at the nodes of the Gauss method with as many stages. */
    public Slots[][] atGaussNodes() {
        Slots[][] values = space.newFields(method.stages, u.length);
        for (int i = 0; i < values.length; i++) {
            step.polynomial.setTime(i, 0, Collocation.gauss(method.stages).nodes[i]);
        }
        step.polynomial.write(start, last, values);
        return values;
    }

    private Solve solveDensely(double startTime, double lastStep, double goal) {
        if (dense == null) {
            dense = new Solve(Collocation.radau(method.stages + MORE_FOR_DENSE), start, new Effort());
        }
        dense.pose(startTime, lastStep, goal);
        dense.guess(start, last, 0, 1);
        dense.newton.solve();
        dense.iteration.settle();
        return dense;
    }
}
