package org.cldg.io.input;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cldg.io.samples.Interpolant;
import org.cldg.io.samples.SampledProfile;
import org.cldg.io.samples.Samples;
import org.cldg.io.text.Quoting;
import org.cldg.io.text.Setting;
import org.cldg.model.Mesh;
import org.cldg.model.Profile;

/** Turns a function into samples: it halves every interval at whose middle their interpolant misses the function. */
record Tabulation(Profile function, boolean isInitial, Setting origin) {
    private static final int FIRST_INTERVALS = 1 << 14;
    private static final int MAX_SAMPLES = 1 << 20;

    /** The samples close in on a jump to 2⁻⁴⁸ of the domain. */
    private static final int MAX_ROUNDS = 34;

    /** A miss below this share of the peak is round-off in the function or in its positions. */
    private static final double AIM = 1e-13;

    /** A relative error above this gets a warning. */
    private static final double NOTABLE = 1e-10;

    static Samples of(Profile function, Key key, Mesh mesh, Setting origin, Consumer<String> warn) {
        return new Tabulation(function, key == Key.INITIAL, origin).refine(mesh, warn);
    }

    private Samples refine(Mesh mesh, Consumer<String> warn) {
        double[] x = new double[FIRST_INTERVALS + 1];
        Arrays.setAll(x, i -> mesh.left() + (mesh.right() - mesh.left()) * i / FIRST_INTERVALS);
        x[FIRST_INTERVALS] = mesh.right();
        Samples samples = sample(function, x);
        for (int round = 0; ; round++) {
            double[] middles = middlesOf(samples.x());
            Samples wanted = sample(function, middles);
            Profile stored =
                    isInitial ? SampledProfile.of(samples, mesh, origin, message -> {}) : new Interpolant(samples);
            Samples found = sample(stored, middles);
            double[] miss = new double[middles.length];
            Arrays.setAll(miss, k -> Math.hypot(found.re()[k] - wanted.re()[k], found.im()[k] - wanted.im()[k]));
            double[] size =
                    IntStream.range(0, miss.length).mapToDouble(wanted::modulus).toArray();
            double allowed = AIM * Arrays.stream(size).max().orElseThrow();
            double[] finer = DoubleStream.concat(
                            Arrays.stream(samples.x()),
                            IntStream.range(0, miss.length)
                                    .filter(k -> miss[k] > allowed)
                                    .mapToDouble(k -> middles[k]))
                    .sorted()
                    .distinct()
                    .toArray();
            if (finer.length == samples.count() || finer.length > MAX_SAMPLES || round == MAX_ROUNDS) {
                judge(norm(samples.x(), miss) / norm(samples.x(), size), warn);
                return samples;
            }
            samples = sample(function, finer);
        }
    }

    private void judge(double error, Consumer<String> warn) {
        if (error > NOTABLE) {
            warn.accept(String.format(
                    Locale.ROOT,
                    "%s: the run uses stored samples of the function, which differ from it by %.1e of its norm;"
                            + " give a formula for data that jumps or is rough",
                    origin.origin(),
                    error));
        }
    }

    private static double[] middlesOf(double[] x) {
        double[] middles = new double[x.length - 1];
        Arrays.setAll(middles, k -> (x[k] + x[k + 1]) / 2);
        return middles;
    }

    /** By the midpoint rule: L² for initial data, and L¹ for a term, whose error next to a jump acts by its integral. */
    private double norm(double[] x, double[] atMiddles) {
        double power = isInitial ? 2 : 1;
        double integral = IntStream.range(0, atMiddles.length)
                .mapToDouble(k -> (x[k + 1] - x[k]) * Math.pow(atMiddles[k], power))
                .sum();
        return Math.pow(integral, 1 / power);
    }

    private Samples sample(Profile profile, double[] x) {
        Samples samples = new Samples(x, new double[x.length], new double[x.length]);
        profile.sample(x, samples.re(), samples.im(), x.length);
        for (int k = 0; k < x.length; k++) {
            if (!Double.isFinite(samples.modulus(k))) {
                throw origin.fault("the function is not finite at x = " + Quoting.number(x[k])
                        + ", so it cannot be stored as samples; give it a value there");
            }
        }
        return samples;
    }
}
