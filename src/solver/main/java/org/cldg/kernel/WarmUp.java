package org.cldg.kernel;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;

/**
 * Decides, call by call, whether a kernel runs its vector or its scalar form. One thread at a time.
 *
 * <p>Until C2 has compiled it, vector code boxes every value and is about 50 times slower than a plain loop. So a cold
 * kernel runs in scalar form, except for trials that get a bounded share of the time and prompt the compiler. The
 * kernel is warm once a trial allocates nothing, and is tried again now and then in case it was deoptimised. Both
 * forms give the same bits, so none of this shows in a result.
 */
final class WarmUp {
    /** With {@code -Dcldg.warmup=false} every call takes the vector form. */
    private static final boolean SKIP = "false".equals(System.getProperty("cldg.warmup"));

    private static final int CALLS_BETWEEN_TRIALS = 500;
    private static final double PATIENT_SHARE = 0.04;
    private static final double EAGER_SHARE = 0.6;

    /** Cold trials are free up to this many nanoseconds, so that a new solver finds out that its JVM is warm. */
    private static final double MAX_CREDIT = 2e6;

    private final boolean enabled;
    private final int[] trustedCalls;
    private final boolean[] warm;
    private boolean inTrial;
    private double share = PATIENT_SHARE;
    private double credit = MAX_CREDIT;
    private long clock = System.nanoTime();
    private long allocated;

    WarmUp(boolean enabled, int kernels) {
        this.enabled = enabled;
        trustedCalls = new int[kernels];
        warm = new boolean[kernels];
    }

    void setEager(boolean eager) {
        share = eager ? EAGER_SHARE : PATIENT_SHARE;
    }

    /** Returns whether to run the vector form; if so, {@link #leave} must follow it. */
    boolean enter(int kernel) {
        if (trustedCalls[kernel] > 0) {
            trustedCalls[kernel]--;
            return true;
        }
        return enabled && (SKIP || beginTrial(kernel));
    }

    void leave(int kernel) {
        if (inTrial) {
            endTrial(kernel);
        }
    }

    private boolean beginTrial(int kernel) {
        long now = System.nanoTime();
        credit = Math.min(MAX_CREDIT, credit + share * (now - clock));
        clock = now;
        inTrial = warm[kernel] || credit > 0;
        if (inTrial) {
            allocated = Meter.THREADS.getCurrentThreadAllocatedBytes();
        }
        return inTrial;
    }

    private void endTrial(int kernel) {
        inTrial = false;
        warm[kernel] = Meter.THREADS.getCurrentThreadAllocatedBytes() == allocated;
        if (warm[kernel]) {
            trustedCalls[kernel] = CALLS_BETWEEN_TRIALS;
        } else {
            credit -= System.nanoTime() - clock;
        }
    }

    /** Loaded on the first trial only. Where the count is unavailable it stays at −1, and every kernel seems warm. */
    private static final class Meter {
        static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    }
}
