package org.cldg.optics.measured;

import org.cldg.io.samples.Samples;
import org.hipparchus.transform.DftNormalization;
import org.hipparchus.transform.FastFourierTransformer;
import org.hipparchus.transform.TransformType;

/**
 * A pulse as Σ c_m exp(i (m − n/2) dk (x − origin)) over n waves, a power of 2. Its period is that of the file's own spacing, and not
 * the window. So the noise of a dense spectrum lies far out in time, where the window drops it, and is not folded in.
 */
@SuppressWarnings("ArrayRecordComponent")
record WaveSum(double[] re, double[] im, double dk, double origin) {
    static final int MOST_POINTS = 1 << 21;

    /** The polynomial through eight even samples misses a wave by this times (kh)⁸. */
    private static final double INTERPOLATION_ERROR = 1.1e-3;

    private static final double ACCURACY = 5e-9;

    /** Takes even samples over time, and at least as many zeros round them. */
    static WaveSum through(Samples u) {
        int n = 4 * Integer.highestOneBit(u.count() - 1);
        int middle = u.count() / 2;
        double[][] waves = new double[2][n];
        for (int j = 0; j < u.count(); j++) {
            // Alternate signs put the wave k = 0 in the middle.
            double scale = ((j - middle) % 2 == 0 ? 1.0 : -1.0) / n;
            waves[0][Math.floorMod(j - middle, n)] = scale * u.re()[j];
            waves[1][Math.floorMod(j - middle, n)] = scale * u.im()[j];
        }
        FastFourierTransformer.transformInPlace(waves, DftNormalization.STANDARD, TransformType.FORWARD);
        return new WaveSum(waves[0], waves[1], 2 * Math.PI / (n * step(u)), u.x()[middle]);
    }

    /** Returns ∫ A(ω) exp(−i(ω − ω₁)x) dω/√(2π), which has the energy of A. A has even samples, and ω₁ is that of row count/2. */
    static WaveSum ofSpectrum(Samples spectrum) {
        int n = 4 * Integer.highestOneBit(spectrum.count());
        double scale = step(spectrum) / Math.sqrt(2 * Math.PI);
        WaveSum sum = new WaveSum(new double[n], new double[n], step(spectrum), 0);
        for (int j = 0; j < spectrum.count(); j++) {
            int m = n / 2 + spectrum.count() / 2 - j;
            sum.re[m] = scale * spectrum.re()[j];
            sum.im[m] = scale * spectrum.im()[j];
        }
        return sum;
    }

    private static double step(Samples even) {
        return (even.x()[even.count() - 1] - even.x()[0]) / (even.count() - 1);
    }

    double period() {
        return 2 * Math.PI / dk;
    }

    /** Returns how many even samples interpolate a span of it, once it is multiplied by exp(i offset x), up to {@link #MOST_POINTS}. */
    int pointsFor(double span, double offset) {
        double sum = 0;
        double weighted = 0;
        for (int m = 0; m < re.length; m++) {
            double size = StrictMath.hypot(re[m], im[m]);
            sum += size;
            weighted += size * StrictMath.pow((m - re.length / 2.0) * dk + offset, 8);
        }
        return (int) Math.min(
                MOST_POINTS, Math.ceil(span * StrictMath.pow(INTERPOLATION_ERROR * weighted / sum / ACCURACY, 0.125)));
    }

    /** Returns one period about the middle of the power, finely enough to interpolate. */
    Samples sampled() {
        int n = Math.max(re.length, 2 * Integer.highestOneBit(pointsFor(period(), 0) - 1));
        double[][] u = new double[2][n];
        for (int m = 0; m < re.length; m++) {
            u[0][Math.floorMod(m - re.length / 2, n)] = n * re[m];
            u[1][Math.floorMod(m - re.length / 2, n)] = n * im[m];
        }
        FastFourierTransformer.transformInPlace(u, DftNormalization.STANDARD, TransformType.INVERSE);
        int first = (int) Math.round(n * middleAngle() / (2 * Math.PI)) - n / 2;
        return new Samples(
                Curve.map(n, j -> origin + (first + j) * period() / n),
                Curve.map(n, j -> u[0][Math.floorMod(first + j, n)]),
                Curve.map(n, j -> u[1][Math.floorMod(first + j, n)]));
    }

    /** Returns the argument of ∫ |u|² exp(i dk (x − origin)) dx. */
    private double middleAngle() {
        double along = 0;
        double across = 0;
        for (int m = 1; m < re.length; m++) {
            along += re[m - 1] * re[m] + im[m - 1] * im[m];
            across += im[m - 1] * re[m] - re[m - 1] * im[m];
        }
        return StrictMath.atan2(across, along);
    }
}
