package org.cldg.model;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The equation i u_t + a u_xx + (f − V) u = g of one field. Unless changed, a = 1, V = 0 and g = 0. It is immutable. */
public final class Equation {
    private final Nonlinearity nonlinearity;
    private final @Nullable Coefficient generalNonlinearity;
    private Complex dispersion = new Complex(1, 0);
    private @Nullable RealFunction potential;
    private @Nullable RealFunction absorption;
    private @Nullable Coefficient movingPotential;
    private @Nullable Coefficient source;
    private @Nullable Coefficient relation;
    private boolean relationVaries;
    private List<Nonlocal> nonlocal = List.of();
    private @Nullable Coefficient leftValue;
    private @Nullable Coefficient rightValue;
    private List<Delta> pointPotentials = List.of();
    private boolean pointsVary;
    private List<Delta> kicks = List.of();

    private Equation(Nonlinearity nonlinearity, @Nullable Coefficient generalNonlinearity) {
        this.nonlinearity = nonlinearity;
        this.generalNonlinearity = generalNonlinearity;
    }

    /** Returns the equation with f(s) = strength · s, where s = |u|². */
    public static Equation cubic(double strength) {
        return of(Nonlinearity.cubic(strength));
    }

    /** Returns the equation with a real f(s). */
    public static Equation of(Nonlinearity nonlinearity) {
        return new Equation(Objects.requireNonNull(nonlinearity, "nonlinearity"), null);
    }

    /** Returns the equation with an f that is complex, or depends on x, t or other fields. Where u is 0, f is ignored. */
    public static Equation general(Coefficient nonlinearity) {
        return new Equation(Nonlinearity.cubic(0), Objects.requireNonNull(nonlinearity, "nonlinearity"));
    }

    private Equation copy() {
        Equation copy = new Equation(nonlinearity, generalNonlinearity);
        copy.dispersion = dispersion;
        copy.potential = potential;
        copy.absorption = absorption;
        copy.movingPotential = movingPotential;
        copy.source = source;
        copy.relation = relation;
        copy.relationVaries = relationVaries;
        copy.nonlocal = nonlocal;
        copy.leftValue = leftValue;
        copy.rightValue = rightValue;
        copy.pointPotentials = pointPotentials;
        copy.pointsVary = pointsVary;
        copy.kicks = kicks;
        return copy;
    }

    /** Returns a copy with the coefficient a, of either sign or 0. */
    public Equation withDispersion(double a) {
        return withDispersion(new Complex(a, 0));
    }

    /** Returns a copy with a complex a. A negative imaginary part diffuses u, in a run forwards. */
    public Equation withDispersion(Complex a) {
        if (!Double.isFinite(a.abs())) {
            throw new InvalidProblemException(
                    "dispersion", "dispersion is " + (a.im() == 0 ? a.re() : a) + "; give a finite number");
        }
        Equation copy = copy();
        copy.dispersion = a;
        copy.relation = null;
        copy.relationVaries = false;
        return copy;
    }

    /**
     * Returns a copy with −ω(k) u in place of a u_xx, for the Fourier method. A free wave is exp(i(kx − ωt)), so a negative imaginary part
     * damps. The {@link Points#x} of ω are the wavenumbers, and it may ask for the time only if it {@code varies}.
     */
    public Equation withDispersionRelation(Coefficient omega, boolean varies) {
        Equation copy = withDispersion(1);
        copy.relation = Objects.requireNonNull(omega, "omega");
        copy.relationVaries = varies;
        return copy;
    }

    /**
     * Returns a copy whose f and g may read these values, for the Fourier method. They count as further fields, after those of the
     * solver, and each may read the ones before it.
     */
    public Equation withNonlocal(List<Nonlocal> values) {
        Equation copy = copy();
        copy.nonlocal = List.copyOf(values);
        return copy;
    }

    /** Returns a copy with the real potential V(x). A solver samples it once for each mesh. */
    public Equation withPotential(RealFunction v) {
        Equation copy = copy();
        copy.potential = Objects.requireNonNull(v, "v");
        return copy;
    }

    /** Returns a copy in which V also has the part −iΓ(x). A positive Γ absorbs, and a negative one amplifies. */
    public Equation withAbsorption(RealFunction gamma) {
        Equation copy = copy();
        copy.absorption = Objects.requireNonNull(gamma, "gamma");
        return copy;
    }

    /** Returns a copy in which V also has this part, a function of x and t alone. */
    public Equation withMovingPotential(Coefficient v) {
        Equation copy = copy();
        copy.movingPotential = Objects.requireNonNull(v, "v");
        return copy;
    }

    /** Returns a copy with the source g. */
    public Equation withSource(Coefficient g) {
        Equation copy = copy();
        copy.source = Objects.requireNonNull(g, "g");
        return copy;
    }

