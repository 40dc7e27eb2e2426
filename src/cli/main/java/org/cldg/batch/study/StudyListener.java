package org.cldg.batch.study;

/** Hears what a study does, on the thread that runs it. */
public interface StudyListener {
    /** Takes the heading of the table, and then each row when it and those above it have ended. */
    void line(String text);

    /** Takes a sentence on progress. */
    void progress(String message);

    /** Takes each different warning once. */
    void warning(String message);

    /** A member has no row, for this reason. The others go on. */
    void failed(String member, Throwable cause);
}
