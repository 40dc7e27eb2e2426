package org.cldg.model;

/** Points, and how much a term's value at each of them moves an observable. The solver implements it for a {@link Pullback}. */
public interface Influence extends Points {
    /** Returns the derivative of the observable by the real part of the term at each point. */
    double[] byRe();

    /** The same by its imaginary part. */
    double[] byIm();

    /**
     * Returns the running sums of a part of the term that depends on x alone. Add the derivative by that part at each point. The solver
     * hands the totals to {@code part} once for each mesh, as its {@link #byRe}, so pass the same object every time.
     */
    double[] sums(Pullback part);
}
