package org.cldg.batch.slurm;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Slurm's command-line programs. */
@FunctionalInterface
public interface Slurm {
    /** Those on the PATH. */
    Slurm INSTALLED = Slurm::execute;

    /**
     * Runs one in a folder and returns its standard output.
     *
     * @throws NotInstalledException if it cannot be started
     * @throws IOException if it fails, with what it said
     */
    String call(Path folder, List<String> command) throws IOException;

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

    private static String execute(Path folder, List<String> command) throws IOException {
        Path errors = Files.createTempFile("cldg-slurm", ".txt");
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(folder.toFile()).redirectError(errors.toFile());
        // A user's default filters would hide our jobs.
        builder.environment().keySet().removeIf(name -> name.startsWith("SQUEUE_"));
        try {
            Process process;
            try {
                process = builder.start();
            } catch (IOException e) {
                throw new NotInstalledException(command.get(0), e);
            }
            process.getOutputStream().close();
            String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            if (process.onExit().join().exitValue() != 0) {
                String said = new String(Files.readAllBytes(errors), StandardCharsets.UTF_8);
                throw new IOException(command.get(0) + " failed: " + said.strip());
            }
            return output;
        } finally {
            Files.deleteIfExists(errors);
        }
    }
}
