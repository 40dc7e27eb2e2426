package org.cldg;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.cldg.model.Boundary;
import org.cldg.model.Coefficient;
import org.cldg.model.Complex;
import org.cldg.model.Equation;
import org.cldg.model.InvalidProblemException;
import org.cldg.model.Mesh;
import org.cldg.model.Method;
import org.cldg.model.Observable;
import org.cldg.model.Profile;
import org.cldg.model.Sensitivity;
import org.cldg.model.Warning.Kind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Kicks in time, against the exact waves of a kicked rotor and against runs that a host kicks by hand. */
class KicksTest {
    private static final double STRENGTH = 1.3;
    private static final Mesh RING = Mesh.uniform(-Math.PI, Math.PI, 1);
    private static final Equation FREE = Equation.cubic(0).withDispersion(0.5);
    private static final Profile FLAT = x -> new Complex(1, 0);
    private static final Profile WAVY = x -> new Complex(1 + 0.3 * Math.cos(x), 0.2 * Math.sin(2 * x));
    private static final Coefficient COSINE = real(x -> STRENGTH * Math.cos(x));

    enum Way {
        CELLS,
        GRID,
        CELLS_TO_A_TOLERANCE,
        GRID_TO_A_TOLERANCE;

        Solver.Builder of(Equation... equations) {
            Solver.Builder builder = Solver.ofFields(List.of(equations), RING);
            return switch (this) {
                case CELLS ->
                    builder.mesh(Mesh.uniform(-Math.PI, Math.PI, 12))
                            .degree(11)
                            .stages(5)
                            .dt(0.02);
                case GRID -> builder.points(90).order(6).dt(0.02);
                case CELLS_TO_A_TOLERANCE -> builder.tolerance(1e-8);
                case GRID_TO_A_TOLERANCE -> builder.method(Method.FOURIER).tolerance(1e-8);
            };
        }

        boolean isFixed() {
            return this == CELLS || this == GRID;
        }
    }

    private static Coefficient real(DoubleUnaryOperator q) {
        return Coefficient.real((at, values) -> {
            for (int i = 0; i < at.count(); i++) {
                values[i] = q.applyAsDouble(at.x()[i]);
            }
        });
    }

    private static Equation rotor(double... times) {
        Equation equation = FREE;
        for (double time : times) {
            equation = equation.withKick(time, COSINE);
        }
        return equation;
    }

    /** The rotor from u = 1 at t = 0, as waves. A kick convolves them with (−i)^n J_n. */
    private static Profile exact(double end, double... times) {
        int most = 200;
        Complex[] waves = new Complex[2 * most + 1];
        Arrays.setAll(waves, n -> new Complex(n == most ? 1 : 0, 0));
        Complex[] bessel = new Complex[20];
        Arrays.setAll(bessel, n -> Complex.polar(bessel(n), -n * Math.PI / 2));
        double now = 0;
        for (double time : times) {
            Complex[] before = drift(waves, time - now);
            Arrays.setAll(
                    waves,
                    n -> IntStream.range(Math.max(0, n - 19), Math.min(before.length, n + 20))
                            .mapToObj(m -> before[m].times(bessel[Math.abs(n - m)]))
                            .reduce(Complex::plus)
                            .orElseThrow());
            now = time;
        }
        Complex[] last = drift(waves, end - now);
        return x -> IntStream.range(0, last.length)
                .mapToObj(n -> last[n].times(Complex.polar(1, (n - most) * x)))
                .reduce(Complex::plus)
                .orElseThrow();
    }

    private static Complex[] drift(Complex[] waves, double time) {
        return IntStream.range(0, waves.length)
                .mapToObj(n -> waves[n].times(Complex.polar(1, -0.5 * time * Math.pow(n - waves.length / 2, 2))))
                .toArray(Complex[]::new);
    }

    private static double bessel(int n) {
        return IntStream.range(0, 64)
                        .mapToDouble(j -> Math.cos(n * Math.PI * j / 32 - STRENGTH * Math.sin(Math.PI * j / 32)))
                        .sum()
                / 64;
    }

    private static void assertNear(Profile expected, Solution u, double error) {
        double squared = 0;
        for (int i = 0; i < 50; i++) {
            double x = -3.1 + 0.125 * i;
            squared += Math.pow(expected.at(x).minus(u.value(x)).abs(), 2) / 50;
        }
        assertEquals(0, Math.sqrt(squared), error, "at t = " + u.time());
    }

