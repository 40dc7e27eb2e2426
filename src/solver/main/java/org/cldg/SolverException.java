package org.cldg;

import org.cldg.problem.HeapShortage;
import org.cldg.problem.RunFailure;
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

    SolverException(Reason reason, double time, String message, @Nullable Throwable cause) {
        super(message, cause);
        this.reason = reason;
        this.time = time;
    }

    /** Returns the public form of a failure in a run that had reached this time. */
    static RuntimeException of(RunFailure failure, double time) {
        return failure instanceof HeapShortage shortage
                ? new InsufficientMemoryException(shortage)
                : new SolverException(
                        Reason.valueOf(failure.reason.name()), time, failure.messageAt(time), failure.getCause());
    }

    /** The same for a failure outside the steps, where a function may refuse the problem. */
    static RuntimeException orInvalidProblem(RunFailure failure, double time) {
        failure.passOnInvalidProblem();
        return of(failure, time);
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
