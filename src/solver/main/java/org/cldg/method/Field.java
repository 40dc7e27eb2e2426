package org.cldg.method;

import org.cldg.model.Complex;
import org.cldg.model.Profile;
import org.cldg.problem.FunctionFailure;

/**
 * One field u at one time, however a method holds it. Any thread may ask for values while its evolution rests, and one at a time
 * for the rest. Whatever evaluates a function of the caller's may throw a {@link FunctionFailure}.
 */
public interface Field {
    /**
     * A distance in two norms.
     *
     * @param l2 the integral norm
     * @param linf the largest difference that was seen
     */
    record Distance(double l2, double linf) {}

    /** Returns u, or with {@code gradient} u_x, at a position in the domain. */
    Complex at(double x, boolean gradient);

    /** Writes the same at many positions, to round-off. Increasing ones are fastest. */
    default void sample(double[] x, boolean gradient, double[] re, double[] im, int count) {
        for (int i = 0; i < count; i++) {
            Complex value = at(x[i], gradient);
            re[i] = value.re();
            im[i] = value.im();
        }
    }

    /** Returns |u|² there. The checks between steps ask, so a method whose steps allocate nothing overrides it. */
    default double density(double x) {
        return Math.pow(at(x, false).abs(), 2);
    }

    /** Returns ∫ |u|². */
    double charge();

    /** Returns the net charge that has passed out through the left end (0) or the right one (1) since the start. */
    default double passed(int side) {
        return 0;
    }

    /** Returns ∫ |u_x|². */
    double squaredSlope();

    /** Returns Im ∫ conj(u) u_x. */
    double momentum();

    /** Returns ∫ a |u_x|² + V |u|² − F(|u|²), with V at this time. */
    double energy(double time);

    /** Returns about ∫ |e|² of the part e of the solution that is too fine to be held. */
    double squaredRoughness();

    /** Returns the distance of u, or of u_x, from a function, such as another field. */
    Distance distance(Profile other, boolean gradient);

    Unknowns unknowns();
}
