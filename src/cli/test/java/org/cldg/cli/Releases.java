package org.cldg.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The fixtures that {@code .ci/record-release} had each release write, and comparisons with them. */
final class Releases {
    /** Fields that tell how a result was reached. A later release may reach it another way. */
    static final Set<String> EFFORT = Set.of(
            "newton_iterations",
            "krylov_iterations",
            "backend",
            "threads",
            "seconds",
            "ns_per_unknown_step",
            "warnings");

    private static final double ROUND_OFF = 1e-12;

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

    /** Asserts that JSON values agree to round-off. An object may have gained fields. */
    static void assertAgrees(Object expected, Object actual, Set<String> ignored, String where) {
        if (expected instanceof Map<?, ?> fields) {
            Map<?, ?> found = assertInstanceOf(Map.class, actual, where);
            fields.forEach((name, value) -> {
                assertTrue(found.containsKey(name), where + " lacks " + name);
                if (!ignored.contains(name)) {
                    assertAgrees(value, found.get(name), ignored, where + "." + name);
                }
            });
        } else if (expected instanceof List<?> items) {
            List<?> found = assertInstanceOf(List.class, actual, where);
            assertEquals(items.size(), found.size(), where);
            for (int i = 0; i < items.size(); i++) {
                assertAgrees(items.get(i), found.get(i), ignored, where + "[" + i + "]");
            }
        } else if (expected instanceof Double number) {
            double found = assertInstanceOf(Number.class, actual, where).doubleValue();
            assertEquals(number, found, ROUND_OFF * Math.max(1, Math.abs(number)), where);
        } else {
            assertEquals(expected, actual, where);
        }
    }
}
