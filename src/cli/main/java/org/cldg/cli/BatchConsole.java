package org.cldg.cli;

import java.io.PrintWriter;
import org.cldg.batch.BatchListener;

/** Prints a batch as it goes, and keeps the exit status of its first failure. */
final class BatchConsole implements BatchListener {
    private final PrintWriter table;
    private final PrintWriter err;
    private int status;

    BatchConsole(PrintWriter table, PrintWriter err) {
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
    public String failed(String label, Throwable cause) {
        Failure failure = Failure.of(cause);
        new Failure(failure.status(), label + ": " + failure.message()).print(err);
        status = status == 0 ? failure.status() : status;
        return failure.message();
    }
}
