package org.cldg.batch.slurm;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Submits arrays in parts, as fast as Slurm takes them. Limits on submitted jobs may belong to a user, an account or a
 * QOS, and are shared with other jobs, so the room is found by trying: a part that is refused is halved.
 */
final class Feed {
    /** sbatch names the limit, as in AssocMaxSubmitJobLimit. The other words are for a full queue, by version. */
    private static final Pattern FULL = Pattern.compile("\\w*SubmitJob\\w*|MaxJobCount limit reached"
            + "|Resource temporarily unavailable|Unable to create job record, try again");

    /** Calls sbatch. */
    interface Submitter {
        void submit(JobArray part) throws IOException;
    }

    private final Deque<JobArray> waiting;
    private final Submitter submitter;
    private final JobWatch watch;

    Feed(List<JobArray> arrays, Submitter submitter, JobWatch watch) {
        waiting = new ArrayDeque<>(arrays);
        this.submitter = submitter;
        this.watch = watch;
    }

    /** Returns when the last member has been submitted. */
    void submitAll() throws IOException {
        int queued = fill(Integer.MAX_VALUE);
        while (!waiting.isEmpty()) {
            watch.rest();
            int left = watch.poll();
            queued = left + fill(Math.max(1, queued - left));
        }
    }

    /** Submits until not even one member is taken, starting with a part of this size. Returns how many were. */
    private int fill(int guess) throws IOException {
        int taken = 0;
        int size = guess;
        boolean refused = false;
        while (size > 0 && !waiting.isEmpty()) {
            JobArray array = waiting.getFirst();
            int count = Math.min(size, array.tasks().size());
            if (isTaken(array.part(0, count))) {
                waiting.removeFirst();
                if (count < array.tasks().size()) {
                    waiting.addFirst(array.part(count, array.tasks().size()));
                }
                taken += count;
                size = refused ? size : Math.max(size, taken);
            } else {
                refused = true;
                size = count / 2;
            }
        }
        return taken;
    }

    private boolean isTaken(JobArray part) throws IOException {
        try {
            submitter.submit(part);
            return true;
        } catch (IOException e) {
            Matcher limit = FULL.matcher(String.valueOf(e.getMessage()));
            if (!limit.find()) {
                throw e;
            }
            watch.sayOnce("Slurm limits the submitted jobs (" + limit.group() + "), so the members go in as other jobs"
                    + " end. Keep this command running, or repeat it later to submit the rest.");
            return false;
        }
    }
}
