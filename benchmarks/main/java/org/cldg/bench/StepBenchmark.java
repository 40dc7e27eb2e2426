package org.cldg.bench;

import java.util.concurrent.TimeUnit;
import org.cldg.Solver;
import org.openjdk.jmh.annotations.AuxCounters;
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

/** One whole step of a {@link Scenario}, once the first guess has its history. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(
        value = 1,
        jvmArgsPrepend = {Jmh.MODULE, Jmh.ALIGNMENT})
@SuppressWarnings("NullAway.Init")
public class StepBenchmark {
    /** The first guess reaches its highest order within this many steps. */
    static final int SETTLING_STEPS = 12;

    @Param({"unknowns=65536", "unknowns=1048576", "theta=0.4", "degree=7", "stages=3", "threads=2", "backend=scalar"})
    public String scenario;

    private Scenario parsed;
    private Solver solver;

    /** What the steps of one JMH iteration took. */
    @State(Scope.Thread)
    @AuxCounters(AuxCounters.Type.EVENTS)
    public static class Effort {
        public long steps;
        public long iterations;
    }

    @Setup(Level.Trial)
    public void warmUp() {
        parsed = new Scenario(scenario);
        parsed.warmUp();
        solver = settled();
    }

    private Solver settled() {
        Solver fresh = parsed.start();
        fresh.advanceTo(SETTLING_STEPS * fresh.dt());
        return fresh;
    }

    /** A run that has gone far starts again, so that every JMH iteration sees much the same problem. */
    @Setup(Level.Iteration)
    public void rewind() {
        if (solver.solution().time() > 0.5) {
            solver.close();
            solver = settled();
        }
    }

    @TearDown(Level.Trial)
    public void close() {
        solver.close();
    }

    @Benchmark
    public void step(Effort effort) {
        effort.iterations -= iterations();
        solver.step();
        effort.iterations += iterations();
        effort.steps++;
    }

    private long iterations() {
        return solver.statistics().newtonIterations() + solver.statistics().krylovIterations();
    }
}
