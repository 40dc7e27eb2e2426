package org.cldg.io.result;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import java.util.stream.IntStream;
import org.cldg.model.Boundary;
import org.cldg.model.Complex;
import org.cldg.model.Mesh;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.hipparchus.analysis.polynomials.PolynomialFunction;
import org.hipparchus.analysis.polynomials.PolynomialsUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The transform against integrals that are done by brute force or by hand. */
class TransformTest {
    private static final GaussIntegrator GAUSS = new GaussIntegratorFactory().legendre(100);

    /** Every mode has full size, so most of the charge lies beyond the range, and none of it may be folded in. */
    @ParameterizedTest
    @CsvSource({"1, 1, 16", "1, 16, 32", "7, 2, 64", "40, 4, 64", "40, 16, 16", "900, 1, 16", "900, 3, 16", "300, 8, 32"
    })
    void noiseOnCellsOfAnyWidthsHasItsFourierIntegral(int cells, int modes, int size) {
        Random random = new Random(cells + modes);
        double[] faces = new double[cells + 1];
        faces[0] = -3;
        for (int cell = 0; cell < cells; cell++) {
            faces[cell + 1] = faces[cell] + Math.pow(1e-6, random.nextDouble());
        }
        double[][][] series = new double[cells][][];
        for (int cell = 0; cell < cells; cell++) {
            series[cell] = new double[][] {
                random.doubles(modes, -1, 1).toArray(),
                random.doubles(modes, -1, 1).toArray()
            };
        }
        Piecewise u = new Piecewise(Mesh.ofFaces(faces), modes, (cell, re, im) -> {
            System.arraycopy(series[cell][0], 0, re, 0, modes);
            System.arraycopy(series[cell][1], 0, im, 0, modes);
        });

        Spectrum spectrum = Transform.of(u, size);
        double held = 0;
        for (int i = 0; i < size; i++) {
            Complex exact = integral(u.mesh(), series, spectrum.wavenumber(i));
            double error = Math.hypot(spectrum.re()[i] - exact.re(), spectrum.im()[i] - exact.im());
            assertEquals(0, error, 1e-8 * u.length(), "at " + i);
            held += exact.abs() * exact.abs() / u.length();
        }
        assertEquals(spectrum.charge() - held, spectrum.leftOut(), 1e-8 * spectrum.charge());
    }

    private static Complex integral(Mesh mesh, double[][][] series, double k) {
        PolynomialFunction[] basis = IntStream.range(0, series[0][0].length)
                .mapToObj(PolynomialsUtils::createLegendrePolynomial)
                .toArray(PolynomialFunction[]::new);
        double re = 0;
        double im = 0;
        for (int cell = 0; cell < mesh.cells(); cell++) {
            double half = mesh.width(cell) / 2;
            for (int q = 0; q < GAUSS.getNumberOfPoints(); q++) {
                double eta = GAUSS.getPoint(q);
                Complex wave = Complex.polar(half * GAUSS.getWeight(q), -k * (mesh.face(cell) + half * (1 + eta)));
                for (int m = 0; m < basis.length; m++) {
                    Complex term = new Complex(series[cell][0][m], series[cell][1][m]).times(wave);
                    re += basis[m].value(eta) * term.re();
                    im += basis[m].value(eta) * term.im();
                }
            }
        }
        return new Complex(re, im);
    }

    /** u = x on ±1 has the charge 2/3, and |û|² = 4/(πm)² at k = πm. */
    @Test
    void theTailOfEndsThatDifferIsLeftOutOnlyIfTheyMeetAtASeam() {
        Mesh mesh = Mesh.ofFaces(-1, 1);
        Piecewise.Cells ramp = (cell, re, im) -> re[1] = 1;
        double held = IntStream.range(-8, 8)
                .filter(m -> m != 0)
                .mapToDouble(m -> 2 / Math.pow(Math.PI * m, 2))
                .sum();
        assertEquals(
                2.0 / 3 - held, Transform.of(new Piecewise(mesh, 2, ramp), 16).leftOut(), 1e-9);
        assertEquals(
                0,
                Transform.of(new Piecewise(mesh.withBoundary(Boundary.NEUMANN), 2, ramp), 16)
                        .leftOut(),
                1e-14);
    }
}
