package org.cldg.batch.figure;

import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import org.cldg.io.result.ResultFolder;
import org.cldg.report.HtmlReport;
import org.cldg.report.LinePlot;

/** The phase of a field in its last snapshot, unwrapped within each lobe: a stretch in which |u| is not faint. */
final class PhaseFigure {
    /** Under this share of the peak, the phase is that of the error. */
    private static final double FAINT = 0.01;

    /** In radians. */
    private static final double LEAST_HEIGHT = 0.2;

    private final StoredField field;
    private final double time;

    /** Of the largest sample in each column. The phase is NaN where the column reaches into a gap. */
    private final double[] x;

    private final double[] moduli;
    private final double[] phases;
    private double unwrapped;

    private PhaseFigure(StoredField field, int snapshot, Window window, double least) throws IOException {
        this.field = field;
        time = field.snapshots().time(snapshot);
        x = new double[window.columns()];
        moduli = new double[x.length];
        phases = new double[x.length];
        field.snapshots().read(snapshot, field.index(), (sample, position, re, im) -> {
            if (window.column(sample) >= 0) {
                add(window.column(sample), position, re, im, least);
            }
        });
        int first = 0;
        for (int column = 0; column <= x.length; column++) {
            if (column == x.length || Double.isNaN(phases[column])) {
                anchor(first, column);
                first = column + 1;
            }
        }
    }

    /** Returns nothing for a field that ends as 0. */
    static Optional<Supplier<HtmlReport.Figure>> of(StoredField field) throws IOException {
        int last = field.snapshots().count() - 1;
        StoredField.Envelope envelope = field.envelope(last);
        if (envelope.peak() == 0) {
            return Optional.empty();
        }
        return Optional.of(new PhaseFigure(field, last, envelope.above(FAINT), FAINT * envelope.peak())::draw);
    }

    private void add(int column, double position, double re, double im, double least) {
        double size = Math.hypot(re, im);
        if (!(size >= least && Double.isFinite(size))) {
            phases[column] = Double.NaN;
            return;
        }
        unwrapped += Math.IEEEremainder(Math.atan2(im, re) - unwrapped, 2 * Math.PI);
        if (size > moduli[column] && !Double.isNaN(phases[column])) {
            x[column] = position;
            moduli[column] = size;
            phases[column] = unwrapped;
        }
    }

    /** Takes whole turns off a lobe, so that the phase at its peak lies between −π and π. */
    private void anchor(int from, int to) {
        int top = from;
        for (int column = from; column < to; column++) {
            top = moduli[column] > moduli[top] ? column : top;
        }
        if (from < to) {
            // The bias puts every negative lobe of a real field at π, whatever the sign of its round-off.
            double turns = Math.rint((phases[top] - 1e-6) / (2 * Math.PI));
            Arrays.setAll(phases, column -> phases[column] - (column >= from && column < to ? 2 * Math.PI * turns : 0));
        }
    }

    private HtmlReport.Figure draw() {
        byte[] png = new LinePlot(field.labels().x(), "phase of " + field.name() + " (radians)")
                .leastHeight(LEAST_HEIGHT)
                .line(field.labels().at(time), x, phases)
                .png();
        String caption = "The final phase, unwrapped, where |" + field.name() + "| is over 1% of its peak.";
        return field.figure(ResultFolder.PHASE_FIGURE, caption, png);
    }
}
