package org.cldg.fourier;

import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.cldg.archive.Archive;
import org.cldg.features.Outlook;
import org.cldg.fourier.grid.Amplitudes;
import org.cldg.fourier.step.Integrator;
import org.cldg.fourier.term.GridState;
import org.cldg.method.Clock;
import org.cldg.method.Effort;
import org.cldg.method.ErrorBudget;
import org.cldg.method.Fields;
import org.cldg.method.Pass;
import org.cldg.method.PassOutcome;
import org.cldg.model.Method;
import org.cldg.problem.RunFailure;
import org.cldg.problem.Settings;
import org.cldg.simd.Dispatcher;
import org.cldg.warning.Warnings;
import org.cldg.watch.CollapseWatch;
import org.cldg.watch.DeadEnds;
import org.cldg.watch.EdgeWatch;
import org.cldg.watch.Losses;

/** One pass of the Fourier method. Sizes are relative to the norm of u. */
public final class FourierPass implements Pass {
    /** A term that varies may ask for so many steps. Beyond them its error is counted, and no longer removed. */
    private static final double MOST_STEPS = 200_000;

    /** An explicit step stays stable while the terms turn a point by less than this. */
    private static final double STABLE_TURN = 5;

    /** In radians, and at a δ of 1 and of 1e-3: how far the solution turns in the first step, and its terms in any. */
    private static final double FIRST_TURN = 5;

    private static final double MOST_TURN = 3;

    /** At a δ of 1e-6, a step seldom turns it by less. */
    private static final double USUAL_TURN = 0.3;

    /** The waves turn against each other by no more in a step, or two pulses could pass between its stages. */
    private static final double MOST_PASSING = 20;

    /** Where nothing depends on t, the errors of successive steps mostly cancel. Each may then be this many times its share. */
    private static final double CANCELLING = 5;

    /** After so many steps their size says how long the run will take. */
    private static final int SETTLED = 256;

    private final Outlook outlook;
    private final Settings settings;
    private final ErrorBudget budget;
    private final Effort effort;
    private final GridControl grids;
    private final StepChoice choice;
    private final Clock clock;
    private final Warnings warnings;
    private final EdgeWatch edges;
    private final Losses losses;
    private final CollapseWatch collapse = new CollapseWatch();
    private final double[] errors;
    private final int order;

    /** Where the pass before this one ended, if anywhere. */
    private List<Amplitudes> previous;

    private double lastStep;
    private double firstPeak;
    private double unresolved;
    private long rejected;

    /** In points × stages. */
    private double work;

    FourierPass(Outlook outlook, ErrorBudget budget, Effort effort, GridControl grids, List<Amplitudes> previous) {
        this.outlook = outlook;
        this.budget = budget;
        this.effort = effort;
        this.grids = grids;
        this.previous = previous;
        settings = outlook.settings;
        order = grids.on.splits() ? 6 : 8;
        choice = new StepChoice(order);
        clock = new Clock(settings.startTime(), Double.isNaN(settings.dt()) ? 1 : settings.dt());
        warnings = new Warnings(clock::time);
        edges = new EdgeWatch(settings, clock, warnings);
        losses = new Losses(settings.fields(), grids.scales);
        errors = new double[settings.fields()];
        Dispatcher.warnOfFallback(settings, warnings);
    }

    /** Returns a pass that holds the initial data. */
    public static FourierPass start(Outlook outlook, ErrorBudget budget, Effort effort, List<Amplitudes> previous) {
        GridControl grids =
                new GridControl(outlook, new GridRules(outlook, budget), new Dispatcher(outlook.settings), null);
        return new FourierPass(outlook, budget, effort, grids, previous).begin();
    }

    private FourierPass begin() {
        firstPeak = grids.on.present.peak();
        edges.begin(fields(), grids.scales.largestCharge());
        outlook.warn(warnings);
        BandWatch.check(grids.on.present, clock, warnings);
        return this;
    }

    @Override
    public Pass next(ErrorBudget tighter) {
        return start(
                outlook.next(),
                tighter,
                effort,
                clock.time() == outlook.end ? List.of(grids.on.present.amplitudes()) : List.of());
    }

    /** The first grid serves the first end, unless it was held, or the terms change on the way. */
    @Override
    public Pass towards(double end, ErrorBudget first) {
        ShortestWaves.requireWellPosed(settings, settings.startTime(), end);
        Outlook ahead = outlook.towards(end, outlook.motion);
        if (outlook.span() > 0
                || budget.pass() > 1
                || ahead.events.varies
                || grids.lack > 0
                || grids.on.grid.threads() > 1) {
            return start(ahead, first, effort, List.of());
        }
        return new FourierPass(
                        ahead, first, effort, new GridControl(grids, ahead, new GridRules(ahead, first)), List.of())
                .begin();
    }

