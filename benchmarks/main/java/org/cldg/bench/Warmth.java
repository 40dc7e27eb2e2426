package org.cldg.bench;

import java.util.function.Supplier;
import org.cldg.Backend;
import org.cldg.Solver;

/** Runs work until the JIT is done with it. */
final class Warmth {
    /** The code around the kernels is compiled after them. */
    private static final long SETTLING_NANOS = 800_000_000L;

    private static final long GIVE_UP_NANOS = 20_000_000_000L;

    private Warmth() {}

    /** Takes new solvers to {@code end}, until for a while they have run on their final kernels. */
    static void reach(Supplier<Solver> solvers, double end) {
        long start = System.nanoTime();
        for (long lastCold = start; System.nanoTime() - lastCold < SETTLING_NANOS; ) {
            try (Solver solver = solvers.get()) {
                solver.advanceTo(end);
                if (solver.backend() == Backend.VECTOR && solver.statistics().vectorShare() < 1) {
                    lastCold = System.nanoTime();
                }
            }
            if (System.nanoTime() - start > GIVE_UP_NANOS) {
                System.err.println("warning: the kernels did not get warm, so the next figure may be too slow");
                return;
            }
        }
    }
}
