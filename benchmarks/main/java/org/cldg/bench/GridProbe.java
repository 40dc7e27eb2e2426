package org.cldg.bench;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cldg.Solver;
import org.cldg.model.Complex;
import org.cldg.model.Equation;
import org.cldg.model.Mesh;
import org.openjdk.jmh.runner.RunnerException;

/**
 * Prints the nanoseconds of a stage of sixth-order splitting for each point, in turns with the peer's, and the live bytes for each point.
 * It runs in a JVM of its own. The arguments are the largest power of 2, and the peer's program if there is one.
 */
public final class GridProbe {
    static final List<Integer> POWERS = List.of(9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 22, 24);
    private static final int LAST_OF_THE_PEER = 20;
    private static final int STAGES = 11;
    private static final double DT = 1e-4;

    private GridProbe() {}

    static String ours(int power) {
        return "Fourier stage, 2^" + power;
    }

    static String peer(int power) {
        return "FFTW stage, 2^" + power;
    }

    static String bytes(int power) {
        return "Fourier memory, 2^" + power;
    }

    public static void main(String[] args) throws IOException, RunnerException {
        Map<String, Measured> figures = new LinkedHashMap<>();
        for (int power : POWERS.stream()
                .filter(each -> each <= Integer.parseInt(args[0]))
                .toList()) {
            int points = 1 << power;
            int steps = Math.max(1, (1 << 21) / points);
            long before = MemoryProbe.live();
            try (Solver solver = Solver.of(Equation.cubic(2), Mesh.uniform(-40, 40, 1))
                    .points(points)
                    .order(6)
                    .dt(DT)
                    .threads(1)
                    .start(x -> Complex.polar(1 / Math.cosh(x), 2 * x))) {
                // The first steps are checked against their halves, and the first size waits for the compiler.
                advance(solver, power == POWERS.get(0) ? 20 * steps : steps);
                figures.put(bytes(power), Measured.exact((double) (MemoryProbe.live() - before) / points, "bytes"));
                Rounds rounds = new Rounds().add(ours(power), () -> advance(solver, steps));
                if (args.length > 1 && power <= LAST_OF_THE_PEER) {
                    int few = Math.max(1, steps / 4);
                    List<String> peer = Stream.of(args[1], "soliton", points, few, few * DT, 6, 1)
                            .map(String::valueOf)
                            .toList();
                    rounds.add(peer(power), () -> Peers.field(peer, "ns_per_unknown_step") / STAGES);
                }
                figures.putAll(rounds.take(power > LAST_OF_THE_PEER ? 1 : 5, "ns"));
            }
        }
        Rounds.print(figures);
    }

    private static double advance(Solver solver, int steps) {
        long start = System.nanoTime();
        solver.advanceTo(solver.solution().time() + steps * DT);
        return (double) (System.nanoTime() - start)
                / steps
                / STAGES
                / solver.solution().unknowns();
    }
}
