package org.cldg;

import static org.cldg.GroundCases.assertMentions;
import static org.cldg.GroundCases.bothWays;
import static org.cldg.GroundCases.distance;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.Random;
import org.cldg.model.Boundary;
import org.cldg.model.Equation;
import org.cldg.model.Mesh;
import org.cldg.model.Nonlinearity;
import org.cldg.model.RealFunction;
import org.cldg.model.Warning;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GroundByMuTest {
    private static final Mesh BOX = Mesh.uniform(-12, 12, 48).withBoundary(Boundary.DIRICHLET);
    /** Its mirror holds a soliton in place. */
    private static final Mesh HALF_LINE = Mesh.uniform(0, 24, 120).withBoundaries(Boundary.NEUMANN, Boundary.DIRICHLET);

    private static final Equation CUBIC_QUINTIC = Equation.of(Nonlinearity.of(s -> s - s * s));

    @ParameterizedTest
    @CsvSource({"-50, 0", "-0.01, 0", "3, 0", "-20, 1", "3, 1", "2, 2", "-5, 3"})
    void aStateByItsMuIsTheOneByItsCharge(double strength, int nodes) {
        for (Solver.Builder settings : bothWays(BOX, Equation.cubic(strength).withPotential(x -> x * x + 0.3 * x))) {
            GroundState byCharge = settings.find(Ground.ofCharge(1.5).nodes(nodes));
            GroundState byMu = settings.find(
                    Ground.ofChemicalPotential(byCharge.chemicalPotential()).nodes(nodes));
            assertEquals(1.5, byMu.charge(), 1e-9);
            assertEquals(byCharge.energy(), byMu.energy(), 1e-8);
            assertEquals(0, distance(byMu, byCharge::value), 1e-9);
            assertEquals(List.of(), byMu.warnings());
        }
    }

    @Test
    void theTwoAgreeOverRandomWellsPointsEndsAndDimensions() {
        Random random = new Random(5);
        List<Boundary> ends = List.of(Boundary.DIRICHLET, Boundary.NEUMANN, Boundary.OPEN);
        for (int trial = 0; trial < 24; trial++) {
            int dimension = 1 + trial % 3;
            int nodes = random.nextInt(3);
            double ripple = random.nextDouble(6);
            Equation equation = Equation.cubic(trial % 2 == 0 ? -random.nextDouble(30) : random.nextDouble(3))
                    .withPotential(x -> x * x + ripple * Math.cos(2 * x + 0.4))
                    .withPointPotential(random.nextDouble(0.3, 2.3), random.nextDouble(-4, 4));
            Mesh mesh = Mesh.uniform(dimension == 1 ? -9 : 0, 9, 36)
                    .withBoundaries(ends.get(random.nextInt(3)), ends.get(random.nextInt(3)))
                    .withDimension(dimension);
            Solver.Builder settings = bothWays(mesh, equation).get(random.nextInt(2));
            GroundState byCharge = settings.find(Ground.ofCharge(1).nodes(nodes));
            GroundState byMu = settings.find(
                    Ground.ofChemicalPotential(byCharge.chemicalPotential()).nodes(nodes));
            assertEquals(0, distance(byMu, byCharge::value), 1e-9, "trial " + trial);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void solitonsOfSubcriticalCriticalAndSupercriticalPowersAreFound(int power) {
        Equation equation = Equation.of(Nonlinearity.of(s -> Math.pow(s, power)));
        for (Solver.Builder settings : bothWays(HALF_LINE, equation)) {
            GroundState state = settings.find(Ground.ofChemicalPotential(-1));
            RealFunction exact = x -> Math.pow(Math.sqrt(power + 1) / Math.cosh(power * x), 1.0 / power);
            assertEquals(0, distance(state, exact), 1e-9);
            assertEquals(List.of(), state.warnings());
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {-0.15, -0.185, -0.1874})
    void aFlatTopIsFoundWhereTheNehariManifoldFolds(double mu) {
        for (Solver.Builder settings : bothWays(Mesh.uniform(-70, 70, 70), CUBIC_QUINTIC)) {
            RealFunction exact =
                    x -> Math.sqrt(-4 * mu / (1 + Math.sqrt(1 + 16 * mu / 3) * Math.cosh(2 * Math.sqrt(-mu) * x)));
            assertEquals(0, distance(settings.find(Ground.ofChemicalPotential(mu)), exact), 1e-9);
        }
    }

    @Test
    void aLogarithmHasNoLinearLevel() {
        for (Solver.Builder settings : bothWays(HALF_LINE, Equation.of(Nonlinearity.of(Math::log)))) {
            GroundState state = settings.find(Ground.ofChemicalPotential(3));
            assertEquals(0, distance(state, x -> Math.exp(-1 - x * x / 2)), 1e-9);
        }
    }

    @Test
    void aGuessOfAnyHeightPicksThePosition() {
        for (Solver.Builder settings : bothWays(Mesh.uniform(-32, 32, 64), Equation.cubic(2))) {
            GroundState state =
                    settings.find(Ground.ofChemicalPotential(-1).guess(x -> 50 * Math.exp(-(x - 4) * (x - 4))));
            assertEquals(0, distance(state, x -> 1 / Math.cosh(x - 4)), 1e-7);
        }
    }

    @Test
    void aMuWithNoStateSaysWhy() {
        Equation repulsive = Equation.cubic(-1).withPotential(x -> x * x);
        assertNone(
                repulsive,
                BOX,
                Ground.ofChemicalPotential(0.5),
                "a faint state has 1, and the nonlinearity does not lower");
        assertNone(repulsive, BOX, Ground.ofChemicalPotential(2).nodes(1), "a faint state has 3,");
        assertNone(Equation.cubic(1), BOX, Ground.ofChemicalPotential(1), "does not raise");
        assertNone(Equation.cubic(0), BOX, Ground.ofChemicalPotential(-1), "a linear equation needs a charge");
        assertNone(
                CUBIC_QUINTIC, Mesh.uniform(-40, 40, 40), Ground.ofChemicalPotential(-0.2), "ends or turns near -0.18");
    }

    private static void assertNone(Equation equation, Mesh mesh, Ground wanted, String why) {
        for (Solver.Builder settings : bothWays(mesh, equation)) {
            assertMentions(why, assertThrows(SolverException.class, () -> settings.find(wanted)));
        }
    }

    @Test
    void aMuWithinRoundOffOfTheLinearLevelWarns() {
        for (Solver.Builder settings : bothWays(BOX, Equation.cubic(-1).withPotential(x -> x * x))) {
            GroundState state = settings.find(Ground.ofChemicalPotential(1 + 2e-12));
            assertEquals(
                    List.of(Warning.Kind.UNMET),
                    state.warningDetails().stream().map(Warning::kind).toList());
        }
    }

    @ParameterizedTest
    @CsvSource({"2, 1e-8", "3, 1e-2"})
    void aSpikeThatOnlyTheMeshHoldsUpIsNoState(int power, double tolerance) {
        // By Pohozaev's identity, these powers have no soliton in three dimensions.
        Solver.Builder settings = Solver.of(
                        Equation.of(Nonlinearity.of(s -> Math.pow(s, power))),
                        Mesh.uniform(0, 20, 1).withDimension(3))
                .tolerance(tolerance);
        assertMentions(
                "chemical potential -1",
                assertThrows(SolverException.class, () -> settings.find(Ground.ofChemicalPotential(-1))));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 5, 11})
    void onAGivenMeshSuchASpikeWarns(int degree) {
        GroundState state = Solver.of(
                        Equation.of(Nonlinearity.of(s -> s * s * s)),
                        Mesh.uniform(0, 20, 200).withDimension(3))
                .degree(degree)
                .find(Ground.ofChemicalPotential(-1));
        assertEquals(Warning.Kind.UNRESOLVED, state.warningDetails().get(0).kind());
    }
}
