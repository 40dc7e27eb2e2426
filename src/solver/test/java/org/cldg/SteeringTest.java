package org.cldg;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.cldg.model.Coefficient;
import org.cldg.model.Complex;
import org.cldg.model.Equation;
import org.cldg.model.InvalidProblemException;
import org.cldg.model.Mesh;
import org.cldg.model.Method;
import org.cldg.model.Nonlocal;
import org.cldg.model.Observable;
import org.cldg.model.Profile;
import org.cldg.model.Warning.Kind;
import org.cldg.model.Wave;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class SteeringTest {
    private static final Wave SOLITON = (x, t) -> Complex.polar(1 / Math.cosh(x + 3 - 2 * t), x);
    private static final Profile BREATHING = x -> new Complex(1.5 / Math.cosh(x), 0);

    private static Solver.Builder settings(Equation equation, Method method, double tolerance) {
        return Solver.of(equation, Mesh.uniform(-32, 32, 1))
                .method(method)
                .tolerance(tolerance)
                .threads(1);
    }

    private static double[] bits(Solver solver) {
        double[] re = new double[solver.solution().unknowns()];
        solver.solution().coefficients(re, re.clone());
        return re;
    }

    private static void multiply(Solver solver, Profile factor) {
        double[] x = solver.nodes();
        double[] re = new double[x.length];
        double[] im = new double[x.length];
        solver.solution().values(re, im);
        for (int i = 0; i < x.length; i++) {
            Complex product = new Complex(re[i], im[i]).times(factor.at(x[i]));
            re[i] = product.re();
            im[i] = product.im();
        }
        solver.setValues(re, im);
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void legsGoOnFromWhereTheyAreAndTheEstimateCoversTheWholeWay(Method method) {
        try (Solver solver = settings(Equation.cubic(2), method, 1e-7).start(SOLITON.atTime(0))) {
            List<Double> seen = new ArrayList<>();
            for (int leg = 1; leg <= 40; leg++) {
                solver.advanceTo(leg / 10.0, leg == 1 ? u -> {} : u -> seen.add(u.time()));
                double error =
                        solver.solution().errors(SOLITON.atTime(leg / 10.0)).l2();
                assertTrue(
                        error < 1e-7 && error < 2 * solver.errorEstimate(),
                        leg + ": " + error + " against " + solver.errorEstimate());
            }
            assertEquals(seen.stream().sorted().distinct().toList(), seen);
            assertEquals(2, solver.statistics().passes());
        }
    }

    /** The first legs are easy. Then the seed of a modulation grows, and with it all that they have missed. */
    @ParameterizedTest
    @EnumSource(names = {"LDG", "FOURIER"})
    void errorsOfEarlyLegsThatGrowLaterAreSeen(Method method) {
        double q = 0.7;
        Wave breather = (x, t) -> {
            double w = 2 * Math.sin(2 * q) * (t - 5);
            double ripple = Math.cos(q) * Math.cos(2 * Math.sin(q) * x);
            return new Complex(Math.cosh(w) * Math.cos(2 * q) - ripple, -Math.sinh(w) * Math.sin(2 * q))
                    .times(Complex.polar(1 / (Math.cosh(w) - ripple), 2 * t));
        };
        Mesh ring = Mesh.uniform(0, Math.PI / Math.sin(q), 1);
        try (Solver solver = Solver.of(Equation.cubic(2), ring)
                .method(method)
                .tolerance(1e-5)
                .start(breather.atTime(0))) {
            for (int leg = 1; leg <= 25; leg++) {
                solver.advanceTo(leg / 5.0);
            }
            assertTrue(solver.solution().errors(breather.atTime(5)).l2()
                    < 1e-5 * Math.sqrt(solver.solution().charge()));
            assertEquals(List.of(), solver.warnings());
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"LDG", "FOURIER"})
    void aShortPulseInALaterLegIsFound(Method method) {
        Coefficient pulse = Coefficient.real((at, v) ->
                Arrays.fill(v, 0, at.count(), 1e6 * Math.exp(-Math.pow((at.time() - 0.737) / 1e-6, 2))));
        try (Solver solver = settings(Equation.cubic(2).withMovingPotential(pulse), method, 1e-6)
                .events(0.737)
                .start(SOLITON.atTime(0))) {
            for (int leg = 1; leg <= 10; leg++) {
                solver.advanceTo(leg / 10.0);
            }
            assertEquals(
                    0,
                    solver.solution()
                            .errors(x -> SOLITON.at(x, 1).times(Complex.polar(1, -Math.sqrt(Math.PI))))
                            .l2(),
                    1e-6);
        }
    }

    /** A kick gives the soliton at rest a speed, another time changes nothing, and a uniform V turns its phase. */
    @ParameterizedTest
    @ValueSource(strings = {"ldg", "fourier", "fixed ldg", "fixed fourier"})
    void theStateTheTimeTheStepAndTheEquationCanBeSet(String kind) {
        Solver.Builder ring = Solver.of(Equation.cubic(2), Mesh.uniform(-32, 32, kind.equals("fixed ldg") ? 96 : 1));
        Solver.Builder settings = switch (kind) {
            case "fixed ldg" -> ring.degree(8).stages(3).dt(0.02);
            case "fixed fourier" -> ring.points(384).order(6).dt(0.02);
            default ->
                ring.method(Method.valueOf(kind.toUpperCase(Locale.ROOT))).tolerance(1e-7);
        };
        try (Solver solver = settings.start(x -> new Complex(1 / Math.cosh(x + 3), 0))) {
            solver.advanceTo(0.5);
            multiply(solver, x -> Complex.polar(1, x - 0.5));
            solver.setTime(10);
            solver.advanceTo(10.5);
            solver.setEquations(settings.equations(List.of(Equation.cubic(2).withPotential(x -> 3))));
            solver.setDt(0.01);
            solver.advanceTo(11);

            assertEquals(
                    0,
                    solver.solution()
                            .errors(x -> SOLITON.at(x, 1).times(Complex.polar(1, -1.5)))
                            .l2(),
                    1e-7);
            assertTrue(solver.dt() <= 0.01 && !(solver.errorEstimate() > 1.5e-7));
            assertEquals(List.of(), solver.warnings());
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"LDG", "FOURIER"})
    void manyChangesKeepTheToleranceAndTheEstimateCoversThem(Method method) {
        Solver.Builder settings = settings(Equation.cubic(2), method, 1e-5);
        try (Solver steered = settings.start(BREATHING);
                Solver straight = settings.tolerance(1e-9).start(BREATHING)) {
            for (int leg = 1; leg <= 30; leg++) {
                steered.advanceTo(leg / 20.0);
                steered.setEquations(settings);
            }
            steered.advanceTo(1.6);
            straight.advanceTo(1.6);

            double error = steered.solution().errors(straight.solution()::value).l2();
            assertTrue(
                    error < 2 * steered.errorEstimate() && steered.errorEstimate() < 2.2e-5,
                    error + " against " + steered.errorEstimate());
            assertEquals(List.of(), steered.warnings());
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"LDG", "FOURIER"})
    void valuesThatTheNodesCannotHoldWarn(Method method) {
        try (Solver solver = settings(Equation.cubic(2), method, 1e-6).start(BREATHING)) {
            solver.advanceTo(0.01);
            multiply(solver, x -> Complex.polar(1, 12 * x));

            assertEquals(Kind.UNRESOLVED, solver.warningDetails().get(0).kind());
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"LDG", "FOURIER"})
    void aSteeredSolverGoesOnBitForBitFromAnyOfItsStates(Method method) throws IOException {
        Solver.Builder settings = settings(Equation.cubic(2), method, 1e-5);
        List<Consumer<Solver>> script = List.of(
                solver -> solver.advanceTo(0.1),
                solver -> solver.advanceTo(0.2),
                solver -> multiply(solver, x -> Complex.polar(1, 0.1)),
                solver -> solver.advanceTo(0.3),
                solver -> solver.advanceTo(0.5));
        List<byte[]> states = new ArrayList<>();
        try (Solver unbroken = settings.start(BREATHING)) {
            for (Consumer<Solver> action : script) {
                action.accept(unbroken);
                ByteArrayOutputStream bytes = new ByteArrayOutputStream();
                unbroken.save(bytes);
                states.add(bytes.toByteArray());
            }
            for (int done = 1; done <= script.size(); done++) {
                try (Solver restored = settings.restore(new ByteArrayInputStream(states.get(done - 1)), BREATHING)) {
                    script.subList(done, script.size()).forEach(action -> action.accept(restored));
                    assertArrayEquals(bits(unbroken), bits(restored), "after " + done);
                    assertEquals(unbroken.errorEstimate(), restored.errorEstimate());
                }
            }
        }
    }

    @Test
    void equationsThatTheMethodCannotTakeLeaveTheSolverAsItWas() {
        Solver.Builder settings = settings(Equation.cubic(2), Method.LDG, 1e-5);
        try (Solver solver = settings.start(SOLITON.atTime(0))) {
            solver.advanceTo(0.2);
            Equation nonlocal = Equation.cubic(2).withNonlocal(List.of(Nonlocal.integral(Coefficient.cubic(1))));
            assertThrows(
                    InvalidProblemException.class, () -> solver.setEquations(settings.equations(List.of(nonlocal))));
            solver.advanceTo(0.4);
            assertEquals(0, solver.solution().errors(SOLITON.atTime(0.4)).l2(), 1e-5);
        }
    }

    @Test
    void aMapKeepsItsOrderAndOneFailureLosesNoOther() throws Exception {
        Problem<Double, Double> heights = Problem.of(
                settings(Equation.cubic(2), Method.AUTO, 1e-4).threads(2),
                0.2,
                (builder, a) -> builder.start(x -> new Complex(a / Math.cosh(x), 0)),
                solver -> solver.solution().observe(Observable.peak(Coefficient.cubic(1))));

        List<Future<Double>> all = heights.map(List.of(1.0, Double.NaN, 0.5));

        assertEquals(1, all.get(0).get(), 1e-4);
        assertInstanceOf(
                InvalidProblemException.class,
                assertThrows(ExecutionException.class, all.get(1)::get).getCause());
        assertEquals(heights.run(0.5), all.get(2).get());
    }
}
