package org.cldg;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cldg.model.Boundary;
import org.cldg.model.Equation;
import org.cldg.model.Mesh;
import org.cldg.model.RealFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Attempts to pass off a wrong stationary state, each with a residual of round-off. */
class HiddenLevelsTest {
    private static final Ground UNIT = Ground.ofCharge(1);
    private static final RealFunction PAIR = x -> Math.pow(x * x - 16, 2);

    private static Solver.Builder on(double left, double right, double strength, RealFunction potential) {
        Mesh domain = Mesh.uniform(left, right, 1).withBoundary(Boundary.DIRICHLET);
        return Solver.of(Equation.cubic(strength).withPotential(potential), domain)
                .tolerance(1e-7);
    }

    /** Its levels are −((depth − k) / width)². */
    private static double well(double x, double width, double depth) {
        return -depth * (depth + 1) / Math.pow(width * Math.cosh(x / width), 2);
    }

    private static double bell(double x) {
        return Math.exp(-4 * x * x);
    }

    private static double errorIn(GroundState state) {
        Matcher number =
                Pattern.compile("\\d\\.\\de[-+]\\d+").matcher(state.warnings().toString());
        assertTrue(number.find(), state.warnings().toString());
        return Double.parseDouble(number.group());
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.5, 1})
    void aGuessInTheHigherOfTwoNearlyEqualWellsEndsInTheLower(double theta) {
        Equation tilted = Equation.cubic(0).withPotential(x -> PAIR.at(x) + 1e-6 * x);
        GroundState state = Solver.of(tilted, Mesh.uniform(-8, 8, 32))
                .degree(11)
                .theta(theta)
                .find(UNIT.guess(x -> bell(x - 4)));
        assertEquals(0, state.value(4), 1e-6);
        assertEquals(List.of(), state.warnings());
    }

    /** The state with a node in the left well has another under round-off, since the right well has a lower level. */
    @Test
    void aNodeUnderRoundOffCounts() {
        Solver.Builder settings = on(-8, 8, 0, x -> PAIR.at(x) + 0.01 * x);
        RealFunction guess = x -> (x + 4) * bell(x + 4);
        assertEquals(8.008232, settings.find(UNIT.nodes(1).guess(guess)).energy(), 1e-6);
        assertEquals(23.737883, settings.find(UNIT.nodes(2).guess(guess)).energy(), 1e-6);
    }

    /** Cells that suit the state in the wide well put the level of the narrow one too high. */
    @Test
    void anEmptyWellIsResolvedBeforeItsLevelIsTrusted() {
        Solver.Builder settings = on(-12, 12, 0, x -> well(x + 6, 1, 10) + well(x - 7, 0.1, 1.000001));
        assertEquals(
                -Math.pow(10.00001, 2),
                settings.find(UNIT.guess(x -> bell(x + 6))).energy(),
                1e-7);
    }

    @Test
    void aSymmetricPairIsSplitEvenlyOnAGivenMesh() {
        for (int nodes = 0; nodes < 2; nodes++) {
            GroundState state = Solver.of(Equation.cubic(0).withPotential(PAIR), Mesh.uniform(-8, 8, 32))
                    .degree(7)
                    .find(UNIT.nodes(nodes));
            assertEquals(1 - 2 * nodes, state.value(3.9) / state.value(-3.9), 1e-5);
            assertEquals(List.of(), state.warnings());
        }
    }

    /** The domain is not symmetric, or the mesh is too coarse to be. */
    @Test
    void aTieThatNothingBreaksIsReported() {
        for (Solver.Builder settings : List.of(
                on(-8, 9, 0, PAIR),
                Solver.of(Equation.cubic(0).withPotential(PAIR), Mesh.uniform(-8, 8, 32))
                        .degree(3))) {
            GroundState state = settings.find(UNIT);
            assertTrue(errorIn(state) >= Math.abs(state.value(4) - state.value(-4)) / 2);
            assertTrue(state.warnings().toString().contains("another level lies too near"));
        }
    }

    /** The narrow wells are the deeper ones, but hold a cloud less well. */
    @Test
    void anAttractiveCloudFindsTheBestOfManyWells() {
        RealFunction wells =
                x -> -12 * Math.exp(-Math.pow(x - 12, 2)) - (x < 8 ? 15 * Math.pow(Math.cos(Math.PI * x / 3), 40) : 0);
        GroundState state = on(-11, 18, 20, wells).find(UNIT);
        assertTrue(state.value(12) > 1);
        assertEquals(List.of(), state.warnings());
    }

    /** The soliton is far narrower than the first cells, which hold it best where it sits on a face. */
    @Test
    void wellsAreRankedOnMeshesThatResolveTheState() {
        GroundState state = on(-16, 16, 40, x -> -bell((x + 8) / 3) - 1.1 * bell((x - 7) / 3))
                .find(UNIT);
        assertEquals(Math.sqrt(5), state.value(7), 0.01);
    }

    @Test
    void aSearchThatLeavesWellsOutSaysSo() {
        GroundState state = Solver.of(
                        Equation.cubic(8).withPotential(x -> Math.cos(2 * Math.PI * x)), Mesh.uniform(0, 35, 70))
                .degree(7)
                .find(UNIT);
        assertTrue(state.warnings().toString().contains("left out the 3 shallowest wells"));
    }

    /** μ is the square of the first zero of the Bessel function of order √0.05. */
    @Test
    void soDoesOneThatLeavesOutWaysToShareTheNodes() {
        Equation lattice = Equation.cubic(-1).withPotential(x -> 60 * Math.cos(2 * Math.PI * x / 3) + 0.1 * x);
        GroundState state = Solver.of(lattice, Mesh.uniform(-12, 12, 48).withBoundary(Boundary.DIRICHLET))
                .degree(6)
                .find(Ground.ofCharge(1).nodes(3));
        assertTrue(state.warnings().toString().contains("ways to share them"), state.warnings()::toString);
    }

    @Test
    void aPoleOnAGivenMeshIsNamed() {
        Equation wall = Equation.cubic(0).withPotential(x -> -1 / (4 * x * x));
        GroundState state = Solver.of(wall, Mesh.uniform(0, 1, 20).withBoundary(Boundary.DIRICHLET))
                .degree(4)
                .features(0)
                .find(Ground.ofCharge(1));
        assertTrue(state.warnings().toString().contains("singular at x = 0,"), state.warnings()::toString);
    }

    @Test
    void aValueThatSettlesSlowlyComesWithItsError() {
        GroundState state = on(0, 1, 0, x -> -0.2 / (x * x)).find(UNIT);
        double error = Math.abs(state.chemicalPotential() - 7.5185722327);
        assertEquals(1.5, errorIn(state) / error, 0.5);
        assertTrue(state.warnings().get(0).contains("at x = 0,"));
    }

    /** The levels of a pole have no lowest. Those of one that is rounded off do. */
    @Test
    void onlyATruePoleIsRefused() {
        assertTrue(assertThrows(
                        SolverException.class,
                        () -> on(-10, 10, 0, x -> -1 / Math.abs(x - 0.3)).find(UNIT))
                .getMessage()
                .contains("too singular at x = 0.3 "));
        assertEquals(
                List.of(),
                on(-10, 10, 0, x -> -1 / Math.hypot(x - 0.3, 1e-6)).find(UNIT).warnings());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void aRingHasItsWaves(int nodes) {
        GroundState state = Solver.of(Equation.cubic(0), Mesh.uniform(0, 2 * Math.PI, 1))
                .tolerance(1e-8)
                .find(UNIT.nodes(nodes));
        double k = Math.ceil(nodes / 2.0);
        assertEquals((nodes % 2 == 0 ? Math.cos(k) : Math.sin(k)) / Math.sqrt(Math.PI), state.value(1), 1e-8);
    }
}
