package org.cldg.features;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.cldg.model.Profile;
import org.cldg.problem.Settings;
import org.cldg.warning.Warnings;

/**
 * All that a pass knows before its first step, from searches of the data and the equations. Each pass samples other places
 * and times than the ones before, and keeps what those have found. It follows from its arguments, so it is never saved.
 */
public final class Outlook {
    public static final int TIMES = 32;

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
    private final List<StartFeatures> starts;

    /** Whether the data of any field jumps. */
    public final boolean dataJumps;

    /** For the first pass, on its way to the start itself while no end is known. */
    public static Outlook first(Settings settings, List<Profile> initial) {
        List<StartFeatures> starts = StartFeatures.ofAll(settings, initial, 1);
        return new Outlook(new MovingFrame(settings, 0), initial, settings.startTime(), 1, starts, List.of());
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
            List<Feature> found) {
        this.motion = motion;
        settings = motion.settings();
        this.initial = initial;
        this.end = end;
        this.pass = pass;
        this.starts = starts;
        dataJumps = starts.stream().anyMatch(StartFeatures::dataJumps);
        List<VaryingTerm> terms = end == settings.startTime() ? List.of() : VaryingTerm.all(settings);
        events = new TimeFeatures(
                settings, terms, settings.startTime(), end, FeatureSearch.staggered(TimeFeatures.SAMPLES, pass), found);
        times = !events.varies ? List.of(settings.startTime()) : events.samples(TIMES + pass, settings.events());
        tracker = new MovingFeatures(settings, terms, times, (double) TIMES * StartFeatures.SAMPLES);
        frame = new PhaseFrame(settings, initial, times);
    }

    /** Returns the outlook of the first pass to an end, in a frame. */
    public Outlook towards(double target, MovingFrame in) {
        return new Outlook(in, initial, target, 1, starts.subList(0, settings.fields()), List.of());
    }

    /** Returns the initial data in the moving frame. */
    public List<Profile> data() {
        return initial.stream().map(u -> motion.enter(u, settings.startTime())).toList();
    }

    /** Returns that of the pass after this one. */
    public Outlook next() {
        List<StartFeatures> more = new ArrayList<>(starts);
        more.addAll(StartFeatures.ofAll(settings, initial, pass + 1));
        return new Outlook(motion, initial, end, pass + 1, more, events.finds());
    }

    /** Returns the length of the run in time. */
    public double span() {
        return Math.abs(end - settings.startTime());
    }

    /** Returns the positions that must be faces. */
    public double[] faces() {
        return StartFeatures.facesOfAll(starts, List.copyOf(tracker.standing));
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
        List<Feature> finds = new ArrayList<>(tracker.standing);
        for (StartFeatures start : starts) {
            finds.addAll(start.inPotential);
            finds.addAll(start.inSource);
        }
        return finds;
    }

    /** Adds what the searches have to say, if anything. */
    public void warn(Warnings warnings) {
        starts.forEach(start -> start.warn(warnings));
        FeatureSearch.warnOfGivingUp(tracker.gaveUp(), "x", warnings);
        // A thin feature that passes a probe looks like a short pulse, and is followed by other means.
        FeatureSearch.warnOfGivingUp(tracker.moves ? OptionalDouble.empty() : events.gaveUp(), "t", warnings);
    }
}
