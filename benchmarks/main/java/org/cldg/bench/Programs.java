package org.cldg.bench;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** Other programs, run to their end. */
final class Programs {
    private Programs() {}

    /** Returns what a command printed on both streams, and throws if it could not start or failed. */
    static String run(Path folder, String... command) throws IOException {
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        try (InputStream printed = process.getInputStream()) {
            String text = new String(printed.readAllBytes(), StandardCharsets.UTF_8);
            if (process.waitFor() != 0) {
                throw new IOException(command[0] + " failed: " + text.strip());
            }
            return text.strip();
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new IOException(command[0] + " was interrupted", interrupted);
        } finally {
            process.destroy();
        }
    }

    /** Returns the first group of the last match in a text as a number. */
    static double lastNumber(String text, String pattern) throws IOException {
        List<String> found = Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .toList();
        if (found.isEmpty()) {
            throw new IOException("expected a number in: " + text);
        }
        return Double.parseDouble(found.get(found.size() - 1));
    }
}