    @ParameterizedTest
    @EnumSource
    void kicksAtTheStartOnTheWayAndAtTheEndAllCount(Way way) {
        double[] times = {0, 0.1 * 3, 0.513, 0.514, 1};
        try (Solver solver = way.of(rotor(times).withKick(-1, COSINE).withKick(1.001, COSINE))
                .verify(true)
                .start(FLAT)) {
            assertNear(exact(0, 0), solver.solution(), 1e-8);
            solver.advanceTo(1);
            assertNear(exact(1, times), solver.solution(), 1e-8);
            assertEquals(2 * Math.PI, solver.solution().charge(), way.isFixed() ? 1e-13 : 1e-8);
            assertEquals(0, solver.errorEstimate(), 3e-8);
            assertEquals(List.of(), solver.warnings());
        }
    }

    @ParameterizedTest
    @EnumSource
    void eachSnapshotShowsTheKicksUpToItsTime(Way way) {
        double[] times = {0.3, 0.45, 0.1 * 7};
        Set<Long> shown = new TreeSet<>();
        try (Solver solver = way.of(rotor(times)).verify(false).start(FLAT)) {
            solver.advanceTo(0.7, Observer.every(0.02, u -> {
                assertNear(
                        exact(
                                u.time(),
                                Arrays.stream(times)
                                        .filter(time -> time < u.time() + 1e-9)
                                        .toArray()),
                        u,
                        1e-7);
                assertEquals(Math.rint(50 * u.time()), 50 * u.time(), 1e-9);
                assertTrue(shown.add(Math.round(50 * u.time())));
            }));
        }
        assertEquals(35, shown.size());
    }

    @ParameterizedTest
    @EnumSource
    void furtherAdvancesAndSteeringGiveEachKickOnce(Way way) {
        double[] times = {0, 0.1 * 3, 0.45, 0.8};
        Solver.Builder builder = way.of(rotor(times));
        try (Solver solver = builder.start(FLAT)) {
            solver.setEquations(builder);
            solver.advanceTo(0.3);
            solver.advanceTo(0.3);
            solver.setEquations(builder);
            solver.setDt(0.015);
            solver.advanceTo(0.45);
            for (double end = 0.5; end < 0.81; end += 0.1) {
                solver.advanceTo(end);
            }
            assertNear(exact(0.8, times), solver.solution(), 2e-8);
            solver.setTime(0.3);
            solver.advanceTo(0.4);
            solver.setEquations(way.of(rotor(0.4)));
            assertNear(exact(0.9, 0, 0.3, 0.45, 0.8, 0.8, 0.9), solver.solution(), 3e-8);
        }
    }

    @ParameterizedTest
    @EnumSource
    void aRunRestoredAfterAnyStepHasTheSameBits(Way way) throws IOException {
        Solver.Builder builder = way.of(
                Equation.cubic(1).withKick(0, COSINE).withKick(0.03, COSINE).withKick(0.06, COSINE));
        List<byte[]> states = new ArrayList<>();
        try (Solver solver = builder.start(WAVY)) {
            states.add(saved(solver));
            solver.advanceTo(0.1, u -> {
                if (u.time() == 0.03 || u.steps() == 1) {
                    states.add(saved(solver));
                }
            });
            assertTrue(states.size() > 2);
            for (byte[] state : states) {
                try (Solver restored = builder.restore(new ByteArrayInputStream(state), WAVY)) {
                    restored.advanceTo(0.1);
                    assertEquals(solver.solution().value(1), restored.solution().value(1));
                }
            }
        }
    }

