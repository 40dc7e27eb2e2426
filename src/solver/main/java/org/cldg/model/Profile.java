package org.cldg.model;

/** A complex function of x, such as initial data. The solver calls it from several threads at once. */
@FunctionalInterface
public interface Profile {
    /** Returns the value at {@code x}. */
    Complex at(double x);

    /**
     * Writes the values at the first {@code count} entries of {@code x} to {@code re} and {@code im}, and leaves
     * {@code x} as it is. The solver evaluates through this method; override it where a whole array is faster than its
     * points.
     */
    default void sample(double[] x, double[] re, double[] im, int count) {
        for (int i = 0; i < count; i++) {
            Complex value = at(x[i]);
            re[i] = value.re();
            im[i] = value.im();
        }
    }
}
