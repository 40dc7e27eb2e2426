package org.cldg;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Arrays;
import org.cldg.adapt.Collapse;
import org.cldg.adapt.PassPlan;
import org.cldg.adapt.StepControl;
import org.cldg.kernel.Slots;
import org.cldg.step.RadauStepper;
import org.cldg.step.StepFailure;

/**
 * One way from the initial data to the end, on a mesh and with steps that keep what each step adds within a tolerance δ.
 * Sizes are relative to the norm of u.
 */
final class Pass implements AutoCloseable {
    /** A step may add δ times its share of the time, but need not add less than this share, nor less than round-off. */
    private static final double MIN_SHARE = 0.01;

    /** After this many steps that share falls as 1/n, or many short steps would add up to any multiple of δ. */
    private static final double STEPS_AT_MIN_SHARE = 1000;

    private static final double MIN_GOAL = 4e-15;

    /** The iteration of a step, and that of its check, leave this share of the step's goal. */
    private static final double ITERATION_SHARE = 1.0 / 40;

    private static final double CHECK_SHARE = 1.0 / 20;

    /**
     * Rough content of no weight can ask for ever shorter steps. So none need be shorter than what moves u by this much,
     * once that would make the pass cost more than this many unknowns × stages × steps.
     */
    private static final double MIN_MOTION = 0.04;

    private static final double CHEAP_PASS = 2e6;

    /** A held step stands whatever its error, which is only measured to see whether the steps may grow again. */
    private static final int STEPS_BETWEEN_HELD_CHECKS = 16;

    /** A step this much shorter than the run means that the solution has stopped existing, or the equation its meaning. */
    private static final double VANISHING = 1e-13;

    private final Settings settings;
    private final Losses losses;
    private final Clock clock;
    private final Warnings warnings = new Warnings();
    private final EdgeWatch edges;
    private final MovingMesh mesh;
    private final StepControl control;
    private final Collapse collapse = new Collapse();
    private final double delta;
    private final double reach;
    private final boolean rough;
    private final boolean diffuses;

    /** Diffusion removes short waves by right, and a single pass makes no estimate. */
    private final boolean countsDamping;

    private Outlook outlook;
    private Foresight foresight;
    private double lastStep;

    /** How fast u moved in the last step. */
    private double speed;

    /** The sum of the sizes of the relative changes of charge that have undone the steps' loss. */
    private double rescaling;

    private double firstPeak;
    private long rejected;
    private boolean held;
    private boolean blowsUp;

    /** Takes over a mesh that holds the initial data, or whose state {@link #read} will bring. */
    Pass(Settings settings, Outlook outlook, PassPlan plan, MovingMesh mesh) {
        this.settings = settings;
        this.mesh = mesh;
        rough = outlook.dataJumps();
        diffuses = settings.equations().stream()
                .anyMatch(each -> each.complexDispersion().im() != 0);
        countsDamping = plan.pass() > 1 && !diffuses;
        losses = new Losses(settings.fields(), mesh.scales());
        delta = plan.delta();
        reach = plan.reach();
        speed = mesh.speed(settings.startTime());
        control = new StepControl(mesh.stages(), 0.5 / speed);
        clock = new Clock(settings.startTime(), longest(control.size()));
        aim(outlook, plan);
        edges = new EdgeWatch(clock, warnings);
        edges.begin(mesh.discretisation(), mesh.charge());
        firstPeak = mesh.solution().peak();
    }

    /** Sets the way ahead, before the first step. It must ask for the same first mesh and frame as any before. */
    void aim(Outlook ahead, PassPlan plan) {
        outlook = ahead;
        foresight = new Foresight(settings, ahead, plan, mesh, clock);
    }

    Outlook outlook() {
        return outlook;
    }

    MovingMesh mesh() {
        return mesh;
    }

    Clock clock() {
        return clock;
    }

