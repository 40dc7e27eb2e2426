package org.cldg.batch.run;

import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import org.cldg.io.result.Layout;
import org.cldg.io.result.ResultFolder;
import org.cldg.io.result.SnapshotReader;
import org.cldg.model.Wave;
import org.cldg.report.HtmlReport;
import org.cldg.report.LinePlot;
import org.cldg.report.SpaceTimePlot;

/** The figures of one field, from its snapshots on the disk thinned to what a picture can show. */
final class FieldFigures {

    private static final int MAX_COLUMNS = 1500;

    private final Layout layout;
    private final int field;
    private final String modulus;
    private final double[] times;
    private final double[] x;
    private final double[][] moduli;
    private final Optional<Wave> exact;

    /** The rows that are drawn as profiles, and for each the position of every column's largest sample. */
    private final int[] profiled;

    private final double[][] peaks;

    /** Reads the snapshots with these indices, which are at these times. */
    FieldFigures(SnapshotReader snapshots, int field, Optional<Wave> exact, int[] shown, double[] times)
            throws IOException {
        this.field = field;
        this.exact = exact;
        this.times = times;
        layout = snapshots.layout();
        modulus = "|" + layout.fields().get(field) + "|";
        x = new double[Math.min(MAX_COLUMNS, snapshots.samples())];
        moduli = new double[shown.length][x.length];
        profiled = RunFigures.spread(shown.length, 3);
        peaks = new double[profiled.length][x.length];
        double[] unused = new double[x.length];
        for (int row = 0; row < shown.length; row++) {
            int curve = Arrays.binarySearch(profiled, row);
            thin(snapshots, shown[row], moduli[row], curve < 0 ? unused : peaks[curve]);
        }
    }

    /** A column lies amid its samples and has the largest |u| of them, so that no narrow peak is lost. */
    private void thin(SnapshotReader snapshots, int snapshot, double[] sizes, double[] peak) throws IOException {
        int samples = snapshots.samples();
        int[] members = new int[x.length];
        snapshots.read(snapshot, field, (index, position, re, im) -> {
            int column = (int) ((long) index * x.length / samples);
            x[column] = ++members[column] == 1 ? position : x[column] + (position - x[column]) / members[column];
            double size = Math.sqrt(re * re + im * im);
            peak[column] = members[column] == 1 || size > sizes[column] ? position : peak[column];
            sizes[column] = Math.max(sizes[column], size);
        });
    }

    HtmlReport.Figure spaceTime() {
        byte[] png = new SpaceTimePlot(modulus, x, times, moduli).png();
        return new HtmlReport.Figure(
                layout.figure(ResultFolder.SPACE_TIME_FIGURE, field), modulus + " over space and time.", png);
    }

    HtmlReport.Figure profiles() {
        LinePlot plot = new LinePlot("x", modulus);
        for (int curve = 0; curve < profiled.length; curve++) {
            int row = profiled[curve];
            plot.line("t = " + SummaryText.brief(times[row]), peaks[curve], moduli[row]);
        }
        exact.ifPresent(wave -> addExact(plot, wave));
        String caption = "Profiles of " + modulus + (exact.isPresent() ? ", with the exact solution dashed." : ".");
        return new HtmlReport.Figure(layout.figure(ResultFolder.PROFILES_FIGURE, field), caption, plot.png());
    }

    /** One series for all the times, so that they share a colour: a NaN after each lifts the pen. */
    private void addExact(LinePlot plot, Wave wave) {
        double[] across = new double[profiled.length * (x.length + 1)];
        double[] up = new double[across.length];
        double[] re = new double[x.length];
        double[] im = new double[x.length];
        Arrays.fill(up, Double.NaN);
        for (int curve = 0; curve < profiled.length; curve++) {
            wave.atTime(times[profiled[curve]]).sample(peaks[curve], re, im, x.length);
            for (int i = 0; i < x.length; i++) {
                across[curve * (x.length + 1) + i] = peaks[curve][i];
                up[curve * (x.length + 1) + i] = Math.sqrt(re[i] * re[i] + im[i] * im[i]);
            }
        }
        plot.dashed("exact", across, up);
    }
}
