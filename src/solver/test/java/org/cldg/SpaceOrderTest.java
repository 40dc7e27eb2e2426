package org.cldg;

import static org.cldg.Problems.CUBIC;
import static org.cldg.Problems.circle;
import static org.cldg.Problems.irregular;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.cldg.model.Boundary;
import org.cldg.model.Complex;
import org.cldg.model.Equation;
import org.cldg.model.Mesh;
import org.cldg.model.Nonlinearity;
import org.cldg.model.Projection;
import org.cldg.model.Wave;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Orders in space, each fitted over five meshes. Four stages keep the time error out of sight. */
class SpaceOrderTest {
    private static final int[] CELLS = {12, 16, 24, 32, 48};
    private static final Wave PLANE = Problems.planeWave(2, 2);

    private static double order(int[] cells, IntFunction<Solver.Builder> settings, Wave exact, double end) {
        double[] errors = IntStream.of(cells)
                .mapToDouble(n -> Problems.error(settings.apply(n).stages(4).dt(end / 20), exact, end))
                .toArray();
        return Problems.fittedOrder(cells, errors);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void errorFallsAtOrderDegreePlusOne(int degree) {
        int[] cells = IntStream.of(CELLS).map(n -> degree == 1 ? 4 * n : n).toArray();
        for (double theta : new double[] {0, 0.8, 1}) {
            Solver.Builder settings =
                    Solver.of(CUBIC, circle(1)).degree(degree).theta(theta).projection(Projection.RADAU);
            assertEquals(degree + 1, order(cells, n -> settings.mesh(circle(n)), PLANE, 0.2), 0.2, "uniform");
            assertEquals(
                    degree + 1, order(cells, n -> settings.mesh(irregular(circle(n))), PLANE, 0.2), 0.2, "irregular");
        }
    }

    @ParameterizedTest
    @CsvSource({"1, false, 1", "3, false, 3", "2, false, 3", "2, true, 2", "3, true, 3"})
    void theCentralFluxLosesAnOrderUnlessTheDegreeIsEvenAndTheMeshUniform(int degree, boolean uneven, int expected) {
        IntFunction<Mesh> mesh = n -> uneven ? irregular(circle(n)) : circle(n);
        double order = order(
                new int[] {256, 320, 384, 512, 640},
                n -> Solver.of(CUBIC, mesh.apply(n)).degree(degree).theta(0.5),
                PLANE,
                0.1);
        assertEquals(expected, order, 0.15);
    }

    @ParameterizedTest
    @CsvSource({"DIRICHLET, 0", "DIRICHLET, 1", "NEUMANN, 0", "NEUMANN, 1"})
    void wallsKeepTheOrder(Boundary wall, double theta) {
        // Two standing waves in the box [0, π].
        double shift = wall == Boundary.DIRICHLET ? 0 : Math.PI / 2;
        Wave standing =
                (x, t) -> Complex.polar(Math.sin(x + shift), -t).plus(Complex.polar(Math.sin(2 * x + shift), -4 * t));
        for (int degree = 1; degree <= 4; degree++) {
            Solver.Builder settings =
                    Solver.of(Equation.cubic(0), circle(1)).degree(degree).theta(theta);
            double order =
                    order(CELLS, n -> settings.mesh(Mesh.uniform(0, Math.PI, n).withBoundary(wall)), standing, 0.2);
            assertEquals(degree + 1, order, 0.35, "degree " + degree);
        }
    }

    @Test
    void aPotentialKeepsTheOrder() {
        Wave coherent = (x, t) -> {
            double q = Math.cos(2 * t);
            double p = -Math.sin(2 * t);
            return Complex.polar(Math.exp(-(x - q) * (x - q) / 2), p * x - p * q / 2 - t);
        };
        Equation trap = Equation.cubic(0).withPotential(x -> x * x);
        double order = order(
                new int[] {48, 64, 96, 128, 192},
                n -> Solver.of(trap, Mesh.uniform(-9, 9, n)).degree(3).projection(Projection.RADAU),
                coherent,
                0.2);
        assertEquals(4, order, 0.1);
    }

    @Test
    void aLogarithmSurvivesTailsThatUnderflow() {
        Wave gausson = (x, t) -> Complex.polar(Math.exp(-x * x / 2), -t);
        Solver.Builder settings = Solver.of(Equation.of(Nonlinearity.of(Math::log)), Mesh.uniform(-45, 45, 120))
                .degree(7)
                .stages(2)
                .dt(1e-3);
        double error = Problems.error(settings, gausson, 0.02);
        assertTrue(error < 1e-7, "the error is " + error);
        try (Solver solver = settings.start(gausson.atTime(0))) {
            // ∫ x² s − (s ln s − s) with s = exp(−x²).
            assertEquals(2 * Math.sqrt(Math.PI), solver.solution().energy(), 1e-8);
        }
    }
}
