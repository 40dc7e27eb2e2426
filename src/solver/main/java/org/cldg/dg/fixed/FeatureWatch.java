package org.cldg.dg.fixed;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.cldg.archive.Archive;
import org.cldg.dg.field.Discretisation;
import org.cldg.dg.field.MissedFeature;
import org.cldg.dg.field.Needle;
import org.cldg.features.Feature;
import org.cldg.features.FeatureSearch;
import org.cldg.features.MovingFeatures;
import org.cldg.features.Outlook;
import org.cldg.features.StandIn;
import org.cldg.features.StartFeatures;
import org.cldg.features.TimeFeatures;
import org.cldg.features.VaryingTerm;
import org.cldg.method.Clock;
import org.cldg.model.Mesh;
import org.cldg.model.Profile;
import org.cldg.model.RealFunction;
import org.cldg.model.Warning.Kind;
import org.cldg.problem.Guards;
import org.cldg.problem.Settings;
import org.cldg.warning.Numbers;
import org.cldg.warning.Warnings;

/**
 * Warns of features that fall between the steps or the quadrature points of a fixed run: in the potential once
 * enough of the solution has met them, and else at once.
 */
final class FeatureWatch {
    /** The relative error that gets a warning. */
    private static final double NOTABLE = 0.01;

    /** A jump within this share of a step's end counts as being on it. */
    private static final double ON_A_STEP = 1e-6;

    private static final int MAX_WATCHED = 16;
    private static final int STEPS_WORTH_A_SEARCH = 8;

    private final Discretisation u;
    private final Settings settings;
    private final Clock clock;
    private final Warnings warnings;
    private List<MissedFeature> watched = List.of();

    /** ∫ |u|² dt at each of them, from {@link #since} to {@link #time}. */
    private final double[] exposures = new double[MAX_WATCHED];

    private double since;
    private double time;

    /** The typical wave number of the initial data. */
    private double waveNumber;

    FeatureWatch(Discretisation u, Clock clock, Warnings warnings) {
        this.u = u;
        settings = u.settings;
        this.clock = clock;
        this.warnings = warnings;
    }

    /** Compares the data and the potential with what u sees of them. Its projection reported this share as missed. */
    void begin(int field, Profile initial, double reported) {
        StartFeatures start = StartFeatures.of(settings, field, initial);
        Profile data = Guards.profile(initial, Guards.INITIAL);
        start.warn(warnings);
        if (!start.inData.isEmpty()) {
            List<MissedFeature> missed = MissedFeature.inData(start, data, u, field);
            judgeData(missed, u.field(field).charge(), reported);
        }
        Needle.in(u, field, data).filter(needle -> needle.share() > NOTABLE).ifPresent(needle -> needle.warn(warnings));
        if (!start.inSource.isEmpty()) {
            judgeSource(start, start.inSource, StandIn.source(settings, field).orElseThrow());
        }
        if (!start.inPotential.isEmpty()) {
            RealFunction potential = StandIn.multiplier(settings, field).orElseThrow();
            watch(MissedFeature.inCoefficient(start, start.inPotential, potential, settings));
        }
    }

    /**
     * Searches the terms that read t, from now to an end. A host that takes a few steps at a time pays for that only at the
     * start, and where it has named an event.
     */
    void lookAhead(double end) {
        double now = clock.time();
        double steps = Math.abs(end - now) / clock.dt();
        boolean named = false;
        for (double event : settings.events()) {
            named |= event >= Math.min(now, end) && event <= Math.max(now, end);
        }
        if (steps < STEPS_WORTH_A_SEARCH && clock.steps() > 0 && !named) {
            return;
        }
        List<VaryingTerm> terms = end == now ? List.of() : VaryingTerm.all(settings);
        int samples = (int) Math.min(TimeFeatures.SAMPLES, 16 * Math.max(steps, STEPS_WORTH_A_SEARCH));
        // A pulse may begin just where the last advance has ended.
        double from = clock.steps() == 0 ? now : now - Math.copySign(ON_A_STEP * clock.dt() / 2, end - now);
        TimeFeatures events = new TimeFeatures(settings, terms, from, end, samples, List.of());
        warnOfMissed(events.finds());
        FeatureSearch.warnOfGivingUp(events.gaveUp(), "t", warnings);
        if (events.varies && !warnings.has(Kind.UNSEEN)) {
            List<Double> times =
                    events.samples((int) Math.min(Outlook.TIMES, steps / STEPS_WORTH_A_SEARCH), settings.events());
            judgeSightings(new MovingFeatures(settings, terms, times, steps * settings.unknowns()));
        }
    }

