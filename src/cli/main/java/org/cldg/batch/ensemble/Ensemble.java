package org.cldg.batch.ensemble;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.cldg.Backend;
import org.cldg.batch.Batch;
import org.cldg.batch.BatchFolder;
import org.cldg.batch.BatchListener;
import org.cldg.batch.BatchMember;
import org.cldg.batch.BatchTable;
import org.cldg.batch.run.ShutdownGuard;
import org.cldg.batch.slurm.JobFailure;
import org.cldg.io.input.Case;
import org.cldg.io.result.Json;
import org.cldg.io.result.Sizes;
import org.cldg.io.text.BadInputException;
import org.cldg.model.InvalidProblemException;
import org.jspecify.annotations.Nullable;

/**
 * A batch that runs one case with the seeds from its own on, and adds the runs up in that order. Its folder can be
 * continued, and extended to more runs, and the bits are always those of one go.
 */
public final class Ensemble implements Batch {
    private static final int MOST_RUNS = 1_000_000;

    /** The exit status of a solver's failure. */
    private static final int SOLVER_FAILED = 3;

    private final SeededRuns runs;
    private final int count;
    private final boolean onSlurm;
    private final EnsembleTable table;
    private final EnsembleResults results;

    /** By their first runs, until they are added up. */
    private final Map<Integer, EnsembleMember> members = new HashMap<>();

    private Path folder = Path.of("");
    private Tally tally = new Tally();
    private volatile int added;
    private @Nullable BatchListener listener;
    private @Nullable ShutdownGuard guard;

    /** Takes the number of runs, and whether they are to be made by jobs. */
    public Ensemble(Case problem, int count, Backend backend, boolean onSlurm) {
        if (problem.fields().stream().allMatch(field -> field.noiseReach.isEmpty())) {
            throw new BadInputException(problem.name() + " has no noise, so all its runs would be the same; add some to"
                    + " initial, as in sech(x) + 0.01*noise(10), or give [pulse] the line noise = \"shot\"");
        }
        long most = Math.min(MOST_RUNS, Integer.MAX_VALUE - problem.seed() + 1);
        if (count < 2 || count > most) {
            throw new BadInputException("the number of runs is " + count + "; give a whole number from 2 to "
                    + Math.max(2, most) + (most < MOST_RUNS ? ", or a smaller seed" : ""));
        }
        requireRoom(problem, count);
        runs = new SeededRuns(problem, backend);
        Case unused = runs.caseOf(0);
        this.count = count;
        this.onSlurm = onSlurm;
        table = new EnsembleTable(problem);
        results = new EnsembleResults(problem, table);
    }

    /** Says whether to draw figures, as it does unless told. */
    public Ensemble figures(boolean drawn) {
        results.draws = drawn;
        return this;
    }

    /** A tally has a part for each binary digit of its runs, and the results take two more. */
    private static void requireRoom(Case problem, int count) {
        double bytes = Quantities.bytes(problem) * (3 + Math.log(count) / Math.log(2));
        long room = Runtime.getRuntime().maxMemory() / 2;
        if (bytes > (double) room) {
            throw problem.blame(new InvalidProblemException(
                    "every",
                    "the sums of the snapshots take " + Sizes.of((long) bytes) + ", and " + Sizes.of(room)
                            + " of memory is free for them; raise every, or lower samples"));
        }
    }

    /** Returns one member of a prepared folder, as a process that runs only that one needs it. */
    public static BatchMember memberIn(Path folder, int number, Backend backend) throws IOException {
        return EnsembleFolder.jobIn(folder, number, backend);
    }

    @Override
    public BatchFolder.Format format() {
        return BatchFolder.Format.ENSEMBLE;
    }

    @Override
    public BatchTable<?> table() {
        return table;
    }

    @Override
    public List<String> files() {
        return Stream.concat(Stream.of(EnsembleFolder.SUMS), results.files().stream())
                .toList();
    }

    @Override
    public boolean needsEveryMember() {
        return true;
    }

    @Override
    public List<Entry> enrol(BatchFolder prepared, BatchListener hearer) throws IOException {
        folder = prepared.path;
        listener = hearer;
        tally = EnsembleFolder.prepare(prepared, runs.problem, count, results.files());
        added = tally.runs();
        if (added > 0) {
            hearer.progress(added + " of " + count + " runs are added up already");
        }
        JobMember.finishedIn(folder, runs).stream()
                .filter(job -> job.end <= count)
                .forEach(job -> members.put(job.first, job));
        List<Entry> entries = new ArrayList<>();
        EnsembleMember member = null;
        for (int run = 0; run < count; run++) {
            if (run == (member == null ? added : member.end)) {
                member = members.computeIfAbsent(
                        run,
                        first -> onSlurm
                                ? JobMember.from(first, count, runs, folder)
                                : new LocalMember(runs, first, () -> added));
            }
            entries.add(new Entry(label(run), member));
        }
        guard = onSlurm ? null : new ShutdownGuard(this::stop);
        return entries;
    }

    private String label(int run) {
        return "seed " + (runs.problem.seed() + run);
    }

    @Override
    public List<String> addResult(int row) throws IOException {
        if (row == added) {
            tally.add(Objects.requireNonNull(members.remove(row)).take());
            added = tally.runs();
            tally.storeEvery(runs.problem.output.checkpointEvery(), folder.resolve(EnsembleFolder.SUMS));
        }
        Map<String, @Nullable Object> fields = Json.parse(tally.rows.get(row));
        if (fields.get(SeededRuns.FAILURE) instanceof String failure) {
            Objects.requireNonNull(listener).failed(label(row), new JobFailure(SOLVER_FAILED, failure));
        }
        table.add(fields);
        return table.newWarnings();
    }

    @Override
    public void addFailure(int row, String reason) {
        throw new IllegalStateException("an ensemble needs every member");
    }

    @Override
    public void conclude(BatchListener hearer) throws IOException {
        tally.storeEvery(0, folder.resolve(EnsembleFolder.SUMS));
        JobMember.eraseAll(folder);
        results.writeTo(folder, tally.total(), hearer);
    }

    @Override
    public String json() {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>(results.summary);
        fields.put("rows", table.rows());
        return Json.write(fields);
    }

    /** From any thread, ends the runs on this machine after their present step. */
    public void stop() {
        runs.stop();
    }

    @Override
    public void close() throws IOException {
        ShutdownGuard held = guard;
        try (held) {
            tally.storeEvery(0, folder.resolve(EnsembleFolder.SUMS));
        }
    }
}
