package org.cldg.batch.slurm;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * One Slurm job array, whose task i runs member offset + i.
 *
 * @param tasks in increasing order
 */
record JobArray(int offset, List<Integer> tasks) {
    private static final String PLAIN = "[A-Za-z0-9_./:=+,%@-]+";

    /** Splits members so that every task index is under the limit. */
    static List<JobArray> covering(List<Integer> members, int limit) {
        Map<Integer, List<Integer>> blocks = new TreeMap<>();
        for (int member : members.stream().sorted().toList()) {
            blocks.computeIfAbsent(member / limit * limit, offset -> new ArrayList<>())
                    .add(member % limit);
        }
        return blocks.entrySet().stream()
                .map(block -> new JobArray(block.getKey(), block.getValue()))
                .toList();
    }

    /** Returns the array of the tasks at these places in the list. */
    JobArray part(int from, int to) {
        return new JobArray(offset, List.copyOf(tasks.subList(from, to)));
    }

    /** Returns the name of a task's log. Slurm replaces %a by the index. */
    String log(String task) {
        return "member-" + (offset == 0 ? "" : offset + "+") + task + ".log";
    }

    /** Slurm reads the whole path of a log as a pattern, in which a backslash turns %a off. */
    private static boolean suitsAPattern(Path logs) {
        return logs.toString().matches("[^\\\\\\p{Cc}]*");
    }

    /** Returns the options of sbatch, given the absolute path of the logs' folder. */
    List<String> options(String name, Path logs, Request request) {
        String output = suitsAPattern(logs) ? logs.toString().replace("%", "%%") + "/" + log("%a") : "/dev/null";
        List<String> options = new ArrayList<>(List.of(
                "--job-name=" + name,
                "--array=" + ranges(),
                "--nodes=1",
                "--ntasks=1",
                "--requeue",
                "--open-mode=append",
                "--output=" + output));
        options.addAll(request.options());
        return options;
    }

    private String ranges() {
        List<String> ranges = new ArrayList<>();
        int first = 0;
        for (int last = 0; last < tasks.size(); last++) {
            if (last + 1 == tasks.size() || tasks.get(last + 1) != tasks.get(last) + 1) {
                ranges.add(tasks.get(first) + (last == first ? "" : "-" + tasks.get(last)));
                first = last + 1;
            }
        }
        return String.join(",", ranges);
    }

    /**
     * Returns the batch script. The JVM replaces the shell, so that it gets the SIGTERM of a requeue or time limit.
     * Without cgroups it cannot see its allocation, so the heap and the cores are given to it. Slurm sets one of the
     * two variables for the memory, so a second was inherited from the shell that submitted the script.
     */
    String script(String name, Path logs, Request request, JobArrays.Program program) {
        String directives = options(name, logs, request).stream()
                .map(option -> "#SBATCH " + directive(option) + "\n")
                .collect(Collectors.joining());
        String redirection = "exec >>" + words(List.of(logs + "/")) + log("${SLURM_ARRAY_TASK_ID}") + " 2>&1\n";
        return "#!/bin/sh\n" + directives
                + (suitsAPattern(logs) ? "" : redirection)
                + "set -f\n"
                + "export LC_ALL=C.UTF-8\n"
                + "cpus=${SLURM_CPUS_PER_TASK:-${SLURM_CPUS_ON_NODE:-1}}\n"
                + "if [ \"$SLURM_MEM_PER_NODE\" ] && [ \"$SLURM_MEM_PER_CPU\" ]; then\n"
                + "    case $(scontrol show job \"$SLURM_JOB_ID\") in *MinMemoryCPU=*) SLURM_MEM_PER_NODE= ;; esac\n"
                + "fi\n"
                + "megabytes=${SLURM_MEM_PER_NODE:-$((${SLURM_MEM_PER_CPU:-0} * cpus))}\n"
                + "heap=\n"
                + "[ \"$megabytes\" -eq 0 ] || heap=-Xmx$((megabytes * 3 / 4))m\n"
                + "exec " + words(program.jvm()) + " $heap $JAVA_OPTS \\\n    "
                + words(program.arguments()) + " \\\n"
                + "    $((" + offset + " + SLURM_ARRAY_TASK_ID)) --threads \"$cpus\"\n";
    }

    private static String words(List<String> words) {
        return words.stream()
                .map(word -> word.matches(PLAIN) ? word : "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" "));
    }

    /** To the shell a directive is a comment. sbatch reads it, with quotes and backslashes but no expansion. */
    private static String directive(String option) {
        return option.matches(PLAIN) ? option : '"' + option.replaceAll("[\\\\\"']", "\\\\$0") + '"';
    }
}
