package org.cldg;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.cldg.model.Complex;
import org.cldg.model.Equation;
import org.cldg.model.InvalidProblemException;
import org.cldg.model.Invariant;
import org.cldg.model.Mesh;
import org.cldg.model.Nonlinearity;
import org.cldg.model.Profile;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EnergySchemeTest {
    /** Its kinetic energy is 6. No f below may cancel that to near 0, or a relative drift would magnify round-off. */
    private static final Profile PULSE = x -> Complex.polar(1.5 / Math.cosh(x), x);

    private static Solver.Builder settings(String kind, int stages, double dt) {
        Nonlinearity f = switch (kind) {
            case "cubic" -> Nonlinearity.cubic(2);
            case "cubic-quintic" ->
                Nonlinearity.of(s -> 2 * s - 0.5 * s * s).withAntiderivative(s -> s * s - s * s * s / 6);
            case "saturable" -> Nonlinearity.of(s -> 4 * s / (1 + s)).withAntiderivative(s -> 4 * (s - Math.log1p(s)));
            default -> Nonlinearity.of(s -> 4 * Math.min(s, 1)).withAntiderivative(s -> s < 1 ? 2 * s * s : 4 * s - 2);
        };
        return Solver.of(Equation.of(f), Mesh.uniform(-12, 12, 32))
                .degree(5)
                .stages(stages)
                .dt(dt);
    }

    /** Returns the largest relative drifts of charge and energy. */
    private static double[] drifts(Solver.Builder settings, int steps) {
        try (Solver solver = settings.start(PULSE)) {
            double charge = solver.solution().charge();
            double energy = solver.solution().energy();
            double[] drifts = new double[2];
            solver.advanceTo(steps * settings.dt(), Observer.every(20 * settings.dt(), u -> {
                drifts[0] = Math.max(drifts[0], Math.abs(u.charge() / charge - 1));
                drifts[1] = Math.max(drifts[1], Math.abs(u.energy() / energy - 1));
            }));
            assertTrue(settings.conserve() == Invariant.CHARGE
                    || solver.warnings().stream().noneMatch(text -> text.startsWith("the energy")));
            return drifts;
        }
    }

    private static void keepsBoth(String kind, int stages, double dt, int steps) {
        assertTrue(drifts(settings(kind, stages, dt), 100)[1] > 1e-8, "plain Gauss does not drift");
        assertArrayEquals(new double[2], drifts(settings(kind, stages, dt).conserve(Invariant.ENERGY), steps), 1e-12);
    }

    @ParameterizedTest
    @CsvSource({"cubic, 1, 0.01", "cubic, 3, 0.05", "cubic-quintic, 2, 0.02", "saturable, 1, 0.01"})
    void bothInvariantsAreKept(String kind, int stages, double dt) {
        keepsBoth(kind, stages, dt, 200);
    }

    @ParameterizedTest
    @Tag("long")
    @CsvSource({
        "cubic, 1, 0.01",
        "cubic, 2, 0.02",
        "cubic-quintic, 1, 0.01",
        "cubic-quintic, 2, 0.02",
        "saturable, 1, 0.01",
        "saturable, 2, 0.03"
    })
    void alsoOverTenThousandSteps(String kind, int stages, double dt) {
        keepsBoth(kind, stages, dt, 10_000);
    }

    @ParameterizedTest
    @CsvSource({"cubic, 1, 0.4", "cubic, 2, 0.6"})
    void andAtAStepThatNeedsGmres(String kind, int stages, double dt) {
        try (Solver solver =
                settings(kind, stages, dt).conserve(Invariant.ENERGY).start(PULSE)) {
            double energy = solver.solution().energy();
            solver.advanceTo(3 * dt);
            assertEquals(energy, solver.solution().energy(), 1e-12);
            assertTrue(solver.statistics().krylovIterations() > 0);
            assertTrue(solver.statistics().newtonIterations() < 60, "Newton's method is not quadratic");
        }
    }

    @ParameterizedTest
    @CsvSource({"1, 0.02", "2, 0.05", "3, 0.1"})
    void theOrderIsTwiceTheStages(int stages, double dt) {
        Equation equation = Equation.of(Nonlinearity.of(s -> 3 * s / (1 + s)));
        Solver.Builder settings = Solver.of(equation, Mesh.uniform(0, 2 * Math.PI, 4))
                .degree(15)
                .stages(stages)
                .conserve(Invariant.ENERGY);
        double[] errors = new double[2];
        for (int halved = 0; halved < 2; halved++) {
            try (Solver solver = settings.dt(dt / (1 + halved)).start(x -> Complex.polar(1, 2 * x))) {
                solver.advanceTo(1);
                errors[halved] = solver.solution()
                        .errors(x -> Complex.polar(1, 2 * x - 2.5))
                        .l2();
            }
        }
        assertEquals(2 * stages, Math.log(errors[0] / errors[1]) / Math.log(2), 0.05);
    }

    @Test
    void aKinkThatSpoilsItIsWarnedOf() {
        try (Solver solver =
                settings("kinked", 1, 0.02).conserve(Invariant.ENERGY).start(PULSE)) {
            solver.advanceTo(1);
            assertTrue(
                    solver.warnings().stream().anyMatch(text -> text.contains("smooth its kinks")),
                    solver.warnings().toString());
        }
    }

    @Test
    void itIsRefusedWhereItCannotHold() {
        Mesh mesh = Mesh.uniform(0, 1, 4);
        for (Solver.Builder settings : List.of(
                Solver.of(Equation.cubic(2), mesh).tolerance(1e-6),
                Solver.of(Equation.cubic(2).withAbsorption(x -> 1), mesh).dt(0.1))) {
            assertEquals(
                    "conserve",
                    assertThrows(
                                    InvalidProblemException.class,
                                    () -> settings.conserve(Invariant.ENERGY).start(PULSE))
                            .key());
        }
    }
}
