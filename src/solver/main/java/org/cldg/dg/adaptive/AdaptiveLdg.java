package org.cldg.dg.adaptive;

import java.util.List;
import java.util.function.BooleanSupplier;
import org.cldg.archive.Archive;
import org.cldg.dg.field.Departure;
import org.cldg.dg.field.LdgAdjoint;
import org.cldg.dg.field.MovedField;
import org.cldg.dg.field.Needle;
import org.cldg.dg.tree.CellTree;
import org.cldg.dg.tree.TreeField;
import org.cldg.features.MovingFrame;
import org.cldg.features.Outlook;
import org.cldg.method.Adjoint;
import org.cldg.method.Clock;
import org.cldg.method.Effort;
import org.cldg.method.ErrorBudget;
import org.cldg.method.Fields;
import org.cldg.method.KickFactor;
import org.cldg.method.Pass;
import org.cldg.method.PassOutcome;
import org.cldg.method.Trace;
import org.cldg.model.Method;
import org.cldg.model.Profile;
import org.cldg.model.Sensitivity;
import org.cldg.problem.Guards;
import org.cldg.problem.Settings;
import org.cldg.simd.Dispatcher;
import org.cldg.warning.Warnings;
import org.cldg.watch.EdgeWatch;
import org.jspecify.annotations.Nullable;

/** One pass of the method, on cells of degree 15. */
public final class AdaptiveLdg implements Pass {
    /** Before this many steps their size says little about the work ahead. */
    private static final int SETTLING_STEPS = 4;

    private static final double MOST_LOOKS = 1000;

    private final ErrorBudget budget;
    private final Effort effort;
    private final AdaptiveMesh mesh;
    private final AdaptiveSteps steps;
    private final Clock clock;
    private final Warnings warnings;
    private final EdgeWatch edges;

    /** Where the pass before this one ended. */
    private @Nullable TreeField previous;

    /** The present fields, from when they are first asked for until the next step. */
    private @Nullable Fields present;

    private AdaptiveLdg(
            Outlook outlook,
            ErrorBudget budget,
            Effort effort,
            AdaptiveMesh mesh,
            @Nullable TreeField previous,
            Departure departure) {
        this.budget = budget;
        this.effort = effort;
        this.mesh = mesh;
        this.previous = previous;
        steps = new AdaptiveSteps(outlook, budget, mesh, departure);
        clock = steps.clock;
        warnings = new Warnings(clock::time);
        edges = new EdgeWatch(outlook.settings, clock, warnings);
    }

    /** Returns a pass that holds the initial data. */
    public static AdaptiveLdg start(Outlook outlook, ErrorBudget budget, Effort effort) {
        return start(outlook, budget, effort, null, new Departure(outlook.settings));
    }

    private static AdaptiveLdg start(
            Outlook outlook, ErrorBudget budget, Effort effort, @Nullable TreeField previous, Departure departure) {
        AdaptiveMesh mesh = AdaptiveMesh.start(outlook, budget, effort, outlook.faces());
        return mesh.discretisation().handTo(u -> {
            AdaptiveLdg pass = new AdaptiveLdg(outlook, budget, effort, mesh, previous, departure);
            pass.edges.begin(pass.fields(), mesh.charge());
            Dispatcher.warnOfFallback(outlook.settings, pass.warnings);
            for (int k = 0; k < outlook.initial.size(); k++) {
                Needle.in(u, k, Guards.profile(outlook.data().get(k), Guards.INITIAL))
                        .ifPresent(needle -> needle.refuseOrWarn(pass.warnings));
            }
            outlook.warn(pass.warnings);
            return pass;
        });
    }

    /** Reads what {@link #store} wrote after the frame. */
    public static AdaptiveLdg restore(Outlook outlook, ErrorBudget budget, Effort effort, Archive saved) {
        Settings settings = outlook.settings;
        saved.section("previous pass");
        TreeField previous = saved.flag(false)
                ? TreeField.constant(CellTree.read(saved, settings.mesh()), new double[settings.fields()])
                        .store(saved)
                : null;
        AdaptiveMesh mesh = AdaptiveMesh.read(outlook, budget, effort, saved);
        return mesh.discretisation().handTo(u -> {
            AdaptiveLdg pass = new AdaptiveLdg(outlook, budget, effort, mesh, previous, new Departure(settings));
            Dispatcher.warnOfFallback(settings, pass.warnings);
            pass.storeCourse(saved);
            saved.requireEnd();
            return pass;
        });
    }

    @Override
    public void store(Archive archive) {
        steps.outlook().motion.store(archive);
        archive.section("previous pass");
        archive.flag(previous != null);
        if (previous != null) {
            previous.tree.write(archive);
            previous.store(archive);
        }
        mesh.write(archive);
        storeCourse(archive);
    }

    private void storeCourse(Archive archive) {
        clock.store(archive);
        warnings.store(archive);
        edges.store(archive);
        steps.store(archive);
    }

    @Override
    public Pass next(ErrorBudget tighter, List<Profile> initial) {
        Outlook outlook = steps.outlook();
        return start(
                outlook.next(initial),
                tighter,
                effort,
                clock.time() == outlook.end ? mesh.solution() : null,
                steps.ends.departure.again());
    }

