package org.cldg.cli;

import java.io.PrintWriter;
import org.cldg.batch.study.StudyListener;

/** Prints a study as it goes, and keeps the exit status of its first failure. */
final class StudyConsole implements StudyListener {
    private final PrintWriter table;
    private final PrintWriter err;
    private int status;

    StudyConsole(PrintWriter table, PrintWriter err) {
        this.table = table;
        this.err = err;
    }

    int status() {
        return status;
    }

    @Override
    public void line(String text) {
        table.println(text);
        table.flush();
    }

    @Override
    public void progress(String message) {
        err.println(message);
    }

    @Override
    public void warning(String message) {
        err.println("warning: " + message);
    }

    @Override
    public void failed(String member, Throwable cause) {
        Failure failure = Failure.of(cause);
        new Failure(failure.status(), member + ": " + failure.message()).print(err);
        status = status == 0 ? failure.status() : status;
    }
}
