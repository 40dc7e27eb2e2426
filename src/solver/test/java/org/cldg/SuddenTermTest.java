package org.cldg;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.cldg.model.Complex;
import org.cldg.model.Equation;
import org.cldg.model.Mesh;
import org.cldg.model.Nonlinearity;
import org.cldg.model.Profile;
import org.cldg.model.RealFunction;

/** A term that starts to act late must be solved for as well as one that always has. */
class SuddenTermTest {
    /** Gauss steps keep the charge and can be undone, but only if each of them is solved. */
    private static void assertSolved(Solver.Builder settings, Profile data, double end) {
        try (Solver solver = settings.start(data)) {
            double[] first = Problems.state(solver);
            double charge = solver.solution().charge();
            solver.advanceTo(end, u -> assertEquals(1, u.charge() / charge, 1e-13, "at t = " + u.time()));
            solver.advanceTo(0);
            assertArrayEquals(first, Problems.state(solver), 1e-11);
        }
    }

    /** The chirp focuses the pulse, whose peak density rises from 1 to 2 after a while of linear motion. */
    @Property(tries = 18, seed = "9")
    void aThresholdOrSteepNonlinearityIsSolvedFor(
            @ForAll @IntRange(max = 2) int kind,
            @ForAll @DoubleRange(min = 1.05, max = 1.7) double level,
            @ForAll @DoubleRange(min = 0.5, max = 3) double strength,
            @ForAll @IntRange(min = 1, max = 4) int stages) {
        RealFunction f = switch (kind) {
            case 0 -> s -> strength * Math.max(0, s - level);
            case 1 -> s -> -0.1 * strength * (1 + Math.tanh(60 * (s - level)));
            default -> s -> -0.01 * strength * Math.pow(s / (level + 0.4), 40);
        };
        assertSolved(
                Solver.of(Equation.of(Nonlinearity.of(f)), Mesh.uniform(-14, 14, 80))
                        .degree(6)
                        .stages(stages)
                        .dt(0.002 * stages),
                x -> Complex.polar(Math.exp(-x * x / 4), -x * x / 2),
                0.36);
    }

    @Property(tries = 12, seed = "9")
    void aPacketThatMeetsAPotentialIsSolvedFor(
            @ForAll boolean square,
            @ForAll boolean cubic,
            @ForAll @DoubleRange(min = -30, max = 30) double height,
            @ForAll @IntRange(min = 1, max = 4) int stages) {
        Equation equation = Equation.cubic(cubic ? 2 : 0)
                .withPotential(x -> height * (square ? (Math.abs(x) < 0.25 ? 1 : 0) : Math.exp(-16 * x * x)));
        assertSolved(
                Solver.of(equation, Mesh.uniform(-20, 20, 160))
                        .degree(6)
                        .stages(stages)
                        .dt(0.002 * stages),
                x -> Complex.polar(Math.exp(-(x + 6) * (x + 6)), 5 * x),
                0.6);
    }
}
