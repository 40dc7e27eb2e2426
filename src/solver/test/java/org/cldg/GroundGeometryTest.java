package org.cldg;

import static org.cldg.GroundCases.assertMentions;
import static org.cldg.GroundCases.bothWays;
import static org.cldg.GroundCases.distance;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.cldg.model.Boundary;
import org.cldg.model.Coefficient;
import org.cldg.model.Equation;
import org.cldg.model.InvalidProblemException;
import org.cldg.model.Mesh;
import org.cldg.model.RealFunction;
import org.cldg.model.Warning;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Stationary states along a radius, at point potentials, and between different ends. */
class GroundGeometryTest {
    private static final Equation FREE = Equation.cubic(0);
    private static final Ground UNIT = Ground.ofCharge(1);
    private static final Mesh LINE = Mesh.uniform(-30, 30, 61).withBoundary(Boundary.DIRICHLET);

    private static Mesh ball(int dimension, double radius, int cells) {
        return Mesh.uniform(0, radius, cells).withDimension(dimension);
    }

    private static void assertMu(double expected, Ground wanted, Mesh mesh, Equation equation) {
        for (Solver.Builder settings : bothWays(mesh, equation)) {
            GroundState state = settings.find(wanted);
            assertEquals(expected, state.chemicalPotential(), 1e-9);
            assertEquals(List.of(), state.warnings());
        }
    }

    @Test
    void drumsAndShellsHaveTheirLevels() {
        assertMu(Math.pow(2.404825557695773, 2), UNIT, ball(2, 1, 8), FREE);
        assertMu(Math.pow(8.653727912911013, 2), UNIT.nodes(2), ball(2, 1, 8), FREE);
        assertMu(Math.PI * Math.PI, UNIT, ball(3, 1, 8), FREE);
        assertMu(16 * Math.PI * Math.PI, UNIT.nodes(3), ball(3, 1, 8), FREE);
        assertMu(4 * Math.PI * Math.PI, UNIT.nodes(1), Mesh.uniform(1, 2, 8).withDimension(3), FREE);
    }

    @Test
    void singularPotentialsOnTheAxisHaveTheirLevels() {
        assertMu(2, UNIT, ball(2, 10, 20), FREE.withDispersion(0.5).withPotential(r -> r * r / 2 + 1 / (2 * r * r)));
        assertMu(
                -0.125, UNIT.nodes(1), ball(3, 80, 40), FREE.withDispersion(0.5).withPotential(r -> -1 / r));
    }

    @Test
    void theTownesAndTheSphericalSolitonHaveTheirCharges() {
        for (Solver.Builder settings : bothWays(ball(2, 25, 50), Equation.cubic(1))) {
            for (double mu : new double[] {-1, -2.5}) {
                GroundState townes = settings.find(Ground.ofChemicalPotential(mu));
                assertEquals(11.7009, townes.charge(), 5e-5);
                assertEquals(0, townes.energy(), 1e-8);
                assertEquals(List.of(), townes.warnings());
            }
            assertEquals(
                    77.17,
                    settings.find(Ground.ofChemicalPotential(-1).nodes(1)).charge(),
                    0.01);
        }
        for (Solver.Builder settings : bothWays(ball(3, 25, 100), Equation.cubic(1))) {
            GroundState state = settings.find(Ground.ofChemicalPotential(-1));
            assertEquals(18.8973, state.charge(), 5e-5);
            assertEquals(4.33739, state.value(0), 5e-6);
            assertEquals(state.charge(), state.energy(), 1e-8);
            assertEquals(List.of(), state.warnings());
        }
    }

    @Test
    void aTrappedDiscCollapsesJustOverTheTownesCharge() {
        Equation trap = Equation.cubic(1).withPotential(r -> r * r);
        for (Solver.Builder settings : bothWays(ball(2, 8, 64), trap)) {
            assertEquals(List.of(), settings.find(Ground.ofCharge(11.6)).warnings());
            assertMentions(
                    "collapses", assertThrows(SolverException.class, () -> settings.find(Ground.ofCharge(11.8))));
        }
        for (Solver.Builder settings : bothWays(ball(3, 8, 32), trap)) {
            assertEquals(
                    Warning.Kind.METASTABLE,
                    settings.find(Ground.ofCharge(10)).warningDetails().get(0).kind());
            assertMentions("collapses", assertThrows(SolverException.class, () -> settings.find(Ground.ofCharge(16))));
        }
    }

    private static RealFunction pinned(double q, double at) {
        double shift = Math.log((2 + q) / (2 - q)) / 2;
        return x -> 1 / Math.cosh(Math.abs(x - at) + shift);
    }

    @Test
    void aPointWellBindsItsStates() {
        for (Solver.Builder settings : bothWays(LINE, FREE.withPointPotential(0, -2))) {
            GroundState state = settings.find(UNIT);
            assertEquals(-1, state.chemicalPotential(), 1e-11);
            assertEquals(-1, state.energy(), 1e-11);
            assertEquals(0, distance(state, x -> Math.exp(-Math.abs(x))), 1e-9);
        }
        for (Solver.Builder settings : bothWays(LINE, Equation.cubic(2).withPointPotential(3.3, -0.5))) {
            for (Ground wanted : List.of(Ground.ofCharge(1.5), Ground.ofChemicalPotential(-1))) {
                GroundState state = settings.find(wanted);
                assertEquals(0, distance(state, pinned(0.5, 3.3)), 1e-9);
                assertEquals(List.of(), state.warnings());
            }
        }
    }

