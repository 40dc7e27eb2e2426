package org.cldg.batch.run;

import java.nio.file.Path;

/** Hears what a run does, on the thread that runs it. */
public interface RunListener {
    /** Hears nothing. */
    RunListener SILENT = new RunListener() {};

    /** The run has its folder, and is about to step. */
    default void started(Path folder) {}

    /** Follows every step, so it must be quick. The fraction is of the time from the case's start to its end. */
    default void stepped(double time, double fraction) {}

    /** Comes once for each warning of the summary, as soon as it is known. */
    default void warning(String message) {}

    /** The run was told to stop and has its checkpoint. After a signal, the JVM ends as soon as this returns. */
    default void stopped(String message) {}
}
