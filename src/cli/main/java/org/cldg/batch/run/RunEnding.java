package org.cldg.batch.run;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.cldg.SolverException;
import org.cldg.batch.figure.Preload;
import org.cldg.batch.figure.RunFigures;
import org.cldg.io.input.Case;
import org.cldg.io.result.AtomicFiles;
import org.cldg.io.result.LinkSpectrum;
import org.cldg.io.result.Release;
import org.cldg.io.result.ResultFolder;
import org.cldg.io.result.Summary;
import org.cldg.model.Warning;
import org.cldg.model.Warning.Kind;
import org.cldg.report.FigureException;
import org.cldg.report.HtmlReport;
import org.jspecify.annotations.Nullable;

/** How a run ended, and the files that say so: figures, report.html and, last of all, summary.json. */
record RunEnding(
        Case problem,
        String name,
        Summary summary,
        @Nullable SolverException failure) {
    /** Writes the figures and the report, and returns this with further warnings about what could not be drawn. */
    RunEnding illustrate(Path folder, RunListener listener) throws IOException {
        Preload.await();
        List<Warning> warnings = new ArrayList<>();
        List<HtmlReport.Figure> figures = List.of();
        try {
            figures = RunFigures.draw(folder, problem, summary, warnings::add);
        } catch (FigureException e) {
            warnings.add(new Warning(Kind.FIGURES, String.valueOf(e.getMessage())));
        } catch (LinkageError e) {
            warnings.add(new Warning(
                    Kind.FIGURES,
                    "figures cannot be drawn (" + e + "); install a Java runtime with the java.desktop module"));
        }
        warnings.forEach(listener::warning);
        return new RunEnding(problem, name, summary.with(warnings), failure).report(folder, store(folder, figures));
    }

    /** Writes each figure unless a file of the user's has its name, and returns them with the names that they got. */
    private static List<HtmlReport.Figure> store(Path folder, List<HtmlReport.Figure> figures) throws IOException {
        List<String> free = ResultFolder.claimFree(
                folder, figures.stream().map(HtmlReport.Figure::file).toList());
        List<HtmlReport.Figure> stored = new ArrayList<>();
        for (HtmlReport.Figure figure : figures) {
            if (free.contains(figure.file())) {
                AtomicFiles.write(folder.resolve(figure.file()), figure.png());
                stored.add(figure);
            } else {
                String note = "only here, since " + figure.file() + " is a file of yours";
                stored.add(new HtmlReport.Figure(note, figure.caption(), figure.png()));
            }
        }
        return stored;
    }

    private RunEnding report(Path folder, List<HtmlReport.Figure> figures) throws IOException {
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

    /** Writes a link's spectrum and summary.json, then returns the summary or throws the solver's failure. */
    Summary conclude(Path folder) throws IOException {
        if (failure == null && problem.link().isPresent()) {
            LinkSpectrum.write(folder, problem.link().get());
        }
        AtomicFiles.write(folder.resolve(ResultFolder.SUMMARY), summary.toJson(failure));
        if (failure != null) {
            throw failure;
        }
        return summary;
    }
}
