package org.cldg.dg.fixed;

import java.util.Map;
import org.cldg.archive.Archive;
import org.cldg.method.Clock;
import org.cldg.model.Warning.Kind;
import org.cldg.warning.Numbers;
import org.cldg.warning.Warnings;

/** Adds up the error of the time steps, from readings of a {@link StepGauge} at growing intervals, and warns of it. */
final class StepWatch {
    /** The sum is good to a factor of a few, so this lies between an error that is harmless and one that is not. */
    private static final double NOTABLE = 0.012;

    /** A jump at the ends makes waves that no step follows, and has its own warning. */
    private static final double NOTABLE_BESIDE_A_JUMP = 0.5;

    /** The advice aims far lower, as later steps may be harder. */
    private static final double AIM = 0.001;

    /** One typical frequency understates the error of a broad spectrum. */
    private static final double BREADTH = 4;

    private static final int MAX_INTERVAL = 512;

    private final Clock clock;
    private final Warnings warnings;
    private final StepGauge gauge;

    /** The steps since the solution was set, and their error. A step backwards undoes that of one forwards. */
    private long steps;

    private double error;

    /** The error of one step of the signed size {@link #gauged}. */
    private double rate;

    private double gauged;
    private long nextReading;

    /** The stride of the series that is under way, or 0, and the steps since its first term. */
    private int stride;

    private int age;
    private boolean seriesEnded;

    StepWatch(StepGauge gauge, Clock clock, Warnings warnings) {
        this.clock = clock;
        this.warnings = warnings;
        this.gauge = gauge;
    }

    /** Takes note of a new solution. The readings keep their interval, as a host may give one after every step. */
    void startOver() {
        steps = 0;
        error = 0;
        rate = 0;
        stride = 0;
        seriesEnded = false;
    }

    /** Takes note of a kick, after which the steps err at another rate. */
    void interrupt() {
        stride = 0;
        seriesEnded = false;
        nextReading = clock.steps();
    }

    /**
     * Takes note of a step on the way to {@code end}. Its error counts with this weight. While a source is still filling
     * the fields their change is no frequency, so a step that is {@code surging} starts no reading.
     */
    void afterStep(double size, double end, double weight, boolean surging) {
        if (warnings.has(Kind.STEP)) {
            return;
        }
        steps++;
        if (size != gauged) {
            stride = 0;
        }
        if (stride > 0) {
            continueSeries(weight);
        } else if ((clock.steps() >= nextReading || Math.abs(size) > 1.1 * Math.abs(gauged)) && !surging) {
            // The noise in the reading of a short step would be scaled up by a high power.

            beginReading(size);
        }
        error += Math.signum(size) * weight * rateOf(size);
        if (Math.abs(error) > NOTABLE
                && (Math.abs(error) > NOTABLE_BESIDE_A_JUMP
                        || !(warnings.has(Kind.SEAM) || warnings.has(Kind.WALLS)))) {
            warn(size, end);
        }
    }

    private double rateOf(double size) {
        return size == gauged || rate == 0 ? rate : rate * StepGauge.power(Math.abs(size / gauged), gauge.order);
    }

    private void beginReading(double size) {
        // A step that is cut short to land on a time says little of the whole ones.
        if (Math.abs(size) < clock.dt() / 2 && rate > 0 && Math.abs(gauged) == clock.dt()) {
            return;
        }
        long interval = Math.max(1, Math.min(MAX_INTERVAL, clock.steps() / 4));
        nextReading = clock.steps() + interval;
        gauge.focus();
        stride = gauge.stride(steps + interval);
        if (stride == 0 || !seriesEnded || size != gauged) {
            rate = gauge.readPolynomial(steps + interval / 2);
        }
        gauged = size;
        seriesEnded = false;
        age = 0;
        if (stride > 0) {
            gauge.addTerm(0);
        }
    }

    private void continueSeries(double weight) {
        if (++age % stride == 0) {
            gauge.addTerm(age / stride);
        }
        if (age == stride * gauge.order) {
            double found = gauge.readSeries(stride);
            error += Math.signum(gauged) * weight * age * (found - rate);
            rate = found;
            stride = 0;
            seriesEnded = true;
        }
    }

    private void warn(double size, double end) {
        gauge.focus();
        gauge.readPolynomial(steps);
        stride = 0;
        double whole = StrictMath.pow(clock.dt() / Math.abs(size), gauge.order);
        double worst = Math.max(
                Math.abs(error) / (double) steps, Math.max(rateOf(clock.dt()), BREADTH * gauge.unbounded() * whole));
        double atEnd = worst * ((double) steps + Math.abs(end - clock.time()) / clock.dt());
        double advised = clock.dt() * StrictMath.pow(AIM / atEnd, 1.0 / (gauge.order - 1));
        warnings.add(
                Kind.STEP,
                Map.of("error", Math.min(1, Math.abs(error)), "dt", advised),
                "the time step is too long: its error is about %.0f%% of the solution by t = %s, and grows; use dt = %s,"
                        + " or give a tolerance, which chooses the steps",
                100 * Math.min(1, Math.abs(error)),
                Numbers.brief(clock.time()),
                Numbers.roundedDown(advised));
    }

    void store(Archive archive) {
        archive.section("step error");
        steps = archive.count(steps);
        error = archive.number(error);
        rate = archive.number(rate);
        gauged = archive.number(gauged);
        nextReading = archive.count(nextReading);
        stride = archive.whole(stride);
        age = archive.whole(age);
        seriesEnded = archive.flag(seriesEnded);
        if (stride > 0) {
            gauge.store(archive);
        }
    }
}
