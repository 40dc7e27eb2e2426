package org.cldg.model;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The equation i u_t + a u_xx + (f(|u|²) − V(x)) u = 0. Unless changed, a = 1 and V = 0. */
public final class Equation {
    private final double dispersion;
    private final Nonlinearity nonlinearity;
    private final @Nullable RealFunction potential;

    private Equation(double dispersion, Nonlinearity nonlinearity, @Nullable RealFunction potential) {
        this.dispersion = dispersion;
        this.nonlinearity = nonlinearity;
        this.potential = potential;
    }

    /** Returns the equation with f(s) = strength · s. */
    public static Equation cubic(double strength) {
        return of(Nonlinearity.cubic(strength));
    }

    /** Returns the equation with a general f. */
    public static Equation of(Nonlinearity nonlinearity) {
        return new Equation(1, Objects.requireNonNull(nonlinearity, "nonlinearity"), null);
    }

    /** Returns a copy with the coefficient a, of either sign or 0. */
    public Equation withDispersion(double a) {
        if (!Double.isFinite(a)) {
            throw new InvalidProblemException("dispersion", "dispersion is " + a + "; give a finite number");
        }
        return new Equation(a, nonlinearity, potential);
    }

    /** Returns a copy with the potential V. A solver samples it once, when it starts. */
    public Equation withPotential(RealFunction v) {
        return new Equation(dispersion, nonlinearity, Objects.requireNonNull(v, "v"));
    }

    /** Returns a. */
    public double dispersion() {
        return dispersion;
    }

    /** Returns f. */
    public Nonlinearity nonlinearity() {
        return nonlinearity;
    }

    /** Returns V if there is one. */
    public Optional<RealFunction> potential() {
        return Optional.ofNullable(potential);
    }
}
