package org.cldg.batch.figure;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import org.cldg.io.result.ResultFolder;
import org.cldg.model.Wave;
import org.cldg.report.HtmlReport;
import org.cldg.report.LinePlot;
import org.cldg.report.SpaceTimePlot;

/** The figures of one field's modulus, zoomed to where it lives. */
final class FieldFigures {
    /** The least shares of the peak that a linear and a logarithmic scale show. */
    private static final double VISIBLE = 3e-3;

    private static final double FAINTEST = 1e-10;

    private final StoredField field;
    private final Optional<Wave> exact;
    private final String modulus;
    private final String zoom;
    private final double[] x;
    private final double[] times;
    private final double[][] moduli;
    private final List<StoredField.Row> profiles = new ArrayList<>();
    private final List<StoredField.Row> tails = new ArrayList<>();
    private final double peak;

    /** Reads the snapshots with these indices. */
    FieldFigures(StoredField field, Optional<Wave> exact, int[] shown) throws IOException {
        this.field = field;
        this.exact = exact;
        modulus = "|" + field.name() + "|";
        Window window = field.envelope(shown).above(VISIBLE);
        zoom = window.isWhole() ? "" : " In the rest of the domain it stays under 0.3% of its peak.";
        times = new double[shown.length];
        moduli = new double[shown.length][];
        for (int n = 0; n < shown.length; n++) {
            StoredField.Row row = field.row(shown[n], window);
            times[n] = row.time();
            moduli[n] = row.moduli();
        }
        int[] profiled = Arrays.stream(RunFigures.spread(shown.length, 3))
                .map(n -> shown[n])
                .toArray();
        StoredField.Envelope envelope = field.envelope(profiled);
        peak = envelope.peak();
        for (int snapshot : profiled) {
            profiles.add(field.row(snapshot, envelope.above(VISIBLE)));
            tails.add(field.row(snapshot, envelope.above(FAINTEST)));
        }
        x = field.row(0, window).middles();
    }

    /** Hands over the ends of the part of the domain that is shown over time. */
    void addEnds(DoubleConsumer ends) {
        ends.accept(x[0]);
        ends.accept(x[x.length - 1]);
    }

    /** One snapshot has no picture over time, and a field of zeros has no logarithm. */
    List<Supplier<HtmlReport.Figure>> all() {
        List<Supplier<HtmlReport.Figure>> figures = new ArrayList<>();
        if (times.length > 1) {
            figures.add(this::spaceTime);
        }
        figures.add(this::profiles);
        if (FAINTEST * peak > 0) {
            figures.add(this::logProfiles);
        }
        return figures;
    }

    private HtmlReport.Figure spaceTime() {
        byte[] png = new SpaceTimePlot(modulus, x, times, moduli)
                .labels(field.labels().x(), field.labels().t())
                .png();
        return field.figure(ResultFolder.SPACE_TIME_FIGURE, modulus + " through the run." + zoom, png);
    }

    private HtmlReport.Figure profiles() {
        String caption = "Profiles of " + modulus + (exact.isPresent() ? ", with the exact solution dashed." : ".");
        byte[] png = plot(profiles, 0).leastHeight(VISIBLE * peak).png();
        return field.figure(ResultFolder.PROFILES_FIGURE, caption, png);
    }

    private HtmlReport.Figure logProfiles() {
        String caption = "The same on a logarithmic scale, drawn no lower than 10⁻¹⁰ of the peak.";
        return field.figure(
                ResultFolder.LOG_PROFILES_FIGURE,
                caption,
                plot(tails, FAINTEST * peak).logY().png());
    }

    private LinePlot plot(List<StoredField.Row> rows, double least) {
        LinePlot plot = new LinePlot(field.labels().x(), modulus);
        for (StoredField.Row row : rows) {
            double[] sizes = Arrays.stream(row.moduli())
                    .map(size -> Math.max(least, size))
                    .toArray();
            plot.line(field.labels().at(row.time()), row.tops(), sizes);
        }
        exact.ifPresent(wave -> addExact(plot, wave, rows, least));
        return plot;
    }

    /** One series for all the times, so that they share a colour: a NaN after each lifts the pen. */
    private static void addExact(LinePlot plot, Wave wave, List<StoredField.Row> rows, double least) {
        int columns = rows.get(0).tops().length;
        double[] across = new double[rows.size() * (columns + 1)];
        double[] up = new double[across.length];
        double[] re = new double[columns];
        double[] im = new double[columns];
        Arrays.fill(up, Double.NaN);
        for (int curve = 0; curve < rows.size(); curve++) {
            StoredField.Row row = rows.get(curve);
            wave.atTime(row.time()).sample(row.tops(), re, im, columns);
            for (int i = 0; i < columns; i++) {
                across[curve * (columns + 1) + i] = row.tops()[i];
                up[curve * (columns + 1) + i] = Math.max(least, Math.sqrt(re[i] * re[i] + im[i] * im[i]));
            }
        }
        plot.dashed("exact", across, up);
    }
}
