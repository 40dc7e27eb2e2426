package org.cldg.bench;

import org.cldg.Solver;
import org.cldg.Statistics;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** What the steps of one JMH iteration took. */
@State(Scope.Thread)
@AuxCounters(AuxCounters.Type.EVENTS)
public class Effort {
    public long steps;
    public long iterations;

    void advance(Solver solver, double end) {
        steps -= solver.solution().steps();
        iterations -= iterationsOf(solver);
        solver.advanceTo(end);
        steps += solver.solution().steps();
        iterations += iterationsOf(solver);
    }

    static long iterationsOf(Solver solver) {
        Statistics statistics = solver.statistics();
        return statistics.newtonIterations() + statistics.krylovIterations();
    }
}
