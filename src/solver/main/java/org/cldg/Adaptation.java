package org.cldg;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.cldg.adapt.CellTree;
import org.cldg.adapt.PassPlan;
import org.cldg.adapt.TreeField;
import org.cldg.guard.FunctionFailure;
import org.cldg.guard.Guards;
import org.cldg.kernel.Dispatcher;
import org.cldg.model.Profile;
import org.cldg.step.Effort;
import org.cldg.step.StepFailure;
import org.jspecify.annotations.Nullable;

/** A run to a tolerance: as many passes from the initial data to one end as it takes to know the error. */
final class Adaptation implements Course {
    /** A multiple this near the end of a step, in intervals, is that end. */
    private static final double SAME_TIME = 1e-9;

    /** Before this many steps their size says little about the work ahead. */
    private static final int SETTLING_STEPS = 4;

    private final Settings settings;
    private final List<Profile> initial;
    private final Effort effort = new Effort();
    private final VectorShare share = new VectorShare();
    private PassPlan plan;
    private Pass pass;

    /** Where the passes go, or NaN before the first advance. */
    private double end = Double.NaN;

    /** Where the pass before this one ended. */
    private @Nullable TreeField previous;

    private double lastTime;
    private boolean showing;

    Adaptation(Settings settings, List<Profile> initial) {
        this.settings = settings;
        this.initial = initial;
        plan = new PassPlan(settings.tolerance(), settings.verifies());
        pass = newPass(Outlook.first(settings, initial), plan);
    }

    /** Reads what {@link #write} wrote. */
    Adaptation(Settings settings, List<Profile> initial, DataInputStream in, int version) throws IOException {
        this.settings = settings;
        this.initial = initial;
        plan = new PassPlan(settings.tolerance(), settings.verifies());
        plan.read(in);
        effort.read(in);
        end = in.readDouble();
        lastTime = in.readDouble();
        if (in.readBoolean()) {
            previous = TreeField.read(in, CellTree.read(in, settings.mesh().boundary()), settings.fields());
        }
        Outlook outlook = Outlook.first(settings, initial).towards(Double.isFinite(end) ? end : settings.startTime());
        for (int done = 1; done < plan.pass(); done++) {
            outlook = outlook.next();
        }
        pass = newPass(
                outlook, plan, MovingMesh.read(in, settings, plan.delta(), outlook.frame, effort, version), false);
        try {
            pass.read(in, version);
        } catch (IOException damaged) {
            pass.close();
            throw damaged;
        }
    }

    void write(DataOutputStream out) throws IOException {
        plan.write(out);
        effort.write(out);
        out.writeDouble(end);
        out.writeDouble(lastTime);
        out.writeBoolean(previous != null);
        if (previous != null) {
            previous.tree().write(out);
            previous.write(out);
        }
        pass.mesh().write(out);
        pass.write(out);
    }

    private Pass newPass(Outlook ahead, PassPlan of) {
        CellTree base = CellTree.over(settings.mesh(), ahead.faces(), of.baseCells());
        lastTime = settings.startTime();
        return newPass(ahead, of, MovingMesh.start(settings, of.delta(), ahead.frame, effort, base, initial), true);
    }

    private Pass newPass(Outlook ahead, PassPlan of, MovingMesh mesh, boolean fresh) {
        try {
            Pass next = new Pass(settings, ahead, of, mesh);
            next.warnings().noteBackend(settings);
            for (int k = 0; fresh && k < initial.size(); k++) {
                Needle.in(mesh.discretisation(), k, Guards.profile(initial.get(k), Guards.INITIAL))
                        .ifPresent(needle -> needle.refuseOrWarn(next.warnings()));
            }
            ahead.warn(next.warnings());
            return next;
        } catch (RuntimeException thrown) {
            mesh.discretisation().close();
            throw thrown;
        }
    }

    /** Makes the passes that are left to this end, or all of them anew for another. */
    @Override
    public void advanceTo(double target, Observer each, Solution view, Stop stop) {
        Runnable observer = () -> each.observe(view);
        Clock.requireFinite(target);
        try {
            if (target != end) {
                aimAt(target, observer);
            }
            while (plan.outcome() == PassPlan.Outcome.OPEN) {
                if (pass.clock().time() == end) {
                    finishPass(observer);
                    continue;
                }
                prepareKernels(stop);
                stop.check(pass.clock().time());
                step(observer);
            }
        } catch (FunctionFailure failure) {
            failure.passOnInvalidProblem();
            throw SolverException.functionFailed(pass.clock().time(), failure);
        } catch (OutOfMemoryError full) {
            throw new SolverException(
                    SolverException.Reason.OUT_OF_MEMORY,
                    pass.clock().time(),
                    "the next mesh does not fit in the heap; ask for less, or start Java with a larger -Xmx",
                    full);
        }
    }

