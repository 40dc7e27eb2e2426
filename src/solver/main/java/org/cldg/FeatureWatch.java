package org.cldg;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.cldg.Warnings.Kind;
import org.cldg.guard.Guards;
import org.cldg.model.Profile;
import org.cldg.model.RealFunction;

/**
 * Warns of features that fall between the quadrature points of a fixed mesh: in the data at once, and in the potential
 * once enough of the solution has met them.
 */
final class FeatureWatch {
    /** The relative error that gets a warning. */
    private static final double NOTABLE = 0.01;

    private static final int MAX_WATCHED = 16;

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
        survey.warnOfSeam(warnings);
        if (!survey.inData().isEmpty()) {
            judgeData(
                    Oversight.inData(survey, Guards.profile(initial, Guards.INITIAL), u, field),
                    u.field(field).charge(),
                    reported);
        }
        if (!survey.inSource().isEmpty()) {
            judgeSource(survey, Probe.source(settings, field).orElseThrow(), settings);
        }
        if (!survey.inPotential().isEmpty()) {
            RealFunction potential = Probe.multiplier(settings, field).orElseThrow();
            List<Oversight> all = new ArrayList<>(watched);
            for (Oversight oversight : Oversight.inCoefficient(survey, survey.inPotential(), potential, settings)) {
                if (!all.contains(oversight)) {
                    all.add(oversight);
                }
            }
            watched = all.subList(0, Math.min(MAX_WATCHED, all.size()));
            waveNumber = u.charge() > 0 ? u.gradientNorm() / Math.sqrt(u.charge()) : 0;
            since = clock.time();
            time = since;
        }
    }

    private void judgeSource(Survey survey, RealFunction source, Settings settings) {
        RealFunction size = x -> Math.abs(source.at(x));
        List<Oversight> all = Oversight.inCoefficient(survey, survey.inSource(), size, settings);
        if (!all.isEmpty()
                && all.get(0).missed()
                        > NOTABLE
                                * Oversight.closely(
                                        size,
                                        settings.mesh().left(),
                                        settings.mesh().right(),
                                        survey.faces(survey.inSource()))) {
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
