package org.cldg;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * Many runs to one end, which differ in an input of the caller's. It is immutable, any number of threads may call it, and no result
 * depends on the runs before it.
 *
 * <pre>{@code
 * Problem<Double, Double> heights = Problem.of(
 *         settings, 1, (builder, a) -> builder.start(x -> new Complex(a / Math.cosh(x), 0)), solver -> solver.solution().value(0).abs());
 * List<Future<Double>> all = heights.map(List.of(0.5, 1.0, 2.0));
 * }</pre>
 *
 * @param <P> the input of a run
 * @param <R> its result
 */
public final class Problem<P, R> {
    private final Solver.Builder settings;
    private final double end;
    private final BiFunction<Solver.Builder, P, Solver> start;
    private final Function<Solver, R> reader;

    private Problem(
            Solver.Builder settings,
            double end,
            BiFunction<Solver.Builder, P, Solver> start,
            Function<Solver, R> reader) {
        this.settings = settings;
        this.end = end;
        this.start = Objects.requireNonNull(start, "start");
        this.reader = Objects.requireNonNull(reader, "reader");
    }

    /**
     * Checks the settings that all runs share.
     *
     * @param start starts a solver from those for one input, after any changes such as {@link Solver.Builder#equations(List)}
     * @param reader takes the result from that solver at the end, before it is closed
     */
    public static <P, R> Problem<P, R> of(
            Solver.Builder settings,
            double end,
            BiFunction<Solver.Builder, P, Solver> start,
            Function<Solver, R> reader) {
        settings.check(end);
        return new Problem<>(settings, end, start, reader);
    }

    /** Makes one run on this thread, and throws what a solver does. */
    public R run(P input) {
        return run(settings, input);
    }

    private R run(Solver.Builder builder, P input) {
        try (Solver solver = start.apply(builder, input)) {
            solver.advanceTo(end);
            return reader.apply(solver);
        }
    }

    /**
     * Makes a run for each input, side by side on as many threads as the settings allow, and returns them in order once all have ended.
     * One that fails has its exception in its place, and loses no other.
     *
     * @throws InterruptedException if this thread is interrupted, which stops every run
     */
    public List<Future<R>> map(List<P> inputs) throws InterruptedException {
        int workers = Math.max(1, Math.min(inputs.size(), settings.mostThreads()));
        Solver.Builder shared = settings.threads(settings.mostThreads() / workers);
        ExecutorService pool = Executors.newFixedThreadPool(workers);
        try {
            return pool.invokeAll(inputs.stream()
                    .<Callable<R>>map(input -> () -> run(shared, input))
                    .toList());
        } finally {
            pool.shutdownNow();
        }
    }
}
