package org.cldg.batch.slurm;

import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * One line of squeue.
 *
 * @param id the array's job id, an underscore and the task's index
 * @param state a job state code, such as PENDING
 * @param reason a job reason code, such as Priority
 */
record Task(String id, String state, String reason) {
    static final String FORMAT = "%i|%T|%r";

    /** The final states in which Slurm, and not the member, ended the job. */
    private static final Set<String> KILLED = Set.of(
            "BOOT_FAIL", "CANCELLED", "DEADLINE", "NODE_FAIL", "OUT_OF_MEMORY", "PREEMPTED", "REVOKED", "TIMEOUT");

    /** The reasons that do not pass as other jobs end. */
    private static final Pattern LASTING = Pattern.compile("(?i)Partition(Config|Down|Inactive|NodeLimit|TimeLimit)"
            + "|BadConstraints|DependencyNeverSatisfied|Invalid(Account|QOS)|(Account|QOS)NotAllowed|MaxMemPerLimit"
            + "|.*held.*|(Assoc|QOS)(Max.*Per(Job|Node)|Min).*");

    /** Returns nothing for a line that is no task's, such as the heading of a cluster. */
    static Optional<Task> parse(String line) {
        String[] parts = line.strip().split("\\|", 3);
        return parts.length == 3 ? Optional.of(new Task(parts[0], parts[1], parts[2])) : Optional.empty();
    }

    boolean wasKilled() {
        return KILLED.contains(state);
    }

    boolean hasEnded() {
        return wasKilled() || state.equals("COMPLETED") || state.equals("FAILED");
    }

    /** Returns whether it is pending, and Slurm has said why. */
    boolean waits() {
        return state.equals("PENDING") && !reason.equals("None");
    }

    boolean isStuck() {
        return waits() && LASTING.matcher(reason).matches();
    }
}
