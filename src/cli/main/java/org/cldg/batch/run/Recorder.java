package org.cldg.batch.run;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.cldg.Solution;
import org.cldg.Solver;
import org.cldg.SolverException;
import org.cldg.io.input.Case;
import org.cldg.io.result.Invariants;
import org.cldg.io.result.SnapshotWriter;
import org.cldg.io.result.Summary;
import org.cldg.model.InvalidProblemException;
import org.cldg.model.Warning;
import org.cldg.model.Warning.Kind;
import org.cldg.warning.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * Advances a solver and keeps its record: snapshots, warnings and checkpoints. The closing snapshot, at the end or of
 * the last good state, comes after the last checkpoint and is not counted by it. A run that goes on from there keeps
 * that snapshot only if it is due, and so has exactly the snapshots of a run that never paused.
 */
abstract class Recorder {
    final Case problem;
    final Solver solver;
    final RunRecord record;
    final RunStore store;
    final RunListener listener;
    final Schedule schedule;
    private final @Nullable LinkWatch watch;
    private final long countedStepsBefore;
    private final long vectorStepsBefore;
    private long lastCheckpoint = System.nanoTime();

    /** Of the last snapshot that this has taken. */
    private double @Nullable [] observed;

    /** Once the run has reached its end, if it wants one. */
    private double @Nullable [] gradient;

    /** The steps of all passes since this was made. */
    private long stepsTaken;

    /** How many of the solver's warnings have been passed on. */
    private int relayed;

    /** Why the energy is unknown, until the listener is told: the next step may fail for the same reason. */
    private @Nullable Warning untold;

    Recorder(Case problem, Solver solver, RunRecord record, RunStore store, RunListener listener) {
        this.problem = problem;
        this.solver = solver;
        this.record = record;
        this.store = store;
        this.listener = listener;
        this.schedule = Schedule.of(problem);
        watch = problem.link()
                .map(link -> new LinkWatch(link, problem, record, this::warn))
                .orElse(null);

        countedStepsBefore = record.countedSteps;
        vectorStepsBefore = record.vectorSteps;
    }

    static Recorder of(Case problem, Solver solver, RunRecord record, RunStore store, RunListener listener) {
        return problem.scheme.adapts()
                ? new PassRecorder(problem, solver, record, store, listener)
                : new FixedRecorder(problem, solver, record, store, listener);
    }

    /** Records what is due before the first step, and returns the steps ahead, or 0 if they are not known. */
    abstract double begin(Solution u) throws IOException;

    /** Records what is due after a step. */
    abstract void follow(Solution u) throws IOException;

    /** Returns whether the present state has no snapshot yet. */
    abstract boolean isUnrecorded(Solution u);

    /** Tells the warnings that are known before the first step. */
    void open() {
        record.warnings().forEach(listener::warning);
        problem.warningDetails().forEach(this::warn);
        problem.findGround().ifPresent(state -> state.warningDetails().forEach(this::warn));
    }

    void warn(Warning warning) {
        if (record.add(warning)) {
            listener.warning(warning);
        }
    }

    /** Looks for light at the edges of a link's window and band. The first snapshot must have been taken. */
    void watchEdges(Solution u) {
        if (watch != null) {
            watch.look(u);
        }
    }

    /** Passes on a warning that speaks of x, t and k, in the words of the case. */
    private void relay(Warning plain) {
        (problem.link().isPresent() ? LinkWarnings.reworded(plain) : Optional.of(plain)).ifPresent(this::warn);
    }

    /**
     * Passes on the solver's new warnings. Between two advances the solver then checks its state, which a run that
     * never paused would not do there: so call it then only at the start and at the close.
     */
    void relayWarnings() {
        List<Warning> warnings = solver.warningDetails();
        for (; relayed < warnings.size(); relayed++) {
            if (SolverReports.applies(warnings.get(relayed))) {
                relay(warnings.get(relayed));
            }
        }
    }

    /**
     * Steps to the end of the case or to a failure, which it returns, and then writes the checkpoint.
     *
     * @throws java.util.concurrent.CancellationException between two steps, once {@code stop} is true
     */
    @Nullable
    SolverException advance(BooleanSupplier stop) throws IOException {
        try {
            stepToTheEnd(stop);
            checkpoint();
            if (problem.gradient().isPresent()) {
                Stopwatch wayBack = new Stopwatch(0);
                gradient = solver.gradient();
                record.seconds += wayBack.elapsed();
            }
            return null;
        } catch (SolverException e) {
            checkpoint();
            if (SolverReports.isOwnFault(e)) {
                throw e;
            }
            return e;
        } catch (InvalidProblemException e) {
            throw problem.blame(e);
        }
    }

