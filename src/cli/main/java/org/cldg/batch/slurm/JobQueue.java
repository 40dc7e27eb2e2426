package org.cldg.batch.slurm;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cldg.io.result.AtomicFiles;
import org.cldg.io.text.BadInputException;

/**
 * What Slurm knows of one folder's jobs. Their name comes from the folder's path, and slurm/clusters lists where they
 * went, so any later command finds them, whoever submitted them.
 */
final class JobQueue {
    static final int DEFAULT_MAX_ARRAY_SIZE = 1001;

    private static final String DEFAULT_CLUSTER = "";
    private static final Pattern LIMITS = Pattern.compile("(?i)(?:MaxArraySize|max_array_tasks) *= *([0-9]{1,9})");

    /** Inside an allocation these describe it, and sbatch would hand them on to jobs that have another. */
    private static final Pattern ALLOCATION = Pattern.compile("SLURM_(MEM_PER_.*|CPUS_PER_TASK)");

    /** These would hide our jobs from a query. */
    private static final Pattern FILTERS = Pattern.compile("SQUEUE_.*|SLURM_CLUSTERS");

    private final Slurm slurm;
    private final Path folder;
    private final Path files;
    private final Path clusterFile;
    final String name;

    /** The --clusters that sbatch takes from the environment. */
    private final String target;

    private final Set<String> clusters = new LinkedHashSet<>();

    JobQueue(Slurm slurm, Path folder, Path files) throws IOException {
        this.slurm = slurm;
        this.folder = folder;
        this.files = files;
        clusterFile = files.resolve("clusters");
        byte[] path = folder.toRealPath().toString().getBytes(StandardCharsets.UTF_8);
        name = "cldg-" + UUID.nameUUIDFromBytes(path).toString().substring(0, 13);
        target = Stream.of("SLURM_CLUSTERS", "SBATCH_CLUSTERS")
                .map(variable -> slurm.environment().getOrDefault(variable, ""))
                .filter(value -> !value.isBlank())
                .collect(Collectors.joining(","));
        if (Files.exists(clusterFile)) {
            clusters.addAll(Files.readAllLines(clusterFile));
        } else if (Files.isDirectory(files)) {
            clusters.add(DEFAULT_CLUSTER);
        }
        clusters.add(target);
    }

    /** Returns the commands that end the jobs, in quotes. */
    String cancellation() {
        return quoted(clusters.stream(), "scancel", "--name", name);
    }

    /** Returns the same for releasing held jobs. scontrol takes one cluster, and each that has jobs is listed alone. */
    String release() {
        Stream<String> single = clusters.stream().filter(cluster -> !cluster.matches("all|.*,.*"));
        return quoted(single, "scontrol", "release", "jobname=" + name);
    }

    private static String quoted(Stream<String> clusters, String... command) {
        return clusters.map(cluster -> "'" + String.join(" ", on(cluster, command)) + "'")
                .collect(Collectors.joining(" and "));
    }

    /** Stores where jobs may be from now on. The folder of the jobs' files must exist. */
    void recordClusters() throws IOException {
        AtomicFiles.write(clusterFile, String.join("\n", clusters) + "\n");
    }

    /** Submits a script that lies among the jobs' files. The output of the reply is the job's id. */
    Slurm.Reply submit(Path script, List<String> options) throws IOException {
        List<String> command = new ArrayList<>(List.of("sbatch", "--parsable"));
        command.addAll(options);
        command.add(String.valueOf(script.getFileName()));
        Slurm.Reply reply = slurm.call(files, command, without(ALLOCATION));
        List<String> lines = reply.output().strip().lines().toList();
        String[] job = (lines.isEmpty() ? "" : lines.get(lines.size() - 1)).split(";", 2);
        if (job.length == 2 && clusters.add(job[1])) {
            recordClusters();
        }
        return new Slurm.Reply(job[0], reply.warnings());
    }

    /** Returns the tasks, also those that ended lately. The manual promises no suspended ones without --states. */
    List<Task> tasks() throws IOException {
        Set<Task> tasks = new LinkedHashSet<>();
        for (String cluster : clusters) {
            List<String> command = on(cluster, "squeue", "--all", "--array", "--states=all", "--noheader");
            command.addAll(List.of("--format=" + Task.FORMAT, "--name=" + name));
            ask(command).lines().forEach(line -> Task.parse(line).ifPresent(tasks::add));
        }
        return List.copyOf(tasks);
    }

    /** MaxArraySize bounds a task's index, and the scheduler's max_array_tasks their number. */
    int arrayLimit() throws IOException {
        List<Integer> limits = new ArrayList<>();
        // scontrol takes one cluster at a time, and does not know "all".
        for (String cluster : target.split(",", -1)) {
            String config = ask(on(cluster.equals("all") ? DEFAULT_CLUSTER : cluster, "scontrol", "show", "config"));
            LIMITS.matcher(config).results().forEach(found -> limits.add(Integer.valueOf(found.group(1))));
        }
        int limit = limits.stream().min(Integer::compare).orElse(DEFAULT_MAX_ARRAY_SIZE);
        if (limit == 0) {
            throw new BadInputException(
                    "this cluster allows no job arrays (MaxArraySize is 0); run the command without --slurm in one job");
        }
        return limit;
    }

    private static List<String> on(String cluster, String... words) {
        List<String> command = new ArrayList<>(List.of(words));
        if (!cluster.equals(DEFAULT_CLUSTER)) {
            command.add(1, "--clusters=" + cluster);
        }
        return command;
    }

    private String ask(List<String> command) throws IOException {
        return slurm.call(folder, command, without(FILTERS)).output();
    }

    private Map<String, String> without(Pattern variables) {
        Map<String, String> environment = new HashMap<>(slurm.environment());
        environment.keySet().removeIf(variables.asMatchPredicate());
        return environment;
    }
}
