package org.cldg.bench;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;

/** Other programs, run to their end. */
final class Programs {
    /** The program behind this JVM. */
    static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();

    static final String NUMBER = "([-+]?[0-9][-+0-9.eE]*)";

    static final Duration NO_LIMIT = Duration.ofDays(365);

    private Programs() {}

    /** Returns what a command printed on both streams, and throws if it could not start or failed. */
    static String run(Path folder, String... command) throws IOException {
        return run(NO_LIMIT, folder, command);
    }

    /** As {@link #run(Path, String...)}, but ends the command and throws if it takes longer than a limit. */
    static String run(Duration limit, Path folder, String... command) throws IOException {
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        CompletableFuture<Process> ending = process.onExit().orTimeout(limit.toSeconds(), TimeUnit.SECONDS);
        CompletableFuture<Boolean> late = ending.handle(
                (ended, timeout) -> timeout != null && process.toHandle().destroyForcibly());
        try (InputStream printed = process.getInputStream()) {
            String text = new String(printed.readAllBytes(), StandardCharsets.UTF_8);
            if (process.waitFor() != 0) {
                throw new IOException(
                        late.join()
                                ? "it was stopped after " + limit.toSeconds() + " s"
                                : command[0] + " failed: " + text.strip());
            }
            return text.strip();
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new IOException(command[0] + " was interrupted", interrupted);
        } finally {
            process.destroy();
        }
    }

    /** Runs a {@code main} of this class path in a new JVM, with the vector module and only the given flags. */
    static String runMain(List<String> flags, Class<?> type, String... arguments) throws IOException {
        return runMain(NO_LIMIT, flags, type, arguments);
    }

    static String runMain(Duration limit, List<String> flags, Class<?> type, String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(JAVA, Jmh.MODULE));
        command.addAll(flags);
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), type.getName()));
        command.addAll(List.of(arguments));
        return run(limit, Path.of("."), command.toArray(new String[0]));
    }

    /** Returns a number from the JSON within a text. */
    static double field(String text, String name) throws IOException {
        return lastNumber(text, "\"" + name + "\": " + NUMBER);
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
