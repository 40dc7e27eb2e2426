package org.cldg;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.cldg.Warnings.Kind;
import org.cldg.guard.Guards;
import org.cldg.model.Mesh;
import org.cldg.model.Profile;
import org.cldg.model.RealFunction;

/**
 * Warns of features that fall between the steps or the quadrature points of a fixed run: in the potential once
 * enough of the solution has met them, and else at once.
 */
final class FeatureWatch {
    /** The relative error that gets a warning. */
    private static final double NOTABLE = 0.01;

    private static final int MAX_WATCHED = 16;
    private static final int STEPS_WORTH_A_SEARCH = 8;

    private final Clock clock;
    private final Warnings warnings;
    private List<Oversight> watched = List.of();

    /** ∫ |u|² dt at each of them, from {@link #since} to {@link #time}. */
    private final double[] exposures = new double[MAX_WATCHED];

    private double since;
    private double time;

    /** The typical wave number of the initial data. */
    private double waveNumber;

    FeatureWatch(Clock clock, Warnings warnings) {
        this.clock = clock;
        this.warnings = warnings;
    }

    /** Compares the data and the potential with what u sees of them. Its projection reported this share as missed. */
    void begin(Discretisation u, int field, Profile initial, double reported) {
        Settings settings = u.settings();
        Survey survey = Survey.of(settings, field, initial);
        Profile data = Guards.profile(initial, Guards.INITIAL);
        survey.warn(warnings);
        if (!survey.inData().isEmpty()) {
            judgeData(Oversight.inData(survey, data, u, field), u.field(field).charge(), reported);
        }
        Needle.in(u, field, data).filter(needle -> needle.share() > NOTABLE).ifPresent(needle -> needle.warn(warnings));
        if (!survey.inSource().isEmpty()) {
            judgeSource(survey, survey.inSource(), Probe.source(settings, field).orElseThrow(), settings);
        }
        if (!survey.inPotential().isEmpty()) {
            RealFunction potential = Probe.multiplier(settings, field).orElseThrow();
            watch(u, Oversight.inCoefficient(survey, survey.inPotential(), potential, settings));
        }
    }

    /**
     * Searches the terms that read t, from now to an end. A host that takes a few steps at a time pays for that only at the
     * start, and where it has named an event.
     */
    void lookAhead(Discretisation u, double end) {
        Settings settings = u.settings();
        double now = clock.time();
        double steps = Math.abs(end - now) / clock.dt();
        boolean named = false;
        for (double event : settings.events()) {
            named |= event >= Math.min(now, end) && event <= Math.max(now, end);
        }
        if (steps < STEPS_WORTH_A_SEARCH && clock.steps() > 0 && !named) {
            return;
        }
        List<Varying> terms = end == now ? List.of() : Varying.all(settings);
        int samples = (int) Math.min(Events.SAMPLES, 16 * Math.max(steps, STEPS_WORTH_A_SEARCH));
        // A pulse may begin just where the last advance has ended.
        double from = clock.steps() == 0 ? now : now - Math.copySign(Events.ON_A_STEP * clock.dt() / 2, end - now);
        Events events = new Events(settings, terms, from, end, samples, List.of());
        events.warnOfMissed(clock, settings.stages(), warnings);
        warnings.noteGivingUp(events.gaveUp(), "t");
        if (events.varies() && !warnings.has(Kind.UNSEEN)) {
            List<Double> times =
                    events.samples((int) Math.min(Outlook.TIMES, steps / STEPS_WORTH_A_SEARCH), settings.events());
            judgeSightings(u, new Tracker(settings, terms, times, steps * settings.unknowns()));
        }
    }

    private void judgeSightings(Discretisation u, Tracker tracker) {
        warnings.noteGivingUp(tracker.gaveUp(), "x");
        if (tracker.sightings().isEmpty()) {
            return;
        }
        Survey survey = Survey.ofEquation(u.settings());
        List<Oversight> all = new ArrayList<>();
        for (Tracker.Sighting sighting : tracker.sightings()) {
            RealFunction term = sighting.term().alongX(sighting.time());
            if (sighting.term().isSource()) {
                judgeSource(survey, sighting.finds(), term, u.settings());
            } else {
                all.addAll(Oversight.inCoefficient(survey, sighting.finds(), term, u.settings()));
            }
        }
        all.sort(Comparator.comparingDouble(Oversight::missed).reversed());
        watch(u, all);
    }

