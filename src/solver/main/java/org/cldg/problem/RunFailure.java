package org.cldg.problem;

import org.cldg.model.InvalidProblemException;
import org.jspecify.annotations.Nullable;

/** Why the solver cannot go on. Its state is as it was. The caller sees a public exception in place of this one. */
public class RunFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** The reasons of the public exception, by the same names. */
    public enum Reason {
        NO_CONVERGENCE,
        NOT_FINITE,
        FUNCTION_FAILED,
        OUT_OF_MEMORY
    }

    public final Reason reason;

    public RunFailure(Reason reason, String message) {
        this(reason, message, null);
    }

    public RunFailure(Reason reason, String message, @Nullable Throwable cause) {
        super(message, cause);
        this.reason = reason;
    }

    /** Throws if gain has taken the root mean square of u to where its powers would soon overflow. */
    public static void requireBounded(double amplitude) {
        if (!(amplitude <= 1e80)) {
            throw new RunFailure(
                    Reason.NOT_FINITE,
                    "the solution has grown past 1e80, and is about to overflow; check the sign of the imaginary parts"
                            + " (-i in the potential absorbs, and +i amplifies), add a loss that limits it, or end sooner");
        }
    }

    /** Returns what to tell a user whose run had reached this time. */
    public String messageAt(double time) {
        return "at t = " + time + ", " + getMessage();
    }

    /** Throws the cause if that names a setting at fault: a function may refuse its own problem in this way. */
    public void passOnInvalidProblem() {
        if (getCause() instanceof InvalidProblemException invalid) {
            throw invalid;
        }
    }
}
