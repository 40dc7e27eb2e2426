package org.cldg.formula;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.cldg.model.Complex;
import org.cldg.model.Profile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NoiseTest {
    private static final Definitions NOTHING = new Definitions(Map.of());

    private static Profile data(String text, long seed, String field, double length) {
        return Formula.ofData(text, NOTHING, new Noise(seed, field, length)).profile();
    }

    /** Returns √L times the amplitude of each wave from −last to last, from a plain sum over points. */
    private static Complex[] waves(Profile data, double length, int last) {
        int points = 2 * last + 1;
        Complex[] waves = new Complex[points];
        Arrays.fill(waves, new Complex(0, 0));
        for (int j = 0; j < points; j++) {
            Complex value = data.at(length * j / points).times(Math.sqrt(length) / points);
            for (int n = -last; n <= last; n++) {
                waves[n + last] =
                        waves[n + last].plus(value.times(Complex.polar(1, -2 * Math.PI * (n * j % points) / points)));
            }
        }
        return waves;
    }

    private static void assertClose(Complex expected, Complex actual, double within) {
        assertEquals(0, expected.minus(actual).abs(), within, expected + " and " + actual);
    }

    /** The values are from a separate program. They hold for every release. */
    @Test
    void theNumbersNeverChange() {
        assertClose(
                new Complex(0.565778317651297, -0.436326834881408),
                waves(data("noise(2)", 0, "u", 2 * Math.PI), 2 * Math.PI, 2)[2],
                2e-14);
        assertClose(
                new Complex(-0.768380129299675, -0.386310655206454),
                waves(data("noise(2)", 0, "u", 2 * Math.PI), 2 * Math.PI, 2)[0],
                2e-14);
        assertClose(
                new Complex(-0.161204618035384, -0.002706976182718),
                waves(data("noise(2)", 123456789, "pump", 2 * Math.PI), 2 * Math.PI, 2)[3],
                2e-14);
        assertClose(
                new Complex(1.650333440894916, -0.045080851260705),
                waves(data("0*noise(1) + noise(2)", 7, "u", 2 * Math.PI), 2 * Math.PI, 2)[4],
                2e-14);
    }

    @Test
    void aWaveKeepsItsNumberWhateverTheLimitAndTheDomain() {
        Complex[] few = waves(data("noise(3)", 5, "u", 2 * Math.PI), 2 * Math.PI, 9);
        Complex[] many = waves(data("noise(2*pi*9/17)", 5, "u", 17), 17, 9);
        for (int n = -9; n <= 9; n++) {
            assertClose(Math.abs(n) <= 3 ? many[n + 9] : new Complex(0, 0), few[n + 9], 1e-13);
            assertTrue(many[n + 9].abs() > 1e-3);
        }
    }

    @Test
    void aModulusKeepsThePhase() {
        Complex[] plain = waves(data("noise(6)", 1, "u", 2 * Math.PI), 2 * Math.PI, 6);
        Complex[] shaped = waves(data("noise(6, sqrt(max(4 - k, 0)))", 1, "u", 2 * Math.PI), 2 * Math.PI, 6);
        for (int n = -6; n <= 6; n++) {
            assertClose(plain[n + 6].times(Math.sqrt(Math.max(4 - n, 0)) / plain[n + 6].abs()), shaped[n + 6], 1e-13);
        }
    }

    @Test
    void theNumbersAreNormalAndIndependent() {
        int last = 400;
        Complex[] first = waves(data("noise(400)", 0, "u", 2 * Math.PI), 2 * Math.PI, last);
        List<Profile> others = List.of(
                data("noise(400)", 1, "u", 2 * Math.PI),
                data("noise(400)", 0, "v", 2 * Math.PI),
                data("0*noise(1) + noise(400)", 0, "u", 2 * Math.PI));
        for (Profile other : others) {
            Complex[] xi = waves(other, 2 * Math.PI, last);
            double spread = 4 / Math.sqrt(xi.length);
            assertEquals(1, mean(xi.length, i -> new Complex(Math.pow(xi[i].abs(), 2), 0)), spread);
            assertEquals(2, mean(xi.length, i -> new Complex(Math.pow(xi[i].abs(), 4), 0)), Math.sqrt(20) * spread);
            assertEquals(0, mean(xi.length, i -> xi[i]), spread);
            assertEquals(0, mean(xi.length, i -> xi[i].times(xi[i])), Math.sqrt(2) * spread);
            assertEquals(0, mean(xi.length, i -> xi[i].times(new Complex(first[i].re(), -first[i].im()))), spread);
        }
    }

    private static double mean(int count, IntFunction<Complex> value) {
        return IntStream.range(0, count)
                        .mapToObj(value)
                        .reduce(Complex::plus)
                        .orElseThrow()
                        .abs()
                / count;
    }

    /** The rounding of x alone moves the shortest wave by about ε k x. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 7, 63, 64, 20_000})
    void aSumOfWavesIsRightBetweenItsPoints(int last) {
        IntFunction<Complex> amplitude = n -> Complex.polar(1, 0.7 * n * n);
        List<Given> parts = new Superposition(8, last, amplitude).parts();
        for (double x : new double[] {0, -3.99609375, 1e-9, 0.3, 4, 21.7}) {
            Complex sum = new Complex(0, 0);
            for (int n = -last; n <= last; n++) {
                sum = sum.plus(amplitude.apply(n).times(Complex.polar(1, 2 * Math.PI * (n * x / 8 % 1))));
            }
            assertClose(
                    sum,
                    new Complex(parts.get(0).at(x), parts.get(1).at(x)),
                    Math.sqrt(2 * last + 1) * (2e-14 + 2e-16 * last * Math.abs(x)));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            noise(-1)          | give a real number from 0 to
            noise(1e9)         | give a real number from 0 to
            noise(2i)          | give a real number from 0 to
            noise(x)           | give a constant
            noise(3, sqrt(k))  | no finite real number at k = -3
            noise(3, 1/k)      | no finite real number at k = 0
            noise(3, noise(2)) | only in initial
            1 + noise          | write noise(K)
            """)
    void aBadCallIsExplained(String text, String advice) {
        String message = assertThrows(FormulaException.class, () -> data(text, 0, "u", 2 * Math.PI))
                .getMessage();
        assertTrue(message.contains(advice), message);
    }
}
