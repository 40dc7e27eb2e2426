package org.cldg.batch.slurm;

import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Follows a folder's jobs in the queue, and tells what changes. */
final class JobWatch {
    /** The manual asks programs to call squeue seldom, so the pause grows to this. */
    private static final long LONGEST_PAUSE_MILLIS = 30_000;

    /** A controller that restarts does not answer for a while. */
    private static final int UNANSWERED_POLLS = 10;

    private final Slurm slurm;
    private final JobQueue queue;
    private final Consumer<String> progress;
    private final Set<String> said = new HashSet<>();

    /** Slurm forgets a job some minutes after its end. */
    private final Map<String, Task> lastSeen = new HashMap<>();

    private long pause = 1000;
    private String status = "";

    JobWatch(Slurm slurm, JobQueue queue, Consumer<String> progress) {
        this.slurm = slurm;
        this.queue = queue;
        this.progress = progress;
    }

    /** Returns when every job has ended. */
    void awaitAll() throws IOException {
        while (poll() > 0) {
            rest();
        }
    }

    /** Returns the number of tasks that have not ended. */
    int poll() throws IOException {
        List<Task> tasks = answer();
        tasks.forEach(task -> lastSeen.put(task.id(), task));
        List<Task> live = tasks.stream().filter(task -> !task.hasEnded()).toList();
        String now = describe(live);
        if (!live.isEmpty() && !now.equals(status)) {
            progress.accept(now);
        }
        status = now;
        live.forEach(this::warnIfItCannotStart);
        return live.size();
    }

    private void warnIfItCannotStart(Task task) {
        if (task.isHeld()) {
            sayOnce("warning: Slurm holds these jobs (" + task.cause() + "), and they do not start by themselves;"
                    + " release them with " + queue.release() + ", or end them with " + queue.cancellation()
                    + " and repeat the command");
        } else if (task.isStuck()) {
            sayOnce("warning: Slurm will not start these jobs as things stand (" + task.cause()
                    + "); change them with scontrol, or end them with " + queue.cancellation()
                    + " and repeat the command with another --partition, --account, --time or --memory");
        }
    }

    void rest() throws IOException {
        slurm.sleep(pause);
        pause = Math.min(LONGEST_PAUSE_MILLIS, pause * 11 / 10);
    }

    void sayOnce(String message) {
        if (said.add(message)) {
            progress.accept(message);
        }
    }

    Optional<Task> lastSeen(String id) {
        return Optional.ofNullable(lastSeen.get(id));
    }

    private List<Task> answer() throws IOException {
        for (int attempt = 1; ; attempt++) {
            try {
                return queue.tasks();
            } catch (IOException e) {
                if (attempt == UNANSWERED_POLLS) {
                    throw new IOException(e.getMessage() + "; the jobs go on, so repeat the command later", e);
                }
            }
            rest();
        }
    }

    private static String describe(List<Task> live) {
        Map<String, Integer> delays = new TreeMap<>();
        live.forEach(task -> task.delay().ifPresent(delay -> delays.merge(delay, 1, Integer::sum)));
        return live.size() + " member(s) queued or running"
                + delays.entrySet().stream()
                        .map(delay -> "; " + delay.getValue() + " " + delay.getKey())
                        .collect(Collectors.joining());
    }
}
