package org.cldg.fourier;

import org.cldg.archive.Archive;
import org.cldg.features.Outlook;
import org.cldg.fourier.step.Integrator;
import org.cldg.fourier.term.GridState;
import org.cldg.method.Clock;
import org.cldg.method.ErrorBudget;
import org.cldg.method.KickFactor;
import org.cldg.method.PassOutcome;
import org.cldg.problem.RunFailure;
import org.cldg.problem.Settings;
import org.cldg.watch.CollapseWatch;
import org.cldg.watch.DeadEnds;
import org.cldg.watch.Losses;

/** Chooses and takes the steps of a pass, so that what each adds stays within the budget. Sizes are relative to the norm of u. */
final class GridSteps {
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

    /** The estimate of a multistep step adds up the sizes of errors that mostly cancel, so it has this much caution already. */
    private static final double MULTISTEP_MARGIN = 10;

    /** Multistep steps need this many times the memory. */
    private static final double MULTISTEP_ROOM = 1.6;

    final Clock clock;
    double lastStep;
    long rejected;

    /** What the terms may have added in steps that were too long for them. */
    double unresolved;

    private Outlook outlook;
    private final Settings settings;
    private final ErrorBudget budget;
    private final GridControl grids;
    private final StepChoice choice;
    private final MultistepChoice multistep = new MultistepChoice();
    private final Losses losses;
    private final CollapseWatch collapse = new CollapseWatch();
    private final double[] errors;
    private final int order;
    private double firstPeak;

    /** In points × stages. */
    private double work;

    GridSteps(Outlook outlook, ErrorBudget budget, GridControl grids) {
        this.outlook = outlook;
        this.budget = budget;
        this.grids = grids;
        settings = outlook.settings;
        order = grids.on.splits() ? 6 : 8;
        choice = new StepChoice(order);
        clock = new Clock(settings.startTime(), Double.isNaN(settings.dt()) ? 1 : settings.dt());
        losses = new Losses(settings.fields(), grids.scales);
        errors = new double[settings.fields()];
        firstPeak = grids.on.present.peak();
    }

    /** Sets a further way ahead. */
    void aim(Outlook ahead) {
        outlook = ahead;
    }

    /** Takes one step towards the end, after as many attempts as that needs. */
    void take() {
        requireHope();
        if (clock.steps() == 0) {
            grids.findFloors();
        }
        double now = clock.time();
        double stop = clock.firstStop(outlook.events.nextStop(now));
        double ahead = Math.min(Math.abs(stop - now), Math.min(choice.size(), outlook.events.longest(now)));
        grids.prepare(
                now,
                Integrator.instant(now, Math.copySign(ahead, stop - now), outlook.events.rounding(), 0.618),
                clock.steps() == 0);
        double most = longest(now);
        if (choice.size() == 0) {
            choice.resize(
                    Math.min(most, FIRST_TURN * Math.pow(budget.delta(), 1.0 / order) / (grids.rate + grids.pace)));
        }
        // No adjoint follows a multistep method.
        if (!grids.on.splits() && !outlook.events.varies && settings.sensitivity() == null) {
            double way = grids.rules.fits(MULTISTEP_ROOM * grids.on.grid.points) ? Math.abs(stop - now) : 0;
            choice.use(multistep.next(choice.size(), most, way), most, multistep.isOn);
        }
        while (!attempt(now, stop, most)) {
            rejected++;
        }
        if (!settings.conservesCharge()) {
            losses.amplify(grids.gains, Math.abs(lastStep), grids.scales);
            RunFailure.requireBounded(grids.scales.norm() / Math.sqrt(settings.length()));
        }
    }

    void kick(KickFactor factor) {
        grids.kick(factor);
        losses.amplify(factor.gains(), 1, grids.scales);
        choice.distrust();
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
        on.attempt(now, tau, inset, multistep.isOn);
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
        if (grids.outgrows(reached - inset, Math.abs(tau), reached == clock.firstStop(outlook.end))) {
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
        return Math.max(
                grids.cautious(own, multistep.isOn ? MULTISTEP_MARGIN : 1),
                plain * grids.lack / (CANCELLING * budget.delta()));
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

    /** Returns what the rest of the pass would cost at the present grid and step. */
    double workAhead() {
        return Math.abs(outlook.end - clock.time()) / clock.dt() * grids.on.work();
    }

    Appraisal appraise() {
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

    /** Says what has happened. */
    PassOutcome outcome(double distance) {
        return new PassOutcome(
                grids.isFull ? PassOutcome.Limit.HEAP : PassOutcome.Limit.NONE,
                distance,
                grids.lack,
                Math.min(1, unresolved + grids.aliased),
                losses.gain(),
                work,
                growth() * growth());
    }

    void store(Archive archive) {
        clock.store(archive);
        multistep.store(archive);
        choice.store(archive);
        collapse.store(archive);
        archive.section("steps");
        lastStep = archive.number(lastStep);
        firstPeak = archive.number(firstPeak);
        unresolved = archive.number(unresolved);
        rejected = archive.count(rejected);
        work = archive.number(work);
        losses.store(archive);
    }
}
