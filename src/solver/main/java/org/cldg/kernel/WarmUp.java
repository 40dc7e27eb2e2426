package org.cldg.kernel;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Decides, call by call, whether a kernel runs its vector or its scalar form. One instance serves one thread.
 *
 * <p>Until C2 has compiled it, vector code boxes every value and is about 50 times slower than a plain loop. So a cold
 * kernel runs in scalar form, except for trials that get a bounded share of the time and prompt the compiler. A form is
 * warm once a trial allocates nothing, and is tried again now and then in case it was deoptimised. Both forms give the
 * same bits, so none of this shows in a result.
 */
final class WarmUp {
    /** With {@code -Dcldg.warmup=false} every call takes the vector form. */
    private static final boolean SKIP = "false".equals(System.getProperty("cldg.warmup"));

    /** A prime, so that the checks do not keep falling on the same kernel. */
    private static final int CALLS_BETWEEN_CHECKS = 1009;

    private static final int MIDDLE = 2048;

    private static final double SHARE = 0.4;

    /** Warming takes about this long, so trials wait until the JVM has spent as much on cold kernels, or is about to. */
    private static final long PATIENCE_NANOS = 2_000_000_000;

    /** A longer gap between two calls was a rest, not work. It also bounds the credit. */
    private static final long MAX_GAP_NANOS = 2_000_000;

    private static final AtomicLong COLD_NANOS = new AtomicLong();

    private final boolean enabled;
    private boolean eager;
    /** One counter, in the middle, so that no other thread reads the cache lines around it. */
    private final int[] untilCheck = new int[2 * MIDDLE];

    private boolean inTrial;
    private double credit;
    private long clock = System.nanoTime();
    private long allocated;

    WarmUp(boolean enabled) {
        this.enabled = enabled;
    }

    void setEager(boolean longRunAhead) {
        eager = longRunAhead;
    }

    /** Returns whether to run the vector form; if so, {@link #leave} must follow it. */
    boolean enter(Form form) {
        return enabled && ((form.warm && --untilCheck[MIDDLE] > 0) || SKIP || beginTrial(form));
    }

    void leave(Form form) {
        if (inTrial) {
            endTrial(form);
        }
    }

    private boolean beginTrial(Form form) {
        long now = System.nanoTime();
        long gap = Math.min(now - clock, MAX_GAP_NANOS);
        clock = now;
        if (eager || COLD_NANOS.get() > PATIENCE_NANOS || COLD_NANOS.addAndGet(gap) > PATIENCE_NANOS) {
            credit = Math.min(MAX_GAP_NANOS, credit + SHARE * gap);
        }
        inTrial = form.warm || credit > 0;
        if (inTrial) {
            allocated = Meter.THREADS.getCurrentThreadAllocatedBytes();
        }
        return inTrial;
    }

    private void endTrial(Form form) {
        inTrial = false;
        untilCheck[MIDDLE] = CALLS_BETWEEN_CHECKS;
        boolean warm = Meter.THREADS.getCurrentThreadAllocatedBytes() == allocated;
        if (warm != form.warm) {
            form.warm = warm;
        }
        if (!warm) {
            credit -= System.nanoTime() - clock;
        }
    }

    /** Loaded on the first trial only. Where the count is unavailable it stays at −1, and every form seems warm. */
    private static final class Meter {
        static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    }
}
