package org.cldg.batch.figure;

import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.cldg.io.result.ResultFolder;
import org.cldg.io.result.SnapshotReader;
import org.cldg.io.result.SpectrumSurvey;
import org.cldg.io.text.BadInputException;
import org.cldg.model.Warning;
import org.cldg.model.Warning.Kind;
import org.cldg.report.HtmlReport;
import org.cldg.report.LinePlot;
import org.cldg.report.SpaceTimePlot;

/** The spectrum of each field over time, in decibels below its peak. Whatever may be an error is left out. */
final class SpectrumFigures {
    /** The scale ends between these levels, above the errors if it can. */
    private static final double DEEPEST = -100;

    private static final double SHALLOWEST = -30;

    /** A spectrum with an error above this level shows nothing. */
    private static final double USELESS = -20;

    /** The caption tells of a share of the charge outside the range from this size on. */
    private static final double WORTH_A_WORD = 1e-10;

    /** Samples that are too far apart for this share of the charge cannot follow the phase. */
    private static final double TOO_FAST = 0.01;

    /** Long transforms are made of fewer snapshots, to about so many points in all. */
    private static final int BUDGET = 1 << 21;

    private static final int LEAST_ROWS = 16;
    private static final int MOST_ROWS = 700;

    private final SpectrumSurvey survey;
    private final double[] k;
    private final int[] shown;

    private SpectrumFigures(SpectrumSurvey survey) {
        this.survey = survey;
        k = survey.wavenumbers();
        shown = survey.rows();
    }

    /** Surveys the spectra. Returns nothing, and warns, if they cannot be read or do not fit in the heap. */
    static Optional<SpectrumFigures> of(SnapshotReader snapshots, Consumer<Warning> warn) throws IOException {
        try {
            return Optional.of(new SpectrumFigures(SpectrumSurvey.ofSome(
                    snapshots,
                    size -> RunFigures.spread(
                            snapshots.count(), Math.max(LEAST_ROWS, Math.min(MOST_ROWS, BUDGET / size))))));
        } catch (BadInputException e) {
            warn.accept(new Warning(Kind.SPECTRUM, "the report has no spectrum: " + e.getMessage()));
            return Optional.empty();
        }
    }

    /** Warns of charge outside the range, and of samples that are too far apart for the final phase. */
    void check(StoredField field, Consumer<Warning> warn) throws IOException {
        survey.warning(field.index()).ifPresent(warn);
        if (!field.snapshots().kind().spectra()) {
            return;
        }
        double reach = Math.PI / field.spacing(shown[shown.length - 1]);
        double needed = survey.finalBand(field.index(), TOO_FAST);
        if (needed > reach) {
            double factor = Math.max(1, 2 * Math.min(needed, -k[0]) / reach);
            long intervals = (long) (factor * (field.snapshots().samples() - 1));
            warn.accept(new Warning(
                    Kind.ALIASED,
                    String.format(
                            Locale.ROOT,
                            "the samples are too few for the phase of %s: at the end, over 1%% of its charge lies beyond the"
                                    + " |k| = %.4g that they reach. Only %s.npy and the figure of the phase are aliased; set"
                                    + " samples = %d%s",
                            field.name(),
                            reach,
                            field.name(),
                            2 * Long.highestOneBit(intervals) + 1,
                            Double.isFinite(needed) ? "" : " or more")));
        }
    }

    /** Returns nothing for a field that is 0 throughout. */
    Optional<Supplier<HtmlReport.Figure>> of(StoredField field) throws IOException {
        int index = field.index();
        if (IntStream.range(0, k.length).noneMatch(i -> survey.envelope(index, i) > DEEPEST)) {
            return Optional.empty();
        }
        double worst = survey.errorLevel(index);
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
        return Optional.of(() -> draw(field, across, times, levels, caption(field, floor, worst) + range(field)));
    }

    /** A column has the largest level in it, no lower than the floor, or NaN if that may be an error. */
    private double[] levels(int field, int row, Window window, double floor) {
        double[] all = survey.powers(field, row);
        double[] powers = new double[window.columns()];
        for (int i = window.first(); i <= window.last(); i++) {
            powers[window.column(i)] = Math.max(powers[window.column(i)], all[i]);
        }
        double error = survey.errorLevel(field, row);
        return Arrays.stream(powers)
                .map(power -> Math.max(floor, survey.level(field, power)))
                .map(level -> error > USELESS || level < error ? Double.NaN : level)
                .toArray();
    }

    private String caption(StoredField field, double floor, double worst) {
        String caption = "The power spectrum of " + field.name() + ", down to −" + Math.round(-floor) + " dB";
        if (worst > floor) {
            return caption + (shown.length > 1 ? ". It is grey" : ". It is left out")
                    + " where it cannot be told from the error of the mesh.";
        }
        return caption + (floor > DEEPEST ? ". Lower levels need a finer mesh." : ".");
    }

    private String range(StoredField field) {
        if (!field.snapshots().kind().spectra()) {
            return " It comes from the samples, so a line may be folded to a wrong place.";
        }
        double share = survey.leftOut(field.index());
        return share > WORTH_A_WORD
                ? String.format(
                        Locale.ROOT, " A share of up to %.2g of the charge lies beyond |k| = %.4g.", share, -k[0])
                : "";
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
