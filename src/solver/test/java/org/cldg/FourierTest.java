package org.cldg;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.cldg.model.Boundary;
import org.cldg.model.Coefficient;
import org.cldg.model.Complex;
import org.cldg.model.Equation;
import org.cldg.model.InvalidProblemException;
import org.cldg.model.Invariant;
import org.cldg.model.Mesh;
import org.cldg.model.Method;
import org.cldg.model.Nonlinearity;
import org.cldg.model.Nonlocal;
import org.cldg.model.Profile;
import org.cldg.model.RealFunction;
import org.cldg.model.Warning;
import org.cldg.model.Warning.Kind;
import org.cldg.study.Study;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Fixed runs of the Fourier method. */
class FourierTest {
    private static final Mesh RING = Mesh.uniform(-20, 20, 1);
    private static final Profile PULSE = x -> Complex.polar(1.3 / Math.cosh(1.5 * x), 0.4 * x * Math.exp(-x * x / 20));

    static Coefficient relation(double cubic, double swing) {
        return Coefficient.real((at, omega) -> {
            double strength = 1 + (swing == 0 ? 0 : swing * Math.cos(3 * at.time()));
            Arrays.setAll(omega, i -> i < at.count() ? at.x()[i] * at.x()[i] * (strength + cubic * at.x()[i]) : 0);
        });
    }

    /** Each takes another path through the steps. */
    static Solver.Builder of(String kind) {
        Nonlocal smeared = Nonlocal.filter(Coefficient.cubic(2), k -> new Complex(1 / (1 + k * k), 0));
        Equation equation = switch (kind) {
            case "trap" ->
                Equation.of(Nonlinearity.of(s -> 2 * s / (1 + s)))
                        .withMovingPotential(Coefficient.real((at, v) -> Arrays.setAll(
                                v, i -> i < at.count() ? Math.cos(Math.PI * at.x()[i] / 4 - at.time()) : 0)));
            case "third" -> Problems.CUBIC.withDispersionRelation(relation(0.1, 0), false);
            case "managed" -> Problems.CUBIC.withDispersionRelation(relation(0, 0.8), true);
            case "nonlocal" ->
                Equation.general(Coefficient.real((at, f) -> System.arraycopy(at.re(1), 0, f, 0, at.count())))
                        .withNonlocal(List.of(smeared));
            case "damped" ->
                Problems.CUBIC
                        .withDispersion(new Complex(1, -0.1))
                        .withAbsorption(x -> 0.2)
                        .withSource(Coefficient.cubic(0.3));
            default -> Problems.CUBIC;
        };
        Solver.Builder settings = Solver.of(equation, RING).points(kind.equals("odd") ? 225 : 256);
        return kind.equals("band") ? settings.band(-5, 4) : settings;
    }

    /** The data has few waves, so that the shortest do not hide the order. */
    private static Solution solve(Solver.Builder settings) {
        try (Solver solver =
                settings.start(x -> Complex.polar(1.2 + 0.5 * Math.cos(Math.PI * x / 8), Math.PI * x / 4))) {
            solver.advanceTo(0.5);
            return solver.solution();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"cubic", "trap", "third", "managed", "nonlocal", "damped", "band"})
    void theStepsHaveTheirOrder(String kind) {
        Solver.Builder settings = of(kind).mesh(Mesh.uniform(-8, 8, 1)).points(192);
        Solution truth = solve(settings.order(6).dt(1.0 / 256));
        for (int order = 2; order <= 6; order += 2) {
            int steps = order == 6 ? 6 : 8;
            double coarse = solve(settings.order(order).dt(0.5 / steps))
                    .errors(truth::value)
                    .l2();
            double fine = solve(settings.order(order).dt(0.25 / steps))
                    .errors(truth::value)
                    .l2();
            assertEquals(order, Math.log(coarse / fine) / Math.log(2), 0.4);
        }
    }

