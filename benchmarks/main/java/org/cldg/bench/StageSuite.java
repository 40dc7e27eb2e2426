package org.cldg.bench;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.openjdk.jmh.runner.RunnerException;

/** Measures long steps with many stages at degree 15, as accurate runs take them, beside FFTW. */
final class StageSuite {
    static final List<Integer> SIZES = List.of(512, 4096, 65536);
    static final List<Integer> STAGES = List.of(4, 6);

    /**
     * A soliton in every 80 units of x, which is 512 unknowns. A chunk is never smaller, so no iteration can skip one.
     */
    private static final String TRAIN = "exact=;initial=sech(80/pi*sin(pi*x/80))*exp(5*pi/8*i*x);degree=15;dt=1/46";

    private final Jmh jmh;
    private final Peers peers;
    private final Results results;

    StageSuite(Jmh jmh, Peers peers, Results results) {
        this.jmh = jmh;
        this.peers = peers;
        this.results = results;
    }

    static String fftw(int unknowns) {
        return "FFTW " + unknowns + ", beside the stages";
    }

    static String step(int unknowns, int stages) {
        return "step " + unknowns + ", degree 15, " + stages + " stages";
    }

    void measure(boolean quick) throws RunnerException, IOException {
        for (int unknowns : quick ? SIZES.subList(0, 1) : SIZES) {
            peers.timeStrangStep(fftw(unknowns), unknowns);
            boolean small = unknowns <= 4096;
            Jmh runner = small ? jmh : jmh.withIterations(0, 3);
            for (int stages : STAGES) {
                String scenario = TRAIN + ";domain=-40," + (unknowns / 512 * 80 - 40) + ";end=" + (small ? "1" : "4/46")
                        + ";unknowns=" + unknowns + ";stages=" + stages;
                Jmh.Timing timing = runner.run(RunBenchmark.class, "run", Map.of("scenario", scenario));
                results.putStep(step(unknowns, stages), new Scenario(scenario), timing.median(), timing.iterations());
            }
        }
    }
}
