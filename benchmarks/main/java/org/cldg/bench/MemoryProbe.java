package org.cldg.bench;

import java.lang.management.ManagementFactory;
import org.cldg.Solver;

/** Prints the live heap bytes per unknown of a stepping {@link Scenario}. It runs in a JVM of its own. */
public final class MemoryProbe {
    private MemoryProbe() {}

    public static void main(String[] args) {
        Scenario scenario = new Scenario(args[0]);
        long before = live();
        try (Solver solver = scenario.start()) {
            solver.step();
            System.out.println("{\"bytes\": "
                    + (double) (live() - before) / solver.solution().unknowns() + "}");
        }
    }

    static long live() {
        ManagementFactory.getMemoryMXBean().gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }
}
