package org.cldg.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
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
    private static final String UNFINISHED = "unfinished.json";

    private final Path checkout = Path.of(System.getProperty("cldg.home", ".")).toAbsolutePath();

    @Option(names = "--quick", description = "Take the main figures only: minutes in place of up to an hour.")
    private boolean quick;

    @Option(names = "--out", paramLabel = "DIR", description = "Where to write. Default: perf-results in the checkout.")
    private Path out = checkout.resolve("perf-results");

    @Option(
            names = "--compare",
            paramLabel = "FILE",
            description = "An earlier results.json. Exit 1 if a ratio got worse.")
    private @Nullable Path earlier;

    @Option(names = "--other-jdk", paramLabel = "DIR", description = "The home of a second JDK to time a step on.")
    private @Nullable Path otherJdk;

    @Option(
            names = "--baseline",
            paramLabel = "LAUNCHER",
            description = "The cldg script of an earlier release, to time from start to exit in turns with this one.")
    private @Nullable Path baseline;

    @Option(names = "--large", description = "Also time 10^7 and 10^8 unknowns, which needs a heap of 15 GB.")
    private boolean large;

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
            Map<?, ?> earlierRatios = earlier == null ? null : readRatios(earlier);
            String otherJava = otherJdk == null ? null : javaIn(otherJdk);
            if (baseline != null && !(Files.isRegularFile(baseline) && Files.isExecutable(baseline))) {
                throw new IllegalArgumentException(
                        "cannot run " + baseline + "; give --baseline the cldg script of an earlier release");
            }
            if (Backend.preferred() != Backend.VECTOR) {
                throw new IllegalArgumentException("the benchmarks need the vector backend: " + Backend.reason());
            }
            Files.createDirectories(out);
            Map<String, String> machine = Machine.describe(checkout, otherJava);
            Results results = new Results(withElapsedTime());
            try {
                measure(results, otherJava);
            } catch (IOException | RunnerException | RuntimeException failed) {
                results.note("The run stopped early, so some figures are missing.");
                AtomicFiles.write(out.resolve(UNFINISHED), new Report(machine, results).json());
                throw new IOException(
                        failed.getMessage() + "; the figures so far are in " + out.resolve(UNFINISHED), failed);
            }
            return report(machine, results, earlierRatios);
        } catch (IllegalArgumentException bad) {
            System.err.println("error: " + bad.getMessage());
            return BAD_INPUT;
        } catch (IOException failed) {
            System.err.println("error: the benchmarks stopped: " + failed);
            return 1;
        }
    }

    private static Consumer<String> withElapsedTime() {
        long start = System.nanoTime();
        return line -> {
            Duration elapsed = Duration.ofNanos(System.nanoTime() - start);
            System.err.printf(Locale.ROOT, "%2d:%02d  %s%n", elapsed.toMinutes(), elapsed.toSecondsPart(), line);
        };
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
            Jmh jmh = Jmh.here();
            // Their own folder keeps a program called soliton from being taken for the case of that name.
            Peers peers = new Peers(Files.createDirectory(scratch.resolve("peers")), results);
            SizeSuite sizes = new SizeSuite(jmh, peers, results);
            ColdSuite cold = new ColdSuite(jmh, peers, results, scratch, checkout.resolve("cldg"));
            cold.measure(quick, baseline);
            new AccuracySuite(jmh, peers, results, scratch).measure(quick);
            new FourierSuite(jmh, peers, results, scratch).measure(quick);
            if (!quick) {
                EstimateSuite.measure(results);
            }
            new GroundSuite(jmh, peers, results).measure(quick);
            new MemorySuite(jmh, results).measure(quick);
            new KernelSuite(jmh, results).measure(quick);
            new StageSuite(jmh, peers, results).measure(quick);
            new VariantSuite(jmh, results).measure(quick, otherJava);
            sizes.measure(quick);
            if (large) {
                sizes.measureLarge();
            }
        } finally {
            try (Stream<Path> files = Files.walk(scratch)) {
                files.sorted(Comparator.reverseOrder())
                        .forEach(file -> file.toFile().delete());
            }
        }
    }

    private int report(Map<String, String> machine, Results results, @Nullable Map<?, ?> earlierRatios)
            throws IOException {
        Report report = new Report(machine, results);
        Files.deleteIfExists(out.resolve(UNFINISHED));
        AtomicFiles.write(out.resolve("results.json"), report.json());
        AtomicFiles.write(out.resolve("README.md"), report.markdown(quick ? "cldg bench --quick" : "cldg bench"));
        System.out.print(report.accuracyTable() + "\n" + report.ratioTable());
        new Figures(results).write(out);
        System.out.println("\nResults are in " + out);
        if (earlierRatios == null) {
            return 0;
        }
        List<String> regressions = report.regressions(earlierRatios);
        System.out.println(regressions.isEmpty() ? "No ratio is worse beyond the noise." : "Worse beyond the noise:");
        regressions.forEach(line -> System.out.println("  " + line));
        return regressions.isEmpty() ? 0 : 1;
    }
}
