package org.cldg;

import java.util.List;
import java.util.Objects;
import org.cldg.method.Field;
import org.cldg.method.Fields;
import org.cldg.method.FixedEvolution;
import org.cldg.model.Boundary;
import org.cldg.model.Complex;
import org.cldg.model.Equation;
import org.cldg.model.Mesh;
import org.cldg.model.Method;
import org.cldg.model.Observable;
import org.cldg.model.Profile;
import org.cldg.observe.Reading;
import org.cldg.problem.Guards;
import org.cldg.problem.RunFailure;
import org.cldg.run.Run;
import org.jspecify.annotations.Nullable;

/**
 * A live view of a solver's state: it changes as the solver advances, and computes only what is asked for.
 *
 * <p>{@link #value}, {@link #gradient} and {@link #sample} may be called from many threads while the solver rests. The
 * other methods take one caller at a time, and use the solver's threads.
 *
 * <p>With several fields, the invariants are sums, the arrays hold one field after another, and values and errors are
 * those of a {@link #field}.
 */
public final class Solution {
    private static final int ALL = -1;

    private final Run run;
    private final int index;
    private final Solution whole;
    private final Solution[] views;

    /** Of the whole: what it shows in place of the present state while an observer looks into a step. */
    private @Nullable Fields view;

    private double viewTime;

    Solution(Run run) {
        this(run, null, ALL);
    }

    private Solution(Run run, @Nullable Solution whole, int index) {
        this.run = run;
        this.index = index;
        this.whole = whole == null ? this : whole;
        views = new Solution[index == ALL ? run.settings.fields() : 1];
        for (int k = 0; k < views.length; k++) {
            views[k] = views.length == 1 ? this : new Solution(run, this, k);
        }
    }

    /** Returns the number of fields in this view. */
    public int fields() {
        return views.length;
    }

    /** Returns the live view of one field, counted from 0. */
    public Solution field(int field) {
        return views[Objects.checkIndex(field, views.length)];
    }

    /** Returns all fields of the run: the present ones, or the view that an observer is being shown. */
    private Fields shown() {
        return whole.view != null ? whole.view : run.evolution().fields();
    }

    private Fields own() {
        return index == ALL ? shown() : new Fields(List.of(only()));
    }

    private Field only() {
        if (views.length > 1) {
            throw new IllegalStateException("there are " + views.length + " fields; choose one with field(index)");
        }
        return shown().get(Math.max(0, index));
    }

    /** Returns whether it shows a time within the last step. */
    boolean isWithinAStep() {
        return whole.view != null;
    }

    void showMultiples(double interval, Observer observer) {
        if (isWithinAStep()) {
            observer.observe(this);
            return;
        }
        try {
            run.showMultiples(interval, (fields, time) -> {
                whole.view = time == time() ? null : fields;
                whole.viewTime = time;
                try {
                    observer.observe(this);
                } finally {
                    whole.view = null;
                }
            });
        } catch (RunFailure failure) {
            throw SolverException.orInvalidProblem(failure, time());
        }
    }

    /** Returns the time of this state. */
    public double time() {
        return isWithinAStep() ? whole.viewTime : run.evolution().clock().time();
    }

    /** Returns the time of the initial data. With a tolerance, this and the steps count from where the solver was last changed. */
    public double startTime() {
        return run.evolution().clock().start();
    }

    /** Returns the size of the last step: negative if it went backwards, and 0 before the first. */
    public double lastStep() {
        return run.evolution().lastStep();
    }

    /** Returns the steps taken since the initial data. */
    public long steps() {
        return run.evolution().clock().steps();
    }

    /** Returns the method that holds this state, which is never {@link Method#AUTO}. A point of a Fourier grid counts as a cell of degree 0. */
    public Method method() {
        return run.evolution().method();
    }

    /** Returns the mesh. */
    public Mesh mesh() {
        return shown().mesh();
    }

    /** Returns the degree of the polynomials. */
    public int degree() {
        return shown().get(0).unknowns().degree();
    }

    /** Returns the number of complex unknowns: fields × cells × (degree + 1). */
    public int unknowns() {
        return fields() * mesh().cells() * (degree() + 1);
    }

    /** Returns ∫ |u|², which a fixed step keeps if the equation does. A tolerance keeps it by {@link Statistics#chargeRescaling}. */
    public double charge() {
        return Reading.total(Observable.Total.CHARGE, own(), time());
    }

    /**
     * Returns ∫ a |u_x|² + V |u|² − F(|u|²), with point potentials and the penalty of each Dirichlet wall, or NaN unless the equation
     * {@link Equation#hasEnergy}.
     *
     * @throws SolverException if F cannot be evaluated or is not finite
     */
    public double energy() {
        for (int k = 0; k < fields(); k++) {
            if (!run.settings.equations().get(index == ALL ? k : index).hasEnergy()) {
                return Double.NaN;
            }
        }
        try {
            double energy = Reading.total(Observable.Total.ENERGY, own(), time());
            if (!Double.isFinite(energy)) {
                throw new RunFailure(
                        RunFailure.Reason.NOT_FINITE,
                        "the energy is not finite; check that the nonlinearity is finite from 0 to the largest |u|^2");
            }
            return energy;
        } catch (RunFailure failure) {
            throw SolverException.of(failure, time());
        }
    }