    @Override
    public void prepareStep(double passes, BooleanSupplier stop) {
        if (clock.steps() > 0) {
            dispatcher().prepare(passes * workAhead() * Fourier.WORK_OF_A_STAGE, stop);
        }
    }

    /** Returns what the rest of the pass would cost at the present grid and step. */
    double workAhead() {
        return Math.abs(outlook.end - clock.time()) / clock.dt() * grids.on.work();
    }

    public Outlook outlook() {
        return outlook;
    }

    public boolean isFirst() {
        return budget.pass() == 1;
    }

    /** Returns the size of the present grid. */
    public int points() {
        return grids.on.grid.points;
    }

    /** Returns the most that a grid which could not grow has lacked, or that steps have missed of a term. */
    public double lack() {
        return grids.lack + unresolved;
    }

    public Appraisal appraise() {
        GridState u = grids.on.present;
        // Any method must heed a given dt, and a term that varies.
        boolean isFree = clock.steps() > 0 && !outlook.events.varies && !(clock.dt() >= settings.dt());
        double turn = clock.dt() * (grids.rate + grids.pace) / Math.pow(1e6 * budget.delta(), 1.0 / order);

        return new Appraisal(
                Appraisal.occupied(u),
                isFree && turn > 0 ? Math.max(1, USUAL_TURN / turn) : 1,
                firstPeak > 0 ? growth() * growth() : 1,
                clock.steps() == 0 ? Double.POSITIVE_INFINITY : workAhead() / work);
    }

    private Dispatcher dispatcher() {
        return grids.on.grid.dispatcher;
    }

    @Override
    public void step() {
        dispatcher().beginStep();
        requireHope();
        if (clock.steps() == 0) {
            grids.findFloors();
        }
        double now = clock.time();
        double inset = outlook.events.rounding();
        double stop = outlook.events.nextStop(now);
        double ahead = Math.min(Math.abs(stop - now), Math.min(choice.size(), outlook.events.longest(now)));
        grids.prepare(Integrator.instant(now, Math.copySign(ahead, stop - now), inset, 0.618), clock.steps() == 0);
        double most = longest(now);
        if (choice.size() == 0) {
            choice.resize(
                    Math.min(most, FIRST_TURN * Math.pow(budget.delta(), 1.0 / order) / (grids.rate + grids.pace)));
        }
        for (boolean stood = false; !stood; rejected += stood ? 0 : 1) {
            stood = attempt(now, stop, most);
        }
        if (!settings.conservesCharge()) {
            losses.amplify(grids.gains, Math.abs(lastStep), grids.scales);
            RunFailure.requireBounded(norm() / Math.sqrt(settings.length()));
        }
        if (grids.hasJustLooked()) {
            edges.forgetPeak();
            BandWatch.check(grids.on.present, clock, warnings);
        }
        edges.check(fields(), Arrays.stream(grids.on.charges).sum());
        effort.countStep(dispatcher().endStep(grids.on.work() * Fourier.WORK_OF_A_STAGE));
        dispatcher().warnIfUncompiled(warnings);
    }

    /**
     * No error shows what a step does to a seed that is still far under the budget. So a step follows the rate of the terms, to a share
     * that falls with the budget, and two passes cannot both leap over that seed's growth.
     */
    private double longest(double now) {
        double size = Math.min(outlook.span() / 4, outlook.events.longest(now));
        size = Math.min(size, MOST_TURN * Math.pow(1e3 * budget.delta(), 1.0 / order) / grids.rate);
        size = settings.isDriven() || outlook.events.varies || grids.stiffness > 0
                ? Math.min(size, MOST_PASSING / grids.pace)
                : size;
        size = grids.on.splits() ? size : Math.min(size, STABLE_TURN / grids.stiffness);
        return settings.dt() < size ? settings.dt() : size;
    }

    /** Attempts a step, and commits it if it is good enough or must be. */
    private boolean attempt(double now, double stop, double most) {
        double shortest = outlook.events.varies
                ? Math.min(outlook.span() / (MOST_STEPS * budget.reach()), outlook.events.longest(now) / 64)
                : 0;
        double size = Math.min(most, Math.max(shortest, choice.size()));
        if (DeadEnds.vanishes(size, Math.abs(stop - now), now, outlook.span())) {
            throw vanished();
        }
        double reached = Clock.landing(now, stop, size, settings.dt());
        double tau = reached - now;
        double inset = outlook.events.rounding();
        PassGrid on = grids.on;
        on.integrator.step(on.present, now, tau, inset, on.other);
        work += on.work();
        boolean finite = on.read(on.other);
        double error = 0;
        // A step that is too long fills the top of the spectrum too, which a larger grid would not mend.
        if (!finite
                || !on.splits()
                || outlook.events.varies
                || grids.overflows()
                || choice.wantsCheck(Math.abs(tau), on.pace)) {
            on.errors(now, tau, inset, errors);
            work += on.splits() ? on.work() : 0;
            error = finite ? grids.relative(errors) : Double.NaN;
            double goal = goal(Math.abs(tau) / outlook.span());
            if (choice.judge(Math.abs(tau), most, on.pace, error / goal)) {
                error = 0;
            } else if (size > shortest) {
                return false;
            } else if (!finite) {
                throw vanished();
            }
        } else {
            choice.follow(on.pace);
        }
        if (grids.outgrows(reached - inset, Math.abs(tau), reached == outlook.end)) {
            grids.resize(clock.steps() == 0);
            return false;
        }
        unresolved += error;
        grids.commit(Math.abs(tau));
        clock.leap(reached, size);
        lastStep = tau;
        return true;
    }

