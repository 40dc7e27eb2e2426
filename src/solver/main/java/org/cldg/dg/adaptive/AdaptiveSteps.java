package org.cldg.dg.adaptive;

import java.util.Arrays;
import org.cldg.archive.Archive;
import org.cldg.dg.field.Departure;
import org.cldg.dg.field.Passage;
import org.cldg.dg.step.RadauStepper;
import org.cldg.features.Outlook;
import org.cldg.features.TimeFeatures;
import org.cldg.method.Clock;
import org.cldg.method.ErrorBudget;
import org.cldg.method.Fields;
import org.cldg.method.KickFactor;
import org.cldg.method.PassOutcome;
import org.cldg.method.PassOutcome.Limit;
import org.cldg.problem.RunFailure;
import org.cldg.problem.Settings;
import org.cldg.quadrature.Quadrature;
import org.cldg.storage.Slots;
import org.cldg.watch.CollapseWatch;
import org.cldg.watch.DeadEnds;
import org.cldg.watch.Losses;

/** Chooses and takes the steps of a pass, so that what each adds stays within the budget. Sizes are relative to the norm of u. */
final class AdaptiveSteps {

    /**
     * Rough content of no weight can ask for ever shorter steps. So none need be shorter than what moves u by this much,
     * once that would make the pass cost more than this many unknowns × stages × steps.
     */
    private static final double MIN_MOTION = 0.04;

    private static final double CHEAP_PASS = 2e6;

    /** A held step stands whatever its error, which is only measured to see whether the steps may grow again. */
    private static final int STEPS_BETWEEN_HELD_CHECKS = 16;

    final Clock clock;
    final OpenEnds ends;
    final Passage passage;
    private final Settings settings;
    private final ErrorBudget budget;
    private final AdaptiveMesh mesh;
    private final StepControl control;
    private final Losses losses;
    private final CollapseWatch collapse = new CollapseWatch();
    private Outlook outlook;
    private TermControl terms;
    private double lastStep;

    /** Whether a kick has followed that step. The next is then like a first one, and keeps the cells of the kick. */
    private boolean kicked;

    /** How fast u moved in the last step. */
    private double speed;

    /** The sum of the sizes of the relative changes of charge that have undone the steps' loss. */
    private double rescaling;

    private double firstPeak;
    private long rejected;
    private Limit limit = Limit.NONE;

    /** Takes over a mesh that holds the initial data, or the state that {@link #store} is to read. */
    AdaptiveSteps(Outlook outlook, ErrorBudget budget, AdaptiveMesh mesh, Departure departure) {
        settings = outlook.settings;
        ends = new OpenEnds(settings, budget, mesh, departure);
        passage = new Passage(settings, Quadrature.radau(mesh.stages));
        this.budget = budget;
        this.mesh = mesh;
        losses = new Losses(settings.fields(), mesh.scales);
        speed = mesh.speed(settings.startTime());
        control = new StepControl(mesh.stages, 0.5 / speed);
        clock = new Clock(settings.startTime(), longest(control.size()));
        aim(outlook);
        firstPeak = mesh.solution().peak();
    }

    /** Sets the way ahead, before the first step. It must ask for the same first mesh and frame as any before. */
    void aim(Outlook ahead) {
        outlook = ahead;
        terms = new TermControl(ahead, budget, mesh, clock);
    }

    /** Sets a further way ahead, once an end is reached. */
    void extend(Outlook leg) {
        TermControl before = terms;
        aim(leg);
        terms.takeOver(before);
    }

    Outlook outlook() {
        return outlook;
    }

    double lastStep() {
        return lastStep;
    }

    double rescaling() {
        return rescaling;
    }

    long rejectedSteps() {
        return rejected;
    }

    /** Says what has happened. Gain counts for the damped waves as far as δ can make up for it. */
    PassOutcome outcome(double distance) {
        double growth = Math.max(1, Math.min(losses.gain(), budget.tolerance() / budget.delta()));
        double damped = growth * losses.damped(mesh.solution().charges()) / mesh.scales.norm();
        return new PassOutcome(
                mesh.isFull() ? Limit.HEAP : limit,
                distance,
                damped,
                terms.unresolved(),
                losses.gain(),
                (double) clock.steps() * mesh.mostUnknowns(),
                mesh.solution().peak() / firstPeak);
    }

