package org.cldg.bench;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;

/** Tells when the JIT is done with some work: vector code allocates until C2 has compiled it, and then stops. */
final class Warmth {
    private static final long QUIET_NANOS = 700_000_000L;
    private static final long GIVE_UP_NANOS = 60_000_000_000L;
    /** A cold kernel allocates this much in a few milliseconds, and warm work does not in a second. */
    private static final long BUSY_BYTES = 4_000_000;

    private final ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private final long start = System.nanoTime();
    private long lastAllocation = start;
    private long bytes;
    private boolean awaitsTrials;

    /** With {@code vector}, quiet counts only once the trials of the vector kernels have begun. */
    Warmth(boolean vector) {
        awaitsTrials = vector;
    }

    void watch(Runnable work) {
        long before = threads.getCurrentThreadAllocatedBytes();
        work.run();
        bytes += threads.getCurrentThreadAllocatedBytes() - before;
        if (bytes > BUSY_BYTES) {
            bytes = 0;
            lastAllocation = System.nanoTime();
            awaitsTrials = false;
        }
    }

    boolean isReached() {
        long now = System.nanoTime();
        return (!awaitsTrials && now - lastAllocation > QUIET_NANOS) || now - start > GIVE_UP_NANOS;
    }

    /** Repeats some work until it is warm. */
    static void reach(boolean vector, Runnable work) {
        Warmth warmth = new Warmth(vector);
        while (!warmth.isReached()) {
            warmth.watch(() -> {
                for (int i = 0; i < 2000; i++) {
                    work.run();
                }
            });
        }
    }
}
