package org.cldg.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cldg.io.result.Json;

/** The fixtures that {@code .ci/record-release} had each release write. */
final class Releases {
    private Releases() {}

    /** Returns the folder of each release. */
    static List<Path> all() throws IOException, URISyntaxException {
        return children(Path.of(Releases.class.getResource("/formats").toURI())).stream()
                .filter(folder ->
                        Character.isDigit(folder.getFileName().toString().charAt(0)))
                .toList();
    }

    static List<Path> children(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            List<Path> children = files.sorted().toList();
            assertFalse(children.isEmpty(), folder + " is empty");
            return children;
        }
    }

    /** Runs a command, checks its status and returns its standard output. Text is split at spaces, and a path is not. */
    static String cldg(int status, Object... parts) {
        String[] words = Arrays.stream(parts)
                .flatMap(part ->
                        part instanceof String text ? Stream.of(text.strip().split(" ")) : Stream.of("" + part))
                .toArray(String[]::new);
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int actual = Main.execute(new PrintWriter(out), new PrintWriter(err), words);
        assertEquals(status, actual, String.join(" ", words) + "\n" + err);
        return out.toString();
    }

    /** Returns the summary that a run had when it first reached its end. */
    static Map<String, Object> firstSummary(Path run) throws IOException {
        return Json.read(run.resolve(wasStopped(run) ? "continued" : "stored").resolve("summary.json"));
    }

    static boolean wasStopped(Path run) {
        return !Files.exists(run.resolve("stored/summary.json"));
    }
}
