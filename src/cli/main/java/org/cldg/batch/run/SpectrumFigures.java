package org.cldg.batch.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.cldg.Backend;
import org.cldg.Solution;
import org.cldg.Solver;
import org.cldg.io.input.BadInputException;
import org.cldg.io.input.Case;
import org.cldg.io.result.Checkpoint;
import org.cldg.io.result.ResultFolder;
import org.cldg.io.result.SnapshotReader;
import org.cldg.io.result.Spectra;
import org.cldg.io.result.SpectrumSurvey;
import org.cldg.report.HtmlReport;
import org.cldg.report.LinePlot;
import org.cldg.report.SpaceTimePlot;

/** The spectrum of each field over time, in decibels below its peak. Whatever the samples cannot tell is left out. */
final class SpectrumFigures {
    /** The scale ends between these levels, above the errors if it can. */
    private static final double DEEPEST = -100;

    private static final double SHALLOWEST = -30;

    /** Long transforms are made of fewer snapshots, to about so many points in all. */
    private static final int BUDGET = 1 << 22;

    private static final int LEAST_ROWS = 16;
    private static final int MOST_ROWS = 700;

    private final Spectra spectra;
    private final double[] k;
    private final int[] shown;
    private final SpectrumSurvey survey;

    private SpectrumFigures(SnapshotReader snapshots, Spectra spectra) throws IOException {
        this.spectra = spectra;
        k = spectra.wavenumbers();
        shown = RunFigures.spread(snapshots.count(), Math.max(LEAST_ROWS, Math.min(MOST_ROWS, BUDGET / k.length)));
        survey = new SpectrumSurvey(snapshots, spectra, shown);
    }

    /** Surveys the spectra, and warns if they are aliased. Returns nothing if they do not fit in the heap. */
    static Optional<SpectrumFigures> of(Path folder, SnapshotReader snapshots, Case problem, Consumer<String> warn)
            throws IOException {
        Spectra spectra;
        try {
            spectra = new Spectra(snapshots);
        } catch (BadInputException e) {
            warn.accept("the report has no spectrum: " + e.getMessage());
            return Optional.empty();
        }
        SpectrumFigures figures = new SpectrumFigures(snapshots, spectra);
        Path checkpoint = folder.resolve(ResultFolder.CHECKPOINT);
        boolean sparse =
                problem.adapts() || problem.unknowns() / problem.fields().size() > snapshots.samples();
        if (sparse && Files.exists(checkpoint)) {
            figures.compareWithFinalState(checkpoint, snapshots, problem);
        }
        figures.survey.warning(SpectrumSurvey.USELESS).ifPresent(warn);
        return Optional.of(figures);
    }

    /** Two fast waves that run opposite ways have no momentum, so only the solution itself shows their aliasing. */
    private void compareWithFinalState(Path checkpoint, SnapshotReader snapshots, Case problem) throws IOException {
        int last = snapshots.count() - 1;
        try (Checkpoint.Input in = Checkpoint.open(checkpoint)) {
            if (RunRecord.read(in, in.version()).time != snapshots.time(last)) {
                return;
            }
            try (Solver solver =
                    problem.builder().threads(1).backend(Backend.SCALAR).restoreFields(in, problem.initials())) {
                Solution u = solver.solution();
                for (int field = 0; field < u.fields(); field++) {
                    survey.measured(field, spectra.misfit(last, field, u.field(field)));
                }
            }
        }
    }

    /** Returns nothing for a field whose samples are all 0. */
    Optional<Supplier<HtmlReport.Figure>> of(StoredField field) throws IOException {
        int index = field.index();
        if (IntStream.range(0, k.length).noneMatch(i -> survey.envelope(index, i) > DEEPEST)) {
            return Optional.empty();
        }
        double worst = IntStream.range(0, shown.length)
                .mapToDouble(row -> survey.errorLevel(index, row))
                .max()
                .orElseThrow();
        double floor = Math.max(DEEPEST, Math.min(SHALLOWEST, 10 * Math.ceil(worst / 10)));
        Window window = Window.around(k.length, i -> survey.envelope(index, i) > floor);
        double[] across = new double[window.columns()];
        int[] members = new int[across.length];
        for (int i = window.first(); i <= window.last(); i++) {
            across[window.column(i)] += (k[i] - across[window.column(i)]) / ++members[window.column(i)];
        }
        double[] times = new double[shown.length];
        double[][] levels = new double[shown.length][];
        for (int row = 0; row < shown.length; row++) {
            times[row] = field.snapshots().time(shown[row]);
            levels[row] = levels(index, row, window, floor);
        }
        return Optional.of(() -> draw(field, across, times, levels, caption(field, floor, worst)));
    }

    /** A column has the largest level in it, no lower than the floor, or NaN if that may be an error. */
    private double[] levels(int field, int row, Window window, double floor) throws IOException {
        Spectra.Spectrum spectrum = spectra.of(shown[row], field);
        double[] powers = new double[window.columns()];
        for (int i = window.first(); i <= window.last(); i++) {
            powers[window.column(i)] = Math.max(powers[window.column(i)], spectrum.power(i));
        }
        double error = survey.errorLevel(field, row);
        return Arrays.stream(powers)
                .map(power -> Math.max(floor, survey.level(field, power)))
                .map(level -> error > SpectrumSurvey.USELESS || level < error ? Double.NaN : level)
                .toArray();
    }

    private String caption(StoredField field, double floor, double worst) {
        String caption = "The power spectrum of " + field.name() + ", down to −" + Math.round(-floor) + " dB";
        if (worst > floor) {
            return caption + (shown.length > 1 ? ". It is grey" : ". It is left out")
                    + " where the samples are too few, or the mesh too coarse, to tell it.";
        }
        return caption + (floor > DEEPEST ? ". Lower levels need more samples or a finer mesh." : ".");
    }

    private static HtmlReport.Figure draw(
            StoredField field, double[] k, double[] times, double[][] levels, String caption) {
        Labels labels = field.labels();
        String quantity = "power of " + field.name() + " (dB)";
        byte[] png = times.length > 1
                ? new SpaceTimePlot(quantity, k, times, levels)
                        .labels(labels.k(), labels.t())
                        .png()
                : new LinePlot(labels.k(), quantity)
                        .line(labels.at(times[0]), k, levels[0])
                        .png();
        return field.figure(ResultFolder.SPECTRUM_FIGURE, caption, png);
    }
}
