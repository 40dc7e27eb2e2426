package org.cldg;

import static org.cldg.Problems.soliton;
import static org.cldg.Problems.stateAfter;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Collections;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import org.cldg.model.Complex;
import org.cldg.model.Equation;
import org.cldg.model.Wave;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** What a program that embeds the solver relies on. The time limit only turns a hang into a failure. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class HostTest {
    private static final Solver.Builder THREADED = soliton(8200).degree(3).threads(2);

    @Test
    void eightSolversOnABusyPoolGiveTheBitsOfOneAlone() throws Exception {
        double[] alone = stateAfter(THREADED.threads(1), 15);
        ForkJoinPool pool = new ForkJoinPool(2);
        Callable<double[]> run = () -> stateAfter(THREADED.pool(pool), 15);
        for (Future<double[]> result : pool.invokeAll(Collections.nCopies(8, run))) {
            assertArrayEquals(alone, result.get());
        }
        assertFalse(pool.isShutdown());
        pool.shutdown();
    }

    @Test
    void aBlockedPoolCannotHangASolver() throws Exception {
        ForkJoinPool pool = new ForkJoinPool(1);
        CountDownLatch blocked = new CountDownLatch(1);
        FutureTask<Void> release = new FutureTask<>(() -> null);
        pool.submit(() -> {
            blocked.countDown();
            return release.get();
        });
        blocked.await();
        assertArrayEquals(stateAfter(THREADED, 3), stateAfter(THREADED.pool(pool), 3));
        release.run();
        pool.shutdown();
    }

    @Tag("long")
    @Test
    void aThousandSolversLeaveNoThreadBehind() {
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        for (int i = 0; i < 1000; i++) {
            try (Solver solver = THREADED.start(x -> new Complex(1, 0))) {
                assertEquals(2, solver.threads());
            }
        }
        Set<Thread> left = new HashSet<>(Thread.getAllStackTraces().keySet());
        left.removeAll(before);
        left.removeIf(thread -> !thread.getName().startsWith("cldg"));
        assertEquals(Set.of(), left);
    }

    @Test
    void aCancelledRunGoesOnToTheSameBits() {
        try (Solver solver = Problems.start(soliton(100))) {
            Observer stop = Observer.every(0.02, u -> solver.cancel());
            assertThrows(CancellationException.class, () -> solver.advanceTo(0.05, stop));
            assertEquals(20, solver.solution().steps());
            solver.advanceTo(0.05);
            assertArrayEquals(stateAfter(soliton(100), 50), Problems.state(solver));
        }
    }

    @Test
    void aHostMayChangeTheStateAndTheStepBetweenSteps() {
        // Damping a linear wave between steps commutes with them, so the coupled solution is known.
        Wave exact = (x, t) -> Complex.polar(Math.exp(-t), 2 * x - 4 * t);
        try (Solver solver = Solver.of(Equation.cubic(0), Problems.circle(11))
                .degree(11)
                .stages(4)
                .dt(0.01)
                .start(exact.atTime(0))) {
            double[] re = new double[solver.nodes().length];
            double[] im = new double[re.length];
            for (int step = 0; step < 60; step++) {
                solver.setDt(0.01 * (1 + step / 20));
                solver.step();
                solver.solution().values(re, im);
                for (int i = 0; i < re.length; i++) {
                    re[i] *= Math.exp(-solver.dt());
                    im[i] *= Math.exp(-solver.dt());
                }
                solver.setValues(re, im);
            }
            assertEquals(1.2, solver.solution().time(), 1e-14);
            assertEquals(0, solver.solution().errors(exact.atTime(1.2)).l2(), 1e-12);
            assertEquals(exact.at(solver.nodes()[17], 1.2).im(), im[17], 1e-12);
        }
    }

    @Test
    void noStepOfTheScalarBackendCountsAsAVectorStep() {
        try (Solver solver = Problems.start(soliton(100).backend(Backend.SCALAR))) {
            assertEquals(0, solver.statistics().vectorShare());
            solver.advanceTo(0.01);
            assertEquals(0, solver.statistics().vectorShare());
        }
    }

    @Test
    void misuseIsNamed() {
        Solver solver = Problems.start(soliton(10));
        assertThrows(IllegalStateException.class, () -> solver.advanceTo(1, u -> solver.step()));
        assertThrows(IllegalArgumentException.class, () -> solver.setValues(new double[3], new double[3]));
        solver.close();
        assertThrows(IllegalStateException.class, solver::step);
    }
}
