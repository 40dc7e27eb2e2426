package org.cldg.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.cldg.Solver;
import org.cldg.model.Profile;
import org.openjdk.jmh.runner.RunnerException;

/** Measures the time to reach an error. Each method has the cheapest mesh and step that a scan found for it. */
final class AccuracySuite {
    /** Strang splitting stalls on round-off at about 3e-11, so it is compared at the looser error. */
    static final Target LOOSE = new Target("soliton", "1e-9");

    static final Target TIGHT = new Target("soliton", "1e-11");
    static final Target BARRIER = new Target("barrier", "1e-6");
    static final List<Target> SOLITON_TARGETS = List.of(LOOSE, TIGHT);

    static final String GRADED = "cldg graded";
    static final String UNIFORM = "cldg uniform";
    static final String STRANG = "Strang";
    static final String FOURTH_ORDER = "order 4 splitting";
    static final String SIXTH_ORDER = "order 6 splitting";
    static final String XMDS = "XMDS2";
    static final List<String> METHODS = List.of(STRANG, GRADED, UNIFORM, FOURTH_ORDER, SIXTH_ORDER, XMDS);

    private static final int FEWEST_STAGES = 4;
    private static final String HIGH_DEGREE = "degree=15;";
    private static final String GRADING = HIGH_DEGREE + "grading=sinh(7.4*z-3.75);";
    private static final String BARRIER_CASE = "example=barrier;end=8;";

    /** One choice of stages, with its error and its cost in stages × iterations. */
    private record Candidate(String scenario, int stages, double error, long cost) {}

    private final Jmh jmh;
    private final Peers peers;
    private final Results results;

    AccuracySuite(Jmh jmh, Peers peers, Results results) {
        this.jmh = jmh;
        this.peers = peers;
        this.results = results;
    }

    void measure(boolean quick) throws RunnerException, IOException {
        soliton(quick);
        if (!quick) {
            barrier();
        }
    }

    private void soliton(boolean quick) throws RunnerException, IOException {
        Profile exact = new Scenario("end=1").problem().exact().orElseThrow().atTime(1);
        if (!quick) {
            cldg(LOOSE, UNIFORM, HIGH_DEGREE + "cells=56", exact, "1/26", "1/18", "1/14");
            cldg(TIGHT, UNIFORM, HIGH_DEGREE + "cells=80", exact, "1/46", "1/27", "1/21");
            cldg(LOOSE, GRADED, GRADING + "cells=24", exact, "1/26", "1/18", "1/14");
        }
        cldg(TIGHT, GRADED, GRADING + "cells=24", exact, "1/46", "1/27", "1/21");
        if (peers.hasSplitStep()) {
            record(TIGHT, SIXTH_ORDER, peers.soliton(512, 42, 1, 6));
            record(TIGHT, FOURTH_ORDER, peers.soliton(512, 134, 1, 4));
            record(LOOSE, SIXTH_ORDER, peers.soliton(384, 24, 1, 6));
            record(LOOSE, FOURTH_ORDER, peers.soliton(384, 40, 1, 4));
            record(LOOSE, STRANG, peers.soliton(384, 36_500, 1, 2));
        }
        if (!quick) {
            peers.xmds().ifPresent(run -> record(TIGHT, XMDS, run));
        }
    }

    /** Orders 4 and 6 are far from this error in the time that Strang splitting needs to reach it. */
    private void barrier() throws RunnerException, IOException {
        try (Solver converged = finished(new Scenario(BARRIER_CASE + "cells=160;degree=11;stages=6;dt=0.025"))) {
            Profile reference = converged.solution()::value;
            cldg(BARRIER, UNIFORM, BARRIER_CASE + "cells=160;degree=6", reference, "8/95", "8/74", "8/59");
            if (peers.hasSplitStep()) {
                record(BARRIER, STRANG, peers.barrier(4096, 108_000, 2, converged));
            }
        }
    }

    /** Times the cheapest of 4, 5 and 6 stages that reaches the target. Each has its own step. */
    private void cldg(Target target, String method, String space, Profile reference, String... steps)
            throws RunnerException {
        List<Candidate> candidates = new ArrayList<>();
        for (int i = 0; i < steps.length; i++) {
            int stages = FEWEST_STAGES + i;
            String scenario = space + ";stages=" + stages + ";dt=" + steps[i];
            try (Solver solver = finished(new Scenario(scenario))) {
                double error = solver.solution().errors(reference).l2();
                candidates.add(new Candidate(scenario, stages, error, stages * Effort.iterationsOf(solver)));
            }
        }
        Candidate best = candidates.stream()
                .filter(candidate -> target.isReachedBy(candidate.error()))
                .min(Comparator.comparingLong(Candidate::cost))
                .orElse(candidates.get(0));
        Measured time = jmh.run(RunBenchmark.class, "run", Map.of("scenario", best.scenario()))
                .best();
        record(target, method, time.times(1e-6, "ms"), best.error());
        results.put(target.figure(method) + ": stages", Measured.exact(best.stages(), "a step"));
    }

    private static Solver finished(Scenario scenario) {
        Solver solver = scenario.start();
        solver.advanceTo(scenario.problem().end());
        return solver;
    }

    private void record(Target target, String method, Peers.Run run) {
        record(target, method, Measured.exact(1e3 * run.seconds(), "ms"), run.error());
    }

    private void record(Target target, String method, Measured time, double error) {
        results.put(target.figure(method), time);
        results.put(target.figure(method) + ": error", Measured.exact(error, "L2"));
        if (!target.isReachedBy(error)) {
            results.note("The run \"" + target.figure(method) + "\" MISSED its error, so its ratios do not count.");
        }
    }
}
