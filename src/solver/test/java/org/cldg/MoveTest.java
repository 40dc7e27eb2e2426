package org.cldg;

import static org.cldg.Problems.SOLITON;
import static org.cldg.Problems.soliton;
import static org.cldg.Problems.state;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import org.cldg.model.InvalidProblemException;
import org.cldg.model.Mesh;
import org.junit.jupiter.api.Test;

/** A running solver moves to another mesh and degree. */
class MoveTest {
    private static Mesh cells(int count) {
        return Mesh.uniform(-25, 25, count);
    }

    @Test
    void refiningInMidRunKeepsTheSolutionTheClockAndTheTotals() {
        Solver.Builder settings = soliton(100).degree(7).stages(3).dt(0.01);
        try (Solver solver = Problems.start(settings);
                Solver unmoved = Problems.start(settings)) {
            Solution u = solver.solution();
            solver.advanceTo(0.2);
            unmoved.advanceTo(0.2);
            solver.moveTo(cells(200), 9);
            assertSame(u, solver.solution());
            assertEquals(List.of(2000, 20L, 0.2, 0.01), List.of(u.unknowns(), u.steps(), u.time(), u.lastStep()));
            assertEquals(0, u.errors(unmoved.solution()::value).l2(), 1e-14);
            assertEquals(
                    unmoved.statistics().newtonIterations(), solver.statistics().newtonIterations());
            solver.advanceTo(0.4);
            assertEquals(unmoved.solution().charge(), u.charge(), 2e-14);
            assertEquals(0, u.errors(SOLITON.atTime(0.4)).l2(), 1e-7);
            assertEquals(List.of(), solver.warnings());
        }
    }

    /** Only the L² projection P has ‖u‖² = ‖Pu‖² + ‖u − Pu‖². The fine mesh holds both sets of faces. */
    @Test
    void aMoveToAnUnrelatedMeshIsTheNearestSolution() {
        try (Solver solver = Problems.start(soliton(30).degree(4));
                Solver before = Problems.start(soliton(30).degree(4))) {
            solver.moveTo(cells(20), 1);
            double kept = solver.solution().charge();
            before.moveTo(cells(60), 4);
            double lost = before.solution().errors(solver.solution()::value).l2();
            assertTrue(lost > 0.1);
            assertEquals(before.solution().charge(), kept + lost * lost, 1e-13);
        }
    }

    @Test
    void aMovedSolverIsSavedWithItsTotalsAndWarnings() throws IOException {
        try (Solver solver = Problems.start(soliton(10))) {
            solver.advanceTo(0.01);
            solver.moveTo(cells(40), 3);
            try (Solver restored = soliton(40).degree(3).restore(new ByteArrayInputStream(Problems.saved(solver)))) {
                solver.advanceTo(0.02);
                restored.advanceTo(0.02);
                assertArrayEquals(Problems.saved(solver), Problems.saved(restored));
                assertEquals(
                        solver.statistics().toString(), restored.statistics().toString());
                assertTrue(restored.warnings().get(0).contains("does not resolve"));
            }
        }
    }

    @Test
    void aMoveThatFailsChangesNothingAndNoMoveLeavesAThread() {
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        AtomicBoolean broken = new AtomicBoolean();
        Solver.Builder settings = Solver.of(
                        Problems.CUBIC.withPotential(x -> {
                            if (broken.get()) {
                                throw new ArithmeticException();
                            }
                            return 0;
                        }),
                        cells(4100))
                .degree(3)
                .dt(1e-3)
                .threads(2);
        try (Solver solver = Problems.start(settings)) {
            solver.moveTo(cells(8200), 3);
            solver.step();
            double[] good = state(solver);
            assertThrows(InvalidProblemException.class, () -> solver.moveTo(Mesh.uniform(-25, 26, 10), 3));
            assertThrows(InvalidProblemException.class, () -> solver.moveTo(cells(10), 16));
            broken.set(true);
            assertThrows(SolverException.class, () -> solver.moveTo(cells(4100), 3));
            assertArrayEquals(good, state(solver));
            solver.step();
            assertEquals(2, solver.threads());
        }
        Set<Thread> left = new HashSet<>(Thread.getAllStackTraces().keySet());
        left.removeAll(before);
        left.removeIf(thread -> !thread.getName().startsWith("cldg"));
        assertEquals(Set.of(), left);
    }
}
