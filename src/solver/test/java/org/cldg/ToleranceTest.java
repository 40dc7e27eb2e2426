package org.cldg;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.cldg.model.Boundary;
import org.cldg.model.Complex;
import org.cldg.model.Equation;
import org.cldg.model.InvalidProblemException;
import org.cldg.model.Mesh;
import org.cldg.model.Nonlinearity;
import org.cldg.model.Profile;
import org.cldg.model.Wave;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs that choose their own mesh and steps. */
class ToleranceTest {
    private static final Profile SOLITON = Problems.SOLITON.atTime(0);
    private static final Equation QUINTIC =
            Equation.of(Nonlinearity.of(s -> s * s).withAntiderivative(s -> s * s * s / 3));

    private static Solver.Builder on(Equation equation, double half, double tolerance) {
        return Solver.of(equation, Mesh.uniform(-half, half, 1)).tolerance(tolerance);
    }

    private static void assertMet(Solver.Builder settings, Wave exact, double end) {
        try (Solver solver = settings.start(exact.atTime(settings.startTime()))) {
            double first = solver.solution().charge();
            solver.advanceTo(end);
            double rescaling = solver.statistics().chargeRescaling();
            assertTrue(rescaling > 0 && rescaling < settings.tolerance(), "rescaled by " + rescaling);
            assertEquals(1, solver.solution().charge() / first, settings.tolerance());
            double allowed = settings.tolerance() * Math.sqrt(first);
            double error = solver.solution().errors(exact.atTime(end)).l2();
            assertEquals(List.of(), solver.warnings());
            assertEquals(end, solver.solution().time());
            assertTrue(error <= allowed && solver.errorEstimate() <= allowed, error + " of " + allowed);
            assertTrue(
                    error < allowed / 100 || solver.errorEstimate() > error / 3,
                    solver.errorEstimate() + " for " + error);
        }
    }

    @Property(tries = 25, seed = "10")
    void solitonsMeetTheirTolerance(
            @ForAll @DoubleRange(min = 0.7, max = 6) double height,
            @ForAll @DoubleRange(min = -8, max = 8) double speed,
            @ForAll @DoubleRange(min = -20, max = 20) double place,
            @ForAll @IntRange(min = 2, max = 11) int digits,
            @ForAll boolean backwards) {
        Wave exact = (x, t) -> Complex.polar(
                height / Math.cosh(height * (x - place - speed * t)),
                speed * x / 2 + (height * height - speed * speed / 4) * t);
        assertMet(on(Problems.CUBIC, 80, Math.pow(10, -digits)), exact, backwards ? -1 : 1);
    }

    @ParameterizedTest
    @CsvSource({"DIRICHLET, 1", "NEUMANN, 0.4", "PERIODIC, 0.5"})
    void aPacketSwingsInItsTrapBetweenAnyEnds(Boundary ends, double theta) {
        Wave exact = (x, t) -> {
            double q = 2 * Math.cos(2 * t);
            double p = -2 * Math.sin(2 * t);
            return Complex.polar(Math.exp(-(x - q) * (x - q) / 2), p * x - p * q / 2 - t);
        };
        Solver.Builder settings = Solver.of(
                Equation.cubic(0).withPotential(x -> x * x),
                Mesh.uniform(-10, 10, 1).withBoundary(ends));
        assertMet(settings.theta(theta).startTime(0.5).tolerance(1e-9), exact, 2);
    }

