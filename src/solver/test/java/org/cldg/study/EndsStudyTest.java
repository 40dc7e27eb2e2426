package org.cldg.study;

import static org.cldg.study.Samples.last;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import org.cldg.Solver;
import org.cldg.model.Boundary;
import org.cldg.model.Coefficient;
import org.cldg.model.Complex;
import org.cldg.model.Equation;
import org.cldg.model.InvalidProblemException;
import org.cldg.model.Mesh;
import org.cldg.model.Wave;
import org.junit.jupiter.api.Test;

/** Studies with values at walls, an axis, deltas and open ends. */
class EndsStudyTest {
    private static final Mesh WALLS = Mesh.uniform(-1, 2, 8).withBoundaries(Boundary.DIRICHLET, Boundary.NEUMANN);

    private static Coefficient at(Wave wave, double x) {
        return Coefficient.complex((points, re, im) -> {
            Complex value = wave.at(x, points.time());
            Arrays.fill(re, value.re());
            Arrays.fill(im, value.im());
        });
    }

    private static Solver.Builder driven() {
        Equation equation =
                Equation.cubic(2).withLeftValue(at(Samples.SOLITON, -1)).withRightValue(at(Samples.GRADIENT, 2));
        return Solver.of(equation, WALLS).stages(4).dt(0.01);
    }

    private static Wave gaussian(int dimension) {
        return (x, t) -> {
            double spread = 1 + 16 * t * t;
            return Complex.polar(
                    Math.exp(-x * x / spread) * Math.pow(spread, -dimension / 4.0),
                    4 * t * x * x / spread - dimension * Math.atan(4 * t) / 2);
        };
    }

    private static void assertLimitedBySpace(Row row) {
        assertEquals(3, row.order().orElseThrow(), 0.25);
        assertTrue(row.isOrderReliable());
        assertEquals(Limit.SPACE, row.limitedBy());
        assertEquals(List.of(), row.warnings());
    }

    @Test
    void dataThatMatchesTheValuesAtTheWallsIsNoMisfit() {
        Row exact = last(Samples.withExact(driven()).cells(16, 64).run());
        assertLimitedBySpace(exact);
        assertTrue(exact.estimate(Limit.DOMAIN) < 1e-12);
        assertTrue(Double.isNaN(exact.chargeDrift()));
        assertLimitedBySpace(
                last(Samples.withoutExact(driven()).cells(16, 32, 64).run()));
    }

    @Test
    void oneWallThatTheSolutionDoesNotFitIsBlamed() {
        Equation half = Equation.cubic(2).withLeftValue(at(Samples.SOLITON, -1));
        Row row = last(Samples.withExact(Solver.of(half, WALLS).stages(2).dt(0.01))
                .cells(16)
                .run());
        assertEquals(Limit.DOMAIN, row.limitedBy());
    }

    @Test
    void anAxisIsNoMisfitAndErrorsHaveTheWeight() {
        Solver.Builder ball = Solver.of(Equation.cubic(0), Mesh.uniform(0, 8, 8).withDimension(3))
                .stages(4)
                .dt(0.01);
        Study study = Study.of(ball, gaussian(3).atTime(0), 0.1);
        Row row = last(study.cells(32, 64, 128).run());
        assertLimitedBySpace(row);
        assertTrue(Double.isNaN(row.momentum()));
        Row ofOne = last(Study.of(ball, x -> new Complex(0, 0), 0)
                .exact((x, t) -> new Complex(1, 0))
                .run());
        assertEquals(
                Math.sqrt(4 * Math.PI * 512 / 3),
                ofOne.accuracy(Measure.AVERAGE).error().orElseThrow(),
                1e-10);
        assertThrows(
                InvalidProblemException.class,
                () -> study.meshes(List.of(ball.mesh().withDimension(2))));
    }

    @Test
    void theFluxesAreTakenOnTheFaceThatAPointPotentialMoves() {
        Wave bound = (x, t) -> Complex.polar(Math.exp(-2 * Math.abs(x)), 4 * t);
        Solver.Builder settings = Solver.of(Equation.cubic(0).withPointPotential(0, -4), Mesh.uniform(-12, 13.1, 8))
                .stages(4)
                .dt(0.02);
        Row row = last(Study.of(settings, bound.atTime(0), 0.2)
                .exact(bound)
                .exactGradient((x, t) -> bound.at(x, t).times(-2 * Math.signum(x)))
                .cells(100, 800)
                .run());
        assertLimitedBySpace(row);
        assertTrue(row.accuracy(Measure.FLUX).order().orElseThrow() > 2.5);
        assertTrue(row.accuracy(Measure.GRADIENT_FLUX).order().orElseThrow() > 1.5);
    }

    @Test
    void aKickAtTheStartDoesNotPassForAnErrorOfTheMesh() {
        Coefficient q =
                Coefficient.real((at, values) -> Arrays.setAll(values, i -> i < at.count() ? Math.cos(at.x()[i]) : 0));
        Solver.Builder settings = Solver.of(Equation.cubic(0).withKick(0, q), Mesh.uniform(0, 2 * Math.PI, 8))
                .dt(1);
        Row row = last(Study.of(settings, x -> Complex.polar(1, x), 1)
                .cells(16, 32, 64)
                .automaticDt()
                .run());
        assertEquals(Limit.SPACE, row.limitedBy());
    }
}
