package org.cldg.io.input;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.cldg.io.samples.SampledProfile;
import org.cldg.io.samples.Samples;
import org.cldg.io.text.Setting;
import org.cldg.model.Boundary;
import org.cldg.model.Complex;
import org.cldg.model.Mesh;
import org.cldg.model.Profile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SampledProfileTest {
    private static final Mesh RING = Mesh.uniform(0, 1, 1000);
    private static final Profile WAVE = x -> Complex.polar(1, 2 * Math.PI * x);
    private static final Profile PULSE = x -> Complex.polar(Math.exp(-200 * (x - 0.5) * (x - 0.5)), x);

    private final List<String> warnings = new ArrayList<>();

    private Profile fit(Profile u, Mesh mesh, int count, IntToDoubleFunction position) {
        Samples samples = new Samples(new double[count], new double[count], new double[count]);
        Arrays.setAll(samples.x(), position);
        u.sample(samples.x(), samples.re(), samples.im(), count);
        return SampledProfile.of(samples, mesh, new Setting("u.csv", "--initial-file"), warnings::add);
    }

    private static double distance(Profile a, Profile b) {
        double[] x = IntStream.rangeClosed(0, 1000).mapToDouble(RING::face).toArray();
        double[] re = new double[x.length];
        double[] im = new double[x.length];
        a.sample(x, re, im, x.length);
        return IntStream.range(0, x.length)
                .mapToDouble(k -> b.at(x[k]).minus(new Complex(re[k], im[k])).abs())
                .max()
                .orElseThrow();
    }

    @ParameterizedTest
    @CsvSource({"PERIODIC, 0, 0", "PERIODIC, 0.5, 0", "PERIODIC, 0, 0.3", "NEUMANN, 0.5, 0", "DIRICHLET, 0.3, 0.3"})
    void errorFallsAtOrderEight(Boundary ends, double offset, double unevenness) {
        double[] errors = IntStream.of(24, 96)
                .mapToDouble(n -> distance(
                        fit(WAVE, RING.withBoundary(ends), n, k -> (k + offset + unevenness * (k % 2)) / n), WAVE))
                .toArray();
        assertEquals(8, Math.log(errors[0] / errors[1]) / Math.log(4), 0.3);
        assertEquals(List.of(), warnings);
    }

    @Test
    void thePeriodicEndMayBeRepeatedOrNot() {
        Profile once = fit(WAVE, RING, 16, k -> k / 16.0);
        assertEquals(0, distance(once, fit(WAVE, RING, 17, k -> k / 16.0)));
        assertEquals(0, distance(once, fit(WAVE, RING, 17, k -> k == 16 ? 0.99999 : k / 16.0)));
        assertEquals(0, distance(once, fit(WAVE, RING, 16, k -> (k + 1) / 16.0)), 1e-14);
        assertEquals(List.of(), warnings);
    }

    @Test
    void crowdedSamplesDoNotMagnifyNoise() {
        Random random = new Random(1);
        double[] x = random.doubles(200)
                .sorted()
                .flatMap(at -> Arrays.stream(new double[] {at, at + 1e-9}))
                .toArray();
        Profile noisy = at -> WAVE.at(at).plus(new Complex(random.nextDouble(-1e-6, 1e-6), 0));
        assertEquals(0, distance(fit(noisy, RING, x.length, k -> x[k]), WAVE), 2e-5);
    }

    @Test
    void aFewSamplesGiveThePolynomialThroughThem() {
        Profile parabola = x -> new Complex(x * x, 1 - x);
        assertEquals(0, distance(fit(parabola, RING.withBoundary(Boundary.NEUMANN), 3, k -> k / 2.0), parabola), 1e-15);
    }

    @Test
    void aPulseThatHasDiedAwayGoesOnAsZero() {
        Profile u = fit(PULSE, RING, 121, k -> 0.2 + k / 200.0);
        assertEquals(new Complex(0, 0), u.at(0.1));
        assertEquals(0, distance(u, PULSE), 2e-8);
        assertTrue(warnings.get(0).contains("taken as 0"), warnings.get(0));
    }

    @Test
    void samplesThatMissTheDomainAreRefused() {
        Fixtures.assertRefused(() -> fit(WAVE, RING, 50, k -> k / 100.0), "span [0, 0.49]", "has not died away");
        Fixtures.assertRefused(() -> fit(PULSE, RING, 50, k -> k + 2), "same units");
    }

    @Test
    void aJumpOrACutGetsAWarning() {
        Profile ramp = x -> new Complex(x, 0);
        assertEquals(0, distance(fit(ramp, RING, 11, k -> k / 10.0), ramp), 1e-15);
        assertEquals(0, distance(fit(ramp, RING, 21, k -> k / 10.0), ramp), 1e-15);
        assertEquals(2, warnings.size());
        assertTrue(warnings.get(0).contains("jumps") && warnings.get(1).contains("cuts off"), warnings.toString());
    }
}
