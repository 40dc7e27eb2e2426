package org.cldg.bench;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;

/** Tells when the JIT is done with some work: vector code allocates until C2 has compiled it, and then stops. */
final class Warmth {
    private static final long QUIET_NANOS = 700_000_000L;
    private static final long GIVE_UP_NANOS = 60_000_000_000L;
    private static final long SMALL_BYTES = 200_000;

    private final ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private final long start = System.nanoTime();
    private long lastAllocation = start;
    private boolean awaitsTrials;

    /** With {@code vector}, quiet counts only once the trials of the vector kernels have begun. */
    Warmth(boolean vector) {
        awaitsTrials = vector;
    }

    void watch(Runnable work) {
        long before = threads.getCurrentThreadAllocatedBytes();
        work.run();
        long allocated = threads.getCurrentThreadAllocatedBytes() - before;
        if (allocated > SMALL_BYTES) {
            lastAllocation = System.nanoTime();
        }
        awaitsTrials &= allocated < 100 * SMALL_BYTES;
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