    @ParameterizedTest
    @CsvSource({"cubic, 2", "cubic, 4", "cubic, 6", "odd, 2", "third, 4", "nonlocal, 2", "band, 2"})
    void theChargeHoldsForTenThousandSteps(String kind, int order) {
        try (Solver solver = of(kind).order(order).dt(2e-3).start(PULSE)) {
            assertEquals(0, Problems.drift(solver, 20), 1e-12);
            assertEquals(0, solver.statistics().chargeRescaling());
            assertFalse(solver.warningDetails().stream().anyMatch(warning -> warning.kind() == Kind.CHARGE));
        }
    }

    @Test
    void theSolitonHasItsValuesAndInvariantsAndComesBack() {
        try (Solver solver = Problems.start(Solver.of(Problems.CUBIC, Mesh.uniform(-40, 40, 1))
                .points(600)
                .order(6)
                .dt(0.0125))) {
            solver.advanceTo(1);
            Solution u = solver.solution();
            assertEquals(0, u.errors(Problems.SOLITON.atTime(1)).l2(), 2e-12);
            assertEquals(0, u.value(3.21).minus(Problems.SOLITON.at(3.21, 1)).abs(), 2e-12);
            assertEquals(
                    0,
                    u.gradient(3.21)
                            .minus(Problems.SOLITON.at(3.21, 1).times(new Complex(Math.tanh(0.79), 2)))
                            .abs(),
                    2e-11);
            assertArrayEquals(
                    new double[] {2, 4, 22.0 / 3}, new double[] {u.charge(), u.momentum(), u.energy()}, 1e-11);
            solver.advanceTo(0);
            assertEquals(0, u.errors(Problems.SOLITON.atTime(0)).l2(), 1e-13);
            assertEquals(List.of(), solver.warnings());
            assertEquals(Method.FOURIER, u.method());
        }
    }

