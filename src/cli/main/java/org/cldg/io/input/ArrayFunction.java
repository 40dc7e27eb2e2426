package org.cldg.io.input;

import org.jspecify.annotations.Nullable;

/** A function that a calling program gives in place of a formula. Several threads may call it at once. */
@FunctionalInterface
public interface ArrayFunction {
    /**
     * Returns one number for each position if the values are real, and re and im in turn if they are complex. Returns
     * null if the function failed: the caller then knows why. Only an exact solution depends on {@code t}.
     */
    double @Nullable [] apply(double[] x, double t);
}
