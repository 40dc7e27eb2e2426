package org.cldg;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import org.cldg.model.Coefficient;
import org.cldg.model.Complex;
import org.cldg.model.Equation;
import org.cldg.model.Mesh;
import org.cldg.model.Profile;
import org.cldg.model.RealFunction;
import org.junit.jupiter.api.Test;

/** What costs no steps: a V that is the same everywhere, and the strength of a field beside a weak one. */
class FrameTest {
    private static final Mesh DOMAIN = Mesh.uniform(-40, 40, 1);
    private static final Mesh RING = Mesh.uniform(-Math.PI, Math.PI, 1);

    private static Coefficient uniform(RealFunction ofTime) {
        return Coefficient.real((at, v) -> Arrays.fill(v, 0, at.count(), ofTime.at(at.time())));
    }

    private static Profile turned(Profile profile, double angle) {
        return x -> profile.at(x).times(Complex.polar(1, angle));
    }

    /** Returns the steps of the last pass, after checking it at the end and within its steps. */
    private static long steps(Equation equation, RealFunction integral, double end) {
        try (Solver solver = Solver.of(equation, DOMAIN).tolerance(1e-7).start(Problems.SOLITON.atTime(0))) {
            Observer check = u -> assertEquals(
                    0,
                    u.errors(turned(Problems.SOLITON.atTime(u.time()), -integral.at(u.time())))
                            .l2(),
                    1e-6);
            solver.advanceTo(end, Observer.every(0.137, check));
            check.observe(solver.solution());
            assertEquals(List.of(), solver.warnings());
            return solver.solution().steps();
        }
    }

    @Test
    void aHighFloorCostsNoSteps() {
        assertEquals(
                steps(Problems.CUBIC.withPotential(x -> 0), t -> 0, 1),
                steps(Problems.CUBIC.withPotential(x -> 1e5), t -> 1e5 * t, 1),
                1);
    }

    @Test
    void norDoesOneThatSwingsFast() {
        Equation swinging = Problems.CUBIC.withMovingPotential(uniform(t -> 1e5 * Math.cos(1000 * t)));
        for (double end : new double[] {1, -1}) {
            assertTrue(steps(swinging, t -> 100 * Math.sin(1000 * t), end) < 60);
        }
    }

    @Test
    void theEnergyKeepsTheFloor() {
        try (Solver solver = Solver.of(Equation.cubic(0).withPotential(x -> 1e5), RING)
                .tolerance(1e-8)
                .start(x -> Complex.polar(1, x))) {
            solver.advanceTo(1);
            assertEquals(2 * Math.PI * (1e5 + 1), solver.solution().energy(), 1e-3);
        }
    }

    /** Here V detunes one of two coupled fields, which no change of one phase removes. */
    @Test
    void aFieldWhosePhaseIsReadKeepsItsFloor() {
        Coefficient first = Coefficient.complex((at, re, im) -> {
            System.arraycopy(at.re(0), 0, re, 0, at.count());
            System.arraycopy(at.im(0), 0, im, 0, at.count());
        });
        List<Equation> pair = List.of(
                Equation.cubic(0).withPotential(x -> 50), Equation.cubic(0).withSource(first));
        try (Solver solver = Solver.ofFields(pair, RING)
                .tolerance(1e-8)
                .startFields(List.of(x -> new Complex(1, 0), x -> new Complex(0, 0)))) {
            solver.advanceTo(1);
            Complex driven = Complex.polar(1, -50).minus(new Complex(1, 0)).times(1 / 50.0);
            assertEquals(0, solver.solution().field(1).errors(x -> driven).l2(), 1e-8);
        }
    }

    @Test
    void aWeakFieldCostsWhatItWouldAloneAndIsAsAccurate() {
        // A potential keeps the frame at rest, as a second field does.
        Profile weak = x -> Complex.polar(1e-7 * Math.exp(-x * x / 4), 8 * x);
        try (Solver alone = Solver.of(Equation.cubic(0).withPotential(x -> 0), DOMAIN)
                        .tolerance(1e-6)
                        .start(weak);
                Solver both = Solver.ofFields(List.of(Problems.CUBIC, Equation.cubic(0)), DOMAIN)
                        .tolerance(1e-6)
                        .startFields(List.of(Problems.SOLITON.atTime(0), weak))) {
            alone.advanceTo(1);
            both.advanceTo(1);
            assertEquals(List.of(), both.warnings());
            assertEquals(1, (double) both.solution().steps() / alone.solution().steps(), 0.3);
            assertEquals(
                    0, both.solution().field(1).errors(alone.solution()::value).l2(), 1e-12);
        }
    }
}
