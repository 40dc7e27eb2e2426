package org.cldg.python;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import org.cldg.Backend;
import org.cldg.Solver;
import org.cldg.SolverException;
import org.cldg.batch.run.CaseRun;
import org.cldg.batch.run.Launch;
import org.cldg.batch.run.MemoryRun;
import org.cldg.batch.run.MemoryStore;
import org.cldg.batch.run.RunListener;
import org.cldg.io.input.Case;
import org.cldg.io.input.CaseDraft;
import org.cldg.io.result.FolderKind;
import org.cldg.io.result.Json;
import org.cldg.io.result.ResultFolder;
import org.cldg.model.Warning;
import org.cldg.model.Warning.Kind;
import org.jspecify.annotations.Nullable;

/** One call from Python: a case, the jobs that can be made of it, and the warnings that they give. */
public final class Call {
    private final CaseDraft draft;
    private final int threads;
    private final Set<String> heard = new LinkedHashSet<>();
    private final List<Warning> untold = new ArrayList<>();
    private volatile boolean tookFolder;
    private volatile boolean isCancelled;
    private boolean isTimed;
    private long deadline;

    private final RunListener listener = new RunListener() {
        @Override
        public void tookFolder(Path folder) {
            tookFolder = true;
        }

        @Override
        public void stepped(double time, double fraction) {
            if (isTimed && (isCancelled || System.nanoTime() - deadline > 0)) {
                throw new CancellationException();
            }
        }

        @Override
        public void warning(Warning warning) {
            warn(warning);
        }
    };

    /**
     * The results of a run that wrote no file.
     *
     * @param text a JSON list: the fields of summary.json, the names of the fields and of the observables, the labels, and the counts of
     *     snapshots and of samples
     */
    public record Results(
            MemoryStore snapshots, String text, @Nullable Fault fault) {}

    /** Uses at most so many threads, or all cores for 0. */
    public Call(CaseDraft draft, int threads) {
        this.draft = draft;
        this.threads = threads == 0 ? Runtime.getRuntime().availableProcessors() : threads;
    }

    /** Returns a job that makes {@link Results}. */
    public Job runInMemory() {
        return new Job(job -> inMemory());
    }

    private Results inMemory() throws IOException {
        Case problem = draft.build();
        MemoryRun run = MemoryRun.of(launch(problem), listener);
        SolverException failure = run.failure();
        List<Object> parts = List.of(
                run.summary().toMap(failure),
                namesOf(problem),
                problem.observables.names(),
                List.of(problem.output.xLabel(), problem.output.tLabel()),
                run.snapshots().count(),
                run.snapshots().samples());
        return new Results(run.snapshots(), Json.compact(parts), failure == null ? null : Fault.of(failure));
    }

    /** Makes the same on this thread, where no signal reaches it, or returns null if it has to take steps for longer than this. */
    public @Nullable Results runHere(long millis) throws IOException {
        deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(millis);
        isTimed = true;
        try {
            return inMemory();
        } catch (CancellationException late) {
            return null;
        } finally {
            isTimed = false;
        }
    }

    /** From any thread, ends {@link #runHere} after its present step. */
    public void cancel() {
        isCancelled = true;
    }

    /** Returns a job that makes the {@link Case}, and finds any stationary state. */
    public Job prepare() {
        return new Job(job -> {
            draft.keepEndsOnly();
            Case problem = draft.build();
            Solver.Builder unused = launch(problem).prepareSolver();
            return problem;
        });
    }

    /** Returns a job that writes a result folder. */
    public Job runInFolder(String folder, boolean overwrite) {
        return new Job(job -> runInFolder(job, Path.of(folder), overwrite));
    }

    private Object runInFolder(Job job, Path folder, boolean overwrite) throws IOException {
        Case problem = draft.buildToStore(text -> warn(new Warning(Kind.DATA, text)));
        ResultFolder.requireFree(folder, FolderKind.of(problem), overwrite);
        // Only an interrupt ends the search for a stationary state, so that comes before any file is open.
        Solver.Builder unused = launch(problem).prepareSolver();
        CaseRun run = new CaseRun(problem).threads(threads).listener(listener);
        job.stopBy(run::stop);
        return run.start(folder, overwrite);
    }

    /** Returns whether the folder holds this call's run, and so no longer any earlier one. */
    public boolean tookFolder() {
        return tookFolder;
    }

    /** Returns a job that makes a {@link SteppedSolver}: from the initial data, or from a file that one has saved. */
    public Job startStepping(@Nullable String saved) {
        return new Job(job -> {
            draft.needNoEnd();
            return new SteppedSolver(launch(draft.build()), saved == null ? null : Path.of(saved), this::warn);
        });
    }

    private Launch launch(Case problem) {
        return new Launch(problem, threads, Backend.AUTO);
    }

    static List<String> namesOf(Case problem) {
        return problem.fields().stream().map(each -> each.name).toList();
    }

    private synchronized void warn(Warning warning) {
        if (heard.add(warning.text())) {
            untold.add(Wording.of(warning));
        }
    }

    /** Returns the next warning that has not been returned, or null. */
    public synchronized @Nullable Warning nextWarning() {
        return untold.isEmpty() ? null : untold.remove(0);
    }
}
