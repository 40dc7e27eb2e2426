package org.cldg;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.cldg.model.Complex;
import org.cldg.model.InvalidProblemException;
import org.cldg.model.Mesh;
import org.cldg.model.Profile;
import org.junit.jupiter.api.Test;

/** The estimate of the error on a fixed mesh and step. */
class VerificationTest {
    private static final Solver.Builder VERIFIED =
            Problems.soliton(100).dt(0.01).verify(true);
    private static final Profile INITIAL = Problems.SOLITON.atTime(0);

    @Test
    void theEstimateIsWithinAFactorOfThree() {
        Random random = new Random(7);
        for (int i = 0; i < 14; i++) {
            Trial trial = i % 2 == 0 ? Trial.ofSteps(random) : Trial.ofMeshes(random);
            Solver solver = trial.with(trial.settings().verify(true)).run();
            double error =
                    solver.solution().errors(trial.exact().atTime(trial.end())).l2();
            // The formulas fit the periodic ends to about this.
            if (error > 1e-5) {
                double ratio = solver.errorEstimate() / error;
                assertTrue(ratio > 1.0 / 3 && ratio < 3, trial + ": " + ratio + " of " + error);
            }
        }
    }

    @Test
    void itSeesAPulseThatHalvedCellsMissToo() {
        Solver.Builder wide =
                VERIFIED.mesh(Mesh.uniform(-5e4, 50001, 200)).degree(5).features(3);
        try (Solver solver = wide.start(x -> new Complex(Math.exp(-100 * (x - 3) * (x - 3)), 0))) {
            solver.advanceTo(0.05);
            assertEquals(0, Math.log(solver.errorEstimate() / Math.sqrt(0.125331)), Math.log(3));
        }
    }

    @Test
    void itChangesNothingElse() {
        try (Solver verified = VERIFIED.start(INITIAL);
                Solver plain = VERIFIED.verify(false).start(INITIAL)) {
            AtomicInteger observed = new AtomicInteger();
            verified.advanceTo(0.2, u -> {
                observed.incrementAndGet();
                assertEquals(Double.NaN, verified.errorEstimate());
            });
            plain.advanceTo(0.2);
            assertEquals(20, observed.get());
            assertArrayEquals(Problems.state(plain), Problems.state(verified));
            assertEquals(plain.warnings(), verified.warnings());
            assertEquals(
                    plain.statistics().newtonIterations(), verified.statistics().newtonIterations());
            assertEquals(2, verified.statistics().passes());
            assertEquals(1, plain.statistics().passes());
            assertEquals(Double.NaN, plain.errorEstimate());
        }
    }

    @Test
    void aCancelledOrRestoredRunGetsTheSameEstimate() throws IOException {
        try (Solver whole = VERIFIED.start(INITIAL);
                Solver parts = VERIFIED.start(INITIAL)) {
            whole.advanceTo(0.2);
            parts.advanceTo(0.1);
            byte[] half = Problems.saved(parts);
            Observer atTheEnd = u -> {
                if (u.steps() == 20) {
                    parts.cancel();
                }
            };
            assertThrows(CancellationException.class, () -> parts.advanceTo(0.2, atTheEnd));
            assertEquals(Double.NaN, parts.errorEstimate());
            parts.advanceTo(0.2);
            assertEquals(whole.errorEstimate(), parts.errorEstimate());
            assertThrows(InvalidProblemException.class, () -> VERIFIED.restore(new ByteArrayInputStream(half)));
            try (Solver restored = VERIFIED.restore(new ByteArrayInputStream(half), INITIAL)) {
                restored.advanceTo(0.2);
                assertEquals(whole.errorEstimate(), restored.errorEstimate());
            }
        }
    }

    @Test
    void aSolutionThatAHostHasSetHasNoEstimate() throws IOException {
        try (Solver solver = VERIFIED.start(INITIAL)) {
            solver.advanceTo(0.05);
            solver.setValues(new double[300], new double[300]);
            assertEquals(Double.NaN, solver.errorEstimate());
            try (Solver restored = VERIFIED.restore(new ByteArrayInputStream(Problems.saved(solver)), INITIAL)) {
                restored.advanceTo(0.1);
                assertEquals(Double.NaN, restored.errorEstimate());
            }
        }
    }

    @Test
    void bothRunsMustFitBeforeTheFirstStarts() {
        Solver.Builder large =
                VERIFIED.mesh(Mesh.uniform(-25, 25, (int) (Runtime.getRuntime().maxMemory() / 700)));
        assertTrue(large.verify(false).memory() < Runtime.getRuntime().maxMemory());
        assertThrows(InsufficientMemoryException.class, () -> large.start(INITIAL));
    }
}
