package org.cldg.batch.run;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.cldg.Observer;
import org.cldg.Solution;
import org.cldg.Solver;
import org.cldg.SolverException;
import org.cldg.io.input.Case;
import org.cldg.io.result.Invariants;
import org.cldg.io.result.Resolution;
import org.cldg.io.result.SnapshotWriter;
import org.cldg.io.result.Summary;
import org.cldg.model.InvalidProblemException;
import org.jspecify.annotations.Nullable;

/**
 * Advances a solver and keeps its record: snapshots, warnings and checkpoints. The closing snapshot, at the end or of
 * the last good state, comes after the last checkpoint and is not counted by it. A run that goes on from there keeps
 * that snapshot only if it is due, and so has exactly the snapshots of a run that never paused.
 *
 * <p>In a run to a tolerance each pass starts the snapshots afresh, and only the solver's warnings of the last count.
 */
final class Recorder {
    private final Case problem;
    private final Solver solver;
    private final RunRecord record;
    private final RunStore store;
    private final RunListener listener;
    private final Schedule schedule;
    private final Observer atMultiples;
    private final long countedStepsBefore;
    private final long vectorStepsBefore;
    private long lastCheckpoint = System.nanoTime();

    /** The steps of all passes since this was made. */
    private long stepsTaken;

    /** How many of the solver's warnings have been passed on. */
    private int relayed;

    /** Why the energy is unknown, until the listener is told: the next step may fail for the same reason. */
    private @Nullable String untold;

    Recorder(Case problem, Solver solver, RunRecord record, RunStore store, RunListener listener) {
        this.problem = problem;
        this.solver = solver;
        this.record = record;
        this.store = store;
        this.listener = listener;
        this.schedule = Schedule.of(problem);
        atMultiples = Observer.every(problem.every(), this::snapshotOnTheWay);
        countedStepsBefore = record.countedSteps;
        vectorStepsBefore = record.vectorSteps;
    }

    /** Tells the warnings that are known before the first step. */
    void open() {
        record.warnings.forEach(listener::warning);
        problem.warnings().forEach(this::warn);
        problem.ground().ifPresent(state -> state.warnings().forEach(this::warn));
    }

    void warn(String message) {
        if (record.warnings.add(message)) {
            listener.warning(message);
        }
    }

