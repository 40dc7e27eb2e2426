package org.cldg.run;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.cldg.method.Clock;
import org.cldg.method.Engine;
import org.cldg.method.FixedEvolution;
import org.cldg.model.InvalidProblemException;
import org.cldg.model.Profile;
import org.cldg.model.Warning.Kind;
import org.cldg.problem.HeapShortage;
import org.cldg.problem.RunFailure;
import org.cldg.problem.Settings;
import org.jspecify.annotations.Nullable;

/**
 * Estimates the error of a fixed run from a second one with twice the resolution in space and time. That starts from the initial
 * data and catches up after each advance, so many short advances cost what one long one does. It only reads the first.
 */
final class Verification implements AutoCloseable {
    private final Engine engine;
    private final List<Profile> initial;

    /** Null if there is nothing to verify, or no longer a way to. */
    private Engine.@Nullable Refinement finer;

    private @Nullable FixedRun second;
    private int passes = 1;
    private double estimate = Double.NaN;

    /** The steps of the first run at the estimate. */
    private long steps;

    /** The share of the error that the difference of the two runs shows. */
    private double shown = 1;

    /** Prepares what the settings ask for, or throws if both runs do not fit in the heap. */
    Verification(Engine engine, Settings settings, @Nullable List<Profile> initial) {
        this.engine = engine;
        this.initial = initial == null ? List.of() : initial;
        if (settings.verifies()) {
            finer = engine.refine(settings, this.initial);
            HeapShortage.requireRoom(engine.memory(settings) + engine.memory(finer.settings()));
        }
    }

    /**
     * Brings the second run to the time of the first, and compares them. If it fails, that costs only the estimate.
     *
     * @throws CancellationException once {@code stop} asks for it; the next call goes on from there
     */
    void follow(FixedEvolution first, Stop stop) {
        Engine.Refinement refinement = finer;
        if (refinement == null || first.wasReplaced()) {
            close();
            return;
        }
        passes = 2;
        Clock clock = first.clock();
        try {
            if (second == null) {
                second = (FixedRun) Run.start(
                        engine,
                        refinement.settings().with(copy -> {
                            copy.verify = false;
                            copy.sensitivity = null;
                            copy.startTime = clock.start();
                            copy.dt = clock.dt() / 2;
                        }),
                        initial);
            }
            second.evolution().clock().setDt(clock.dt() / 2);
            second.advanceTo(clock.time(), () -> stop.check(clock.time()), new Stop());
            // The second run keeps 2^−order of the error.
            shown = 1 - Math.scalb(1.0, -refinement.order());
            estimate = second.evolution().fields().distance(first.fields()) / shown;
            steps = clock.steps();
        } catch (RunFailure failure) {
            giveUp(
                    first,
                    failure.messageAt(
                            second == null
                                    ? clock.start()
                                    : second.evolution().clock().time()));
        } catch (InvalidProblemException invalid) {
            giveUp(first, String.valueOf(invalid.getMessage()));
        }
    }

    private void giveUp(FixedEvolution first, String cause) {
        close();
        first.warnings()
                .add(
                        Kind.UNVERIFIED,
                        Map.of(),
                        "the error cannot be estimated, as the run with halved cells and steps failed: %s",
                        cause);
    }

    /** Returns the estimate of the L² error of the first run's present state, or NaN. */
    double estimate(FixedEvolution first) {
        return !first.wasReplaced() && first.clock().steps() == steps ? estimate : Double.NaN;
    }

    /** The same for one of the observables. */
    double estimate(FixedEvolution first, Settings settings, int observable) {
        if (second == null || Double.isNaN(estimate(first))) {
            return Double.NaN;
        }
        Settings one = settings.with(
                copy -> copy.observed = List.of(settings.observed().get(observable)));
        return Math.abs(Run.observe(one, first)[0] - Run.observe(one, second.evolution())[0]) / shown;
    }

    int passes() {
        return passes;
    }

    /** Ends the second run for good, and keeps its estimate. */
    @Override
    public void close() {
        if (second != null) {
            second.close();
        }
        second = null;
        finer = null;
    }
}
