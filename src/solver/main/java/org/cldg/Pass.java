package org.cldg;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.cldg.adapt.Collapse;
import org.cldg.adapt.PassPlan;
import org.cldg.adapt.StepControl;
import org.cldg.kernel.Slots;
import org.cldg.step.RadauStepper;
import org.cldg.step.StepFailure;
import org.jspecify.annotations.Nullable;

/**
 * One way from the initial data to the end, on a mesh and with steps that keep what each step adds within a tolerance δ.
 * Sizes are relative to the norm of u.
 */
final class Pass implements AutoCloseable {
    /** A step may add δ times its share of the time, but need not add less than this share, nor less than round-off. */
    private static final double MIN_SHARE = 0.01;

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

    private static final int DRIVE_SAMPLES = 64;

    private final Settings settings;
    private final Clock clock;
    private final Warnings warnings = new Warnings();
    private final EdgeWatch edges;
    private final MovingMesh mesh;
    private final StepControl control;
    private final Collapse collapse = new Collapse();
    private final double delta;
    private final double reach;
    private final boolean rough;

    /** Diffusion removes short waves by right, and a single pass makes no estimate. */
    private final boolean countsDamping;

    private @Nullable Events events;
    private double lastStep;

    /** How fast u moved in the last step. */
    private double speed;

    /** The share of the charge that the steps have damped because they could not follow it. */
    private double damped;

    /** The sum of the sizes of the relative changes of charge that have undone the steps' loss. */
    private double rescaling;

    private double firstPeak;
    private long rejected;
    private boolean held;
    private boolean blowsUp;

    /** Takes over a mesh that holds the initial data, or whose state {@link #read} will bring. */
    Pass(Settings settings, MovingMesh mesh, PassPlan plan, boolean rough) {
        this.settings = settings;
        this.mesh = mesh;
        this.rough = rough;
        countsDamping = plan.pass() > 1
                && settings.equations().stream()
                        .allMatch(each -> each.complexDispersion().im() == 0);
        delta = plan.delta();
        reach = plan.reach();
        speed = mesh.speed(settings.startTime());
        control = new StepControl(mesh.stages(), 0.5 / speed);
        clock = new Clock(settings.startTime(), longest(control.size()));
        edges = new EdgeWatch(clock, warnings);
        edges.begin(mesh.discretisation(), mesh.charge());
        firstPeak = mesh.solution().peak();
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

    /** Returns the size by now of the waves that the steps have damped. A looser pass lacks them too, and so cannot show them. */
    double damped() {
        return Math.sqrt(damped * mesh.charge()) / mesh.norm();
    }

    /**
     * Takes one step towards the end, after as many attempts as that needs.
     *
     * @throws StepFailure if the steps vanish
     */
    void step(double end) {
        double span = Math.abs(end - clock.start());
        double lifetime = collapse.note(clock.steps(), clock.time(), speed);
        if (2 * lifetime < Math.abs(end - clock.time()) || blowsUp) {
            blowsUp = true;
            throw vanished();
        }
        Events ahead = eventsUpTo(end);
        if (!settings.conservesCharge()) {
            StepFailure.requireBounded(mesh.norm() / Math.sqrt(settings.length()));
        }
        double stop = ahead.nextStop(clock.time(), end);
        double limit = Math.min(span / 4, ahead.longest(clock.time()));
        mesh.adaptIfDue(clock.steps());
        while (true) {
            double shortest = Math.min(shortest(span), ahead.longest(clock.time()) / 64);
            double size = longest(Math.min(limit, Math.max(control.size(), shortest)));
            if (size < VANISHING * Math.max(span, Math.abs(clock.time()))) {
                throw vanished();
            }
            double left = Math.abs(stop - clock.time());
            double tau = Math.copySign(left <= size ? left : Math.min(size, left / 2), end - clock.time());
            if (stands(tau, goal(tau, span), size <= shortest)) {
                clock.leap(left <= size ? stop : clock.time() + tau, size);
                lastStep = tau;
                watchEdges();
                return;
            }
            rejected++;
        }
    }

    private Events eventsUpTo(double end) {
        if (events == null) {
            events = Events.between(settings, clock.start(), end);
            if (clock.steps() == 0 && !settings.conservesCharge()) {
                mesh.expect(drivenNorm(events, end));
            }
        }
        return events;
    }

    /** Returns a low guess of the norm to which the sources take u. Zero data has no other scale. */
    private double drivenNorm(Events ahead, double end) {
        double norm = 0;
        double span = end - clock.start();
        List<Double> times = new ArrayList<>(ahead.times());
        for (int n = 0; n < DRIVE_SAMPLES; n++) {
            times.add(clock.start() + span * (n + 0.382) / DRIVE_SAMPLES);
        }
        for (double time : times) {
            double reached = mesh.stepper().drive(time)
                    * Math.min(ahead.longest(time), Math.min(Math.abs(span) / 100, 1 / speed));
            norm = reached > norm && Double.isFinite(reached) ? reached : norm;
        }
        return norm;
    }

    private double longest(double size) {
        return settings.dt() < size ? settings.dt() : size;
    }

    private double shortest(double span) {
        double cheap = span * mesh.work() / (CHEAP_PASS * reach * reach);
        double size = rough ? cheap : Math.min(cheap, MIN_MOTION / (reach * speed));
        return Math.min(size, control.ceiling() / 2);
    }

    private double goal(double tau, double span) {
        return Math.max(MIN_GOAL, delta * Math.max(Math.abs(tau) / span, MIN_SHARE));
    }

    /** Attempts a step, and commits it if it is good enough or must be. */
    private boolean stands(double tau, double goal, boolean forced) {
        RadauStepper stepper = mesh.stepper();
        double size = Math.abs(tau);
        if (!stepper.attempt(clock.time(), tau, lastStep, ITERATION_SHARE * goal)) {
            control.retreat(size);
            return false;
        }
        if (mesh.refinesForAttempt()) {
            return false;
        }
        double top = stepper.topCoefficient();
        boolean futile = forced && held && clock.steps() % STEPS_BETWEEN_HELD_CHECKS != 0;
        boolean good = futile
                || !control.wantsCheck(top)
                || control.judge(top, stepper.error(clock.time(), tau, CHECK_SHARE * goal) / goal);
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
            damped += Math.pow(dampedBy(tau, goal, top, good && !futile), 2);
        }
        speed = stepper.motion() / size;
        rescaling += mesh.changeOfCharge(factors);
        mesh.commit(factors);
        return true;
    }

