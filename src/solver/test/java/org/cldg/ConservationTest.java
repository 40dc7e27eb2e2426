package org.cldg;

import static org.cldg.Problems.CUBIC;
import static org.cldg.Problems.coefficient;
import static org.cldg.Problems.trace;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.cldg.model.Boundary;
import org.cldg.model.Complex;
import org.cldg.model.Equation;
import org.cldg.model.Mesh;
import org.cldg.model.Nonlinearity;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConservationTest {
    @Property(tries = 150, seed = "20")
    void everySchemeConservesCharge(
            @ForAll @IntRange(min = 1, max = 40) int cells,
            @ForAll @IntRange(max = 15) int degree,
            @ForAll @DoubleRange(max = 1) double theta,
            @ForAll @IntRange(min = 1, max = 6) int stages,
            @ForAll Boundary ends,
            @ForAll boolean uneven,
            @ForAll @DoubleRange(min = -2, max = 2) double dispersion) {
        // The pulse fills this domain, so the walls are in play.
        Mesh mesh = Mesh.uniform(-2, 3, cells).withBoundary(ends);
        Equation equation = Equation.of(Nonlinearity.of(s -> 2 * s / (1 + s)))
                .withDispersion(dispersion)
                .withPotential(Math::sin);
        try (Solver solver = Problems.start(Solver.of(equation, uneven ? Problems.irregular(mesh) : mesh)
                .degree(degree)
                .theta(theta)
                .stages(stages)
                .dt(0.01))) {
            if (ends == Boundary.OPEN) {
                Solution u = solver.solution();
                double first = u.charge();
                solver.advanceTo(0.12);
                assertEquals(first, u.charge() + u.chargeLeft() + u.chargeRight(), 2e-14 * first);
            } else {
                assertEquals(0, Problems.drift(solver, 0.12), 2e-14);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "0.4, 1", "0.5, 1", "1, 3", "0.4, 3", "0.5, 3"})
    void chargeHoldsFor3000Steps(double theta, int stages) {
        assertEquals(0, solitonDrift(theta, stages, 3), 2e-14);
    }

    @Tag("long")
    @ParameterizedTest
    @CsvSource({"1, 1", "0.4, 1", "0.5, 1", "1, 3", "0.4, 3", "0.5, 3"})
    void chargeHoldsFor100000Steps(double theta, int stages) {
        assertEquals(0, solitonDrift(theta, stages, 100), 1e-13);
    }

    private static double solitonDrift(double theta, int stages, double end) {
        try (Solver solver =
                Problems.soliton(100).theta(theta).stages(stages).start(x -> Problems.SOLITON.at(x + 10, 0))) {
            return Problems.drift(solver, end);
        }
    }

    @Test
    void invariantsOfTheSolitonAreTheExactOnes() {
        try (Solver solver =
                Problems.start(Problems.soliton(100).degree(10).stages(3).dt(0.01))) {
            solver.advanceTo(0.2);
            assertEquals(2, solver.solution().charge(), 1e-13);
            assertEquals(22.0 / 3, solver.solution().energy(), 1e-11);
            assertEquals(4, solver.solution().momentum(), 1e-11);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.4, 0.5, 1})
    void eachCellGainsWhatFlowsThroughItsFaces(double theta) {
        int modes = 4;
        double dt = 0.01;
        double a = 0.7;
        Mesh mesh = Problems.irregular(Mesh.uniform(-4, 4, 21));
        Solver.Builder settings = Solver.of(CUBIC.withDispersion(a), mesh)
                .degree(modes - 1)
                .theta(theta)
                .dt(dt);
        try (Solver solver = Problems.start(settings)) {
            double[] before = Problems.state(solver);
            solver.step();
            double[] after = Problems.state(solver);
            double[] w = new double[before.length];
            Arrays.setAll(w, i -> (before[i] + after[i]) / 2);
            solver.setCoefficients(
                    Arrays.copyOfRange(w, 0, w.length / 2), Arrays.copyOfRange(w, w.length / 2, w.length));
            double[] flux = new double[mesh.cells()];
            Arrays.setAll(flux, face -> 2 * a * flux(solver.solution(), w, theta, face));
            for (int cell = 0; cell < mesh.cells(); cell++) {
                double gain = mesh.width(cell) * (meanSquare(after, modes, cell) - meanSquare(before, modes, cell));
                assertEquals(dt * (flux[cell] - flux[(cell + 1) % mesh.cells()]), gain, 1e-14);
            }
            assertTrue(flux[10] > 1);
        }
    }

    /** Returns Im(θ v⁺ conj(u⁻) + (1 − θ) v⁻ conj(u⁺)) at the left face of a cell. */
    private static double flux(Solution at, double[] state, double theta, int cell) {
        Mesh mesh = at.mesh();
        int left = Math.floorMod(cell - 1, mesh.cells());
        Complex uMinus = trace(state, at.degree() + 1, left, 1);
        Complex uPlus = trace(state, at.degree() + 1, cell, -1);
        Complex vMinus = gradientLimit(at, mesh.face(left + 1), -mesh.width(left) / 5);
        Complex vPlus = gradientLimit(at, mesh.face(cell), mesh.width(cell) / 5);
        return theta * (vPlus.im() * uMinus.re() - vPlus.re() * uMinus.im())
                + (1 - theta) * (vMinus.im() * uPlus.re() - vMinus.re() * uPlus.im());
    }

    /** Continues the cubic through four points inside a cell to its face. */
    private static Complex gradientLimit(Solution at, double face, double spacing) {
        double[] weights = {4, -6, 4, -1};
        Complex limit = new Complex(0, 0);
        for (int i = 0; i < weights.length; i++) {
            limit = limit.plus(at.gradient(face + (i + 1) * spacing).times(weights[i]));
        }
        return limit;
    }

    private static double meanSquare(double[] state, int modes, int cell) {
        double sum = 0;
        for (int m = 0; m < modes; m++) {
            sum += Math.pow(coefficient(state, modes, cell, m).abs(), 2) / (2 * m + 1);
        }
        return sum;
    }
}
