package org.cldg.batch;

import java.io.IOException;
import org.cldg.batch.schedule.Scheduler;

/**
 * One run of a batch. It touches only its own files, so separate threads or processes may run separate members. It
 * goes on from its checkpoint if it has one, and throws a {@code CancellationException} when it is told to stop.
 */
public interface BatchMember extends Scheduler.Job {
    /** Returns the number by which its files and its Slurm job are named. */
    int number();

    /** Returns whether its result is stored. */
    boolean isFinished() throws IOException;
}
