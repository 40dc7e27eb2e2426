package org.cldg.batch.slurm;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Slurm's command-line programs, with the environment and the clock of the login node. */
public interface Slurm {
    /** Those on the PATH. */
    Slurm INSTALLED = new InstalledSlurm();

    /** What a program that succeeded wrote to standard output and standard error. */
    record Reply(String output, String warnings) {}

    /**
     * Runs one in a folder, with this environment and no other.
     *
     * @throws NotInstalledException if it cannot be started
     * @throws IOException if it fails, with what it said
     */
    Reply call(Path folder, List<String> command, Map<String, String> environment) throws IOException;

    /** Returns the user's environment. */
    Map<String, String> environment();

    /** Lets time pass. */
    void sleep(long millis) throws IOException;

    /** This machine has no Slurm. */
    final class NotInstalledException extends IOException {
        private static final long serialVersionUID = 1;

        NotInstalledException(String program, IOException cause) {
            super(
                    "cannot start Slurm's " + program + "; run this on a cluster's login node, or drop --slurm to use"
                            + " this machine",
                    cause);
        }
    }
}
