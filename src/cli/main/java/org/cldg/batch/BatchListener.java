package org.cldg.batch;

/** Hears what a batch does. Only {@link #progress} may come from another thread than the one that runs it. */
public interface BatchListener {
    /** Takes the heading of the table, then each row when it and those above it have ended, and then the notes. */
    void line(String text);

    /** Takes a sentence on progress. */
    void progress(String message);

    /** Takes each different warning once. */
    void warning(String message);

    /** A row has no result, and the others go on. Returns the reason as the user was told it. */
    String failed(String label, Throwable cause);
}
