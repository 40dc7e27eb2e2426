package org.cldg.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.cldg.Solver;
import org.cldg.model.Boundary;
import org.cldg.model.Complex;
import org.cldg.model.Equation;
import org.cldg.model.Mesh;
import org.cldg.model.Method;
import org.cldg.model.Profile;
import org.openjdk.jmh.runner.RunnerException;

/** Prints, as a page of Markdown, what a radius and open ends cost. All runs are warm and on one thread. */
public final class EndsProbe {
    private static final int ROUNDS = 9;
    private static final double WARM_SECONDS = 4;
    private static final Profile SOLITON = x -> Complex.polar(1 / Math.cosh(x), 2 * x);

    private EndsProbe() {}

    /** Takes no arguments. */
    public static void main(String[] args) throws IOException, RunnerException {
        System.out.println("# A radius and open ends\n");
        Machine.describe(Path.of("."), null).forEach((name, fact) -> System.out.println("- " + name + ": " + fact));
        System.out.println("\n| what | case | plain | new | ratio |\n|---|---|---:|---:|---:|");
        for (int[] size : new int[][] {{3, 1024, 1}, {3, 65_536, 1}, {7, 2048, 3}, {15, 64, 5}}) {
            for (int dimension = 2; dimension <= 3; dimension++) {
                radius(size[0], size[1], size[2], dimension);
            }
        }
        Mesh cells = Mesh.uniform(-50, 50, 4000);
        UnaryOperator<Solver.Builder> fixed = settings -> settings.degree(3).dt(1e-3);
        UnaryOperator<Solver.Builder> adaptive = settings -> settings.tolerance(1e-8);
        for (Boundary plain : List.of(Boundary.PERIODIC, Boundary.DIRICHLET)) {
            String against = ", against " + plain.name().toLowerCase(Locale.ROOT) + " ends";
            unreached("4000 cells of degree 3" + against, cells.withBoundary(plain), fixed);
            unreached("a tolerance of 1e-8" + against, Mesh.uniform(-50, 50, 1).withBoundary(plain), adaptive);
        }
        radiation(1e-4);
        radiation(1e-8);
    }

    /** A ring that stays clear of the axis does the same work as a pulse on a line. */
    private static void radius(int degree, int cells, int stages, int dimension) throws IOException, RunnerException {
        Mesh line = Mesh.uniform(0, 40, cells).withBoundary(Boundary.DIRICHLET);
        Function<Mesh, Rounds.Turn> turn = mesh -> () -> {
            Solver.Builder settings = Solver.of(Equation.cubic(2), mesh)
                    .degree(degree)
                    .stages(stages)
                    .threads(1);
            double dt = stages == 1 ? 1e-3 : 2e-2;
            try (Solver solver = settings.dt(dt).start(x -> SOLITON.at(x - 20))) {
                solver.advanceTo(10 * dt);
                long before = solver.statistics().newtonIterations();
                long began = System.nanoTime();
                solver.advanceTo((cells > 10_000 ? 30 : 110) * dt);
                return (System.nanoTime() - began)
                        * 1e-6
                        / (double) (solver.statistics().newtonIterations() - before);
            }
        };
        compare(
                "An iteration, d = " + dimension,
                cells + " cells of degree " + degree + ", " + stages + " stage(s)",
                turn.apply(line),
                turn.apply(line.withDimension(dimension)));
    }

    /** The soliton ends at x = 4, and its tail is under round-off at the ends. */
    private static void unreached(String name, Mesh mesh, UnaryOperator<Solver.Builder> scheme)
            throws IOException, RunnerException {
        compare(
                "Open ends that nothing reaches",
                name,
                run(scheme, mesh, SOLITON, 1),
                run(scheme, mesh.withBoundary(Boundary.OPEN), SOLITON, 1));
    }

    /** The wide domain is the narrowest, by factors of 1.5, that agrees with the open one within the tolerance. */
    private static void radiation(double tolerance) throws IOException, RunnerException {
        Profile pulse = x -> new Complex(1.5 * Math.exp(-x * x / 2), 0);
        UnaryOperator<Solver.Builder> scheme = settings -> settings.tolerance(tolerance);
        Mesh open = Mesh.uniform(-15, 15, 1).withBoundary(Boundary.OPEN);
        double end = 40;
        int half = 15;
        try (Solver inside = scheme.apply(Solver.of(Equation.cubic(2), open)).start(pulse)) {
            double allowed = tolerance * Math.sqrt(inside.solution().charge());
            inside.advanceTo(end);
            for (double distance = 1; distance > allowed; ) {
                half = half * 3 / 2;
                if (half > 2000) {
                    throw new IllegalStateException("open ends agree with no wide domain");
                }
                Solver.Builder onAGrid = Solver.of(Equation.cubic(2), Mesh.uniform(-half, half, 1))
                        .method(Method.FOURIER);
                try (Solver wide = onAGrid.tolerance(tolerance / 10).start(pulse)) {
                    wide.advanceTo(end);
                    distance = inside.solution().errors(wide.solution()::value).l2();
                }
            }
        }
        compare(
                "A pulse that sheds radiation",
                "t = 40 to " + tolerance + ", ±15 against ±" + half,
                run(scheme, Mesh.uniform(-half, half, 1), pulse, end),
                run(scheme, open, pulse, end));
    }

    private static Rounds.Turn run(UnaryOperator<Solver.Builder> scheme, Mesh mesh, Profile data, double end) {
        return () -> {
            long began = System.nanoTime();
            try (Solver solver =
                    scheme.apply(Solver.of(Equation.cubic(2), mesh).threads(1)).start(data)) {
                solver.advanceTo(end);
            }
            return (System.nanoTime() - began) * 1e-6;
        };
    }

    private static void compare(String what, String name, Rounds.Turn plain, Rounds.Turn other)
            throws IOException, RunnerException {
        Rounds rounds = new Rounds().add("plain", plain).add("other", other);
        for (long began = System.nanoTime(); System.nanoTime() - began < WARM_SECONDS * 1e9; ) {
            rounds.take(1, "ms");
        }
        double[] times = rounds.take(ROUNDS, "ms").values().stream()
                .mapToDouble(Measured::value)
                .toArray();
        System.out.printf(
                Locale.ROOT,
                "| %s | %s | %.3g ms | %.3g ms | %.2f |%n",
                what,
                name,
                times[0],
                times[1],
                times[1] / times[0]);
    }
}
