package org.cldg;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import org.cldg.model.Complex;
import org.cldg.model.Equation;
import org.cldg.model.Mesh;
import org.cldg.model.Profile;
import org.cldg.model.Warning;
import org.cldg.model.Wave;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A pulse's speed costs no steps, and all that the caller sees is at rest. */
class MovingFrameTest {
    private static final Mesh RING = Mesh.uniform(-10 * Math.PI, 10 * Math.PI, 1);

    /** The soliton of i u_t + a u_xx + 2a |u|² u = 0, round the ring. */
    private static Wave soliton(double a, double k) {
        return (x, t) -> Complex.polar(
                1 / Math.cosh(Math.IEEEremainder(x - 2 * a * k * t, 20 * Math.PI)), k * x + a * (1 - k * k) * t);
    }

    private static Solver.Builder on(Equation equation) {
        return Solver.of(equation, RING).tolerance(1e-7);
    }

    private static long steps(Equation equation, double k) {
        try (Solver solver = on(equation).start(soliton(1, k).atTime(0))) {
            solver.advanceTo(1);
            assertEquals(0, solver.solution().errors(soliton(1, k).atTime(1)).l2(), 1e-7);
            return solver.solution().steps();
        }
    }

    @Test
    void speedCostsStepsOnlyIfAPotentialFixesTheFrame() {
        assertEquals(steps(Problems.CUBIC, 0), steps(Problems.CUBIC, 5), 2);
        assertTrue(steps(Problems.CUBIC.withPotential(x -> 0), 5) > 4 * steps(Problems.CUBIC, 5));
    }

    @ParameterizedTest
    @CsvSource({"1, 5, 0, 9", "1, -3.1, 2, -11", "-0.5, 7, -1, 6"})
    void everyReadingIsThatOfTheFrameAtRest(double a, double k, double start, double end) {
        Wave exact = soliton(a, k);
        try (Solver solver =
                on(Equation.cubic(2 * a).withDispersion(a)).startTime(start).start(exact.atTime(start))) {
            Observer check = u -> {
                assertEquals(0, u.errors(exact.atTime(u.time())).l2(), 1e-5);
                assertEquals(2 * k, u.momentum(), 1e-5);
                assertEquals(a * (2 * k * k - 2.0 / 3), u.energy(), 1e-4);
            };
            solver.advanceTo(end, Observer.every(1.3, check));
            Solution u = solver.solution();
            Profile slope =
                    x -> exact.at(x + 1e-5, end).minus(exact.at(x - 1e-5, end)).times(0.5e5);
            assertEquals(0, u.gradientErrors(slope).l2(), 1e-5);
            double[] x = solver.nodes();
            double[] re = new double[x.length];
            double[] im = new double[x.length];
            u.values(re, im);
            for (int i = 0; i < x.length; i++) {
                assertEquals(
                        0, new Complex(re[i], im[i]).minus(exact.at(x[i], end)).abs(), 2e-7);
                assertEquals(0, u.gradient(x[i]).minus(slope.at(x[i])).abs(), 1e-5);
            }
            // The coefficients, on the mesh that goes with them, are the same function between the nodes too.
            u.coefficients(re, im);
            try (Solver fixed =
                    Solver.of(Problems.CUBIC, u.mesh()).degree(u.degree()).dt(1).start(exact.atTime(0))) {
                fixed.setCoefficients(re, im);
                assertEquals(0, fixed.solution().errors(exact.atTime(end)).l2(), 2e-7);
            }
        }
    }

    @Test
    void aPulseThatCrossesAnEndWithinOneStepIsWarnedOf() {
        try (Solver solver = on(Problems.CUBIC).start(soliton(1, 100).atTime(0))) {
            solver.advanceTo(4 * Math.PI / 10);
            assertTrue(solver.solution().steps() < 12);
            assertEquals(
                    List.of(Warning.Kind.EDGE),
                    solver.warningDetails().stream().map(Warning::kind).toList());
        }
    }

    /** The mean speed is that of neither pulse, nor of the weak wave. */
    @Test
    void whatDoesNotMoveWithTheFrameIsFollowedToo() {
        Profile data = x -> soliton(1, 6)
                .at(x + 6, 0)
                .plus(soliton(1, 4).at(x, 0))
                .plus(Complex.polar(1e-4 * Math.exp(-x * x), -3 * x));
        try (Solver moving = on(Problems.CUBIC).start(data);
                Solver resting = on(Problems.CUBIC.withPotential(x -> 0)).start(data)) {
            moving.advanceTo(1);
            resting.advanceTo(1);
            assertEquals(0, moving.solution().errors(resting.solution()::value).l2(), 2e-7);
        }
    }

    @Test
    void aRestoredRunKeepsItsFrame() throws IOException {
        Problems.assertResumesBitForBit(
                on(Problems.CUBIC), List.of(soliton(1, 5).atTime(0)), 1, 1);
    }
}
