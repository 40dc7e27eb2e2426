package org.cldg;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import org.cldg.model.Complex;
import org.cldg.model.Equation;
import org.cldg.model.Mesh;
import org.cldg.model.Wave;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A look into a step meets the tolerance, although the step's own polynomial has a much lower order than its end. */
class WithinStepsTest {
    /** The weak wave turns many times within a step that suits the strong one, and so is the first to be shown wrongly. */
    @ParameterizedTest
    @CsvSource({"1e-3, 0", "1e-6, 0", "1e-11, 0", "1e-3, 3e-3", "1e-6, 3e-6", "1e-9, 1e-7"})
    void everyTimeOfTheLastPassMeetsTheTolerance(double tolerance, double weak) {
        Wave waves = (x, t) -> Complex.polar(1, x - t).plus(Complex.polar(weak, -6 * x - 36 * t));
        assertMet(Solver.of(Equation.cubic(0), Problems.circle(1)), waves, tolerance);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-3, 1e-6, 1e-10})
    void soItDoesOnABoundState(double tolerance) {
        Wave pair = (x, t) -> Complex.polar(4 * Math.cosh(3 * x), t)
                .plus(Complex.polar(12 * Math.cosh(x), 9 * t))
                .times(1 / (Math.cosh(4 * x) + 4 * Math.cosh(2 * x) + 3 * Math.cos(8 * t)));
        assertMet(Solver.of(Problems.CUBIC, Mesh.uniform(-40, 40, 1)), pair, tolerance);
    }

    /** A single pass has no slack, and here the step's own polynomial errs by up to a thousand times the tolerance. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-3, 1e-6, 1e-9, 1e-11})
    void andInASinglePassOfLongSteps(double tolerance) {
        Wave waves = (x, t) -> Complex.polar(1, x - t).plus(Complex.polar(1, -4 * x - 16 * t));
        assertMet(Solver.of(Equation.cubic(0), Problems.circle(1)).verify(false), waves, tolerance);
    }

    private static void assertMet(Solver.Builder settings, Wave exact, double tolerance) {
        try (Solver watched = settings.tolerance(tolerance).start(exact.atTime(0));
                Solver plain = settings.tolerance(tolerance).start(exact.atTime(0))) {
            Map<Double, Double> errors = new HashMap<>();
            watched.advanceTo(
                    1,
                    Observer.every(
                            0.01,
                            u -> errors.put(
                                    Math.rint(100 * u.time()),
                                    u.errors(exact.atTime(u.time())).l2() / Math.sqrt(u.charge()))));
            assertEquals(100, errors.size());
            assertEquals(0, Collections.max(errors.values()), tolerance);
            plain.advanceTo(1);
            assertArrayEquals(Problems.state(plain), Problems.state(watched));
        }
    }
}
