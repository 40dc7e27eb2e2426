package org.cldg;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.cldg.model.Coefficient;
import org.cldg.model.Complex;
import org.cldg.model.Equation;
import org.cldg.model.InvalidProblemException;
import org.cldg.model.Mesh;
import org.cldg.model.Profile;
import org.cldg.model.Projection;
import org.cldg.study.Row;
import org.cldg.study.Study;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Complex coefficients, sources and coupled fields, through the library. */
class GeneralEquationTest {
    private static final Profile ZERO = x -> new Complex(0, 0);
    private static final Profile PULSE = x -> Complex.polar(1 / Math.cosh(x), x);

    private static double order(double coarse, double fine) {
        return Math.log(coarse / fine) / Math.log(2);
    }

    private static Coefficient source(DoubleBinaryOperator g) {
        return Coefficient.real((at, values) -> {
            for (int i = 0; i < at.count(); i++) {
                values[i] = g.applyAsDouble(at.x()[i], at.time());
            }
        });
    }

    private static double[] bits(Solver solver) {
        double[] re = new double[solver.solution().unknowns()];
        double[] im = new double[re.length];
        solver.solution().coefficients(re, im);
        return DoubleStream.concat(Arrays.stream(re), Arrays.stream(im)).toArray();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void aManufacturedSolutionHasOrderDegreePlusOneInSpace(int degree) {
        Solver.Builder settings =
                Manufactured.on(1).degree(degree).stages(3).dt(0.01).projection(Projection.RADAU);
        double coarse = Manufactured.error(settings.mesh(Manufactured.mesh(37)), 0.1);
        assertEquals(degree + 1, order(coarse, Manufactured.error(settings.mesh(Manufactured.mesh(74)), 0.1)), 0.15);
    }

    @ParameterizedTest
    @CsvSource({"1, 0.02", "2, 0.02", "3, 0.025"})
    void andOrderTwiceTheStagesInTime(int stages, double dt) {
        Solver.Builder settings = Manufactured.on(9).degree(15).stages(stages);
        assertEquals(
                2 * stages,
                order(Manufactured.error(settings.dt(dt), 0.4), Manufactured.error(settings.dt(dt / 2), 0.4)),
                0.2);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-4, 1e-9})
    void andMeetsATolerance(double tolerance) {
        try (Solver solver = Manufactured.on(1).tolerance(tolerance).startFields(Manufactured.at(0))) {
            solver.advanceTo(0.5);
            assertEquals(
                    0,
                    Manufactured.error(solver.solution()),
                    tolerance * Math.sqrt(solver.solution().charge()));
            assertEquals(List.of(), solver.warnings());
        }
    }

    @Test
    void verifyEstimatesTheErrorOfAllFields() {
        try (Solver solver = Manufactured.on(12).degree(3).dt(0.02).verify(true).startFields(Manufactured.at(0))) {
            solver.advanceTo(0.3);
            assertEquals(1, solver.errorEstimate() / Manufactured.error(solver.solution()), 0.5);
        }
    }

    /** A midpoint step changes the charge by τ times its rate at the mean of both states. The rule is exact here. */
    @ParameterizedTest
    @ValueSource(ints = {2, 6})
    void theChargeBalanceHoldsToRoundOff(int degree) {
        double tau = 0.05;
        Equation lossy = Equation.cubic(2).withAbsorption(x -> 0.4).withDispersion(new Complex(1, -0.2));
        Mesh mesh = Mesh.graded(-15, 15, 43, z -> z + z * z);
        try (Solver solver = Solver.of(lossy, mesh).degree(degree).dt(tau).start(PULSE);
                Solver mean = Solver.of(Equation.cubic(0), mesh)
                        .degree(degree)
                        .dt(tau)
                        .start(ZERO)) {
            for (int step = 0; step < 10; step++) {
                double charge = solver.solution().charge();
                double[] w = bits(solver);
                solver.step();
                double[] after = bits(solver);
                Arrays.setAll(w, i -> (w[i] + after[i]) / 2);
                mean.setCoefficients(Arrays.copyOf(w, w.length / 2), Arrays.copyOfRange(w, w.length / 2, w.length));
                double rate = -2
                        * (0.4 * mean.solution().charge()
                                + 0.2 * mean.solution().energy());
                assertEquals(tau * rate, solver.solution().charge() - charge, 4e-15);
            }
            assertEquals(Double.NaN, solver.solution().energy());
        }
    }

