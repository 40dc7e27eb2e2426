package org.cldg.optics.measured;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.cldg.io.samples.Interpolant;
import org.cldg.io.samples.Samples;
import org.cldg.model.Complex;
import org.cldg.optics.unit.Carrier;
import org.cldg.warning.Numbers;

/** Puts a measured pulse into a window: in its middle, about the carrier, and faded out at its ends. */
final class FilePulse implements MeasuredPulse {
    /** The pulse ends where its power stays under this share of the peak, or under that of its noise. */
    private static final double DARK = 1e-6;

    /** Noise counts up to this share of the peak, and as this many times the median power in the outer half of the period. */
    private static final double LOUDEST_NOISE = 1e-3;

    private static final double NOISE_PEAKS = 50;

    /** The share of the window that is not faded. */
    private static final double FLAT = 0.9;

    private static final int FEWEST_STEPS = 1024;

    /**
     * Where a spectrum lies, in rad/ps.
     *
     * @param rows the frequencies of the file
     * @param reference that of the wave k = 0 in the sum
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Frequencies(double[] rows, double reference, double centroid) {}

    private final Recording file;
    private final WaveSum waves;
    private final Optional<Frequencies> frequencies;
    private final boolean isAbsolute;
    private final Samples u;
    private final double[] power;
    private final double shift;
    private final double duration;

    FilePulse(Recording file, WaveSum waves, Optional<Frequencies> frequencies, boolean isAbsolute) {
        this.file = file;
        this.waves = waves;
        this.frequencies = frequencies;
        this.isAbsolute = isAbsolute;
        u = waves.sampled();
        power = Curve.map(u.count(), j -> u.re()[j] * u.re()[j] + u.im()[j] * u.im()[j]);
        int[] lit = lit(power);
        double[] x = u.x();
        double first = x[lit[0]];
        double last = x[lit[lit.length - 1]];
        double centroid = Arrays.stream(lit).mapToDouble(j -> power[j] * x[j]).sum()
                / Arrays.stream(lit).mapToDouble(j -> power[j]).sum();
        shift = Math.abs(centroid) > (last - first) / 10 ? centroid : 0;
        duration = 2 * (Math.max(last - shift, shift - first) + x[1] - x[0]);
        if (shift != 0) {
            file.assume().accept("the pulse is moved from " + Numbers.brief(shift, 4) + " ps to 0");
        }
        if (frequencies.isPresent() && last - first > FLAT * waves.period()) {
            file.doubt("its rows tell the pulse only within " + Numbers.brief(waves.period(), 3)
                    + " ps, and it has not died away there; give a finer spectrum, or one with less noise");
        }
    }

    private static int[] lit(double[] power) {
        int n = power.length;
        double[] outer = Curve.map(n / 2, j -> power[(j + 3 * n / 4) % n]);
        Arrays.sort(outer);
        double peak = Arrays.stream(power).max().orElseThrow();
        double dark = Math.max(DARK * peak, Math.min(LOUDEST_NOISE * peak, NOISE_PEAKS * outer[n / 4]));
        return IntStream.range(0, n).filter(j -> power[j] > dark).toArray();
    }

    @Override
    public OptionalDouble centre() {
        return frequencies.stream()
                .mapToDouble(known -> Legend.nanometres(known.centroid))
                .findFirst();
    }

    @Override
    public boolean isAbsolute() {
        return isAbsolute;
    }

    @Override
    public double duration() {
        return duration;
    }

    @Override
    public Samples envelope(Carrier carrier, double window) {
        frequencies.ifPresent(known -> Legend.requireWithin(file, carrier, known.rows));
        double offset =
                frequencies.map(known -> carrier.omega() - known.reference).orElse(0.0);
        double reach = Math.min(window / 2, Math.min(shift - u.x()[0], u.x()[u.count() - 1] - shift));
        int points = waves.pointsFor(window, offset);
        if (points == WaveSum.MOST_POINTS) {
            throw file.fault("a window of " + Numbers.brief(window, 3) + " ps would take over " + points
                    + " samples of this pulse; narrow the window, or check the units");
        }
        reportLoss(reach, window);
        int steps = 2 * (Math.max(FEWEST_STEPS, points) / 2 + 1);
        double[] x = Curve.map(steps + 1, j -> window * ((double) j / steps - 0.5));
        Samples envelope = new Samples(x, new double[x.length], new double[x.length]);
        new Interpolant(u)
                .sample(
                        Curve.map(x.length, j -> shift + Math.max(-reach, Math.min(reach, x[j]))),
                        envelope.re(),
                        envelope.im(),
                        x.length);
        for (int j = 0; j < x.length; j++) {
            Complex value = Complex.polar(fade(x[j] / reach), offset * x[j])
                    .times(new Complex(envelope.re()[j], envelope.im()[j]));
            envelope.re()[j] = value.re();
            envelope.im()[j] = value.im();
        }
        return envelope;
    }

    private void reportLoss(double reach, double window) {
        double lost = IntStream.range(0, power.length)
                        .mapToDouble(j -> power[j] * (1 - StrictMath.pow(fade((u.x()[j] - shift) / reach), 2)))
                        .sum()
                / Arrays.stream(power).sum();
        String share = Numbers.brief(100 * lost, 2) + "% of the energy";
        if (lost > DARK && duration > FLAT * window) {
            file.doubt("the window of " + Numbers.brief(window, 3) + " ps cuts off " + share
                    + "; widen it, as in window = \"" + Numbers.brief(1.5 * duration, 2) + " ps\"");
        } else if (lost > DARK) {
            file.assume().accept(share + " lies thinly beyond the window, as noise does, and is left out");
        }
    }

    /** Is 1 within ±FLAT and 0 beyond ±1, with every derivative continuous. */
    private static double fade(double position) {
        double t = (1 - Math.abs(position)) / (1 - FLAT);
        return t >= 1 ? 1 : t <= 0 ? 0 : 1 / (1 + StrictMath.exp(1 / t - 1 / (1 - t)));
    }
}
