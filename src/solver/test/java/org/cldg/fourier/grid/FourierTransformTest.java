package org.cldg.fourier.grid;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import org.cldg.model.Equation;
import org.cldg.model.Mesh;
import org.cldg.problem.Settings;
import org.cldg.simd.Dispatcher;
import org.cldg.storage.Layout;
import org.cldg.storage.Slots;
import org.jtransforms.fft.DoubleFFT_1D;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The plain form of the transform against a library's. {@code BackendTest} holds the vector form to the same bits. */
class FourierTransformTest {
    @ParameterizedTest
    @ValueSource(
            ints = {
                1, 2, 3, 5, 6, 8, 15, 16, 24, 40, 64, 100, 128, 360, 512, 1000, 1024, 2187, 5000, 7680, 65_536, 97_200
            })
    void itAgreesAtEverySize(int points) {
        Random random = new Random(points);
        double[] given = random.doubles(2L * points, -1, 1).toArray();
        double[] expected = given.clone();
        new DoubleFFT_1D(points).complexForward(expected);
        Settings settings =
                Settings.of(List.of(Equation.cubic(0)), Mesh.uniform(0, 1, 1)).with(copy -> copy.threads = 3);
        try (PointGrid grid = new PointGrid(settings, points, new Dispatcher(false))) {
            Slots values = grid.newField();
            for (int place = 0; place < grid.places; place++) {
                values.values[PointGrid.index(place)] = given[2 * (place % points)];
                values.values[PointGrid.index(place) + Layout.LANES] = given[2 * (place % points) + 1];
            }
            Slots waves = grid.newField();
            grid.transform.forward(values, grid.scale, waves);
            double[] re = new double[points];
            double[] im = new double[points];
            grid.readWaves(waves, re, im, 0);
            for (int j = 0; j < points; j++) {
                int theirs = 2 * Math.floorMod(j - points / 2, points);
                assertEquals(expected[theirs] / points, re[j], 1e-15);
                assertEquals(expected[theirs + 1] / points, im[j], 1e-15);
            }
            grid.addUpWaves(re, im, 0, points, waves);
            assertArrayEquals(values.values, waves.values, 5e-15);
            grid.transform.filter(waves, grid.scale, waves);
            assertArrayEquals(values.values, waves.values, 1e-14);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 15, 64, 1000, 1024, 2187, 7680, 12_288, 65_536, 97_200})
    void aRealFilterAgreesWithAComplexOne(int points) {
        Settings settings =
                Settings.of(List.of(Equation.cubic(0)), Mesh.uniform(0, 1, 1)).with(copy -> copy.threads = 3);
        try (PointGrid grid = new PointGrid(settings, points, new Dispatcher(false))) {
            double[] given = new Random(points).doubles(points, -1, 1).toArray();
            Slots values = grid.newField();
            Slots factors = grid.newField();
            for (int place = 0; place < grid.places; place++) {
                values.values[PointGrid.index(place)] = given[place % points];
                factors.values[PointGrid.index(place)] = Math.cos(0.1 * grid.wavenumber(place));
                factors.values[PointGrid.index(place) + Layout.LANES] = Math.sin(0.3 * grid.wavenumber(place));
            }
            grid.algebra.multiply(factors, grid.scale, factors);
            assertTrue(grid.keepsReal(factors));
            Slots expected = grid.newField();
            grid.transform.filter(values, factors, expected);
            grid.transform.filterReal(values, grid.transform.forReal(factors), values);
            for (int place = 0; place < grid.places; place++) {
                assertEquals(expected.values[PointGrid.index(place)], values.values[PointGrid.index(place)], 1e-14);
                assertEquals(0, values.values[PointGrid.index(place) + Layout.LANES]);
            }
            factors.values[PointGrid.index(0) + Layout.LANES] = 1e-10;
            assertFalse(grid.keepsReal(factors));
        }
    }
}
