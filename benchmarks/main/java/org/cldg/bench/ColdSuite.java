package org.cldg.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.runner.RunnerException;

/** Measures runs of a few seconds in a new JVM, as a user starts them. Each figure is a median. */
final class ColdSuite {
    /** A case whose stepping is timed both cold and warm. */
    record ShortRun(String name, String scenario) {
        String cold() {
            return "cold stepping, " + name;
        }

        String whole() {
            return startToExit(name);
        }

        String scalar() {
            return cold() + ", scalar";
        }

        String warm() {
            return "warm stepping, " + name;
        }
    }

    private static final String PACKET = "exact=;initial=sech(x)*exp(2*i*x);";

    static final ShortRun MIDPOINT = new ShortRun("midpoint case", PACKET + "cells=1024;end=4");
    static final ShortRun THREE_STAGES =
            new ShortRun("3-stage case", PACKET + "cells=256;degree=7;stages=3;dt=0.01;end=10");
    static final List<ShortRun> SHORT_RUNS = List.of(MIDPOINT, THREE_STAGES);

    /** What is timed from start to exit, in turns with a baseline. */
    static final List<String> COMMANDS =
            List.of("soliton", "collision", "birth", "four-line case", "study to 2^20 cells");

    private static final List<String> ARGUMENTS = List.of(
            "run soliton",
            "run collision",
            "run birth",
            "run four-lines.toml",
            "converge soliton --domain -40,40 --end 1 --degree 1 --dt auto --cells 2^10..2^20 --threads 1");

    private static final String FOUR_LINES = "domain = [-40, 40]\nend = 1\ninitial = \"2*sech(x)\"\ntolerance = 1e-9\n";

    static final String WARM_STEP = "warm step, " + MIDPOINT.name();
    static final String FFTW = "FFTW 4096, beside the " + MIDPOINT.name();
    static final String EMBEDDER = MIDPOINT.cold() + ", embedded";
    static final String SWEEP = "start to exit, sweep";
    static final String SCALAR_SWEEP = SWEEP + ", scalar";

    private static final String SWEEP_COMMAND =
            "sweep soliton --vary x0=0,1,2,3,4,5,6,7 --cells 256 --degree 3 --end 1";
    private static final Duration TOLERANCE_LIMIT = Duration.ofSeconds(20);

    private final Jmh jmh;
    private final Peers peers;
    private final Results results;
    private final Path scratch;
    private final Path launcher;

    ColdSuite(Jmh jmh, Peers peers, Results results, Path scratch, Path launcher) {
        this.jmh = jmh;
        this.peers = peers;
        this.results = results;
        this.scratch = scratch;
        this.launcher = launcher;
    }

    static String startToExit(String example) {
        return "start to exit, " + example;
    }

    static String toTolerance(Problem problem) {
        return "start to exit, " + problem.name() + " to a tolerance";
    }

    static String baselineStartToExit(String example) {
        return startToExit(example) + ", baseline";
    }

    void measure(boolean quick, @Nullable Path baseline) throws RunnerException, IOException {
        int repeats = quick ? 1 : 3;
        for (Path each : baseline == null ? List.of(launcher) : List.of(launcher, baseline)) {
            // A launcher's first run may build, and store its classes.
            launch(each, "run soliton --end 0.01");
        }
        for (Problem problem : Problem.selection(quick)) {
            toTolerance(problem, repeats);
        }
        Files.writeString(scratch.resolve("four-lines.toml"), FOUR_LINES);
        for (int i = 0; i < COMMANDS.size(); i++) {
            String arguments = ARGUMENTS.get(i);
            boolean isShort = arguments.startsWith("run");
            Rounds rounds = new Rounds().add(startToExit(COMMANDS.get(i)), () -> secondsToExit(launcher, arguments));
            if (baseline != null) {
                rounds.add(baselineStartToExit(COMMANDS.get(i)), () -> secondsToExit(baseline, arguments));
            }
            if (isShort || !quick) {
                rounds.take(isShort ? 2 * repeats - 1 : repeats, "s").forEach(results::put);
            }
        }
        for (ShortRun run : SHORT_RUNS) {
            coldAndWarm(run, repeats);
        }
        if (!quick) {
            embedder(repeats);
            sweep(repeats);
        }
    }