    @Test
    void theEstimateIsTheError() {
        try (Solver solver = Problems.start(
                Solver.of(Problems.CUBIC, RING).points(256).order(2).dt(0.01).verify(true))) {
            solver.advanceTo(0.5);
            assertEquals(
                    1,
                    solver.errorEstimate()
                            / solver.solution()
                                    .errors(Problems.SOLITON.atTime(0.5))
                                    .l2(),
                    0.01);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {15, 16})
    void coefficientsAreTheAmplitudesOfTheWaves(int points) {
        try (Solver solver = Solver.of(Problems.CUBIC, Mesh.uniform(1, 1 + 2 * Math.PI, 1))
                .points(points)
                .dt(1)
                .start(x -> Complex.polar(2, -3 * (x - 1)))) {
            double[] re = new double[points];
            double[] im = new double[points];
            solver.solution().coefficients(re, im);
            assertEquals(2, re[points / 2 - 3], 1e-15);
            im[points / 2 + 1] = 1;
            solver.setCoefficients(re, im);
            solver.solution().values(re, im);
            double x = solver.nodes()[4] - 1;
            assertEquals(2 * Math.cos(3 * x) - Math.sin(x), re[4], 1e-14);
            solver.setValues(im, re);
            assertEquals(im[4], solver.solution().value(x + 1).re(), 1e-14);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"cubic", "nonlocal", "damped"})
    void threadsChangeNoBit(String kind) {
        Solver.Builder settings = of(kind).points(3 << 14).order(2).dt(1e-6);
        try (Solver solver = settings.threads(3).start(PULSE)) {
            assertEquals(3, solver.threads());
        }
        assertArrayEquals(Problems.stateAfter(settings.threads(1), 2), Problems.stateAfter(settings.threads(3), 2));
    }

    @ParameterizedTest
    @ValueSource(strings = {"cubic", "managed", "damped", "band"})
    void aRestoredRunHasTheSameBits(String kind) throws IOException {
        byte[] saved = Problems.assertResumesBitForBit(of(kind).dt(0.01), List.of(PULSE), 0.4, 7);
        for (Solver.Builder other : List.of(of(kind).points(512), of(kind).order(2), of(kind).band(-9, 9))) {
            assertThrows(IOException.class, () -> other.dt(0.01).restore(new ByteArrayInputStream(saved)));
        }
    }

    private static List<Kind> warnings(Solver.Builder settings, Profile data, double end) {
        try (Solver solver = settings.start(data)) {
            solver.advanceTo(end);
            return solver.warningDetails().stream().map(Warning::kind).toList();
        }
    }

    @Test
    void whatAGridOrAStepMissesGetsAWarning() {
        Solver.Builder fine = of("cubic").dt(0.01);
        assertEquals(List.of(), warnings(fine, PULSE, 1));
        // On 256 points this wave poses as one of k = 0.
        assertTrue(warnings(fine, x -> PULSE.at(x).times(Complex.polar(1, 12.8 * Math.PI * x)), 0)
                .contains(Kind.UNRESOLVED));
        assertTrue(warnings(fine, x -> new Complex(Math.abs(x) < 1 ? 1 : 0, 0), 0)
                .contains(Kind.UNRESOLVED));
        assertTrue(warnings(fine.dt(1e-3), x -> new Complex(5 / Math.cosh(x), 0), 0.1)
                .contains(Kind.OUTGROWN));
        assertTrue(warnings(fine.order(2).dt(0.5), PULSE, 10).contains(Kind.STEP));
        assertTrue(warnings(of("band").dt(0.01), PULSE, 0.1).contains(Kind.BAND));
        assertTrue(warnings(fine.band(5, 9), PULSE, 0).contains(Kind.BAND));
        RealFunction unseen = x -> Math.cos(12.8 * Math.PI * x);
        Equation driven = Problems.CUBIC.withSource(
                Coefficient.real((at, g) -> System.arraycopy(at.table(unseen), 0, g, 0, at.count())));
        assertEquals(
                List.of(Kind.UNSEEN),
                warnings(Solver.of(driven, RING).points(256).dt(0.01), x -> new Complex(0, 0), 0.1));
        Equation barrier = Problems.CUBIC.withPotential(x -> Math.abs(x - 0.3) < 0.01 ? 50 : 0);
        assertTrue(warnings(Solver.of(barrier, RING).points(256).dt(0.01), PULSE, 0.1)
                .contains(Kind.UNSEEN));
    }

    /** A plane wave that repels itself is stable, but not under steps that turn some wave by just under π. */
    @Test
    void resonantStepsAreNamed() {
        Profile data = x -> new Complex(1 + 1e-6 * Math.cos(15 * x), 0);
        Solver.Builder settings =
                Solver.of(Equation.cubic(-2), Problems.circle(1)).points(32).order(2);
        try (Solver solver = settings.dt(Math.PI / 227).start(data)) {
            solver.advanceTo(8);
            assertTrue(
                    solver.warnings().toString().contains("resonate"),
                    solver.warnings().toString());
        }
        assertEquals(List.of(), warnings(settings.dt(0.01), data, 8));
    }

    @Test
    void settingsThatClashAreRefused() {
        Solver.Builder walls = of("cubic").mesh(RING.withBoundary(Boundary.DIRICHLET));
        Solver.Builder ldg = Solver.of(of("third").equation(), RING);
        Map.of(
                        "boundary",
                        walls,
                        "conserve",
                        of("cubic").conserve(Invariant.ENERGY),
                        "dispersion-relation",
                        ldg,
                        "points",
                        of("cubic").points(77),
                        "band",
                        of("cubic").band(0.01, 0.02))
                .forEach((key, settings) -> assertEquals(
                        key,
                        assertThrows(
                                        InvalidProblemException.class,
                                        () -> settings.dt(1).start(PULSE))
                                .key()));
        assertThrows(
                InsufficientMemoryException.class,
                () -> of("cubic").points(1 << 29).dt(1).start(PULSE));
        assertThrows(InvalidProblemException.class, () -> Study.of(of("cubic").dt(1), PULSE, 1));
        Equation liar = Problems.CUBIC.withDispersionRelation(relation(0, 1), false);
        assertThrows(
                InvalidProblemException.class,
                () -> Solver.of(liar, RING).points(64).dt(1).start(PULSE));
    }
}
