package org.cldg.dg.step;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.cldg.dg.field.DiscreteField;
import org.cldg.dg.resolvent.Resolvent;
import org.cldg.dg.space.Projections;
import org.cldg.dg.space.Space;
import org.cldg.dg.term.Operators;
import org.cldg.method.Effort;
import org.cldg.model.Boundary;
import org.cldg.model.Coefficient;
import org.cldg.model.Complex;
import org.cldg.model.Equation;
import org.cldg.model.Mesh;
import org.cldg.model.Nonlinearity;
import org.cldg.model.Profile;
import org.cldg.simd.Dispatcher;
import org.cldg.storage.Slots;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tries to fool the work that the plain iteration skips. A fresh residual, which skips nothing, is the judge. */
class IterationTest {
    private static final double EPSILON = Math.ulp(1.0);
    private static final Profile PULSE = x -> Complex.polar(1 / Math.cosh(x), 2 * x);

    /** Solves one step from u, and returns the correction that a fresh residual still asks for, relative to u. */
    private static double left(
            Equation equation, Mesh mesh, int degree, double theta, int stages, double tau, Profile data) {
        try (Space space = new Space(mesh, degree, theta, new Dispatcher(false), 2, null)) {
            Operators operators = new Operators(space, equation);
            Slots[] u = {space.layout.newField()};
            Projections.l2(space, data, u[0]);
            double norm = Math.sqrt(new DiscreteField(operators, u, 0).charge());
            StageSystem system = new StageSystem(
                    operators.dynamics(),
                    Collocation.gauss(stages),
                    new Resolvent.Shared(space),
                    u,
                    space.newFields(stages, 1));
            Iteration iteration = new Iteration(system, (tile, correction) -> {});
            Newton newton = new Newton(system, iteration, new Effort(), new Convergence.Patience(0.3, 1));
            system.pose(0, tau, 0x1p-200);
            system.startFromU();
            newton.aim(norm, EPSILON);
            assertTrue(newton.iterate(), "the plain iteration gave up");
            iteration.settle();
            return system.residual(system.vectors.newVector()) / norm;
        }
    }

    @Property(tries = 80, seed = "9")
    void nothingIsLeftWhereverTheTermActs(
            @ForAll @IntRange(max = 15) int degree,
            @ForAll @DoubleRange(max = 1) double theta,
            @ForAll @IntRange(min = 1, max = 6) int stages,
            @ForAll Boundary ends,
            @ForAll @IntRange(max = 6) int kind,
            @ForAll @DoubleRange(min = -25, max = 25) double place,
            @ForAll @DoubleRange(min = -6, max = -2) double logStep) {
        double tau = Math.pow(10, logStep);
        // Each acts as strongly as the iteration bears, on a thin stretch that may lie far out in the tail.
        double strength = 0.1 / tau;
        double level = Math.pow(PULSE.at(place).abs(), 2);
        Equation equation = switch (kind) {
            case 0 -> Equation.cubic(strength / 3);
            case 1 -> Equation.cubic(2).withPotential(x -> Math.abs(x - place) < 0.2 ? strength : 0);
            case 2 -> Equation.of(Nonlinearity.of(s -> strength / 3 * Math.exp(-Math.pow(Math.log(s / level), 2))));
            case 3 -> Equation.cubic(2).withAbsorption(x -> Math.abs(x - place) < 0.2 ? strength : 0);
            case 4 -> Equation.general(Coefficient.cubic(strength / 3));
            case 5 ->
                Equation.cubic(2).withMovingPotential(Coefficient.real((at, v) -> {
                    // It is off when the step begins.
                    for (int i = 0; i < at.count(); i++) {
                        v[i] = at.time() > 0 && Math.abs(at.x()[i] - place) < 0.2 ? strength : 0;
                    }
                }));
            default -> Equation.of(Nonlinearity.of(s -> strength / 3 * Math.max(0, 1 - s / level)));
        };
        Mesh mesh = Mesh.graded(-30, 30, 6000 / (degree + 1), z -> z + z * z).withBoundary(ends);
        assertEquals(0, left(equation, mesh, degree, theta, stages, tau, PULSE), 4 * EPSILON);
    }

    /** The bound on the cubic term sees only the norm of a chunk, which one tall cell hardly raises. */
    @ParameterizedTest
    @ValueSource(ints = {0, 3, 15})
    void aSpikeInAQuietChunkIsSolvedFor(int degree) {
        Mesh mesh = Mesh.uniform(-30, 30, 20_000);
        Profile spike = x -> PULSE.at(x).plus(new Complex(100 * Math.exp(-Math.pow((x - 25.0001) / 0.001, 2)), 0));
        assertEquals(0, left(Equation.cubic(2), mesh, degree, 1, 1, 1e-6, spike), 4 * EPSILON);
    }

    /** A long step carries each correction across many chunks, and makes the resolvent lose digits. */
    @ParameterizedTest
    @CsvSource({"1, 3, 1, 50000", "0.5, 4, 1, 20000", "0.4, 7, 3, 4000", "0, 15, 6, 1000", "1, 3, 1, 140000"})
    void aCorrectionThatSpreadsFarIsFollowed(double theta, int degree, int stages, int cells) {
        Equation well = Equation.cubic(0).withPotential(x -> Math.abs(x - 1) < 0.01 ? -0.2 : 0);
        assertEquals(0, left(well, Mesh.uniform(-20, 20, cells), degree, theta, stages, 1, PULSE), 8 * EPSILON);
    }
}