    /** One direction of the error grows a hundredfold, so two passes that are too alike can agree by chance. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-2, 5e-3, 2e-3, 1e-3, 5e-4, 2e-4, 1e-4})
    void anAmplifiedErrorTakesFurtherPasses(double tolerance) {
        assertMet(on(QUINTIC, 22, tolerance), ToleranceTest::collapse, 0.97);
    }

    private static Complex collapse(double x, double t) {
        double r = 1 - t;
        return Complex.polar(Math.pow(3, 0.25) / Math.sqrt(r * Math.cosh(2 * x / r)), (1 - x * x / 4) / r);
    }

    @Test
    void theGivenFacesStayAndTheGivenStepIsTheLongest() {
        Mesh given = Mesh.ofFaces(-30, -1.234, 0.1, 30);
        try (Solver solver = Solver.of(Problems.CUBIC, given)
                .dt(0.01)
                .tolerance(1e-4)
                .verify(false)
                .start(SOLITON)) {
            solver.advanceTo(0.5, u -> {
                assertTrue(u.lastStep() <= 0.01);
                assertEquals(-1.234, u.mesh().face(u.mesh().cellAt(-1.234)));
                assertEquals(0.1, u.mesh().face(u.mesh().cellAt(0.1)));
            });
            assertEquals(1, solver.statistics().passes());
            assertTrue(Double.isNaN(solver.errorEstimate()));
            assertThrows(IllegalStateException.class, solver::step);
        }
    }

    @Test
    void multiplesOfAnIntervalAreHitExactlyAndChangeNothing() {
        List<Double> times = new ArrayList<>();
        try (Solver watched = on(Problems.CUBIC, 40, 1e-9).verify(false).start(SOLITON);
                Solver alone = on(Problems.CUBIC, 40, 1e-9).verify(false).start(SOLITON)) {
            watched.advanceTo(1, Observer.every(1.0 / 32, u -> {
                times.add(u.time() * 32);
                assertEquals(0, u.errors(Problems.SOLITON.atTime(u.time())).l2(), 1e-9);
            }));
            alone.advanceTo(1);
            assertEquals(IntStream.rangeClosed(1, 32).asDoubleStream().boxed().toList(), times);
            assertArrayEquals(saved(alone), saved(watched));
        }
    }

    private static byte[] saved(Solver solver) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            solver.save(bytes);
        } catch (IOException impossible) {
            throw new AssertionError(impossible);
        }
        return bytes.toByteArray();
    }

    @Test
    void aRunRestoredAfterEveryStepEqualsOneThatRanThrough() throws IOException {
        Solver.Builder settings = on(Problems.CUBIC, 30, 1e-5);
        Profile data = x -> new Complex(3 / Math.cosh(x), 0);
        byte[] whole = Problems.assertResumesBitForBit(settings, List.of(data), 0.3, 1);
        assertThrows(IOException.class, () -> settings.tolerance(1e-6).restore(new ByteArrayInputStream(whole), data));
        for (int length = 0; length < whole.length; length += 4099) {
            ByteArrayInputStream cut = new ByteArrayInputStream(whole, 0, length);
            assertThrows(IOException.class, () -> settings.restore(cut, data));
        }
    }

    @Test
    void aLargeMeshTakesThreadsAndKeepsItsBits() {
        Solver.Builder settings = Solver.of(Problems.CUBIC, Mesh.uniform(-300, 300, 600))
                .tolerance(1e-10)
                .verify(false);
        Profile narrow = x -> new Complex(8 / Math.cosh(8 * x), 0);
        try (Solver one = settings.threads(1).start(narrow);
                Solver two = settings.threads(2).start(narrow)) {
            one.advanceTo(0.01);
            two.advanceTo(0.01);
            assertEquals(2, two.threads());
            assertArrayEquals(saved(one), saved(two));
        }
    }

    @Test
    void anotherEndAgreesWithADirectRun() {
        try (Solver extended = on(Problems.CUBIC, 40, 1e-6).start(SOLITON);
                Solver direct = on(Problems.CUBIC, 40, 1e-6).start(SOLITON)) {
            extended.advanceTo(0.2);
            extended.advanceTo(0.5);
            direct.advanceTo(0.5);
            assertEquals(0, extended.solution().errors(direct.solution()::value).l2(), 1e-6);
        }
    }

    @Test
    void zeroDataStaysZero() {
        try (Solver solver = on(Problems.CUBIC, 1, 1e-6).start(x -> new Complex(0, 0))) {
            solver.advanceTo(3);
            assertEquals(0, solver.solution().charge() + solver.errorEstimate());
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-13, 0.2, Double.NaN})
    void aToleranceOutOfRangeIsRefused(double tolerance) {
        assertEquals(
                "tolerance",
                assertThrows(InvalidProblemException.class, () -> on(Problems.CUBIC, 1, tolerance))
                        .key());
    }

    private static double timeOfBlowUp(Profile data, double end) {
        try (Solver solver = on(QUINTIC, 30, 1e-3).start(data)) {
            SolverException failure = assertThrows(SolverException.class, () -> solver.advanceTo(end));
            assertTrue(failure.getMessage().contains("blows up"), failure.getMessage());
            assertEquals(failure.time(), solver.solution().time());
            assertTrue(solver.solution().value(0).abs() > 10);
            return failure.time();
        }
    }

    @Test
    void aBlowUpEndsTheRunAtItsTime() {
        assertEquals(0.0969, timeOfBlowUp(x -> new Complex(2 / Math.cosh(x), 0), 1), 1e-4);
    }

    /** Its phase turns ever faster, so that no number of steps would reach t = 1. */
    @Tag("long")
    @Test
    void aBlowUpThatTheStepsCannotReachIsRecognised() {
        assertEquals(1, timeOfBlowUp(x -> collapse(x, 0), 1.5), 5e-3);
    }

