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
            + "|(Assoc|QOS)(Max.*Per(Job|Node)|Min).*");

    /** The states, and the reasons of a pending job, that last until someone releases it. */
    private static final Pattern HELD = Pattern.compile("(?i).*h[eo]ld.*|SPECIAL_EXIT|ReservationDeleted");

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

    /** Returns why it does not run, or nothing if it does or Slurm has not said. */
    Optional<String> delay() {
        return switch (state) {
            case "CONFIGURING", "RUNNING", "COMPLETING" -> Optional.empty();
            case "PENDING" -> reason.equals("None") ? Optional.empty() : Optional.of("pending (" + reason + ")");
            default -> Optional.of(state);
        };
    }

    /** Returns the reason of a pending job, and the state of any other. */
    String cause() {
        return state.equals("PENDING") ? reason : state;
    }

    boolean isHeld() {
        return HELD.matcher(cause()).matches();
    }

    boolean isStuck() {
        return LASTING.matcher(cause()).matches();
    }
}
