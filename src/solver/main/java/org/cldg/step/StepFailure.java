package org.cldg.step;

/** A step that could not be solved. The solution is as it was before the step. */
public final class StepFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final boolean finite;

    public StepFailure(boolean finite, String message) {
        super(message);
        this.finite = finite;
    }

    /** Returns false if the cause was an infinite or undefined value. */
    public boolean wasFinite() {
        return finite;
    }
}
