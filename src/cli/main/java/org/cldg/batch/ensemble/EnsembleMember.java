package org.cldg.batch.ensemble;

import java.io.IOException;
import org.cldg.batch.BatchMember;

/** Some consecutive runs of an ensemble. Its number is that of the first. */
abstract class EnsembleMember implements BatchMember {
    final SeededRuns runs;
    final int first;
    final int end;

    EnsembleMember(SeededRuns runs, int first, int end) {
        this.runs = runs;
        this.first = first;
        this.end = end;
    }

    /** Gives up its result, once it is finished. */
    abstract Tally take() throws IOException;

    @Override
    public int number() {
        return first;
    }

    @Override
    public long unknowns() {
        return runs.problem.unknowns();
    }

    @Override
    public long memory() {
        return runs.memory;
    }
}
