package org.cldg.optics.measured;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.IntSummaryStatistics;
import java.util.function.DoubleConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.cldg.io.samples.Interpolant;
import org.cldg.io.samples.Samples;

/** A measured amplitude and phase over rising positions, at any spacing. */
@SuppressWarnings("ArrayRecordComponent")
record Curve(double[] x, double[] amplitude, double[] phase) {
    private static final int MOST_POINTS = 1 << 18;

    /** Below this share of the peak amplitude, a phase may be noise. */
    private static final double BRIGHT = 1e-3;

    /** Dark rows that are kept on each side, so that no stencil at the light is one-sided. */
    private static final int MARGIN = 8;

    static Curve of(Samples u) {
        return new Curve(
                u.x(), map(u.count(), u::modulus), map(u.count(), k -> StrictMath.atan2(u.im()[k], u.re()[k])));
    }

    static double[] map(int count, IntToDoubleFunction value) {
        return IntStream.range(0, count).mapToDouble(value).toArray();
    }

    double peak() {
        return Arrays.stream(amplitude).map(Math::abs).max().orElseThrow();
    }

    /** Returns it without the rows of zeros at its ends. */
    Curve trimmed() {
        IntSummaryStatistics lit =
                IntStream.range(0, x.length).filter(k -> amplitude[k] != 0).summaryStatistics();
        int from = Math.max(0, lit.getMin() - MARGIN);
        int to = Math.min(x.length, lit.getMax() + 1 + MARGIN);
        return new Curve(
                Arrays.copyOfRange(x, from, to),
                Arrays.copyOfRange(amplitude, from, to),
                Arrays.copyOfRange(phase, from, to));
    }

    /** Returns the mean position, weighted by the power. */
    double centroid() {
        double[] energy = map(
                x.length,
                k -> amplitude[k] * amplitude[k] * (x[Math.min(k + 1, x.length - 1)] - x[Math.max(k - 1, 0)]));
        return Arrays.stream(map(x.length, k -> energy[k] * x[k])).sum()
                / Arrays.stream(energy).sum();
    }

    /**
     * Returns it at even steps. The parts of u interpolate well through a zero, and its amplitude and phase through a strong chirp.
     * Whichever predicts the odd rows better from the even ones is taken. {@code miss} learns that error, as a share of the norm.
     */
    Samples even(DoubleConsumer miss) {
        Curve unwrapped = unwrapped();
        double byParts = unwrapped.miss(false);
        double byPhase = unwrapped.miss(true);
        boolean polar = byPhase < byParts;
        miss.accept(Math.min(byParts, byPhase));
        double[] gaps = map(x.length - 1, k -> x[k + 1] - x[k]);
        Arrays.sort(gaps);
        double span = x[x.length - 1] - x[0];
        // Even rows are kept as they are, and uneven ones get nearly their finest spacing.
        double steps = gaps[gaps.length - 1] < 1.05 * gaps[0] ? gaps.length : Math.ceil(span / gaps[gaps.length / 10]);
        double parts = polar ? Math.max(1, Math.ceil(unwrapped.steepestPhase() * span / steps / (Math.PI / 2))) : 1;
        int count = (int) Math.min(Math.max(MOST_POINTS, gaps.length), steps * parts);
        return unwrapped.at(map(count + 1, k -> x[0] + span * k / count), polar);
    }

    /** A phase that spans more than a turn was unwrapped by its writer, who may have known more. */
    private Curve unwrapped() {
        DoubleSummaryStatistics range = Arrays.stream(phase).summaryStatistics();
        if (range.getMax() - range.getMin() > 2.01 * Math.PI) {
            return this;
        }
        double[] whole = phase.clone();
        for (int k = 1; k < x.length; k++) {
            whole[k] = whole[k - 1] + Math.IEEEremainder(phase[k] - phase[k - 1], 2 * Math.PI);
        }
        return new Curve(x, amplitude, whole);
    }

    private double steepestPhase() {
        double bright = BRIGHT * peak();
        return IntStream.range(1, x.length)
                .filter(k -> Math.min(Math.abs(amplitude[k - 1]), Math.abs(amplitude[k])) > bright)
                .mapToDouble(k -> Math.abs(phase[k] - phase[k - 1]) / (x[k] - x[k - 1]))
                .max()
                .orElse(0);
    }

    private double miss(boolean polar) {
        int half = (x.length + 1) / 2;
        Samples guess = new Curve(
                        map(half, k -> x[2 * k]), map(half, k -> amplitude[2 * k]), map(half, k -> phase[2 * k]))
                .at(x, polar);
        Samples u = parts(x, amplitude, phase);
        double error = 0;
        double norm = 0;
        for (int k = 1; k < x.length - 1; k += 2) {
            double distance = StrictMath.hypot(guess.re()[k] - u.re()[k], guess.im()[k] - u.im()[k]);
            error += distance * distance;
            norm += (amplitude[k - 1] * amplitude[k - 1] + amplitude[k] * amplitude[k]) / 2;
        }
        return norm == 0 ? 1 : Math.sqrt(error / norm);
    }

    private Samples at(double[] positions, boolean polar) {
        double[] first = new double[positions.length];
        double[] second = new double[positions.length];
        new Interpolant(polar ? new Samples(x, amplitude, phase) : parts(x, amplitude, phase))
                .sample(positions, first, second, positions.length);
        return polar ? parts(positions, first, second) : new Samples(positions, first, second);
    }

    private static Samples parts(double[] x, double[] amplitude, double[] phase) {
        return new Samples(
                x,
                map(x.length, k -> amplitude[k] * StrictMath.cos(phase[k])),
                map(x.length, k -> amplitude[k] * StrictMath.sin(phase[k])));
    }
}