    /** u = cos(ct) w and v = i sin(ct) w, where a Gauss step turns by the angle of the Padé approximant. */
    @Test
    void aCouplingTooStrongForThePlainIterationGoesThroughGmres() {
        double c = 40;
        List<Equation> pair = Stream.of(1, 0)
                .map(other -> Equation.cubic(0).withDispersion(0).withSource(Coefficient.complex((at, re, im) -> {
                    for (int i = 0; i < at.count(); i++) {
                        re[i] = -c * at.re(other)[i];
                        im[i] = -c * at.im(other)[i];
                    }
                })))
                .toList();
        try (Solver solver = Solver.ofFields(pair, Mesh.uniform(-15, 15, 45))
                .degree(5)
                .dt(0.1)
                .startFields(List.of(PULSE, ZERO))) {
            Complex first = solver.solution().field(0).value(0.2);
            solver.advanceTo(0.3);
            double angle = 3 * 2 * Math.atan(c * 0.1 / 2);
            assertEquals(
                    0,
                    solver.solution()
                            .field(0)
                            .value(0.2)
                            .minus(first.times(Math.cos(angle)))
                            .abs(),
                    1e-13);
            assertEquals(
                    0,
                    solver.solution()
                            .field(1)
                            .value(0.2)
                            .minus(first.times(new Complex(0, Math.sin(angle))))
                            .abs(),
                    1e-13);
            assertTrue(solver.statistics().krylovIterations() > 0);
            assertThrows(IllegalStateException.class, () -> solver.solution().value(0));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-30, 1, 1e30})
    void aSourceOfAnySizeFillsZeroDataWithoutAnAlarm(double size) {
        Equation driven = Equation.cubic(0).withAbsorption(x -> 1).withSource(source((x, t) -> size * Math.cos(x)));
        // i u_t − u + i u = g
        Complex rate = new Complex(1, 1);
        Complex reached = new Complex(1, 0)
                .minus(Complex.polar(Math.exp(-2), -2))
                .times(new Complex(rate.re(), -rate.im()).times(0.5))
                .times(new Complex(0, -size));
        Solver.Builder settings = Solver.of(driven, Manufactured.mesh(5)).degree(12);
        for (Solver.Builder run : List.of(settings.stages(3).dt(0.02), settings.tolerance(1e-10))) {
            try (Solver solver = run.start(ZERO)) {
                solver.advanceTo(2);
                assertEquals(
                        0,
                        solver.solution()
                                .errors(x -> reached.times(Math.cos(x)))
                                .l2(),
                        1e-10 * size);
                assertEquals(List.of(), solver.warnings());
            }
        }
    }

    /** Each kick turns the phase by 1 in all. */
    @ParameterizedTest
    @ValueSource(strings = {"pulse", "jump"})
    void aShortEventIsMetByAToleranceAndWarnedOfOnAFixedStep(String kind) {
        DoubleBinaryOperator v = kind.equals("pulse")
                ? (x, t) -> Math.exp(-Math.pow((t - 3.33) / 0.002, 2)) / (0.002 * Math.sqrt(Math.PI))
                : (x, t) -> t > 3.33 && t < 3.35 ? 50 : 0;
        Solver.Builder settings = Solver.of(Equation.cubic(0).withMovingPotential(source(v)), Manufactured.mesh(4));
        try (Solver free = settings.tolerance(1e-8).start(x -> new Complex(1, 0));
                Solver fixed = settings.dt(0.1).start(x -> new Complex(1, 0))) {
            free.advanceTo(10);
            assertEquals(0, free.solution().value(1).minus(Complex.polar(1, -1)).abs(), 1e-8);
            assertEquals(List.of(), free.warnings());
            fixed.advanceTo(10);
            assertTrue(
                    fixed.warnings().get(0).contains(kind + " of the equation at t = 3.3"),
                    fixed.warnings().toString());
        }
    }

