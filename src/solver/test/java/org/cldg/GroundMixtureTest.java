package org.cldg;

import static org.cldg.GroundCases.assertMentions;
import static org.cldg.GroundCases.bothWays;
import static org.cldg.GroundCases.distance;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import org.cldg.model.Boundary;
import org.cldg.model.Coefficient;
import org.cldg.model.Equation;
import org.cldg.model.InvalidProblemException;
import org.cldg.model.Mesh;
import org.cldg.model.RealFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GroundMixtureTest {
    private static final Mesh BOX = Mesh.uniform(-10, 10, 40).withBoundary(Boundary.DIRICHLET);
    private static final RealFunction BELL = x -> Math.exp(-x * x / 8);

    private static Equation trapped(double... strengths) {
        return Equation.general(Coefficient.cubic(strengths)).withPotential(x -> x * x);
    }

    @ParameterizedTest
    @CsvSource({"-30, 0.5", "2, 0.5", "-30, 1e-12"})
    void equalCouplingsGiveTheStateOfOneFieldWithTheTotalCharge(double g, double second) {
        GroundState one = Solver.of(Equation.cubic(g).withPotential(x -> x * x), BOX)
                .degree(15)
                .find(Ground.ofCharge(1 + second));
        for (Solver.Builder settings : bothWays(BOX, trapped(g, g), trapped(g, g))) {
            GroundState both = settings.find(Ground.ofCharges(1, second));
            assertEquals(one.energy(), both.energy(), 1e-10);
            assertEquals(0, distance(both, one::value), 1e-9);
            for (int k = 0; k < 2; k++) {
                double share = Math.sqrt((k == 0 ? 1 : second) / (1 + second));
                assertEquals(one.chemicalPotential(), both.field(k).chemicalPotential(), 1e-9);
                assertEquals(0, distance(both.field(k), x -> share * one.value(x)) / share, 1e-9);
            }
            assertEquals(List.of(), both.warnings());
        }
    }

    @Test
    void fieldsThatRepelEachOtherMoreThanThemselvesSeparate() {
        // Equal fields that stay mixed are one field with the mean coupling.
        double mixed = Solver.of(Equation.cubic(-60).withPotential(x -> x * x), BOX)
                .degree(11)
                .find(Ground.ofCharge(2))
                .energy();
        for (Solver.Builder settings : bothWays(BOX, trapped(-40, -80), trapped(-80, -40))) {
            GroundState state = settings.find(Ground.ofCharges(1, 1));
            assertTrue(state.energy() < mixed - 1, state.energy() + " against " + mixed);
            assertTrue(state.field(0).value(-2) > 20 * state.field(1).value(-2));
            assertEquals(0, distance(state.field(0), x -> state.field(1).value(-x)), 1e-9);
            assertEquals(List.of(), state.warnings());
        }
    }

    @Test
    void theFieldThatRepelsItselfLessBecomesTheCore() {
        for (Mesh mesh : List.of(BOX, Mesh.uniform(0, 8, 32).withDimension(2))) {
            Solver.Builder settings =
                    bothWays(mesh, trapped(-400, -300), trapped(-300, -100)).get(0);
            GroundState state = settings.find(Ground.ofCharges(1, 1));
            assertTrue(state.field(1).value(0) > 5 * state.field(0).value(0));
            Ground inverted = Ground.ofCharges(1, 1).guesses(List.of(BELL, x -> x * x * BELL.at(x)));
            assertTrue(state.energy() <= settings.find(inverted).energy() + 1e-9);
        }
    }

    @Test
    void eachMuIsTheSlopeOfTheEnergyAndARunKeepsTheState() {
        Equation[] equations = {saturable(0).withDispersion(0.5), saturable(1).withPotential(x -> x * x / 4)};
        Solver.Builder settings = bothWays(BOX, equations).get(0).degree(5);
        GroundState state = settings.find(Ground.ofCharges(2, 1));
        double slope = (settings.find(Ground.ofCharges(2, 1.001)).energy()
                        - settings.find(Ground.ofCharges(2, 0.999)).energy())
                / 0.002;
        assertEquals(state.field(1).chemicalPotential(), slope, 1e-6);
        try (Solver solver = settings.stages(3).dt(0.01).startFields(List.of(state.field(0), state.field(1)))) {
            solver.advanceTo(0.2);
            for (int k = 0; k < 2; k++) {
                GroundState own = state.field(k);
                assertEquals(
                        own.value(0.3) * Math.sin(-0.2 * own.chemicalPotential()),
                        solver.solution().field(k).value(0.3).im(),
                        1e-10);
            }
        }
    }

    /** The derivatives of F = (3 + tanh x) ln(1 + s₀ + 2 s₁). */
    private static Equation saturable(int field) {
        return Equation.general(Coefficient.real((at, f) -> {
                    for (int i = 0; i < at.count(); i++) {
                        f[i] = (field + 1) * (3 + Math.tanh(at.x()[i])) / (1 + at.density(0)[i] + 2 * at.density(1)[i]);
                    }
                }))
                .withPotential(x -> x * x);
    }

    @Test
    void aVectorSolitonIsFoundAlthoughItCanSlide() {
        Equation manakov = Equation.general(Coefficient.cubic(2, 2));
        for (Solver.Builder settings : bothWays(Mesh.uniform(-30, 30, 60), manakov, manakov)) {
            GroundState state = settings.find(Ground.ofCharges(1.5, 0.5));
            assertEquals(-2.0 / 3, state.energy(), 1e-11);
            assertEquals(0, distance(state.field(1), x -> 0.5 / Math.cosh(x)), 1e-8);
        }
    }

    @Test
    void aNonlinearityThatDependsOnXHoldsASoliton() {
        // φ = sech(x − 5) solves it with μ = −1, although nothing but f tells where.
        RealFunction square = x -> Math.pow(Math.cosh(x - 5), -2);
        Equation equation = Equation.general(Coefficient.real((at, f) -> {
            for (int i = 0; i < at.count(); i++) {
                f[i] = at.density(0)[i] + at.table(square)[i];
            }
        }));
        for (Solver.Builder settings : bothWays(Mesh.uniform(-25, 35, 60).withBoundary(Boundary.OPEN), equation)) {
            for (Ground wanted : List.of(Ground.ofCharge(2), Ground.ofChemicalPotential(-1))) {
                GroundState state = settings.find(wanted);
                assertEquals(0, distance(state, x -> 1 / Math.cosh(x - 5)), 1e-9);
                assertEquals(-4.0 / 3, state.energy(), 1e-10);
                assertEquals(List.of(), state.warnings());
            }
        }
    }

    @Test
    void oneFieldOfAMixtureMayCollapse() {
        for (Solver.Builder settings :
                bothWays(Mesh.uniform(0, 8, 32).withDimension(2), trapped(1, -1), trapped(-1, -5))) {
            assertMentions(
                    "collapses", assertThrows(SolverException.class, () -> settings.find(Ground.ofCharges(14, 10))));
        }
    }

    @Test
    void whatDerivesFromNoEnergyOrDoesNotFitTheFieldsIsRefused() {
        Ground two = Ground.ofCharges(1, 1);
        Equation fine = trapped(-1, -2);
        assertRefused(
                "changes by -2 with the density of field 2, but that of field 2 by -3", two, fine, trapped(-3, -1));
        assertRefused("no energy", two, fine, Equation.cubic(1));
        assertRefused("the time", two, fine, Equation.general(Coefficient.real((at, f) -> Arrays.fill(f, at.time()))));
        assertRefused("a phase", two, fine, Equation.general(Coefficient.real((at, f) -> Arrays.fill(f, at.re(0)[0]))));
        assertRefused("one for each", two, Equation.cubic(1));
        assertRefused("guess", two.guess(BELL), fine, fine);
        assertRefused("nodes", two.nodes(1), fine, fine);
        assertRefused("chemical-potential", Ground.ofChemicalPotential(1), fine, fine);
    }

    private static void assertRefused(String words, Ground wanted, Equation... equations) {
        assertMentions(
                words,
                assertThrows(
                        InvalidProblemException.class,
                        () -> Solver.ofFields(List.of(equations), BOX).find(wanted)));
    }
}
