package org.cldg.step;

/** A step that could not be solved. The solution is as it was before the step. */
public final class StepFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final boolean finite;

    public StepFailure(boolean finite, String message) {
        super(message);
        this.finite = finite;
    }

    /** Throws if gain has taken the root mean square of u to where its powers would soon overflow. */
    public static void requireBounded(double amplitude) {
        if (!(amplitude <= 1e80)) {
            throw new StepFailure(
                    false,
                    "the solution has grown past 1e80, and is about to overflow; check the sign of the imaginary parts"
                            + " (-i in the potential absorbs, and +i amplifies), add a loss that limits it, or end sooner");
        }
    }

    /** Returns false if the cause was an infinite or undefined value. */
    public boolean wasFinite() {
        return finite;
    }
}
