package org.cldg.bench;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.function.Supplier;
import org.cldg.Backend;
import org.cldg.Solver;

/** Tells when the JIT is done with some work: vector code allocates until C2 has compiled it, and then stops. */
final class Warmth {
    private static final long QUIET_NANOS = 500_000_000L;
    private static final long GIVE_UP_NANOS = 20_000_000_000L;
    /** A cold kernel allocates this much in a few milliseconds, and warm work does not in a second. */
    private static final long BUSY_BYTES = 4_000_000;

    private final ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private final long start = System.nanoTime();
    private long lastCold = start;
    private long bytes;
    private boolean awaitsAllocation;

    /** With {@code allocatesFirst}, quiet counts only once the work has allocated, as a cold vector kernel does. */
    Warmth(boolean allocatesFirst) {
        awaitsAllocation = allocatesFirst;
    }

    void watch(Runnable work) {
        long before = threads.getCurrentThreadAllocatedBytes();
        work.run();
        bytes += threads.getCurrentThreadAllocatedBytes() - before;
        if (bytes > BUSY_BYTES) {
            bytes = 0;
            lastCold = System.nanoTime();
            awaitsAllocation = false;
        }
    }

    boolean isReached() {
        long now = System.nanoTime();
        return (!awaitsAllocation && now - lastCold > QUIET_NANOS) || now - start > GIVE_UP_NANOS;
    }

    /** Repeats some work until it is warm. */
    static void reach(boolean allocatesFirst, Runnable work) {
        Warmth warmth = new Warmth(allocatesFirst);
        while (!warmth.isReached()) {
            warmth.watch(() -> {
                for (int i = 0; i < 2000; i++) {
                    work.run();
                }
            });
        }
    }

    /** Takes new solvers to {@code end}, until for a while they have run on their final kernels without allocating. */
    static void reach(Supplier<Solver> solvers, double end) {
        Warmth warmth = new Warmth(false);
        do {
            try (Solver solver = solvers.get()) {
                solver.step();
                warmth.watch(() -> solver.advanceTo(end));
                if (solver.backend() != Backend.SCALAR && !onVectors(solver)) {
                    warmth.lastCold = System.nanoTime();
                }
            }
        } while (!warmth.isReached());
        if (System.nanoTime() - warmth.start > GIVE_UP_NANOS) {
            System.err.println("warning: the kernels did not get warm, so the next figure may be too slow");
        }
    }

    /** Returns whether a solver has taken all its steps on compiled vector kernels. */
    private static boolean onVectors(Solver solver) {
        return solver.backend() == Backend.VECTOR;
    }
}
