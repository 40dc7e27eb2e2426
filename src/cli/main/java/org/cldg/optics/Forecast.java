package org.cldg.optics;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A rough and generous guess of how far a pulse spreads in frequency and in time, from its moments. A run checks the window and the
 * band that come of it.
 */
final class Forecast {
    private static final int STEPS = 32;

    /** The share of the input's energy that may lie beyond an edge. */
    private static final double TAIL = 1e-15;

    /** In ps: the slope of the Raman gain, and the soliton below which Gordon's formula overstates the shift. */
    private static final double RAMAN_TIME = 0.003;

    private static final double SHORT = 0.03;

    /** A third of the first Stokes line's k. */
    private static final double STOKES = 28;

    private final Route route;
    private final Envelope shape;
    private final boolean isNoisy;
    private final double carrier;
    private final double duration;
    private final double spread;

    /** The widths in k that the Kerr effect adds, and that the Raman effect moves a soliton by. */
    private double broadening;

    private double shift;

    /** The farthest k at which four-wave mixing amplifies noise, and the width of the thinnest line of that gain. */
    private double sideband;

    private double thinnest = Double.POSITIVE_INFINITY;
    private double energy;
    private double phase;

    /** The integral of β₂. */
    private double stretch;

    Forecast(Route route, Envelope shape, Pulse pulse) {
        this.route = route;
        this.shape = shape;
        isNoisy = pulse.isNoisy;
        carrier = pulse.carrier.omega();
        duration = shape.outline().overTime.spread();
        spread = shape.outline().overK.spread();
        energy = pulse.scale(shape) * shape.outline().energy;
        for (int passage = 0; passage < route.passages(); passage++) {
            Span span = route.span(passage);
            for (int step = 0; step < STEPS; step++) {
                advance(span, (step + 0.5) * span.length / STEPS, span.length / STEPS);
            }
            energy *= StrictMath.exp(span.amplifier);
        }
    }

    private void advance(Span span, double z, double dz) {
        DoubleUnaryOperator omega = span.dispersion.at(z);
        double gamma = span.gamma.at(z);
        double peak = energy * shape.outline().peak / shape.outline().energy;
        double kerr = Math.abs(gamma) * peak;
        double beta2 = beta2(omega, 0);
        boolean focuses = gamma * beta2 < 0;
        double thinned = kerr
                / (shape.isContinuous()
                        ? 1
                        : StrictMath.hypot(1, stretch * StrictMath.hypot(spread, broadening / 2) / duration));
        phase += thinned * dz;
        boolean isUnstable = focuses && (isNoisy || shape.isContinuous() || phase > 8);
        double selfModulation = phase * (shape.isContinuous() ? spread : 1 / duration);
        broadening = Math.max(
                broadening,
                Math.min(
                        isUnstable ? Double.POSITIVE_INFINITY : selfModulation,
                        balance(omega, 2 * (focuses ? kerr : thinned))));
        if (isNoisy && phase > 2 && kerr > 0) {
            findSidebands(omega, span.dispersion.range(), gamma * peak);
        }
        if (span.ramanShare > 0 && isNoisy && phase > 10) {
            broadening = Math.max(broadening, STOKES);
        }
        if (span.ramanShare > 0 && focuses && !shape.isContinuous()) {
            double order = Math.sqrt(kerr / Math.abs(beta2)) * energy / (2 * peak);
            shiftSoliton(omega, gamma * energy * (2 * order - 1) / (order * order), dz);
        }
        stretch += beta2 * dz;
        energy *= StrictMath.exp((span.gain.at(z) / (1 + energy / span.saturation) - span.loss.at(z)) * dz);
    }

    private double beta2(DoubleUnaryOperator omega, double k) {
        double h = 0.1;
        return (2 * omega.applyAsDouble(k) - omega.applyAsDouble(k - h) - omega.applyAsDouble(k + h)) / (h * h);
    }

    /** Returns the k at which dispersion outweighs this rate of the Kerr phase, and so ends the broadening. */
    private static double balance(DoubleUnaryOperator omega, double rate) {
        double k = 1e-6;
        while (k < 1e5 && Math.max(Math.abs(omega.applyAsDouble(k)), Math.abs(omega.applyAsDouble(-k))) < rate) {
            k *= 1.2;
        }
        return k;
    }

