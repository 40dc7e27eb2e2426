package org.cldg.kernel;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;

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

    private static final double PATIENT_SHARE = 0.02;
    private static final double EAGER_SHARE = 0.5;
    private static final double MAX_CREDIT_NANOS = 2e6;

    /** The first trial loads the Vector API, which a short run would not earn back. */
    private static final double FIRST_CREDIT_NANOS = -4e7;

    private final boolean enabled;
    private int untilCheck;
    private boolean inTrial;
    private double share = PATIENT_SHARE;
    private double credit = FIRST_CREDIT_NANOS;
    private long clock = System.nanoTime();
    private long allocated;

    WarmUp(boolean enabled) {
        this.enabled = enabled;
    }

    void setEager(boolean eager) {
        share = eager ? EAGER_SHARE : PATIENT_SHARE;
    }

    /** Returns whether to run the vector form; if so, {@link #leave} must follow it. */
    boolean enter(Form form) {
        return enabled && ((form.warm && --untilCheck > 0) || SKIP || beginTrial(form));
    }

    void leave(Form form) {
        if (inTrial) {
            endTrial(form);
        }
    }

    private boolean beginTrial(Form form) {
        long now = System.nanoTime();
        credit = Math.min(MAX_CREDIT_NANOS, credit + share * (now - clock));
        clock = now;
        inTrial = form.warm || credit > 0;
        if (inTrial) {
            allocated = Meter.THREADS.getCurrentThreadAllocatedBytes();
        }
        return inTrial;
    }

    private void endTrial(Form form) {
        inTrial = false;
        untilCheck = CALLS_BETWEEN_CHECKS;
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
