package org.cldg.io.samples;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.cldg.io.text.Quoting;

/** Forms u = amplitude · exp(i phase) at each sample. Only u is interpolated, so a phase may be wrapped. */
@SuppressWarnings("ArrayRecordComponent")
record Polar(Columns table, double[] x, double[] radians, Consumer<String> warn) {
    static final String FROM_DECIBELS = "convert decibels to an intensity with 10^(dB/10)";

    /** Shares of the peak: an intensity is noise down to the first below zero, and no intensity past the second. */
    private static final double NOISE = 0.05;

    private static final double TOO_NEGATIVE = 0.2;

    /** Above this share of the peak amplitude, a measured phase has a meaning. */
    private static final double BRIGHT = 0.3;

    /** Noise below zero is cut off. It shows how far noise reaches above zero too: twice as far, to be safe. */
    Samples ofIntensity(double[] intensity) {
        DoubleSummaryStatistics range = Arrays.stream(intensity).summaryStatistics();
        double depth = Math.max(0, -range.getMin());
        String found = "the intensity falls to " + Quoting.number(range.getMin()) + " and its peak is "
                + Quoting.number(range.getMax());
        if (depth > TOO_NEGATIVE * range.getMax()) {
            throw table.fault(found + ", which is too far below zero for noise; " + FROM_DECIBELS
                    + ", or correct the baseline, or say in initial-columns what the column holds");
        }
        if (depth > NOISE * range.getMax()) {
            warn.accept(table.about(
                    found + ", and what is below zero is taken as 0; check the baseline, or " + FROM_DECIBELS));
        }
        double[] amplitude = Arrays.stream(intensity)
                .map(value -> Math.sqrt(Math.max(0, value)))
                .toArray();
        return samples(amplitude, Math.sqrt(2) * Math.sqrt(depth));
    }

    /** An amplitude keeps its sign. */
    Samples ofAmplitude(double[] amplitude) {
        if (Resemblance.toDecibels(amplitude)) {
            warn.accept(table.about("the amplitude looks like decibels, but is read as it stands; " + FROM_DECIBELS));
        }
        return samples(amplitude, 0);
    }

    private Samples samples(double[] amplitude, double noise) {
        checkPhaseSteps(amplitude);
        Samples samples = new Samples(x, new double[x.length], new double[x.length], noise);
        Arrays.setAll(samples.re(), k -> amplitude[k] * Math.cos(radians[k]));
        Arrays.setAll(samples.im(), k -> amplitude[k] * Math.sin(radians[k]));
        return samples;
    }

    /** Degrees read as radians wrap by 360, or turn u too fast: at a quarter turn a sample, interpolation fails. */
    private void checkPhaseSteps(double[] amplitude) {
        double bright = BRIGHT * Arrays.stream(amplitude).map(Math::abs).max().orElseThrow();
        double[] steps = IntStream.range(1, x.length)
                .filter(k -> Math.min(Math.abs(amplitude[k - 1]), Math.abs(amplitude[k])) > bright)
                .mapToDouble(k -> radians[k] - radians[k - 1])
                .toArray();
        long fast = Arrays.stream(steps).filter(step -> Math.cos(step) < 0).count();
        if (Resemblance.wraps(radians, 360)) {
            warn.accept(table.about("the phase is read in radians, but wraps as degrees do; write degrees for it in"
                    + " initial-columns"));
        } else if (fast > 2 && 10 * fast > steps.length) {
            warn.accept(table.about("the phase turns by over a quarter turn from sample to sample, too fast to"
                    + " interpolate; if degrees were read as radians, write degrees in initial-columns, and else give"
                    + " more samples"));
        }
    }
}
