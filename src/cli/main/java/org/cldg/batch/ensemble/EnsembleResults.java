package org.cldg.batch.ensemble;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.cldg.batch.BatchListener;
import org.cldg.io.input.Case;
import org.cldg.io.input.CaseField;
import org.cldg.io.result.AtomicFiles;
import org.cldg.io.result.Json;
import org.cldg.io.result.NpyArray;
import org.cldg.io.result.Release;
import org.cldg.io.result.ResultFolder;
import org.cldg.model.Warning.Kind;
import org.cldg.optics.Link;
import org.cldg.report.FigureException;
import org.cldg.report.HtmlReport;
import org.cldg.report.Table;
import org.cldg.report.Table.Column;
import org.jspecify.annotations.Nullable;

/** The files of a finished ensemble: its arrays, the report and, last of all, summary.json. */
final class EnsembleResults {
    private static final String OBSERVED = "observed.csv";
    private static final List<String> AXES = List.of("x.npy", "t.npy", "k.npy", "wavelength.npy");
    private static final List<String> OF_A_FIELD =
            List.of("density-mean", "density-spread", "spectrum-mean", "spectrum-spread", "coherence");

    /** The fields of summary.json, once that is written. */
    final Map<String, @Nullable Object> summary = new LinkedHashMap<>();

    boolean draws = true;

    private final Case problem;
    private final EnsembleTable table;
    private final List<String> fields;
    private final EnsembleFigures figures;

    EnsembleResults(Case problem, EnsembleTable table) {
        this.problem = problem;
        this.table = table;
        fields = problem.fields().stream().map(field -> field.name).toList();
        figures = new EnsembleFigures(problem, this::suffix);
    }

    private String suffix(int field) {
        return fields.equals(List.of(CaseField.PLAIN)) ? "" : "-" + fields.get(field);
    }

    /** Returns the names of all that it may write, the summary first. */
    List<String> files() {
        List<String> files = new ArrayList<>(List.of(ResultFolder.SUMMARY, ResultFolder.REPORT, OBSERVED));
        files.addAll(AXES);
        IntStream.range(0, fields.size())
                .forEach(field -> OF_A_FIELD.forEach(name -> files.add(name + suffix(field) + ".npy")));
        files.addAll(figures.files());
        return files;
    }

    /** Writes them, and tells the main numbers. Fewer than two runs with a result have no statistics. */
    void writeTo(Path folder, Sums total, BatchListener listener) throws IOException {
        for (String file : files()) {
            Files.deleteIfExists(folder.resolve(file));
        }
        List<Map.Entry<String, String>> warnings = new ArrayList<>(table.warnings());
        List<Map.Entry<String, String>> facts = new ArrayList<>(summarise(total));
        List<HtmlReport.Figure> drawn = List.of();
        if (total.count > 1) {
            Moments moments = new Moments(total, fields.size());
            writeArrays(folder, moments);
            facts.addAll(writeObserved(folder, moments.observed()));
            try {
                drawn = draws ? figures.draw(moments) : drawn;
            } catch (FigureException | LinkageError e) {
                String text = "figures cannot be drawn: " + e.getMessage();
                warnings.add(Map.entry(Kind.FIGURES.id(), text));
                listener.warning(text);
            }
        }
        for (HtmlReport.Figure figure : drawn) {
            AtomicFiles.write(folder.resolve(figure.file()), figure.png());
        }
        List<String> texts = warnings.stream().map(Map.Entry::getValue).toList();
        summary.put("warnings", texts);
        summary.put("warning_kinds", warnings.stream().map(Map.Entry::getKey).toList());
        AtomicFiles.write(
                folder.resolve(ResultFolder.REPORT),
                new HtmlReport(problem.name() + ", an ensemble")
                        .notices(
                                "Runs that failed",
                                table.failures().stream()
                                        .map(run ->
                                                "seed " + run.get(SeededRuns.SEED) + ": " + run.get(SeededRuns.FAILURE))
                                        .toList())
                        .notices("Warnings", texts)
                        .facts("Summary", facts)
                        .figures("Figures", drawn)
                        .listing("Case", problem.toToml())
                        .html("cldg " + Release.version()));
        AtomicFiles.write(folder.resolve(ResultFolder.SUMMARY), Json.write(summary));
        listener.line("");
        facts.forEach(fact -> listener.line(String.format(Locale.ROOT, "%-15s %s", fact.getKey(), fact.getValue())));
    }

