package org.cldg.run;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.Stream;
import org.cldg.archive.Archive;
import org.cldg.archive.Format;
import org.cldg.method.Clock;
import org.cldg.method.Effort;
import org.cldg.method.Engine;
import org.cldg.method.ErrorBudget;
import org.cldg.method.Fields;
import org.cldg.method.Pass;
import org.cldg.method.PassOutcome;
import org.cldg.model.Method;
import org.cldg.model.Profile;
import org.cldg.model.Sensitivity;
import org.cldg.model.Warning.Kind;
import org.cldg.observe.Reading;
import org.cldg.problem.FunctionFailure;
import org.cldg.problem.RunFailure;
import org.cldg.problem.Settings;
import org.cldg.warning.Numbers;
import org.cldg.warning.RefusedCall;
import org.jspecify.annotations.Nullable;

/**
 * A run to a tolerance: as many passes from its {@link Origin} to an end as it takes to know the error. The last two go on side by side
 * to any further end, and only if they then disagree does a tighter one repeat the way.
 */
final class ToleranceRun extends Run {
    static final Format FORMAT =
            new Format("CLDGPASS", 3, 3, "this is not a state that Solver.save wrote in a run to a tolerance");

    /** A multiple this near the end of a step, in intervals, is that end. */
    private static final double SAME_TIME = 1e-9;

    /** The work of a verified run, in first passes. */
    private static final double TYPICAL_PASSES = 2.5;

    /** The looser pass is kept if the heap has this many bytes for each of its unknowns. */
    private static final long ROOM_TO_KEEP = 50_000;

    private final Effort effort = new Effort();
    private final PassResults results = new PassResults();
    private final Engine engine;

    /** As the solver was built, whatever has steered it since. */
    private final Settings given;

    private final ErrorBudget firstBudget;
    private Origin origin;
    private PassPlan plan;
    private AimedPass present;

    /** The pass before that one, if it has reached the end. */
    private @Nullable AimedPass looser;

    /** Where the passes go, or NaN before the first advance from the origin. */
    private double end = Double.NaN;

    /** Where the last step began. */
    private double lastTime;

    /** The passes to this end by a method that has been given up. */
    private int abandoned;

    ToleranceRun(Engine engine, Settings settings, List<Profile> initial, @Nullable Archive saved) {
        super(settings);
        this.engine = engine;
        given = settings;
        origin = Origin.of(settings, initial);
        plan = newPlan();
        firstBudget = plan.budget();
        lastTime = settings.startTime();
        if (saved == null) {
            present = resting(origin);
            return;
        }
        Engine stored = engine.of(store(saved, settings.method()));
        byte[] before = saved.version > 2 ? saved.blob(new byte[0]) : new byte[0];
        this.settings = origin.settings();
        present = AimedPass.read(
                stored,
                origin,
                plan.budget(),
                effort,
                Double.isFinite(end) ? end : this.settings.startTime(),
                saved,
                tapeRoom);
        try {
            looser = before.length == 0 ? null : AimedPass.fromBytes(before, stored, origin, plan.budget(), effort);
        } catch (RuntimeException damaged) {
            present.pass.close();
            throw damaged;
        }
    }

    private PassPlan newPlan() {
        return new PassPlan(settings.tolerance(), settings.verifies());
    }

    @Override
    public void save(OutputStream stream) throws IOException {
        FORMAT.write(stream, archive -> {
            store(archive, present.pass.method());
            archive.blob(looser == null ? new byte[0] : looser.toBytes());
            present.storeWay(archive, tapeRoom);
            present.pass.store(archive);
        });
    }

    private Method store(Archive archive, Method inUse) {
        Method method = SavedSettings.store(archive, given, inUse, false);
        plan.store(archive);
        archive.section("passes");
        effort.store(archive);
        end = archive.number(end);
        lastTime = archive.number(lastTime);
        if (archive.version > 2) {
            abandoned = archive.whole(abandoned);
            origin = origin.store(archive);
            results.store(archive);
        }
        return method;
    }

