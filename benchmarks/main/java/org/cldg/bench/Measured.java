package org.cldg.bench;

import java.util.Arrays;

/**
 * One figure.
 *
 * @param value the median of the repeats
 * @param unit its unit
 * @param noise how far the median repeat lay from the best, as a share of the best
 */
record Measured(double value, String unit, double noise) {
    static final String PER_UNKNOWN = "ns/unknown";

    /** Returns the median of some times. Of an even count it takes the upper one. */
    static Measured median(double[] times, String unit) {
        double[] sorted = times.clone();
        Arrays.sort(sorted);
        return new Measured(sorted[sorted.length / 2], unit, sorted[sorted.length / 2] / sorted[0] - 1);
    }

    static Measured exact(double value, String unit) {
        return new Measured(value, unit, 0);
    }

    Measured times(double factor, String newUnit) {
        return new Measured(value * factor, newUnit, noise);
    }

    /** Returns the rate at which this time does an amount of work. */
    Measured rate(double work, String newUnit) {
        return new Measured(work / value, newUnit, noise);
    }
}
