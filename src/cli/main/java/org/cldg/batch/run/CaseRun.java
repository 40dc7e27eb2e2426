package org.cldg.batch.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import org.cldg.Backend;
import org.cldg.Solver;
import org.cldg.SolverException;
import org.cldg.batch.figure.Preload;
import org.cldg.io.input.Case;
import org.cldg.io.result.Checkpoint;
import org.cldg.io.result.FolderKind;
import org.cldg.io.result.ResultFolder;
import org.cldg.io.result.SnapshotWriter;
import org.cldg.io.result.Summary;
import org.cldg.io.samples.SampleGrid;
import org.cldg.io.text.BadInputException;
import org.cldg.model.InvalidProblemException;
import org.cldg.model.Warning;
import org.cldg.model.Warning.Kind;
import org.jspecify.annotations.Nullable;

/**
 * One case in one result folder. Set it up, then call one of the methods that run it. Whatever can be refused is
 * refused before the folder is touched. Those methods throw:
 *
 * <ul>
 *   <li>{@link BadInputException} for a case or folder that cannot be used;
 *   <li>{@link org.cldg.InsufficientMemoryException} for a case that cannot fit;
 *   <li>{@link SolverException} once the last good state is stored, with a {@code failure} field in summary.json;
 *   <li>{@link RunStoppedException} after Ctrl-C, SIGTERM or {@link #stop}, once the checkpoint is written.
 * </ul>
 */
public final class CaseRun {
    private final Case problem;
    private int threads = Runtime.getRuntime().availableProcessors();
    private @Nullable Backend backend;
    private boolean figures = true;
    private RunListener listener = RunListener.SILENT;
    private String name;

    /** The folder whose results this run is to replace, if it is a repeat. */
    private @Nullable Path home;

    private volatile boolean stopping;

    /** The solver at work, if it may take steps that its observer does not see. */
    private volatile @Nullable Solver verifying;

    /** Prepares to run a case on all cores, with figures, silently. */
    public CaseRun(Case problem) {
        this.problem = problem;
        name = problem.name();
    }

    /** Loads the case of a result folder, or of the repeat that was interrupted in it, with keys such as {@code end} overridden. */
    public static Case caseIn(Path folder, Map<String, String> overrides) throws IOException {
        ResultFolder.requireRun(folder);
        Path source = Repeats.isPending(folder) ? ResultFolder.repeatIn(folder) : folder;
        return Case.load(source.resolve(ResultFolder.CASE).toString(), overrides, Map.of());
    }

    /** Uses at most so many threads. */
    public CaseRun threads(int count) {
        threads = count;
        return this;
    }

    /** Chooses the backend. With no choice, a resumed run keeps the one made when it started. */
    public CaseRun backend(@Nullable Backend choice) {
        backend = choice;
        return this;
    }

    /** Turns the figures and report.html on or off. */
    public CaseRun figures(boolean drawn) {
        figures = drawn;
        return this;
    }

    /** Sets who hears of progress and warnings. */
    public CaseRun listener(RunListener hearer) {
        listener = hearer;
        return this;
    }

    /** Asks the run to write a checkpoint and stop after its current step. Any thread may call it. */
    public void stop() {
        stopping = true;
        Solver solver = verifying;
        if (solver != null) {
            solver.cancel();
        }
    }

    /** Runs from the start in a new folder under {@code parent}, named after the case. */
    public Summary startUnder(Path parent) throws IOException {
        return start(() -> {
            OutputLimits.checkDisk(problem, problem.start(), parent, 0);
            return create(ResultFolder.newFolder(parent, problem.name()), false);
        });
    }

    /** Runs from the start in this folder. */
    public Summary start(Path folder, boolean overwrite) throws IOException {
        ResultFolder.requireFree(folder, FolderKind.of(problem), overwrite);
        return start(() -> {
            long freed = ResultFolder.snapshotBytes(folder)
                    + folder.resolve(ResultFolder.CHECKPOINT).toFile().length();
            OutputLimits.checkDisk(problem, problem.start(), folder, freed);
            return create(folder, overwrite);
        });
    }

    private ResultFolder create(Path folder, boolean overwrite) throws IOException {
        return ResultFolder.create(folder, FolderKind.of(problem), overwrite, problem::writeTo);
    }

    /** Continues from the folder's checkpoint if it has one, and else runs from the start in place of what is there. */
    public Summary startOrResume(Path folder) throws IOException {
        boolean resumable = ResultFolder.holdsRun(folder) && Files.exists(folder.resolve(ResultFolder.CHECKPOINT));
        return resumable ? resume(folder) : start(folder, true);
    }

    /**
     * Continues from the folder's checkpoint. The case may differ from the folder's in end, dt and output settings. A
     * run to a tolerance with another end or dt is repeated from the start, and replaces the results if it succeeds.
     */
    public Summary resume(Path path) throws IOException {
        try (ResultFolder folder = ResultFolder.open(path)) {
            RunEnding ending = continueIn(folder);
            return ending == null ? repeatIn(folder) : conclude(path, ending);
        }
    }

    private Summary repeatIn(ResultFolder folder) throws IOException {
        ResultFolder.requireFree(folder.path, FolderKind.of(problem), true);
        home = folder.path;
        Path repeat = ResultFolder.repeatIn(folder.path);
        Summary summary = Repeats.canContinue(problem, repeat) ? resume(repeat) : start(repeat, true);
        folder.adoptRepeat();
        listener.tookFolder(folder.path);
        return summary;
    }

