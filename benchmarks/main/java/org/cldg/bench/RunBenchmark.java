package org.cldg.bench;

import java.util.concurrent.TimeUnit;
import org.cldg.Solver;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** A warm {@link Scenario} from its start to its end, and the set-up before that. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(
        value = 1,
        jvmArgsPrepend = {Jmh.MODULE, Jmh.ALIGNMENT})
@SuppressWarnings("NullAway.Init")
public class RunBenchmark {
    @Param("cells=96;degree=15;stages=4;dt=1/46")
    public String scenario;

    private Scenario parsed;

    /** A solver at its start. A run takes milliseconds, which is long enough for a set-up before each. */
    @State(Scope.Thread)
    @SuppressWarnings("NullAway.Init")
    public static class Fresh {
        Solver solver;

        @Setup(Level.Invocation)
        public void start(RunBenchmark owner) {
            solver = owner.parsed.start();
        }

        @TearDown(Level.Invocation)
        public void close() {
            solver.close();
        }
    }

    @Setup(Level.Trial)
    public void warmUp() {
        parsed = new Scenario(scenario);
        parsed.warmUp();
    }

    @Benchmark
    public void run(Fresh fresh, Effort effort) {
        effort.advance(fresh.solver, parsed.problem().end());
    }

    @Benchmark
    public void setUp() {
        parsed.start().close();
    }
}
