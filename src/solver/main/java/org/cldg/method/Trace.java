package org.cldg.method;

/** What an {@link Adjoint} needs to know of one step. It shares nothing with the evolution that took it. */
public interface Trace {
    /** Returns about how much of the heap it takes. */
    long bytes();
}
