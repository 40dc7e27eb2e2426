package org.cldg.model;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * A function of x, t and the fields, evaluated on arrays. The solver calls it from several threads at once.
 *
 * <pre>{@code
 * RealFunction square = x -> x * x;
 * Coefficient trap = Coefficient.real((at, v) -> {
 *     double[] shape = at.table(square);
 *     double strength = Math.cos(at.time());
 *     for (int i = 0; i < at.count(); i++) {
 *         v[i] = strength * shape[i];
 *     }
 * });
 * }</pre>
 */
public final class Coefficient {
    /** Writes one real value for each point. */
    @FunctionalInterface
    public interface RealValues {
        /** Writes the first {@code at.count()} values. */
        void sample(Points at, double[] values);
    }

    /** Writes one complex value for each point. */
    @FunctionalInterface
    public interface ComplexValues {
        /** Writes the first {@code at.count()} entries of both parts. */
        void sample(Points at, double[] re, double[] im);
    }

    /** Writes how the values change with the fields, to first order. */
    @FunctionalInterface
    public interface Derivative {
        /** The fields of {@code change} are the changes of those of {@code at}. A real coefficient may ignore {@code im}. */
        void sample(Points at, Points change, double[] re, double[] im);
    }

    private final ComplexValues values;
    private final boolean real;
    private final double largestStrength;
    private final @Nullable Derivative derivative;

    private Coefficient(ComplexValues values, boolean real, @Nullable Derivative derivative, double largestStrength) {
        this.largestStrength = largestStrength;
        this.values = values;
        this.real = real;
        this.derivative = derivative;
    }

    /** Returns a real coefficient. As f or V it conserves charge. */
    public static Coefficient real(RealValues values) {
        Objects.requireNonNull(values, "values");
        return new Coefficient((at, re, im) -> values.sample(at, re), true, null, Double.NaN);
    }

    /** Returns a complex coefficient. */
    public static Coefficient complex(ComplexValues values) {
        return new Coefficient(Objects.requireNonNull(values, "values"), false, null, Double.NaN);
    }

    /** Returns Σ strengths[k] · |u_k|² over the first fields. As f, this is faster than the same from {@link #real}. */
    public static Coefficient cubic(double... strengths) {
        double[] own = strengths.clone();
        double largest = Arrays.stream(own).map(Math::abs).max().orElse(0);
        if (!Double.isFinite(largest)) {
            throw new InvalidProblemException(
                    "nonlinearity", "a cubic strength is " + largest + "; give finite numbers");
        }
        return new Coefficient(
                (at, re, im) -> combine(own, at, re), true, (at, change, re, im) -> combine(own, change, re), largest);
    }

    private static void combine(double[] strengths, Points at, double[] sum) {
        Arrays.fill(sum, 0, at.count(), 0);
        for (int k = 0; k < strengths.length; k++) {
            addMultiple(strengths[k], at.density(k), sum, at.count());
        }
    }

    private static void addMultiple(double factor, double[] term, double[] sum, int count) {
        for (int i = 0; i < count; i++) {
            sum[i] += factor * term[i];
        }
    }

    /** Returns the largest modulus of a strength if this came from {@link #cubic}. */
    public OptionalDouble largestStrength() {
        return Double.isNaN(largestStrength) ? OptionalDouble.empty() : OptionalDouble.of(largestStrength);
    }

    /** Returns a copy that uses this derivative in Newton's method, in place of a difference quotient. */
    public Coefficient withDerivative(Derivative slope) {
        return new Coefficient(values, real, Objects.requireNonNull(slope, "slope"), largestStrength);
    }

    /** Returns whether the values are real. */
    public boolean isReal() {
        return real;
    }

    /** Writes the values. A real coefficient leaves {@code im} as it is. */
    public void sample(Points at, double[] re, double[] im) {
        values.sample(at, re, im);
    }

    /** Returns the derivative if it is known. */
    public Optional<Derivative> derivative() {
        return Optional.ofNullable(derivative);
    }
}