    /** A pair of waves ±k grows fastest where ω(k) + ω(−k) = 2γP, and at all within 2γP of that. Higher orders may match far out. */
    private void findSidebands(DoubleUnaryOperator omega, Interval known, double rate) {
        DoubleUnaryOperator mismatch = k -> omega.applyAsDouble(k) + omega.applyAsDouble(-k) - 2 * rate;
        double limit = Math.min(carrier / 2, Math.min(-known.least(), known.greatest()));
        for (double k = limit; k > limit / 1e4; k /= 1.03) {
            double outer = mismatch.applyAsDouble(k);
            double inner = mismatch.applyAsDouble(k / 1.03);
            if (outer * inner <= 0 || Math.abs(outer) < 2 * Math.abs(rate)) {
                sideband = Math.max(sideband, k);
                thinnest = Math.min(thinnest, 0.03 * k * 4 * Math.abs(rate / (outer - inner)));
                return;
            }
        }
    }

    /** Follows the shortest soliton, whose energy times γ is given, as the dispersion at its own frequency widens it. */
    private void shiftSoliton(DoubleUnaryOperator omega, double strength, double dz) {
        for (double left = dz; left > 0 && strength > 0 && shift < 1e4 && beta2(omega, shift) < 0; ) {
            double beta2 = -beta2(omega, shift);
            double width = Math.max(SHORT / 10, 2 * beta2 / strength);
            double rate = 8 * RAMAN_TIME * beta2 / (15 * width * (width * width * width + SHORT * SHORT * SHORT / 8));
            double step = Math.min(left, (1 + shift / 20) / rate);
            shift += rate * step;
            left -= step;
        }
    }

    /** Returns the wavenumbers that the light may reach. Noise fills them all, so they then cost work. */
    Interval band() {
        Interval wide = around(16 * broadening);
        if (!isNoisy) {
            return wide;
        }
        Interval narrow = around(Math.max(6 * broadening, 2.3 * sideband));
        return new Interval(
                Math.min(narrow.least(), 1.2 * resonance(wide.least())),
                Math.max(narrow.greatest(), 1.2 * resonance(wide.greatest())));
    }

    private Interval around(double added) {
        Interval input = shape.outline().overK.extent(TAIL);
        double margin = added + 0.25 * input.width();
        return new Interval(Math.min(0, input.least()) - margin, Math.max(0, input.greatest()) + margin + 2 * shift);
    }

    /** Returns a window that holds the light of a band. A continuous wave gets 100 periods of what grows on it, and four waves in its thinnest line. */
    double window(Interval band) {
        if (shape.isContinuous()) {
            return Math.max(broadening > 1e-5 ? 200 * Math.PI / broadening : 100, 8 * Math.PI / thinnest);
        }
        Interval input = shape.outline().overK.extent(TAIL);
        Interval reach = band().within(band);
        double kerr = Math.max(1.5 * broadening, sideband);
        Interval lit = new Interval(
                        Math.min(-StrictMath.hypot(input.least(), kerr), resonance(reach.least())),
                        Math.max(
                                Math.max(StrictMath.hypot(input.greatest(), kerr), input.greatest() + shift),
                                resonance(reach.greatest())))
                .within(band);
        double delay = IntStream.rangeClosed(0, 16)
                .mapToDouble(n -> delay(lit.least() + lit.width() * n / 16, 1e-3 * lit.width()))
                .max()
                .orElseThrow();
        return 2.3 * (shape.outline().overTime.extent(TAIL).reach() + delay);
    }

    /** Returns a k a little past the farthest one, up to this, at which a soliton radiates because ω has changed its sign; or 0. */
    private double resonance(double limit) {
        return route.spans().stream()
                .flatMap(span -> Stream.of(span.dispersion.at(0), span.dispersion.at(span.length)))
                .flatMapToDouble(omega -> IntStream.rangeClosed(1, STEPS)
                        .filter(n -> omega.applyAsDouble(limit * (n - 1) / STEPS) > 0
                                && omega.applyAsDouble(limit * n / STEPS) < 0)
                        .mapToDouble(n -> 1.1 * limit * n / STEPS))
                .reduce(0, (a, b) -> Math.abs(a) > Math.abs(b) ? a : b);
    }

    /** Returns how far a wave ever gets from the carrier. */
    private double delay(double k, double h) {
        double delay = 0;
        double most = 0;
        for (int passage = 0; passage < route.passages(); passage++) {
            Span span = route.span(passage);
            for (int step = 0; step < STEPS; step++) {
                DoubleUnaryOperator omega = span.dispersion.at((step + 0.5) * span.length / STEPS);
                delay += (omega.applyAsDouble(k + h) - omega.applyAsDouble(k - h)) / (2 * h) * span.length / STEPS;
                most = Math.max(most, Math.abs(delay));
            }
        }
        return most;
    }
}
