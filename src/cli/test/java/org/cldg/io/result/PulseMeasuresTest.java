package org.cldg.io.result;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.cldg.optics.unit.Carrier;
import org.junit.jupiter.api.Test;

class PulseMeasuresTest {
    private static final Carrier CARRIER = Carrier.ofNanometres(1550);
    private static final double WINDOW = 40;

    /** Adds the waves of √P exp(−(x − delay)²/2T² + ikx) to 256 over the window, which begins at −20. */
    private static Waves add(Waves waves, double power, double t0, double delay, double k) {
        for (int j = 0; j < waves.count(); j++) {
            double offset = waves.wavenumber(j) - k;
            double size = Math.sqrt(2 * Math.PI * power) * t0 / WINDOW * Math.exp(-offset * offset * t0 * t0 / 2);
            waves.re()[j] += size * Math.cos(offset * (delay - waves.left()));
            waves.im()[j] -= size * Math.sin(offset * (delay - waves.left()));
        }
        return waves;
    }

    private static Waves dark() {
        return new Waves(-WINDOW / 2, WINDOW, new double[256], new double[256]);
    }

    private static PulseMeasures measure(Waves waves) {
        return PulseMeasures.of(waves, new PowerProfile(waves, 4 * waves.count()), CARRIER);
    }

    @Property(tries = 100, seed = "1")
    void aGaussianHasItsClosedFormsWhereverItLiesEvenAcrossTheSeam(
            @ForAll @DoubleRange(min = -20, max = 20) double delay,
            @ForAll @DoubleRange(min = 0.5, max = 2) double t0,
            @ForAll @DoubleRange(min = -5, max = 5) double k) {
        PulseMeasures pulse = measure(add(dark(), 3, t0, delay, k));
        assertEquals(3 * t0 * Math.sqrt(Math.PI), pulse.energy(), 1e-10);
        assertEquals(3, pulse.peakPower(), 1e-10);
        assertEquals(2 * Math.sqrt(Math.log(2)) * t0, pulse.width(), 1e-10);
        assertEquals(CARRIER.nanometres(k), pulse.centre(), 1e-9);
    }

    @Test
    void theHigherOfTwoPeaksCountsAlthoughTheLowerOneLiesOnAPoint() {
        PulseMeasures pulse = measure(add(add(dark(), 1, 1, -10, 0), 1.0002, 0.5, 10 + WINDOW / 2048, 0));
        assertEquals(1.0002, pulse.peakPower(), 1e-10);
        assertEquals(Math.sqrt(Math.log(2)), pulse.width(), 1e-10);
    }

    @Test
    void theCentreIsAtTheMeanFrequencyAndNotTheMeanWavelength() {
        assertEquals(
                1550, measure(add(add(dark(), 1, 1, -10, 10), 1, 1, 10, -10)).centre(), 1e-9);
    }

    @Test
    void aContinuousWaveHasNoWidthAndDarknessNoCentre() {
        Waves waves = dark();
        assertEquals(new PulseMeasures(0, 0, Double.NaN, Double.NaN), measure(waves));
        waves.re()[128] = 2;
        assertEquals(4, measure(waves).peakPower(), 1e-12);
        assertNull(measure(waves).toMap().get("width_ps"));
    }
}
