package org.cldg.batch.run;

/** Times steps and not the output between them: all of them, and the second half, when the JIT is warm. */
final class Stopwatch {
    private final long firstHalf;
    private long steps;
    private long nanos;
    private long lateNanos;
    private long since = System.nanoTime();

    /** Starts timing the first of so many steps. */
    Stopwatch(double plannedSteps) {
        firstHalf = (long) (plannedSteps / 2);
    }

    /** Ends a step, and returns the seconds it took. */
    double lap() {
        long lap = System.nanoTime() - since;
        lateNanos += ++steps > firstHalf ? lap : 0;
        nanos += lap;
        return lap * 1e-9;
    }

    /** Starts the next step. */
    void restart() {
        since = System.nanoTime();
    }

    /** Returns the mean over the second half, or over all steps if the run ended before it. NaN with no step. */
    double nanosPerStep() {
        return steps > firstHalf ? (double) lateNanos / (steps - firstHalf) : (double) nanos / steps;
    }
}
