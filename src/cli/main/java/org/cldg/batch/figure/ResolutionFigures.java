package org.cldg.batch.figure;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.cldg.io.result.Resolution;
import org.cldg.io.result.ResultFolder;
import org.cldg.io.result.SnapshotReader;
import org.cldg.report.HtmlReport;
import org.cldg.report.LinePlot;
import org.cldg.report.SpaceTimePlot;

/** The figures of a run to a tolerance: where its cells were, how long its steps, and how large its error. */
final class ResolutionFigures {
    private static final int COLUMNS = 1000;

    private final Labels labels;
    private final double[] x = new double[COLUMNS];
    private final double[] t;
    private final double[] steps;
    private final double[] errors;
    private final double[][] halvings;

    /** Reads the snapshots with these indices, which increase, and shows the cells from left to right. */
    ResolutionFigures(SnapshotReader snapshots, int[] shown, Labels labels, double left, double right)
            throws IOException {
        this.labels = labels;
        Arrays.setAll(x, i -> left + (right - left) * i / (COLUMNS - 1));
        t = new double[shown.length];
        steps = new double[shown.length];
        errors = new double[shown.length];
        halvings = new double[shown.length][COLUMNS];
        snapshots.readResolution((row, index) -> {
            int n = Arrays.binarySearch(shown, index);
            if (n >= 0) {
                t[n] = row.time();
                steps[n] = row.dt() > 0 ? row.dt() : Double.NaN;
                errors[n] = row.l2Error() > 0 ? row.l2Error() : Double.NaN;
                paint(row, halvings[n]);
            }
        });
    }

    /** A column has the narrowest cell that reaches into it, so that no refinement is lost. */
    private void paint(Resolution row, double[] columns) {
        double[] faces = row.faces();
        int listed = faces.length - 1;
        double length = (faces[listed] - faces[0]) * row.cells() / listed;
        for (int cell = 0; cell < listed; cell++) {
            double level = Math.log(length / (faces[cell + 1] - faces[cell])) / Math.log(2);
            int last = Math.min(COLUMNS - 1, columnAt(faces[cell + 1]));
            for (int i = Math.max(0, columnAt(faces[cell])); i <= last; i++) {
                columns[i] = Math.max(columns[i], level);
            }
        }
    }

    private int columnAt(double position) {
        return (int) Math.rint((position - x[0]) / (x[COLUMNS - 1] - x[0]) * (COLUMNS - 1));
    }

    /** Both errors are absolute. The estimate is NaN if there is none. */
    List<Supplier<HtmlReport.Figure>> all(double estimate, double allowed) {
        List<Supplier<HtmlReport.Figure>> figures = new ArrayList<>(List.of(this::cells, this::steps));
        if (estimate > 0 || hasErrors()) {
            figures.add(() -> error(estimate, allowed));
        }
        return figures;
    }

    private boolean hasErrors() {
        return Arrays.stream(errors).anyMatch(Double::isFinite);
    }

    private HtmlReport.Figure cells() {
        byte[] png = new SpaceTimePlot("log2(domain / cell width)", x, t, halvings)
                .labels(labels.x(), labels.t())
                .png();
        String caption = "Where the cells were: each unit of the scale halves their width.";
        return new HtmlReport.Figure(ResultFolder.CELLS_FIGURE, caption, png);
    }

    private HtmlReport.Figure steps() {
        byte[] png = new LinePlot(labels.t(), "step size")
                .logY()
                .line("dt", t, steps)
                .png();
        return new HtmlReport.Figure(ResultFolder.STEPS_FIGURE, "The size of the step at each snapshot.", png);
    }

    private HtmlReport.Figure error(double estimate, double allowed) {
        double end = t[t.length - 1];
        LinePlot plot = new LinePlot(labels.t(), "L2 error").logY();
        if (hasErrors()) {
            plot.line("against exact", t, errors);
        }
        if (estimate > 0) {
            plot.markers("estimate", new double[] {end}, new double[] {estimate});
        }
        plot.dashed("allowed at the end", new double[] {t[0], end}, new double[] {allowed, allowed});
        String caption = hasErrors()
                ? "The error against the exact solution, and what the tolerance allows."
                : "The estimate of the error at the end, and what the tolerance allows.";
        return new HtmlReport.Figure(ResultFolder.ERROR_FIGURE, caption, plot.png());
    }
}
