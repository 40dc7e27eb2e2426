package org.cldg;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.cldg.model.Boundary;
import org.cldg.model.Complex;
import org.cldg.model.Equation;
import org.cldg.model.InvalidProblemException;
import org.cldg.model.Mesh;
import org.cldg.model.Method;
import org.cldg.model.Nonlinearity;
import org.cldg.model.Profile;
import org.cldg.model.Warning.Kind;
import org.cldg.model.Wave;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OpenEndsTest {
    private static Mesh open(double half, int cells) {
        return Mesh.uniform(-half, half, cells).withBoundary(Boundary.OPEN);
    }

    private static void assertMeets(Solver.Builder settings, Wave exact, double end, double tolerance) {
        try (Solver solver = settings.start(exact.atTime(0))) {
            Solution u = solver.solution();
            double first = u.charge();
            solver.advanceTo(end);
            double error = u.errors(exact.atTime(end)).l2() / Math.sqrt(first);
            assertTrue(error < tolerance, "error " + error);
            assertEquals(
                    first,
                    u.charge() + u.chargeLeft() + u.chargeRight(),
                    (settings.dt() > 0 ? 1e-12 : tolerance) * first);
            assertEquals(List.of(), solver.warnings());
        }
    }

    @ParameterizedTest
    @CsvSource({"0, 100, 1e-4", "0, 100, 1e-8", "12, 2, 1e-4", "12, 2, 1e-8", "-5, -3, 1e-7"})
    void aFreeGaussianMeetsATolerance(double speed, double end, double tolerance) {
        assertMeets(
                Solver.of(Equation.cubic(0), open(10, 1)).tolerance(tolerance),
                Exact.gaussian(1, speed),
                end,
                tolerance);
    }

    @ParameterizedTest
    @CsvSource({"4, 30, 1e-4, true", "4, 30, 1e-8, true", "-1, 90, 1e-6, true", "4, 20, 1e-6, false"})
    void aSolitonLeavesAndDoesNotComeBack(double speed, double end, double tolerance, boolean verify) {
        assertMeets(
                Solver.of(Equation.cubic(2), open(25, 1)).tolerance(tolerance).verify(verify),
                Exact.soliton(0, speed),
                end,
                tolerance);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void aRadialGaussianLeaves(int dimension) {
        Mesh disc = Mesh.uniform(0, 8, 1).withDimension(dimension).withBoundary(Boundary.OPEN);
        assertMeets(Solver.of(Equation.cubic(0), disc).tolerance(1e-8), Exact.gaussian(dimension, 0), 50, 1e-8);
    }

    @Test
    void aPotentialKeepsItsValueAtTheEndAndSoDoesTheConstantInF() {
        Equation equation = Equation.of(Nonlinearity.of(s -> 3))
                .withDispersion(-1)
                .withPotential(x -> Math.abs(x) <= 10 ? 1 : Double.NaN);
        Wave exact = (x, t) -> Exact.gaussian(1, 4).at(x, -t).times(Complex.polar(1, 2 * t));
        assertMeets(Solver.of(equation, open(10, 1)).tolerance(1e-7), exact, 4, 1e-7);
    }

    @ParameterizedTest
    @CsvSource({"1, 1, 1", "2, 0, 1", "3, 0.3, 1", "2, 1, 2"})
    void aFixedMeshShowsTheFullOrder(int degree, double theta, int dimension) {
        double order = Exact.order(
                cells -> Solver.of(
                                Equation.cubic(0),
                                Mesh.uniform(dimension == 1 ? -8 : 0, 8, cells)
                                        .withDimension(dimension)
                                        .withBoundary(Boundary.OPEN))
                        .degree(degree)
                        .theta(theta)
                        .stages(4)
                        .dt(0.02),
                100,
                Exact.gaussian(dimension, 0),
                3);
        assertTrue(order > degree + 0.75, "order " + order);
    }

    @Test
    void aSolitonLeavesAFixedMesh() {
        assertMeets(
                Solver.of(Equation.cubic(2), open(20, 60)).degree(8).stages(4).dt(0.05), Exact.soliton(0, 4), 20, 1e-7);
    }

    @Test
    void aPulseThatShedsRadiationAgreesWithAWideDomain() {
        Profile pulse = x -> new Complex(1.5 * Math.exp(-x * x / 2), 0);
        try (Solver open = Solver.of(Equation.cubic(2), open(15, 1))
                        .tolerance(1e-6)
                        .start(pulse);
                Solver wide = Solver.of(Equation.cubic(2), Mesh.uniform(-300, 300, 1))
                        .method(Method.FOURIER)
                        .tolerance(1e-8)
                        .start(pulse)) {
            open.advanceTo(20);
            wide.advanceTo(20);
            double error = open.solution().errors(wide.solution()::value).l2();
            assertTrue(error < 2e-6 && error < 10 * open.errorEstimate(), "error " + error);
            assertEquals(open.solution().chargeLeft(), open.solution().chargeRight(), 1e-6);
            assertTrue(open.solution().chargeLeft() > 1e-3);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aSavedRunGoesOnWithTheSameBits(boolean adapts) throws IOException {
        Solver.Builder fixed =
                Solver.of(Equation.cubic(2), open(16, 40)).degree(5).stages(2).dt(0.05);
        Solver.Builder settings =
                adapts ? Solver.of(Equation.cubic(2), open(16, 1)).tolerance(1e-4) : fixed;
        Profile data = Exact.soliton(0, 4).atTime(0);
        List<byte[]> states = new ArrayList<>();
        try (Solver whole = settings.start(data)) {
            whole.advanceTo(9, u -> {
                if (u.steps() % 40 == 3) {
                    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
                    assertDoesNotThrow(() -> whole.save(bytes));
                    states.add(bytes.toByteArray());
                }
            });
            assertTrue(states.size() > 2);
            for (byte[] state : states) {
                try (Solver resumed = settings.restore(new ByteArrayInputStream(state), data)) {
                    resumed.advanceTo(9);
                    assertEquals(whole.solution().value(15), resumed.solution().value(15));
                    assertEquals(
                            whole.solution().chargeRight(), resumed.solution().chargeRight());
                }
            }
        }
    }

    @Test
    void dataThatIsNotSmallAtAnEndWarnsAndARunCannotTurnRound() {
        try (Solver solver = Solver.of(Equation.cubic(0), open(2, 40))
                .dt(0.01)
                .start(Exact.gaussian(1, 0).atTime(0))) {
            solver.advanceTo(0.1);
            assertEquals(Kind.OPEN, solver.warningDetails().get(0).kind());
            assertThrows(InvalidProblemException.class, () -> solver.advanceTo(0));
        }
    }
}
