package org.cldg.method;

import org.cldg.archive.Archive;

/** The iterations and steps of a run so far. It outlives any one mesh or pass. */
public final class Effort {
    public long newtonIterations;
    public long krylovIterations;

    /** Since the start or the restore. Which kernels ran depends on the JIT, so these are not stored. */
    private long steps;

    private long vectorSteps;

    public void countStep(boolean onVectors) {
        steps++;
        vectorSteps += onVectors ? 1 : 0;
    }

    /** Returns the share of those steps that ran on compiled vector kernels. */
    public double vectorShare() {
        return steps == 0 ? 0 : (double) vectorSteps / (double) steps;
    }

    public void store(Archive archive) {
        newtonIterations = archive.count(newtonIterations);
        krylovIterations = archive.count(krylovIterations);
    }
}
