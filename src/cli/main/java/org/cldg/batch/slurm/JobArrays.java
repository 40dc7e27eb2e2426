package org.cldg.batch.slurm;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cldg.io.input.BadInputException;
import org.cldg.io.result.AtomicFiles;
import org.cldg.io.result.Json;
import org.jspecify.annotations.Nullable;

/**
 * The jobs of one sweep or study, with their scripts, logs and failures in its slurm/ folder. Their name comes from the
 * folder's path, so any later command finds them in the queue, whoever submitted them.
 */
public final class JobArrays {
    private static final int DEFAULT_MAX_ARRAY_SIZE = 1001;
    private static final Pattern LIMITS = Pattern.compile("(?i)(?:MaxArraySize|max_array_tasks) *= *([0-9]{1,9})");

    /** The final states among squeue's job state codes. */
    private static final Set<String> ENDED = Set.of(
            "BOOT_FAIL",
            "CANCELLED",
            "COMPLETED",
            "DEADLINE",
            "FAILED",
            "NODE_FAIL",
            "OUT_OF_MEMORY",
            "PREEMPTED",
            "REVOKED",
            "TIMEOUT");

    /** The manual asks programs to call squeue seldom, so the pause grows to this. */
    private static final long LONGEST_PAUSE_MILLIS = 30_000;

    /** A controller that restarts does not answer for a while. */
    private static final int UNANSWERED_POLLS = 10;

    /**
     * How a node starts one member.
     *
     * @param jvm java and its options
     * @param arguments what follows them, up to the member's number
     */
    public record Program(List<String> jvm, List<String> arguments) {}

    private final Slurm slurm;
    private final Path folder;
    private final Path files;
    private final String name;
    private final Consumer<String> progress;

    /** Takes the folder of a sweep or study, which exists. */
    public JobArrays(Slurm slurm, Path folder, Consumer<String> progress) throws IOException {
        this.slurm = slurm;
        this.folder = folder;
        this.progress = progress;
        files = filesOf(folder);
        byte[] path = folder.toRealPath().toString().getBytes(StandardCharsets.UTF_8);
        name = "cldg-" + UUID.nameUUIDFromBytes(path).toString().substring(0, 13);
    }

    private static Path filesOf(Path folder) {
        return folder.resolve("slurm");
    }

    private static Path failureFile(Path folder, int member) {
        return filesOf(folder).resolve("member-" + member + ".failure");
    }

    /** Refuses a folder that jobs may still write. Slurm is asked only if the folder has had some. */
    public static void requireIdle(Slurm slurm, Path folder) throws IOException {
        if (Files.isDirectory(filesOf(folder))) {
            JobArrays jobs = new JobArrays(slurm, folder, message -> {});
            try {
                if (jobs.queued() > 0) {
                    throw new BadInputException(folder + " still has jobs in Slurm; wait for them with --slurm and"
                            + " without --overwrite, or end them with 'scancel --name " + jobs.name + "'");
                }
            } catch (Slurm.NotInstalledException e) {
                // The folder has been copied off the cluster.
            }
        }
    }

    /** Stores, on a node, why a member has no result. */
    public static void recordFailure(Path folder, int member, int status, String message) throws IOException {
        Files.createDirectories(filesOf(folder));
        AtomicFiles.write(failureFile(folder, member), Json.write(Map.of("status", status, "message", message)));
    }

    /** Writes and returns the scripts for these members, and submits nothing. It needs no Slurm. */
    public List<Path> scripts(List<Integer> members, Request request, Program program) throws IOException {
        int limit = DEFAULT_MAX_ARRAY_SIZE;
        try {
            limit = arrayLimit();
        } catch (IOException e) {
            progress.accept("Slurm cannot be asked for its largest array, so its default of " + limit + " is assumed.");
        }
        List<Path> scripts = new ArrayList<>();
        for (JobArray array : JobArray.covering(members, limit)) {
            scripts.add(write(array, request, program));
        }
        return scripts;
    }

    /** Waits for what an earlier command submitted, if anything. */
    public void awaitEarlier() throws IOException {
        if (Files.isDirectory(files) && queued() > 0) {
            progress.accept("Waiting for the jobs that were submitted earlier.");
            await();
        }
    }

