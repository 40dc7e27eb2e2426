package org.cldg.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.cldg.Solver;
import org.openjdk.jmh.runner.RunnerException;

/**
 * Prints the nanoseconds of a step for each unknown: on one thread, on two, and by the peer. They take turns, each with the next
 * part of the timed steps. It runs in a JVM of its own. The arguments are a {@link Scenario}, and the peer's command if there is one.
 */
public final class StepProbe {
    private static final int ROUNDS = 5;

    private StepProbe() {}

    public static void main(String[] args) throws IOException, RunnerException {
        List<String> peer = List.of(args).subList(1, args.length);
        Scenario scenario = new Scenario(args[0]);
        Scenario shared = new Scenario(args[0] + ";threads=2");
        scenario.warmUp();
        shared.warmUp();
        Path state = Files.createTempFile("cldg-lead-in", null);
        state.toFile().deleteOnExit();
        shared.saveLeadIn(state);
        try (Solver one = scenario.restore(state);
                Solver two = shared.restore(state)) {
            Effort effort = new Effort();
            Rounds rounds = new Rounds()
                    .add("one", () -> advance(scenario, one, effort))
                    .add("two", () -> advance(scenario, two, effort));
            if (!peer.isEmpty()) {
                rounds.add("peer", () -> Peers.field(peer, "ns_per_unknown_step"));
            }
            Map<String, Measured> figures = rounds.take(ROUNDS, Measured.PER_UNKNOWN);
            figures.put("iterations", Measured.exact((double) effort.iterations / effort.steps, ""));
            Rounds.print(figures);
        }
    }

    private static double advance(Scenario scenario, Solver solver, Effort effort) {
        double steps = (double) scenario.steps() / ROUNDS;
        long start = System.nanoTime();
        effort.advance(solver, solver.solution().time() + steps * solver.dt());
        return (System.nanoTime() - start) / steps / scenario.unknowns();
    }
}
