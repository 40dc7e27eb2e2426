package org.cldg;

import static org.cldg.Problems.CUBIC;
import static org.cldg.Problems.circle;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.IntStream;
import org.cldg.model.Complex;
import org.cldg.model.Equation;
import org.cldg.model.Wave;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimeOrderTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void errorFallsAtTwiceTheStages(int stages) {
        int[] steps = {32 / stages, 48 / stages, 72 / stages};
        Solver.Builder settings = Solver.of(CUBIC, circle(8)).degree(14).stages(stages);
        double[] errors = IntStream.of(steps)
                .mapToDouble(n -> Problems.error(settings.dt(0.5 / n), Problems.planeWave(3, 2), 0.5))
                .toArray();
        assertEquals(2 * stages, Problems.fittedOrder(steps, errors), 0.1);
    }

    /** A step multiplies a mode by the diagonal Padé approximant of exp(z), which is p(z) / p(−z). */
    private static double padePhase(int stages, double omegaTau) {
        Complex term = new Complex(1, 0);
        Complex p = term;
        for (int j = 1; j <= stages; j++) {
            term = term.times(new Complex(0, -omegaTau)).times((stages - j + 1.0) / (j * (2 * stages - j + 1)));
            p = p.plus(term);
        }
        return 2 * Math.atan2(p.im(), p.re());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void aLinearWaveTurnsByThePadePhase(int stages) {
        // The step is so long that even six stages are 1e-3 away from the true phase.
        double dt = 0.75;
        for (double a : new double[] {1, -1}) {
            Wave discrete = (x, t) -> Complex.polar(1, 3 * x + t / dt * padePhase(stages, a * 9 * dt));
            Solver.Builder settings = Solver.of(Equation.cubic(0).withDispersion(a), circle(9))
                    .degree(14)
                    .stages(stages)
                    .dt(dt);
            assertEquals(0, Problems.error(settings, discrete, 4 * dt), 1e-12);
        }
    }

    /** Midpoint turns a plane wave by 2 atan(τω / 2), with ω = κ² − f(|w|²) and |w|² = 1 / (1 + (τω / 2)²). */
    private static Wave midpointPlaneWave(int kappa, double dt) {
        double omega = 0;
        for (int i = 0; i < 20; i++) {
            omega = kappa * kappa - 2 / (1 + Math.pow(dt * omega / 2, 2));
        }
        double phase = 2 * Math.atan(dt * omega / 2);
        return (x, t) -> Complex.polar(1, kappa * x - t / dt * phase);
    }

    @ParameterizedTest
    @CsvSource({"10, 1, 1e-7", "10, 0.4, 1e-7", "16, 1, 1e-10", "16, 0.4, 1e-10"})
    void aFineMeshCostsNeitherAccuracyNorIterations(int power, double theta, double tolerance) {
        assertAccurateInFewIterations(power, theta, tolerance);
    }

    @Tag("long")
    @ParameterizedTest
    @ValueSource(doubles = {1, 0.4})
    void norDoAMillionCells(double theta) {
        assertAccurateInFewIterations(20, theta, 1e-10);
    }

    private static void assertAccurateInFewIterations(int power, double theta, double tolerance) {
        Wave exact = midpointPlaneWave(1, 1e-3);
        try (Solver solver =
                Solver.of(CUBIC, circle(1 << power)).theta(theta).dt(1e-3).start(exact.atTime(0))) {
            solver.advanceTo(0.02);
            assertEquals(0, solver.solution().errors(exact.atTime(0.02)).l2(), tolerance);
            Statistics effort = solver.statistics();
            assertTrue(effort.newtonIterations() + effort.krylovIterations() <= 6 * 20, effort.toString());
        }
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "1, 0.4", "3, 0.5", "6, 1"})
    void aReversedRunReturnsToItsStart(int stages, double theta) {
        try (Solver solver =
                Problems.start(Problems.soliton(61).stages(stages).theta(theta).dt(0.01))) {
            double[] start = Problems.state(solver);
            solver.advanceTo(0.5);
            assertTrue(solver.solution().errors(Problems.SOLITON.atTime(0)).l2() > 1);
            solver.advanceTo(0);
            assertEquals(100, solver.solution().steps());
            assertArrayEquals(start, Problems.state(solver), 1e-13);
        }
    }

    @ParameterizedTest
    @CsvSource({"0.0105, 11", "-0.0105, 11", "0.0100000000000001, 10", "0, 0", "1e-7, 1"})
    void aRunLandsOnItsEndExactly(double end, int steps) {
        Solver.Builder settings =
                Solver.of(CUBIC, circle(8)).degree(10).stages(2).dt(1e-3);
        Wave exact = Problems.planeWave(1, 2);
        try (Solver solver = settings.start(exact.atTime(0))) {
            solver.advanceTo(end);
            assertEquals(end, solver.solution().time());
            assertEquals(steps, solver.solution().steps());
            assertEquals(0, solver.solution().errors(exact.atTime(end)).l2(), 1e-13);
        }
    }

    @Test
    void aStiffStepConvergesThroughGmres() {
        try (Solver solver = Problems.start(Problems.soliton(100).dt(0.5))) {
            assertEquals(0, Problems.drift(solver, 3), 1e-14);
            assertTrue(solver.statistics().krylovIterations() > 6);
        }
    }
}
