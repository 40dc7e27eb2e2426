package org.cldg.batch.run;

import java.io.IOException;
import java.util.function.Supplier;
import org.cldg.Solution;
import org.cldg.Solver;
import org.cldg.io.result.Invariants;
import org.cldg.io.result.Resolution;
import org.cldg.io.result.SnapshotWriter;

/** Where a {@link Recorder} puts a run. The defaults suit a store that keeps only snapshots, and no longer than the JVM. */
interface RunStore {
    /** Adds a snapshot of every field, with what its spectra are made from. */
    void append(Solution u, Invariants row, double[] observed, SnapshotWriter.Sampler... fields) throws IOException;

    /** Drops every snapshot. No checkpoint may count on one. */
    void clear() throws IOException;

    /** Adds the resolution of the next snapshot, which is measured only if it is asked for. */
    default void appendResolution(Supplier<Resolution> row) throws IOException {}

    /** Returns once the snapshots would outlast a crash. */
    default void force() throws IOException {}

    /** Returns whether anyone may look at the snapshots of a pass that is not the last. */
    default boolean outlastsTheRun() {
        return true;
    }

    default boolean hasCheckpoint() {
        return false;
    }

    /** Replaces the checkpoint. */
    default void checkpoint(RunRecord record, Solver solver) throws IOException {}
}
