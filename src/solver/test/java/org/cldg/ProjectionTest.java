package org.cldg;

import static org.cldg.Problems.CUBIC;
import static org.cldg.Problems.circle;
import static org.cldg.Problems.coefficient;
import static org.cldg.Problems.trace;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import org.cldg.model.Boundary;
import org.cldg.model.Complex;
import org.cldg.model.InvalidProblemException;
import org.cldg.model.Mesh;
import org.cldg.model.Profile;
import org.cldg.model.Projection;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.hipparchus.analysis.polynomials.PolynomialFunction;
import org.hipparchus.analysis.polynomials.PolynomialsUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProjectionTest {
    private static final Profile DATA = x -> Complex.polar(2 + Math.sin(x), Math.cos(x));
    private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(30);

    private static double[] project(Solver.Builder settings) {
        try (Solver solver = settings.dt(1).start(DATA)) {
            return Problems.state(solver);
        }
    }

    private static void assertMoments(Mesh mesh, double[] state, int modes, int matched) {
        for (int cell = 0; cell < mesh.cells(); cell++) {
            double middle = mesh.face(cell) + mesh.width(cell) / 2;
            double half = mesh.width(cell) / 2;
            for (int m = 0; m < matched; m++) {
                PolynomialFunction p = PolynomialsUtils.createLegendrePolynomial(m);
                Complex moment = new Complex(
                        RULE.integrate(z -> DATA.at(middle + half * z).re() * p.value(z)),
                        RULE.integrate(z -> DATA.at(middle + half * z).im() * p.value(z)));
                Complex misfit = moment.times(m + 0.5).minus(coefficient(state, modes, cell, m));
                assertEquals(0, misfit.abs(), 1e-13);
            }
        }
    }

    @Test
    void l2MatchesEveryMoment() {
        Mesh mesh = Problems.irregular(circle(19));
        assertMoments(mesh, project(Solver.of(CUBIC, mesh).degree(5)), 6, 6);
    }

    /** Q is P with 1 − θ for θ, so each weight comes with its mirror image. */
    @ParameterizedTest
    @CsvSource({"0, 1, 19", "1, 1, 20", "2, 0.4, 19", "3, 0.4, 700", "6, 0.51, 33", "2, 0.5, 19", "4, 0.5, 701"})
    void radauMatchesTheLowerMomentsAndTheFlux(int degree, double weight, int cells) {
        for (Mesh mesh : new Mesh[] {circle(cells), Problems.irregular(circle(cells))}) {
            for (double theta : new double[] {weight, 1 - weight}) {
                double[] state = project(
                        Solver.of(CUBIC, mesh).degree(degree).theta(theta).projection(Projection.RADAU));
                assertMoments(mesh, state, degree + 1, degree);
                for (int cell = 0; cell < cells; cell++) {
                    Complex flux = trace(state, degree + 1, cell, 1)
                            .times(theta)
                            .plus(trace(state, degree + 1, (cell + 1) % cells, -1)
                                    .times(1 - theta));
                    assertEquals(0, flux.minus(DATA.at(mesh.face(cell + 1))).abs(), 1e-13);
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"3, 0.5, 19, PERIODIC, even", "2, 0.5, 20, PERIODIC, odd", "2, 1, 20, NEUMANN, periodic"})
    void radauSaysWhyItDoesNotExist(int degree, double theta, int cells, Boundary ends, String word) {
        Solver.Builder settings = Solver.of(CUBIC, circle(cells).withBoundary(ends))
                .degree(degree)
                .theta(theta)
                .projection(Projection.RADAU);
        String message = assertThrows(InvalidProblemException.class, () -> project(settings))
                .getMessage();
        assertTrue(message.contains(word), message);
    }

    @Test
    void theCoefficientsOfACellAreItsPartOfAll() {
        try (Solver solver = Problems.start(Problems.soliton(37).degree(2))) {
            double[] all = Problems.state(solver);
            double[] re = new double[3];
            double[] im = new double[3];
            for (int cell = 0; cell < 37; cell++) {
                solver.solution().cellCoefficients(cell, re, im);
                assertArrayEquals(Arrays.copyOfRange(all, 3 * cell, 3 * cell + 3), re);
                assertArrayEquals(Arrays.copyOfRange(all, 3 * (37 + cell), 3 * (37 + cell) + 3), im);
            }
            assertThrows(
                    IndexOutOfBoundsException.class, () -> solver.solution().cellCoefficients(37, re, im));
        }
    }
}