    /** Makes the passes that are left to this end, takes the last two on to a further one, or makes all anew for any other. */
    @Override
    public void advanceTo(double target, Runnable observer, Stop stop) {
        settings.requireDirection(settings.startTime(), target);
        Clock.requireFinite(target);
        present.kicks.requireForwards(present.pass.clock(), settings.startTime(), target);
        try {
            present.catchUp();
            if (target != end && !goesOn(target, stop)) {
                aimAt(target, observer);
            }
            while (plan.verdict() == PassPlan.Verdict.OPEN) {
                PassOutcome outcome = present.pass.clock().time() == end ? present.pass.outcome() : null;
                if (changesMethod(outcome, observer)) {
                    continue;
                }
                if (outcome != null) {
                    finishPass(outcome, observer, stop);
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

    /** Takes the looser pass to a further end, aims the present one there, and returns whether both could be done. */
    private boolean goesOn(double target, Stop stop) {
        boolean isFurther = plan.verdict() != PassPlan.Verdict.OPEN
                && settings.sensitivity() == null
                && (target - end) * (end - settings.startTime()) > 0;
        if (!isFurther || (settings.verifies() && !catchesUp(target, stop)) || !present.extend(target)) {
            return false;
        }
        present.pass.compareWith(looser == null ? null : looser.pass);
        plan.reopen(looser == null ? 0 : looser.pass.outcome().work());
        end = target;
        return true;
    }

    private boolean catchesUp(double target, Stop stop) {
        if (looser == null || !looser.extend(target)) {
            return false;
        }
        Pass pass = looser.pass;
        pass.compareWith(null);
        results.observedBefore = new double[0];
        try {
            looser.catchUp();
            while (pass.clock().time() != target) {
                pass.prepareStep(TYPICAL_PASSES, stop);
                stop.check(end);
                looser.step();
            }
            return true;
        } catch (FunctionFailure failure) {
            throw failure;
        } catch (RunFailure strayed) {
            return false;
        }
    }

    private void aimAt(double target, Runnable observer) {
        boolean isFirstEnd = Double.isNaN(end);
        // A pass that has been kicked no longer holds the data.
        Pass resting = origin.looser().equals(origin.data()) && present.kicks.isEmpty()
                ? present.pass
                : engine.startPass(settings, origin.looser(), firstBudget, effort);
        Pass first = resting.towards(target, firstBudget);
        if (!resting.equals(first) && !resting.equals(present.pass)) {
            resting.close();
        }
        startOver(aimed(first, firstBudget, target));
        abandoned = 0;
        end = target;
        if (!isFirstEnd) {
            observer.run();
        }
    }

    private void step(Runnable observer, Stop stop) {
        Pass pass = present.pass;
        boolean isTrial = settings.verifies() && plan.pass() == 1;
        double before = pass.clock().time();
        pass.prepareStep(isTrial ? TYPICAL_PASSES : 1, stop);
        stop.check(before);
        try {
            present.step();
        } catch (RunFailure failure) {
            if (!(failure instanceof FunctionFailure) && changesMethod(PassOutcome.FAILED, observer)) {
                return;
            }
            // A loose pass can stray into a collapse that the solution does not have.
            if (!isTrial || failure instanceof FunctionFailure) {
                throw failure;
            }
            finishPass(PassOutcome.FAILED, observer, stop);
            return;
        }

        lastTime = before;
        observer.run();
    }

    /** Starts again by another method if the engine advises it. Before the first step that is no further pass. */
    private boolean changesMethod(@Nullable PassOutcome outcome, Runnable observer) {
        Pass other = engine.replacement(present.pass, outcome, firstBudget, effort);
        if (other == null) {
            return false;
        }
        boolean isSeen = plan.pass() > 1 || present.pass.clock().steps() > 0;
        abandoned += isSeen ? plan.pass() : 0;
        origin = plan.pass() > 1 ? origin.settled(Double.NaN) : origin;
        startOver(aimed(other, firstBudget, end));
        if (isSeen) {
            observer.run();
        }
        return true;
    }

    private void finishPass(PassOutcome outcome, Runnable observer, Stop stop) {
        Pass pass = present.pass;
        boolean hasEnded = pass.clock().time() == end;
        double excess = hasEnded ? differentiate(stop) : 0;
        plan.finish(outcome, excess > 1);
        switch (plan.verdict()) {
            case OPEN -> {
                origin = plan.pass() > 2 ? origin.settled(outcome.distance()) : origin;
                Pass next = pass.next(plan.budget(), origin.data());
                boolean stays = hasEnded
                        && pass.work().mostUnknowns() * ROOM_TO_KEEP
                                < Runtime.getRuntime().maxMemory();
                results.observedBefore = hasEnded && !stays ? observe(settings, pass) : new double[0];
                AimedPass ended = present;
                begin(aimed(next, plan.budget(), end), stays ? ended : null);
                ended.tape = null;
                observer.run();
            }
            case SENSITIVE, LIMITED -> new Shortfall(settings, plan, pass, outcome).warn();
            default -> warnOfRest(excess);
        }
    }

    /** Finds any gradient of the pass that has ended, and returns how far it is from the last, in units of what is allowed. */
    private double differentiate(Stop stop) {
        Sensitivity sensitivity = settings.sensitivity();
        if (sensitivity == null || present.tape == null) {
            return 0;
        }
        double value = Reading.of(settings, present.pass).value(sensitivity.observable());
        return results.note(
                Gradients.of(settings, present.pass, present.tape, present, stop), value, settings.tolerance());
    }

    private void warnOfRest(double excessOfGradient) {
        if (excessOfGradient > 1) {
            PassResults.warnOfGradient(excessOfGradient, settings.tolerance(), present.pass.warnings());
        }
        double error = origin.total(plan.estimate());
        if (error > settings.tolerance()) {
            present.pass
                    .warnings()
                    .add(
                            Kind.UNMET,
                            Map.of("error", error),
                            "the tolerance of %s was not reached, and the error is about %.1e of the norm: the way up to t = %s cannot be repeated,"
                                    + " since the solver was changed there; ask for a smaller tolerance from the start",
                            Numbers.brief(settings.tolerance()),
                            error,
                            Numbers.brief(settings.startTime()));
        }
    }

    private void startOver(AimedPass first) {
        plan = newPlan();
        results.observedBefore = new double[0];
        results.gradient = new double[0];
        begin(first, null);
    }

    private AimedPass aimed(Pass opened, ErrorBudget budget, double target) {
        return new AimedPass(engine, origin, opened, budget, target).begin(tapeRoom);
    }

    /** Makes a pass the present one, and closes all others but one that is kept. */
    private void begin(AimedPass next, @Nullable AimedPass kept) {
        Stream.of(present, looser)
                .filter(old -> old != null && !old.equals(kept) && !old.pass.equals(next.pass))
                .forEach(old -> old.pass.close());
        looser = kept;
        lastTime = settings.startTime();
        present = next;
    }

    @Override
    public void steer(Settings changed, double time) {
        restFrom(steering().to(changed, time));
    }

    @Override
    public void replace(double[] re, double[] im, boolean asValues) {
        restFrom(steering().toValues(re, im, asValues));
    }

    private Steering steering() {
        if (settings.sensitivity() != null) {
            throw new RefusedCall(CHANGED);
        }
        return new Steering(engine, origin, present, abreast(), Double.isNaN(end), plan.estimate());
    }

    /** Returns the looser pass if it is at the time of the present one. */
    private @Nullable Pass abreast() {
        return looser != null
                        && looser.pass.clock().time() == present.pass.clock().time()
                ? looser.pass
                : null;
    }

    /** While it rests, the caller sees the better state. If no pass can start from that, nothing has changed. */
    private void restFrom(Origin next) {
        AimedPass first = resting(next);
        origin = next;
        settings = next.settings();
        end = Double.NaN;
        abandoned = 0;
        startOver(first);
    }

    private AimedPass resting(Origin at) {
        Pass pass = engine.startPass(at.settings(), at.data(), firstBudget, effort);
        return new AimedPass(engine, at, pass, firstBudget, at.settings().startTime()).begin(tapeRoom);
    }

    @Override
    public void showMultiples(double interval, ObjDoubleConsumer<Fields> observer) {
        Pass pass = present.pass;
        double start = given.startTime();
        double now = pass.clock().time();
        double sign = Math.signum(now - lastTime);
        double last = sign * (now - start) / interval;
        for (double n = Math.floor(sign * (lastTime - start) / interval + SAME_TIME) + 1; n <= last + SAME_TIME; n++) {
            if (n >= last - SAME_TIME) {
                observer.accept(pass.fields(), now);
            } else {
                double time = start + sign * n * interval;
                observer.accept(pass.fieldsAt(time), time);
            }
        }
    }

    @Override
    public Pass evolution() {
        return present.pass;
    }

    @Override
    public double errorEstimate() {
        return origin.total(plan.estimate()) * present.pass.norm();
    }

    /** One number of two passes may agree by chance, so it is taken to be no better than u. */
    @Override
    public double errorEstimate(int observable) {
        Settings one = settings.with(
                copy -> copy.observed = List.of(settings.observed().get(observable)));
        Pass other = abreast();
        double before = other != null
                ? observe(one, other)[0]
                : observable < results.observedBefore.length ? results.observedBefore[observable] : Double.NaN;
        double value = observe(one, present.pass)[0];
        return Math.max(Math.abs(value - before), origin.total(plan.estimate()) * Math.abs(value));
    }

    @Override
    public double[] gradient(Stop stop) {
        if (plan.verdict() == PassPlan.Verdict.OPEN || present.tape == null) {
            throw new RefusedCall(
                    "a gradient needs a run from the initial data that has reached its end; advance first");
        }
        return results.gradient.clone();
    }

    @Override
    public int passes() {
        return abandoned + plan.pass();
    }

    @Override
    public void close() {
        present.pass.close();
        if (looser != null) {
            looser.pass.close();
        }
    }
}
