package org.cldg;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.cldg.model.Profile;

/**
 * All that a pass knows before its first step, from searches of the data and the equations. Each pass samples other places
 * and times than the ones before, and keeps what those have found. It follows from its arguments, so it is never saved.
 */
final class Outlook {
    static final int TIMES = 32;

    final Events events;
    final Tracker tracker;
    final Frame frame;

    /** Times that stand for the run. */
    final List<Double> times;

    private final Settings settings;
    private final List<Profile> initial;
    private final double end;
    private final int pass;
    private final List<Survey> surveys;

    /** For the first pass, on its way to the start itself while no end is known. */
    static Outlook first(Settings settings, List<Profile> initial) {
        List<Survey> surveys = Survey.ofAll(settings, initial, 1);
        return new Outlook(settings, initial, settings.startTime(), 1, surveys, List.of());
    }

    private Outlook(
            Settings settings,
            List<Profile> initial,
            double end,
            int pass,
            List<Survey> surveys,
            List<Scan.Find> found) {
        this.settings = settings;
        this.initial = initial;
        this.end = end;
        this.pass = pass;
        this.surveys = surveys;
        List<Varying> terms = end == settings.startTime() ? List.of() : Varying.all(settings);
        events = new Events(settings, terms, settings.startTime(), end, Scan.staggered(Events.SAMPLES, pass), found);
        times = terms.isEmpty() ? List.of(settings.startTime()) : events.samples(TIMES + pass, settings.events());
        tracker = new Tracker(settings, terms, times, (double) TIMES * Survey.SAMPLES);
        frame = new Frame(settings, initial, times);
    }

    /** Returns the outlook of the first pass to an end. */
    Outlook towards(double target) {
        return new Outlook(settings, initial, target, 1, surveys.subList(0, settings.fields()), List.of());
    }

    /** Returns that of the pass after this one. */
    Outlook next() {
        List<Survey> more = new ArrayList<>(surveys);
        more.addAll(Survey.ofAll(settings, initial, pass + 1));
        return new Outlook(settings, initial, end, pass + 1, more, events.finds());
    }

    double end() {
        return end;
    }

    /** Returns the length of the run in time. */
    double span() {
        return Math.abs(end - settings.startTime());
    }

    /** Returns the positions that must be faces. */
    double[] faces() {
        return Survey.facesOfAll(surveys, tracker.standing());
    }

    /** Returns those that the data alone asks for. */
    double[] facesOfData() {
        List<Scan.Find> finds = new ArrayList<>();
        surveys.forEach(survey -> finds.addAll(survey.inData()));
        return surveys.get(0).faces(finds);
    }

    /** Returns what stands in the terms of the equations. */
    List<Scan.Find> inTerms() {
        List<Scan.Find> finds = new ArrayList<>(tracker.standing());
        for (Survey survey : surveys) {
            finds.addAll(survey.inPotential());
            finds.addAll(survey.inSource());
        }
        return finds;
    }

    /** Returns whether the data of any field jumps. */
    boolean dataJumps() {
        for (Survey survey : surveys) {
            if (survey.dataJumps()) {
                return true;
            }
        }
        return false;
    }

    /** Adds what the searches have to say, if anything. */
    void warn(Warnings warnings) {
        for (Survey survey : surveys) {
            survey.warn(warnings);
        }
        warnings.noteGivingUp(tracker.gaveUp(), "x");
        // A thin feature that passes a probe looks like a short pulse, and is followed by other means.
        warnings.noteGivingUp(tracker.moves() ? OptionalDouble.empty() : events.gaveUp(), "t");
    }
}
