package org.cldg.io.samples;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/** What columns look like from their numbers alone. This may cause a warning, but never changes how they are read. */
public final class Resemblance {
    /** The share of the rows at each end that are the tails, and the share of the peak that a tail stays under. */
    private static final double TAIL = 0.05;

    /** A pulse in decibels stands at least this far above its tails, which are this far below zero. */
    private static final double DECIBELS = 15;

    private Resemblance() {}

    /** The two parts of a pulse die away together. A phase goes on where its modulus has died, or wraps. */
    static boolean toModulusAndPhase(double[] first, double[] second) {
        DoubleSummaryStatistics range = Arrays.stream(first).summaryStatistics();
        if (range.getMax() <= 0 || range.getMin() < -2 * TAIL * range.getMax() || onACircle(first, second)) {
            return false;
        }
        double[] tails = tails(first);
        double floor = rms(tails);
        double rest = rms(tails(second));
        // Noise is of one size in both parts, and has both signs.
        boolean noise =
                rest < 3 * floor && floor < 3 * rest && Arrays.stream(tails).anyMatch(value -> value < 0);
        boolean outlasts = floor < TAIL * range.getMax() && rest > Math.max(0.02, 0.25 * largest(second));
        return (outlasts && !noise) || wraps(second, 2 * Math.PI) || wraps(second, 360);
    }

    static boolean toDecibels(double[] values) {
        double floor = Math.max(values[0], values[values.length - 1]);
        double peak = Arrays.stream(values).max().orElseThrow();
        return floor < -DECIBELS && peak > floor + DECIBELS && peak < -0.9 * floor;
    }

    /** Returns whether the values span no more than one turn, and somewhere jump by most of it. */
    public static boolean wraps(double[] values, double turn) {
        DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
        return range.getMax() - range.getMin() < 1.001 * turn
                && IntStream.range(1, values.length).anyMatch(k -> Math.abs(values[k] - values[k - 1]) > 0.8 * turn);
    }

    /** As sech x + i tanh x is. */
    private static boolean onACircle(double[] re, double[] im) {
        DoubleSummaryStatistics radius = IntStream.range(0, re.length)
                .mapToDouble(k -> Math.hypot(re[k], im[k]))
                .summaryStatistics();
        return radius.getMin() > 0.99 * radius.getMax()
                && Arrays.stream(im).min().orElseThrow()
                        < Arrays.stream(im).max().orElseThrow();
    }

    private static double[] tails(double[] values) {
        int count = (int) Math.ceil(TAIL * values.length);
        return IntStream.range(0, values.length)
                .filter(k -> k < count || k >= values.length - count)
                .mapToDouble(k -> values[k])
                .toArray();
    }

    private static double rms(double[] values) {
        return Math.sqrt(
                Arrays.stream(values).map(value -> value * value).average().orElseThrow());
    }

    private static double largest(double[] values) {
        return Arrays.stream(values).map(Math::abs).max().orElseThrow();
    }
}
