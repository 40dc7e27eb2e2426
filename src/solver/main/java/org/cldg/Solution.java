package org.cldg;

import java.util.List;
import java.util.Objects;
import org.cldg.guard.FunctionFailure;
import org.cldg.model.Complex;
import org.cldg.model.Equation;
import org.cldg.model.Mesh;
import org.cldg.model.Profile;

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

    private final Course run;
    private final int index;
    private final Solution[] views;

    Solution(Course run) {
        this(run, ALL);
    }

    private Solution(Course run, int index) {
        this.run = run;
        this.index = index;
        views = new Solution[index == ALL ? run.discretisation().settings().fields() : 1];
        for (int k = 0; k < views.length; k++) {
            views[k] = views.length == 1 ? this : new Solution(run, k);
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

    private DiscreteField only() {
        if (views.length > 1) {
            throw new IllegalStateException("there are " + views.length + " fields; choose one with field(index)");
        }
        return run.discretisation().field(Math.max(0, index));
    }

    void showMultiples(double interval, Observer observer) {
        run.showMultiples(interval, observer, this);
    }

    /** Returns the time of this state. */
    public double time() {
        return run.clock().time();
    }

    /** Returns the time of the initial data. */
    public double startTime() {
        return run.clock().start();
    }

    /** Returns the size of the last step: negative if it went backwards, and 0 before the first. */
    public double lastStep() {
        return run.lastStep();
    }

    /** Returns the steps taken since the initial data. */
    public long steps() {
        return run.clock().steps();
    }

    /** Returns the mesh. */
    public Mesh mesh() {
        return run.discretisation().settings().mesh();
    }

    /** Returns the degree of the polynomials. */
    public int degree() {
        return run.discretisation().settings().degree();
    }

    /** Returns the number of complex unknowns: fields × cells × (degree + 1). */
    public int unknowns() {
        return fields() * mesh().cells() * (degree() + 1);
    }

    /** Returns ∫ |u|², which a fixed step keeps if the equation does. A tolerance keeps it by {@link Statistics#chargeRescaling}. */
    public double charge() {
        return index == ALL ? run.discretisation().charge() : only().charge();
    }

    /**
     * Returns ∫ a |u_x|² + V |u|² − F(|u|²), with the penalty of each Dirichlet wall, or NaN unless the equation
     * {@link Equation#hasEnergy}.
     *
     * @throws SolverException if F cannot be evaluated or is not finite
     */
    public double energy() {
        List<Equation> equations = run.discretisation().settings().equations();
        for (int k = 0; k < fields(); k++) {
            if (!equations.get(index == ALL ? k : index).hasEnergy()) {
                return Double.NaN;
            }
        }
        double energy;
        try {
            energy = index == ALL
                    ? run.discretisation().energy(time())
                    : only().integrals().energy(time());
        } catch (FunctionFailure failure) {
            throw SolverException.functionFailed(time(), failure);
        }
        if (!Double.isFinite(energy)) {
            throw new SolverException(
                    SolverException.Reason.NOT_FINITE,
                    time(),
                    "the energy is not finite; check that the nonlinearity is finite from 0 to the largest |u|^2",
                    null);
        }
        if (index == ALL) {
            run.noteEnergy(energy);
        }
        return energy;
    }

    /** Returns Im ∫ conj(u) u_x. */
    public double momentum() {
        return index == ALL
                ? run.discretisation().momentum()
                : only().integrals().momentum();
    }

    /**
     * Returns the size of the jumps between cells relative to the norm of u. It estimates the relative error of the mesh
     * at this instant, and grows when the solution outgrows the mesh.
     */
    public double roughness() {
        if (index != ALL) {
            return charge() == 0 ? 0 : Math.sqrt(only().integrals().squaredJumps() / charge());
        }
        double roughness = run.discretisation().roughness();
        run.noteRoughness(roughness);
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

    /** Writes {@link #value} at each of the positions. */
    public void sample(double[] x, double[] re, double[] im) {
        requireLength(x.length, re, im);
        for (int i = 0; i < x.length; i++) {
            Complex value = value(x[i]);
            re[i] = value.re();
            im[i] = value.im();
        }
    }

    /** Writes u at {@link Solver#nodes} to arrays of length {@link #unknowns}, and allocates nothing. */
    public void values(double[] re, double[] im) {
        read(re, im, true);
    }

    /**
     * Writes the coefficients to arrays of length {@link #unknowns}, and allocates nothing. Entry j · (degree + 1) + m
     * multiplies the Legendre polynomial P_m on cell j, with P_m = 1 at the cell's right face.
     */
    public void coefficients(double[] re, double[] im) {
        read(re, im, false);
    }

    /** Writes the {@link #coefficients} of one cell to arrays of length degree + 1. */
    public void cellCoefficients(int cell, double[] re, double[] im) {
        requireLength(degree() + 1, re, im);
        only().coefficients(Objects.checkIndex(cell, mesh().cells()), re, im);
    }

    private void read(double[] re, double[] im, boolean asValues) {
        requireLength(unknowns(), re, im);
        if (index == ALL) {
            run.discretisation().get(re, im, asValues);
        } else {
            only().exchange().read(re, im, 0, asValues);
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
        Objects.requireNonNull(exact, "exact");
        try {
            return only().distance(exact, gradient);
        } catch (FunctionFailure failure) {
            failure.passOnInvalidProblem();
            throw SolverException.functionFailed(time(), failure);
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
