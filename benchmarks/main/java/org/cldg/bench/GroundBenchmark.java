package org.cldg.bench;

import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.cldg.Ground;
import org.cldg.GroundState;
import org.cldg.Solver;
import org.cldg.io.input.Case;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The whole search for the ground state of an example on one thread, its set-up included. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(
        value = 1,
        jvmArgsPrepend = {Jmh.MODULE, Jmh.ALIGNMENT})
@SuppressWarnings("NullAway.Init")
public class GroundBenchmark {
    @Param("trapped-condensate")
    public String example;

    @Param("16")
    public int cells;

    @Param("11")
    public int degree;

    private Solver.Builder settings;

    static Solver.Builder settings(String example, int cells, int degree) {
        Case problem = Case.load(example, Map.of(), Map.of());
        return Solver.of(problem.fields().get(0).equation, problem.mesh(cells))
                .degree(degree)
                .threads(1);
    }

    @Setup
    public void prepare() {
        settings = settings(example, cells, degree);
    }

    @Benchmark
    public GroundState find() {
        return settings.find(Ground.ofCharge(1));
    }

    /** Without warm-up, this is the first search of its JVM. */
    @Benchmark
    @BenchmarkMode(Mode.SingleShotTime)
    public GroundState once() {
        return find();
    }
}