    /** Steps grow slowly, so only the first can pass its check by leaping far over a wave. */
    private double dampedBy(double tau, double goal, double top, boolean passed) {
        RadauStepper stepper = mesh.stepper();
        if (!passed) {
            return stepper.damping(top);
        }
        return clock.steps() > 0
                ? 0
                : Math.min(stepper.damping(top), stepper.distanceFromUndamped(clock.time(), tau, CHECK_SHARE * goal));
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
            return new StepFailure(
                    true,
                    String.format(
                            Locale.ROOT,
                            "the solution blows up: its peak has grown %.0f times, and its steps shrink without end;"
                                    + " end the run before that time",
                            growth));
        }
        boolean finite = mesh.stepper().stayedFinite();
        return new StepFailure(
                finite,
                finite
                        ? "no step is short enough to be solved; check that the nonlinearity is continuous and of a sensible size"
                        : "the step met an infinite or undefined value; check that the nonlinearity is finite for every"
                                + " |u|^2 that occurs");
    }

    /** Shows the solution at a time within the last step for as long as {@code look} runs. */
    void showAt(double time, double end, Runnable look) {
        RadauStepper stepper = mesh.stepper();
        double now = clock.time();
        double goal = ITERATION_SHARE * goal(lastStep, Math.abs(end - clock.start()));
        Slots[] within = stepper.within(now - lastStep, lastStep, 1 + (time - now) / lastStep, goal);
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
        out.writeDouble(damped);
        out.writeDouble(firstPeak);
        out.writeLong(rejected);
        out.writeBoolean(held);
        out.writeBoolean(blowsUp);
        out.writeDouble(rescaling);
    }

    void read(DataInputStream in, int version) throws IOException {
        clock.read(in);
        warnings.read(in);
        edges.read(in);
        control.read(in);
        collapse.read(in);
        lastStep = in.readDouble();
        speed = in.readDouble();
        damped = in.readDouble();
        firstPeak = in.readDouble();
        rejected = in.readLong();
        held = in.readBoolean();
        blowsUp = in.readBoolean();
        rescaling = version > 1 ? in.readDouble() : Double.NaN;
    }

    @Override
    public void close() {
        mesh.discretisation().close();
    }
}
