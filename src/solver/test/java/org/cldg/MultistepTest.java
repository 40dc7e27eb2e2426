package org.cldg;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.cldg.model.Coefficient;
import org.cldg.model.Complex;
import org.cldg.model.Equation;
import org.cldg.model.Mesh;
import org.cldg.model.Method;
import org.cldg.model.Multiple;
import org.cldg.model.Nonlocal;
import org.cldg.model.Profile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Long runs of the Fourier method whose terms are not split, and which therefore take multistep steps. */
class MultistepTest {
    private static final Mesh RING = Mesh.uniform(-4 * Math.PI, 4 * Math.PI, 1);
    private static final Profile PULSE = x -> new Complex(2 / Math.cosh(2 * x), 0);
    private static final double END = 1.5;

    private static Coefficient omega(DoubleUnaryOperator real, double loss) {
        return Coefficient.complex((at, re, im) -> {
            for (int i = 0; i < at.count(); i++) {
                re[i] = real.applyAsDouble(at.x()[i]);
                im[i] = -loss;
            }
        });
    }

    /** The tail of a soliton turns far more slowly than free waves of its k. A relation that is said to vary gets no multistep steps. */
    private static Equation stiff(double loss, boolean varies) {
        return Equation.cubic(2).withDispersionRelation(omega(k -> k * k * (1 + 0.01 * k * k), loss), varies);
    }

    private static Solver.Builder banded(Equation... equations) {
        return Solver.ofFields(List.of(equations), RING).method(Method.FOURIER).band(-14, 15);
    }

    private static Solver solve(Solver.Builder settings, double end, Profile... data) {
        try (Solver solver = settings.startFields(List.of(data))) {
            solver.advanceTo(end);
            return solver;
        }
    }

    private static Solver.Builder fixed(Solver.Builder settings) {
        return settings.points(384).order(6).dt(1e-3);
    }

    private static void assertNear(Solution truth, Solution u, double tolerance) {
        for (int field = 0; field < u.fields(); field++) {
            Solution own = truth.field(field);
            assertEquals(0, own.errors(u.field(field)::value).l2(), tolerance * Math.sqrt(own.charge()));
        }
    }

    @ParameterizedTest
    @CsvSource({"0, 1.5, 1e-5", "0.1, 1.5, 1e-7", "0.1, -1.5, 1e-5"})
    void onePassMeetsItsToleranceInFewerSteps(double loss, double end, double tolerance) {
        Solver.Builder settings = banded(stiff(loss, false));
        Solution u =
                solve(settings.tolerance(tolerance).verify(false), end, PULSE).solution();
        assertNear(solve(fixed(settings), end, PULSE).solution(), u, tolerance);
        long rival = solve(banded(stiff(loss, true)).tolerance(tolerance).verify(false), end, PULSE)
                .solution()
                .steps();

        assertTrue(u.steps() < 0.7 * rival, u.steps() + " steps against " + rival);
    }

    /** No error shows the seed of the second field. Its odd ω is far too fast for a stage, but cancels between the sidebands, which grow. */
    @ParameterizedTest
    @ValueSource(doubles = {1500, 2500, 20_000})
    void aFastSidebandGrowsAsItShould(double speed) {
        Equation fast = Equation.cubic(8)
                .withDispersionRelation(omega(k -> 8 * k * k + speed * Math.sin(k * Math.PI / 2), 0), false);
        Solver.Builder settings = banded(stiff(0, false), fast);
        Profile seeded = x -> new Complex(1 + 1e-8 * Math.cos(x), 0);
        Solution truth = solve(fixed(settings), END, PULSE, seeded).solution();
        assertTrue(
                truth.field(1).gradient(1).abs() + truth.field(1).gradient(2.5).abs() > 3e-4);
        assertNear(
                truth,
                solve(settings.tolerance(1e-5).verify(false), END, PULSE, seeded)
                        .solution(),
                1e-5);
    }

    /** The grid shrinks while three bound solitons are wide, and their products alias on it when they narrow again. */
    @Test
    void aGridThatHasShrunkGrowsAgain() {
        Solver.Builder settings = banded(Equation.cubic(2)).band(-18, 18);
        Profile bound = x -> new Complex(2.1 / Math.cosh(0.7 * x), 0);
        List<Integer> sizes = new ArrayList<>();
        try (Solver solver = settings.tolerance(1e-5).verify(false).start(bound)) {
            solver.advanceTo(END, u -> {
                if (sizes.isEmpty() || sizes.get(sizes.size() - 1) != u.unknowns()) {
                    sizes.add(u.unknowns());
                }
            });
            assertNear(solve(fixed(settings), END, bound).solution(), solver.solution(), 1e-5);
        }
        assertTrue(
                IntStream.range(2, sizes.size())
                        .anyMatch(n -> sizes.get(n - 1) < Math.min(sizes.get(n - 2), sizes.get(n))),
                sizes::toString);
    }

    @Test
    void snapshotsWithinStepsAreRightAndChangeNothing() {
        Solver.Builder settings = banded(stiff(0.1, false));
        Solver.Builder once = settings.tolerance(1e-6).verify(false);
        try (Solver solver = once.start(PULSE);
                Solver truth = fixed(settings).start(PULSE)) {
            solver.advanceTo(END, Observer.every(0.007, u -> {
                truth.advanceTo(u.time());
                assertNear(truth.solution(), u, 1e-6);
            }));
            assertArrayEquals(Problems.state(solve(once, END, PULSE)), Problems.state(solver));
        }
    }

    @Test
    void aRestoredRunHasTheSameBits() throws IOException {
        assertTrue(Problems.assertResumesBitForBit(banded(stiff(0.1, false)).tolerance(1e-4), List.of(PULSE), END, 7)
                        .length
                > 0);
    }

    @Test
    void aSourceThatIsOneFilterGivesTheSameWithoutItsTransforms() {
        Coefficient cube = Coefficient.complex((at, re, im) -> {
            for (int i = 0; i < at.count(); i++) {
                re[i] = at.density(0)[i] * at.re(0)[i];
                im[i] = at.density(0)[i] * at.im(0)[i];
            }
        });
        Multiple multiple = new Multiple(1, -2);
        Coefficient source = Coefficient.complex((at, re, im) -> multiple.sample(at, at, re, im));
        Equation linear =
                Equation.cubic(0).withNonlocal(List.of(Nonlocal.filter(cube, k -> new Complex(1 - 0.05 * k, 0.01))));
        // With any other term the filter must be transformed.
        for (Equation equation : List.of(linear, linear.withPotential(Math::cos), linear.withAbsorption(x -> 0.1))) {
            Solver.Builder plain =
                    banded(equation.withSource(source)).points(192).dt(1e-3);
            Solver.Builder known = plain.equations(List.of(equation.withSource(source.withDerivative(multiple))));
            assertNear(
                    solve(plain, 0.05, PULSE).solution(),
                    solve(known, 0.05, PULSE).solution(),
                    1e-13);
        }
    }
}
