package org.cldg;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.cldg.model.Boundary;
import org.cldg.model.Equation;
import org.cldg.model.InvalidProblemException;
import org.cldg.model.Mesh;
import org.cldg.model.Nonlinearity;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GroundTest {
    private static final Mesh BOX = Mesh.uniform(-16, 16, 48).withBoundary(Boundary.DIRICHLET);
    private static final Equation TRAP =
            Equation.cubic(-400).withDispersion(0.5).withPotential(x -> x * x / 2);
    private static final Equation QUINTIC = Equation.of(Nonlinearity.of(s -> s * s));
    private static final Ground UNIT = Ground.ofCharge(1);

    private static List<Solver.Builder> bothWays(Equation equation, Mesh mesh) {
        return GroundCases.bothWays(mesh, equation);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5})
    void theOscillatorHasItsLevelsAndHermiteFunctions(int n) {
        double x = -0.7;
        double below = 0;
        double hermite = Math.exp(-x * x / 2) / Math.pow(Math.PI, 0.25);
        for (int k = 0; k < n; k++) {
            double next = -Math.sqrt(2.0 / (k + 1)) * x * hermite - Math.sqrt(k / (k + 1.0)) * below;
            below = hermite;
            hermite = next;
        }
        for (Solver.Builder settings :
                bothWays(Equation.cubic(0).withPotential(position -> position * position), BOX)) {
            GroundState state = settings.find(UNIT.nodes(n));
            assertEquals(2 * n + 1, state.chemicalPotential(), 1e-11);
            assertEquals(2 * n + 1, state.energy(), 1e-11);
            assertEquals(hermite, state.value(x), 1e-9);
            assertEquals(0, state.value(16.5));
        }
    }

    @Test
    void theFreeSolitonIsFoundAlthoughItCanSlide() {
        for (Solver.Builder settings : bothWays(Equation.cubic(2), Mesh.uniform(-30, 30, 101))) {
            GroundState state = settings.find(Ground.ofCharge(2));
            assertEquals(-1, state.chemicalPotential(), 1e-11);
            assertEquals(-2.0 / 3, state.energy(), 1e-11);
            assertEquals(1 / Math.cosh(0.8), state.value(60.8), 1e-7);
            assertEquals(List.of(), state.warnings());
            assertEquals(
                    1,
                    settings.find(Ground.ofCharge(2).guess(x -> Math.exp(-(x - 7) * (x - 7))))
                            .value(7),
                    1e-6);
        }
    }

    /** Half a soliton of twice the charge, a dark soliton, a Gausson, and a soliton far narrower than the base cells. */
    @Test
    void otherClosedFormsHold() {
        Mesh walls = Mesh.uniform(-30, 30, 1).withBoundary(Boundary.NEUMANN);
        assertEquals(
                -4,
                Solver.of(Equation.cubic(2), walls)
                        .tolerance(1e-8)
                        .find(Ground.ofCharge(2))
                        .chemicalPotential(),
                1e-9);
        assertEquals(
                -Math.tanh(0.5),
                Solver.of(Equation.cubic(-2), walls)
                        .tolerance(1e-8)
                        .find(Ground.ofCharge(58).nodes(1))
                        .value(0.5),
                1e-6);
        assertEquals(
                1,
                Solver.of(Equation.of(Nonlinearity.of(Math::log)), BOX)
                        .tolerance(1e-8)
                        .find(Ground.ofCharge(Math.sqrt(Math.PI)))
                        .chemicalPotential(),
                1e-9);
        assertEquals(
                -1e4,
                Solver.of(Equation.cubic(2), Mesh.uniform(-30, 30, 1))
                        .tolerance(1e-8)
                        .find(Ground.ofCharge(200))
                        .chemicalPotential(),
                1e-6);
    }

    @Test
    void anAttractiveCloudLeavesTheSymmetricSaddleOfADoubleWell() {
        Solver.Builder settings = Solver.of(
                        Equation.cubic(2).withPotential(x -> Math.pow(x * x - 9, 2) / 10), Mesh.uniform(-8, 8, 32))
                .degree(7);
        GroundState state = settings.find(UNIT);
        assertEquals(0, state.value(3) * state.value(-3), 1e-3);
    }

    @Test
    void aNodeThatIsCaughtBehindABarrierIsRemoved() {
        Solver.Builder settings = Solver.of(
                        Equation.cubic(-100).withPotential(x -> x * x + 60 * Math.exp(-4 * x * x)), BOX)
                .degree(7);
        assertEquals(
                settings.find(UNIT).energy(),
                settings.find(UNIT.guess(x -> x * Math.exp(-x * x / 9))).energy(),
                1e-11);
    }

    @Test
    void theIterationsDoNotGrowWithTheCellsNorTheBitsDependOnThreads() {
        Solver.Builder fine = Solver.of(TRAP, Mesh.uniform(-16, 16, 1 << 13)).degree(1);
        GroundState state = fine.threads(1).find(UNIT);
        assertTrue(state.iterations()
                <= 1.5 * fine.mesh(Mesh.uniform(-16, 16, 1 << 8)).find(UNIT).iterations());
        assertEquals(state.value(3.3), fine.threads(3).find(UNIT).value(3.3));
    }

    @Test
    void aCollapseHasNoState() {
        for (Equation equation : List.of(QUINTIC, QUINTIC.withPotential(x -> x * x))) {
            for (Solver.Builder settings : bothWays(equation, Mesh.uniform(-16, 16, 48))) {
                assertTrue(assertThrows(SolverException.class, () -> settings.find(Ground.ofCharge(5)))
                        .getMessage()
                        .contains("it collapses"));
            }
        }
    }

    @Test
    void doubtfulStatesComeWithAWarning() {
        Equation septic = Equation.of(Nonlinearity.of(s -> s * s * s)).withPotential(x -> x * x);
        assertTrue(Solver.of(septic, BOX).degree(9).find(UNIT).warnings().get(0).contains("only a local minimum"));
        assertTrue(Solver.of(Equation.cubic(2), BOX)
                .find(Ground.ofCharge(200))
                .warnings()
                .get(0)
                .contains("all that holds it up"));
        Equation thinBarrier = TRAP.withPotential(x -> x * x / 2 + (Math.abs(x - 0.13) < 0.005 ? 1000 : 0));
        assertTrue(Solver.of(thinBarrier, BOX)
                .degree(5)
                .features(0.125, 0.135)
                .find(UNIT)
                .warnings()
                .get(0)
                .contains("does not resolve the potential"));
    }

    @Test
    void aCloudThatFillsAPeriodicDomainIsCutOffInATrapButNotInALattice() {
        for (Solver.Builder settings : bothWays(TRAP, Mesh.uniform(-5, 5, 20))) {
            assertTrue(settings.find(UNIT).warnings().toString().contains("cuts the potential off"));
        }
        for (Equation equation : List.of(
                TRAP,
                TRAP.withPotential(x -> 3 * Math.sin(Math.PI * x / 2 + 1)),
                TRAP.withPotential(x -> -1 / Math.cosh(x)),
                TRAP.withPotential(x -> 2))) {
            assertEquals(
                    List.of(),
                    Solver.of(equation, Mesh.uniform(-16, 16, 48))
                            .degree(9)
                            .find(UNIT)
                            .warnings());
        }
    }

    @Test
    void aGuessThatLeadsToOtherNodesFails() {
        Solver.Builder settings =
                Solver.of(Equation.cubic(0).withPotential(x -> x * x), BOX).degree(7);
        Ground wanted = UNIT.nodes(2).guess(x -> x * Math.exp(-x * x / 2));
        assertTrue(assertThrows(SolverException.class, () -> settings.find(wanted))
                .getMessage()
                .contains("has 1 node(s), not 2"));
    }

    @Test
    void whatHasNoStationaryStateIsRefused() {
        assertThrows(InvalidProblemException.class, () -> Ground.ofCharge(0));
        for (Equation equation : List.of(TRAP.withAbsorption(x -> 1), TRAP.withDispersion(-1))) {
            assertThrows(
                    InvalidProblemException.class,
                    () -> Solver.of(equation, BOX).find(UNIT));
        }
    }
}
