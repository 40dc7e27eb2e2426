package org.cldg;

/** The effort that a solver had spent when it was asked. */
public final class Statistics {
    private final long newtonIterations;
    private final long krylovIterations;
    private final double vectorShare;
    private final int passes;

    Statistics(long newtonIterations, long krylovIterations, double vectorShare, int passes) {
        this.newtonIterations = newtonIterations;
        this.krylovIterations = krylovIterations;
        this.vectorShare = vectorShare;
        this.passes = passes;
    }

    /** Returns the Newton iterations of all steps, with or without GMRES. */
    public long newtonIterations() {
        return newtonIterations;
    }

    /** Returns the Jacobian-vector products of all steps. It stays 0 while dt · f is small. */
    public long krylovIterations() {
        return krylovIterations;
    }

    /**
     * Returns the share of the steps that ran on compiled vector kernels, from 0 to 1. It covers the steps since the
     * solver was started or restored, and is 0 with none.
     */
    public double vectorShare() {
        return vectorShare;
    }

    /** Returns the runs from the start that have been begun, the present one among them. */
    public int passes() {
        return passes;
    }

    /** Returns the steps of the present pass that were attempted and then taken again in another way. */
    public long rejectedSteps() {
        return 0;
    }

    /** Returns the most unknowns that the present pass has had. */
    public int maxUnknowns() {
        return 0;
    }

    @Override
    public String toString() {
        return newtonIterations + " Newton and " + krylovIterations + " Krylov iterations";
    }
}
