package org.cldg.problem;

/** Carries what a caller's function threw, from any thread, to the code that reports it.  */
public final class FunctionFailure extends RunFailure {
    private static final long serialVersionUID = 1;

    private FunctionFailure(String name, Exception thrown) {
        super(
                Reason.FUNCTION_FAILED,
                name + " failed: "
                        + (thrown.getMessage() == null ? thrown.getClass().getName() : thrown.getMessage()),
                thrown);
    }

    /** Blames the function of this name, unless one that it called has been blamed already. */
    static FunctionFailure of(String name, Exception thrown) {
        return thrown instanceof FunctionFailure inner ? inner : new FunctionFailure(name, thrown);
    }
}
