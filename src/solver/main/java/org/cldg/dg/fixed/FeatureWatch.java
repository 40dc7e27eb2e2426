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
import org.cldg.features.MovingFeatures;
import org.cldg.features.StandIn;
import org.cldg.features.StartFeatures;
import org.cldg.method.Clock;
import org.cldg.model.Mesh;
import org.cldg.model.Profile;
import org.cldg.model.RealFunction;
import org.cldg.model.Warning.Kind;
import org.cldg.problem.Guards;
import org.cldg.problem.Settings;
import org.cldg.warning.Numbers;
import org.cldg.warning.Warnings;
import org.cldg.watch.EventWatch;

/**
 * Warns of features that fall between the steps or the quadrature points of a fixed run: in the potential once
 * enough of the solution has met them, and else at once.
 */
final class FeatureWatch {
    /** The relative error that gets a warning. */
    private static final double NOTABLE = 0.01;

    private static final int MAX_WATCHED = 16;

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

    /** Searches the terms that read t, from now to an end. */
    void lookAhead(double end) {
        MovingFeatures moving =
                new EventWatch(settings, clock, warnings, settings.stages()).lookAhead(end, settings.unknowns());
        if (moving != null) {
            judgeSightings(moving);
        }
    }

    private void judgeSightings(MovingFeatures moving) {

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
