package org.cldg.ground;

/** A search that found no state. The message says why, and what to do. */
public final class NoState extends RuntimeException {
    private static final long serialVersionUID = 1;

    public NoState(String message) {
        super(message);
    }
}
