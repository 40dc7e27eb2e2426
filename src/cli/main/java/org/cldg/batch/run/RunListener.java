package org.cldg.batch.run;

import java.nio.file.Path;
import org.cldg.model.Warning;

/** Hears what a run does, on the thread that runs it. */
public interface RunListener {
    /** Hears nothing. */
    RunListener SILENT = new RunListener() {};

    /** The run has this folder from now on: before it steps, and again once a repeat has replaced the results there. */
    default void tookFolder(Path folder) {}

    /** A run to a tolerance begins this pass, counted from 1, or goes on with it. */
    default void passBegun(int pass) {}

    /** Follows every step, so it must be quick. The fraction is of the time from the case's start to its end. */
    default void stepped(double time, double fraction) {}

    /** Comes once for each warning of the summary, as soon as it is known to hold for the last pass. */
    default void warning(Warning warning) {}

    /** The run was told to stop and has its checkpoint. After a signal, the JVM ends as soon as this returns. */
    default void stopped(String message) {}
}