    @Test
    void aSourceBetweenThePointsIsWarnedOf() {
        Equation driven = Equation.cubic(0).withSource(source((x, t) -> Math.exp(-Math.pow((x - 0.3) / 0.01, 2))));
        try (Solver solver =
                Solver.of(driven, Mesh.uniform(-10, 10, 20)).dt(0.01).start(ZERO)) {
            assertTrue(solver.warnings().get(0).startsWith("the mesh does not resolve the source"));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void gainThatOverflowsFailsAndKeepsTheLastGoodState(boolean adapts) {
        Solver.Builder settings = Solver.of(Equation.cubic(0).withAbsorption(x -> -20), Manufactured.mesh(4));
        try (Solver solver = (adapts ? settings.tolerance(1e-3) : settings.dt(0.01)).start(x -> new Complex(1, 0))) {
            SolverException failure = assertThrows(SolverException.class, () -> solver.advanceTo(100));
            assertEquals(SolverException.Reason.NOT_FINITE, failure.reason());
            assertEquals(Math.log(1e80) / 20, failure.time(), 0.3);
            assertEquals(1, Math.log(solver.solution().value(1).abs()) / (20 * failure.time()), 0.01);
        }
    }

    @Test
    void lossMayGoOnUntilNothingIsLeft() {
        try (Solver solver = Solver.of(
                        Equation.cubic(2).withDispersion(0).withAbsorption(x -> 10), Mesh.uniform(-1, 1, 9))
                .degree(1)
                .stages(2)
                .dt(0.02)
                .start(x -> new Complex(1, 0))) {
            solver.advanceTo(1);
            assertEquals(1, solver.solution().charge() / (2 * Math.exp(-20)), 1e-3);
            solver.advanceTo(50);
            assertEquals(0, solver.solution().charge(), 1e-290);
            assertEquals(List.of(), solver.warnings());
        }
    }

    @Test
    void backwardDiffusionIsRefusedInEitherDirection() {
        for (int sign : new int[] {1, -1}) {
            try (Solver solver = Solver.of(Equation.cubic(0).withDispersion(new Complex(0, sign)), Manufactured.mesh(8))
                    .degree(8)
                    .stages(3)
                    .dt(0.01)
                    .start(x -> Complex.polar(1, x))) {
                assertEquals(
                        "dispersion",
                        assertThrows(InvalidProblemException.class, () -> solver.advanceTo(sign))
                                .key());
                solver.advanceTo(-sign);
                assertEquals(Math.exp(-1), solver.solution().value(0.3).abs(), 1e-9);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aSavedRunContinuesWithTheSameBits(boolean adapts) throws IOException {
        Solver.Builder settings = adapts
                ? Manufactured.on(1).tolerance(1e-5)
                : Manufactured.on(13).degree(4).stages(2).dt(0.01);
        ByteArrayOutputStream saved = new ByteArrayOutputStream();
        try (Solver whole = settings.startFields(Manufactured.at(0))) {
            whole.advanceTo(0.3, u -> {
                if (u.steps() == 11 && saved.size() == 0) {
                    assertDoesNotThrow(() -> whole.save(saved));
                }
            });
            try (Solver rest =
                    settings.restoreFields(new ByteArrayInputStream(saved.toByteArray()), Manufactured.at(0))) {
                rest.advanceTo(0.3);
                assertArrayEquals(bits(whole), bits(rest));
            }
        }
    }

    @Test
    void theBitsDoNotDependOnTheThreads() {
        Solver.Builder settings = Manufactured.on(3001).degree(3).dt(0.01);
        try (Solver one = settings.threads(1).backend(Backend.SCALAR).startFields(Manufactured.at(0));
                Solver two = settings.threads(3).startFields(Manufactured.at(0))) {
            one.advanceTo(0.02);
            two.advanceTo(0.02);
            assertEquals(2, two.threads());
            assertArrayEquals(bits(one), bits(two));
        }
    }

    @Test
    void aStudyMeasuresAllFieldsTogether() {
        Study study = Study.ofFields(Manufactured.on(16).degree(2).stages(3).dt(0.02), Manufactured.at(0), 0.1)
                .cells(16, 32, 64)
                .probes(1);
        for (Study either : List.of(study, study.exactFields(List.of(Manufactured.exact(0), Manufactured.exact(1))))) {
            Row last = either.run().get(2);
            assertEquals(3, last.order().orElseThrow(), 0.4);
            assertEquals(Double.NaN, last.chargeDrift());
            assertEquals(
                    0,
                    last.probes().get(1).minus(Manufactured.exact(1).at(1, 0.1)).abs(),
                    1e-3);
        }
    }
}
