package org.cldg.dg.step;

/**
 * The one test that ends a step, for the plain iteration and for Newton's method. It sees nothing of earlier steps. Sizes
 * are relative to the norm of u.
 */
final class Convergence {
    /** What to do after an iteration. */
    enum Verdict {
        CONVERGED,
        /** It has stopped contracting at a size that its own round-off explains. */
        AT_ROUND_OFF,
        CONTINUE,
        /** Go on from a fresh residual, since the preconditioner's error may matter. */
        REFRESH,
        /** It contracts poorly, or not at all. */
        STALLED
    }

    static final double EPSILON = Math.ulp(1.0);

    /** Storing the stage values rounds them, so a fresh residual never causes a much smaller correction than this. */
    private static final double STORAGE = 4 * EPSILON;

    private static final double NOISE = 256 * EPSILON;

    /** A fresh residual is taken early once the error of the corrections after it will be this far below the goal. */
    private static final double MARGIN = 64;

    /**
     * When an iteration has stalled.
     *
     * @param contraction the most of its error that it may keep
     * @param slack how far it may fall behind that for a while, as the first iterations of a long step do
     */
    record Patience(double contraction, double slack) {}

    final double poorContraction;
    private final double slack;

    private double goal;
    private double inexactness;
    private double amplification;
    private double lastFresh;

    /** The last residual, or what it might have been within the slack. */
    private double envelope;

    /** A bound on the preconditioner's error in the corrections since the last fresh residual. */
    private double unseen;

    Convergence(Patience patience) {
        poorContraction = patience.contraction;
        slack = patience.slack;
    }

    /**
     * Starts on a step that may keep an error of {@code allowed}. A correction is off by at most {@code relativeError} of
     * itself, and round-off is {@code noiseFactor} times as large as in a mild step.
     */
    void begin(double allowed, double relativeError, double noiseFactor) {
        goal = allowed;
        inexactness = relativeError;
        amplification = noiseFactor;
        lastFresh = Double.POSITIVE_INFINITY;
    }

    /** Judges a correction, which came from a fresh residual or not, by what it left: about the next correction. */
    Verdict judge(boolean fresh, double correction, double residual) {
        if (fresh) {
            if (!(correction < poorContraction * lastFresh) && !(correction <= STORAGE * amplification)) {
                lastFresh = correction;
                return isNoise(correction + residual) ? Verdict.AT_ROUND_OFF : Verdict.STALLED;
            }
            lastFresh = correction;
            envelope = Double.POSITIVE_INFINITY;
            unseen = 0;
        }
        unseen += inexactness * correction;
        boolean trusted = unseen <= Math.max(goal, inexactness * STORAGE * amplification);
        if (residual <= goal) {
            return trusted ? Verdict.CONVERGED : Verdict.REFRESH;
        }
        if (!(residual < poorContraction * envelope)) {
            return !isNoise(residual) ? Verdict.STALLED : trusted ? Verdict.AT_ROUND_OFF : Verdict.REFRESH;
        }
        envelope = Math.min(poorContraction * envelope, slack * residual);
        return !trusted && MARGIN * inexactness * residual <= goal ? Verdict.REFRESH : Verdict.CONTINUE;
    }

    boolean isNoise(double size) {
        return size <= NOISE * amplification;
    }
}
