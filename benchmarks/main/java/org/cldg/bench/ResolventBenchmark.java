package org.cldg.bench;

import java.util.concurrent.TimeUnit;
import org.cldg.Backend;
import org.cldg.io.input.Case;
import org.cldg.kernel.Layout;
import org.cldg.space.Resolvent;
import org.cldg.space.Space;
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
    private double[] b;
    private double[] x;

    @Setup
    public void prepare() {
        Case problem = new Scenario(scenario).problem();
        boolean vector = Backend.preferred() == Backend.VECTOR;
        space = new Space(problem.mesh(), problem.degree(), problem.theta(), vector, 1, null);
        space.setEager(true);
        b = KernelBenchmark.filled(space.layout().rows() * space.layout().modes());
        x = space.layout().newField();
        resolvent = new Resolvent(space, space.layout().newField());
        resolvent.factor(0, problem.dt() / 2);
        Warmth warmth = new Warmth(vector);
        while (!warmth.isReached()) {
            warmth.watch(() -> {
                for (int i = 0; i < 100; i++) {
                    apply();
                }
            });
        }
    }

    @Benchmark
    public void apply() {
        Layout layout = space.layout();
        int tile = layout.tileRows();
        space.forEachChunk((chunk, member) -> {
            for (int row = 0; row < chunk.rows(); row += tile) {
                resolvent.condense(
                        chunk,
                        member,
                        row,
                        Math.min(tile, chunk.rows() - row),
                        b,
                        chunk.offset() + row * layout.rowLength());
            }
            resolvent.report(chunk, member);
        });
        resolvent.couple(0x1p-200);
        space.forEachChunk((chunk, member) -> {
            resolvent.distribute(chunk, member);
            for (int row = 0; row < chunk.rows(); row += tile) {
                resolvent.expand(
                        chunk,
                        member,
                        row,
                        Math.min(tile, chunk.rows() - row),
                        x,
                        chunk.offset() + row * layout.rowLength());
            }
        });
    }
}
