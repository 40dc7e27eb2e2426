package org.cldg.bench;

import java.util.concurrent.TimeUnit;
import org.cldg.Backend;
import org.cldg.dg.resolvent.Resolvent;
import org.cldg.dg.space.Space;
import org.cldg.io.input.Case;
import org.cldg.simd.Dispatcher;
import org.cldg.storage.Slots;
import org.cldg.storage.Tile;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One application of the resolvent to the unknowns of a {@link Scenario}. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(
        value = 1,
        jvmArgsPrepend = {Jmh.MODULE, Jmh.ALIGNMENT})
@SuppressWarnings("NullAway.Init")
public class ResolventBenchmark {
    @Param({"theta=1", "theta=0.4", "grading=sinh(2*z-1)", "degree=15"})
    public String scenario;

    private Space space;
    private Resolvent resolvent;
    private Slots b;
    private Slots x;

    @Setup
    public void prepare() {
        Case problem = new Scenario(scenario).problem();
        boolean vector = Backend.preferred() == Backend.VECTOR;
        space = new Space(
                problem.mesh(), problem.scheme.degree(), problem.scheme.theta(), new Dispatcher(vector), 1, null);
        b = KernelBenchmark.filled(space.layout.newField());
        x = space.layout.newField();
        resolvent = new Resolvent(new Resolvent.Shared(space));
        resolvent.factor(1, 0, problem.dt() / 2);
        space.dispatcher.prepare(Double.POSITIVE_INFINITY, () -> false);
    }

    @Benchmark
    public void apply() {
        space.forEachChunk((chunk, worker) -> {
            for (Tile tile : chunk.tiles()) {
                resolvent.condense(chunk, tile, b, x);
            }
            resolvent.report(chunk, worker, x);
        });
        resolvent.couple(0x1p-200);
        space.forEachChunk((chunk, worker) -> {
            resolvent.distribute(chunk, worker, x);
            for (Tile tile : chunk.tiles()) {
                resolvent.expand(chunk, tile, worker, x, x);
            }
        });
    }
}
