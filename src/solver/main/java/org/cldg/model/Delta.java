package org.cldg.model;

import java.util.Objects;

/**
 * A part q δ(x − at) or q δ(t − at) of a potential.
 *
 * @param at its position or its time
 * @param strength q, a function of x and t alone
 */
public record Delta(double at, Coefficient strength) {
    /** Checks both. */
    public Delta {
        Objects.requireNonNull(strength, "strength");
        if (!Double.isFinite(at)) {
            throw new InvalidProblemException("potential", "a delta stands at " + at + "; give a finite number");
        }
    }
}
