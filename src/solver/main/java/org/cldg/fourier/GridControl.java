package org.cldg.fourier;

import java.util.List;
import org.cldg.archive.Archive;
import org.cldg.features.Outlook;
import org.cldg.fourier.grid.Amplitudes;
import org.cldg.fourier.grid.GridSizes;
import org.cldg.fourier.term.GridState;
import org.cldg.fourier.term.GridTerms;
import org.cldg.method.KickFactor;
import org.cldg.problem.Settings;
import org.cldg.simd.Dispatcher;
import org.cldg.watch.Scales;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the grid of a pass just large enough. The top of the spectrum is read after every step. Aliasing is looked for ever more rarely while
 * there is none, and after the last step. What a look then finds has been there unseen, and counts as an error.
 */
final class GridControl {
    private static final int MOST_BETWEEN_LOOKS = 27;

    /** A look covers so many radians by which the waves turn against each other, since only that brings pulses together. */
    private static final double COVERED = 8;

    /** Nor does it cover a spectrum that has widened so much in its pace, where steps are not split. */
    private static final double WIDENED = 1.5;

    private static final double GROWTH = 1.19;
    private static final double FAR = 1000;

    /** A grid shrinks only to this share or less, and only if it then has this much to spare. */
    private static final double SHRINKING = 0.8;

    private static final double SPARE = 4;

    /** What lies beyond a grid that is held is about this many times its top. */
    private static final double BEYOND = 3;

    /** A wave whose ω is this many times f is stable. Growth by less than {@link #GROWS} in its logarithm brings no seed to light. */
    private static final double STABLE = 4;

    private static final double GROWS = 3;

    /** A source counts as a rate only up to this many turns in the run, since the field that it fills may be nothing yet. */
    private static final double MOST_TURNS = 1000;

    /** An error in the modulus grows into one in the phase. That counts from so many radians ahead on, and up to this factor. */
    private static final double HARMLESS_TURN = 2;

    private static final double MOST_CAUTION = 100;

    /** No caution asks for less than this. */
    private static final double ROUND_OFF = 1e-13;

    /** A grid that holds the whole band tries a smaller one once its aliasing is under this share of the goal. */
    private static final double QUIET = 1e-4;

    GridRules rules;
    final Scales scales;

    /** From the last look: the rate at which the terms turn the solution, their largest anywhere, and each field's gain. */
    double rate;

    double stiffness;

    /** That of the last step. */
    double pace;

    /** What aliasing may have added between the looks, relative to the norm. */
    double aliased;

    final double[] gains;

    /** The most that a grid which could not grow has lacked, relative to the norm. */
    double lack;

    boolean isFull;

    /** What the band has dropped of the data. */
    double dropped;

    int mostPoints;
    PassGrid on;

    private Outlook outlook;
    private final Settings settings;
    private final Dispatcher dispatcher;
    private final boolean splits;
    private int least;
    private int untilLook;
    private int interval = 1;

    /** The quiet looks until a smaller grid is tried, and how many the trial after that will wait for. */
    private int untilTrial = 4;

    private int trialWait = 8;

    /** The time that is left after the start of the step. */
    private double left;

    /** The time since the last look. */
    private double unseen;

    /** The pace at that look. */
    private double seenPace;

    /** Whether a kick has followed the last step, or the start. */
    private boolean kicked;

    /** The size for the next step. */
    private int wanted;

    /** Holds the initial data, or with {@code saved} what that has. */
    GridControl(Outlook outlook, GridRules rules, Dispatcher dispatcher, @Nullable Archive saved) {
        this.outlook = outlook;
        this.rules = rules;
        this.dispatcher = dispatcher;
        settings = outlook.settings;
        splits = Fourier.splitsToATolerance(settings);
        gains = new double[settings.fields()];
        least = rules.least();
        if (saved == null) {
            GridRules.Start start = rules.start(least, dispatcher);
            lack = rules.forTerms > least ? 1 : start.lack();
            on = newGrid(start.points()).load(start.fit().amplitudes);
            dropped = start.fit().dropped;
            on.read(on.present);
        } else {
            saved.section("grid");
            int points = saved.whole(0);
            saved.require(
                    GridSizes.isValid(points) && rules.fits(points),
                    "its grid is not valid, or too large for the heap");
            on = newGrid(points);
        }
        scales = new Scales(on.charges.clone());
    }

    /** Takes over the grid of another, for a way ahead that asks for the same. */
    GridControl(GridControl resting, Outlook outlook, GridRules rules) {
        this.outlook = outlook;
        this.rules = rules;
        dispatcher = resting.dispatcher;
        settings = resting.settings;
        splits = resting.splits;
        gains = resting.gains;
        least = resting.least;
        on = resting.on;
        wanted = resting.wanted;
        mostPoints = resting.mostPoints;
        scales = resting.scales;
        dropped = resting.dropped;
    }