    /**
     * Takes one step towards the end, after as many attempts as that needs.
     *
     * @throws RunFailure if the steps vanish
     */
    void take() {
        double now = clock.time();
        double lifetime = collapse.note(clock.steps(), now, speed);
        if (2 * lifetime < Math.abs(outlook.end - now) || limit == Limit.FAILURE) {
            limit = Limit.FAILURE;
            throw vanished();
        }
        if (clock.steps() == 0) {
            begin();
        }
        if (!settings.conservesCharge()) {
            RunFailure.requireBounded(mesh.scales.norm() / Math.sqrt(settings.length()));
        }
        TimeFeatures ahead = outlook.events;
        double stop = clock.firstStop(ahead.nextStop(now));
        double left = Math.abs(stop - now);
        double most = Math.min(outlook.span() / 4, ahead.longest(now));
        for (boolean merges = !kicked; ; ) {
            double shortest = Math.min(shortest(), ahead.longest(now) / 64);
            double size = longest(Math.min(most, Math.max(control.size(), shortest)));
            if (DeadEnds.vanishes(size, left, now, outlook.span())) {
                throw vanished();
            }
            double reached = Clock.landing(now, stop, size, settings.dt());
            boolean arrives = reached == stop;
            double tau = reached - now;
            if (!terms.admits(tau)) {
                most = Math.abs(tau) / 2;
                continue;
            }
            boolean remeshed = mesh.adaptIfDue(clock.steps(), merges, terms.zones(tau));
            merges = false;
            if (remeshed && terms.isNeeded()) {
                continue;
            }
            // The last stage lies at the end of the step, which must not be beyond a jump there.
            if (stands(arrives ? now - ahead.rounding() : now, tau, size <= shortest)) {
                clock.leap(reached, size);
                speed = arrives && stop != outlook.end ? mesh.speed(stop + ahead.rounding()) : speed;
                lastStep = tau;
                kicked = false;

                return;
            }
            rejected++;
        }
    }

    void kick(KickFactor factor) {
        mesh.kick(factor);
        losses.amplify(factor.gains(), 1, mesh.scales);
        speed = mesh.speed(clock.time() + outlook.events.rounding());
        control.restart(0.5 / speed);
        kicked = true;
    }

    private void begin() {
        if (!outlook.dataJumps && !settings.diffuses() && Double.isNaN(settings.dt())) {
            double rate = outlook.events.varies ? mesh.dispersiveSpeed() : speed;
            // A stage follows about a radian.
            DeadEnds.requireHope(
                    outlook.span() * rate / mesh.stages,
                    mesh.work(),
                    mesh.tree().size() + " cells",
                    rate);
        }
        terms.findFloors(speed);
    }

    private double longest(double size) {
        return settings.dt() < size ? settings.dt() : size;
    }

    private double shortest() {
        double reach = budget.reach();
        double cheap = outlook.span() * mesh.work() / (CHEAP_PASS * reach * reach);
        double size = outlook.dataJumps ? cheap : Math.min(cheap, MIN_MOTION / (reach * speed));
        return Math.min(size, Math.min(control.ceiling() / 2, terms.longestHeld()));
    }

    private double goal(double tau) {
        return budget.step(Math.abs(tau) / outlook.span(), clock.steps());
    }

