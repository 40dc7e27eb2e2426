package org.cldg.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cldg.Solver;
import org.cldg.SolverException;
import org.cldg.io.input.Case;
import org.cldg.io.result.Json;
import org.cldg.model.Profile;

/**
 * Finds the loosest tolerance at which one pass reaches an error, and prints the warm times of that pass and of a
 * verified run. It runs in a JVM of its own. The arguments are the case file of a {@link Problem}, and the error.
 */
public final class ToleranceProbe {
    /** The tolerances are 10^(−n/4), from 0.1 to 1e-12. */
    private static final int PER_DECADE = 4;

    private static final int LAST = 12 * PER_DECADE;

    /** The search starts this factor above the error, which is beyond what a pass has been seen to gain. */
    private static final double HEADROOM = 1000;

    private static final double SEARCH_SECONDS = 45;
    private static final double KERNEL_SECONDS = 10;
    private static final double WARM_UP_SECONDS = 3;
    private static final double TIMED_SECONDS = 1;

    /** One run. Its seconds include those of its start. */
    private record Shot(double seconds, double startSeconds, double error, double norm, double vectorShare) {}

    private final Case problem;
    private final Profile reference;

    private ToleranceProbe(Case problem, Profile reference) {
        this.problem = problem;
        this.reference = reference;
    }

    public static void main(String[] args) throws IOException {
        Path file = Path.of(args[0]);
        try (Reference reference = Reference.of(file)) {
            ToleranceProbe probe = new ToleranceProbe(Problem.read(file), reference.solution());
            System.out.print(Json.write(probe.measure(Double.parseDouble(args[1]))));
        }
    }

    private Map<String, Double> measure(double error) {
        double tolerance = loosest(error);
        awaitKernels(tolerance);
        repeat(tolerance, false, WARM_UP_SECONDS, 1);
        List<Shot> passes = repeat(tolerance, false, TIMED_SECONDS, 3);
        // A user who wants this error asks for it relative to the norm, and searches for nothing.
        List<Shot> verified = repeat(error / passes.get(0).norm(), true, TIMED_SECONDS, 2);
        Map<String, Double> fields = new LinkedHashMap<>();
        fields.put("tolerance", tolerance);
        fields.put(
                "start_seconds",
                passes.stream().mapToDouble(Shot::startSeconds).min().orElseThrow());
        fields.put("vector_share", passes.get(0).vectorShare());
        describe("pass", passes, fields);
        describe("verified", verified, fields);
        return fields;
    }

    private static void describe(String name, List<Shot> shots, Map<String, Double> fields) {
        Measured time = Measured.best(shots.stream().mapToDouble(Shot::seconds).toArray(), "s");
        fields.put(name + "_seconds", time.value());
        fields.put(name + "_noise", time.noise());
        fields.put(name + "_error", shots.get(0).error());
    }

    /** The error is not monotone in the tolerance, so each is tried in turn. If none reaches it, the last is returned. */
    private double loosest(double error) {
        long start = System.nanoTime();
        int n = (int) Math.max(PER_DECADE, Math.round(-PER_DECADE * Math.log10(HEADROOM * error)));
        while (n < LAST && !reaches(tolerance(n), error) && secondsSince(start) < SEARCH_SECONDS) {
            n++;
        }
        return tolerance(n);
    }

    private static double tolerance(int n) {
        return Math.max(1e-12, Math.min(0.1, Math.pow(10, -(double) n / PER_DECADE)));
    }

    private boolean reaches(double tolerance, double error) {
        try {
            return run(tolerance, false).error() <= error;
        } catch (SolverException tooLoose) {
            return false;
        }
    }

    /** The code around the kernels is compiled after them, so the warm-up counts from when they are. */
    private void awaitKernels(double tolerance) {
        long start = System.nanoTime();
        double share = 0;
        while (share < 1 && secondsSince(start) < KERNEL_SECONDS) {
            share = run(tolerance, false).vectorShare();
        }
    }

    private List<Shot> repeat(double tolerance, boolean verify, double seconds, int fewest) {
        List<Shot> shots = new ArrayList<>();
        long start = System.nanoTime();
        while (shots.size() < fewest || secondsSince(start) < seconds) {
            shots.add(run(tolerance, verify));
        }
        return shots;
    }

    private Shot run(double tolerance, boolean verify) {
        Solver.Builder settings =
                problem.prepareSolver().tolerance(tolerance).verify(verify).threads(1);
        long start = System.nanoTime();
        try (Solver solver = settings.start(problem.initial())) {
            double startSeconds = secondsSince(start);
            solver.advanceTo(problem.end());
            return new Shot(
                    secondsSince(start),
                    startSeconds,
                    solver.solution().errors(reference).l2(),
                    Math.sqrt(solver.solution().charge()),
                    solver.statistics().vectorShare());
        }
    }

    private static double secondsSince(long start) {
        return (System.nanoTime() - start) / 1e9;
    }
}