    /** Warns of an event that the fixed steps from the clock's time on do not resolve. */
    private void warnOfMissed(List<Feature> finds) {
        double dt = clock.dt();
        double lastJump = Double.NEGATIVE_INFINITY;
        for (Feature feature : finds) {
            if (feature.isJump() && Math.abs(Math.IEEEremainder(feature.left() - clock.time(), dt)) > ON_A_STEP * dt) {
                warnings.add(
                        Kind.EVENT,
                        Map.of("t", feature.centre()),
                        "the time step straddles a jump of the equation at t = %s, which costs the high order; choose dt so"
                                + " that a step ends there, or give a tolerance",
                        Numbers.brief(feature.left(), 10));
            } else if (feature.isJump()
                    ? feature.left() - lastJump < dt / 2
                    : feature.width() * settings.stages() < 6 * dt) {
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

    private void judgeSightings(MovingFeatures moving) {
        FeatureSearch.warnOfGivingUp(moving.gaveUp(), "x", warnings);
        if (moving.sightings.isEmpty()) {
            return;
        }
        StartFeatures start = StartFeatures.ofEquation(settings);
        List<MissedFeature> all = new ArrayList<>();
        for (MovingFeatures.Sighting sighting : moving.sightings) {
            RealFunction term = sighting.term().alongX(sighting.time());
            if (sighting.term().isSource()) {
                judgeSource(start, sighting.finds(), term);
            } else {
                all.addAll(MissedFeature.inCoefficient(start, sighting.finds(), term, settings));
            }
        }
        all.sort(Comparator.comparingDouble(MissedFeature::missed).reversed());
        watch(all);
    }

    /** Adds those that are not watched yet, as far as there is room. */
    private void watch(List<MissedFeature> more) {
        if (watched.isEmpty()) {
            waveNumber = u.fields.charge() > 0 ? u.fields.gradientNorm() / Math.sqrt(u.fields.charge()) : 0;
            since = clock.time();
            time = since;
        }
        List<MissedFeature> all = new ArrayList<>(watched);
        for (MissedFeature missed : more) {
            if (all.size() < MAX_WATCHED && all.stream().noneMatch(known -> known.covers(missed))) {
                all.add(missed);
            }
        }
        watched = all;
    }

    private void judgeSource(StartFeatures start, List<Feature> finds, RealFunction source) {
        RealFunction size = x -> Math.abs(source.at(x));
        List<MissedFeature> all = MissedFeature.inCoefficient(start, finds, size, settings);
        Mesh mesh = settings.mesh();
        if (!all.isEmpty()
                && all.get(0).missed()
                        > NOTABLE * MissedFeature.closely(size, mesh.left(), mesh.right(), start.faces(finds))) {
            warnings.add(
                    Kind.UNSEEN,
                    Map.of("x", all.get(0).centre()),
                    "the mesh does not resolve the source: it misses %s; %s",
                    all.get(0).description(),
                    all.get(0).advice());
        }
    }

    private void judgeData(List<MissedFeature> all, double charge, double reported) {
        double missed = all.stream().mapToDouble(MissedFeature::missed).reduce(0, Double::sum);
        double share = Math.sqrt(missed / (missed + charge));
        if (share > Math.max(NOTABLE, reported / 2)) {
            warnings.add(
                    Kind.UNRESOLVED,
                    Map.of("x", all.get(0).centre(), "share", share),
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
    void check(double charge, boolean keep) {
        if (watched.isEmpty() || charge == 0 || clock.time() == since || warnings.has(Kind.UNSEEN)) {
            return;
        }
        double a = settings.dispersion();
        double speed = 2 * Math.max(a * waveNumber, Math.sqrt(a / Math.abs(clock.time() - since)));
        double squared = 0;
        double largest = 0;
        int worst = 0;
        for (int i = 0; i < watched.size() && a > 0; i++) {
            double exposure = exposures[i] + u.fields.density(watched.get(i).centre()) * Math.abs(clock.time() - time);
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
                    Map.of("x", watched.get(worst).centre(), "error", Math.sqrt(squared)),
                    "the mesh does not resolve the potential: it misses %s, which the solution has met by t = %s; %s",
                    watched.get(worst).description(),
                    Numbers.brief(clock.time()),
                    watched.get(worst).advice());
        }
    }

    void store(Archive archive) {
        archive.section("features");
        since = archive.number(since);
        time = archive.number(time);
        waveNumber = archive.number(waveNumber);
        int count = archive.whole(watched.size());
        archive.require(count >= 0 && count <= MAX_WATCHED, "its count of thin features is not valid");
        MissedFeature[] all = new MissedFeature[count];
        for (int i = 0; i < count; i++) {
            MissedFeature one = archive.isReading() ? new MissedFeature(0, 0, false, 0) : watched.get(i);
            all[i] = new MissedFeature(
                    archive.number(one.left()),
                    archive.number(one.right()),
                    archive.flag(one.jumps()),
                    archive.number(one.missed()));
            exposures[i] = archive.number(exposures[i]);
        }
        watched = List.of(all);
    }
}