    /** Attempts a step, and commits it if it is good enough or must be. */
    private boolean stands(double time, double tau, boolean forced) {
        RadauStepper stepper = mesh.stepper();
        double size = Math.abs(tau);
        double goal = goal(tau);
        if (!stepper.attempt(time, tau, kicked ? 0 : lastStep, ErrorBudget.iteration(goal))) {
            control.retreat(size);
            return false;
        }
        if (mesh.outgrowsScales() || mesh.refinesForAttempt() || ends.opensForAttempt(clock.time(), outlook.end)) {
            return false;
        }
        double top = stepper.topCoefficient();
        boolean futile = forced && limit == Limit.STEPS && clock.steps() % STEPS_BETWEEN_HELD_CHECKS != 0;
        boolean good = futile
                || !control.wantsCheck(top)
                || control.judge(top, stepper.error(time, tau, ErrorBudget.iterationOfCheck(goal)) / goal);
        // Radau steps lose a little charge. The scaling that restores it is an error like any other.
        double[] factors = mesh.scaleToCharge(stepper.end());
        double scaling = mesh.sizeOfScaling(factors);
        if (good && scaling > goal) {
            good = control.judge(top, 4 * scaling / goal);
        }
        control.follow(size, top, stepper.iterations());
        if (!good && !forced) {
            return false;
        }
        limit = good ? limit : Limit.STEPS;
        // Diffusion removes short waves by right, and a single pass makes no estimate.
        if (budget.pass() > 1 && !settings.diffuses()) {
            countDamping(time, tau, top, good && !futile);
        }
        speed = stepper.motion() / size;
        rescaling += mesh.changeOfCharge(factors);
        terms.commit();
        mesh.commit(factors, angles(clock.time(), tau));
        countGain(time + tau / 2, tau);
        passage.add(mesh.discretisation(), stepper.lastStages(), time, tau);
        ends.departure.note(mesh.discretisation(), time + tau, tau);
        return true;
    }

    /** Steps grow slowly, so only the first can pass its check by leaping far over a wave. */
    private void countDamping(double time, double tau, double top, boolean passed) {
        RadauStepper stepper = mesh.stepper();
        if (!passed) {
            losses.damp(stepper.damping(top), stepper.topCharges());
        } else if (clock.steps() == 0 || kicked) {
            double undamped = stepper.distanceFromUndamped(time, tau, ErrorBudget.iterationOfCheck(goal(tau)));
            losses.damp(Math.min(stepper.damping(top), undamped), stepper.topCharges());
        }
    }

    private void countGain(double time, double tau) {
        if (!settings.conservesCharge()) {
            losses.amplify(mesh.stepper().gains(time, Math.signum(tau)), Math.abs(tau), mesh.scales);
        }
    }

    private double[] angles(double from, double tau) {
        return outlook.frame.angles(from, tau, outlook.events.rounding(), budget.phase());
    }

    private RunFailure vanished() {
        double growth = Math.sqrt(mesh.solution().peak() / firstPeak);
        if ((growth > 10 && firstPeak > 0) || limit == Limit.FAILURE) {
            return DeadEnds.blowUp(growth);
        }
        return DeadEnds.noStep(
                64 * Math.ulp(clock.time()) > 1e-6 * outlook.span(),
                mesh.stepper().stayedFinite());
    }

    /** Returns the solution at a time within the last step. */
    Fields fieldsAt(double time) {
        RadauStepper stepper = mesh.stepper();
        double now = clock.time();
        Slots[] within = stepper.within(now - lastStep, lastStep, 1 + (time - now) / lastStep, budget.snapshot());
        stepper.turn(
                within,
                Arrays.stream(angles(time, now - time)).map(angle -> -angle).toArray());
        return passage.mark(mesh.viewOf(within), time, 1 + (time - now) / lastStep);
    }

    /** Version 1 lacks the rescaling and the terms. */
    void store(Archive archive) {
        control.store(archive);
        collapse.store(archive);
        archive.section("steps");
        lastStep = archive.number(lastStep);
        kicked = archive.version > 2 && archive.flag(kicked);
        speed = archive.number(speed);
        losses.store(archive);
        firstPeak = archive.number(firstPeak);
        rejected = archive.count(rejected);
        boolean held = archive.flag(limit == Limit.STEPS);
        limit = archive.flag(limit == Limit.FAILURE) ? Limit.FAILURE : held ? Limit.STEPS : Limit.NONE;
        rescaling = archive.version > 1 ? archive.number(rescaling) : Double.NaN;
        if (archive.version > 1) {
            terms.store(archive);
        }
        passage.store(archive);
        ends.store(archive);
    }
}
