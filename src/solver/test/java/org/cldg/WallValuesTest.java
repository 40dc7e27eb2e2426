package org.cldg;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.function.Function;
import org.cldg.model.Boundary;
import org.cldg.model.Coefficient;
import org.cldg.model.Equation;
import org.cldg.model.Mesh;
import org.cldg.model.Wave;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WallValuesTest {
    private static final Wave SOLITON = Exact.soliton(-3, 4);

    private static Solver.Builder crossed(Boundary left, Boundary right, int cells) {
        Function<Boundary, Coefficient> value =
                end -> Exact.coefficient(end == Boundary.DIRICHLET ? SOLITON : Exact.solitonSlope(-3, 4));
        return Solver.of(
                Equation.cubic(2).withLeftValue(value.apply(left)).withRightValue(value.apply(right)),
                Mesh.uniform(-2, 2, cells).withBoundaries(left, right));
    }

    @ParameterizedTest
    @CsvSource({
        "DIRICHLET, DIRICHLET, 1, 1",
        "DIRICHLET, DIRICHLET, 3, 0",
        "NEUMANN, NEUMANN, 2, 1",
        "DIRICHLET, NEUMANN, 2, 0.3",
        "NEUMANN, DIRICHLET, 3, 1"
    })
    void aSolitonThatCrossesShowsTheFullOrder(Boundary left, Boundary right, int degree, double theta) {
        double order = Exact.order(
                cells -> crossed(left, right, cells)
                        .degree(degree)
                        .theta(theta)
                        .stages(4)
                        .dt(0.004),
                20,
                SOLITON,
                1.2);
        assertTrue(order > degree + 0.8, "order " + order);
    }

    @ParameterizedTest
    @CsvSource({"DIRICHLET, DIRICHLET", "NEUMANN, NEUMANN", "NEUMANN, DIRICHLET"})
    void itMeetsATolerance(Boundary left, Boundary right) {
        double error = Exact.error(crossed(left, right, 1).tolerance(1e-9), SOLITON, 1.2);
        assertTrue(error < 1e-9, "error " + error);
    }
}
