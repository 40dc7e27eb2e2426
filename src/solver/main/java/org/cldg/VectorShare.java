package org.cldg;

/** Counts the steps since the start or the restore that ran on compiled vector kernels. That depends on the JIT, so it is not saved. */
final class VectorShare {
    private long steps;
    private long vectorSteps;

    void count(boolean onVectors) {
        steps++;
        vectorSteps += onVectors ? 1 : 0;
    }

    double value() {
        return steps == 0 ? 0 : (double) vectorSteps / (double) steps;
    }
}