    Warnings warnings() {
        return warnings;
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

    /** Returns whether a step was held at the shortest size although its error was too large. */
    boolean wasHeld() {
        return held;
    }

    /** Returns the size by now of the waves that the steps have damped. Gain counts as far as δ can make up for it. */
    double damped() {
        double growth = Math.max(1, Math.min(gain(), settings.tolerance() / delta));
        return growth * losses.damped(mesh.solution().charges()) / mesh.scales().norm();
    }

    /** Returns what the terms may have added in steps that were too long for them. */
    double unresolved() {
        return foresight.unresolved();
    }

    /** Returns the largest factor by which something under δ may have outgrown its field. */
    double gain() {
        return losses.gain();
    }

    /**
     * Takes one step towards the end, after as many attempts as that needs.
     *
     * @throws StepFailure if the steps vanish
     */
    void step() {
        double now = clock.time();
        double lifetime = collapse.note(clock.steps(), now, speed);
        if (2 * lifetime < Math.abs(outlook.end() - now) || blowsUp) {
            blowsUp = true;
            throw vanished();
        }
        if (clock.steps() == 0) {
            begin();
        }
        if (!settings.conservesCharge()) {
            StepFailure.requireBounded(mesh.scales().norm() / Math.sqrt(settings.length()));
        }
        Events ahead = outlook.events;
        double stop = ahead.nextStop(now);
        double left = Math.abs(stop - now);
        double limit = Math.min(outlook.span() / 4, ahead.longest(now));
        for (boolean merges = true; ; ) {
            double shortest = Math.min(shortest(), ahead.longest(now) / 64);
            double size = longest(Math.min(limit, Math.max(control.size(), shortest)));
            if (size < Math.min(left, Math.max(VANISHING * outlook.span(), 64 * Math.ulp(now)))) {
                throw vanished();
            }
            // The second half of the last stretch may be longer than the first by round-off.
            boolean arrives = left <= longest(size + 4 * Math.ulp(Math.max(Math.abs(now), Math.abs(stop))));
            double reached = arrives ? stop : now + Math.copySign(Math.min(size, left / 2), stop - now);
            // A step is the exact difference of two times, so that their round-off adds no error.
            reached = Math.abs(reached - now) > settings.dt() ? Math.nextAfter(reached, now) : reached;
            double tau = reached - now;
            if (!foresight.admits(tau)) {
                limit = Math.abs(tau) / 2;
                continue;
            }
            boolean remeshed = mesh.adaptIfDue(clock.steps(), merges, foresight.zones(tau));
            merges = false;
            if (remeshed && foresight.isNeeded()) {
                continue;
            }
            // The last stage lies at the end of the step, which must not be beyond a jump there.
            if (stands(arrives ? now - ahead.rounding() : now, tau, size <= shortest)) {
                clock.leap(reached, size);
                speed = arrives && stop != outlook.end() ? mesh.speed(stop + ahead.rounding()) : speed;
                lastStep = tau;
                watchEdges();
                return;
            }
            rejected++;
        }
    }

    private void begin() {
        if (!rough && !diffuses && Double.isNaN(settings.dt())) {
            DeadEnds.requireHope(mesh, outlook.span(), outlook.events.varies() ? mesh.dispersiveSpeed() : speed);
        }
        foresight.findFloors(speed);
    }

    private double longest(double size) {
        return settings.dt() < size ? settings.dt() : size;
    }

    private double shortest() {
        double cheap = outlook.span() * mesh.work() / (CHEAP_PASS * reach * reach);
        double size = rough ? cheap : Math.min(cheap, MIN_MOTION / (reach * speed));
        return Math.min(size, Math.min(control.ceiling() / 2, foresight.longestHeld()));
    }

    private double goal(double tau) {
        double least = MIN_SHARE * Math.min(1, STEPS_AT_MIN_SHARE / (clock.steps() + 1));
        return Math.max(MIN_GOAL, delta * Math.max(Math.abs(tau) / outlook.span(), least));
    }

    /** Attempts a step, and commits it if it is good enough or must be. */
    private boolean stands(double time, double tau, boolean forced) {
        RadauStepper stepper = mesh.stepper();
        double size = Math.abs(tau);
        double goal = goal(tau);
        if (!stepper.attempt(time, tau, lastStep, ITERATION_SHARE * goal)) {
            control.retreat(size);
            return false;
        }
        if (mesh.outgrowsScales() || mesh.refinesForAttempt()) {
            return false;
        }
        double top = stepper.topCoefficient();
        boolean futile = forced && held && clock.steps() % STEPS_BETWEEN_HELD_CHECKS != 0;
        boolean good = futile
                || !control.wantsCheck(top)
                || control.judge(top, stepper.error(time, tau, CHECK_SHARE * goal) / goal);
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
        held |= !good;
        if (countsDamping) {
            countDamping(time, tau, top, good && !futile);
        }
        speed = stepper.motion() / size;
        rescaling += mesh.changeOfCharge(factors);
        foresight.commit();
        mesh.commit(factors, angles(clock.time(), tau));
        countGain(time + tau / 2, tau);
        return true;
    }

    /** Steps grow slowly, so only the first can pass its check by leaping far over a wave. */
    private void countDamping(double time, double tau, double top, boolean passed) {
        RadauStepper stepper = mesh.stepper();
        if (!passed) {
            losses.damp(stepper.damping(top), stepper.topCharges());
        } else if (clock.steps() == 0) {
            double undamped = stepper.distanceFromUndamped(time, tau, CHECK_SHARE * goal(tau));
            losses.damp(Math.min(stepper.damping(top), undamped), stepper.topCharges());
        }
    }

    private void countGain(double time, double tau) {
        if (!settings.conservesCharge()) {
            losses.amplify(mesh.stepper().gains(time, Math.signum(tau)), Math.abs(tau), mesh.scales());
        }
    }

    private double[] angles(double from, double tau) {
        return outlook.frame.angles(from, tau, outlook.events.rounding(), 1e-6 * delta);
    }

    private void watchEdges() {
        if (Long.bitCount(clock.steps()) == 1 || clock.steps() % 64 == 0) {
            edges.forgetPeak();
        }
        edges.check(mesh.discretisation(), mesh.charge());
    }

    private StepFailure vanished() {
        double growth = Math.sqrt(mesh.solution().peak() / firstPeak);
        if ((growth > 10 && firstPeak > 0) || blowsUp) {
            return DeadEnds.blowUp(growth);
        }
        return DeadEnds.noStep(
                64 * Math.ulp(clock.time()) > 1e-6 * outlook.span(),
                mesh.stepper().stayedFinite());
    }

    /** Shows the solution at a time within the last step for as long as {@code look} runs. */
    void showAt(double time, Runnable look) {
        RadauStepper stepper = mesh.stepper();
        double now = clock.time();
        double goal = ITERATION_SHARE * goal(lastStep);
        Slots[] within = stepper.within(now - lastStep, lastStep, 1 + (time - now) / lastStep, goal);
        if (outlook.frame.turns()) {
            stepper.turn(
                    within,
                    Arrays.stream(angles(time, now - time)).map(angle -> -angle).toArray());
        }
        Slots[] kept = stepper.copyOfU();
        stepper.setU(mesh.scaleToCharge(within), within);
        clock.show(time);
        try {
            look.run();
        } finally {
            clock.show(now);
            stepper.setU(kept);
        }
    }

    /** Writes all but the mesh. */
    void write(DataOutputStream out) throws IOException {
        clock.write(out);
        warnings.write(out);
        edges.write(out);
        control.write(out);
        collapse.write(out);
        out.writeDouble(lastStep);
        out.writeDouble(speed);
        losses.write(out);
        out.writeDouble(firstPeak);
        out.writeLong(rejected);
        out.writeBoolean(held);
        out.writeBoolean(blowsUp);
        out.writeDouble(rescaling);
        foresight.write(out);
    }

    void read(DataInputStream in, int version) throws IOException {
        clock.read(in);
        warnings.read(in);
        edges.read(in);
        control.read(in);
        collapse.read(in);
        lastStep = in.readDouble();
        speed = in.readDouble();
        losses.read(in, version);
        firstPeak = in.readDouble();
        rejected = in.readLong();
        held = in.readBoolean();
        blowsUp = in.readBoolean();
        rescaling = version > 1 ? in.readDouble() : Double.NaN;
        if (version > 1) {
            foresight.read(in);
        }
    }

    @Override
    public void close() {
        mesh.discretisation().close();
    }
}
