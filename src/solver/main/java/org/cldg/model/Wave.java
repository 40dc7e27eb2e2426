package org.cldg.model;

/** A complex function of x and t, such as an exact solution. It is called from several threads at once. */
@FunctionalInterface
public interface Wave {
    /** Returns the value at position {@code x} and time {@code t}. */
    Complex at(double x, double t);

    /** Returns the wave at one instant. */
    default Profile atTime(double t) {
        return x -> at(x, t);
    }
}
