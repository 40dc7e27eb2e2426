package org.cldg.features;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.cldg.model.Profile;
import org.cldg.problem.Settings;
import org.cldg.warning.Warnings;
import org.jspecify.annotations.Nullable;

/**
 * All that a pass knows before its first step, from searches of the data and the equations. Each pass samples other places
 * and times than the ones before, and keeps what those have found. It follows from its arguments, so it is never saved.
 */
public final class Outlook {
    public static final int TIMES = 32;

    /** Of the search in time over a short leg. */
    private static final int LEAST_SAMPLES = 64;

    public final Settings settings;
    public final List<Profile> initial;
    public final TimeFeatures events;
    public final MovingFeatures tracker;
    public final PhaseFrame frame;

    /** The frame in which the cells stand still. */
    public final MovingFrame motion;

    /** Times that stand for the run. */
    public final List<Double> times;

    public final double end;
    private final int pass;

    /** Where its searches in time begin: at the start, or where a pass that goes on had ended. */
    private final double from;

    /** The outlook of that pass on its way to its first end. */
    private final Outlook firstLeg;

    private final List<StartFeatures> starts;
    private final KickFeatures kicks;

    /** Whether the data of any field jumps, or a kick makes it jump. */
    public final boolean dataJumps;

    /** For the first pass, on its way to the start itself while no end is known. */
    public static Outlook first(Settings settings, List<Profile> initial) {
        List<StartFeatures> starts = StartFeatures.ofAll(settings, initial, 1);
        return new Outlook(
                new MovingFrame(settings, 0),
                initial,
                settings.startTime(),
                1,
                starts,
                KickFeatures.ahead(settings, 1),
                List.of());
    }

    /** Returns the one that some pass to an end has had. */
    public static Outlook of(Settings settings, List<Profile> initial, double end, MovingFrame motion, int pass) {
        Outlook outlook = first(settings, initial).towards(end, motion);
        for (int done = 1; done < pass; done++) {
            outlook = outlook.next();
        }
        return outlook;
    }

    private Outlook(
            MovingFrame motion,
            List<Profile> initial,
            double end,
            int pass,
            List<StartFeatures> starts,
            KickFeatures kicks,
            List<Feature> found) {
        this.motion = motion;
        settings = motion.settings();
        this.initial = initial;
        this.end = end;
        this.pass = pass;
        this.starts = starts;
        this.kicks = kicks;
        from = settings.startTime();
        firstLeg = this;
        dataJumps = starts.stream().anyMatch(StartFeatures::dataJumps)
                || kicks.finds().stream().anyMatch(Feature::isJump);
        List<VaryingTerm> terms = end == settings.startTime() ? List.of() : VaryingTerm.all(settings);
        events = new TimeFeatures(
                settings, terms, settings.startTime(), end, FeatureSearch.staggered(TimeFeatures.SAMPLES, pass), found);
        times = !events.varies
                ? List.of(settings.startTime())
                : events.samples(TIMES + pass, settings.eventsBetween(from, end));
        tracker = new MovingFeatures(settings, terms, times, (double) TIMES * StartFeatures.samples(settings));
        frame = new PhaseFrame(settings, initial, times);
    }

    /** The searches of a further leg are as dense as those of one way to its end would be. */
    private Outlook(Outlook first, double from, double end) {
        motion = first.motion;
        settings = first.settings;
        initial = first.initial;
        pass = first.pass;
        starts = first.starts;
        kicks = first.kicks;
        dataJumps = first.dataJumps;
        frame = first.frame;
        firstLeg = first;
        this.from = from;
        this.end = end;
        double share = (end - from) / (end - settings.startTime());
        List<VaryingTerm> terms = first.events.varies ? VaryingTerm.all(settings) : List.of();
        int samples = (int) Math.max(LEAST_SAMPLES, share * TimeFeatures.SAMPLES);
        events = new TimeFeatures(settings, terms, from, end, FeatureSearch.staggered(samples, pass), List.of());
        events.stretch(span());
        times = !events.varies
                ? first.times
                : events.samples(1 + (int) (share * (TIMES + pass)), settings.eventsBetween(from, end));
        tracker = new MovingFeatures(settings, terms, times, share * TIMES * StartFeatures.samples(settings));
    }

