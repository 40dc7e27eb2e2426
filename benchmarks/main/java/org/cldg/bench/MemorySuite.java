package org.cldg.bench;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.openjdk.jmh.runner.RunnerException;

/** Measures what a solver holds, what its set-up costs, and what a change of dt allocates. */
final class MemorySuite {
    static final String MEMORY = "memory 2^22";
    static final String SET_UP = "set-up 2^22";
    static final String TWO_THREAD_SET_UP = SET_UP + ", 2 threads";
    static final String UNIFORM_CHANGE = "bytes for a change of dt and a step, uniform";
    static final String GRADED_CHANGE = "bytes for a change of dt and a step, graded";

    private static final String LARGE = "unknowns=" + (1 << 22);

    private final Jmh jmh;
    private final Results results;

    MemorySuite(Jmh jmh, Results results) {
        this.jmh = jmh.withIterations(0, 3);
        this.results = results;
    }

    void measure(boolean quick) throws RunnerException, IOException {
        // The serial collector counts live bytes exactly; G1 rounds each array up to whole regions.
        String printed = Programs.runMain(List.of("-XX:+UseSerialGC", "-Xmx2g"), MemoryProbe.class, LARGE);
        results.put(MEMORY, Measured.exact(Programs.field(printed, "bytes"), "bytes/unknown"));
        changeOfDt(UNIFORM_CHANGE, "unknowns=4096");
        if (!quick) {
            changeOfDt(GRADED_CHANGE, "unknowns=4096;grading=sinh(2*z-1)");
            setUp(SET_UP, LARGE);
            setUp(TWO_THREAD_SET_UP, LARGE + ";threads=2");
        }
    }

    private void changeOfDt(String name, String scenario) throws IOException {
        String printed = Programs.runMain(List.of(Jmh.ALIGNMENT), AllocationProbe.class, scenario);
        results.put(name, Measured.exact(Programs.field(printed, "bytes"), "bytes"));
    }

    private void setUp(String name, String scenario) throws RunnerException {
        Measured time = jmh.run(RunBenchmark.class, "setUp", Map.of("scenario", scenario))
                .median();
        results.put(name, time.times(1.0 / new Scenario(scenario).unknowns(), Measured.PER_UNKNOWN));
    }
}
