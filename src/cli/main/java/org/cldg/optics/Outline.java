package org.cldg.optics;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cldg.model.Profile;
import org.hipparchus.transform.DftNormalization;
import org.hipparchus.transform.FastFourierTransformer;
import org.hipparchus.transform.TransformType;

/** An envelope's power over time and over k, from samples that resolve it. */
final class Outline {
    private static final int LEAST = 1 << 12;
    private static final int MOST = 1 << 20;

    /** The share of the energy that the upper half of the sampled spectrum may hold. */
    private static final double UNRESOLVED = 1e-18;

    final double peak;
    final double energy;
    final Density overTime;
    final Density overK;

    /** Shares of the energy at equally spaced places, with the middle one at 0. */
    @SuppressWarnings("ArrayRecordComponent")
    record Density(double[] shares, double spacing) {
        static Density of(double[][] parts, int shift, double spacing) {
            int count = parts[0].length;
            double[] shares = new double[count];
            Arrays.setAll(
                    shares, n -> parts[0][n ^ shift] * parts[0][n ^ shift] + parts[1][n ^ shift] * parts[1][n ^ shift]);
            return new Density(shares, spacing);
        }

        double place(int n) {
            return (n - shares.length / 2.0) * spacing;
        }

        private double sum(DoubleUnaryOperator weight) {
            double sum = 0;
            for (int n = 0; n < shares.length; n++) {
                sum += shares[n] * weight.applyAsDouble(place(n));
            }
            return sum;
        }

        private double mean(DoubleUnaryOperator value) {
            return sum(value) / sum(place -> 1);
        }

        /** Returns the standard deviation. */
        double spread() {
            double centre = mean(place -> place);
            return Math.sqrt(mean(place -> (place - centre) * (place - centre)));
        }

        double shareOutside(Interval range) {
            return mean(place -> range.clamp(place) == place ? 0 : 1);
        }

        /** Returns the range beyond each end of which lies at most this share. */
        Interval extent(double tail) {
            double allowed = tail * sum(place -> 1);
            int first = 0;
            int last = shares.length - 1;
            for (double passed = shares[first]; passed < allowed; passed += shares[first]) {
                first++;
            }
            for (double passed = shares[last]; passed < allowed; passed += shares[last]) {
                last--;
            }
            return new Interval(place(first), place(last));
        }
    }

    private Outline(Profile u, double span, int count, double[] landmarks) {
        double[] x = new double[count];
        Arrays.setAll(x, n -> span * (n - count / 2.0) / count);
        double[][] parts = new double[2][count];
        u.sample(x, parts[0], parts[1], count);
        overTime = Density.of(parts, 0, span / count);
        energy = overTime.sum(place -> span / count);
        int top = IntStream.range(0, count)
                .reduce((a, b) -> overTime.shares[b] > overTime.shares[a] ? b : a)
                .orElseThrow();
        peak = DoubleStream.concat(DoubleStream.of(x[top]), Arrays.stream(landmarks))
                .map(near -> summit(u, near, span / count, new Interval(-span / 2, span / 2)))
                .max()
                .orElseThrow();
        FastFourierTransformer.transformInPlace(parts, DftNormalization.STANDARD, TransformType.FORWARD);
        overK = Density.of(parts, count / 2, 2 * Math.PI / span);
    }

    /**
     * Samples an envelope over a span of time about 0.
     *
     * @param landmarks where it may have a feature that falls between samples
     */
    static Outline of(Profile u, double span, double... landmarks) {
        for (int count = LEAST; ; count *= 4) {
            Outline outline = new Outline(u, span, count, landmarks);
            double half = Math.PI * count / span / 2;
            boolean seesPeak = outline.peak
                    <= 1.5 * Arrays.stream(outline.overTime.shares).max().orElseThrow();
            if (count == MOST
                    || !Double.isFinite(outline.energy)
                    || (seesPeak && outline.overK.shareOutside(new Interval(-half, half)) < UNRESOLVED)) {
                return outline;
            }
        }
    }

    /** Returns the greatest power near a place. */
    private static double summit(Profile u, double near, double step, Interval span) {
        double best = near;
        for (double reach = step / 2; reach > 1e-9 * step; reach /= 2) {
            for (double other : new double[] {span.clamp(best - reach), span.clamp(best + reach)}) {
                best = u.at(other).abs() > u.at(best).abs() ? other : best;
            }
        }
        return u.at(best).abs() * u.at(best).abs();
    }

    /** Returns whether the envelope fills its span, as a continuous wave or a train does. */
    boolean isContinuous() {
        double[] shares = overTime.shares;
        double inner = 0.4 * shares.length * overTime.spacing;
        return overTime.shareOutside(new Interval(-inner, inner)) > 0.02;
    }
}
