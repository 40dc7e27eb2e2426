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
 * @param top the noise seldom passes this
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
                .map(NoiseFloor::ofTail)
                .filter(floor -> floor.top != 0 && floor.top < TENTH * peak)
                .max(Comparator.comparingDouble(NoiseFloor::top));
    }

    /** A tail is level if its halves agree, and it is flat or has the many turns of noise. The ripples of a pulse have few. */
    private static boolean isLevel(double[] tail) {
        int n = tail.length;
        long turns = IntStream.range(2, n)
                .filter(k -> (tail[k] - tail[k - 1]) * (tail[k - 1] - tail[k - 2]) <= 0)
                .count();
        double step = quantile(Curve.map(n - 1, k -> Math.abs(tail[k + 1] - tail[k])), 0.5);
        double outer = quantile(Arrays.copyOfRange(tail, 0, n / 2), 0.5);
        double inner = quantile(Arrays.copyOfRange(tail, n / 2, n), 0.5);
        boolean isFlat = quantile(tail, 1) - quantile(tail, 0) <= TENTH * Math.abs(outer);
        return isFlat
                || (3 * turns >= n - 2 && Math.abs(inner - outer) <= Math.abs(outer) / 2 + 10 * step / Math.sqrt(n));
    }

    /** Quantiles pass over a line of light in the tail. */
    private static NoiseFloor ofTail(double[] tail) {
        double median = quantile(tail, 0.5);
        double top = median + CLEAR * (quantile(tail, 1 - TENTH) - median);
        return new NoiseFloor(
                Arrays.stream(tail).filter(value -> value <= top).average().orElseThrow(), top);
    }

    private static double quantile(double[] values, double share) {
        return Arrays.stream(values).sorted().toArray()[(int) Math.round(share * (values.length - 1))];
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