    /** Returns the {@link #energy}, and has a fixed run warn now if that has changed too much, and not at its next check. */
    public double checkEnergy() {
        double energy = energy();
        if (index == ALL && run.evolution() instanceof FixedEvolution fixed) {
            fixed.checkEnergy(energy);
        }
        return energy;
    }

    /**
     * Returns the value of an observable, which sees all fields.
     *
     * @throws org.cldg.model.InvalidProblemException unless it is real and finite
     */
    public double observe(Observable observable) {
        try {
            return new Reading(run.settings, shown(), method(), time())
                    .value(Objects.requireNonNull(observable, "observable"));
        } catch (RunFailure failure) {
            throw SolverException.orInvalidProblem(failure, time());
        }
    }

    /** Returns the net charge that has passed out through the left end since the start, or NaN if the ends are periodic. */
    public double chargeLeft() {
        return passed(0);
    }

    /** The same for the right end. */
    public double chargeRight() {
        return passed(1);
    }

    private double passed(int side) {
        return run.settings.mesh().boundary() == Boundary.PERIODIC
                ? Double.NaN
                : own().all().stream().mapToDouble(field -> field.passed(side)).sum();
    }

    /** Returns Im ∫ conj(u) u_x, or NaN above one dimension. */
    public double momentum() {
        return run.settings.mesh().dimension() > 1
                ? Double.NaN
                : Reading.total(Observable.Total.MOMENTUM, own(), time());
    }

    /**
     * Returns the size of the jumps between cells, or of the top eighth of a Fourier grid's waves, relative to the norm of u. It estimates the relative error of the mesh
     * at this instant, and grows when the solution outgrows the mesh.
     */
    public double roughness() {
        return own().roughness();
    }

    /** Returns the {@link #roughness}, and has a fixed run warn now if that is too large, and not at its next check. */
    public double checkRoughness() {
        double roughness = roughness();
        if (index == ALL && run.evolution() instanceof FixedEvolution fixed) {
            fixed.checkRoughness(roughness);
        }
        return roughness;
    }

    /** Returns u at a position in the domain: on a face, the mean of both sides. */
    public Complex value(double x) {
        return only().at(x, false);
    }

    /** Returns the LDG gradient of u at a position in the domain: on a face, the mean of both sides. */
    public Complex gradient(double x) {
        return only().at(x, true);
    }

    /** Writes {@link #value} at each of the positions, on a Fourier grid to round-off. Increasing ones are fastest. */
    public void sample(double[] x, double[] re, double[] im) {
        requireLength(x.length, re, im);
        only().sample(x, false, re, im, x.length);
    }

    /** Writes u at {@link Solver#nodes} to arrays of length {@link #unknowns}. A fixed run allocates nothing. */
    public void values(double[] re, double[] im) {
        read(re, im, true);
    }

    /**
     * Writes the coefficients to arrays of length {@link #unknowns}. A fixed run allocates nothing. Entry j · (degree + 1) + m
     * multiplies the Legendre polynomial P_m on cell j, with P_m = 1 at the cell's right face. On a Fourier grid of N points, entry j
     * multiplies exp(2πi (j − ⌊N/2⌋) (x − left) / length).
     */
    public void coefficients(double[] re, double[] im) {
        read(re, im, false);
    }

    /** Writes the {@link #coefficients} of one cell, or the value at one point of a Fourier grid, to arrays of length degree + 1. */
    public void cellCoefficients(int cell, double[] re, double[] im) {
        requireLength(degree() + 1, re, im);
        only().unknowns().readCell(Objects.checkIndex(cell, mesh().cells()), re, im);
    }

    private void read(double[] re, double[] im, boolean asValues) {
        requireLength(unknowns(), re, im);
        for (int k = 0; k < views.length; k++) {
            views[k].only().unknowns().read(re, im, k * (re.length / views.length), asValues);
        }
    }

    /** Returns the distance of u from a function, such as {@code exact.atTime(time())} or {@code other::value}. */
    public Errors errors(Profile exact) {
        return distance(exact, false);
    }

    /** Returns the distance of the LDG gradient from a function. */
    public Errors gradientErrors(Profile exactGradient) {
        return distance(exactGradient, true);
    }

    private Errors distance(Profile exact, boolean gradient) {
        Profile guarded =
                Guards.profile(Objects.requireNonNull(exact, "exact"), gradient ? Guards.EXACT_GRADIENT : Guards.EXACT);
        try {
            return new Errors(only().distance(guarded, gradient));
        } catch (RunFailure failure) {
            throw SolverException.orInvalidProblem(failure, time());
        }
    }

    @SuppressWarnings("ReferenceEquality")
    static void requireLength(int length, double[] re, double[] im) {
        if (re.length != length || im.length != length || (re == im && length > 0)) {
            throw new IllegalArgumentException("re and im have lengths " + re.length + " and " + im.length
                    + "; give two different arrays of length " + length);
        }
    }
}
