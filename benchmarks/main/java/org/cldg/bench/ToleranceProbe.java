package org.cldg.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.cldg.Observer;
import org.cldg.Solver;
import org.cldg.SolverException;
import org.cldg.io.input.Case;
import org.cldg.model.Method;
import org.cldg.model.Profile;
import org.openjdk.jmh.runner.RunnerException;

/**
 * Finds the loosest tolerance at which one pass reaches an error, and prints the warm times of that pass, of the same with
 * snapshots, of a verified run and of the peer, which take turns. It runs in a JVM of its own. The arguments are the case file of
 * a {@link Problem}, the error, and the peer's command if there is one.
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
    private static final double ROUND_SECONDS = 0.5;
    private static final int ROUNDS = 5;

    /** What a run does. Its snapshots are evaluated as fields, and not sampled or written. */
    private enum Kind {
        PASS,
        SNAPSHOTS,
        VERIFIED
    }

    /** One run. Its seconds include those of its start. */
    private record Shot(
            double seconds, double startSeconds, double error, double norm, double vectorShare, Method method) {}

    private final Case problem;
    private final Profile reference;

    private ToleranceProbe(Case problem, Profile reference) {
        this.problem = problem;
        this.reference = reference;
    }

    public static void main(String[] args) throws IOException, RunnerException {
        Path file = Path.of(args[0]);
        try (Reference reference = Reference.of(file)) {
            ToleranceProbe probe = new ToleranceProbe(Problem.read(file), reference.solution());
            Rounds.print(
                    probe.measure(Double.parseDouble(args[1]), List.of(args).subList(2, args.length)));
        }
    }

    private Map<String, Measured> measure(double error, List<String> peer) throws IOException, RunnerException {
        double tolerance = loosest(error);
        awaitKernels(tolerance);
        // A user who wants this error asks for it relative to the norm, and searches for nothing.
        double asked = error / run(tolerance, Kind.PASS).norm();
        Rounds rounds = new Rounds();
        for (Kind kind : Kind.values()) {
            double used = kind == Kind.VERIFIED ? asked : tolerance;
            median(used, kind, WARM_UP_SECONDS, Shot::seconds);
            rounds.add(kind.name().toLowerCase(Locale.ROOT), () -> median(used, kind, ROUND_SECONDS, Shot::seconds));
        }
        if (!peer.isEmpty()) {
            rounds.add("peer", () -> Peers.field(peer, "seconds"));
        }
        Map<String, Measured> figures = rounds.take(ROUNDS, "s");
        Shot pass = run(tolerance, Kind.PASS);
        Map.of(
                        "tolerance",
                        tolerance,
                        "start",
                        median(tolerance, Kind.PASS, ROUND_SECONDS, Shot::startSeconds),
                        "vector_share",
                        pass.vectorShare(),
                        "on_a_grid",
                        pass.method() == Method.FOURIER ? 1.0 : 0.0,
                        "pass_error",
                        pass.error(),
                        "verified_error",
                        run(asked, Kind.VERIFIED).error())
                .forEach((name, value) -> figures.put(name, Measured.exact(value, "")));
        return figures;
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
            return run(tolerance, Kind.PASS).error() <= error;
        } catch (SolverException tooLoose) {
            return false;
        }
    }

    /** The code around the kernels is compiled after them, so the warm-up counts from when they are. */
    private void awaitKernels(double tolerance) {
        long start = System.nanoTime();
        double share = 0;
        while (share < 1 && secondsSince(start) < KERNEL_SECONDS) {
            share = run(tolerance, Kind.PASS).vectorShare();
        }
    }

    private double median(double tolerance, Kind kind, double seconds, ToDoubleFunction<Shot> figure) {
        DoubleStream.Builder times = DoubleStream.builder();
        long start = System.nanoTime();
        do {
            times.add(figure.applyAsDouble(run(tolerance, kind)));
        } while (secondsSince(start) < seconds);
        return Measured.median(times.build().toArray(), "s").value();
    }

    private Shot run(double tolerance, Kind kind) {
        Solver.Builder settings = problem.prepareSolver()
                .tolerance(tolerance)
                .verify(kind == Kind.VERIFIED)
                .threads(1);
        long start = System.nanoTime();
        try (Solver solver = settings.start(problem.initial())) {
            double startSeconds = secondsSince(start);
            solver.advanceTo(
                    problem.end(),
                    kind == Kind.SNAPSHOTS ? Observer.every(problem.end() / 100, u -> u.value(0)) : u -> {});
            return new Shot(
                    secondsSince(start),
                    startSeconds,
                    solver.solution().errors(reference).l2(),
                    Math.sqrt(solver.solution().charge()),
                    solver.statistics().vectorShare(),
                    solver.solution().method());
        }
    }

    private static double secondsSince(long start) {
        return (System.nanoTime() - start) / 1e9;
    }
}
