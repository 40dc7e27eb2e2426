package org.cldg.features;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.cldg.model.Complex;
import org.cldg.model.Equation;
import org.cldg.model.Mesh;
import org.cldg.model.RealFunction;
import org.cldg.model.Warning.Kind;
import org.cldg.problem.Settings;
import org.cldg.warning.Warnings;
import org.junit.jupiter.api.Test;

class StartFeaturesTest {
    private static final Mesh DOMAIN = Mesh.uniform(-40, 40, 1);
    private static final List<RealFunction> SHAPES =
            List.of(z -> Math.exp(-z * z), z -> 1 / Math.cosh(z), z -> 1 / (1 + z * z), z -> Math.exp(-Math.abs(z)));

    private static double[] faces(StartFeatures survey) {
        return StartFeatures.facesOfAll(List.of(survey), List.of());
    }

    private static StartFeatures of(RealFunction data, double... hints) {
        Settings settings = Settings.of(List.of(Equation.cubic(2)), DOMAIN).with(copy -> copy.tolerance = 1e-6);
        return StartFeatures.of(settings.with(copy -> copy.features = hints), 0, x -> new Complex(data.at(x), 0));
    }

    @Test
    void whatEveryMeshSeesNeedsNoFace() {
        List<RealFunction> plain = List.of(
                x -> 1 / Math.cosh(x),
                x -> Math.exp(-x * x) * Math.cos(20 * x),
                x -> Math.exp(-Math.abs(x - 1)),
                x -> Math.sin(Math.PI * x),
                x -> 0);
        for (RealFunction data : plain) {
            assertArrayEquals(new double[0], faces(of(data, 0, 1)));
            assertFalse(of(data).dataJumps());
        }
    }

    @Test
    void jumpsAreFoundToRoundOff() {
        StartFeatures wide = of(x -> Math.abs(x - 1) < 2 ? Math.cos(x) : 0);
        assertArrayEquals(new double[] {-1, 3}, faces(wide), 1e-13);
        assertTrue(wide.dataJumps());
        for (double half : new double[] {1e-2, 2e-3, 1e-5, 1e-8}) {
            StartFeatures thin = of(x -> 1 / Math.cosh(x) + (Math.abs(x - 0.1) < half ? 1 : 0), 0.1 - half, 0.1 + half);
            assertArrayEquals(new double[] {0.1 - half, 0.1 + half}, faces(thin), 1e-13);
        }
    }

    @Test
    void aThinFeatureGetsACellOfAboutItsWidth() {
        Random random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            RealFunction shape = SHAPES.get(trial % SHAPES.size());
            double centre = 60 * random.nextDouble() - 30;
            double width = 0.05 * Math.pow(1e-6, random.nextDouble());
            double background = trial % 3;
            double[] hints = width > 0.005 ? new double[0] : new double[] {centre};
            double[] faces = faces(of(x -> shape.at((x - centre) / width) + background / Math.cosh(x / 3), hints));
            int above = -Arrays.binarySearch(faces, centre) - 1;
            String where = trial + ": " + width + " at " + centre + " " + Arrays.toString(faces);
            if (trial % SHAPES.size() == 3 && width > 0.005 && faces.length == 0) {
                continue; // A cusp this wide is a kink, which any cell sees.
            }
            assertTrue(above > 0 && above < faces.length && faces.length <= 12, where);
            assertTrue(faces[above] - faces[above - 1] < 250 * width, where);
        }
    }

    @Test
    void noiseGivesNoFaces() {
        assertEquals(0, faces(of(x -> new Random(Double.hashCode(x) * 2654435761L).nextGaussian())).length);
    }

    @Test
    void aSearchFindsHundredsOfJumpsAndSaysWhenThereAreTooMany() {
        Warnings warnings = new Warnings(() -> 0);
        StartFeatures comb = of(x -> Math.floor(10 * Math.abs(x)) % 2);
        comb.warn(warnings);
        assertEquals(798, faces(comb).length);
        assertEquals(List.of(), warnings.texts());
        double[] teeth =
                IntStream.range(-20_000, 20_000).mapToDouble(n -> n / 500.0).toArray();
        of(x -> Math.floor(500 * Math.abs(x)) % 2, teeth).warn(warnings);
        assertTrue(warnings.has(Kind.SEARCH), warnings.texts().toString());
    }

    @Test
    void aFindByLuckLeadsToACloserSearch() {
        StartFeatures comb = of(x -> Math.abs(Math.IEEEremainder(x - 0.4321, 1.001)) < 3e-4 ? 1 : 0);
        assertEquals(2 * 80, comb.inData.stream().filter(Feature::isJump).count());
    }

    @Test
    void aJumpAcrossPeriodicEndsSuggestsWalls() {
        Warnings warnings = new Warnings(() -> 0);
        of(x -> 1 / Math.cosh(x)).warn(warnings);
        assertEquals(List.of(), warnings.texts());
        of(Math::tanh).warn(warnings);
        assertTrue(
                warnings.texts().get(0).contains("use walls") && of(Math::tanh).dataJumps());
    }
}
