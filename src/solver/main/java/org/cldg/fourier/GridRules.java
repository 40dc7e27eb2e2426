package org.cldg.fourier;

import java.util.Arrays;
import java.util.List;
import org.cldg.features.Feature;
import org.cldg.features.Outlook;
import org.cldg.fourier.grid.Amplitudes;
import org.cldg.fourier.grid.GridSizes;
import org.cldg.fourier.grid.PointGrid;
import org.cldg.fourier.term.GridEquations;
import org.cldg.method.ErrorBudget;
import org.cldg.model.Complex;
import org.cldg.model.InvalidProblemException;
import org.cldg.model.Profile;
import org.cldg.problem.HeapShortage;
import org.cldg.problem.Settings;
import org.cldg.problem.Spectral;
import org.cldg.simd.Dispatcher;

/**
 * Which grids a pass may and must use. The error of a smooth solution falls so fast that it gets any grid that fits in the heap. One
 * with a jump, a kink or noise would ask for more without end, so it gets what is affordable, and what it then lacks is counted.
 */
final class GridRules {
    /** The data is first sampled on this many times the smallest grid of its pass, and on no more than that unless the caller asks. */
    private static final int FIRST_SAMPLES = 8;

    private static final int MOST_SAMPLES = 1 << 22;

    /** Data that lacks this much has not been seen yet. */
    private static final double UNSEEN = 0.3;

    /** Under this, a lack that more samples do not lessen is the round-off of a formula. */
    private static final double NOISE = 1e-11;

    /** A weak line far from the rest looks like a kink, until its lack falls suddenly. It is sought on up to so many points. */
    private static final int SAMPLES_FOR_A_LINE = 1 << 15;

    private static final double SUDDEN = 0.01;

    private static final int POINTS_IN_A_FEATURE = 4;

    /** The top of a smooth spectrum holds at least this many times what lies beyond the grid. */
    private static final double TOP_OVER_BEYOND = 3;

    /** A smooth solution has nothing beyond this many times its typical k. */
    private static final double SMOOTH = 64;

    /** In points × stages × steps: under a second. */
    private static final double CHEAP_PASS = 1e8;

    /** A step may turn the shortest wave by about so many radians for each stage. */
    private static final double TURN = 1;

    private static final int LEAST_STAGES = 1000;
    private static final int WITH_NO_END = 4096;

    /** Where a far wave may grow unseen, the data is sampled this finely, and all above the first of these levels that fits is kept. */
    private static final int SAMPLES_FOR_SEEDS = 32;

    private static final double[] SEEDS = {1e-13, 1e-11, 1e-9};

    /** Whether a term or the data jumps. */
    final boolean isRough;

    /** Whether a short wave may keep step with what longer ones make. It cannot if there is one quadratic ω, and nothing depends on t. */
    final boolean resonates;

    /** Whether, besides, there is no source. Then only waves near those of the solution can grow, and f says how near. */
    final boolean isPlain;

    /** The points that the thin features of the data need to be seen, and those of the terms. */
    final double forData;

    final double forTerms;

    /** The points that hold any band, and those on which no cubic term aliases into it. */
    final double forBand;

    final double forCubes;

    private final Outlook outlook;
    private final Settings settings;
    private final ErrorBudget budget;

    /** The initial data, the points that it needs, and what it then lacks. */
    record Start(DataFit fit, int points, double lack) {}

    GridRules(Outlook outlook, ErrorBudget budget) {
        this.outlook = outlook;
        this.budget = budget;
        settings = outlook.settings;
        isRough = outlook.isRough();
        forData = POINTS_IN_A_FEATURE * settings.length() / Feature.thinnest(outlook.inData(), settings.ulp());
        forTerms = POINTS_IN_A_FEATURE * settings.length() / Feature.thinnest(outlook.everInTerms(), settings.ulp());
        Spectral band = settings.spectral();
        forBand = Math.max(-band.least(), band.greatest()) * settings.length() / Math.PI + 2;
        forCubes = Math.max(forBand, (band.greatest() - band.least()) * settings.length() / Math.PI + 2);
        Complex a = settings.equations().get(0).complexDispersion();
        resonates = outlook.events.varies
                || settings.spectral().hasBand()
                || settings.equations().stream()
                        .anyMatch(each -> each.dispersionRelation().isPresent()
                                || !each.complexDispersion().equals(a));
        isPlain = !resonates && !settings.isDriven();
    }

    /** Returns what the top of the spectrum may hold, and what aliasing may add, relative to the norm. */
    double goal() {
        return Math.max(2e-15, TOP_OVER_BEYOND * budget.space());
    }

    /** Returns whether a solution with some typical k may have a grid of this size. */
    boolean allows(double points, double typical) {
        double reach = Math.PI * points / settings.length();
        double stages = LEAST_STAGES + outlook.span() * ShortestWaves.frequency(settings, reach) / TURN;
        boolean affordable =
                outlook.span() == 0 ? points <= WITH_NO_END : points * stages <= CHEAP_PASS * budget.reach();
        return fits(points)
                && (affordable
                        || (!isRough
                                && reach
                                        <= SMOOTH
                                                * budget.reach()
                                                * Math.max(typical, 2 * Math.PI / settings.length())));
    }

