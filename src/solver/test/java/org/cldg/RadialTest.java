package org.cldg;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.cldg.model.Coefficient;
import org.cldg.model.Complex;
import org.cldg.model.Equation;
import org.cldg.model.Invariant;
import org.cldg.model.Mesh;
import org.cldg.model.Observable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RadialTest {
    private static Mesh disc(int dimension, int cells) {
        return Mesh.uniform(0, 12, cells).withDimension(dimension);
    }

    @ParameterizedTest
    @CsvSource({"2, 0, 1", "2, 1, 1", "2, 2, 0", "2, 3, 1", "2, 2, 0.5", "3, 1, 0", "3, 2, 1", "3, 3, 0.3", "3, 4, 1"})
    void theFreeGaussianShowsTheFullOrder(int dimension, int degree, double theta) {
        double order = Exact.order(
                cells -> Solver.of(Equation.cubic(0), disc(dimension, cells))
                        .degree(degree)
                        .theta(theta)
                        .stages(4)
                        .dt(0.0125),
                60,
                Exact.gaussian(dimension, 0),
                0.25);
        assertTrue(order > degree + 0.75, "order " + order);
    }

    @ParameterizedTest
    @CsvSource({"2, 1e-4", "2, 1e-10", "3, 1e-8"})
    void itMeetsATolerance(int dimension, double tolerance) {
        double error = Exact.error(
                Solver.of(Equation.cubic(0), disc(dimension, 1)).tolerance(tolerance),
                Exact.gaussian(dimension, 0),
                0.4);
        assertTrue(error < tolerance, "error " + error);
    }

    @ParameterizedTest
    @CsvSource({"2, 0, 2, CHARGE", "3, 0, 3, CHARGE", "3, 1, 7, CHARGE", "2, 0, 3, ENERGY", "3, 0, 2, ENERGY"})
    void chargeIsKeptToRoundOffAndEnergyWhereAsked(int dimension, double inner, int degree, Invariant kept) {
        Mesh mesh = Mesh.uniform(inner, 9, 300).withDimension(dimension);
        Equation equation = Equation.cubic(1).withPotential(r -> r * r / 4).withPointPotential(3, 0.7);
        try (Solver solver = Solver.of(equation, mesh)
                .degree(degree)
                .conserve(kept)
                .dt(0.002)
                .start(r ->
                        new Complex(Math.exp(-(r - inner - 2) * (r - inner - 2)) * (r - inner) * (r - inner) / 4, 0))) {
            double charge = solver.solution().charge();
            double energy = solver.solution().energy();
            solver.advanceTo(0.2);
            assertEquals(charge, solver.solution().charge(), 1e-13 * charge);
            assertEquals(
                    energy, solver.solution().energy(), (kept == Invariant.ENERGY ? 1e-11 : 1e-4) * Math.abs(energy));
            assertTrue(Double.isNaN(solver.solution().momentum()));
        }
    }

    @ParameterizedTest
    @CsvSource({"2, 1.5707963267948966", "3, 1.9687012432153024"})
    void integralsHaveTheWeight(int dimension, double charge) {
        try (Solver solver = Solver.of(Equation.cubic(0), disc(dimension, 24))
                .degree(12)
                .dt(1)
                .start(Exact.gaussian(dimension, 0).atTime(0))) {
            Observable density = Observable.integral(Coefficient.cubic(1));
            assertEquals(charge, solver.solution().charge(), 1e-12);
            assertEquals(charge, solver.solution().observe(density), 1e-12);
            assertEquals(dimension * charge, solver.solution().energy(), 1e-10);
        }
    }
}
