package org.cldg.method;

/**
 * How a tolerance is shared out: among the passes, and within one among space, time, the terms and the iteration. Sizes are relative
 * to the norm of u.
 *
 * <p>A pass with the budget δ ends with an error anywhere from δ / 1000 to over 1000 δ, since the equation amplifies errors. For one
 * problem that factor changes little with δ. The distance between two passes is about the error of the looser one. They can agree by
 * chance, about as often as the ratio of their δ says, so that ratio is small.
 *
 * @param tolerance what the caller has asked for
 * @param pass the number of this pass, from 1
 * @param delta its δ
 * @param reach how much shorter than usual its shortest steps may be
 */
public record ErrorBudget(double tolerance, int pass, double delta, double reach) {
    /** Below this, what a resolution lacks is round-off. */
    private static final double TIGHTEST = 5e-14;

    /** A pass this tight leaves room for one more to confirm it. */
    private static final double TIGHTEST_FIRST = 30 * TIGHTEST;

    /** Looser passes have errors of the size of the solution too often to say anything. */
    private static final double LOOSEST = 3e-3;

    /** Most passes end well within their δ, so the first may be this much looser than the tolerance. */
    private static final double FIRST_PASS = 2;

    private static final double MIN_TIGHTENING = 100;
    private static final double MAX_TIGHTENING = 3000;

    /** The error of a pass is taken to be this many times what its δ and its work predict from the pass before. */
    private static final double CAUTION = 2;

    /** Up to this share of its δ, the error of a pass shows no growth. */
    private static final double STABLE = 0.25;

    /** A solution whose peak has grown so much has amplified its errors, whatever one pass shows. */
    private static final double FOCUSED = 4;

    /** So much of a distance may be round-off, which no δ lessens. */
    private static final double ROUND_OFF = 1e-12;

    /** With a larger share for space, the noise of each change of resolution multiplies the steps. */
    private static final double SPACE_SHARE = 0.1;

    /** A step may add δ times its share of the time, but need not add less than this share, nor less than round-off. */
    private static final double MIN_SHARE = 0.01;

    private static final double MIN_GOAL = 4e-15;

    /** After this many steps that share falls as 1/n, or many short steps would add up to any multiple of δ. */
    private static final double STEPS_AT_MIN_SHARE = 1000;

    /** Returns the δ of the first pass. */
    public static double firstDelta(double tolerance, boolean verifies) {
        return verifies ? Math.max(Math.min(FIRST_PASS * tolerance, LOOSEST), TIGHTEST_FIRST) : tolerance;
    }

    /** Returns the δ of the next pass, which is to be good enough for the one after it to confirm. */
    public double nextDelta(PassOutcome outcome, double deltaBefore) {
        double error = outcome.error(1);
        double expected = Double.isNaN(error) ? 0 : error * delta / deltaBefore;
        double tightening = error > 0.1 ? MAX_TIGHTENING : 3 * expected / tolerance;
        double next = Math.max(TIGHTEST, delta / Math.min(MAX_TIGHTENING, Math.max(MIN_TIGHTENING, tightening)));
        return Math.min(next, Math.max(TIGHTEST_FIRST, loosestWith(outcome.gain()) / 2));
    }

    /**
     * Returns the share of its distance from the pass before that is this pass's own error. Errors fall with δ only if the solution is
     * smooth and stable, and the two passes must show both. A rough one makes the tighter pass take much more work. An unstable one
     * takes the looser pass near its δ or beyond, by growing from seeds that both may have followed badly.
     */
    public double ownShare(PassOutcome outcome, double deltaBefore, double workBefore) {
        double ratio = Math.max(delta / deltaBefore, 1 / MIN_TIGHTENING);
        double share = CAUTION * ratio * Math.max(1, outcome.work() / workBefore) + ROUND_OFF / outcome.distance();
        boolean stable = outcome.distance() < STABLE * deltaBefore && !(outcome.focusing() > FOCUSED);
        return stable && share < 1 ? share : 1;
    }

    /** Returns the least error that a pass is taken to have, since the one before may have been lucky. Only an exact one has none. */
    public double leastError(PassOutcome outcome) {
        return outcome.distance() > 0 ? delta / 100 : 0;
    }

    /** Returns the largest δ of a last pass. Any two passes both lack what was under δ, and that may have grown by {@code gain}. */
    public double loosestWith(double gain) {
        return Math.max(TIGHTEST_FIRST, tolerance / gain);
    }

    public boolean isTightest() {
        return delta <= TIGHTEST;
    }

    /** Returns the size in which to measure what the resolution lacks. */
    public double space() {
        return SPACE_SHARE * delta;
    }

    /** Returns the same for a stationary state. A run to the tolerance would take more for features of its data. */
    public static double spaceOfState(double tolerance) {
        return Math.max(TIGHTEST, Math.min(1e-10, 1e-3 * tolerance));
    }

    /** Returns the goal of a step: what it may add, if it takes this share of the time after so many steps. */
    public double step(double share, long steps) {
        double least = MIN_SHARE * Math.min(1, STEPS_AT_MIN_SHARE / (steps + 1));
        return Math.max(MIN_GOAL, delta * Math.max(share, least));
    }

    /** Returns what it may miss of the terms. These shares add up to the logarithm of their count, and let a kink in time pass. */
    public double terms(double share, long steps) {
        return delta * Math.max(share, 1.0 / (steps + 100));
    }

    /** Returns what the iteration of a step with this goal may leave. */
    public static double iteration(double goal) {
        return 1.0 / 40 * goal;
    }

    /** Returns the same for the step that checks it. */
    public static double iterationOfCheck(double goal) {
        return 1.0 / 20 * goal;
    }

    /** Returns a bound on what looking into a step may add. No later step inherits that, so it is a share of the tolerance. */
    public double snapshot() {
        return tolerance / 4;
    }

    /** Returns the error of a phase that is integrated apart from a step. */
    public double phase() {
        return 1e-6 * delta;
    }
}