    /** Sets a further way ahead. */
    void aim(Outlook ahead, GridRules further) {
        outlook = ahead;
        rules = further;
    }

    private PassGrid newGrid(int points) {
        wanted = points;
        mostPoints = Math.max(mostPoints, points);
        return new PassGrid(settings, points, dispatcher, splits);
    }

    /** Returns the norm of some squares, each relative to its field's scale, or to the charge that was read last if that is more. */
    double relative(double[] squares) {
        double sum = 0;
        for (int field = 0; field < squares.length; field++) {
            double scale = Math.max(scales.known(field), Math.sqrt(on.charges[field]));
            sum += squares[field] == 0 ? 0 : squares[field] / scale / scale;
        }
        return Math.sqrt(sum);
    }

    /** Gives each empty field a low guess of the norm to which its source brings it. */
    void findFloors() {
        for (double time : settings.isDriven() ? outlook.times : List.<Double>of()) {
            AliasCheck check = check(on.present, time);
            for (int field = 0; field < gains.length; field++) {
                if (scales.firstCharge(field) == 0
                        && settings.equations().get(field).source().isPresent()) {
                    scales.raiseFloor(
                            field,
                            1e-3 * check.rates[field] * Math.min(outlook.events.longest(time), outlook.span() / 100));
                    // A source made of other fields carries their round-off.
                    scales.raiseFloor(field, Math.min(1, 1e-14 / rules.goal()) * Math.sqrt(scales.largestCharge()));
                }
            }
        }
    }

    private AliasCheck check(GridState u, double time) {
        AliasCheck check = on.aliasing(outlook.span(), rules.resonates);
        check.check(u, time, Math.signum(outlook.end - settings.startTime()));
        return check;
    }

    /** Fits the grid to the step ahead. Its terms are read at a time if they are new. */
    void prepare(double now, double time, boolean isFirst) {
        left = Math.abs(outlook.end - now);
        resize(isFirst);
        while (isFirst || kicked || outlook.events.varies) {
            on.equations.begin(time, 0, 0);
            on.read(on.present);
            pace = on.pace;
            if (!asksForMore(look(on.present, time))) {
                return;
            }
            resize(isFirst);
        }
    }

    /** Notes how strong the terms are in the state that was read last, and returns the error that their aliasing would cause over the run. */
    private double look(GridState u, double time) {
        AliasCheck check = check(u, time);
        on.equations.begin(time, 0, 0);
        double[] squares = new double[gains.length];
        rate = 0;
        stiffness = 0;
        for (int field = 0; field < gains.length; field++) {
            GridTerms.Strength terms = check.strengths[field];
            gains[field] = terms.gain()
                    + on.equations.dispersions.get(field).gain(Math.signum(outlook.end - settings.startTime()));
            double response = Math.max(terms.source(), check.responses[field] / 2) / terms.peak();
            response = settings.isDriven() ? Math.min(response, MOST_TURNS / outlook.span()) : response;
            rate = Math.max(rate, Math.max(terms.nonlinear(), response) + Math.max(0, gains[field]));
            stiffness = Math.max(stiffness, terms.whole());
            squares[field] = check.errors[field] * check.errors[field];
        }
        return relative(squares);
    }

    /** Returns whether the terms ask for a larger grid, and get it for good. */
    private boolean asksForMore(double error) {
        boolean grows =
                (error > Math.max(goal(), lack) && grows(error, error > FAR * rules.goal() ? GROWTH * GROWTH : GROWTH))
                        || (forStability() > on.grid.points && grows(0, Math.min(2, forStability() / on.grid.points)));
        least = grows ? wanted : least;
        return grows;
    }

    /** Returns the points that hold every wave which f may make unstable. */
    private double forStability() {
        boolean matters = rules.isPlain && rate * outlook.span() > GROWS && settings.dispersion() > 0;
        return matters ? Math.sqrt(STABLE * rate / settings.dispersion()) * settings.length() / Math.PI : 0;
    }

    /** Returns a goal for an error that the terms have yet to amplify, if its estimate has this margin. A splitting keeps the modulus. */
    double cautious(double goal, double margin) {
        double factor = splits ? 1 : Math.min(MOST_CAUTION, rate * left / HARMLESS_TURN) / margin;
        return factor > 1 && goal > ROUND_OFF ? Math.max(ROUND_OFF, goal / factor) : goal;
    }

    /** Returns what the top may hold, and what aliasing may add. Caution ends with the grid that holds a band, and else would not. */
    private double goal() {
        return Double.isFinite(rules.forBand) && on.grid.points < rules.forBand
                ? cautious(rules.goal(), 1)
                : rules.goal();
    }

    /** Returns whether the top of the state that was read last holds too much. */
    boolean overflows() {
        return relative(on.tops) > Math.max(goal(), lack / BEYOND);
    }

