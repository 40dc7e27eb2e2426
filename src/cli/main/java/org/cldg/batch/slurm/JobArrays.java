package org.cldg.batch.slurm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.cldg.io.result.AtomicFiles;
import org.cldg.io.result.Json;
import org.cldg.io.text.BadInputException;
import org.jspecify.annotations.Nullable;

/** The jobs of one sweep or study, with their scripts, logs and failures in its slurm/ folder. */
public final class JobArrays {
    /** An NFS client may remember for a minute (acdirmax) that a file does not exist. */
    private static final long FILE_DELAY_MILLIS = 90_000;

    private static final long FILE_POLL_MILLIS = 2000;

    /**
     * How a node starts one member.
     *
     * @param jvm java and its options
     * @param arguments what follows them, up to the member's number
     */
    public record Program(List<String> jvm, List<String> arguments) {}

    /** What this machine sees of the members' results. */
    public interface Results {
        /** Returns whether the member with this number is finished. */
        boolean has(int member) throws IOException;
    }

    private record Submitted(String id, Path log) {}

    private final Slurm slurm;
    private final Path folder;
    private final Path files;
    private final Consumer<String> progress;
    private final JobQueue queue;
    private final JobWatch watch;
    private final Map<Integer, Submitted> submitted = new TreeMap<>();

    /** Takes the folder of a sweep or study, which exists. */
    public JobArrays(Slurm slurm, Path folder, Consumer<String> progress) throws IOException {
        this.slurm = slurm;
        this.folder = folder;
        this.progress = progress;
        files = filesOf(folder);
        queue = new JobQueue(slurm, folder, files);
        watch = new JobWatch(slurm, queue, progress);
    }

    private static Path filesOf(Path folder) {
        return folder.resolve("slurm");
    }

    private static Path failureFile(Path folder, int member) {
        return filesOf(folder).resolve("member-" + member + ".failure");
    }

    /**
     * Refuses a folder that jobs may still write. Slurm is asked only if the folder has had some.
     *
     * @param assumeNone whether to go on if Slurm gives no answer
     */
    public static void requireIdle(Slurm slurm, Path folder, boolean assumeNone) throws IOException {
        if (!Files.isDirectory(filesOf(folder))) {
            return;
        }
        JobQueue queue = new JobQueue(slurm, folder, filesOf(folder));
        try {
            if (!queue.tasks().stream().allMatch(Task::hasEnded)) {
                throw new BadInputException(folder + " still has jobs in Slurm; wait for them with --slurm and"
                        + " without --overwrite, or end them with " + queue.cancellation());
            }
        } catch (Slurm.NotInstalledException e) {
            // The folder has been copied off the cluster.
        } catch (IOException e) {
            if (!assumeNone) {
                throw new IOException(
                        "cannot tell whether jobs still write to " + folder + ", because " + e.getMessage()
                                + "; try again later or, if you know that they have ended, add --assume-no-jobs",
                        e);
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
        int limit = JobQueue.DEFAULT_MAX_ARRAY_SIZE;
        try {
            limit = queue.arrayLimit();
        } catch (IOException e) {
            progress.accept("Slurm cannot be asked for its largest array, so its default of " + limit + " is assumed.");
        }
        prepareFiles();
        List<Path> scripts = new ArrayList<>();
        for (JobArray array : JobArray.covering(members, limit)) {
            scripts.add(write(array, request, program));
        }
        return scripts;
    }

    /** Waits for what an earlier command submitted, if anything. */
    public void awaitEarlier() throws IOException {
        if (Files.isDirectory(files) && !queue.tasks().stream().allMatch(Task::hasEnded)) {
            progress.accept("Waiting for the jobs that were submitted earlier.");
            watch.awaitAll();
        }
    }

    /** Submits members and waits for them and their files. Returns why each that has no result has none. */
    public Map<Integer, JobFailure> run(List<Integer> members, Request request, Program program, Results results)
            throws IOException {
        Map<Integer, JobFailure> failures = new HashMap<>();
        if (members.isEmpty()) {
            return failures;
        }
        List<JobArray> arrays = JobArray.covering(members, queue.arrayLimit());
        prepareFiles();
        new Feed(arrays, part -> submit(part, request, program), watch).submitAll();
        watch.awaitAll();
        awaitFiles(results);
        for (Map.Entry<Integer, Submitted> job : submitted.entrySet()) {
            if (!results.has(job.getKey())) {
                failures.put(job.getKey(), failure(job.getKey(), job.getValue()));
            }
        }
        return failures;
    }

    private void prepareFiles() throws IOException {
        Files.createDirectories(files);
        queue.recordClusters();
    }

    private Path write(JobArray array, Request request, Program program) throws IOException {
        Path script = files.resolve("array-" + array.offset() + ".sh");
        AtomicFiles.write(script, array.script(queue.name, files.toRealPath(), request, program));
        return script;
    }

    /** The options are repeated on the command line, where SBATCH_ variables cannot override them. */
    private void submit(JobArray array, Request request, Program program) throws IOException {
        for (int task : array.tasks()) {
            Files.deleteIfExists(failureFile(folder, array.offset() + task));
        }
        Slurm.Reply reply =
                queue.submit(write(array, request, program), array.options(queue.name, files.toRealPath(), request));
        reply.warnings().lines().forEach(watch::sayOnce);
        for (int task : array.tasks()) {
            Path log = files.resolve(array.log(Integer.toString(task)));
            submitted.put(array.offset() + task, new Submitted(reply.output() + "_" + task, log));
        }
        progress.accept("Submitted " + array.tasks().size() + " member(s) as job array " + reply.output() + ".");
        watch.sayOnce("Ctrl-C leaves the jobs running: repeat the command to collect them, or end them with "
                + queue.cancellation() + ".");
    }

    /** A member that ended by itself has left a result or a failure, though this machine may not see it yet. */
    private void awaitFiles(Results results) throws IOException {
        Map<Integer, Submitted> unseen = new HashMap<>(submitted);
        unseen.values()
                .removeIf(
                        job -> watch.lastSeen(job.id()).filter(Task::wasKilled).isPresent());
        for (long waited = 0; ; waited += FILE_POLL_MILLIS) {
            for (int member : List.copyOf(unseen.keySet())) {
                if (results.has(member) || Files.exists(failureFile(folder, member))) {
                    unseen.remove(member);
                }
            }
            if (unseen.isEmpty() || waited >= FILE_DELAY_MILLIS) {
                return;
            }
            watch.sayOnce("The jobs have ended. Waiting up to " + FILE_DELAY_MILLIS / 1000
                    + " s for their files, which a network file system may show late.");
            slurm.sleep(FILE_POLL_MILLIS);
        }
    }

    private JobFailure failure(int member, Submitted job) throws IOException {
        Path file = failureFile(folder, member);
        Map<String, @Nullable Object> fields = Files.exists(file) ? Json.read(file) : Map.of();
        if (fields.get("status") instanceof Long status && fields.get("message") instanceof String message) {
            return new JobFailure(status.intValue(), message);
        }
        Optional<String> state = watch.lastSeen(job.id()).filter(Task::hasEnded).map(Task::state);
        String change = switch (state.orElse("")) {
            case "OUT_OF_MEMORY" -> " with more --memory";
            case "TIMEOUT" -> ", perhaps with more --time,";
            default -> "";
        };
        return new JobFailure(
                1,
                "its job ended with no result ("
                        + state.orElse("as after a time limit, too little --memory or scancel") + "); see " + job.log()
                        + ", and repeat the command" + change + " to go on from its checkpoint");
    }
}