    @Test
    void pointWellsAreCountedAndGivenTheirParity() {
        // The deeper well holds the ground state, and the other the state with a node.
        Equation apart = FREE.withPointPotential(-14, -4).withPointPotential(14, -4.2);
        assertMu(-4.41, UNIT, LINE, apart);
        assertMu(-4, UNIT.nodes(1), LINE, apart);
        for (Solver.Builder settings :
                bothWays(LINE, FREE.withPointPotential(-14, -4).withPointPotential(14, -4))) {
            assertEquals(-1, settings.find(UNIT.nodes(1)).value(14), 1e-8);
        }
        // r φ is sinh inside a shell, and falls as exp(−r) outside.
        assertMu(-1, UNIT, ball(3, 30, 30), FREE.withPointPotential(2, -1 - 1 / Math.tanh(2)));
    }

    @Test
    void aSolitonAvoidsAPointBarrier() {
        Mesh ring = Mesh.uniform(-30, 30, 60);
        assertMu(-1, Ground.ofCharge(2), ring, Equation.cubic(2).withPointPotential(0, 1));
    }

    @ParameterizedTest
    @CsvSource({"1, 0", "2, 1", "3, 1"})
    void statesConvergeAtOrderDegreePlusOne(int degree, double theta) {
        assertOrder(
                degree,
                pinned(1, 0),
                cells -> Solver.of(Equation.cubic(2).withPointPotential(0, -1), Mesh.uniform(-24, 24, 8 * cells))
                        .theta(theta));
        for (int dimension = 2; dimension <= 3; dimension++) {
            double height = Math.pow(Math.PI, -dimension / 4.0);
            int d = dimension;
            assertOrder(
                    degree,
                    r -> height * Math.exp(-r * r / 2),
                    cells -> Solver.of(FREE.withPotential(r -> r * r), ball(d, 8, cells))
                            .theta(theta));
        }
    }

    private static void assertOrder(int degree, RealFunction exact, IntFunction<Solver.Builder> settings) {
        double[] errors = IntStream.of(64, 128)
                .mapToDouble(cells -> {
                    GroundState state = settings.apply(cells).degree(degree).find(UNIT);
                    double[] squares = new double[20_011];
                    Mesh mesh = state.mesh();
                    Arrays.setAll(squares, i -> {
                        double x = mesh.left() + (mesh.right() - mesh.left()) * (i + 0.5) / squares.length;
                        return mesh.weight(x) * Math.pow(state.value(x) - exact.at(x), 2);
                    });
                    return Math.sqrt(Arrays.stream(squares).sum());
                })
                .toArray();
        assertEquals(degree + 1, Math.log(errors[0] / errors[1]) / Math.log(2), 0.15);
    }

    @Test
    void eachEndHasItsOwnCondition() {
        Mesh unit = Mesh.uniform(0, 1, 8);
        for (Mesh mesh : List.of(
                unit.withBoundaries(Boundary.DIRICHLET, Boundary.NEUMANN),
                unit.withBoundaries(Boundary.NEUMANN, Boundary.DIRICHLET))) {
            assertMu(Math.pow(Math.PI / 2, 2), UNIT, mesh, FREE);
            assertMu(Math.pow(2.5 * Math.PI, 2), UNIT.nodes(2), mesh, FREE);
        }
        // Half a soliton stands at the wall.
        assertMu(-1, UNIT, LINE.withBoundaries(Boundary.OPEN, Boundary.NEUMANN), Equation.cubic(2));
    }

    @ParameterizedTest
    @ValueSource(doubles = {5, 10, 15})
    void anOpenEndThatCutsTheStateSaysByHowMuch(double reach) {
        Mesh mesh = Mesh.uniform(-reach, 30, 1).withBoundary(Boundary.OPEN);
        GroundState state =
                Solver.of(FREE.withPointPotential(0, -2), mesh).tolerance(1e-8).find(UNIT);
        assertTrue(state.mesh().isOpen());
        Warning warning = state.warningDetails().get(0);
        assertEquals(Warning.Kind.SEAM, warning.kind());
        assertEquals(1, warning.figures().getOrDefault("error", 0.0) / Math.exp(-reach), 0.01);
    }

    @Test
    void termsThatActInTimeAreRefused() {
        Coefficient one = Coefficient.real((at, values) -> Arrays.fill(values, 1));
        Coefficient lossy = Coefficient.complex((at, re, im) -> Arrays.fill(im, -1));
        for (Equation equation : List.of(
                FREE.withLeftValue(one),
                FREE.withKick(1, one),
                FREE.withPointPotential(0, one, true),
                FREE.withPointPotential(0, lossy, false))) {
            assertMentions(
                    "a stationary state needs",
                    assertThrows(
                            InvalidProblemException.class,
                            () -> Solver.of(equation, LINE).find(UNIT)));
        }
    }
}