    /**
     * Passes on the solver's new warnings. Between two advances the solver then checks its state, which a run that
     * never paused would not do there: so call it then only at the start and at the close.
     */
    private void relayWarnings() {
        List<String> warnings = solver.warnings();
        for (; relayed < warnings.size(); relayed++) {
            if (SolverReports.applies(warnings.get(relayed))) {
                warn(warnings.get(relayed));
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
        Solution first = solver.solution();
        if (problem.adapts()) {
            openPass(first);
        } else if (record.snapshots == 0) {
            relayWarnings();
            snapshot(first, first.time());
        } else {
            snapshotIfDue(schedule.passingTime(first.time(), first.steps()));
        }
        Stopwatch stopwatch =
                new Stopwatch(problem.adapts() ? 0 : Math.abs(problem.end() - first.time()) / problem.dt());
        try {
            solver.advanceTo(problem.end(), u -> {
                record.seconds += stopwatch.lap(u.unknowns());
                record.nsPerUnknownStep = stopwatch.nanosPerUnknownStep();
                afterStep(u);
                if (stop.getAsBoolean() && (problem.verify() || u.time() != problem.end())) {
                    solver.cancel();
                }
                stopwatch.restart();
            });
        } catch (UncheckedIOException e) {
            throw e.getCause();
        } finally {
            // The observer sees neither the second run on a fixed mesh nor the comparison of two passes.
            record.seconds += problem.verify() ? stopwatch.elapsed() : 0;
        }
    }

    /** Starts the snapshots afresh if the solver has begun another pass. */
    private void openPass(Solution u) throws IOException {
        int pass = solver.statistics().passes();
        if (pass != record.pass) {
            record.beginPass(pass);
            // The checkpoint must not outlive the snapshots that it counts.
            if (store.hasCheckpoint()) {
                checkpoint();
            }
            store.clear();
        }
        if (record.snapshots == 0) {
            snapshot(u, u.time());
        }
        listener.passBegun(pass);
    }

    private void afterStep(Solution u) {
        tellUntold();
        try {
            stepsTaken += u.steps() > 0 ? 1 : 0;
            if (!problem.adapts()) {
                snapshotIfDue(u.time());
                relayWarnings();
            } else if (u.steps() == 0) {
                openPass(u);
            } else if (record.pass >= record.firstShownPass) {
                atMultiples.observe(u);
            }
            if ((System.nanoTime() - lastCheckpoint) * 1e-9 >= problem.checkpointEvery()) {
                checkpoint();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        listener.stepped(u.time(), schedule.fraction(u.time()));
    }

    private void snapshotIfDue(double time) throws IOException {
        if (solver.solution().time() != problem.end() && isUnrecorded() && schedule.isDue(time, record.covered)) {
            snapshot(solver.solution(), time);
        }
    }

    private void snapshotOnTheWay(Solution u) {
        try {
            if (u.time() != problem.end() && schedule.reach(u.time()) > record.covered) {
                snapshot(u, u.time());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private boolean isUnrecorded() {
        Solution u = solver.solution();
        return problem.adapts() ? schedule.reach(u.time()) != record.covered : u.steps() != record.lastSnapshotStep;
    }

    private void snapshot(Solution u, double time) throws IOException {
        if (problem.adapts()) {
            // The solution at a multiple lies within the step, which only the solver's own knows the size of.
            store.appendResolution(
                    () -> resolutionOf(u, Math.abs(solver.solution().lastStep())));
        }
        Invariants row = new Invariants(
                time,
                u.charge(),
                energyOf(u),
                u.momentum(),
                u.steps(),
                solver.statistics().newtonIterations(),
                solver.statistics().krylovIterations(),
                u.roughness());
        List<SampleCheck> checks = IntStream.range(0, u.fields())
                .mapToObj(field -> new SampleCheck(u.field(field)))
                .toList();
        store.appendSpectra(u);
        store.append(row, checks.toArray(new SnapshotWriter.Sampler[0]));
        checks.forEach(check -> check.judge(record, problem.mesh(), this::warn));
        record.add(row, schedule.reach(time));
    }

    private Resolution resolutionOf(Solution u, double step) {
        double[] faces = new double[u.mesh().cells() + 1];
        Arrays.setAll(faces, u.mesh()::face);
        return new Resolution(u.time(), u.steps() == 0 ? 0 : step, errorOf(u), faces);
    }

    /** The summary tells of an exact solution that is not finite at the end. */
    private double errorOf(Solution u) {
        try {
            double error = 0;
            for (int k = 0; k < u.fields(); k++) {
                Solution field = u.field(k);
                error = Math.hypot(
                        error,
                        problem.fields()
                                .get(k)
                                .exact()
                                .map(exact ->
                                        field.errors(exact.atTime(u.time())).l2())
                                .orElse(Double.NaN));
            }
            return error;
        } catch (InvalidProblemException e) {
            return Double.NaN;
        }
    }

    /** The steps do not need F, so a run goes on without its energy. */
    private double energyOf(Solution u) {
        try {
            return u.energy();
        } catch (SolverException e) {
            if (SolverReports.isOwnFault(e)) {
                throw e;
            }
            if (!Double.isNaN(record.energyDrift)) {
                untold = String.valueOf(e.getMessage());
                record.warnings.add(untold);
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
    private void checkpoint() throws IOException {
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

    /** Writes the checkpoint of a run that was told to stop, and tells what its pass has warned of. */
    void pause() throws IOException {
        checkpoint();
        if (problem.adapts()) {
            relayWarnings();
        }
    }

    /** Takes the closing snapshot and sums up. No checkpoint may follow. */
    Outcome close(@Nullable SolverException failure) throws IOException {
        Solution u = solver.solution();
        if (isUnrecorded()) {
            snapshot(u, u.time());
            store.force();
        }
        double energy = energyOf(u);
        if (failure == null) {
            tellUntold();
        }
        relayWarnings();
        countSteps();
        Summary summary = new Measurement(problem, solver, this::warn).summary(record, energy);
        return new Outcome(problem, record.name, summary, failure);
    }
}
