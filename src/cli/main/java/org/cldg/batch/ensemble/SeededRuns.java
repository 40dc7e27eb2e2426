package org.cldg.batch.ensemble;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.cldg.Backend;
import org.cldg.SolverException;
import org.cldg.batch.run.Launch;
import org.cldg.batch.run.RunListener;
import org.cldg.batch.run.StreamedRun;
import org.cldg.io.input.Case;
import org.cldg.io.input.CaseDraft;
import org.cldg.io.result.Json;
import org.jspecify.annotations.Nullable;

/** Runs a case with one seed after another, for any number of threads at once. */
final class SeededRuns {
    static final String SEED = "seed";
    static final String FAILURE = "failure";

    /** The fields of a summary that differ between two runs of one seed. */
    private static final List<String> OF_THE_MACHINE =
            List.of("backend", "threads", "seconds", "ns_per_unknown_step", "vector_share");

    final Case problem;
    final long memory;
    private final Backend backend;
    private volatile boolean isStopped;

    private final RunListener listener = new RunListener() {
        @Override
        public void stepped(double time, double fraction) {
            requireGoing();
        }
    };

    SeededRuns(Case problem, Backend backend) {
        this.problem = problem;
        this.backend = backend;
        memory = problem.memory() + Quantities.bytes(problem);
    }

    /** Returns the case of one run, counted from 0. It shares all but its initial data with the others. */
    Case caseOf(int run) {
        CaseDraft draft = CaseDraft.over(problem);
        draft.set("", SEED, Long.toString(problem.seed() + run));
        return draft.build();
    }

    /** A solver that fails would do so again, so that is the run's result. Only a lack of memory is thrown. */
    Tally run(int run, int threads) throws IOException {
        requireGoing();
        Quantities quantities = new Quantities(problem);
        StreamedRun ended = StreamedRun.of(new Launch(caseOf(run), threads, backend), quantities, listener);
        SolverException failure = ended.failure();
        if (failure != null && failure.reason() == SolverException.Reason.OUT_OF_MEMORY) {
            throw failure;
        }
        Map<String, @Nullable Object> row = new LinkedHashMap<>();
        row.put(SEED, problem.seed() + run);
        row.putAll(ended.summary()
                .with(failure == null ? quantities.warnings() : List.of())
                .toMap());
        OF_THE_MACHINE.forEach(row::remove);
        row.put(FAILURE, failure == null ? null : failure.getMessage());
        return Tally.of(Json.compact(row), failure == null ? quantities.sums() : Sums.ofNone(1));
    }

    /** Ends the runs under way after their present step, and all later ones at once. */
    void stop() {
        isStopped = true;
    }

    void requireGoing() {
        if (isStopped) {
            throw new CancellationException("stopped; repeat the command to continue");
        }
    }
}
