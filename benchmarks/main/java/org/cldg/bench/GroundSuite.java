package org.cldg.bench;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.cldg.Ground;
import org.openjdk.jmh.runner.RunnerException;

/** Measures the time to a chemical potential, with each side at the cheapest settings that a scan found, and its growth with the cells. */
final class GroundSuite {
    static final String OURS = "cldg";
    static final String FOURIER = "imaginary time";

    /** An example with its true chemical potential, our mesh, and the arguments of the peer. */
    record State(String name, String example, double chemicalPotential, int cells, int degree, String fourier) {
        Target target() {
            return new Target(name, "1e-8");
        }
    }

    static final List<State> STATES = List.of(
            new State("ground-trap", "trapped-condensate", 35.577460889225, 16, 11, "128 0.0192 6 2 0.45"),
            new State("ground-lattice", "optical-lattice", 38.069225609027, 32, 7, "192 0.0048 2 16 0.7"));

    private final Jmh jmh;
    private final Peers peers;
    private final Results results;

    GroundSuite(Jmh jmh, Peers peers, Results results) {
        this.jmh = jmh;
        this.peers = peers;
        this.results = results;
    }

    static String iterations(int power) {
        return "ground state on 2^" + power + " cells: iterations";
    }

    static String time(int power) {
        return "ground state on 2^" + power + " cells";
    }

    void measure(boolean quick) throws IOException, RunnerException {
        if (quick) {
            return;
        }
        for (State state : STATES) {
            double found = GroundBenchmark.settings(state.example, state.cells, state.degree)
                    .find(Ground.ofCharge(1))
                    .chemicalPotential();
            // A search is too short to wait for its kernels, so their compiling takes some seconds of searches.
            Measured warm = run(jmh.withIterations(75, 10), "find", state, state.cells, state.degree);
            record(state.target().figure(OURS), warm.times(1e-6, "ms"), Math.abs(found - state.chemicalPotential));
            Measured cold = run(jmh.withIterations(0, 1), "once", state, state.cells, state.degree);
            results.put(state.name + ", first search of a JVM", cold.times(1e-6, "ms"));
            if (peers.hasSplitStep()) {
                Peers.Run run = peers.ground(state.name, state.fourier, state.chemicalPotential);
                record(state.target().figure(FOURIER), Measured.exact(1e3 * run.seconds(), "ms"), run.error());
            }
        }
        State trap = STATES.get(0);
        for (int power : new int[] {8, 16, 20}) {
            long count = GroundBenchmark.settings(trap.example, 1 << power, 1)
                    .find(Ground.ofCharge(1))
                    .iterations();
            results.put(iterations(power), Measured.exact((double) count, "iterations"));
            if (power > 8) {
                results.put(
                        time(power),
                        run(jmh.withIterations(power == 16 ? 8 : 1, 2), "find", trap, 1 << power, 1)
                                .times(1.0 / (1 << power), "ns/cell"));
            }
        }
    }

    private static Measured run(Jmh runner, String method, State state, int cells, int degree) throws RunnerException {
        return runner.run(
                        GroundBenchmark.class,
                        method,
                        Map.of("example", state.example, "cells", "" + cells, "degree", "" + degree))
                .median();
    }

    private void record(String figure, Measured time, double error) {
        results.put(figure, time);
        results.put(figure + ": error", Measured.exact(error, "in mu"));
    }
}
