package org.cldg.problem;

/** A problem that does not fit in the heap. */
public final class HeapShortage extends RunFailure {
    private static final long serialVersionUID = 1;
    private static final long MEBIBYTE = 1 << 20;

    public final long needed;

    public HeapShortage(long needed) {
        super(
                Reason.OUT_OF_MEMORY,
                "the solver needs " + (needed / MEBIBYTE + 1) + " MiB, which does not fit in a heap of "
                        + Runtime.getRuntime().maxMemory() / MEBIBYTE + " MiB; start Java with -Xmx"
                        + (needed / MEBIBYTE * 5 / 4 + 256)
                        + "m, or use fewer cells or points, a lower degree or fewer stages");
        this.needed = needed;
    }

    /** Throws unless the heap may grow to this many bytes. */
    public static void requireRoom(long needed) {
        if (needed > Runtime.getRuntime().maxMemory()) {
            throw new HeapShortage(needed);
        }
    }

    @Override
    public String messageAt(double time) {
        return String.valueOf(getMessage());
    }
}