    private static byte[] saved(Solver solver) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            solver.save(bytes);
        } catch (IOException failed) {
            throw new UncheckedIOException(failed);
        }
        return bytes.toByteArray();
    }

    @ParameterizedTest
    @EnumSource
    void aComplexKickReadsItsTimeAndActsOnItsOwnField(Way way) {
        Coefficient q = Coefficient.complex((at, re, im) -> {
            for (int i = 0; i < at.count(); i++) {
                re[i] = at.time() * Math.sin(at.x()[i]);
                im[i] = Math.cos(at.x()[i]);
            }
        });
        try (Solver solver =
                way.of(FREE, FREE.withKick(0.5, q).withKick(0.5, COSINE)).startFields(List.of(FLAT, FLAT))) {
            solver.advanceTo(0.5);
            assertNear(FLAT, solver.solution().field(0), 1e-8);
            assertNear(
                    x -> Complex.polar(Math.exp(Math.cos(x)), -0.5 * Math.sin(x) - STRENGTH * Math.cos(x)),
                    solver.solution().field(1),
                    1e-8);
            solver.advanceTo(0.6);
            assertEquals(List.of(), solver.warnings());
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"LDG", "FOURIER", "AUTO"})
    void aToleranceResolvesAFastOrThinKick(Method method) {
        List<DoubleUnaryOperator> shapes = List.of(x -> 96 * x, x -> Math.exp(-Math.pow((x - 0.777) / 2e-3, 2)));
        for (DoubleUnaryOperator q : shapes) {
            try (Solver solver = Solver.of(FREE.withKick(1e-3, real(q)), RING)
                    .method(method)
                    .tolerance(1e-7)
                    .start(FLAT)) {
                solver.advanceTo(1e-3);
                for (double x : new double[] {-1, 0.776, 0.777, 0.78}) {
                    assertEquals(
                            0,
                            solver.solution()
                                    .value(x)
                                    .minus(Complex.polar(1, -q.applyAsDouble(x)))
                                    .abs(),
                            2e-6);
                }
                assertEquals(List.of(), solver.warnings());
            }
        }
    }

    @Test
    void aToleranceFindsTheJumpsOfAKick() {
        Equation stepped = FREE.withKick(0.1, real(x -> x > 0.5 && x < 0.503 ? 2 : 0));
        try (Solver solver =
                Solver.of(stepped, RING).method(Method.AUTO).tolerance(1e-8).start(FLAT)) {
            solver.advanceTo(0.1);
            assertEquals(
                    0,
                    solver.solution().value(0.5001).minus(Complex.polar(1, -2)).abs(),
                    1e-8);
            assertNear(FLAT, solver.solution(), 1e-8);
        }
        try (Solver solver =
                Solver.of(stepped, RING).method(Method.FOURIER).tolerance(1e-6).start(FLAT)) {
            solver.advanceTo(0.1);
            assertTrue(solver.warningDetails().stream().anyMatch(warning -> warning.kind() == Kind.UNMET));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"CELLS", "GRID"})
    void aFixedRunWarnsOfAKickThatItDoesNotResolve(Way way) {
        List<DoubleUnaryOperator> shapes = List.of(
                x -> 90 * x, x -> 3 * Math.exp(-Math.pow((x - 0.805) / 1e-3, 2)), x -> Math.abs(x) < 0.3 ? 2 : 0);
        for (DoubleUnaryOperator q : shapes) {
            try (Solver solver = way.of(FREE.withKick(0.04, real(q))).start(FLAT)) {
                solver.advanceTo(0.04);
                assertEquals(Kind.UNRESOLVED, solver.warningDetails().get(0).kind());
                assertEquals(2 * Math.PI, solver.solution().charge(), 1e-13);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"AUTO, 100", "LDG, 20"})
    void aRotorMeetsItsToleranceOverManyKicks(Method method, int count) {
        double[] times = IntStream.rangeClosed(1, count).asDoubleStream().toArray();
        try (Solver solver =
                Solver.of(rotor(times), RING).method(method).tolerance(1e-7).start(FLAT)) {
            solver.advanceTo(count);
            assertNear(exact(count, times), solver.solution(), 1e-7);
            assertEquals(List.of(), solver.warnings());
        }
    }

    /** The parameters scale the real and the imaginary part of each kick, and add to the data. */
    private static Solver.Builder differentiated(Way way, double[] p) {
        Coefficient q = Coefficient.complex((at, re, im) -> {
            for (int i = 0; i < at.count(); i++) {
                re[i] = p[0] * Math.cos(at.x()[i] - at.time());
                im[i] = p[1] * Math.sin(at.x()[i]);
            }
        });
        Sensitivity sensitivity = Sensitivity.of(MOMENT, 3)
                .with(q, (at, gradient) -> {
                    for (int i = 0; i < at.count(); i++) {
                        gradient[0] += at.byRe()[i] * Math.cos(at.x()[i] - at.time());
                        gradient[1] += at.byIm()[i] * Math.sin(at.x()[i]);
                    }
                })
                .with(
                        Sensitivity.Term.INITIAL,
                        0,
                        (at, gradient) -> gradient[2] +=
                                Arrays.stream(at.byRe(), 0, at.count()).sum());
        return way.of(Equation.cubic(1)
                        .withKick(0, q)
                        .withKick(0.05, q)
                        .withKick(0.1, q)
                        .withKick(0.2, q))
                .differentiate(sensitivity);
    }

    private static final Observable MOMENT = Observable.integral(Coefficient.real((at, values) -> {
        for (int i = 0; i < at.count(); i++) {
            values[i] = at.re(0)[i] * Math.cos(at.x()[i]) + at.density(0)[i] * Math.sin(at.x()[i]);
        }
    }));

    private static double moment(Solver.Builder builder, double[] p) {
        try (Solver solver = builder.start(x -> WAVY.at(x).plus(new Complex(p[2], 0)))) {
            solver.advanceTo(0.2);
            return solver.solution().observe(MOMENT);
        }
    }

    private static void assertGradient(
            Function<double[], Solver.Builder> run, Function<double[], Solver.Builder> reference, double error)
            throws IOException {
        double[] p = {0.8, 0.2, 0};
        double[] expected = new double[p.length];
        for (int k = 0; k < p.length; k++) {
            for (int n : new int[] {-2, -1, 1, 2}) {
                double[] moved = p.clone();
                moved[k] += 3e-4 * n;
                expected[k] += (Math.abs(n) == 1 ? 8 * n : -n / 2.0) * moment(reference.apply(moved), moved) / 36e-4;
            }
        }
        Solver.Builder builder = run.apply(p);
        List<byte[]> states = new ArrayList<>();
        try (Solver solver = builder.start(WAVY)) {
            solver.advanceTo(0.2, u -> {
                if (u.time() == 0.05) {
                    states.add(saved(solver));
                }
            });
            assertArrayEquals(expected, solver.gradient(), error);
            // A restored run takes its steps again.
            try (Solver restored = builder.restore(new ByteArrayInputStream(states.get(states.size() - 1)), WAVY)) {
                restored.advanceTo(0.2);
                assertArrayEquals(solver.gradient(), restored.gradient());
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void theGradientPassesKicksAndCountsTheirParameters(Way way) throws IOException {
        assertGradient(
                p -> differentiated(way, p), p -> differentiated(Way.GRID, p).dt(0.005), 1e-6);
    }

    @Test
    void aCoarseRunHasTheGradientOfItsOwnValue() throws IOException {
        List<Function<double[], Solver.Builder>> runs = List.of(
                p -> differentiated(Way.CELLS, p).degree(1).stages(1),
                p -> differentiated(Way.GRID, p).points(10),
                p -> differentiated(Way.GRID, p).points(16).band(-3, 4));
        for (Function<double[], Solver.Builder> run : runs) {
            assertGradient(run, run, 1e-10);
        }
    }

    @ParameterizedTest
    @EnumSource
    void aRunBackwardsOverAKickIsRefused(Way way) {
        try (Solver solver = way.of(rotor(-0.2, 0.1)).start(FLAT)) {
            solver.advanceTo(-0.2);
            assertTrue(assertThrows(InvalidProblemException.class, () -> solver.advanceTo(-0.3))
                    .getMessage()
                    .contains("kick at t = -0.2"));
            solver.advanceTo(0.2);
            assertNear(exact(0.2, 0.1), solver.solution(), 1e-8);
        }
    }

    @ParameterizedTest
    @EnumSource
    void aKickThatIsNotFiniteIsNeverPassedOver(Way way) {
        try (Solver solver = way.of(FREE.withKick(0.1, real(Math::sqrt))).start(FLAT)) {
            for (int attempt = 0; attempt < 2; attempt++) {
                assertEquals(
                        "potential",
                        assertThrows(InvalidProblemException.class, () -> solver.advanceTo(0.2))
                                .key());
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void aSolverThatRefusesNewEquationsStaysAsItWas(Way way) {
        try (Solver solver = way.of(rotor(0.1, 0.3)).start(FLAT)) {
            solver.advanceTo(0.2);
            assertThrows(
                    InvalidProblemException.class,
                    () -> solver.setEquations(way.of(FREE.withKick(0.2, real(Math::sqrt)))));
            solver.advanceTo(0.4);
            assertNear(exact(0.4, 0.1, 0.3), solver.solution(), 1e-8);
        }
    }

    @Test
    void onARadiusAKickKeepsTheCharge() {
        Mesh ball = Mesh.uniform(0, 3, 6).withBoundary(Boundary.NEUMANN).withDimension(3);
        try (Solver solver = Way.CELLS.of(rotor(0.1)).mesh(ball).degree(2).start(FLAT)) {
            double charge = solver.solution().charge();
            solver.advanceTo(0.2);
            assertEquals(1, solver.solution().charge() / charge, 1e-14);
        }
    }
}
