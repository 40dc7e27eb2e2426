package org.cldg.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Runs one JMH benchmark in a JVM of its own, with the launcher's flags.
 *
 * @param java the program to fork
 * @param flags further JVM flags
 * @param iterations the measurements to take
 * @param millis the length of each
 */
record Jmh(String java, List<String> flags, int iterations, int millis) {
    static final String MODULE = "--add-modules=jdk.incubator.vector";
    static final String ALIGNMENT = "-XX:ObjectAlignmentInBytes=64";

    private static final int WARM_UP_MILLIS = 400;

    /** What a benchmark took: nanoseconds a call and, for a step, its iterations. */
    record Timing(Measured nanos, double iterations) {}

    /** Returns the runner for this JVM. */
    static Jmh here(boolean quick) {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        List<String> flags = new ArrayList<>(List.of("-XX:MaxRAMPercentage=80"));
        if (Files.exists(Path.of("/sys/kernel/mm/transparent_hugepage/enabled"))) {
            flags.add("-XX:+UseTransparentHugePages");
        }
        return new Jmh(java, flags, quick ? 3 : 5, quick ? 250 : 350);
    }

    Jmh withFlag(String flag) {
        return new Jmh(java, Stream.concat(flags.stream(), Stream.of(flag)).toList(), iterations, millis);
    }

    Jmh withJava(String other) {
        return new Jmh(other, flags, iterations, millis);
    }

    Jmh withMillis(int length) {
        return new Jmh(java, flags, iterations, length);
    }

    Timing run(Class<?> type, String method, Map<String, String> parameters) throws RunnerException {
        ChainedOptionsBuilder options = new OptionsBuilder()
                .include(Pattern.quote(type.getName() + "." + method) + "$")
                .jvm(java)
                .jvmArgs(flags.toArray(new String[0]))
                // The JIT goes on with the code around the kernels for a while, and takes a core to do it.
                .warmupIterations(type == KernelBenchmark.class ? 1 : 5)
                .warmupTime(TimeValue.milliseconds(WARM_UP_MILLIS))
                .measurementIterations(iterations)
                .measurementTime(TimeValue.milliseconds(millis))
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT);
        parameters.forEach(options::param);
        RunResult result = new Runner(options.build()).runSingle();
        double[] times = result.getAggregatedResult().getIterationResults().stream()
                .mapToDouble(iteration -> iteration.getPrimaryResult().getScore())
                .toArray();
        return new Timing(Measured.best(times, "ns"), total(result, "iterations") / total(result, "steps"));
    }

    private static double total(RunResult result, String counter) {
        Result<?> found = result.getSecondaryResults().get(counter);
        return found == null ? Double.NaN : found.getScore();
    }
}