    private void stepToTheEnd(BooleanSupplier stop) throws IOException {
        Stopwatch stopwatch = new Stopwatch(begin(solver.solution()));
        try {
            solver.advanceTo(problem.end(), u -> {
                record.seconds += stopwatch.lap(u.unknowns());
                record.nsPerUnknownStep = stopwatch.nanosPerUnknownStep();
                afterStep(u);
                if (stop.getAsBoolean() && (problem.scheme.verify() || u.time() != problem.end())) {
                    solver.cancel();
                }
                stopwatch.restart();
            });
        } catch (UncheckedIOException e) {
            throw e.getCause();
        } finally {
            // The observer sees neither the second run on a fixed mesh nor the comparison of two passes.
            record.seconds += problem.scheme.verify() || problem.gradient().isPresent() ? stopwatch.elapsed() : 0;
        }
    }

    private void afterStep(Solution u) {
        tellUntold();
        try {
            stepsTaken += u.steps() > 0 ? 1 : 0;
            follow(u);
            if ((System.nanoTime() - lastCheckpoint) * 1e-9 >= problem.output.checkpointEvery()) {
                checkpoint();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        listener.stepped(u.time(), schedule.fraction(u.time()));
    }

    void snapshot(Solution u, double time) throws IOException {
        Invariants row = new Invariants(
                time,
                u.charge(),
                energyOf(u),
                u.momentum(),
                u.steps(),
                solver.statistics().newtonIterations(),
                solver.statistics().krylovIterations(),
                u.checkRoughness(),
                u.chargeLeft(),
                u.chargeRight());
        List<SampleCheck> checks = IntStream.range(0, u.fields())
                .mapToObj(field -> new SampleCheck(u.field(field)))
                .toList();
        observed = problem.observables.read(u);
        store.append(u, row, observed, checks.toArray(new SnapshotWriter.Sampler[0]));
        checks.forEach(check -> check.judge(record, problem.mesh(), this::relay));
        record.add(row, schedule.reach(time));
    }

    /** The steps do not need F, so a run goes on without its energy. */
    private double energyOf(Solution u) {
        try {
            return u.checkEnergy();
        } catch (SolverException e) {
            if (SolverReports.isOwnFault(e)) {
                throw e;
            }
            if (!Double.isNaN(record.energyDrift)) {
                untold = new Warning(Kind.NO_ENERGY, u.time(), String.valueOf(e.getMessage()), Map.of());
                record.add(untold);
            }
            record.energyDrift = Double.NaN;
            return Double.NaN;
        }
    }

    private void tellUntold() {
        if (untold != null) {
            listener.warning(untold);
            untold = null;
        }
    }

    /** Replaces the checkpoint, unless the state is not finite: the one on the disk is then the better one. */
    void checkpoint() throws IOException {
        if (Double.isFinite(solver.solution().charge())) {
            record.time = solver.solution().time();
            countSteps();
            store.checkpoint(record, solver);
        }
        lastCheckpoint = System.nanoTime();
    }

    private void countSteps() {
        record.countedSteps = countedStepsBefore + stepsTaken;
        record.vectorSteps = vectorStepsBefore
                + Math.round((double) stepsTaken * solver.statistics().vectorShare());
    }

    /** Writes the checkpoint of a run that was told to stop. */
    void pause() throws IOException {
        checkpoint();
    }

    /** Returns how far the run has come, in words. */
    String place() {
        return "t = " + Numbers.brief(solver.solution().time());
    }

    /** Takes the closing snapshot and sums up. No checkpoint may follow. */
    RunEnding close(@Nullable SolverException failure) throws IOException {
        Solution u = solver.solution();
        if (isUnrecorded(u)) {
            snapshot(u, u.time());
            store.force();
        }
        double energy = energyOf(u);
        if (failure == null) {
            tellUntold();
        }
        relayWarnings();
        countSteps();
        Summary summary = new Measurement(problem, solver, this::warn)
                .summary(record, energy, observed != null ? observed : problem.observables.read(u), gradient);
        return new RunEnding(problem, record.name, summary, failure);
    }
}
