package org.cldg.batch;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.cldg.batch.schedule.Scheduler;
import org.cldg.batch.slurm.JobArrays;
import org.cldg.batch.slurm.Request;
import org.cldg.io.text.BadInputException;
import org.cldg.report.FigureException;
import org.jspecify.annotations.Nullable;

/**
 * Runs the members that a batch's folder lacks, and makes its table. A row is reported when it and those above it have
 * ended, and a member that fails does not stop the others. Call one of {@link #runHere} and {@link #runOnSlurm}, once.
 */
public final class BatchRun implements Closeable {
    private final Batch batch;
    private final BatchFolder folder;
    private final BatchListener listener;
    private final List<Batch.Entry> entries;

    /** The members that have yet to end, by number and in the order of their rows. */
    private final Map<Integer, BatchMember> missing = new LinkedHashMap<>();

    private final Map<Integer, Throwable> failures = new HashMap<>();
    private final Set<String> warnings = new HashSet<>();
    private int reported;

    /**
     * Makes a folder ready for a batch, and locks it. What it has finished stays, unless {@code overwrite} is set.
     *
     * @throws BadInputException if it holds something else
     */
    public BatchRun(Batch batch, Path path, boolean overwrite, BatchListener listener) throws IOException {
        this.batch = batch;
        this.listener = listener;
        List<String> files = Stream.concat(batch.table().files().stream(), batch.files().stream())
                .toList();
        folder = new BatchFolder(path, batch.format(), files, overwrite);
        int finished = 0;
        try {
            entries = batch.enrol(folder, listener);
            for (Batch.Entry entry : entries) {
                BatchMember member = entry.member();
                if (member != null && member.isFinished()) {
                    finished++;
                } else if (member != null) {
                    missing.put(member.number(), member);
                }
            }
        } catch (IOException | RuntimeException | Error e) {
            folder.close();
            throw e;
        }
        if (finished > 0) {
            listener.progress(finished + " of " + entries.size() + " members are finished already");
        }
    }

    /** Returns the numbers of the members that are still to run. */
    public List<Integer> missing() {
        return List.copyOf(missing.keySet());
    }

    /** Runs the members on this machine. */
    public void runHere(Scheduler scheduler) throws IOException {
        List<BatchMember> jobs = List.copyOf(missing.values());
        listener.line(batch.table().header());
        reportEnded();
        scheduler.run(jobs, (index, failure) -> {
            BatchMember member = jobs.get(index);
            missing.remove(member.number());
            if (failure != null && !member.isFinished()) {
                failures.put(member.number(), failure);
            }
            reportEnded();
        });
        save();
    }

    /** Runs the members as the jobs of this folder, and waits for them. */
    public void runOnSlurm(JobArrays jobs, Request request, JobArrays.Program program) throws IOException {
        JobArrays.Results results =
                number -> Objects.requireNonNull(missing.get(number)).isFinished();
        failures.putAll(jobs.run(missing(), request, program, results));
        missing.clear();
        listener.line(batch.table().header());
        reportEnded();
        save();
    }

    private void reportEnded() throws IOException {
        for (; reported < entries.size(); reported++) {
            BatchMember member = entries.get(reported).member();
            if (member != null && missing.containsKey(member.number())) {
                return;
            }
            int rows = batch.table().rows().size();
            report(reported, member == null ? null : failures.get(member.number()));
            if (batch.table().rows().size() > rows) {
                listener.line(batch.table().lastLine());
            }
        }
    }

    private void report(int row, @Nullable Throwable failure) throws IOException {
        String label = entries.get(row).label();
        if (failure != null && batch.needsEveryMember()) {
            listener.progress(label + " has no result, so the " + batch.format().noun + " stops there.");
            if (failure instanceof IOException io) {
                throw io;
            }
            if (failure instanceof Error error) {
                throw error;
            }
            throw (RuntimeException) failure;
        }
        if (failure != null) {
            batch.addFailure(row, listener.failed(label, failure));
            return;
        }
        try {
            for (String warning : batch.addResult(row)) {
                if (warnings.add(warning)) {
                    listener.warning(label + ": " + warning);
                }
            }
        } catch (IOException | BadInputException e) {
            report(row, e);
        }
    }

    private void save() throws IOException {
        BatchTable<?> table = batch.table();
        if (table.rows().isEmpty()) {
            return;
        }
        table.notes().forEach(listener::line);
        table.writeTo(folder.path);
        try {
            table.drawTo(folder.path);
        } catch (FigureException e) {
            listener.warning(String.valueOf(e.getMessage()));
        }
        batch.conclude(listener);
    }

    @Override
    public void close() throws IOException {
        try (folder) {
            batch.close();
        }
    }
}