    /** A problem that the solver fails on, or takes too long over, costs its own figure only. */
    private void toTolerance(Problem problem, int repeats) throws IOException {
        String command = "run " + problem.writeTo(scratch).getFileName();
        double[] seconds = new double[repeats];
        String printed = "";
        try {
            for (int repeat = 0; repeat < repeats; repeat++) {
                long start = System.nanoTime();
                printed = launch(TOLERANCE_LIMIT, launcher, command);
                seconds[repeat] = (System.nanoTime() - start) / 1e9;
            }
        } catch (IOException failed) {
            results.noteFailure(toTolerance(problem), failed);
            return;
        }
        results.put(toTolerance(problem), Measured.median(seconds, "s"));
        printed.lines()
                .filter(line -> line.startsWith("warning: "))
                .forEach(line -> results.note("The run \"" + toTolerance(problem) + "\" gave a " + line));
    }

    /** The scalar backend runs once: it takes longest, and depends least on when the JIT gets to what. */
    private void coldAndWarm(ShortRun run, int repeats) throws IOException, RunnerException {
        Scenario scenario = new Scenario(run.scenario());
        Files.writeString(scratch.resolve("short.toml"), scenario.problem().toToml());
        String command = "run short.toml --threads 1 --json";
        List<Jmh.Timing> timings = new ArrayList<>();
        new Rounds()
                .add(run.cold(), () -> Programs.field(launch(launcher, command), "seconds"))
                .add(run.whole(), () -> secondsToExit(launcher, command))
                .add(run.warm(), () -> {
                    timings.add(
                            0,
                            jmh.withIterations(0, 1)
                                    .run(StepBenchmark.class, "steps", Map.of("scenario", run.scenario())));
                    return 1e-9 * timings.get(0).median().value();
                })
                .take(repeats, "s")
                .forEach(results::put);
        results.put(
                run.cold() + ": vector share",
                Measured.exact(Programs.field(launch(launcher, command), "vector_share"), "of steps"));
        results.put(
                run.scalar(),
                Measured.exact(Programs.field(launch(launcher, command + " --backend scalar"), "seconds"), "s"));
        if (run.equals(MIDPOINT)) {
            results.putStep(
                    WARM_STEP,
                    scenario,
                    results.find(run.warm()).orElseThrow().times(1e9, "ns"),
                    timings.get(0).iterations());
            peers.timeStrangStep(FFTW, scenario.unknowns());
        }
    }

    private void embedder(int repeats) throws IOException {
        double[] seconds = new double[repeats];
        for (int repeat = 0; repeat < repeats; repeat++) {
            seconds[repeat] = Programs.field(Programs.runMain(List.of(), Embedder.class), "seconds");
        }
        results.put(EMBEDDER, Measured.median(seconds, "s"));
    }

    private void sweep(int repeats) throws IOException {
        double[] seconds = new double[repeats];
        for (int repeat = 0; repeat < repeats; repeat++) {
            seconds[repeat] = secondsToExit(launcher, SWEEP_COMMAND);
        }
        results.put(SWEEP, Measured.median(seconds, "s"));
        results.put(SCALAR_SWEEP, Measured.exact(secondsToExit(launcher, SWEEP_COMMAND + " --backend scalar"), "s"));
    }

    private double secondsToExit(Path program, String arguments) throws IOException {
        long start = System.nanoTime();
        launch(program, arguments);
        return (System.nanoTime() - start) / 1e9;
    }

    private String launch(Path program, String arguments) throws IOException {
        return launch(Programs.NO_LIMIT, program, arguments);
    }

    /** Each run gets an empty folder, so that none pays to clear another's files or meets another release's. */
    private String launch(Duration limit, Path program, String arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(program.toAbsolutePath().toString()));
        command.addAll(List.of(arguments.split(" ", -1)));
        command.addAll(
                List.of("--out", Files.createTempDirectory(scratch, "cold").toString()));
        return Programs.run(limit, scratch, command.toArray(new String[0]));
    }
}
