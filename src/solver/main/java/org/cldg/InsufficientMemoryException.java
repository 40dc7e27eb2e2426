package org.cldg;

/** A problem that does not fit in the heap, refused before any work is done. */
public final class InsufficientMemoryException extends RuntimeException {
    private static final long serialVersionUID = 1;
    private static final long MEBIBYTE = 1 << 20;

    /** Bytes needed. */
    private final long needed;

    /** Bytes that the heap may grow to. */
    private final long available;

    InsufficientMemoryException(long needed, long available) {
        super("the solver needs " + (needed / MEBIBYTE + 1) + " MiB, which does not fit in a heap of "
                + available / MEBIBYTE + " MiB; start Java with -Xmx" + (needed / MEBIBYTE * 5 / 4 + 256)
                + "m, or use fewer cells, a lower degree or fewer stages");
        this.needed = needed;
        this.available = available;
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
