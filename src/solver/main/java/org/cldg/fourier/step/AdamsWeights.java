package org.cldg.fourier.step;

import java.util.Arrays;
import org.cldg.fourier.kernel.Adams;

/**
 * The weights g₁ to g₅ of {@link Adams}, for a wave that turns by θ against the frame in a stage. They are the coefficients of y⁰ to y⁴ in
 * β(iθ − ln(1 − y)) / (1 − y), where β(z) = 1/z − 1/(exp z − 1).
 */
final class AdamsWeights {
    static final int COUNT = Adams.PAST - 1;

    /** The largest |θ|. The weights have a pole at 2π. */
    static final double MOST_ANGLE = 3.5;

    private static final int TERMS = 56;

    /** Each weight as a power series in iθ. */
    private static final double[][] SERIES = series();

    private AdamsWeights() {}

    private static double[][] series() {
        // The series of z / (exp z − 1) is 1 − z β(z).
        double[] bernoulli = new double[TERMS + COUNT + 1];
        bernoulli[0] = 1;
        for (int n = 1; n < bernoulli.length; n++) {
            double factorial = 1;
            for (int j = 1; (n == 1 || n % 2 == 0) && j <= n; j++) {
                factorial *= j + 1;
                bernoulli[n] -= bernoulli[n - j] / factorial;
            }
        }
        // Taylor's theorem about iθ. The m-th term has the factor (−ln(1 − y))^m / (1 − y).
        double[][] series = new double[COUNT][TERMS];
        double[] factor = new double[COUNT];
        Arrays.fill(factor, 1);
        for (int m = 0; m < COUNT; m++) {
            for (int j = COUNT - 1; j >= 0; j--) {
                double binomial = 1;
                for (int n = 0; n < TERMS; n++) {
                    series[j][n] -= factor[j] * binomial * bernoulli[n + m + 1];
                    binomial *= (n + m + 1.0) / (n + 1);
                }
                factor[j] = 0;
                for (int i = 0; i < j; i++) {
                    factor[j] += factor[i] / (j - i);
                }
            }
        }
        return series;
    }

    /** Writes the parts of one weight, counted from 0, at some angles. */
    static void sample(int weight, double[] angles, double[] re, double[] im, int count) {
        Arrays.fill(re, 0, count, 0);
        Arrays.fill(im, 0, count, 0);
        for (int n = TERMS - 2; n >= 0; n -= 2) {
            horner(SERIES[weight][n], angles, re, count);
            horner(SERIES[weight][n + 1], angles, im, count);
        }
        for (int i = 0; i < count; i++) {
            im[i] *= angles[i];
        }
    }

    private static void horner(double term, double[] angles, double[] sum, int count) {
        for (int i = 0; i < count; i++) {
            sum[i] = term - angles[i] * angles[i] * sum[i];
        }
    }
}
