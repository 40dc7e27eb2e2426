package org.cldg.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.openjdk.jmh.runner.RunnerException;

/** Measures the mean step late in the soliton's run against the size, on one thread and two, beside FFTW. */
final class SizeSuite {
    static final List<Integer> POWERS = List.of(12, 14, 16, 20, 24);
    static final String LARGE_WINDOW = "20 steps from exact t = 4";

    private static final List<Integer> QUICK_POWERS = List.of(12, 16);

    private final Jmh jmh;
    private final Peers peers;
    private final Results results;

    SizeSuite(Jmh jmh, Peers peers, Results results) {
        this.jmh = jmh.withIterations(0, 1);
        this.peers = peers;
        this.results = results;
    }

    /** Returns whether a size is small enough to run from t = 0 to 8. */
    static boolean runsWhole(int power) {
        return power <= 20;
    }

    /** Returns a size with the steps that are timed at it. */
    static String label(int power) {
        return "2^" + power + (runsWhole(power) ? ", t = 4 to 8" : ", 200 steps from exact t = 4");
    }

    static String fftw(int power) {
        return "FFTW 2^" + power;
    }

    static String step(int power) {
        return "step " + label(power);
    }

    static String twoThreadStep(int power) {
        return step(power) + ", 2 threads";
    }

    static String largeStep(int powerOfTen) {
        return "step 10^" + powerOfTen + ", " + LARGE_WINDOW + ", all cores";
    }

    void measure(boolean quick) throws IOException {
        for (int power : quick ? QUICK_POWERS : POWERS) {
            size(power);
        }
    }

    private void size(int power) throws IOException {
        List<String> arguments = new ArrayList<>(peers.strangSteps(1 << power));
        arguments.add(0, "unknowns=" + (1 << power) + (runsWhole(power) ? ";from=4;end=8" : ";start=4;end=4.2"));
        String printed = Programs.runMain(jmh.alignedFlags(), StepProbe.class, arguments.toArray(String[]::new));
        if (peers.hasSplitStep()) {
            results.put(fftw(power), Rounds.read(printed, "peer", Measured.PER_UNKNOWN));
        }
        results.put(step(power), Rounds.read(printed, "one", Measured.PER_UNKNOWN));
        results.put(step(power) + ": iterations", Rounds.read(printed, "iterations", "a step"));
        if (power > 12 && Runtime.getRuntime().availableProcessors() > 1) {
            results.put(twoThreadStep(power), Rounds.read(printed, "two", Measured.PER_UNKNOWN));
        }
    }

    void measureLarge() throws RunnerException {
        for (int power = 7; power <= 8; power++) {
            long unknowns = Math.round(Math.pow(10, power));
            if (150 * unknowns < Runtime.getRuntime().maxMemory()) {
                String scenario = "threads=0;unknowns=" + unknowns + ";start=4;end=4.02";
                Jmh.Timing timing = jmh.run(StepBenchmark.class, "steps", Map.of("scenario", scenario));
                results.putStep(largeStep(power), new Scenario(scenario), timing.median(), timing.iterations());
            } else {
                results.note("10^" + power + " unknowns are left out, as they do not fit in this machine's memory.");
            }
        }
    }
}
