package org.cldg.cli;

import org.cldg.batch.study.StudyListener;

/** Hears the sweep behind a study of tolerances. Its lines become progress, since the study has a table of its own. */
final class ToleranceConsole implements StudyListener {
    private final StudyListener console;
    private final int rows;

    /** The first line is the heading. */
    private int lines;

    ToleranceConsole(StudyListener console, int rows) {
        this.console = console;
        this.rows = rows;
    }

    @Override
    public void line(String text) {
        if (lines > 0 && lines < rows) {
            console.progress(lines + " of " + rows + " rows have ended");
        }
        lines++;
    }

    @Override
    public void progress(String message) {
        console.progress(message);
    }

    @Override
    public void warning(String message) {
        console.warning(message);
    }

    @Override
    public void failed(String member, Throwable cause) {
        console.failed(member, cause);
    }
}