    /** Returns a first pass with longer buffers beyond the open ends, if this one has outgrown its own. */
    public @Nullable Pass widened(ErrorBudget first) {
        Outlook now = steps.outlook();
        Departure longer = steps.ends.outgrown(clock.time(), now.end);
        return longer == null ? null : start(now.towards(now.end, now.motion), first, effort, null, longer);
    }

    @Override
    public boolean extend(double from, double end) {
        Outlook leg = steps.ends.lastsUntil(end) ? steps.outlook().leg(from, end) : null;
        if (leg != null) {
            steps.extend(leg);
            leg.warn(warnings);
        }
        return leg != null;
    }

    @Override
    public void compareWith(@Nullable Pass looser) {
        previous = looser instanceof AdaptiveLdg other ? other.mesh.solution() : null;
    }

    @Override
    public Trace trace() {
        return new LdgAdjoint.Step(
                mesh.tree(),
                clock.time() - lastStep(),
                lastStep(),
                mesh.stepper().atGaussNodes());
    }

    @Override
    public Adjoint adjoint(Sensitivity sensitivity, double[] gradient) {
        return new LdgAdjoint(
                mesh.discretisation(), mesh.tree(), mesh.stages, budget.step(0, 0), sensitivity, gradient);
    }

    /** The first mesh serves the first end, unless the terms change on the way there or the frame moves. */
    @Override
    public Pass towards(double end, ErrorBudget first) {
        Outlook now = steps.outlook();
        Outlook ahead = now.towards(end, new MovingFrame(now.settings, 0));
        boolean serves = now.span() == 0 && budget.pass() == 1 && !ahead.events.varies;
        AdaptiveLdg resting = serves ? this : start(ahead, first, effort);
        MovingFrame motion = MovingFrame.following(now.settings, resting.fields(), ahead.span());
        if (!motion.moves() || ahead.dataJumps) {
            resting.steps.aim(ahead);
            return resting;
        }
        if (!serves) {
            resting.close();
        }
        return start(now.towards(end, motion), first, effort);
    }

    @Override
    public void prepareStep(double passes, BooleanSupplier stop) {
        if (clock.steps() >= SETTLING_STEPS) {
            double left = Math.abs(steps.outlook().end - clock.time()) / clock.dt();
            dispatcher().prepare(passes * left * mesh.work(), stop);
        }
    }

    @Override
    public void step() {
        present = null;
        dispatcher().beginStep();
        steps.take();
        if (Long.bitCount(clock.steps()) == 1 || clock.steps() % 64 == 0) {
            edges.forgetPeak();
        }
        checkEdges();
        effort.countStep(dispatcher().endStep(mesh.work()));
        dispatcher().warnIfUncompiled(warnings);
    }

    @Override
    public void kick(KickFactor factor) {
        present = null;
        steps.kick(factor);
    }

    /** In one step a moving frame may carry a pulse right across an end, so this looks once for each of its widths. */
    private void checkEdges() {
        Fields own = mesh.discretisation().fields;
        MovingFrame motion = steps.outlook().motion;
        double widths = motion.moves() ? Math.abs(motion.speed() * lastStep()) * own.gradientNorm() / norm() : 0;
        for (int back = (int) Math.min(MOST_LOOKS, widths); back >= 0; back--) {
            edges.check(
                    atRest(own, clock.time() - lastStep() * back / Math.max(1, Math.min(MOST_LOOKS, widths))),
                    mesh.charge());
        }
    }

    /** Returns fields of the moving frame as the caller knows them. */
    private Fields atRest(Fields own, double time) {
        MovingFrame motion = steps.outlook().motion;
        return motion.moves()
                ? new Fields(List.of(new MovedField(own.get(0), motion, time, budget.space() * norm() / 10)))
                : own;
    }

    private Dispatcher dispatcher() {
        return mesh.discretisation().space.dispatcher;
    }

    @Override
    public PassOutcome outcome() {
        return steps.outcome(previous == null ? Double.NaN : mesh.solution().distance(previous) / norm());
    }

    @Override
    public String sourceOfShortWaves() {
        return new ShortWaves(steps.outlook(), budget, mesh, outcome().damped()).source();
    }

    @Override
    public synchronized Fields fields() {
        Fields known =
                present != null ? present : atRest(steps.passage.mark(mesh.fields(), clock.time(), 1), clock.time());
        present = known;
        return known;
    }

    @Override
    public Fields fieldsAt(double time) {
        return atRest(steps.fieldsAt(time), time);
    }

    @Override
    public double norm() {
        return mesh.scales.norm();
    }

    @Override
    public Clock clock() {
        return clock;
    }

    @Override
    public Method method() {
        return Method.LDG;
    }

    @Override
    public double lastStep() {
        return steps.lastStep();
    }

    @Override
    public Warnings warnings() {
        return warnings;
    }

    @Override
    public Work work() {
        return new Work(
                effort,
                mesh.discretisation().space.threads(),
                steps.rejectedSteps(),
                mesh.mostUnknowns(),
                steps.rescaling());
    }

    @Override
    public void close() {
        mesh.discretisation().close();
    }
}
