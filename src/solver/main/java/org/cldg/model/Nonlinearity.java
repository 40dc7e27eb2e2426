package org.cldg.model;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * The function f of s = |u|² in the equation. The solver derives f′ (for Newton's method) and F (for the energy)
 * numerically unless they are supplied. It never evaluates f at 0: where |u|² is 0 or underflows, the term is 0.
 */
public final class Nonlinearity {
    private final RealFunction function;
    private final @Nullable RealFunction derivative;
    private final @Nullable RealFunction antiderivative;
    private final OptionalDouble cubic;

    private Nonlinearity(
            RealFunction function,
            @Nullable RealFunction derivative,
            @Nullable RealFunction antiderivative,
            OptionalDouble cubic) {
        this.function = function;
        this.derivative = derivative;
        this.antiderivative = antiderivative;
        this.cubic = cubic;
    }

    /** Returns f(s) = strength · s, which has its own kernel. A strength of 0 makes the equation linear. */
    public static Nonlinearity cubic(double strength) {
        if (!Double.isFinite(strength)) {
            throw new InvalidProblemException(
                    "nonlinearity", "the cubic strength is " + strength + "; give a finite number");
        }
        return new Nonlinearity(
                s -> strength * s, new Constant(strength), s -> strength * s * s / 2, OptionalDouble.of(strength));
    }

    /** Returns a general f. */
    public static Nonlinearity of(RealFunction f) {
        return new Nonlinearity(Objects.requireNonNull(f, "f"), null, null, OptionalDouble.empty());
    }

    /** Returns a copy that uses this f′. */
    public Nonlinearity withDerivative(RealFunction slope) {
        return new Nonlinearity(function, Objects.requireNonNull(slope, "slope"), antiderivative, cubic);
    }

    /** Returns a copy that uses this F, where F′ = f and F(0) = 0. */
    public Nonlinearity withAntiderivative(RealFunction integral) {
        return new Nonlinearity(function, derivative, Objects.requireNonNull(integral, "integral"), cubic);
    }

    /** Returns f. */
    public RealFunction function() {
        return function;
    }

    /** Returns f′ if it is known. */
    public Optional<RealFunction> derivative() {
        return Optional.ofNullable(derivative);
    }

    /** Returns F if it is known. */
    public Optional<RealFunction> antiderivative() {
        return Optional.ofNullable(antiderivative);
    }

    /** Returns the strength if this came from {@link #cubic}. */
    public OptionalDouble cubicStrength() {
        return cubic;
    }

    private record Constant(double value) implements RealFunction {
        @Override
        public double at(double s) {
            return value;
        }

        @Override
        public void sample(double[] s, double[] values, int count) {
            Arrays.fill(values, 0, count, value);
        }
    }
}