    /** Judges the attempt that was read last, at its time, and returns whether it must be made again on a larger grid. */
    boolean outgrows(double time, double step, boolean isLast) {
        double top = relative(on.tops);
        if (overflows() && grows(BEYOND * top, GROWTH) && top > SPARE * goal()) {
            return true;
        }
        boolean hasWidened = !splits && on.pace > WIDENED * seenPace;
        if (untilLook > 1 && !isLast && !hasWidened && (unseen + step) * on.pace <= COVERED) {
            return false;
        }
        double error = look(on.other, time);
        seenPace = on.pace;
        boolean grows = asksForMore(error);
        aliased += grows && error > SPARE * rules.goal() ? error * unseen / outlook.span() : 0;
        unseen = 0;
        interval = grows ? 1 : Math.min(MOST_BETWEEN_LOOKS, 3 * interval);
        if (grows && error > SPARE * goal()) {
            return true;
        }
        untilLook = interval + 1;
        if (rules.isPlain && wanted == on.grid.points && lack == 0 && !isLast) {
            double enough = Math.max(
                    Math.max(least, forStability()), GridRules.sizeFor(on.other.amplitudes(), rules.goal() / SPARE));
            wanted = enough <= SHRINKING * wanted ? GridSizes.atLeast(enough) : wanted;
        }
        if (error < QUIET * rules.goal() && wanted == on.grid.points && lack == 0 && !isLast) {
            trySmaller();
        }
        return false;
    }

    /** Drops to the next size that still holds the band, which loses nothing. The step on it is looked at before it stands. */
    private void trySmaller() {
        int smaller = GridSizes.below(wanted);
        if (smaller >= Math.max(rules.forBand, rules.least()) && --untilTrial <= 0) {
            wanted = smaller;
            interval = 1;
            untilLook = 2;
            untilTrial = trialWait;
            trialWait = (int) Math.min(Integer.MAX_VALUE, 2L * trialWait);
        }
    }

    boolean hasJustLooked() {
        return untilLook == interval;
    }

    private boolean grows(double error, double factor) {
        double most = on.grid.points < rules.forCubes ? rules.forCubes : Double.POSITIVE_INFINITY;
        int larger = GridSizes.atLeast(Math.min(most, factor * on.grid.points));
        if (larger > on.grid.points && rules.allows(larger, rules.typical(on.present.amplitudes()))) {
            wanted = larger;
            return true;
        }
        isFull |= !rules.fits(larger);
        lack = Math.max(lack, Math.min(1, error));
        return false;
    }

    /** Before the first step, the data may have more to give than the old grid held. */
    void resize(boolean isFirst) {
        if (wanted != on.grid.points) {
            PassGrid old = on;
            Amplitudes[] waves =
                    isFirst && !kicked ? rules.start(wanted, dispatcher).fit().amplitudes : old.present.amplitudes();
            on = newGrid(wanted).load(waves);
            old.close();
        }
    }

    /** Takes up the product as it would initial data, on a grid that is no smaller. The start of the last step comes along. */
    void kick(KickFactor factor) {
        PassGrid old = on;
        GridRules.Start product =
                rules.afterKick(factor.times(old.present.fields), Math.max(least, old.grid.points), dispatcher);
        on = newGrid(product.points()).load(product.fit().amplitudes);
        on.other = new GridState(on.equations, old.other.amplitudes());
        old.close();
        lack = Math.max(lack, product.lack());
        on.read(on.present);
        scales.note(on.charges);
        untilLook = 0;
        interval = 1;
        kicked = true;
    }

    void commit(double step) {
        kicked = false;
        pace = on.pace;
        scales.note(on.charges);
        on.commit();
        untilLook--;
        unseen += hasJustLooked() ? 0 : step;
    }

    /** The constructor has read the first number. */
    void store(Archive archive) {
        if (!archive.isReading()) {
            archive.section("grid");
            archive.whole(on.grid.points);
        }
        wanted = archive.whole(wanted);
        least = archive.whole(least);
        mostPoints = archive.whole(mostPoints);
        untilLook = archive.whole(untilLook);
        archive.require(GridSizes.isValid(wanted) && wanted <= GridSizes.MOST, "its grid is not valid");
        rate = archive.number(rate);
        stiffness = archive.number(stiffness);
        pace = archive.number(pace);
        aliased = archive.number(aliased);
        unseen = archive.number(unseen);
        seenPace = archive.number(seenPace);
        interval = archive.whole(interval);
        untilTrial = archive.whole(untilTrial);
        trialWait = archive.whole(trialWait);
        lack = archive.number(lack);
        isFull = archive.flag(isFull);
        kicked = archive.flag(kicked);
        archive.numbers(gains);
        scales.store(archive);
        on.store(archive);
    }
}
