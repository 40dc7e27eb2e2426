package org.cldg.batch.run;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.cldg.io.input.Case;
import org.cldg.io.result.Json;

/** Small runs, and comparisons of their folders. */
public final class Runs {
    private Runs() {}

    /** Returns an example with keys set, each as "key=value". */
    static Case example(String name, String... keys) {
        Map<String, String> overrides = new HashMap<>();
        for (String key : keys) {
            overrides.put(key.split("=")[0], key.split("=", 2)[1]);
        }
        return Case.load(name, overrides, Map.of());
    }

    static CaseRun plain(Case problem) {
        return new CaseRun(problem).figures(false);
    }

    /** Returns a run that is told to stop once it has passed a time. */
    static CaseRun stoppingAt(double when, Case problem) {
        CaseRun run = plain(problem);
        return run.listener(new RunListener() {
            @Override
            public void stepped(double time, double fraction) {
                if (Math.abs(time) >= Math.abs(when)) {
                    run.stop();
                }
            }
        });
    }

    /** Asserts that all but the timings agree to the last bit. */
    public static void assertSameRun(Path expected, Path actual) throws IOException {
        for (String name : List.of("x.npy", "t.npy", "u.npy", "cldg-spectra.bin", "invariants.csv", "case.toml")) {
            assertEquals(-1, Files.mismatch(expected.resolve(name), actual.resolve(name)), name);
        }
        assertEquals(numbers(expected), numbers(actual));
    }

    private static Map<String, Object> numbers(Path folder) throws IOException {
        Map<String, Object> summary = Json.read(folder.resolve("summary.json"));
        summary.keySet().removeAll(List.of("seconds", "ns_per_unknown_step", "threads", "vector_share"));
        return summary;
    }

    /** Returns a hash of each file by its name. */
    static Map<String, Integer> contents(Path folder) throws IOException {
        Map<String, Integer> hashes = new TreeMap<>();
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.toList()) {
                hashes.put(file.getFileName().toString(), Arrays.hashCode(Files.readAllBytes(file)));
            }
        }
        return hashes;
    }
}
