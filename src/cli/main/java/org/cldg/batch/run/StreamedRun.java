package org.cldg.batch.run;

import java.io.IOException;
import org.cldg.Solution;
import org.cldg.SolverException;
import org.cldg.io.result.Invariants;
import org.cldg.io.result.SnapshotWriter;
import org.cldg.io.result.Summary;
import org.jspecify.annotations.Nullable;

/**
 * A run that kept nothing, but handed each snapshot on as it was taken.
 *
 * @param failure why it ended early
 */
public record StreamedRun(Summary summary, @Nullable SolverException failure) {
    /** Takes the snapshots. */
    public interface Sink {
        /** Takes the next one, with a sampler for each field. */
        void append(Solution u, double time, double[] observed, SnapshotWriter.Sampler... fields);

        /** Drops all so far, as another pass begins. */
        void clear();
    }

    /** Runs a case, and throws what {@link MemoryRun#of} does. */
    public static StreamedRun of(Launch launch, Sink sink, RunListener listener) throws IOException {
        RunStore store = new RunStore() {
            @Override
            public void append(Solution u, Invariants row, double[] observed, SnapshotWriter.Sampler... fields) {
                sink.append(u, row.time(), observed, fields);
            }

            @Override
            public void clear() {
                sink.clear();
            }

            @Override
            public boolean outlastsTheRun() {
                return false;
            }
        };
        RunEnding ending = MemoryRun.into(store, launch, listener);
        return new StreamedRun(ending.summary(), ending.failure());
    }
}