    private interface FolderSource {
        ResultFolder take() throws IOException;
    }

    private Summary start(FolderSource source) throws IOException {
        OutputLimits.check(problem, problem.start());
        OutputLimits.checkMemory(problem);
        ResultFolder folder = null;
        try {
            RunEnding ending;
            Launch launch = launch();
            RunRecord record = launch.newRecord();
            record.name = name;
            record.fingerprint = Continuity.fingerprint(problem);
            try (Solver solver = launch.newSolver(record)) {
                folder = source.take();
                ending = startIn(folder, solver, record);
            }
            return conclude(folder.path, withItsWayShown(folder, ending, record));
        } finally {
            if (folder != null) {
                folder.close();
            }
        }
    }

    private RunEnding startIn(ResultFolder folder, Solver solver, RunRecord record) throws IOException {
        SampleGrid grid = new SampleGrid(problem.mesh(), problem.output.samples());
        try (SnapshotWriter snapshots = SnapshotWriter.create(folder.path, grid.count(), grid::position)) {
            return runIn(folder, solver, record, snapshots);
        }
    }

    private RunEnding withItsWayShown(ResultFolder folder, RunEnding ending, RunRecord record) throws IOException {
        Launch launch = launch();
        RunRecord again = launch.recordToShowTheWay(ending, record).orElse(null);
        if (again == null) {
            return ending;
        }
        again.fingerprint = Continuity.fingerprint(problem);
        try (Solver solver = launch.newSolver(again)) {
            Files.deleteIfExists(folder.path.resolve(ResultFolder.CHECKPOINT));
            return startIn(folder, solver, again);
        }
    }

    /** Returns null, and changes nothing, if the run cannot go on but must be repeated. */
    private @Nullable RunEnding continueIn(ResultFolder folder) throws IOException {
        Path file = folder.path.resolve(ResultFolder.CHECKPOINT);
        RunRecord record;
        Solver restored;
        try (Checkpoint.Input in = Checkpoint.open(file)) {
            try {
                record = RunRecord.read(in);
                Continuity.check(problem, record, folder.path);
                Continuity.closingWarnings(folder.path, in.version()).forEach(record::add);
                name = record.name;
                backend = backend == null && record.scalarChosen ? Backend.SCALAR : backend;
                if (Continuity.needsRepeat(problem, record)) {
                    return null;
                }
                record.scalarChosen = backend == Backend.SCALAR;
                restored = launch().prepareSolver().restoreFields(in, problem.initials());
            } catch (IOException e) {
                throw ResultFolder.damaged(file, "cannot be read (" + e + ")");
            } catch (InvalidProblemException e) {
                throw problem.blame(e);
            }
        }
        RunEnding ending;
        try (Solver solver = restored;
                SnapshotWriter snapshots = reopenSnapshots(folder.path, record)) {
            folder.clearEnding();
            ResultFolder.erase(ResultFolder.repeatIn(folder.path));
            folder.updateCase(problem::writeTo);
            ending = runIn(folder, solver, record, snapshots);
        }
        return withItsWayShown(folder, ending, record);
    }

    private SnapshotWriter reopenSnapshots(Path folder, RunRecord record) throws IOException {
        double surplus = ResultFolder.snapshotBytes(folder) - OutputLimits.diskBytes(problem, record.snapshots);
        OutputLimits.checkDisk(problem, record.time, folder, Math.max(0, (long) surplus));
        return SnapshotWriter.reopen(folder, record.snapshots);
    }

    private Launch launch() {
        if (figures) {
            Preload.start();
        }
        return new Launch(problem, threads, Objects.requireNonNullElse(backend, Backend.AUTO));
    }

    private RunEnding runIn(ResultFolder folder, Solver solver, RunRecord record, SnapshotWriter snapshots)
            throws IOException {
        Recorder recorder = Recorder.of(problem, solver, record, new FolderStore(folder.path, snapshots), listener);
        SolverException failure;
        ShutdownGuard guard = new ShutdownGuard(this::stop);
        try (guard) {
            listener.tookFolder(folder.path);
            recorder.open();
            Continuity.noteChanges(problem, record, solver, recorder::warn);
            if (!folder.isLocked()) {
                recorder.warn(new Warning(
                        Kind.FOLDER, "this file system has no locks; let only one cldg process write the folder"));
            }
            verifying = problem.scheme.verify() || problem.gradient().isPresent() ? solver : null;
            failure = advance(recorder, Objects.requireNonNullElse(home, folder.path));
        } finally {
            verifying = null;
        }
        return recorder.close(failure);
    }

    /** Steps until the end, a failure or a stop, and writes the checkpoint in each case. */
    private @Nullable SolverException advance(Recorder recorder, Path folder) throws IOException {
        try {
            return recorder.advance(() -> stopping);
        } catch (CancellationException e) {
            recorder.pause();
            String message = "stopped at " + recorder.place() + "; continue with 'cldg resume " + folder + "'";
            listener.stopped(message);
            throw new RunStoppedException(message);
        }
    }

    /** The solver is closed and out of reach by now, so its memory is free for the figures. */
    private Summary conclude(Path folder, RunEnding ending) throws IOException {
        return (figures ? ending.illustrate(folder, listener) : ending).conclude(folder);
    }
}
