package org.cldg.run;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.function.ObjDoubleConsumer;
import org.cldg.archive.Archive;
import org.cldg.archive.Format;
import org.cldg.method.Clock;
import org.cldg.method.Effort;
import org.cldg.method.Engine;
import org.cldg.method.Fields;
import org.cldg.method.Pass;
import org.cldg.method.PassOutcome;
import org.cldg.model.Method;
import org.cldg.model.Profile;
import org.cldg.problem.FunctionFailure;
import org.cldg.problem.RunFailure;
import org.cldg.problem.Settings;
import org.jspecify.annotations.Nullable;

/** A run to a tolerance: as many passes from the initial data to one end as it takes to know the error. */
final class ToleranceRun extends Run {
    static final Format FORMAT =
            new Format("CLDGPASS", 3, 3, "this is not a state that Solver.save wrote in a run to a tolerance");

    /** A multiple this near the end of a step, in intervals, is that end. */
    private static final double SAME_TIME = 1e-9;

    /** The work of a verified run, in first passes. */
    private static final double TYPICAL_PASSES = 2.5;

    private final Effort effort = new Effort();
    private final Engine engine;
    private PassPlan plan;
    private Pass pass;

    /** Where the passes go, or NaN before the first advance. */
    private double end = Double.NaN;

    /** Where the last step began. */
    private double lastTime;

    /** The passes to this end by a method that has been given up. */
    private int abandoned;

    ToleranceRun(Engine engine, Settings settings, List<Profile> initial) {
        super(settings);
        this.engine = engine;
        plan = new PassPlan(settings.tolerance(), settings.verifies());
        lastTime = settings.startTime();
        pass = engine.startPass(settings, initial, plan.budget(), effort);
    }

    ToleranceRun(Engine engine, Settings settings, List<Profile> initial, Archive saved) {
        super(settings);
        this.engine = engine;
        plan = new PassPlan(settings.tolerance(), settings.verifies());
        pass = engine.of(store(saved, settings.method()))
                .restorePass(
                        settings,
                        initial,
                        plan.budget(),
                        effort,
                        Double.isFinite(end) ? end : settings.startTime(),
                        saved);
    }

    @Override
    public void save(OutputStream stream) throws IOException {
        FORMAT.write(stream, archive -> {
            store(archive, pass.method());
            pass.store(archive);
        });
    }

    private Method store(Archive archive, Method inUse) {
        Method method = SavedSettings.store(archive, settings, inUse, false);
        plan.store(archive);
        archive.section("passes");
        effort.store(archive);
        end = archive.number(end);
        lastTime = archive.number(lastTime);
        abandoned = archive.version > 2 ? archive.whole(abandoned) : 0;
        return method;
    }

    /** Makes the passes that are left to this end, or all of them anew for another. */
    @Override
    public void advanceTo(double target, Runnable observer, Stop stop) {
        settings.requireDirection(settings.startTime(), target);
        Clock.requireFinite(target);
        try {
            if (target != end) {
                aimAt(target, observer);
            }
            while (plan.verdict() == PassPlan.Verdict.OPEN) {
                PassOutcome outcome = pass.clock().time() == end ? pass.outcome() : null;
                if (changesMethod(outcome, observer)) {
                    continue;
                }
                if (outcome != null) {
                    finishPass(outcome, observer);
                } else {
                    step(observer, stop);
                }
            }
        } catch (FunctionFailure failure) {
            failure.passOnInvalidProblem();
            throw failure;
        } catch (OutOfMemoryError full) {
            throw new RunFailure(
                    RunFailure.Reason.OUT_OF_MEMORY,
                    "the next mesh does not fit in the heap; ask for less, or start Java with a larger -Xmx",
                    full);
        }
    }

    private void aimAt(double target, Runnable observer) {
        boolean isFirstEnd = Double.isNaN(end);
        PassPlan anew = new PassPlan(settings.tolerance(), settings.verifies());
        begin(pass.towards(target, anew.budget()));
        plan = anew;
        abandoned = 0;
        end = target;
        if (!isFirstEnd) {
            observer.run();
        }
    }

    private void step(Runnable observer, Stop stop) {
        boolean isTrial = settings.verifies() && plan.pass() == 1;
        double before = pass.clock().time();
        pass.prepareStep(isTrial ? TYPICAL_PASSES : 1, stop);
        stop.check(before);
        try {
            pass.step();
        } catch (RunFailure failure) {
            if (!(failure instanceof FunctionFailure) && changesMethod(PassOutcome.FAILED, observer)) {
                return;
            }
            // A loose pass can stray into a collapse that the solution does not have.
            if (!isTrial || failure instanceof FunctionFailure) {
                throw failure;
            }
            finishPass(PassOutcome.FAILED, observer);
            return;
        }
        lastTime = before;
        observer.run();
    }

    /** Starts again by another method if the engine advises it. Before the first step that is no further pass. */
    private boolean changesMethod(@Nullable PassOutcome outcome, Runnable observer) {
        PassPlan anew = new PassPlan(settings.tolerance(), settings.verifies());
        Pass other = engine.replacement(pass, outcome, anew.budget(), effort);
        if (other == null) {
            return false;
        }
        boolean isSeen = plan.pass() > 1 || pass.clock().steps() > 0;
        abandoned += isSeen ? plan.pass() : 0;
        plan = anew;
        begin(other);
        if (isSeen) {
            observer.run();
        }
        return true;
    }

    private void finishPass(PassOutcome outcome, Runnable observer) {
        plan.finish(outcome);
        switch (plan.verdict()) {
            case OPEN -> {
                begin(pass.next(plan.budget()));
                observer.run();
            }
            case SENSITIVE, LIMITED -> new Shortfall(settings, plan, pass, outcome).warn();
            default -> {}
        }
    }

    @SuppressWarnings("ReferenceEquality")
    private void begin(Pass opened) {
        if (opened != pass) {
            pass.close();
        }
        pass = opened;
        lastTime = settings.startTime();
    }

    @Override
    public void showMultiples(double interval, ObjDoubleConsumer<Fields> observer) {
        double start = settings.startTime();
        double now = pass.clock().time();
        double last = Math.abs(now - start) / interval;
        for (double n = Math.floor(Math.abs(lastTime - start) / interval + SAME_TIME) + 1; n <= last + SAME_TIME; n++) {
            if (n >= last - SAME_TIME) {
                observer.accept(pass.fields(), now);
            } else {
                double time = start + Math.copySign(n * interval, now - start);
                observer.accept(pass.fieldsAt(time), time);
            }
        }
    }

    @Override
    public Pass evolution() {
        return pass;
    }

    @Override
    public double errorEstimate() {
        return plan.estimate() * pass.norm();
    }

    @Override
    public int passes() {
        return abandoned + plan.pass();
    }

    @Override
    public void close() {
        pass.close();
    }
}
