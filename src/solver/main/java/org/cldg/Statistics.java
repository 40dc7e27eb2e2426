package org.cldg;

import org.cldg.method.Evolution;

/** The effort that a solver had spent when it was asked. */
public final class Statistics {
    private final long newtonIterations;
    private final long krylovIterations;
    private final double vectorShare;
    private final int passes;
    private final long rejectedSteps;
    private final int maxUnknowns;
    private final double chargeRescaling;

    Statistics(Evolution.Work work, int passes) {
        newtonIterations = work.effort().newtonIterations;
        krylovIterations = work.effort().krylovIterations;
        vectorShare = work.effort().vectorShare();
        this.passes = passes;
        rejectedSteps = work.rejectedSteps();
        maxUnknowns = work.mostUnknowns();
        chargeRescaling = work.rescaling();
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
        return rejectedSteps;
    }

    /** Returns the most unknowns that the present pass has had. */
    public int maxUnknowns() {
        return maxUnknowns;
    }

    /**
     * Returns the sum of the sizes of the relative changes of charge by which the present pass has undone what its steps
     * lost. It is 0 in a fixed run, whose scheme keeps the charge, and where the equation does not keep it. It is NaN in a
     * pass that goes on from a state of release 1.1, which does not hold it.
     */
    public double chargeRescaling() {
        return chargeRescaling;
    }

    @Override
    public String toString() {
        return newtonIterations + " Newton and " + krylovIterations + " Krylov iterations";
    }
}