    /** Adds those that are not watched yet, as far as there is room. */
    private void watch(Discretisation u, List<Oversight> more) {
        if (watched.isEmpty()) {
            waveNumber = u.charge() > 0 ? u.gradientNorm() / Math.sqrt(u.charge()) : 0;
            since = clock.time();
            time = since;
        }
        List<Oversight> all = new ArrayList<>(watched);
        for (Oversight oversight : more) {
            if (all.size() < MAX_WATCHED && all.stream().noneMatch(known -> known.covers(oversight))) {
                all.add(oversight);
            }
        }
        watched = all;
    }

    private void judgeSource(Survey survey, List<Scan.Find> finds, RealFunction source, Settings settings) {
        RealFunction size = x -> Math.abs(source.at(x));
        List<Oversight> all = Oversight.inCoefficient(survey, finds, size, settings);
        Mesh mesh = settings.mesh();
        if (!all.isEmpty()
                && all.get(0).missed()
                        > NOTABLE * Oversight.closely(size, mesh.left(), mesh.right(), survey.faces(finds))) {
            warnings.add(
                    Kind.UNSEEN,
                    "the mesh does not resolve the source: it misses %s; %s",
                    all.get(0).description(),
                    all.get(0).advice());
        }
    }

    private void judgeData(List<Oversight> all, double charge, double reported) {
        double missed = 0;
        for (Oversight oversight : all) {
            missed += oversight.missed();
        }
        double share = Math.sqrt(missed / (missed + charge));
        if (share > Math.max(NOTABLE, reported / 2)) {
            warnings.add(
                    Kind.UNRESOLVED,
                    "the mesh does not resolve the initial data: it misses %s, so its projection is off by %.0f%%; %s",
                    all.get(0).description(),
                    100 * share,
                    all.get(0).advice());
        }
    }

    /**
     * Adds the time since the last reading if {@code keep}, and judges the sum. A missed integral d acts as a delta
     * function. Of a flux v |u|² at the speed v = 2ak it scatters a share 2 (d/v)², and it turns the phase by d |u|²/charge.
     */
    void check(Discretisation u, double charge, boolean keep) {
        if (watched.isEmpty() || charge == 0 || clock.time() == since || warnings.has(Kind.UNSEEN)) {
            return;
        }
        double a = u.settings().dispersion();
        double speed = 2 * Math.max(a * waveNumber, Math.sqrt(a / Math.abs(clock.time() - since)));
        double squared = 0;
        double largest = 0;
        int worst = 0;
        for (int i = 0; i < watched.size() && a > 0; i++) {
            double exposure = exposures[i] + u.density(watched.get(i).centre()) * Math.abs(clock.time() - time);
            exposures[i] = keep ? exposure : exposures[i];
            double strength = Math.min(watched.get(i).missed(), speed);
            double turn = strength * exposure / charge;
            double part = turn * (2 * strength / speed + turn);
            squared += part;
            worst = part > largest ? i : worst;
            largest = Math.max(largest, part);
        }
        time = keep ? clock.time() : time;
        if (squared > NOTABLE * NOTABLE) {
            warnings.add(
                    Kind.UNSEEN,
                    "the mesh does not resolve the potential: it misses %s, which the solution has met by t = %s; %s",
                    watched.get(worst).description(),
                    Warnings.brief(clock.time()),
                    watched.get(worst).advice());
        }
    }

    void write(DataOutputStream out) throws IOException {
        out.writeDouble(since);
        out.writeDouble(time);
        out.writeDouble(waveNumber);
        out.writeInt(watched.size());
        for (int i = 0; i < watched.size(); i++) {
            out.writeDouble(watched.get(i).left());
            out.writeDouble(watched.get(i).right());
            out.writeBoolean(watched.get(i).jumps());
            out.writeDouble(watched.get(i).missed());
            out.writeDouble(exposures[i]);
        }
    }

    void read(DataInputStream in) throws IOException {
        since = in.readDouble();
        time = in.readDouble();
        waveNumber = in.readDouble();
        int count = in.readInt();
        if (count < 0 || count > MAX_WATCHED) {
            throw new IOException("the saved state is damaged: its count of thin features is not valid");
        }
        Oversight[] all = new Oversight[count];
        for (int i = 0; i < count; i++) {
            all[i] = new Oversight(in.readDouble(), in.readDouble(), in.readBoolean(), in.readDouble());
            exposures[i] = in.readDouble();
        }
        watched = List.of(all);
    }
}
