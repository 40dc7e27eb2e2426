package org.cldg.model;

/** A real function of one real variable. The solver calls it from several threads at once. */
@FunctionalInterface
public interface RealFunction {
    /** Returns the value at {@code x}. */
    double at(double x);

    /**
     * Writes the values at the first {@code count} entries of {@code x} to {@code values}, and leaves {@code x} as it
     * is. The solver evaluates through this method; override it where a whole array is faster than its points.
     */
    default void sample(double[] x, double[] values, int count) {
        for (int i = 0; i < count; i++) {
            values[i] = at(x[i]);
        }
    }
}
