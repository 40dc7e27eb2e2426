package org.cldg.io.input;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cldg.Solver;
import org.cldg.io.input.HardCases.Drawn;
import org.cldg.model.Method;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Of each family of {@link HardCases}, none is over its tolerance without a warning, and nine in ten meet it without one. */
class HardCasesTest {
    /** The error is in units of the tolerance. */
    private record Result(String toml, double error, List<String> warnings) {}

    private static Result solve(Drawn drawn, Method method) {
        Case problem = Fixtures.parse(drawn.toml());
        try (Solver solver = problem.prepareSolver().method(method).startFields(problem.initials())) {
            double first = solver.solution().charge();
            solver.advanceTo(problem.end());
            double error = 0;
            for (int k = 0; k < drawn.exact().size(); k++) {
                error = Math.hypot(
                        error,
                        solver.solution().field(k).errors(drawn.exact().get(k)).l2());
            }
            double norm = Math.sqrt(Math.max(first, solver.solution().charge()));
            return new Result(
                    drawn.toml(),
                    error / norm / problem.scheme.tolerance(),
                    solver.warnings().stream()
                            .filter(text -> text.startsWith("the tolerance") || text.startsWith("the search"))
                            .toList());
        }
    }

    /** A grid takes every so many of the cases. It need not reach the tolerance where V has something thin, but must say so. */
    private static void check(Stream<Drawn> cases, int every, boolean suitsAGrid) {
        List<Drawn> drawn = cases.toList();
        for (Method method : List.of(Method.LDG, Method.FOURIER)) {
            List<Result> missed = IntStream.range(0, drawn.size())
                    .filter(n -> method == Method.LDG || n % every == 0)
                    .mapToObj(n -> solve(drawn.get(n), method))
                    .filter(result -> !(result.error <= 1 && result.warnings.isEmpty()))
                    .toList();
            assertEquals(
                    List.of(),
                    missed.stream().filter(result -> result.warnings.isEmpty()).toList(),
                    method.name());
            assertTrue(
                    10 * missed.size() <= drawn.size() || (method == Method.FOURIER && !suitsAGrid),
                    method + ": " + missed);
        }
    }

    private static Stream<Drawn> draw(int count, long seed, Function<HardCases, Drawn> family) {
        HardCases cases = new HardCases(seed);
        return IntStream.range(0, count).mapToObj(n -> family.apply(cases));
    }

    @Test
    void aFewOfEachFamily() {
        check(
                Stream.of(
                                draw(4, 1, cases -> cases.pulses(30)),
                                draw(3, 1, HardCases::seed),
                                draw(2, 1, HardCases::weakDrive))
                        .flatMap(family -> family),
                1,
                true);
        check(
                Stream.concat(draw(2, 1, cases -> cases.squareBarrier(0)), draw(1, 1, HardCases::movingBarrier)),
                3,
                false);
    }

    @Test
    @Tag("long")
    void pulsesInTime() {
        HardCases most = new HardCases(2);
        check(
                Stream.concat(
                        draw(24, 2, cases -> cases.pulses(1000)),
                        IntStream.range(0, 6).mapToObj(n -> most.pulses(1000, 1e-6, n % 2 == 0, n / 2))),
                4,
                true);
    }

    @Test
    @Tag("long")
    void seedsUnderGain() {
        check(
                Stream.of(
                                draw(24, 2, HardCases::seed),
                                draw(3, 3, cases -> cases.seedInItsOwnField(1e-9)),
                                draw(3, 4, cases -> cases.seedBesideAPulse(1e-9)))
                        .flatMap(family -> family),
                1,
                true);
    }

    @Test
    @Tag("long")
    void weakResonantDrives() {
        check(draw(30, 2, HardCases::weakDrive), 1, true);
    }

    @Test
    @Tag("long")
    void thinBarriers() {
        check(
                Stream.of(
                                draw(10, 2, cases -> cases.squareBarrier(0)),
                                draw(5, 3, HardCases::movingWell),
                                draw(5, 4, HardCases::movingBarrier),
                                draw(1, 1, cases -> cases.squareBarrier(0.1)))
                        .flatMap(family -> family),
                30,
                false);
    }
}
