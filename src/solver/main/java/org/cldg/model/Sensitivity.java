package org.cldg.model;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * Asks for the derivatives of an observable by any number of parameters, and says how the terms depend on those. It is immutable.
 *
 * <pre>{@code
 * // V = w x²
 * Sensitivity byW = Sensitivity.of(centre, 1).with(Sensitivity.Term.POTENTIAL, 0, (at, gradient) -> {
 *     for (int i = 0; i < at.count(); i++) {
 *         gradient[0] += at.byRe()[i] * at.x()[i] * at.x()[i];
 *     }
 * });
 * }</pre>
 *
 * <p>A term that a parameter can switch on must be in the equation, also where that parameter is 0.
 */
public final class Sensitivity {
    /** The terms of one field. */
    public enum Term {
        /** u at the start. */
        INITIAL,
        /** a, at one point; or a dispersion relation, whose points are wavenumbers. */
        DISPERSION,
        /** f. */
        NONLINEARITY,
        /** All of V, whose imaginary part is −Γ. */
        POTENTIAL,
        /** g. */
        SOURCE
    }

    private final Observable observable;
    private final int parameters;
    private final Map<Object, Pullback> pullbacks;

    private Sensitivity(Observable observable, int parameters, Map<Object, Pullback> pullbacks) {
        this.observable = observable;
        this.parameters = parameters;
        this.pullbacks = pullbacks;
    }

    /** Begins with terms that depend on none of so many parameters. */
    public static Sensitivity of(Observable observable, int parameters) {
        if (parameters < 0) {
            throw new InvalidProblemException("gradient", "there are " + parameters + " parameters; give 0 or more");
        }
        return new Sensitivity(Objects.requireNonNull(observable, "observable"), parameters, Map.of());
    }

    /** Returns a copy in which a term of a field depends on them. */
    public Sensitivity with(Term term, int field, Pullback pullback) {
        return put(List.of(term, field), pullback);
    }

    /** The same for a coefficient of the observable, the argument of a {@link Nonlocal}, the value at a wall, or the strength of a {@link Delta}. */
    public Sensitivity with(Coefficient coefficient, Pullback pullback) {
        return put(coefficient, pullback);
    }

    /** The same for the response of a filter, whose points are wavenumbers. */
    public Sensitivity with(Nonlocal filter, Pullback pullback) {
        return put(filter, pullback);
    }

    private Sensitivity put(Object key, Pullback pullback) {
        Map<Object, Pullback> more = new HashMap<>(pullbacks);
        more.put(Objects.requireNonNull(key), Objects.requireNonNull(pullback, "pullback"));
        return new Sensitivity(observable, parameters, more);
    }

    /** Returns what is differentiated. */
    public Observable observable() {
        return observable;
    }

    /** Returns the length of the gradient. */
    public int parameters() {
        return parameters;
    }

    /** Returns how a term depends on the parameters, if it does. */
    public Optional<Pullback> pullback(Term term, int field) {
        return Optional.ofNullable(pullbacks.get(List.of(term, field)));
    }

    /** The same for a coefficient. */
    public Optional<Pullback> pullback(Coefficient coefficient) {
        return Optional.ofNullable(pullbacks.get(coefficient));
    }

    /** The same for the response of a filter. */
    public Optional<Pullback> pullback(Nonlocal filter) {
        return Optional.ofNullable(pullbacks.get(filter));
    }
}
