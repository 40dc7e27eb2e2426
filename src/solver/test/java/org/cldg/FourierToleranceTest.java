package org.cldg;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.cldg.model.Boundary;
import org.cldg.model.Complex;
import org.cldg.model.Equation;
import org.cldg.model.Mesh;
import org.cldg.model.Method;
import org.cldg.model.Profile;
import org.cldg.model.Warning.Kind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs of the Fourier method to a tolerance, the traps that it has of its own, and the choice between the methods. */
class FourierToleranceTest {
    private static final Mesh RING = Problems.circle(1);
    private static final Mesh WIDE = Mesh.uniform(-30, 30, 1);
    private static final Profile PAIR = x -> new Complex(2 / Math.cosh(x), 0);

    private static Solver solve(Solver.Builder settings, Profile data, double end) {
        try (Solver solver = settings.start(data)) {
            solver.advanceTo(end);
            return solver;
        }
    }

    /** Asserts that a run is within its tolerance of a fixed one with so many points and steps, and has no warning. */
    private static Solver assertMeets(
            Solver.Builder settings, double tolerance, Profile data, double end, int points, int steps) {
        Solution truth = solve(settings.points(points).order(6).dt(Math.abs(end) / steps), data, end)
                .solution();
        Solver solver = solve(settings.method(Method.FOURIER).tolerance(tolerance), data, end);
        assertEquals(0, truth.errors(solver.solution()::value).l2(), tolerance * Math.sqrt(truth.charge()));
        assertEquals(
                List.of(),
                solver.warningDetails().stream()
                        .filter(warning -> warning.kind() != Kind.BAND)
                        .toList());
        return solver;
    }

    @ParameterizedTest
    @CsvSource({"cubic, 1", "cubic, -1", "trap, 1", "third, 1", "managed, -1", "nonlocal, 1", "damped, 1", "band, 1"})
    void everyKindOfEquationMeetsIt(String kind, double end) {
        Solver.Builder settings = Solver.of(FourierTest.of(kind).equation(), Mesh.uniform(-20, 20, 1));
        assertMeets(
                kind.equals("band") ? settings.band(-5, 4) : settings,
                1e-7,
                x -> new Complex(1.3 / Math.cosh(1.5 * x), 0),
                end / 2,
                640,
                200);
    }

    @Test
    void theGridGrowsAndShrinksWithTheSolution() {
        Solver solver = assertMeets(Solver.of(Problems.CUBIC, WIDE), 1e-4, PAIR, Math.PI / 4, 1024, 200);
        assertTrue(solver.statistics().maxUnknowns() > 1.3 * solver.solution().unknowns());
        assertEquals(0, solver.statistics().chargeRescaling());
    }

    /** Two lines make a third far beyond the first grid, which would pose as a long wave and leave the top of the spectrum empty. */
    @ParameterizedTest
    @ValueSource(ints = {21, 24, 27, 40})
    void aProductThatAliasesIntoAGapIsSeen(int k) {
        Profile lines = x -> Complex.polar(0.5, k * x).plus(Complex.polar(0.5, -k * x));
        assertMeets(Solver.of(Equation.cubic(1).withDispersion(1e-2), RING), 1e-5, lines, 0.2, 1024, 100);
    }

    /** Each line falls on k = 0 of some grid that a pass may sample. */
    @ParameterizedTest
    @ValueSource(ints = {512, 576, 4608})
    void soIsALineInTheData(int k) {
        Profile data = x -> Complex.polar(1e-3, k * x).plus(new Complex(1, 0));
        Solver solver =
                solve(Solver.of(Equation.cubic(0), RING).method(Method.FOURIER).tolerance(1e-5), data, 0.01);
        assertEquals(
                0,
                solver.solution()
                        .errors(x -> Complex.polar(1e-3, k * (x - 0.01 * k)).plus(new Complex(1, 0)))
                        .l2(),
                1e-5);
    }

    /** The wave is stable, and its splitting is exact. But some step in any range resonates with one of the weak ripples. */
    @Test
    void resonantStepsDoNoHarm() {
        Profile data = x -> new Complex(
                1
                        + 1e-5
                                * IntStream.range(3, 14)
                                        .mapToDouble(k -> Math.cos(k * x + k * k))
                                        .sum(),
                0);
        assertMeets(Solver.of(Equation.cubic(-2), RING), 1e-4, data, 40, 64, 4000);
    }

