package org.cldg.batch.run;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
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
    private final Ledger ledger;
    private final SnapshotWriter snapshots;
    private final Path checkpoint;
    private final RunListener listener;
    private final Schedule schedule;
    private final Watch watch;
    private long lastCheckpoint = System.nanoTime();

    /** Why the energy is unknown, until the listener is told: the next step may fail for the same reason. */
    private @Nullable String untold;

    Recorder(Case problem, Solver solver, Ledger ledger, SnapshotWriter snapshots, Path folder, RunListener listener) {
        this.problem = problem;
        this.solver = solver;
        this.ledger = ledger;
        this.snapshots = snapshots;
        this.checkpoint = folder.resolve(ResultFolder.CHECKPOINT);
        this.listener = listener;
        this.schedule = Schedule.of(problem);
        this.watch = new Watch(problem.mesh(), ledger, this::warn);
    }

    void warn(String message) {
        if (ledger.warnings.add(message)) {
            listener.warning(message);
        }
    }

    /**
     * Steps to the end of the case.
     *
     * @throws java.util.concurrent.CancellationException between two steps, once {@code stop} is true
     */
    void advance(BooleanSupplier stop) throws IOException {
        Solution first = solver.solution();
        if (ledger.snapshots == 0) {
            watch.start(first, problem.equation().dispersion(), energyOf(first));
            snapshot(first.time());
        } else {
            snapshotIfDue(schedule.passingTime(first.time(), first.steps()));
        }
        Stopwatch stopwatch = new Stopwatch(Math.abs(problem.end() - first.time()) / problem.dt());
        try {
            solver.advanceTo(problem.end(), u -> {
                ledger.seconds += stopwatch.lap();
                ledger.nsPerUnknownStep = stopwatch.nanosPerStep() / u.unknowns();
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
            watch.afterStep(u);
            snapshotIfDue(u.time());
            if ((System.nanoTime() - lastCheckpoint) * 1e-9 >= problem.checkpointEvery()) {
                checkpoint();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        listener.stepped(u.time(), schedule.fraction(u.time()));
    }

    private void snapshotIfDue(double time) throws IOException {
        if (solver.solution().time() != problem.end() && isUnrecorded() && schedule.isDue(time, ledger.covered)) {
            snapshot(time);
        }
    }

    private boolean isUnrecorded() {
        return solver.solution().steps() != ledger.lastSnapshotStep;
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
        snapshots.append(row, u::sample);
        ledger.add(row, schedule.reach(time));
        watch.atSnapshot(u, row);
    }

    /** The steps do not need F, so a run goes on without its energy. */
    private double energyOf(Solution u) {
        try {
            return u.energy();
        } catch (SolverException e) {
            if (!Double.isNaN(ledger.energyDrift)) {
                untold = String.valueOf(e.getMessage());
                ledger.warnings.add(untold);
            }
            ledger.energyDrift = Double.NaN;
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
            ledger.time = solver.solution().time();
            Checkpoint.write(checkpoint, out -> {
                ledger.write(out);
                solver.save(out);
            });
        }
        lastCheckpoint = System.nanoTime();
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
        return new Measurement(problem, solver, this::warn).summary(ledger, energy);
    }
}