    /** The first mesh serves the first end, unless the terms change on the way there. */
    private void aimAt(double target, Runnable observer) {
        Outlook ahead = pass.outlook().towards(target);
        if (Double.isNaN(end) && !ahead.events.varies()) {
            pass.aim(ahead, plan);
        } else {
            restart(
                    ahead,
                    new PassPlan(settings.tolerance(), settings.verifies()),
                    null,
                    Double.isNaN(end) ? () -> {} : observer);
        }
        end = target;
    }

    private void prepareKernels(Stop stop) {
        if (pass.clock().steps() >= SETTLING_STEPS) {
            double steps = Math.abs(end - pass.clock().time()) / pass.clock().dt();
            double passes = settings.verifies() && plan.pass() == 1 ? 2.5 : 1;
            discretisation().dispatcher().prepare(passes * steps * pass.mesh().work(), stop);
        }
    }

    private void step(Runnable observer) {
        double before = pass.clock().time();
        Dispatcher dispatcher = discretisation().dispatcher();
        dispatcher.beginStep();
        try {
            pass.step();
        } catch (StepFailure failure) {
            // A loose pass can stray into a collapse that the solution does not have.
            if (!settings.verifies() || plan.pass() > 1) {
                throw SolverException.stepFailed(before, failure);
            }
            plan.finish(Double.NaN, false, 1);
            restart(pass.outlook().next(), plan, null, observer);
            return;
        }
        lastTime = before;
        share.count(dispatcher.endStep(pass.mesh().work()));
        pass.warnings().noteObstacle(dispatcher.obstacle());
        observer.run();
    }

    private void finishPass(Runnable observer) {
        TreeField reached = pass.mesh().solution();
        double distance = previous == null
                ? Double.NaN
                : reached.distance(previous) / pass.mesh().scales().norm();
        double unseen = pass.damped() + pass.unresolved();
        boolean limited = pass.wasHeld() || pass.mesh().isFull() || unseen > settings.tolerance();
        plan.finish(Math.max(distance, unseen), limited, pass.gain());
        switch (plan.outcome()) {
            case OPEN -> restart(pass.outlook().next(), plan, reached, observer);
            case SENSITIVE, LIMITED -> new Shortfall(settings, initial, plan, pass).warn();
            default -> {}
        }
    }

    private void restart(Outlook ahead, PassPlan next, @Nullable TreeField reached, Runnable observer) {
        Pass opened = newPass(ahead, next);
        pass.close();
        pass = opened;
        plan = next;
        previous = reached;
        observer.run();
    }

    @Override
    public void close() {
        pass.close();
    }

    @Override
    public double errorEstimate() {
        return plan.estimate() * pass.mesh().scales().norm();
    }

    @Override
    public void showMultiples(double interval, Observer observer, Solution view) {
        Runnable look = () -> observer.observe(view);
        if (showing) {
            look.run();
            return;
        }
        double start = settings.startTime();
        double now = pass.clock().time();
        double last = Math.abs(now - start) / interval;
        for (double n = Math.floor(Math.abs(lastTime - start) / interval + SAME_TIME) + 1; n <= last + SAME_TIME; n++) {
            if (n >= last - SAME_TIME) {
                look.run();
                continue;
            }
            showing = true;
            try {
                pass.showAt(start + Math.copySign(n * interval, now - start), look);
            } catch (StepFailure failure) {
                throw SolverException.stepFailed(now, failure);
            } finally {
                showing = false;
            }
        }
    }

    @Override
    public void save(OutputStream stream) throws IOException {
        if (showing) {
            throw new IllegalStateException("this solution lies within a step; save from an observer of whole steps");
        }
        SavedAdaptation.write(stream, settings, this);
    }

    @Override
    public Discretisation discretisation() {
        return pass.mesh().discretisation();
    }

    @Override
    public Clock clock() {
        return pass.clock();
    }

    @Override
    public double origin() {
        return settings.startTime();
    }

    @Override
    public double lastStep() {
        return pass.lastStep();
    }

    @Override
    public Statistics statistics() {
        return new Statistics(
                effort, share, plan.pass(), pass.rejectedSteps(), pass.mesh().mostUnknowns(), pass.rescaling());
    }

    @Override
    public List<String> report(boolean atRest) {
        return pass.warnings().texts();
    }
}
