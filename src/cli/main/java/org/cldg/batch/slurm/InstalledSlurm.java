package org.cldg.batch.slurm;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Runs Slurm's programs as child processes. */
final class InstalledSlurm implements Slurm {
    @Override
    public Reply call(Path folder, List<String> command, Map<String, String> environment) throws IOException {
        Path errors = Files.createTempFile("cldg-slurm", ".txt");
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(folder.toFile()).redirectError(errors.toFile());
        // A variable that is inherited keeps its bytes, also those that the locale cannot decode.
        builder.environment().keySet().removeIf(name -> !environment.containsKey(name));
        environment.forEach(builder.environment()::putIfAbsent);
        try {
            Process process;
            try {
                process = builder.start();
            } catch (IOException e) {
                throw new NotInstalledException(command.get(0), e);
            }
            process.getOutputStream().close();
            String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            int status = process.onExit().join().exitValue();
            String said = new String(Files.readAllBytes(errors), StandardCharsets.UTF_8).strip();
            if (status != 0) {
                throw new IOException(command.get(0) + " failed: " + said);
            }
            return new Reply(output, said);
        } finally {
            Files.deleteIfExists(errors);
        }
    }

    @Override
    public Map<String, String> environment() {
        return System.getenv();
    }

    @Override
    public void sleep(long millis) throws InterruptedIOException {
        try {
            Thread.sleep(millis);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted while waiting for Slurm");
        }
    }
}
