package org.cldg.batch.study;

import java.util.concurrent.atomic.AtomicBoolean;
import org.cldg.Backend;
import org.cldg.Solver;
import org.cldg.io.input.Case;

/** Runs the beginning of a case before its members are timed, so that the first does not pay for compiling the code. */
public final class StudyWarmUp {
    private static final long NANOS = 2_000_000_000L;
    private static final double FIRST_SHARE = 1.0 / 1024;
    private static final AtomicBoolean DONE = new AtomicBoolean();

    private StudyWarmUp() {}

    /** Takes about two seconds, once in a JVM. The span doubles from run to run, so a long case overshoots little. */
    public static void on(TolerancePlan plan, Backend backend) {
        if (DONE.getAndSet(true)) {
            return;
        }
        Case problem = plan.problem();
        Solver.Builder settings = problem.prepareSolver()
                .tolerance(plan.tolerances().get((plan.tolerances().size() - 1) / 2))
                .verify(false)
                .threads(1)
                .backend(backend);
        long start = System.nanoTime();
        for (double share = FIRST_SHARE; System.nanoTime() - start < NANOS; share = Math.min(1, 2 * share)) {
            try (Solver solver = settings.startFields(problem.initials())) {
                solver.advanceTo(problem.start() + share * (problem.end() - problem.start()));
            } catch (RuntimeException reportedByTheMembers) {
                return;
            }
        }
    }
}