    private List<Map.Entry<String, String>> summarise(Sums total) {
        double error = table.largest("error_estimate");
        summary.put("runs", total.span);
        summary.put("seed", problem.seed());
        summary.put("counted", total.count);
        summary.put("failed", table.failures());
        summary.put("error_estimate", Json.known(error));
        summary.put("fields", fields);
        int failed = total.span - total.count;
        String without = total.count > 1
                ? "; " + failed + " failed, and the statistics lack them, so they may be biased"
                : "; " + failed + " failed, so there are no statistics";
        return List.of(
                Map.entry(
                        "runs",
                        total.span + ", with the seeds " + problem.seed() + " to " + (problem.seed() + total.span - 1)
                                + (failed == 0 ? "" : without)),
                Map.entry(
                        "error estimate",
                        Double.isNaN(error)
                                ? "none"
                                : String.format(Locale.ROOT, "%.1e in L², the largest of any run", error)));
    }

    private void writeArrays(Path folder, Moments moments) throws IOException {
        double[] k = Quantities.wavesOf(problem).wavenumbers();
        NpyArray.write(folder.resolve(AXES.get(0)), problem.samplePositions());
        NpyArray.write(folder.resolve(AXES.get(1)), moments.times());
        if (k.length > 0) {
            NpyArray.write(folder.resolve(AXES.get(2)), k);
        }
        Optional<Link> link = problem.link();
        if (link.isPresent()) {
            NpyArray.write(
                    folder.resolve(AXES.get(3)),
                    Arrays.stream(k).map(link.get().carrier()::nanometres).toArray());
        }
        for (int field = 0; field < fields.size(); field++) {
            String ending = suffix(field) + ".npy";
            write(folder, "density", ending, moments.density(field));
            if (k.length > 0) {
                write(folder, "spectrum", ending, moments.spectrum(field));
                NpyArray.write(folder.resolve("coherence" + ending), moments.coherence(field));
            }
        }
    }

    private static void write(Path folder, String name, String ending, Moments.Pairs values) throws IOException {
        NpyArray.write(folder.resolve(name + "-mean" + ending), values.mean());
        NpyArray.write(folder.resolve(name + "-spread" + ending), values.spread());
    }

    /** Writes each observable at every snapshot, and returns its final value in words. */
    private List<Map.Entry<String, String>> writeObserved(Path folder, Moments.Pairs observed) throws IOException {
        List<String> names = problem.observables.names();
        List<Column> columns = new ArrayList<>(List.of(Column.number("time")));
        Map<String, Object> finals = new LinkedHashMap<>();
        List<Map.Entry<String, String>> facts = new ArrayList<>();
        int last = observed.mean().length - 1;
        for (int i = 0; i < names.size(); i++) {
            String name = names.get(i);
            columns.addAll(List.of(Column.number(name + ".mean"), Column.number(name + ".spread")));
            double mean = observed.mean()[last][i + 1];
            double spread = observed.spread()[last][i + 1];
            finals.put(
                    name,
                    new TreeMap<>(Map.of(
                            "mean",
                            mean,
                            "spread",
                            spread,
                            "error_estimate",
                            table.largest("observed_error." + name))));
            facts.add(Map.entry(
                    name,
                    String.format(Locale.ROOT, "%.8g on average at the end, with a spread of %.3g", mean, spread)));
        }
        summary.put("observed", finals);
        Table csv = new Table(columns);
        for (int n = 0; n <= last; n++) {
            List<Double> row = new ArrayList<>(List.of(observed.mean()[n][0]));
            for (int i = 1; i <= names.size(); i++) {
                row.addAll(List.of(observed.mean()[n][i], observed.spread()[n][i]));
            }
            csv.addRow(row);
        }
        if (!names.isEmpty()) {
            AtomicFiles.write(folder.resolve(OBSERVED), csv.csv());
        }
        return facts;
    }
}
