package org.cldg.model;

/** How one term depends on the caller's parameters. The solver calls it on one thread. See {@link Sensitivity}. */
@FunctionalInterface
public interface Pullback {
    /** Adds, to the entry of each parameter p, the sum over the points of byRe · ∂Re/∂p + byIm · ∂Im/∂p. */
    void add(Influence at, double[] gradient);

    /**
     * Returns increasing positions between which those derivatives are smooth. A run to a tolerance then integrates initial data and
     * {@link Influence#sums} piece by piece, however coarse its own points are.
     */
    default double[] cuts() {
        return new double[0];
    }
}
