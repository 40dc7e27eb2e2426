package org.cldg;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cldg.model.Coefficient;
import org.cldg.model.Complex;
import org.cldg.model.Equation;
import org.cldg.model.InvalidProblemException;
import org.cldg.model.Mesh;
import org.cldg.model.Profile;
import org.cldg.model.RealFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A run that misses its tolerance names the cause, and each piece of its advice works. */
class ShortfallTest {
    private static final String LESS = ".*ask for a tolerance of (\\S+)";
    private static final Profile PULSE = x -> new Complex(Math.exp(-x * x), 0);

    private static Solver.Builder on(Equation equation, double half, double tolerance) {
        return Solver.of(equation, Mesh.uniform(-half, half, 1)).tolerance(tolerance);
    }

    private static Solver.Builder in(RealFunction potential, double tolerance) {
        return on(Problems.CUBIC.withPotential(potential), 2 * Math.PI, tolerance);
    }

    private static List<String> warnings(Solver.Builder settings, Profile data, double end) {
        try (Solver solver = settings.start(data)) {
            solver.advanceTo(end);
            return solver.warnings().stream()
                    .filter(text -> !text.contains("reached the edge"))
                    .toList();
        }
    }

    private static Matcher warning(Solver.Builder settings, Profile data, double end, String pattern) {
        String all = String.join("\n", warnings(settings, data, end));
        Matcher matcher = Pattern.compile("was not reached.*" + pattern).matcher(all);
        assertTrue(matcher.find(), all);
        return matcher;
    }

    private static void assertMet(Solver.Builder settings, Profile data, double end) {
        assertEquals(List.of(), warnings(settings, data, end));
    }

    @Test
    @Tag("long")
    void aJumpOfThePotentialIsNamed() {
        Solver.Builder settings = in(x -> Math.abs(x - 2) < 1.5 ? 5 : 0, 1e-7);
        String less = warning(settings, PULSE, 0.2, "jump of the potential or source at x = 0.5;" + LESS)
                .group(1);
        assertMet(settings.tolerance(Double.parseDouble(less)), PULSE, 0.2);
        assertMet(in(x -> 2.5 * (Math.tanh(5 * (x - 0.5)) - Math.tanh(5 * (x - 3.5))), 1e-7), PULSE, 0.2);
    }

    @Test
    @Tag("long")
    void soIsAKink() {
        Solver.Builder settings = in(x -> 3 * Math.min(5, Math.abs(x - 0.3)), 1e-9);
        String less = warning(settings, PULSE, 0.2, "a kink .* of the potential.* near x = 0.3\\d*;" + LESS)
                .group(1);
        assertMet(settings.tolerance(Double.parseDouble(less)), PULSE, 0.2);
    }

    @Test
    @Tag("long")
    void noiseCanBeKeptOrLetGo() {
        double[] phases = new Random(13).doubles(40, 0, 2 * Math.PI).toArray();
        Profile noisy = x -> {
            Complex sum = new Complex(1, 0);
            for (int n = 0; n < phases.length; n++) {
                sum = sum.plus(Complex.polar(1e-3, (100 - 2 * n) * x + phases[n]));
            }
            return sum;
        };
        Solver.Builder settings = on(Equation.cubic(0), Math.PI, 1e-3);
        Matcher advice = warning(settings, noisy, 2, "noise .* in the initial data.* dt = (\\S+)," + LESS);
        assertMet(settings.dt(Double.parseDouble(advice.group(1))), noisy, 2);
        assertMet(settings.tolerance(Double.parseDouble(advice.group(2))), noisy, 2);
    }

    /** A plane wave is unstable here: round-off grows as exp(2t), and has the size of the wave by t = 18. */
    @Test
    void amplifiedRoundOffNeedsAnEarlierEnd() {
        Solver.Builder settings = on(Problems.CUBIC, Math.PI / Math.sqrt(2), 1e-6);
        warning(settings, x -> new Complex(1, 0), 20, "amplifies even round-off.*end sooner");
        assertMet(settings, x -> new Complex(1, 0), 5);
    }

    private static Solver.Builder shakenFrom(double start) {
        Coefficient shaking = Coefficient.real((at, v) ->
                Arrays.setAll(v, i -> i < at.count() ? Math.cos(3 * (at.time() - start)) * Math.cos(at.x()[i]) : 0));
        return on(Equation.cubic(0).withMovingPotential(shaking), Math.PI, 1e-10)
                .startTime(start);
    }

    @Test
    @Tag("long")
    void aLateStartIsNamed() {
        warning(shakenFrom(1.7e9), x -> new Complex(1, 0), 1.7e9 + 1, "rounded by 2e-7.*start = 0");
        assertMet(shakenFrom(0), x -> new Complex(1, 0), 1);
    }

    @Test
    void aLateStartCostsNothingIfNoTermReadsTheTime() {
        try (Solver solver = on(Problems.CUBIC, 40, 1e-10).startTime(1.7e9).start(Problems.SOLITON.atTime(0))) {
            solver.advanceTo(1.7e9 + 1);
            assertEquals(List.of(), solver.warnings());
            assertEquals(0, solver.solution().errors(Problems.SOLITON.atTime(1)).l2(), 1e-10);
        }
    }

    @Test
    void aRunOfDaysIsRefusedBeforeItsFirstStep() {
        try (Solver solver = on(Equation.cubic(0), Math.PI, 1e-6).start(x -> Complex.polar(1, 1000 * x))) {
            InvalidProblemException refusal = assertThrows(InvalidProblemException.class, () -> solver.advanceTo(1000));
            assertTrue(refusal.getMessage().contains("turns at a rate of 1.0e+06"), refusal.getMessage());
            solver.advanceTo(1e-5);
            assertEquals(List.of(), solver.warnings());
        }
    }
}
