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
 * @param warmUps the unmeasured iterations after a benchmark's own set-up, in which the JIT goes on with the code
 *     around the kernels
 * @param iterations the measurements to take
 * @param millis the length of each, unless it is a single shot
 */
record Jmh(String java, List<String> flags, int warmUps, int iterations, int millis) {
    static final String MODULE = "--add-modules=jdk.incubator.vector";
    static final String ALIGNMENT = "-XX:ObjectAlignmentInBytes=64";

    /** What a benchmark took: the median nanoseconds of a call, and the iterations of a step if it took any. */
    record Timing(Measured median, double iterations) {}

    /** Returns the runner for this JVM. */
    static Jmh here() {
        List<String> flags = new ArrayList<>(List.of("-XX:MaxRAMPercentage=80"));
        if (Files.exists(Path.of("/sys/kernel/mm/transparent_hugepage/enabled"))) {
            flags.add("-XX:+UseTransparentHugePages");
        }
        return new Jmh(Programs.JAVA, flags, 3, 4, 200);
    }

    /** Returns the flags for a probe, which JMH does not start. */
    List<String> alignedFlags() {
        return withFlag(ALIGNMENT).flags;
    }

    Jmh withFlag(String flag) {
        return new Jmh(java, Stream.concat(flags.stream(), Stream.of(flag)).toList(), warmUps, iterations, millis);
    }

    Jmh withJava(String other) {
        return new Jmh(other, flags, warmUps, iterations, millis);
    }

    Jmh withMillis(int length) {
        return new Jmh(java, flags, warmUps, iterations, length);
    }

    Jmh withIterations(int unmeasured, int measured) {
        return new Jmh(java, flags, unmeasured, measured, millis);
    }

    Timing run(Class<?> type, String method, Map<String, String> parameters) throws RunnerException {
        ChainedOptionsBuilder options = new OptionsBuilder()
                .include(Pattern.quote(type.getName() + "." + method) + "$")
                .jvm(java)
                .jvmArgs(flags.toArray(new String[0]))
                .warmupIterations(warmUps)
                .warmupTime(TimeValue.milliseconds(millis))
                .measurementIterations(iterations)
                .measurementTime(TimeValue.milliseconds(millis))
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT);
        parameters.forEach(options::param);
        RunResult result = new Runner(options.build()).runSingle();
        double[] times = result.getAggregatedResult().getIterationResults().stream()
                .mapToDouble(iteration -> iteration.getPrimaryResult().getScore())
                .toArray();
        return new Timing(Measured.median(times, "ns"), total(result, "iterations") / total(result, "steps"));
    }

    private static double total(RunResult result, String counter) {
        Result<?> found = result.getSecondaryResults().get(counter);
        return found == null ? Double.NaN : found.getScore();
    }
}
