package org.cldg.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.cldg.SolverException;
import org.cldg.batch.run.CaseRun;
import org.cldg.batch.run.RunListener;
import org.cldg.batch.run.RunStoppedException;
import org.cldg.batch.run.SummaryText;
import org.cldg.io.input.Case;
import org.cldg.io.result.ResultFolder;
import org.cldg.io.result.Summary;
import org.cldg.model.Warning;
import org.cldg.warning.Numbers;
import org.jspecify.annotations.Nullable;

/** What {@code run} and {@code resume} print: progress and warnings as they come, then the summary or the failure. */
final class RunConsole implements RunListener {
    private final PrintWriter out;
    private final PrintWriter err;
    private final boolean json;
    private final ProgressLine progress;
    private @Nullable Path folder;

    /** Starts or resumes. */
    interface Action {
        Summary on(CaseRun run) throws IOException;
    }

    RunConsole(PrintWriter out, PrintWriter err, boolean json) {
        this.out = out;
        this.err = err;
        this.json = json;
        this.progress = new ProgressLine(err, System::nanoTime);
    }

    /** Runs a case and returns the exit status. */
    int run(Case problem, EngineOptions engine, Action action) {
        CaseRun run = new CaseRun(problem).threads(engine.threads()).backend(engine.backend());
        try {
            Summary summary;
            try (progress) {
                summary = action.on(run.listener(this));
            }
            print(problem, summary);
            return 0;
        } catch (RunStoppedException e) {
            // The listener has said so. After a signal the JVM ends with that signal's status.
            return Failure.OTHER;
        } catch (SolverException | IOException e) {
            int status = Failure.of(e).print(err);
            if (folder != null && Files.exists(folder.resolve(ResultFolder.CHECKPOINT))) {
                err.println(wayOn(e, folder, problem));
            }
            return status;
        }
    }

    private static String wayOn(Exception e, Path folder, Case problem) {
        if (!(e instanceof SolverException failure)) {
            return "The last checkpoint is intact; to go on from it: cldg resume " + folder;
        }
        String kept = "The last good state is in " + folder;
        if (problem.scheme.adapts()) {
            return kept + "; to stop short of it: cldg run " + folder.resolve(ResultFolder.CASE) + " --end T";
        }
        // No step mends a formula.
        return failure.reason() == SolverException.Reason.FUNCTION_FAILED
                ? kept + "."
                : kept + "; to go on from it with a smaller step: cldg resume " + folder + " --dt "
                        + Numbers.brief(problem.dt() / 4);
    }

    private void print(Case problem, Summary summary) {
        if (json) {
            out.print(summary.toJson(null));
            return;
        }
        for (Map.Entry<String, String> row : SummaryText.rows(problem, summary)) {
            out.printf("%-11s %s%n", row.getKey(), row.getValue());
        }
        out.printf("%-11s %s%n", "results", folder);
    }

    @Override
    public void tookFolder(Path path) {
        folder = path;
    }

    @Override
    public void passBegun(int pass) {
        progress.beginPass(pass);
    }

    @Override
    public void stepped(double time, double fraction) {
        progress.show(time, fraction);
    }

    @Override
    public void warning(Warning warning) {
        progress.close();
        err.println("warning: " + warning.text());
    }

    @Override
    public void stopped(String message) {
        progress.close();
        err.println(message);
    }
}
