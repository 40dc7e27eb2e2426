package org.cldg.method;

/**
 * What happened in a pass. Sizes are relative to its norm.
 *
 * @param limit what kept it from its budget, if anything
 * @param distance from the end of the pass before, or NaN if there is none
 * @param damped the waves that its steps could not follow, and that any other pass has lost too
 * @param unresolved what the terms may have added in steps that were too long for them
 * @param gain the largest factor by which something under its budget may have outgrown its field
 * @param work its steps × its most unknowns
 * @param focusing the peak of |u|² at its end, over that at its start
 */
public record PassOutcome(
        Limit limit, double distance, double damped, double unresolved, double gain, double work, double focusing) {
    /** Of a pass that did not reach its end. */
    public static final PassOutcome FAILED = new PassOutcome(Limit.FAILURE, Double.NaN, 0, 0, 1, 0, 1);

    public enum Limit {
        NONE,
        /** Some steps were held at the shortest size that is affordable, although their error was too large. */
        STEPS,
        /** The heap has kept the resolution too low. */
        HEAP,
        /** It cannot go on. */
        FAILURE
    }

    /** Returns its error if this share of the distance is its own, or NaN if nothing has measured that. */
    public double error(double share) {
        return Math.max(share * distance, damped + unresolved);
    }

    /** Returns whether a tighter budget alone would not bring it within a tolerance. */
    public boolean isLimited(double tolerance) {
        return limit == Limit.STEPS || limit == Limit.HEAP || damped + unresolved > tolerance;
    }
}
