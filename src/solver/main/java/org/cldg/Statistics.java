package org.cldg;

/** The effort that a solver had spent when it was asked. */
public final class Statistics {
    private final long newtonIterations;
    private final long krylovIterations;

    Statistics(long newtonIterations, long krylovIterations) {
        this.newtonIterations = newtonIterations;
        this.krylovIterations = krylovIterations;
    }

    /** Returns the Newton iterations of all steps, with or without GMRES. */
    public long newtonIterations() {
        return newtonIterations;
    }

    /** Returns the Jacobian-vector products of all steps. It stays 0 while dt · f is small. */
    public long krylovIterations() {
        return krylovIterations;
    }

    @Override
    public String toString() {
        return newtonIterations + " Newton and " + krylovIterations + " Krylov iterations";
    }
}