    /** The old grid and the new one are there at once. */
    boolean fits(double points) {
        return points <= GridSizes.MOST
                && 1.8 * Fourier.memory(settings, points)
                        <= Runtime.getRuntime().maxMemory();
    }

    /** No two passes have the same smallest grid, so that they do not alias alike. */
    private int smallest() {
        int points = GridSizes.atLeast(1);
        for (int pass = 1; pass < budget.pass(); pass++) {
            points = GridSizes.atLeast(points + 1);
        }
        return points;
    }

    /** Returns the fewest points that a pass may use. They see the thin features of the terms, if that is affordable. */
    int least() {
        return Math.max(
                GridSizes.atLeast(Math.max(smallest(), allows(forTerms, 0) ? forTerms : 0)),
                settings.spectral().points());
    }

    /** Resolves the initial data on at least so many points. */
    Start start(int least, Dispatcher dispatcher) {
        return resolve(
                outlook.initial,
                least,
                dispatcher,
                "initial",
                "the initial data; check its units, take out a fast carrier wave");
    }

    /** The same for what a kick makes of the solution. */
    Start afterKick(List<Profile> product, int least, Dispatcher dispatcher) {
        return resolve(
                product,
                least,
                dispatcher,
                "potential",
                "the solution after a kick; check the units of that, weaken it");
    }

    /** Samples some data on more and more points, until it is resolved or they are not allowed. */
    private Start resolve(List<Profile> data, int least, Dispatcher dispatcher, String key, String dataAndCure) {
        // A gain is made up for by a tighter last pass.
        boolean seeksSeeds = !isPlain && (settings.conservesCharge() || settings.isDriven());
        int samples = GridSizes.atLeast(Math.max(
                Math.max(least, Math.min(forData, MOST_SAMPLES)),
                smallest() * (seeksSeeds ? SAMPLES_FOR_SEEDS : FIRST_SAMPLES)));
        DataFit fit = fit(data, samples, dispatcher);
        double floor = goal();
        // A wave far beyond one grid may all but fit its samples by chance, but hardly those of two.
        double before = fit.lack;
        Start held = null;
        while (fit.lack > floor && samples < MOST_SAMPLES && fits(2.0 * samples)) {
            if (held == null
                    && Math.max(before, fit.lack) <= UNSEEN
                    && !allows(2.0 * samples, typical(fit.amplitudes))) {
                held = new Start(fit, samples, fit.lack);
            }
            if (held != null && (isRough || samples >= SAMPLES_FOR_A_LINE)) {
                return held;
            }
            samples *= 2;
            before = fit.lack;
            fit = fit(data, samples, dispatcher);
            floor = fit.lack < NOISE && fit.lack > 0.9 * before ? Math.max(floor, fit.lack) : floor;
        }
        if (held != null && !(fit.lack < SUDDEN * before)) {
            return held;
        }
        if ((Math.max(before, fit.lack) > UNSEEN && fit.lack > floor) || forData > samples) {
            throw new InvalidProblemException(
                    key,
                    "a grid of " + samples + " points does not resolve " + dataAndCure
                            + ", narrow the domain, or give more points");
        }
        int points = Math.max(least, fit.lack > floor ? samples : sizeFor(fit.amplitudes, floor));
        return new Start(
                fit, seeksSeeds ? withSeeds(fit.amplitudes, points) : points, fit.lack > goal() ? fit.lack : 0);
    }

    private int withSeeds(Amplitudes[] data, int points) {
        return Arrays.stream(SEEDS)
                .mapToInt(level -> Math.max(points, sizeFor(data, level)))
                .filter(size -> size <= Math.max(2 * points, smallest() * SAMPLES_FOR_SEEDS / 2))
                .findFirst()
                .orElse(points);
    }

    private DataFit fit(List<Profile> data, int samples, Dispatcher dispatcher) {
        HeapShortage.requireRoom(Fourier.memory(settings, samples));
        try (PointGrid grid = new PointGrid(settings, samples, dispatcher)) {
            return new DataFit(settings, grid, data);
        }
    }

    /** Returns the least size at whose top, and beyond, no field has more than this share of its norm. */
    static int sizeFor(Amplitudes[] fields, double share) {
        int extent = Arrays.stream(fields)
                .mapToInt(field -> field.extent(share * share * field.moment(0)))
                .max()
                .orElseThrow();
        return GridSizes.atLeast(2 * (extent + 1) / GridEquations.TOP);
    }

    /** Returns the largest root mean square k of a field. */
    double typical(Amplitudes[] fields) {
        return 2
                * Math.PI
                / settings.length()
                * Math.sqrt(Arrays.stream(fields)
                        .mapToDouble(field -> field.moment(2) / (field.moment(0) + Double.MIN_NORMAL))
                        .max()
                        .orElseThrow());
    }
}
