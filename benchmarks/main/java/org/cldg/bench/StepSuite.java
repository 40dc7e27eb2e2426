package org.cldg.bench;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.cldg.Backend;
import org.cldg.kernel.Layout;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.runner.RunnerException;

/** Measures the machine, the kernels and single steps. */
final class StepSuite {
    static final int[] POWERS = {12, 14, 16, 18, 20, 22, 24};
    static final String HEADLINE = "step 2^16";

    /** A shared machine has slow spells that outlast a benchmark, so every step is timed in this many rounds. */
    private static final int ROUNDS = 2;

    private static final String PER_UNKNOWN = "ns/unknown";
    private static final String GAUSSIAN = "exact=;initial=exp(-x^2+2*i*x)";

    /** The cases that are set against the headline one, by name. */
    private static final String[][] VARIANTS = {
        {"theta 0.4", "theta=0.4"},
        {"graded", "grading=sinh(2*z-1)"},
        {"rational f", "nonlinearity=2*s/(1+s/100)"},
        {"f in Java", "java=true"},
        {"potential", "potential=1e-6*x^2"},
        {"walls", "boundary=dirichlet"},
        {"degree 1", "degree=1"},
        {"degree 2", "degree=2"},
        {"degree 4", "degree=4"},
        {"degree 5", "degree=5"},
        {"degree 6", "degree=6"},
        {"degree 7", "degree=7"},
        {"degree 15", "degree=15"},
        {"3 stages", "stages=3"},
        {"subnormal tails", GAUSSIAN},
        {"normal tails", GAUSSIAN + "+1e-20"},
    };

    private final Jmh jmh;
    private final Peers peers;
    private final Results results;

    StepSuite(Jmh jmh, Peers peers, Results results) {
        this.jmh = jmh;
        this.peers = peers;
        this.results = results;
    }

    void quick() throws RunnerException, IOException {
        machine();
        kernel("nonlinear", 3);
        size(16, true);
        size(20, true);
        step(jmh, "step scalar", "backend=scalar");
        step(jmh, "step theta 0.4", VARIANTS[0][1]);
    }

    void full(@Nullable String otherJava) throws RunnerException, IOException {
        machine();
        for (String kernel : KernelBenchmark.NAMES) {
            kernel(kernel, 3);
        }
        kernel("nonlinear", 15);
        for (String scenario : List.of("theta=1", "theta=0.4")) {
            Measured time = jmh.run(ResolventBenchmark.class, "apply", Map.of("scenario", scenario))
                    .nanos();
            results.put("resolvent " + scenario.replace('=', ' '), time.times(1.0 / 65536, PER_UNKNOWN));
        }
        for (int round = 0; round < ROUNDS; round++) {
            for (int power : POWERS) {
                size(power, power > 12);
                if (power == 16) {
                    variants(otherJava);
                }
            }
        }
        for (int power = 7; power <= 8; power++) {
            long unknowns = Math.round(Math.pow(10, power));
            if (150 * unknowns < Runtime.getRuntime().maxMemory()) {
                step(jmh, "step 10^" + power, "threads=0;unknowns=" + unknowns);
            } else {
                results.note("10^" + power + " unknowns are left out, as they do not fit in this machine's memory.");
            }
        }
    }

    /** These follow the headline case closely in time, since a machine's speed drifts. */
    private void variants(@Nullable String otherJava) throws RunnerException {
        if (otherJava != null) {
            step(jmh.withJava(otherJava), "step other JDK", "threads=1");
        }
        step(jmh, "step scalar", "backend=scalar");
        if (Backend.vectorBits() > 256) {
            step(jmh.withFlag("-XX:MaxVectorSize=32"), "step 256 bits", "threads=1");
        }
        step(jmh.withFlag("-XX:ObjectAlignmentInBytes=8"), "step unaligned", "threads=1");
        for (String[] variant : VARIANTS) {
            step(jmh, "step " + variant[0], variant[1]);
        }
    }

    private void machine() throws RunnerException {
        results.put(
                "FMA peak",
                jmh.run(MachineBenchmark.class, "fma", Map.of()).nanos().rate(MachineBenchmark.FLOPS, "GFlop/s"));
        results.put(
                "memory bandwidth",
                jmh.run(MachineBenchmark.class, "read", Map.of()).nanos().rate(MachineBenchmark.BYTES, "GB/s"));
    }

    private void kernel(String name, int degree) throws RunnerException {
        Map<String, String> parameters = Map.of("kernel", name, "degree", Integer.toString(degree), "vector", "true");
        Measured time = jmh.withMillis(100)
                .run(KernelBenchmark.class, "run", parameters)
                .nanos()
                .times(1.0 / (KernelBenchmark.ROWS * Layout.LANES * (degree + 1)), PER_UNKNOWN);
        results.put("kernel " + name + ", degree " + degree, time);
        if (name.equals("nonlinear")) {
            results.put(
                    "nonlinear rate, degree " + degree, time.rate(KernelBenchmark.nonlinearFlops(degree), "GFlop/s"));
        }
    }

    private void size(int power, boolean twoThreads) throws RunnerException, IOException {
        int unknowns = 1 << power;
        if (peers.hasSplitStep()) {
            int steps = Math.max(2, (1 << 23) / unknowns);
            double seconds = peers.soliton(unknowns, steps, steps * 1e-3, 2).seconds();
            results.putIfFaster("FFTW 2^" + power, Measured.exact(1e9 * seconds / steps / unknowns, PER_UNKNOWN));
        }
        step(jmh, "step 2^" + power, "unknowns=" + unknowns);
        if (twoThreads && Runtime.getRuntime().availableProcessors() > 1) {
            step(jmh, "step 2^" + power + ", 2 threads", "threads=2;unknowns=" + unknowns);
        }
    }

    private void step(Jmh runner, String name, String scenario) throws RunnerException {
        Jmh.Timing timing = runner.run(StepBenchmark.class, "step", Map.of("scenario", scenario));
        if (results.putIfFaster(name, timing.nanos().times(1.0 / new Scenario(scenario).unknowns(), PER_UNKNOWN))) {
            results.put(name + ": iterations", Measured.exact(timing.iterations(), "a step"));
        }
    }
}
