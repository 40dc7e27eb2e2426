package org.cldg;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.cldg.model.Coefficient;
import org.cldg.model.Complex;
import org.cldg.model.Equation;
import org.cldg.model.InvalidProblemException;
import org.cldg.model.Mesh;
import org.cldg.model.Observable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PointPotentialTest {
    @ParameterizedTest
    @CsvSource({"1, 1, 0", "2, 0, 0", "3, 1, 0.123", "2, 0.3, 0.123"})
    void aPinnedSolitonShowsTheFullOrder(int degree, double theta, double at) {
        Equation equation = Equation.cubic(2).withPointPotential(at, -1);
        double order = Exact.order(
                cells -> Solver.of(equation, Mesh.uniform(-25, 25, cells))
                        .degree(degree)
                        .theta(theta)
                        .stages(3)
                        .dt(0.02),
                150,
                Exact.pinned(1, at),
                0.5);
        assertTrue(order > degree + 0.75, "order " + order);
    }

    @ParameterizedTest
    @CsvSource({"1, 1e-5", "1, 1e-10", "-1.5, 1e-8"})
    void itMeetsATolerance(double q, double tolerance) {
        Solver.Builder settings = Solver.of(Equation.cubic(2).withPointPotential(0.3, -q), Mesh.uniform(-30, 30, 1));
        double error = Exact.error(settings.tolerance(tolerance), Exact.pinned(q, 0.3), 2);
        assertTrue(error < tolerance, "error " + error);
    }

    @ParameterizedTest
    @ValueSource(doubles = {4, 60})
    void aPacketPassesWithTheProbabilityOfItsWaves(double q) {
        double expected = 0;
        for (double k = 0.005; k < 8; k += 0.01) {
            expected += 0.01 * Math.sqrt(8 / Math.PI) * Math.exp(-8 * (k - 3) * (k - 3)) / (1 + q * q / (4 * k * k));
        }
        try (Solver solver = Solver.of(Equation.cubic(0).withPointPotential(0, q), Mesh.uniform(-70, 70, 1))
                .tolerance(1e-6)
                .start(x -> Complex.polar(Math.exp(-(x + 20) * (x + 20) / 16), 3 * x))) {
            solver.advanceTo(8);
            double passed = solver.solution()
                    .observe(Observable.integral(Coefficient.real((at, values) ->
                            Arrays.setAll(values, i -> i < at.count() && at.x()[i] > 0 ? at.density(0)[i] : 0))));
            assertEquals(expected, passed / solver.solution().charge(), 1e-5);
            assertEquals(List.of(), solver.warnings());
        }
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "0, 2", "0.3, 3", "0.5, 1"})
    void oneThatIsSaidToVaryGivesTheSameAsOneThatStands(double theta, int dimension) {
        Coefficient q = Exact.coefficient((x, t) -> new Complex(3, -1));
        List<Solver> both = Stream.of(false, true)
                .map(varies -> Solver.of(
                                Equation.cubic(1)
                                        .withDispersion(new Complex(0.7, -0.1))
                                        .withPointPotential(1, q, varies)
                                        .withPointPotential(1, 2),
                                Mesh.graded(0, 6, 40, z -> z + z * z).withDimension(dimension))
                        .theta(theta)
                        .stages(2)
                        .dt(0.01)
                        .start(Exact.gaussian(1, 0).atTime(0.1)))
                .toList();
        both.forEach(solver -> solver.advanceTo(0.2));
        assertEquals(
                0, both.get(0).solution().errors(both.get(1).solution()::value).l2(), 1e-13);
        assertTrue(both.get(0).statistics().newtonIterations()
                < both.get(1).statistics().newtonIterations());
        both.forEach(Solver::close);
    }

    @Test
    void oneOutsideTheDomainIsRefused() {
        Solver.Builder settings = Solver.of(Equation.cubic(0).withPointPotential(2, 1), Mesh.uniform(-1, 1, 4))
                .dt(1);
        assertEquals(
                "potential",
                assertThrows(InvalidProblemException.class, () -> settings.check(1))
                        .key());
    }
}
