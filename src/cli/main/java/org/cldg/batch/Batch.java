package org.cldg.batch;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a sweep, study or ensemble has of its own: which members it runs, and what row each gives. {@link BatchRun} does the rest. */
public interface Batch {
    /**
     * The place of one row.
     *
     * @param label words that tell it from the others
     * @param member null if there is nothing to run, and {@link #addResult} has the result or says why not. Neighbours may
     *     share one.
     */
    record Entry(String label, @Nullable BatchMember member) {}

    /** Returns how its folder is laid out. */
    BatchFolder.Format format();

    /** Returns the rows so far. */
    BatchTable<?> table();

    /**
     * Stores the plan in a folder, keeps what is finished there, and returns the entries in the order of the rows.
     *
     * @throws org.cldg.io.text.BadInputException if the folder continues another batch
     */
    List<Entry> enrol(BatchFolder folder, BatchListener listener) throws IOException;

    /** Adds the next row to the table, from what its member stored. Returns the member's warnings. */
    List<String> addResult(int row) throws IOException;

    /** Takes note that the next row has no result. */
    void addFailure(int row, String reason);

    /** Returns whether a member with no result ends the batch, in place of {@link #addFailure}. */
    default boolean needsEveryMember() {
        return false;
    }

    /** Returns the names of the files that it writes besides those of its table. */
    default List<String> files() {
        return List.of();
    }

    /** Writes those, once the table is complete. */
    default void conclude(BatchListener listener) throws IOException {}

    /** Returns its results as one JSON object. */
    default String json() {
        return table().json();
    }

    /** Stores what a later command needs to continue. It follows {@link #enrol}, however the batch ends. */
    default void close() throws IOException {}
}
