package org.cldg.model;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A real number that is read off the solution itself, and not off samples of it. It is immutable.
 *
 * <pre>{@code
 * Observable moment = Observable.integral(Coefficient.real((at, values) -> {
 *     for (int i = 0; i < at.count(); i++) {
 *         values[i] = at.x()[i] * at.density(0)[i];
 *     }
 * }));
 * Observable centre = Observable.of(parts -> parts[0] / parts[1], moment, Observable.Total.CHARGE);
 * }</pre>
 *
 * <p>Each coefficient must be real. With n fields, its {@link Points} hold their derivatives by x as the fields n to 2n − 1.
 */
public sealed interface Observable {
    /** The integrals that a solver knows by itself, summed over the fields. */
    enum Total implements Observable {
        /** ∫ |u|². */
        CHARGE,
        /** The energy, or NaN unless every equation {@link Equation#hasEnergy}. */
        ENERGY,
        /** Im ∫ conj(u) u_x. */
        MOMENTUM
    }

    /**
     * An integral over the domain.
     *
     * @param integrand what is integrated
     * @param features for any time, the positions at which that jumps or is too thin to be found
     */
    record Integral(Coefficient integrand, DoubleFunction<double[]> features) implements Observable {}

    /**
     * The largest value in the domain.
     *
     * @param height what is searched
     * @param features as for an {@link Integral}
     */
    record Peak(Coefficient height, DoubleFunction<double[]> features) implements Observable {}

    /**
     * The value at one position.
     *
     * @param value what is read there
     * @param position a function of t alone
     */
    record At(Coefficient value, Coefficient position) implements Observable {}

    /**
     * A function of t and other observables.
     *
     * @param function it gets one point, whose real fields are the values of the parts
     * @param parts the others
     */
    record Combined(Coefficient function, List<Observable> parts) implements Observable {
        /** Copies the list. */
        public Combined {
            parts = List.copyOf(parts);
        }
    }

    /** Returns the integral of a coefficient. Name any jumps, if it has some close together. */
    static Observable integral(Coefficient integrand, double... features) {
        double[] own = features.clone();
        return new Integral(integrand, time -> own);
    }

    /** Returns the largest value of a coefficient. */
    static Observable peak(Coefficient height) {
        return new Peak(height, time -> new double[0]);
    }

    /** Returns the value of a coefficient at a position. */
    static Observable at(Coefficient value, double x) {
        return new At(value, Coefficient.real((at, position) -> position[0] = x));
    }

    /** Returns a function of the values of other observables. */
    static Observable of(ToDoubleFunction<double[]> function, Observable... parts) {
        int count = parts.length;
        return new Combined(
                Coefficient.real((at, value) -> value[0] = function.applyAsDouble(
                        IntStream.range(0, count).mapToDouble(k -> at.re(k)[0]).toArray())),
                List.of(parts));
    }
}
