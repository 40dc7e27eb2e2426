package org.cldg.bench;

import java.util.List;
import java.util.Map;
import org.openjdk.jmh.runner.RunnerException;

/** Measures the machine's limits, the nonlinear kernel and the resolvent. */
final class KernelSuite {
    private final Jmh jmh;
    private final Results results;

    KernelSuite(Jmh jmh, Results results) {
        this.jmh = jmh;
        this.results = results;
    }

    void measure(boolean quick) throws RunnerException {
        results.put("FMA peak", limit("fma").rate(MachineBenchmark.FLOPS, "GFlop/s"));
        results.put("memory bandwidth", limit("read").rate(MachineBenchmark.BYTES, "GB/s"));
        nonlinear(3);
        if (quick) {
            return;
        }
        nonlinear(15);
        for (String scenario : List.of("theta=1", "theta=0.4")) {
            Measured time = jmh.run(ResolventBenchmark.class, "apply", Map.of("scenario", scenario))
                    .median();
            results.put("resolvent " + scenario.replace('=', ' '), time.times(1.0 / 65536, Measured.PER_UNKNOWN));
        }
    }

    /** These have no set-up that waits for the JIT, so JMH warms them up for longer. */
    private Measured limit(String method) throws RunnerException {
        return jmh.withIterations(8, 5)
                .run(MachineBenchmark.class, method, Map.of())
                .median();
    }

    private void nonlinear(int degree) throws RunnerException {
        Map<String, String> parameters =
                Map.of("kernel", "nonlinear", "degree", Integer.toString(degree), "vector", "true");
        Measured time = jmh.withIterations(2, 4)
                .withMillis(80)
                .run(KernelBenchmark.class, "run", parameters)
                .median()
                .times(1.0 / KernelBenchmark.UNKNOWNS, Measured.PER_UNKNOWN);
        results.put("kernel nonlinear, degree " + degree, time);
        results.put("nonlinear rate, degree " + degree, time.rate(KernelBenchmark.nonlinearFlops(degree), "GFlop/s"));
    }
}
