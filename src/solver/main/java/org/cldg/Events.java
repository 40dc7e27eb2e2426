package org.cldg;

import java.util.List;
import org.cldg.model.RealFunction;

/** The jumps and short pulses of the coefficients between two times, which a step could pass without seeing them. */
final class Events {
    private static final int SAMPLES = 2048;
    private static final int STEPS_IN_A_PULSE = 16;

    /** A pulse that is too wide to be found is met by this many steps over the whole run. */
    private static final int FEWEST_STEPS = 32;

    /** A fixed run pays for a search only with this many steps ahead. */
    private static final int STEPS_WORTH_A_SEARCH = 8;

    private final List<Scan.Find> finds;
    private final double longest;

    /** Times this near count as one. */
    private final double rounding;

    private Events(Settings settings, double from, double to, int samples) {
        RealFunction coefficients = from == to ? null : Probe.overTime(settings).orElse(null);
        finds = coefficients == null
                ? List.of()
                : new Scan(
                                new Survey.RealProfile(coefficients),
                                Math.min(from, to),
                                Math.max(from, to),
                                samples,
                                settings.events())
                        .finds();
        longest = coefficients == null ? Double.POSITIVE_INFINITY : Math.abs(to - from) / FEWEST_STEPS;
        rounding = 16 * Math.ulp(Math.max(Math.abs(from), Math.abs(to)));
    }

    static Events between(Settings settings, double from, double to) {
        return new Events(settings, from, to, SAMPLES);
    }

    /** Warns of an event that the fixed steps from the clock's time to an end do not resolve. */
    static void warnOfMissed(Settings settings, Clock clock, double end, Warnings warnings) {
        double steps = Math.abs(end - clock.time()) / clock.dt();
        if (steps < STEPS_WORTH_A_SEARCH || warnings.has(Warnings.Kind.EVENT)) {
            return;
        }
        for (Scan.Find find : new Events(settings, clock.time(), end, (int) Math.min(SAMPLES, 16 * steps)).finds) {
            double width = find.right() - find.left();
            if (find.isJump()
                    && Math.abs(Math.IEEEremainder(find.left() - clock.time(), clock.dt())) > 1e-6 * clock.dt()) {
                warnings.add(
                        Warnings.Kind.EVENT,
                        "the time step straddles a jump of the equation at t = %s, which costs the high order; choose dt so"
                                + " that a step ends there, or give a tolerance",
                        Warnings.brief(find.left(), 10));
            } else if (!find.isJump() && width * settings.stages() < 6 * clock.dt()) {
                warnings.add(
                        Warnings.Kind.EVENT,
                        "the time step is too long for a short pulse of the equation at t = %s; use dt = %s, or give a"
                                + " tolerance, which chooses the steps",
                        Warnings.brief(find.centre()),
                        Warnings.roundedDown(width / STEPS_IN_A_PULSE));
            }
        }
    }

    /** Returns the middle of each. */
    List<Double> times() {
        return finds.stream().map(Scan.Find::centre).toList();
    }

    /** Returns the time that no step from now may pass: just before the next event, or the end. */
    double nextStop(double now, double end) {
        double direction = Math.signum(end - now);
        double stop = end;
        for (Scan.Find find : finds) {
            double before = (direction > 0 ? find.left() : find.right()) - direction * rounding;
            if (direction * (before - now) > 4 * rounding && direction * (stop - before) > 4 * rounding) {
                stop = before;
            }
        }
        return stop;
    }

    /** Returns the longest step that may start now. */
    double longest(double now) {
        double size = longest;
        for (Scan.Find find : finds) {
            if (!find.isJump() && now >= find.left() - 8 * rounding && now <= find.right() + 8 * rounding) {
                size = Math.min(size, (find.right() - find.left()) / STEPS_IN_A_PULSE);
            }
        }
        return size;
    }
}