    /** Steps need be no better than a grid that is held. */
    private double goal(double share) {
        double plain = budget.step(share, clock.steps());
        double own = outlook.events.varies || !grids.on.splits()
                ? plain
                : Math.max(plain, Math.min(budget.delta() / 2, CANCELLING * plain));
        return Math.max(own, plain * grids.lack / (CANCELLING * budget.delta()));
    }

    private void requireHope() {
        double left = Math.abs(outlook.end - clock.time());
        if (2 * collapse.note(clock.steps(), clock.time(), grids.rate) < left) {
            throw DeadEnds.blowUp(growth());
        }
        if (clock.steps() == SETTLED && Double.isNaN(settings.dt()) && !outlook.events.varies) {
            DeadEnds.requireHope(
                    left / clock.dt(),
                    grids.on.work() * Fourier.WORK_OF_A_STAGE,
                    grids.on.grid.points + " points",
                    1 / clock.dt());
        }
    }

    private double growth() {
        return Math.sqrt(grids.on.present.peak() / firstPeak);
    }

    private RunFailure vanished() {
        return growth() > 10 && firstPeak > 0
                ? DeadEnds.blowUp(growth())
                : DeadEnds.noStep(
                        64 * Math.ulp(clock.time()) > 1e-6 * outlook.span(),
                        Double.isFinite(grids.on.other.fields.charge()));
    }

    @Override
    public PassOutcome outcome() {
        Amplitudes[] own = grids.on.present.amplitudes();
        double squared = previous.isEmpty()
                ? Double.NaN
                : IntStream.range(0, own.length)
                        .mapToDouble(k -> own[k].squaredDistance(previous.get(k)))
                        .sum();
        return new PassOutcome(
                grids.isFull ? PassOutcome.Limit.HEAP : PassOutcome.Limit.NONE,
                Math.sqrt(squared * settings.length()) / norm(),
                grids.lack,
                Math.min(1, unresolved + grids.aliased),
                losses.gain(),
                work,
                growth() * growth());
    }

    @Override
    public String sourceOfShortWaves() {
        String cure = settings.keyOfFourier().isEmpty() ? ", use method = \"ldg\"" : ", limit k with band";
        if (outlook.dataJumps) {
            return "from a jump of the initial data, or between its two ends; smooth the data, widen the domain" + cure;
        }
        return (grids.rules.isRough || grids.rules.forTerms > grids.mostPoints
                        ? "from a jump or a thin feature of the potential or source, which no affordable grid resolves; smooth it"
                        : "as from noise, a kink, or data that does not fit the periodic ends; smooth it, widen the domain")
                + cure;
    }

    @Override
    public Fields fields() {
        return grids.on.present.fields;
    }

    @Override
    public Fields fieldsAt(double time) {
        double start = clock.time() - lastStep;
        return grids.on.within(start, time - start, outlook.events.rounding());
    }

    @Override
    public double norm() {
        return grids.scales.norm();
    }

    @Override
    public Method method() {
        return Method.FOURIER;
    }

    @Override
    public Clock clock() {
        return clock;
    }

    @Override
    public double lastStep() {
        return lastStep;
    }

    @Override
    public Warnings warnings() {
        return warnings;
    }

    @Override
    public Work work() {
        return new Work(effort, grids.on.grid.threads(), rejected, settings.fields() * grids.mostPoints, 0);
    }

    @Override
    public void store(Archive archive) {
        grids.store(archive);
        clock.store(archive);
        warnings.store(archive);
        edges.store(archive);
        choice.store(archive);
        collapse.store(archive);
        archive.section("steps");
        lastStep = archive.number(lastStep);
        firstPeak = archive.number(firstPeak);
        unresolved = archive.number(unresolved);
        rejected = archive.count(rejected);
        work = archive.number(work);
        losses.store(archive);
        archive.section("previous pass");
        previous = archive.list(previous, new Amplitudes(0), field -> field.store(archive));
        archive.require(previous.isEmpty() || previous.size() == settings.fields(), "its fields are not valid");
    }

    @Override
    public void close() {
        grids.on.close();
    }
}
