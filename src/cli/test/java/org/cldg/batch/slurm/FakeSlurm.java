package org.cldg.batch.slurm;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A queue in memory, whose clock moves only when its user sleeps. Its words are those of Slurm 22.05. */
final class FakeSlurm implements Slurm {
    static final String REFUSAL = "sbatch: error: Batch job submission failed: Job violates accounting/QOS policy"
            + " (job submit limit, user's size and/or time limits)";

    /** A task runs until its end. */
    record Job(String cluster, String id, int index, long end) {}

    final Map<String, String> environment = new HashMap<>();
    final List<Job> jobs = new ArrayList<>();
    final List<String> arrays = new ArrayList<>();
    Map<String, String> sbatchEnvironment = Map.of();
    String config = "MaxArraySize            = 1001\n";
    String whileQueued = "RUNNING|None";
    String afterwards = "COMPLETED|None";
    String warning = "";
    String rejection = "";
    String whenFull = "AssocMaxSubmitJobLimit\n" + REFUSAL;
    int submitLimit = Integer.MAX_VALUE;
    long otherJobsEnd;
    int squeueFailures;
    int refusals;
    long now;

    long live() {
        return jobs.stream().filter(job -> job.end() > now).count();
    }

    @Override
    public Map<String, String> environment() {
        return environment;
    }

    @Override
    public void sleep(long millis) {
        now += millis;
        if (now > 3_600_000) {
            throw new AssertionError("it waits for ever");
        }
    }

    @Override
    public Reply call(Path folder, List<String> command, Map<String, String> variables) throws IOException {
        String cluster = option(command, "--clusters=", variables.getOrDefault("SLURM_CLUSTERS", "home"));
        return switch (command.get(0)) {
            case "sbatch" -> sbatch(option(command, "--array=", ""), variables);
            case "squeue" -> squeue(cluster);
            default -> new Reply(config, "");
        };
    }

    private static String option(List<String> command, String flag, String otherwise) {
        return command.stream()
                .filter(word -> word.startsWith(flag))
                .map(word -> word.substring(flag.length()))
                .findFirst()
                .orElse(otherwise);
    }

    private Reply sbatch(String array, Map<String, String> variables) throws IOException {
        sbatchEnvironment = variables;
        if (!rejection.isEmpty()) {
            throw new IOException("sbatch failed: sbatch: error: " + rejection + "\n" + REFUSAL);
        }
        List<Integer> indices = new ArrayList<>();
        for (String range : array.split(",", -1)) {
            String[] ends = range.split("-", -1);
            for (int index = Integer.parseInt(ends[0]); index <= Integer.parseInt(ends[ends.length - 1]); index++) {
                indices.add(index);
            }
        }
        if (now < otherJobsEnd || live() + indices.size() > submitLimit) {
            refusals++;
            throw new IOException("sbatch failed: sbatch: error: " + whenFull);
        }
        arrays.add(array);
        String cluster = variables.getOrDefault("SBATCH_CLUSTERS", variables.getOrDefault("SLURM_CLUSTERS", "home"));
        for (int index : indices) {
            jobs.add(new Job(cluster, arrays.size() + "_" + index, index, now + 3000 + 1000 * live()));
        }
        return new Reply(arrays.size() + (cluster.equals("home") ? "" : ";" + cluster) + "\n", warning);
    }

    private Reply squeue(String cluster) throws IOException {
        if (squeueFailures > 0) {
            squeueFailures--;
            throw new IOException("squeue failed: slurm_load_jobs error: Unable to contact slurm controller");
        }
        String lines = jobs.stream()
                .filter(job -> job.cluster().equals(cluster))
                .map(job -> job.id() + "|" + (job.end() > now ? whileQueued : afterwards) + "\n")
                .collect(Collectors.joining());
        return new Reply("CLUSTER: " + cluster + "\n" + lines, "");
    }
}