    /** Returns a copy with this function of t as u at a left Dirichlet wall, or as u_x at a left Neumann wall. */
    public Equation withLeftValue(Coefficient value) {
        Equation copy = copy();
        copy.leftValue = Objects.requireNonNull(value, "value");
        return copy;
    }

    /** The same for the right wall. */
    public Equation withRightValue(Coefficient value) {
        Equation copy = copy();
        copy.rightValue = Objects.requireNonNull(value, "value");
        return copy;
    }

    /** Returns a copy in which V also has the part q δ(x − position). It needs LDG, which puts a face there. */
    public Equation withPointPotential(double position, double q) {
        return withPointPotential(
                position, Coefficient.real((at, values) -> Arrays.fill(values, 0, at.count(), q)), false);
    }

    /** The same for a q that may be complex, and may ask for the time if it {@code varies}. */
    public Equation withPointPotential(double position, Coefficient q, boolean varies) {
        Equation copy = copy();
        copy.pointPotentials = with(pointPotentials, new Delta(position, q));
        copy.pointsVary = pointsVary || varies;
        return copy;
    }

    /** Returns a copy in which V also has the part q δ(t − time), which multiplies u by exp(−iq) then. */
    public Equation withKick(double time, Coefficient q) {
        Equation copy = copy();
        copy.kicks = with(kicks, new Delta(time, q));
        return copy;
    }

    private static List<Delta> with(List<Delta> deltas, Delta more) {
        return Stream.concat(deltas.stream(), Stream.of(more)).toList();
    }

    /** Returns the real part of a. */
    public double dispersion() {
        return dispersion.re();
    }

    /** Returns a. */
    public Complex complexDispersion() {
        return dispersion;
    }

    /** Returns f, or 0 if that is {@link #general}. */
    public Nonlinearity nonlinearity() {
        return nonlinearity;
    }

    /** Returns f if it is {@link #general}. */
    public Optional<Coefficient> generalNonlinearity() {
        return Optional.ofNullable(generalNonlinearity);
    }

    /** Returns V(x) if there is one. */
    public Optional<RealFunction> potential() {
        return Optional.ofNullable(potential);
    }

    /** Returns Γ(x) if there is one. */
    public Optional<RealFunction> absorption() {
        return Optional.ofNullable(absorption);
    }

    /** Returns V(x, t) if there is one. */
    public Optional<Coefficient> movingPotential() {
        return Optional.ofNullable(movingPotential);
    }

    /** Returns g if there is one. */
    public Optional<Coefficient> source() {
        return Optional.ofNullable(source);
    }

    /** Returns ω if it stands in place of a. */
    public Optional<Coefficient> dispersionRelation() {
        return Optional.ofNullable(relation);
    }

    /** Returns whether that depends on the time. */
    public boolean dispersionVaries() {
        return relationVaries;
    }

    /** Returns the values that are not local. */
    public List<Nonlocal> nonlocal() {
        return nonlocal;
    }

    /** Returns the value at the left wall if there is one. */
    public Optional<Coefficient> leftValue() {
        return Optional.ofNullable(leftValue);
    }

    /** Returns the value at the right wall if there is one. */
    public Optional<Coefficient> rightValue() {
        return Optional.ofNullable(rightValue);
    }

    /** Returns the parts of V at single positions. */
    public List<Delta> pointPotentials() {
        return pointPotentials;
    }

    /** Returns whether any of those depends on the time. */
    public boolean pointPotentialsVary() {
        return pointsVary;
    }

    /** Returns the parts of V at single times. */
    public List<Delta> kicks() {
        return kicks;
    }

    /**
     * Returns whether the field keeps its charge, unless an end is open: a or ω, f and V are real, and there is no source and no
     * value at a wall.
     */
    public boolean conservesCharge() {
        return dispersion.im() == 0
                && (relation == null || relation.isReal())
                && (generalNonlinearity == null || generalNonlinearity.isReal())
                && absorption == null
                && (movingPotential == null || movingPotential.isReal())
                && source == null
                && leftValue == null
                && rightValue == null
                && areReal(pointPotentials)
                && areReal(kicks);
    }

    /** The steps ask, so this uses no stream, which would allocate. */
    private static boolean areReal(List<Delta> deltas) {
        for (int i = 0; i < deltas.size(); i++) {
            if (!deltas.get(i).strength().isReal()) {
                return false;
            }
        }
        return true;
    }

    /** Returns whether the field has an energy: it keeps its charge, and f is a function of s alone. */
    public boolean hasEnergy() {
        return conservesCharge() && generalNonlinearity == null;
    }

    /** Returns whether it keeps that energy: V and ω do not move. */
    public boolean conservesEnergy() {
        return hasEnergy() && movingPotential == null && !relationVaries && !pointsVary && kicks.isEmpty();
    }
}