    @Test
    void anUndefinedNonlinearityEndsTheRun() {
        try (Solver solver = on(Equation.of(Nonlinearity.of(s -> Math.sqrt(0.5 - s))), 30, 1e-3)
                .start(SOLITON)) {
            assertEquals(
                    SolverException.Reason.NOT_FINITE,
                    assertThrows(SolverException.class, () -> solver.advanceTo(1))
                            .reason());
        }
    }

    /** The exact solution is a Fourier series, of which the terms beyond these hold an L² norm under 0.01. */
    @Tag("long")
    @Test
    void dataWithJumpsEndsWithAWarningAndAnHonestEstimate() {
        double end = 0.01;
        Profile exact = x -> {
            Complex sum = new Complex(0.5, 0);
            for (int k = 1; k < 20_000; k += 2) {
                sum = sum.plus(Complex.polar(
                        2 * Math.sin(k * Math.PI / 2) * Math.cos(k * x) / (Math.PI * k), -1.0 * k * k * end));
            }
            return sum;
        };
        try (Solver solver =
                on(Equation.cubic(0), Math.PI, 1e-6).start(x -> new Complex(Math.abs(x) < Math.PI / 2 ? 1 : 0, 0))) {
            solver.advanceTo(end);
            assertTrue(
                    solver.warnings().toString().contains("was not reached"),
                    solver.warnings().toString());
            double[] x = new Random(10).doubles(200, -Math.PI, Math.PI).toArray();
            double squared = DoubleStream.of(x)
                    .map(at -> Math.pow(
                            solver.solution().value(at).minus(exact.at(at)).abs(), 2))
                    .sum();
            double error = Math.sqrt(2 * Math.PI * squared / x.length);
            assertTrue(solver.errorEstimate() > error / 3 && error < 0.1, solver.errorEstimate() + " for " + error);
        }
    }

    /** Any Radau step wipes this wave out and passes its check, so the passes agree on a solution without it. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-4})
    void aWaveThatTheFirstStepDampsCountsAsError(double loss) {
        assertDampingIsReported(0, 1, 1e-3, loss, 4000, 1e-4);
    }

    @Tag("long")
    @Test
    void noiseThatHeldStepsDampCountsAsError() {
        assertDampingIsReported(1, 40, 5e-3, 0.1, 4, 1e-2);
    }

    private static void assertDampingIsReported(
            int carrier, int waves, double amplitude, double loss, double end, double tolerance) {
        double[] phases = new Random(13).doubles(waves, 0, 2 * Math.PI).toArray();
        Wave exact = (x, t) -> {
            Complex sum = Complex.polar(1, carrier * (x - carrier * t));
            for (int n = 0; n < waves; n++) {
                double k = 200 - 3 * n;
                sum = sum.plus(Complex.polar(amplitude, k * (x - k * t) + phases[n]));
            }
            return sum.times(Math.exp(-loss * t));
        };
        Equation equation = loss == 0 ? Equation.cubic(0) : Equation.cubic(0).withAbsorption(x -> loss);
        try (Solver solver = on(equation, Math.PI, tolerance).start(exact.atTime(0))) {
            solver.advanceTo(end);
            double error = solver.solution().errors(exact.atTime(end)).l2();
            assertEquals(1, solver.errorEstimate() / error, 0.2, solver.errorEstimate() + " for " + error);
            assertTrue(
                    solver.warnings().toString().contains("as from noise"),
                    solver.warnings().toString());
        }
    }
}
