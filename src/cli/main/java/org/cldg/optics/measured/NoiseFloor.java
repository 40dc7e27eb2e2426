package org.cldg.optics.measured;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The level at which a measured power stops falling towards an end of its file. Left in a spectrum, a floor at −60 dB would
 * add up to a spike in time, as its many waves are in phase.
 *
 * @param mean the baseline
 * @param top the highest value of the noise
 */
record NoiseFloor(double mean, double top) {
    /** A tail is this share of the rows, and a floor lies under this share of the peak. */
    private static final double TENTH = 0.1;

    private static final int FEWEST_ROWS = 4;

    /** Light stands this many times as far above the baseline as the noise does. */
    private static final double CLEAR = 3;

    /** Returns the higher floor of the two ends, if either has one. */
    static Optional<NoiseFloor> of(double[] power) {
        int count = (int) (TENTH * power.length);
        double peak = Arrays.stream(power).max().orElseThrow();
        return Stream.of(IntStream.range(0, count), IntStream.range(0, count).map(k -> power.length - 1 - k))
                .map(rows -> rows.mapToDouble(row -> power[row]).toArray())
                .filter(tail -> count >= FEWEST_ROWS && isLevel(tail))
                .map(tail -> Arrays.stream(tail).summaryStatistics())
                .map(tail -> new NoiseFloor(Math.min(tail.getAverage(), tail.getMax()), tail.getMax()))
                .filter(floor -> floor.top != 0 && floor.top < TENTH * peak)
                .max(Comparator.comparingDouble(NoiseFloor::top));
    }

    /** The tail runs inwards. That of a pulse rises at most steps, and that of noise at half of them. */
    private static boolean isLevel(double[] tail) {
        long rises = IntStream.range(1, tail.length)
                .filter(k -> tail[k] > tail[k - 1])
                .count();
        double outer =
                Arrays.stream(tail, 0, tail.length / 2).map(Math::abs).average().orElseThrow();
        double inner = Arrays.stream(tail, tail.length / 2, tail.length)
                .map(Math::abs)
                .average()
                .orElseThrow();
        return rises <= 0.8 * (tail.length - 1) && inner <= 10 * outer;
    }

    /** Returns the power less the baseline in each stretch above it that somewhere stands clear of the noise, and else 0. */
    double[] removedFrom(double[] power) {
        double[] light = new double[power.length];
        int from = 0;
        boolean isClear = false;
        for (int row = 0; row <= power.length; row++) {
            if (row < power.length && power[row] > mean) {
                isClear |= power[row] - mean > CLEAR * (top - mean) + 1e-9 * Math.abs(mean);
                continue;
            }
            for (int k = from; isClear && k < row; k++) {
                light[k] = power[k] - mean;
            }
            from = row + 1;
            isClear = false;
        }
        return light;
    }
}
