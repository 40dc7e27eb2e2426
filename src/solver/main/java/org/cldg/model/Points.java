package org.cldg.model;

/**
 * Up to 1024 points at one time, in no particular order, at which a {@link Coefficient} is wanted. The solver implements
 * it. Its arrays may be longer than {@link #count}, last for one call, and must not be changed. Fields count from 0.
 */
public interface Points {
    /** Returns how many points there are. */
    int count();

    /** Returns t. */
    double time();

    /** Returns the positions. */
    double[] x();

    /** Returns a function of x at the points. It is evaluated once for each mesh, so pass the same object every time. */
    double[] table(RealFunction function);

    /** Returns the real part of a field. */
    double[] re(int field);

    /** Returns the imaginary part of a field. */
    double[] im(int field);

    /** Returns the squared modulus of a field, which is never quite 0. */
    double[] density(int field);
}
