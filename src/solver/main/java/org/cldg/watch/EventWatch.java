package org.cldg.watch;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import org.cldg.features.Feature;
import org.cldg.features.FeatureSearch;
import org.cldg.features.MovingFeatures;
import org.cldg.features.Outlook;
import org.cldg.features.TimeFeatures;
import org.cldg.features.VaryingTerm;
import org.cldg.method.Clock;
import org.cldg.model.Warning.Kind;
import org.cldg.problem.Settings;
import org.cldg.warning.Numbers;
import org.cldg.warning.Warnings;
import org.jspecify.annotations.Nullable;

/**
 * Warns of jumps and pulses in time that the steps of a fixed run would miss.
 *
 * @param stages how many instants of a step resolve the terms
 */
public record EventWatch(Settings settings, Clock clock, Warnings warnings, int stages) {
    /** A jump within this share of a step's end counts as being on it. */
    private static final double ON_A_STEP = 1e-6;

    private static final int STEPS_WORTH_A_SEARCH = 8;
    private static final int SAMPLES_IN_A_STEP = 16;

    /**
     * Searches the terms that read t, from now to an end, and returns their features in x if it has sought those. A host that takes a few
     * steps at a time pays for that only at the start, and where it has named an event.
     */
    public @Nullable MovingFeatures lookAhead(double end, int unknowns) {
        double now = clock.time();
        double steps = Math.abs(end - now) / clock.dt();
        boolean named = false;
        double[] hints = settings.eventsBetween(now, end);
        for (double event : hints) {
            named |= event >= Math.min(now, end) && event <= Math.max(now, end);
        }
        if (steps < STEPS_WORTH_A_SEARCH && clock.steps() > 0 && !named) {
            return null;
        }
        List<VaryingTerm> terms = end == now ? List.of() : VaryingTerm.all(settings);
        int samples = (int) Math.min(TimeFeatures.SAMPLES, SAMPLES_IN_A_STEP * Math.max(steps, STEPS_WORTH_A_SEARCH));
        // A pulse may begin just where the last advance has ended.
        double from = clock.steps() == 0 ? now : now - Math.copySign(ON_A_STEP * clock.dt() / 2, end - now);
        TimeFeatures events = new TimeFeatures(settings, terms, from, end, samples, List.of());
        warnOfMissed(events.finds(), terms);
        FeatureSearch.warnOfGivingUp(events.gaveUp(), "t", warnings);
        if (terms.isEmpty() || warnings.has(Kind.UNSEEN)) {
            return null;
        }
        List<Double> times = events.samples((int) Math.min(Outlook.TIMES, steps / STEPS_WORTH_A_SEARCH), hints);
        MovingFeatures moving = new MovingFeatures(settings, terms, times, steps * unknowns);
        FeatureSearch.warnOfGivingUp(moving.gaveUp(), "x", warnings);
        return moving;
    }

    private boolean isOnAStep(double time) {
        return Math.abs(Math.IEEEremainder(time - clock.time(), clock.dt())) <= ON_A_STEP * clock.dt();
    }

    /** A search takes the corner of a table for a pulse. It is none if a step ends there, and the steps on either side hold nothing. */
    private boolean isCornerOnAStep(Feature feature, List<VaryingTerm> terms) {
        double[] corners = Arrays.stream(settings.stops().between(feature.left(), feature.right()))
                .filter(time -> time >= feature.left() && time <= feature.right())
                .toArray();
        double dt = clock.dt();
        DoublePredicate isPlainStep = start -> new TimeFeatures(
                        settings,
                        terms,
                        start + ON_A_STEP * dt,
                        start + (1 - ON_A_STEP) * dt,
                        SAMPLES_IN_A_STEP,
                        List.of())
                .finds()
                .isEmpty();
        return corners.length > 0
                && Arrays.stream(corners)
                        .allMatch(time -> isOnAStep(time) && isPlainStep.test(time - dt) && isPlainStep.test(time));
    }

    /** Warns of an event that the fixed steps from the clock's time on do not resolve. */
    private void warnOfMissed(List<Feature> finds, List<VaryingTerm> terms) {
        double dt = clock.dt();
        double lastJump = Double.NEGATIVE_INFINITY;
        for (Feature feature : finds) {
            if (feature.isJump() && !isOnAStep(feature.left())) {
                warnings.add(
                        Kind.EVENT,
                        Map.of("t", feature.centre()),
                        "the time step straddles a jump of the equation at t = %s, which costs the high order; choose dt so"
                                + " that a step ends there, or give a tolerance",
                        Numbers.brief(feature.left(), 10));
            } else if (feature.isJump()
                    ? feature.left() - lastJump < dt / 2
                    : feature.width() * stages < 6 * dt && !isCornerOnAStep(feature, terms)) {
                warnings.add(
                        Kind.EVENT,
                        Map.of("t", feature.centre()),
                        "the time step is too long for a short pulse of the equation at t = %s; use dt = %s, or give a"
                                + " tolerance, which chooses the steps",
                        Numbers.brief(feature.centre()),
                        Numbers.roundedDown(
                                feature.isJump()
                                        ? feature.left() - lastJump
                                        : feature.width() / TimeFeatures.STEPS_IN_A_PULSE));
            }
            lastJump = feature.isJump() ? feature.left() : lastJump;
        }
    }
}