    /** Submits members and waits for them. Returns for each why it has no result, should it have none. */
    public Map<Integer, JobFailure> run(List<Integer> members, Request request, Program program) throws IOException {
        Map<Integer, JobFailure> failures = new LinkedHashMap<>();
        if (members.isEmpty()) {
            return failures;
        }
        List<JobArray> arrays = JobArray.covering(members, arrayLimit());
        for (JobArray array : arrays) {
            submit(array, request, program);
        }
        progress.accept("Waiting. Ctrl-C leaves the jobs running: repeat the command to collect them, or end them with"
                + " 'scancel --name " + name + "'.");
        await();
        for (JobArray array : arrays) {
            for (int task : array.tasks()) {
                failures.put(array.offset() + task, failure(array, task));
            }
        }
        return failures;
    }

    /** MaxArraySize bounds a task's index, and the scheduler's max_array_tasks their number. */
    private int arrayLimit() throws IOException {
        List<Integer> limits = new ArrayList<>();
        for (Matcher found = LIMITS.matcher(slurm.call(folder, List.of("scontrol", "show", "config")));
                found.find(); ) {
            limits.add(Integer.valueOf(found.group(1)));
        }
        int limit = limits.stream().min(Integer::compare).orElse(DEFAULT_MAX_ARRAY_SIZE);
        if (limit == 0) {
            throw new BadInputException(
                    "this cluster allows no job arrays (MaxArraySize is 0); run the command without --slurm in one job");
        }
        return limit;
    }

    private Path write(JobArray array, Request request, Program program) throws IOException {
        Path script = Files.createDirectories(files).resolve("array-" + array.offset() + ".sh");
        AtomicFiles.write(script, array.script(name, files.toRealPath(), request, program));
        return script;
    }

    /** The options are repeated on the command line, where SBATCH_ variables cannot override them. */
    private void submit(JobArray array, Request request, Program program) throws IOException {
        Path script = write(array, request, program);
        for (int task : array.tasks()) {
            Files.deleteIfExists(failureFile(folder, array.offset() + task));
        }
        List<String> command = new ArrayList<>(List.of("sbatch", "--parsable"));
        command.addAll(array.options(name, files.toRealPath(), request));
        command.add(String.valueOf(script.getFileName()));
        String job = slurm.call(files, command).strip().split(";", 2)[0];
        progress.accept("Submitted " + array.tasks().size() + " member(s) as job array " + job + ".");
    }

    /** Counts the tasks that have not ended. The manual promises no suspended ones without --states. */
    private long queued() throws IOException {
        List<String> command =
                List.of("squeue", "--all", "--array", "--states=all", "--noheader", "--format=%T", "--name=" + name);
        return slurm.call(folder, command)
                .lines()
                .map(String::strip)
                .filter(state -> !state.isEmpty() && !ENDED.contains(state))
                .count();
    }

    private void await() throws IOException {
        long reported = -1;
        int unanswered = 0;
        for (long pause = 1000; ; pause = Math.min(LONGEST_PAUSE_MILLIS, pause * 11 / 10)) {
            try {
                long left = queued();
                if (left == 0) {
                    return;
                }
                if (left != reported) {
                    progress.accept(left + " member(s) queued or running");
                }
                reported = left;
                unanswered = 0;
            } catch (IOException e) {
                if (++unanswered == UNANSWERED_POLLS) {
                    throw new IOException(e.getMessage() + "; the jobs go on, so repeat the command later", e);
                }
            }
            sleep(pause);
        }
    }

    private static void sleep(long millis) throws InterruptedIOException {
        try {
            Thread.sleep(millis);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted while waiting for Slurm");
        }
    }

    private JobFailure failure(JobArray array, int task) throws IOException {
        Path file = failureFile(folder, array.offset() + task);
        Map<String, @Nullable Object> fields = Files.exists(file) ? Json.read(file) : Map.of();
        if (fields.get("status") instanceof Long status && fields.get("message") instanceof String message) {
            return new JobFailure(status.intValue(), message);
        }
        return new JobFailure(
                1,
                "its job ended with no result, as after a time limit, a lack of memory or scancel; see "
                        + files.resolve(array.log(Integer.toString(task)))
                        + ", and repeat the command to go on from its checkpoint");
    }
}
