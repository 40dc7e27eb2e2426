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

/** The timed steps of a {@link Scenario}, all in one shot, since the cost of a step changes along a run. */
@State(Scope.Thread)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(
        value = 1,
        jvmArgsPrepend = {Jmh.MODULE, Jmh.ALIGNMENT})
@SuppressWarnings("NullAway.Init")
public class StepBenchmark {
    @Param("from=4;end=8")
    public String scenario;

    private Scenario parsed;
    private Solver solver;

    @Setup(Level.Trial)
    public void warmUp() {
        parsed = new Scenario(scenario);
        parsed.warmUp();
    }

    @Setup(Level.Iteration)
    public void leadIn() {
        solver = parsed.leadIn();
    }

    @TearDown(Level.Iteration)
    public void close() {
        solver.close();
    }

    @Benchmark
    public void steps(Effort effort) {
        effort.advance(solver, parsed.problem().end());
    }
}
