package org.cldg.model;

/** Names times at which a {@link Coefficient} does something sudden, for a run whose end may not be known yet. */
@FunctionalInterface
public interface Events {
    /** Returns at least those from one time to a later one, in any order. The solver does not change the array. */
    double[] between(double from, double to);
}
