package org.cldg;

import org.cldg.problem.HeapShortage;

/** A problem that does not fit in the heap, refused before any work is done. */
public final class InsufficientMemoryException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Bytes needed. */
    private final long needed;

    /** Bytes that the heap may grow to. */
    private final long available;

    InsufficientMemoryException(HeapShortage shortage) {
        super(shortage.getMessage());
        needed = shortage.needed;
        available = Runtime.getRuntime().maxMemory();
    }

    /** Returns the bytes that the solver needs. */
    public long needed() {
        return needed;
    }

    /** Returns the bytes that the heap may grow to. */
    public long available() {
        return available;
    }
}