    /** Returns the outlook of this pass from where it is to a further end, or null if that way asks for another start. */
    public @Nullable Outlook leg(double now, double target) {
        Outlook leg = new Outlook(firstLeg, now, target);
        double known = Feature.thinnest(firstLeg.everInTerms(), settings.ulp());
        boolean isNew = leg.tracker.sightings.stream()
                .flatMap(sighting -> sighting.finds().stream())
                .anyMatch(feature -> feature.isJump()
                        ? firstLeg.everInTerms().stream().noneMatch(old -> old.isLike(feature, settings.ulp()))
                        : feature.width() < known / 2
                                || !(firstLeg.tracker.moves
                                        || firstLeg.inTerms().stream()
                                                .anyMatch(old -> old.isLike(feature, settings.ulp()))));
        return isNew || !motion.lasts(Math.abs(target - settings.startTime())) ? null : leg;
    }

    /** Returns the outlook of the first pass to an end, in a frame. */
    public Outlook towards(double target, MovingFrame in) {
        return new Outlook(
                in,
                initial,
                target,
                1,
                starts.subList(0, settings.fields()),
                pass == 1 ? kicks : KickFeatures.ahead(settings, 1),
                List.of());
    }

    /** Returns the initial data in the moving frame. */
    public List<Profile> data() {
        return initial.stream().map(u -> motion.enter(u, settings.startTime())).toList();
    }

    /** Returns that of the pass after this one, over the whole way and from these data. */
    public Outlook next(List<Profile> data) {
        return data.equals(initial) && firstLeg.equals(this) ? next() : of(settings, data, end, motion, pass + 1);
    }

    private Outlook next() {
        List<StartFeatures> more = new ArrayList<>(starts);
        more.addAll(StartFeatures.ofAll(settings, initial, pass + 1));
        return new Outlook(
                motion,
                initial,
                end,
                pass + 1,
                more,
                kicks.and(KickFeatures.ahead(settings, pass + 1)),
                events.finds());
    }

    /** Returns the length of the run in time. One that goes on may do so again, and counts as up to twice as long. */
    public double span() {
        double span = Math.abs(end - settings.startTime());
        return from == settings.startTime() ? span : Math.scalb(2.0, Math.getExponent(span));
    }

    /** Returns the positions that must be faces. */
    public double[] faces() {
        return StartFeatures.facesOfAll(starts, standing());
    }

    /** Returns those that the data alone asks for. */
    public double[] facesOfData() {
        return starts.get(0).faces(inData());
    }

    /** Returns the jumps and thin features of the data. */
    public List<Feature> inData() {
        return starts.stream().flatMap(start -> start.inData.stream()).toList();
    }

    /** Returns those of the terms, whether they stand or move. */
    public List<Feature> everInTerms() {
        List<Feature> finds = inTerms();
        tracker.sightings.forEach(sighting -> finds.addAll(sighting.finds()));
        return finds;
    }

    /** Returns whether the data or a term jumps in x. */
    public boolean isRough() {
        return dataJumps || everInTerms().stream().anyMatch(Feature::isJump);
    }

    /** Returns what stands in the terms of the equations. */
    public List<Feature> inTerms() {
        List<Feature> finds = standing();
        for (StartFeatures start : starts) {
            finds.addAll(start.inPotential);
            finds.addAll(start.inSource);
        }
        return finds;
    }

    /** A named corner counts as a jump. */
    private List<Feature> standing() {
        List<Feature> finds = new ArrayList<>(tracker.standing);
        finds.addAll(kicks.finds());
        for (double x : settings.corners()) {
            if (x > settings.mesh().left() && x < settings.mesh().right()) {
                finds.add(new Feature(x, x));
            }
        }
        return finds;
    }

    /** Adds what the searches have to say, if anything. */
    public void warn(Warnings warnings) {
        starts.forEach(start -> start.warn(warnings));
        kicks.warn(warnings);
        FeatureSearch.warnOfGivingUp(tracker.gaveUp(), "x", warnings);
        // A thin feature that passes a probe looks like a short pulse, and is followed by other means.
        FeatureSearch.warnOfGivingUp(tracker.moves ? OptionalDouble.empty() : events.gaveUp(), "t", warnings);
    }
}
