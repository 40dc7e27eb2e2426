package org.cldg;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.cldg.model.Coefficient;
import org.cldg.model.Complex;
import org.cldg.model.Equation;
import org.cldg.model.Mesh;
import org.cldg.model.Profile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Terms that change in time, given as functions of which the solver knows nothing but what it is told. */
class EventsTest {
    private static final Mesh RING = Mesh.uniform(0, 2 * Math.PI, 1);
    private static final Profile ONE = x -> new Complex(1, 0);

    private static Equation lossy(DoubleBinaryOperator rate) {
        return Equation.cubic(0).withMovingPotential(Coefficient.complex((at, re, im) -> {
            for (int i = 0; i < at.count(); i++) {
                re[i] = 0;
                im[i] = -rate.applyAsDouble(at.x()[i], at.time());
            }
        }));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, -1})
    void stepsEndOnTheJumpsAndOnOneAtTheEnd(double direction) {
        Equation equation = lossy((x, t) -> Math.abs(t) >= 1 ? 1000 : Math.abs(t) > 0.3 && Math.abs(t) < 0.7 ? 1 : 0);
        try (Solver solver = Solver.of(equation, RING).tolerance(1e-10).start(ONE)) {
            List<Double> times = new ArrayList<>();
            solver.advanceTo(direction, u -> times.add(Math.abs(u.time())));
            for (double jump : new double[] {0.3, 0.7}) {
                assertTrue(times.stream().anyMatch(t -> Math.abs(t - jump) < 1e-15), times.toString());
            }
            assertEquals(Math.exp(-0.4 * direction), solver.solution().value(1).re(), 1e-10);
            assertEquals(List.of(), solver.warnings());
        }
    }

    /** The first samples meet about one pulse in five. */
    @Test
    void somePulsesLeadToTheRest() {
        Equation equation = lossy((x, t) -> Math.abs(Math.IEEEremainder(t - 0.0123, 0.02)) < 5e-5 ? 100 : 0);
        try (Solver solver = Solver.of(equation, RING).tolerance(1e-6).start(ONE)) {
            solver.advanceTo(1);
            assertEquals(Math.exp(-0.5), solver.solution().value(1).re(), 1e-6);
        }
    }

    @Test
    void hintsThatAreIncompleteGetAWarning() {
        try (Solver solver = Solver.of(lossy((x, t) -> t), RING)
                .events(0.5, Double.NaN)
                .tolerance(1e-6)
                .start(ONE)) {
            solver.advanceTo(1);
            assertTrue(solver.warnings().toString().contains("gave up near t = 0.5"), solver.warnings()::toString);
        }
    }

    /** A barrier that sweeps over a wave which cannot move takes the same from every point. */
    @Test
    void aMovingFeatureIsFollowed() {
        Equation equation = lossy((x, t) -> 30 * Math.exp(-Math.pow((x - 2 - t) / 0.003, 2)))
                .withDispersion(0);
        try (Solver solver = Solver.of(equation, RING)
                .movingFeatures(t -> new double[] {2 + t})
                .tolerance(1e-4)
                .start(ONE)) {
            solver.advanceTo(0.5);
            assertEquals(
                    Math.exp(-0.09 * Math.sqrt(Math.PI)),
                    solver.solution().value(2.2345).re(),
                    1e-4);
            assertEquals(List.of(), solver.warnings());
        }
    }

    private static String warningsOfFixedRun(Solver.Builder settings, int advances) {
        try (Solver solver =
                settings.mesh(Mesh.uniform(0, 2 * Math.PI, 16)).dt(0.01).start(ONE)) {
            for (int n = 1; n <= advances; n++) {
                solver.advanceTo((double) n / advances);
            }
            return solver.warnings().toString();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 100})
    void aFixedRunWarnsOfAPulseBetweenItsStages(int advances) {
        Solver.Builder square = Solver.of(lossy((x, t) -> t > 0.5 && t < 0.5 + 1e-9 ? 1e8 : 0), RING);
        Solver.Builder smooth = Solver.of(lossy((x, t) -> 1e5 * Math.exp(-Math.pow((t - 0.5123) / 1e-6, 2))), RING);
        for (Solver.Builder settings : List.of(square.events(0.5, 0.5 + 1e-9), smooth.events(0.5123))) {
            String warnings = warningsOfFixedRun(settings, advances);
            assertTrue(warnings.contains("too long for a short pulse"), warnings);
        }
    }

    @Test
    void aFixedRunWarnsOfAThinFeatureThatGrows() {
        Equation equation = lossy((x, t) -> 1e4 * t * t * Math.exp(-Math.pow((x - 2.1) / 1e-4, 2)));
        String warnings = warningsOfFixedRun(Solver.of(equation, RING).features(2.1), 1);
        assertTrue(warnings.contains("misses a thin feature at x = 2.09999"), warnings);
    }

    @Test
    void aRunWithEventsGainAndAWeakFieldIsRestoredBitForBit() throws IOException {
        Equation driven = lossy((x, t) -> t > 0.4 ? -3 : 1e-3 * Math.cos(3 * x - 90 * t));
        Solver.Builder settings = Solver.ofFields(List.of(Problems.CUBIC.withPotential(x -> 100), driven), RING)
                .tolerance(1e-4);
        List<Profile> data = List.of(ONE, x -> Complex.polar(1e-6, x));
        Problems.assertResumesBitForBit(settings, data, 1, 5);
    }
}
