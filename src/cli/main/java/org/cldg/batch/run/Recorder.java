package org.cldg.batch.run;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.cldg.Solution;
import org.cldg.Solver;
import org.cldg.SolverException;
import org.cldg.io.input.Case;
import org.cldg.io.result.Checkpoint;
import org.cldg.io.result.Invariants;
import org.cldg.io.result.ResultFolder;
import org.cldg.io.result.SnapshotWriter;
import org.cldg.io.result.Summary;
import org.jspecify.annotations.Nullable;

/**
 * Advances a solver and keeps its record: snapshots, warnings and checkpoints. The closing snapshot, at the end or of
 * the last good state, comes after the last checkpoint and is not counted by it. A run that goes on from there keeps
 * that snapshot only if it is due, and so has exactly the snapshots of a run that never paused.
 */
final class Recorder {
    private final Case problem;
    private final Solver solver;
    private final RunRecord record;
    private final SnapshotWriter snapshots;
    private final Path checkpoint;
    private final RunListener listener;
    private final Schedule schedule;
    private final long stepsBefore;
    private final long countedStepsBefore;
    private final long vectorStepsBefore;
    private long lastCheckpoint = System.nanoTime();

    /** How many of the solver's warnings have been passed on. */
    private int relayed;

    /** Why the energy is unknown, until the listener is told: the next step may fail for the same reason. */
    private @Nullable String untold;

    Recorder(
            Case problem,
            Solver solver,
            RunRecord record,
            SnapshotWriter snapshots,
            Path folder,
            RunListener listener) {
        this.problem = problem;
        this.solver = solver;
        this.record = record;
        this.snapshots = snapshots;
        this.checkpoint = folder.resolve(ResultFolder.CHECKPOINT);
        this.listener = listener;
        this.schedule = Schedule.of(problem);
        stepsBefore = solver.solution().steps();
        countedStepsBefore = record.countedSteps;
        vectorStepsBefore = record.vectorSteps;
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
     * Steps to the end of the case.
     *
     * @throws java.util.concurrent.CancellationException between two steps, once {@code stop} is true
     */
    void advance(BooleanSupplier stop) throws IOException {
        Solution first = solver.solution();
        if (record.snapshots == 0) {
            relayWarnings();
            snapshot(first.time());
        } else {
            snapshotIfDue(schedule.passingTime(first.time(), first.steps()));
        }
        Stopwatch stopwatch = new Stopwatch(Math.abs(problem.end() - first.time()) / problem.dt());
        try {
            solver.advanceTo(problem.end(), u -> {
                record.seconds += stopwatch.lap();
                record.nsPerUnknownStep = stopwatch.nanosPerStep() / u.unknowns();
                afterStep(u);
                if (stop.getAsBoolean() && u.time() != problem.end()) {
                    solver.cancel();
                }
                stopwatch.restart();
            });
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    private void afterStep(Solution u) {
        tellUntold();
        try {
            snapshotIfDue(u.time());
            relayWarnings();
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
            snapshot(time);
        }
    }

    private boolean isUnrecorded() {
        return solver.solution().steps() != record.lastSnapshotStep;
    }

    private void snapshot(double time) throws IOException {
        Solution u = solver.solution();
        Invariants row = new Invariants(
                time,
                u.charge(),
                energyOf(u),
                u.momentum(),
                u.steps(),
                solver.statistics().newtonIterations(),
                solver.statistics().krylovIterations(),
                u.roughness());
        SampleCheck check = new SampleCheck(u);
        snapshots.append(row, check::sample);
        check.judge(record, problem.mesh(), this::warn);
        record.add(row, schedule.reach(time));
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
    void checkpoint() throws IOException {
        if (Double.isFinite(solver.solution().charge())) {
            snapshots.force();
            record.time = solver.solution().time();
            countSteps();
            Checkpoint.write(checkpoint, out -> {
                record.write(out);
                solver.save(out);
            });
        }
        lastCheckpoint = System.nanoTime();
    }

    private void countSteps() {
        long steps = solver.solution().steps() - stepsBefore;
        record.countedSteps = countedStepsBefore + steps;
        record.vectorSteps = vectorStepsBefore
                + Math.round((double) steps * solver.statistics().vectorShare());
    }

    /** Takes the closing snapshot and sums up. No checkpoint may follow. */
    Summary close(boolean failed) throws IOException {
        Solution u = solver.solution();
        if (isUnrecorded()) {
            snapshot(u.time());
            snapshots.force();
        }
        double energy = energyOf(u);
        if (!failed) {
            tellUntold();
        }
        relayWarnings();
        countSteps();
        return new Measurement(problem, solver, this::warn).summary(record, energy);
    }
}
