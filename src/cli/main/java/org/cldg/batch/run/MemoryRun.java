package org.cldg.batch.run;

import java.io.IOException;
import java.util.Locale;
import java.util.Optional;
import org.cldg.Solver;
import org.cldg.SolverException;
import org.cldg.io.input.Case;
import org.cldg.io.result.Sizes;
import org.cldg.io.result.Summary;
import org.cldg.model.InvalidProblemException;
import org.jspecify.annotations.Nullable;

/**
 * A run that wrote no file. It has the snapshots and the summary that a {@link CaseRun} would store, bit for bit.
 *
 * @param failure why it ended early. The rest is then of the last good state.
 */
public record MemoryRun(
        MemoryStore snapshots, Summary summary, @Nullable SolverException failure) {
    /**
     * Runs a case.
     *
     * @throws org.cldg.io.text.BadInputException for a case that cannot be used, or whose snapshots cannot fit
     * @throws java.util.concurrent.CancellationException if the thread is interrupted
     */
    public static MemoryRun of(Launch launch, RunListener listener) throws IOException {
        Case problem = launch.problem();
        requireRoom(problem);
        MemoryStore store = new MemoryStore(problem.samplePositions());
        RunEnding ending = into(store, launch, listener);
        return new MemoryRun(store, ending.summary(), ending.failure());
    }

    /** Runs a case into any store that does not outlast it. */
    static RunEnding into(RunStore store, Launch launch, RunListener listener) throws IOException {
        RunRecord record = launch.newRecord();
        RunEnding ending = attempt(launch, record, store, listener);
        Optional<RunRecord> again = launch.recordToShowTheWay(ending, record);
        if (again.isEmpty()) {
            return ending;
        }
        store.clear();
        return attempt(launch, again.get(), store, listener);
    }

    private static RunEnding attempt(Launch launch, RunRecord record, RunStore store, RunListener listener)
            throws IOException {
        try (Solver solver = launch.newSolver(record)) {
            Recorder recorder = Recorder.of(launch.problem(), solver, record, store, listener);
            recorder.open();
            return recorder.close(recorder.advance(() -> false));
        }
    }

    /** The solver needs the other half of the heap. */
    private static void requireRoom(Case problem) {
        double snapshots = 1 + Schedule.of(problem).snapshotsFrom(problem.start());
        double bytes = OutputLimits.bytes(problem, snapshots);
        long room = Runtime.getRuntime().maxMemory() / 2;
        if (bytes > (double) room) {
            String message = String.format(
                    Locale.ROOT,
                    "the snapshots take %s, and %s of memory is free for them; raise every, lower samples, or write"
                            + " them to a folder with --out",
                    Sizes.of((long) bytes),
                    Sizes.of(room));
            throw problem.blame(new InvalidProblemException("every", message));
        }
    }
}
