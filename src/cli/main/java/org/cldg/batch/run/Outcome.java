package org.cldg.batch.run;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.cldg.SolverException;
import org.cldg.io.input.Case;
import org.cldg.io.result.AtomicFiles;
import org.cldg.io.result.Json;
import org.cldg.io.result.Release;
import org.cldg.io.result.ResultFolder;
import org.cldg.io.result.SnapshotReader;
import org.cldg.io.result.Summary;
import org.cldg.report.FigureException;
import org.cldg.report.HtmlReport;
import org.jspecify.annotations.Nullable;

/** How a run ended, and the files that say so: figures, report.html and, last of all, summary.json. */
record Outcome(
        Case problem,
        String name,
        Summary summary,
        @Nullable SolverException failure) {
    /** Writes the figures and the report, and returns this with a further warning if Java cannot draw here. */
    Outcome illustrate(Path folder, RunListener listener) throws IOException {
        Preload.await();
        try (SnapshotReader snapshots = new SnapshotReader(folder)) {
            return report(folder, RunFigures.draw(snapshots, problem, summary));
        } catch (FigureException | LinkageError e) {
            String warning = e instanceof FigureException
                    ? String.valueOf(e.getMessage())
                    : "figures cannot be drawn (" + e + "); install a Java runtime with the java.desktop module";
            listener.warning(warning);
            return new Outcome(problem, name, summary.withWarning(warning), failure).report(folder, List.of());
        }
    }

    private Outcome report(Path folder, List<HtmlReport.Figure> figures) throws IOException {
        for (HtmlReport.Figure figure : figures) {
            AtomicFiles.write(folder.resolve(figure.file()), figure.png());
        }
        String page = new HtmlReport(name)
                .notices("The solver failed", failure == null ? List.of() : List.of("" + failure.getMessage()))
                .notices("Warnings", summary.warnings())
                .facts(failure == null ? "Summary" : "Last good state", SummaryText.rows(problem, summary))
                .figures("Figures", figures)
                .listing("Case", problem.toToml())
                .html("cldg " + Release.version());
        AtomicFiles.write(folder.resolve(ResultFolder.REPORT), page);
        return this;
    }

    /** Writes summary.json, then returns the summary or throws the solver's failure. */
    Summary conclude(Path folder) throws IOException {
        Map<String, @Nullable Object> fields = summary.toMap();
        if (failure != null) {
            fields.put("failure", failure.getMessage());
        }
        AtomicFiles.write(folder.resolve(ResultFolder.SUMMARY), Json.write(fields));
        if (failure != null) {
            throw failure;
        }
        return summary;
    }
}
