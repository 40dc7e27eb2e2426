package org.cldg.batch.run;

import java.util.function.Consumer;
import org.cldg.Observer;
import org.cldg.Solution;
import org.cldg.io.input.Case;
import org.cldg.io.result.Waves;
import org.cldg.model.Warning;
import org.cldg.model.Warning.Kind;
import org.cldg.optics.Link;

/**
 * Warns of light at an edge of a link's window or band. It looks as often as it takes for no light to slip through the window's
 * edge unseen, and so within a long step too. It remembers nothing, so a resumed run warns as an unbroken one does.
 */
final class LinkWatch {
    /** The share of the window that is its edge, with both ends together, and the share of the band that is either edge. */
    private static final double EDGE = 0.05;

    /** The edges of the band may hold this share of the energy. */
    private static final double FAINT = 1e-4;

    /** Those of the window may hold a field of ten times the tolerance, taken within these bounds. A fixed run has the default one. */
    private static final double TIGHTEST = 1e-7;

    private static final double LOOSEST = 1e-3;
    private static final double USUAL = 1e-4;

    /** It may also hold so many times its even share of the shot noise, which is everywhere and fluctuates. */
    private static final double NOISE_MARGIN = 8;

    /** Light that one step moves by so many windows has come round, wherever it began. */
    private static final double SURELY_ROUND = 2;

    private static final int MOST_UNSEEN_STEPS = 32;

    /** Where in a step its dispersion is read. */
    private static final double[] PARTS = {0.1, 0.5, 0.9};

    private final Link link;
    private final double end;
    private final double faintInTime;
    private final GroupDelay delay;
    private final RunRecord record;
    private final Consumer<Warning> warn;

    LinkWatch(Link link, Case problem, RunRecord record, Consumer<Warning> warn) {
        this.link = link;
        this.end = problem.end();
        double field = 10
                * (problem.scheme.adapts() ? Math.max(TIGHTEST, Math.min(LOOSEST, problem.scheme.tolerance())) : USUAL);
        this.faintInTime = field * field;
        this.delay = new GroupDelay(problem.fields().get(0).equation);
        this.record = record;
        this.warn = warn;
    }

    /** Looks at the input, or at the step that has just been taken. */
    void look(Solution u) {
        boolean watchesBand = !record.has(Kind.BAND);
        boolean watchesWindow = !link.isContinuous() && !record.has(Kind.WINDOW);
        if ((watchesBand || watchesWindow) && isDue(u)) {
            Waves waves = Waves.of(u);
            if (watchesBand) {
                checkBand(waves, u.time());
            }
            if (watchesWindow) {
                checkWindow(waves, u);
            }
        }
    }

    /** Short steps need fewer looks: at most an eighth of the steps so far lie between two, and move no wave by over half the edge. */
    private boolean isDue(Solution u) {
        double reach = Math.PI * u.unknowns() / link.window();
        double travel = travel(Math.max(-reach, link.band()[0]), Math.min(reach, link.band()[1]), u);
        double stride = Math.min(Math.min(MOST_UNSEEN_STEPS, (double) u.steps() / 8), EDGE / 2 / travel);
        return u.time() == end || !(stride >= 1) || u.steps() % Integer.highestOneBit((int) stride) == 0;
    }

    /** Returns by how many windows the last step has moved the fastest of some waves. */
    private double travel(double least, double greatest, Solution u) {
        double fastest = 0;
        for (double part : PARTS) {
            fastest = Math.max(fastest, delay.largest(least, greatest, u.time() - part * u.lastStep()));
        }
        return fastest * u.lastStep() / link.window();
    }

    /** Gain and loss act on the noise as on the pulse, so it keeps its share. */
    private double noiseShare() {
        return link.noiseEnergy() / record.firstCharge;
    }

    private double allowedShare(double faint) {
        return faint + NOISE_MARGIN * EDGE * noiseShare();
    }

    private void checkBand(Waves waves, double distance) {
        double least = link.band()[0];
        double greatest = link.band()[1];
        double edge = EDGE * (greatest - least);
        double energy = waves.charge();
        double blue = waves.charge(0, waves.indexOf(least + edge)) / energy;
        double red = waves.charge(waves.indexOf(greatest - edge) + 1, waves.count()) / energy;
        if (blue + red > allowedShare(FAINT)) {
            warn.accept(LinkWarnings.ofBand(link, distance, blue, red));
        }
    }

    private void checkWindow(Waves waves, Solution u) {
        Waves.Span lit = waves.within(faintInTime + 2 * noiseShare());
        double travel =
                lit.first() == lit.last() ? 0 : travel(waves.wavenumber(lit.first()), waves.wavenumber(lit.last()), u);
        if (travel > SURELY_ROUND && waves.charge() > 0) {
            warnOfWindow(u.time());
            return;
        }
        if (travel > EDGE) {
            Observer.every(u.lastStep() * EDGE / travel, this::checkEdge).observe(u);
        }
        checkEdge(u);
    }

    private void checkEdge(Solution u) {
        int points = u.unknowns();
        double[] re = new double[points];
        double[] im = new double[points];
        u.values(re, im);
        int reach = (int) (EDGE * points / 2);
        double sum = 0;
        for (int n = -reach; n <= reach; n++) {
            int i = Math.floorMod(n, points);
            sum += re[i] * re[i] + im[i] * im[i];
        }
        if (EDGE * link.window() * sum / (2 * reach + 1) > allowedShare(faintInTime) * u.charge()) {
            warnOfWindow(u.time());
        }
    }

    private void warnOfWindow(double distance) {
        if (!record.has(Kind.WINDOW)) {
            warn.accept(LinkWarnings.ofWindow(link, distance));
        }
    }
}
