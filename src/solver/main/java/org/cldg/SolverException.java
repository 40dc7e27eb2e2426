package org.cldg;

import org.cldg.guard.FunctionFailure;
import org.cldg.step.StepFailure;
import org.jspecify.annotations.Nullable;

/** A failure while solving. The solver keeps its last good state, and may be saved or advanced with another step. */
public final class SolverException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** What went wrong. */
    public enum Reason {
        /** Newton's method did not reach round-off, or no step was short enough, as where the solution blows up; or no stationary state was found. */
        NO_CONVERGENCE,
        /** A value was infinite or undefined. */
        NOT_FINITE,
        /** A function of the caller's threw the exception that is the cause of this one. */
        FUNCTION_FAILED,
        /** The vectors of GMRES, or a finer mesh, did not fit in the heap. */
        OUT_OF_MEMORY
    }

    /** What went wrong. */
    private final Reason reason;

    /** The time of the last good state. */
    private final double time;

    SolverException(Reason reason, double time, String what, @Nullable Throwable cause) {
        super("at t = " + time + ", " + what, cause);
        this.reason = reason;
        this.time = time;
    }

    /** For a stationary state that was not found. */
    SolverException(String message, double time) {
        super(message);
        this.reason = Reason.NO_CONVERGENCE;
        this.time = time;
    }

    static SolverException stepFailed(double time, StepFailure failure) {
        Reason reason = failure.wasFinite() ? Reason.NO_CONVERGENCE : Reason.NOT_FINITE;
        return new SolverException(reason, time, String.valueOf(failure.getMessage()), null);
    }

    static SolverException functionFailed(double time, FunctionFailure failure) {
        return new SolverException(
                Reason.FUNCTION_FAILED, time, String.valueOf(failure.getMessage()), failure.getCause());
    }

    /** Returns what went wrong. */
    public Reason reason() {
        return reason;
    }

    /** Returns the time of the last good state. */
    public double time() {
        return time;
    }
}