    /** Most steps go unmeasured. The long ones before this collision must not leap over it, even with no second pass. */
    @ParameterizedTest
    @ValueSource(doubles = {5, 9, 14})
    void aSuddenCollisionIsFollowedByOnePass(double k) {
        Profile data =
                x -> Complex.polar(1 / Math.cosh(x + 14), k * x).plus(Complex.polar(1 / Math.cosh(x - 14), -k * x));
        Solver.Builder settings = Solver.of(Problems.CUBIC, Mesh.uniform(-32, 32, 1));
        Solution truth = solve(settings.points(1536).order(6).dt(1 / (80 * k)), data, 10 / k)
                .solution();
        Solver solver = solve(settings.method(Method.FOURIER).tolerance(1e-5).verify(false), data, 10 / k);
        // One pass bounds only what each step adds. A leap costs 0.1.
        assertEquals(0, truth.errors(solver.solution()::value).l2(), 1e-4);
        assertEquals(List.of(), solver.warnings());
    }

    @Test
    void aJumpInTheDataOrInVEndsInAWarningThatNamesIt() {
        Solver.Builder settings = Solver.of(Problems.CUBIC, WIDE)
                .method(Method.FOURIER)
                .tolerance(1e-6)
                .verify(false);
        String ofData = solve(settings, x -> new Complex(Math.abs(x) < 1 ? 1 : 0, 0), 1e-5)
                .warnings()
                .toString();
        assertTrue(ofData.contains("was not reached") && ofData.contains("a jump of the initial data"), ofData);
        Solver.Builder barrier = Solver.of(Equation.cubic(0).withPotential(x -> Math.abs(x - 0.1) < 0.5 ? 4 : 0), RING);
        String ofV = solve(barrier.method(Method.FOURIER).tolerance(1e-4), x -> new Complex(1, 0), 0.5)
                .warnings()
                .toString();
        assertTrue(ofV.contains("was not reached") && ofV.contains("of the potential"), ofV);
    }

    @Test
    void snapshotsWithinStepsAreAsGoodAndLeaveNoTrace() {
        Solver.Builder settings =
                Solver.of(Problems.CUBIC, WIDE).method(Method.FOURIER).tolerance(1e-8);
        List<Double> errors = new ArrayList<>();
        try (Solver solver = Problems.start(settings)) {
            solver.advanceTo(1, Observer.every(0.013, u -> {
                errors.add(u.errors(Problems.SOLITON.atTime(u.time())).l2());
                assertEquals(22.0 / 3, u.energy(), 1e-6);
            }));
            assertEquals(2 * 76, errors.size());
            assertEquals(0, Collections.max(errors), 1e-8);
            assertArrayEquals(Problems.state(solve(settings, Problems.SOLITON.atTime(0), 1)), Problems.state(solver));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"cubic", "managed", "damped"})
    void aRestoredRunHasTheSameBits(String kind) throws IOException {
        Solver.Builder settings = Solver.of(FourierTest.of(kind).equation(), WIDE)
                .method(Method.FOURIER)
                .tolerance(1e-4);
        assertTrue(Problems.assertResumesBitForBit(settings, List.of(PAIR), 0.6, 5).length > 0);
    }

    @Test
    void autoTakesAGridUnlessTheDetailHasAPlace() {
        Solver.Builder auto = Solver.of(Problems.CUBIC, WIDE)
                .method(Method.AUTO)
                .tolerance(1e-4)
                .verify(false);
        Profile soliton = Problems.SOLITON.atTime(0);
        assertEquals(Method.FOURIER, solve(auto, soliton, 1).solution().method());
        Equation barrier = Problems.CUBIC.withPotential(x -> Math.abs(x - 3) < 0.5 ? 4 : 0);
        for (Solver.Builder placed : List.of(
                auto.mesh(Mesh.uniform(-400, 400, 1)),
                auto.mesh(WIDE.withBoundary(Boundary.NEUMANN)),
                Solver.of(barrier, WIDE).method(Method.AUTO).tolerance(1e-4).verify(false))) {
            Solver solver = solve(placed, soliton, 0.2);
            assertEquals(Method.LDG, solver.solution().method());
            assertEquals(1, solver.statistics().passes());
        }
    }

    @Test
    void aSolutionThatFocusesIsStartedAgainOnCells() throws IOException {
        Solver.Builder settings = Solver.of(Problems.CUBIC, WIDE).tolerance(1e-4);
        Profile data = x -> new Complex(5 / Math.cosh(x), 0);
        Solver auto = solve(settings.method(Method.AUTO), data, 0.12);
        Solver cells = solve(settings, data, 0.12);
        assertArrayEquals(Problems.state(cells), Problems.state(auto));
        assertEquals(cells.statistics().passes() + 1, auto.statistics().passes());
        assertTrue(Problems.assertResumesBitForBit(settings.method(Method.AUTO), List.of(data), 0.12, 11).length > 0);
    }
}
