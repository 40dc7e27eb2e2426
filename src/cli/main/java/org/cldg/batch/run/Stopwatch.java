package org.cldg.batch.run;

/** Times steps and not the output between them: all of them, and the second half, when the JIT is warm. */
final class Stopwatch {
    private final long firstHalf;
    private long steps;
    private long nanos;
    private long lateNanos;
    private double work;
    private double lateWork;
    private long since = System.nanoTime();

    /** Starts timing the first of so many steps. */
    Stopwatch(double plannedSteps) {
        firstHalf = (long) (plannedSteps / 2);
    }

    /** Returns the seconds since the last {@link #restart}. */
    double elapsed() {
        return (System.nanoTime() - since) * 1e-9;
    }

    /** Ends a step on so many unknowns, and returns the seconds it took. */
    double lap(int unknowns) {
        long lap = System.nanoTime() - since;
        lateNanos += ++steps > firstHalf ? lap : 0;
        lateWork += steps > firstHalf ? unknowns : 0;
        nanos += lap;
        work += unknowns;
        return lap * 1e-9;
    }

    /** Starts the next step. */
    void restart() {
        since = System.nanoTime();
    }

    /** Returns the mean over the second half, or over all steps if the run ended before it. NaN with no step. */
    double nanosPerUnknownStep() {
        return steps > firstHalf ? (double) lateNanos / lateWork : (double) nanos / work;
    }
}
