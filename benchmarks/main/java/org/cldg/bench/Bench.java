package org.cldg.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.cldg.Backend;
import org.cldg.io.result.AtomicFiles;
import org.cldg.io.result.Json;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.runner.RunnerException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code cldg bench}. */
@Command(
        name = "cldg bench",
        description = "Measures cldg beside its peers and the machine's limits. Run nothing else meanwhile.",
        sortOptions = false)
public final class Bench implements Callable<Integer> {
    private static final int BAD_INPUT = 2;

    private final Path checkout = Path.of(System.getProperty("cldg.home", ".")).toAbsolutePath();

    @Option(
            names = "--quick",
            description = "Take the main figures only: about three minutes in place of half an hour.")
    private boolean quick;

    @Option(names = "--out", paramLabel = "DIR", description = "Where to write. Default: perf-results in the checkout.")
    private Path out = checkout.resolve("perf-results");

    @Option(
            names = "--compare",
            paramLabel = "FILE",
            description = "An earlier results.json. Exit 1 if a ratio got worse.")
    private @Nullable Path earlier;

    @Option(
            names = "--other-jdk",
            paramLabel = "DIR",
            description = "The home of a second JDK to time the headline step on.")
    private @Nullable Path otherJdk;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    public static void main(String[] args) {
        System.exit(new CommandLine(new Bench()).execute(args));
    }

    @Override
    public Integer call() {
        try {
            Map<?, ?> baseline = earlier == null ? null : readRatios(earlier);
            String otherJava = otherJdk == null ? null : javaIn(otherJdk);
            if (Backend.preferred() != Backend.VECTOR) {
                throw new IllegalArgumentException("the benchmarks need the vector backend: " + Backend.reason());
            }
            Files.createDirectories(out);
            Map<String, String> machine = Machine.describe(checkout, otherJava);
            Results results = new Results(System.err::println);
            try {
                measure(results, otherJava);
            } catch (IOException | RunnerException failed) {
                results.note("The run stopped early, so some figures are missing.");
                AtomicFiles.write(out.resolve("unfinished.json"), new Report(machine, results).json());
                throw new IOException(
                        failed.getMessage() + "; the figures so far are in unfinished.json in " + out, failed);
            }
            return report(machine, results, baseline);
        } catch (IllegalArgumentException bad) {
            System.err.println("error: " + bad.getMessage());
            return BAD_INPUT;
        } catch (IOException failed) {
            System.err.println("error: the benchmarks stopped: " + failed);
            return 1;
        }
    }

    private static String javaIn(Path home) {
        Path java = home.resolve("bin").resolve("java").toAbsolutePath();
        if (!Files.isExecutable(java)) {
            throw new IllegalArgumentException("there is no " + java + "; give --other-jdk the home folder of a JDK");
        }
        return java.toString();
    }

    static Map<?, ?> readRatios(Path file) {
        String mend = "; give --compare the results.json of an earlier cldg bench";
        Map<String, @Nullable Object> all;
        try {
            all = Json.read(file);
        } catch (IOException | RuntimeException unreadable) {
            throw new IllegalArgumentException("cannot read " + file + " as JSON" + mend, unreadable);
        }
        if (!(all.get("version") instanceof Number version && all.get("ratios") instanceof Map<?, ?> ratios)) {
            throw new IllegalArgumentException(file + " holds no benchmark results" + mend);
        }
        if (version.intValue() > Report.VERSION) {
            throw new IllegalArgumentException(file + " has format version " + version + "; use a newer cldg");
        }
        return ratios;
    }

    private void measure(Results results, @Nullable String otherJava) throws IOException, RunnerException {
        Path scratch = Files.createTempDirectory("cldg-bench");
        try {
            Jmh jmh = Jmh.here(quick);
            // Their own folder keeps a program called soliton from being taken for the case of that name.
            Peers peers = new Peers(Files.createDirectory(scratch.resolve("peers")), results);
            StepSuite steps = new StepSuite(jmh, peers, results);
            RunSuite runs = new RunSuite(jmh, peers, results, scratch);
            if (quick) {
                steps.quick();
            } else {
                steps.full(otherJava);
                runs.setUp();
                runs.barrier();
            }
            runs.soliton(quick);
            runs.memory();
            runs.coldStart(checkout.resolve("cldg"), quick ? 2 : 5);
        } finally {
            try (Stream<Path> files = Files.walk(scratch)) {
                files.sorted(Comparator.reverseOrder())
                        .forEach(file -> file.toFile().delete());
            }
        }
    }

    private int report(Map<String, String> machine, Results results, @Nullable Map<?, ?> baseline) throws IOException {
        Report report = new Report(machine, results);
        AtomicFiles.write(out.resolve("results.json"), report.json());
        AtomicFiles.write(out.resolve("README.md"), report.markdown(quick ? "cldg bench --quick" : "cldg bench"));
        System.out.print(report.ratioTable());
        new Figures(results).write(out);
        System.out.println("\nResults are in " + out);
        if (baseline == null) {
            return 0;
        }
        List<String> regressions = report.regressions(baseline);
        System.out.println(regressions.isEmpty() ? "No ratio is worse beyond the noise." : "Worse beyond the noise:");
        regressions.forEach(line -> System.out.println("  " + line));
        return regressions.isEmpty() ? 0 : 1;
    }
}
