package org.cldg.batch;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a sweep or study has of its own: which members it runs, and what row each gives. {@link BatchRun} does the rest. */
public interface Batch {
    /**
     * The place of one row.
     *
     * @param label words that tell it from the others
     * @param member null if there is nothing to run, and {@link #addResult} says why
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
}
