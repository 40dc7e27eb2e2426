package org.cldg;

import static org.cldg.Problems.saved;
import static org.cldg.Problems.soliton;
import static org.cldg.Problems.state;
import static org.cldg.Problems.stateAfter;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.cldg.model.Boundary;
import org.cldg.model.Mesh;
import org.cldg.model.Projection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What must not change a single bit: the threads, looking, and saving and restoring. */
class ReproducibilityTest {
    static List<Solver.Builder> largeProblems() {
        Mesh walled = Problems.irregular(Mesh.uniform(-9, 9, 10_007).withBoundary(Boundary.DIRICHLET));
        return List.of(
                soliton(16_411).degree(3).projection(Projection.RADAU),
                soliton(1).mesh(walled).degree(5).theta(0.4).stages(2),
                soliton(20_001).theta(0.5).dt(0.5));
    }

    @ParameterizedTest
    @MethodSource("largeProblems")
    void threadsDoNotChangeTheResult(Solver.Builder settings) {
        double[][] results = new double[8][];
        double[] energies = new double[8];
        for (int threads : new int[] {1, 2, 7}) {
            try (Solver solver = Problems.start(settings.threads(threads))) {
                assertEquals(threads, solver.threads());
                solver.advanceTo(settings.dt() > 0.1 ? settings.dt() : 12 * settings.dt());
                results[threads] = state(solver);
                energies[threads] = solver.solution().energy();
                assertArrayEquals(results[1], results[threads]);
                assertEquals(energies[1], energies[threads]);
            }
        }
    }

    @Test
    void aSmallProblemStaysOnOneThread() {
        try (Solver solver = Problems.start(soliton(100).threads(8))) {
            assertEquals(1, solver.threads());
        }
    }

    @Test
    void lookingAndPausingDoNotChangeTheResult() {
        try (Solver solver = Problems.start(soliton(100))) {
            for (int part = 1; part <= 10; part++) {
                solver.advanceTo(part * 0.01, u -> assertTrue(u.energy() + u.momentum() + u.roughness() > 0));
            }
            assertArrayEquals(stateAfter(soliton(100), 100), state(solver));
        }
    }

    @ParameterizedTest
    @CsvSource({"400, 1, 1e-3", "37, 3, 0.02", "50, 1, 0.4"})
    void aSolverRestoredBeforeEveryStepEqualsOneThatRanThrough(int cells, int stages, double dt) throws IOException {
        Solver.Builder settings = soliton(cells).degree(6).stages(stages).dt(dt);
        int steps = dt > 0.1 ? 5 : 80;
        byte[] bytes;
        try (Solver solver = Problems.start(settings)) {
            bytes = saved(solver);
        }
        for (int step = 0; step < steps; step++) {
            try (Solver solver = settings.restore(new ByteArrayInputStream(bytes))) {
                if (dt > 0.1 && step < steps - 1) {
                    // This run warns, and the dt that it advises is for the end that it is heading for.
                    assertThrows(CancellationException.class, () -> solver.advanceTo(steps * dt, u -> solver.cancel()));
                } else {
                    solver.step();
                }
                bytes = saved(solver);
            }
        }
        try (Solver solver = Problems.start(settings)) {
            solver.advanceTo(steps * dt);
            assertArrayEquals(saved(solver), bytes);
        }
    }

    @Test
    void aStateThatIsCutShortOrOfAnotherProblemIsRefused() throws IOException {
        try (Solver solver = Problems.start(soliton(10))) {
            solver.advanceTo(0.01);
            byte[] bytes = saved(solver);
            for (int length = 0; length < bytes.length; length += 37) {
                ByteArrayInputStream cut = new ByteArrayInputStream(Arrays.copyOf(bytes, length));
                assertThrows(IOException.class, () -> soliton(10).restore(cut));
            }
            IOException other = assertThrows(
                    IOException.class, () -> soliton(10).theta(0).restore(new ByteArrayInputStream(bytes)));
            assertTrue(other.getMessage().contains("theta"));
        }
    }
}
