package org.cldg.io.result;

import java.io.IOException;
import org.hipparchus.transform.DftNormalization;
import org.hipparchus.transform.FastFourierTransformer;
import org.hipparchus.transform.TransformType;

/**
 * The spectra of a folder of version 1 or 2, which holds only samples. They are interpolated to n even points, as close
 * as the closest samples. One thread at a time.
 */
final class SampledSpectra {
    static final String WARNING = "this folder is from an earlier release and holds only samples, so its spectrum comes"
            + " from them, and a line beyond their range is folded to a wrong place. For the spectrum of the solution,"
            + " run the folder's case.toml again";

    /** On a steep grading n stops at this, or at four times the samples if that is more. */
    private static final int MOST_POINTS = 1 << 16;

    private static final int LEAST_POINTS = 16;
    private static final long BYTES_PER_POINT = 200;
    private static final long BYTES_PER_SAMPLE = 24;

    /** What reaches this share of the band at either end has been folded back from beyond it as well. */
    private static final int EDGE = 32;

    private final SnapshotReader snapshots;
    private final double length;
    private final double[] re;
    private final double[] im;
    private final double[] k;

    /** The step L/n times exp(−ik left), which moves the origin of the phase to x = 0. */
    private final double[] shiftRe;

    private final double[] shiftIm;
    private final Interpolation evenly;

    SampledSpectra(SnapshotReader snapshots) throws IOException {
        this.snapshots = snapshots;
        requireMemory(snapshots.samples(), snapshots.samples());
        double[] x = new double[snapshots.samples()];
        snapshots.read(0, 0, (i, position, real, imaginary) -> x[i] = position);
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
        SpectrumSizes.requireMemory(samples, BYTES_PER_SAMPLE * samples + BYTES_PER_POINT * points);
    }

    /** Transforms one field of a snapshot. The samples know nothing of the mesh, or of charge beyond their range. */
    Spectrum of(int snapshot, int field) throws IOException {
        snapshots.read(snapshot, field, (i, position, real, imaginary) -> {
            re[i] = real;
            im[i] = imaginary;
        });
        int n = k.length;
        int last = re.length - 1;
        double[][] even = {withoutRamp(re), withoutRamp(im)};
        FastFourierTransformer.transformInPlace(even, DftNormalization.STANDARD, TransformType.FORWARD);
        double[] real = new double[n];
        double[] imaginary = new double[n];
        double edge = 0;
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
        }
        return new Spectrum(real, imaginary, length, 0, 0, Math.sqrt(edge) * length / n, n);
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
}
