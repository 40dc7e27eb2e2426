package org.cldg.io.result;

import java.io.IOException;
import java.util.Arrays;
import org.cldg.Solution;
import org.cldg.io.input.BadInputException;
import org.hipparchus.transform.DftNormalization;
import org.hipparchus.transform.FastFourierTransformer;
import org.hipparchus.transform.TransformType;

/**
 * The spectra û(k) = ∫ u(x) exp(−ikx) dx of stored snapshots, over the domain of length L and at k = 2πm/L for m from
 * −n/2 to n/2 − 1. The samples are interpolated to n even points, as close as the closest samples. One thread at a time.
 */
public final class Spectra {
    /** On a steep grading n stops at this, or at four times the samples if that is more. */
    private static final int MOST_POINTS = 1 << 16;

    private static final int LEAST_POINTS = 16;
    private static final long BYTES_PER_POINT = 200;
    private static final long BYTES_PER_SAMPLE = 340;

    /** What reaches this share of the band at either end has been folded back from beyond it as well. */
    private static final int EDGE = 32;

    /**
     * The spectrum of one field in one snapshot, by increasing k.
     *
     * @param error an estimate of the largest error of a value, as far as the samples themselves show it
     * @param charge ∫ |u|² dx, from the spectrum
     * @param momentum Im ∫ conj(u) u_x dx, from the spectrum
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Spectrum(double[] re, double[] im, double error, double charge, double momentum) {
        /** Returns |û|² at one wavenumber. */
        public double power(int index) {
            return re[index] * re[index] + im[index] * im[index];
        }
    }

    private final SnapshotReader snapshots;
    private final double[] x;
    private final double length;
    private final double[] re;
    private final double[] im;
    private final double[] k;

    /** The step L/n times exp(−ik left), which moves the origin of the phase to x = 0. */
    private final double[] shiftRe;

    private final double[] shiftIm;
    private final Interpolation evenly;
    private final Ripple ripple;

    /**
     * Prepares for the snapshots of a folder.
     *
     * @throws BadInputException if the heap is too small for one spectrum
     */
    public Spectra(SnapshotReader snapshots) throws IOException {
        this.snapshots = snapshots;
        requireMemory(snapshots.samples(), snapshots.samples());
        double[] positions = new double[snapshots.samples()];
        snapshots.read(0, 0, (i, position, real, imaginary) -> positions[i] = position);
        x = positions;
        length = x[x.length - 1] - x[0];
        int n = pointsFor(x);
        requireMemory(x.length, n);
        re = new double[x.length];
        im = new double[x.length];
        k = new double[n];
        shiftRe = new double[n];
        shiftIm = new double[n];
        double[] points = new double[n];
        for (int i = 0; i < n; i++) {
            points[i] = x[0] + length * i / n;
            k[i] = 2 * Math.PI * (i - n / 2.0) / length;
            shiftRe[i] = length / n * Math.cos(k[i] * x[0]);
            shiftIm[i] = -length / n * Math.sin(k[i] * x[0]);
        }
        evenly = new Interpolation(x, points);
        ripple = new Ripple(x);
    }

    private static int pointsFor(double[] x) {
        double closest = Double.POSITIVE_INFINITY;
        for (int i = 1; i < x.length; i++) {
            closest = Math.min(closest, x[i] - x[i - 1]);
        }
        double wanted =
                Math.min(Math.rint((x[x.length - 1] - x[0]) / closest), Math.max(MOST_POINTS, 4.0 * (x.length - 1)));
        return 2 * Integer.highestOneBit((int) Math.max(LEAST_POINTS, wanted) - 1);
    }

    private static void requireMemory(int samples, int points) {
        long needed = (BYTES_PER_SAMPLE * samples + BYTES_PER_POINT * points) * 3 / 2;
        if (needed > Runtime.getRuntime().maxMemory()) {
            throw new BadInputException("the spectrum of " + samples + " samples needs at least " + Sizes.of(needed)
                    + " of memory; " + Sizes.grant(needed) + ", or run with fewer samples");
        }
    }

    /** Returns the wavenumbers, which increase. */
    public double[] wavenumbers() {
        return k.clone();
    }

    /** Returns the length of the domain. */
    double length() {
        return length;
    }

    /** Returns 2π over the widest spacing: the least shift in k that the samples cannot tell from none. */
    double aliasShift() {
        double widest = 0;
        for (int i = 1; i < x.length; i++) {
            widest = Math.max(widest, x[i] - x[i - 1]);
        }
        return 2 * Math.PI / widest;
    }

    /** Transforms one field of a snapshot. */
    public Spectrum of(int snapshot, int field) throws IOException {
        load(snapshot, field);
        int n = k.length;
        int last = x.length - 1;
        double[][] even = {withoutRamp(re), withoutRamp(im)};
        FastFourierTransformer.transformInPlace(even, DftNormalization.STANDARD, TransformType.FORWARD);
        double[] real = new double[n];
        double[] imaginary = new double[n];
        double edge = 0;
        double charge = 0;
        double momentum = 0;
        for (int i = 0; i < n; i++) {
            double a = even[0][i ^ (n / 2)];
            double b = even[1][i ^ (n / 2)];
            if (i <= n / EDGE || i >= n - n / EDGE) {
                edge = Math.max(edge, a * a + b * b);
            }
            // A ramp that rises by J has the transform iJ/k.
            double ramp = i == n / 2 ? 0 : n / (length * k[i]);
            a -= ramp * (im[last] - im[0]);
            b += ramp * (re[last] - re[0]);
            real[i] = a * shiftRe[i] - b * shiftIm[i];
            imaginary[i] = a * shiftIm[i] + b * shiftRe[i];
            double share = (real[i] * real[i] + imaginary[i] * imaginary[i]) / length;
            charge += share;
            momentum += k[i] * share;
        }
        // The series also counts the momentum of the jump from the right end back to the left.
        momentum -= re[last] * im[0] - im[last] * re[0];
        return new Spectrum(
                real, imaginary, Math.max(ripple.of(re, im), Math.sqrt(edge) * length / n), charge, momentum);
    }

    /** Between walls the ends may differ. Less a ramp of mean 0 they agree, and the FFT sees no jump. */
    private double[] withoutRamp(double[] samples) {
        double[] values = new double[k.length];
        evenly.apply(samples, values);
        double rise = samples[samples.length - 1] - samples[0];
        for (int i = 0; i < values.length; i++) {
            values[i] -= rise * ((double) i / values.length - 0.5);
        }
        return values;
    }

    /**
     * Returns ∫ |u − what the samples suggest| dx, given the field u that a snapshot was taken of. It is measured at an
     * irrational share of each interval, where no wave agrees with its alias.
     */
    public double misfit(int snapshot, int field, Solution u) throws IOException {
        load(snapshot, field);
        double[] points = new double[x.length - 1];
        Arrays.setAll(points, i -> x[i] + (Math.sqrt(5) - 1) / 2 * (x[i + 1] - x[i]));
        double[][] suggested = new double[2][points.length];
        double[][] actual = new double[2][points.length];
        Interpolation between = new Interpolation(x, points);
        between.apply(re, suggested[0]);
        between.apply(im, suggested[1]);
        u.sample(points, actual[0], actual[1]);
        double total = 0;
        for (int i = 0; i < points.length; i++) {
            total += Math.hypot(actual[0][i] - suggested[0][i], actual[1][i] - suggested[1][i]) * (x[i + 1] - x[i]);
        }
        return total;
    }

    private void load(int snapshot, int field) throws IOException {
        snapshots.read(snapshot, field, (i, position, real, imaginary) -> {
            re[i] = real;
            im[i] = imaginary;
        });
    }
}
