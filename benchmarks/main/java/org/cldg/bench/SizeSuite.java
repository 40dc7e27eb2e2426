package org.cldg.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.openjdk.jmh.runner.RunnerException;

/** Measures the mean step late in the soliton's run against the size, on one thread and two, beside FFTW. */
final class SizeSuite {
    static final List<Integer> POWERS = List.of(12, 14, 16, 20, 24);
    static final String LARGE_WINDOW = "20 steps from exact t = 4";

    private static final String LARGE_STEPS = ";start=4;end=4.02";
    private static final List<Integer> QUICK_POWERS = List.of(12, 16);

    private final Jmh jmh;
    private final Peers peers;
    private final Results results;
    private final Path state;

    SizeSuite(Jmh jmh, Peers peers, Results results, Path scratch) {
        this.jmh = jmh.withIterations(0, 1);
        this.peers = peers;
        this.results = results;
        state = scratch.resolve("lead-in");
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

    /** Returns a size with the steps on which one thread and two are compared. */
    static String threadsLabel(int power) {
        return runsWhole(power) ? label(power) : "2^" + power + ", " + LARGE_WINDOW;
    }

    static String oneThreadStep(int power) {
        return "step " + threadsLabel(power);
    }

    static String twoThreadStep(int power) {
        return oneThreadStep(power) + ", 2 threads";
    }

    static String largeStep(int powerOfTen) {
        return "step 10^" + powerOfTen + ", " + LARGE_WINDOW + ", all cores";
    }

    void measure(boolean quick) throws RunnerException, IOException {
        for (int power : quick ? QUICK_POWERS : POWERS) {
            size(power);
        }
    }

    private void size(int power) throws RunnerException, IOException {
        String scenario = "unknowns=" + (1 << power) + (runsWhole(power) ? ";from=4;end=8" : ";start=4;end=4.2");
        String saved = "";
        if (runsWhole(power)) {
            new Scenario(scenario + ";threads=0").saveLeadIn(state);
            saved = state.toString();
        }
        peers.timeStrangStep(fftw(power), 1 << power);
        time(step(power), scenario, saved);
        if (power > 12 && Runtime.getRuntime().availableProcessors() > 1) {
            if (!runsWhole(power)) {
                scenario = "unknowns=" + (1 << power) + LARGE_STEPS;
                time(oneThreadStep(power), scenario, saved);
            }
            time(twoThreadStep(power), scenario + ";threads=2", saved);
        }
        Files.deleteIfExists(state);
    }

    void measureLarge() throws RunnerException {
        for (int power = 7; power <= 8; power++) {
            long unknowns = Math.round(Math.pow(10, power));
            if (150 * unknowns < Runtime.getRuntime().maxMemory()) {
                time(largeStep(power), "threads=0;unknowns=" + unknowns + LARGE_STEPS, "");
            } else {
                results.note("10^" + power + " unknowns are left out, as they do not fit in this machine's memory.");
            }
        }
    }

    private void time(String name, String scenario, String saved) throws RunnerException {
        Jmh.Timing timing = jmh.run(StepBenchmark.class, "steps", Map.of("scenario", scenario, "saved", saved));
        results.putStep(name, new Scenario(scenario), timing.median(), timing.iterations());
    }
}
