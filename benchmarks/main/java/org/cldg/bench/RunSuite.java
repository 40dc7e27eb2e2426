package org.cldg.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.cldg.Solver;
import org.openjdk.jmh.runner.RunnerException;

/** Measures whole runs: the time to reach an error, cold starts, set-up and memory. */
final class RunSuite {
    /** Each series of the work-precision figure ends in the run that reaches 1e-11. */
    static final String GRADED = "soliton, cldg graded";

    static final String UNIFORM = "soliton, cldg uniform";
    static final String STRANG = "soliton, Strang";
    static final String FOURTH_ORDER = "soliton, fourth-order splitting";
    static final String XMDS = "soliton, XMDS2";

    /** The split-step runs on the barrier get this many times as long as cldg takes. */
    static final int BARRIER_BUDGET = 100;

    private static final String HIGH_ORDER = "degree=15;stages=4;";
    private static final String GRADING = "grading=sinh(7.4*z-3.75);";
    private static final String BARRIER = "example=barrier;end=8;";

    private final Jmh jmh;
    private final Peers peers;
    private final Results results;
    private final Path scratch;

    RunSuite(Jmh jmh, Peers peers, Results results, Path scratch) {
        this.jmh = jmh;
        this.peers = peers;
        this.results = results;
        this.scratch = scratch;
    }

    void soliton(boolean quick) throws RunnerException, IOException {
        if (!quick) {
            cldg(GRADED + " (coarse)", HIGH_ORDER + GRADING + "cells=16;dt=1/16");
            cldg(UNIFORM + " (coarse)", HIGH_ORDER + "cells=48;dt=1/16");
            cldg(UNIFORM, HIGH_ORDER + "cells=80;dt=1/46");
        }
        cldg(GRADED, HIGH_ORDER + GRADING + "cells=24;dt=1/47");
        if (peers.hasSplitStep()) {
            record(STRANG + " (coarse)", peers.soliton(384, 2500, 1, 2));
            record(STRANG, peers.soliton(512, 340_000, 1, 2));
            record(FOURTH_ORDER + " (coarse)", peers.soliton(384, 20, 1, 4));
            record(FOURTH_ORDER, peers.soliton(512, 134, 1, 4));
        }
        if (!quick) {
            peers.xmds(results).ifPresent(run -> record(XMDS, run));
        }
    }

    private void cldg(String name, String text) throws RunnerException {
        Scenario scenario = new Scenario(text);
        try (Solver solver = finished(scenario)) {
            double error = solver.solution()
                    .errors(scenario.problem().exact().orElseThrow().atTime(1))
                    .l2();
            record(name, milliseconds("run", text), error);
        }
    }

    private static Solver finished(Scenario scenario) {
        Solver solver = scenario.start();
        solver.advanceTo(scenario.problem().end());
        return solver;
    }

    private Measured milliseconds(String method, String scenario) throws RunnerException {
        return jmh.run(RunBenchmark.class, method, Map.of("scenario", scenario))
                .nanos()
                .times(1e-6, "ms");
    }

    private void record(String name, Peers.Run run) {
        record(name, Measured.exact(1e3 * run.seconds(), "ms"), run.error());
    }

    private void record(String name, Measured time, double error) {
        results.put(name, time);
        results.put(name + ": error", Measured.exact(error, "L2"));
    }

    /** Times cldg to 1e-6, and gives split-step its budget on several grids. Its best error over them is kept. */
    void barrier() throws RunnerException, IOException {
        String text = BARRIER + "cells=160;degree=7;stages=4;dt=8/100";
        try (Solver converged = finished(new Scenario(BARRIER + "cells=320;degree=11;stages=4;dt=0.01"));
                Solver timed = finished(new Scenario(text))) {
            Measured time = milliseconds("run", text);
            record(
                    "barrier, cldg",
                    time,
                    timed.solution().errors(converged.solution()::value).l2());
            for (int order = 2; order <= 4 && peers.hasSplitStep(); order += 2) {
                Peers.Run best = new Peers.Run(0, Double.POSITIVE_INFINITY);
                for (int points = 2560; points <= 10240; points *= 2) {
                    double perStep =
                            peers.barrier(points, 200, order, converged).seconds() / 200;
                    int steps = (int) (1.1 * BARRIER_BUDGET * time.value() / 1e3 / perStep);
                    Peers.Run run = peers.barrier(points, steps, order, converged);
                    best = run.error() < best.error() ? run : best;
                }
                record("barrier, split-step of order " + order, best);
            }
        }
    }

    void setUp() throws RunnerException {
        results.put("set-up 2^22", milliseconds("setUp", "unknowns=4194304").times(1e6 / 4194304, "ns/unknown"));
        results.put(
                "set-up 2^22, 2 threads",
                milliseconds("setUp", "threads=2;unknowns=4194304").times(1e6 / 4194304, "ns/unknown"));
    }

    /** The serial collector counts live bytes exactly; G1 rounds each array up to whole regions. */
    void memory() throws IOException {
        String printed = Programs.run(
                scratch,
                jmh.java(),
                Jmh.MODULE,
                "-XX:+UseSerialGC",
                "-Xmx2g",
                "-cp",
                System.getProperty("java.class.path"),
                MemoryProbe.class.getName(),
                "unknowns=4194304");
        results.put("memory 2^22", Measured.exact(Programs.lastNumber(printed, "([0-9]+\\.[0-9]+)"), "bytes/unknown"));
    }

    /** Times the launcher from start to exit. The two backends take turns, after one run that may build. */
    void coldStart(Path launcher, int repeats) throws IOException {
        String[] backends = {"auto", "scalar"};
        double[][] seconds = new double[backends.length][repeats];
        for (int repeat = -1; repeat < repeats; repeat++) {
            for (int b = 0; b < backends.length; b++) {
                long start = System.nanoTime();
                Programs.run(
                        scratch,
                        launcher.toString(),
                        "run",
                        "soliton",
                        "--backend",
                        backends[b],
                        "--out",
                        "cold",
                        "--overwrite");
                seconds[b][Math.max(0, repeat)] = (System.nanoTime() - start) / 1e9;
            }
        }
        results.put("cold start", Measured.best(seconds[0], "s"));
        results.put("cold start, scalar", Measured.best(seconds[1], "s"));
    }
}
