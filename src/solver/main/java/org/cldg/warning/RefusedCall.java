package org.cldg.warning;

/** Tells a caller that a call does not suit the state of a solver, and what to do. A plain {@link IllegalStateException} is our own fault. */
public final class RefusedCall extends IllegalStateException {
    private static final long serialVersionUID = 1;

    public RefusedCall(String message) {
        super(message);
    }
}
