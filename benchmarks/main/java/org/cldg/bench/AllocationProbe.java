package org.cldg.bench;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import org.cldg.Solver;

/** Prints the bytes that a warm {@link Scenario} allocates for a change of dt and a step. It runs in a JVM of its own. */
public final class AllocationProbe {
    /** The JIT allocates on this thread now and then, so the batch that allocates least counts. */
    private static final int BATCHES = 10;

    private static final int CHANGES = 50;

    private AllocationProbe() {}

    public static void main(String[] args) {
        Scenario scenario = new Scenario(args[0]);
        scenario.warmUp();
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long least = Long.MAX_VALUE;
        try (Solver solver = scenario.start()) {
            for (int batch = 0; batch < BATCHES; batch++) {
                long before = threads.getCurrentThreadAllocatedBytes();
                for (int change = 0; change < CHANGES; change++) {
                    // No size comes twice, so no store of earlier factors can help.
                    solver.setDt(0.999 * solver.dt());
                    solver.step();
                }
                least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
            }
        }
        System.out.println("{\"bytes\": " + (double) least / CHANGES + "}");
    }
}
