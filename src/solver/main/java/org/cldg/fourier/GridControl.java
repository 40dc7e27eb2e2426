package org.cldg.fourier;

import java.util.List;
import org.cldg.archive.Archive;
import org.cldg.features.Outlook;
import org.cldg.fourier.grid.Amplitudes;
import org.cldg.fourier.grid.GridSizes;
import org.cldg.fourier.term.GridTerms;
import org.cldg.problem.Settings;
import org.cldg.simd.Dispatcher;
import org.cldg.watch.Scales;
import org.jspecify.annotations.Nullable;

/** Keeps the grid of a pass just large enough. The top of the spectrum is read after every step, and aliasing now and then. */
final class GridControl {
    private static final int STEPS_BETWEEN_LOOKS = 24;
    private static final double GROWTH = 1.19;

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

    final GridRules rules;
    final Scales scales;

    /** From the last look: the rate at which the terms turn the solution, their largest anywhere, and each field's gain. */
    double rate;

    double stiffness;
    final double[] gains;

    /** The most that a grid which could not grow has lacked, relative to the norm. */
    double lack;

    boolean isFull;
    int mostPoints;
    PassGrid on;

    private final Outlook outlook;
    private final Settings settings;
    private final Dispatcher dispatcher;
    private final boolean splits;
    private int least;
    private int untilLook;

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
            on = newGrid(start.points()).load(start.amplitudes());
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
            AliasCheck check = checkAt(time);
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

    private AliasCheck checkAt(double time) {
        AliasCheck check = on.aliasing(outlook.span(), !rules.isPlain);
        check.check(on.present, time, Math.signum(outlook.end - settings.startTime()));
        return check;
    }

    /** Fits the grid to the step ahead, whose terms are read at a time, and returns whether it has looked at those. */
    boolean prepare(double time, boolean isFirst) {
        resize(isFirst);
        if (untilLook > 0 && !outlook.events.varies) {
            return false;
        }
        untilLook = splits ? STEPS_BETWEEN_LOOKS : STEPS_BETWEEN_LOOKS / 4;
        boolean grown = false;
        while (look(time)) {
            grown = true;
            least = wanted;
            resize(isFirst);
        }
        if (rules.isPlain && !grown && !isFirst && lack == 0) {
            int enough = Math.max(
                    Math.max(least, (int) forStability()),
                    GridRules.sizeFor(on.present.amplitudes(), rules.goal() / SPARE));
            wanted = enough <= SHRINKING * wanted ? GridSizes.atLeast(enough) : wanted;
            resize(false);
        }
        return true;
    }

    /** Returns whether the terms ask for a larger grid, and get it. */
    private boolean look(double time) {
        AliasCheck check = checkAt(time);
        on.read(on.present);
        on.equations.begin(time, 0);
        double[] squares = new double[gains.length];
        rate = 0;
        stiffness = 0;
        for (int field = 0; field < gains.length; field++) {
            GridTerms.Strength terms = check.strengths[field];
            gains[field] = terms.gain()
                    + on.equations.dispersions.get(field).gain(Math.signum(outlook.end - settings.startTime()));
            double driven = Math.min(terms.source() / terms.peak(), MOST_TURNS / outlook.span());
            rate = Math.max(rate, terms.nonlinear() + Math.max(0, gains[field]) + driven);
            stiffness = Math.max(stiffness, terms.whole());
            squares[field] = check.errors[field] * check.errors[field];
        }
        double error = relative(squares);
        return (error > rules.goal() && grows(error, error / rules.goal() > 1e3 ? GROWTH * GROWTH : GROWTH))
                || (forStability() > on.grid.points && grows(0, Math.min(2, forStability() / on.grid.points)));
    }

    /** Returns the points that hold every wave which f may make unstable. */
    private double forStability() {
        boolean matters = rules.isPlain && rate * outlook.span() > GROWS && settings.dispersion() > 0;
        return matters ? Math.sqrt(STABLE * rate / settings.dispersion()) * settings.length() / Math.PI : 0;
    }

    /** Returns whether the top of the state that was read last holds too much. */
    boolean overflows() {
        return relative(on.tops) > Math.max(rules.goal(), lack / BEYOND);
    }

    /** Asks for a larger grid if that is so, and returns whether the step must be taken again there. */
    boolean outgrows() {
        double top = relative(on.tops);
        return overflows() && grows(BEYOND * top, GROWTH) && top > SPARE * rules.goal();
    }

    private boolean grows(double error, double factor) {
        int larger = GridSizes.atLeast(factor * on.grid.points);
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
            Amplitudes[] waves = isFirst ? rules.start(wanted, dispatcher).amplitudes() : old.present.amplitudes();
            on = newGrid(wanted).load(waves);
            old.close();
        }
    }

    void commit() {
        scales.note(on.charges);
        on.commit();
        untilLook--;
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
        lack = archive.number(lack);
        isFull = archive.flag(isFull);
        archive.numbers(gains);
        scales.store(archive);
        on.store(archive);
    }
}
