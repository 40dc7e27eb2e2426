package org.cldg.guard;

import org.cldg.model.InvalidProblemException;

/** Carries what a caller's function threw, from any thread, to the code that reports it. The caller never sees one. */
public final class FunctionFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    private FunctionFailure(String name, Exception thrown) {
        super(
                name + " failed: "
                        + (thrown.getMessage() == null ? thrown.getClass().getName() : thrown.getMessage()),
                thrown);
    }

    /** Blames the function of this name, unless one that it called has been blamed already. */
    static FunctionFailure of(String name, Exception thrown) {
        return thrown instanceof FunctionFailure inner ? inner : new FunctionFailure(name, thrown);
    }

    /** Throws the cause if that names a setting at fault: a function may refuse its own problem in this way. */
    public void passOnInvalidProblem() {
        if (getCause() instanceof InvalidProblemException invalid) {
            throw invalid;
        }
    }
}
