package org.cldg.batch.run;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.cldg.io.input.Case;
import org.cldg.io.result.Invariants;
import org.cldg.io.result.ResultFolder;
import org.cldg.io.result.SnapshotReader;
import org.cldg.io.result.Summary;
import org.cldg.model.Wave;
import org.cldg.report.HtmlReport;
import org.cldg.report.LinePlot;
import org.cldg.report.SpaceTimePlot;

/** The figures of a run, from its snapshots on the disk thinned to what a picture can show. */
final class RunFigures {
    private static final int MAX_ROWS = 700;
    private static final int MAX_COLUMNS = 1500;

    /** A logarithmic axis cannot show a drift of 0. */
    private static final double LEAST_DRIFT = 1e-16;

    private final List<Invariants> rows = new ArrayList<>();
    private final double[] x;
    private final double[][] moduli;
    private final Optional<Wave> exact;

    private RunFigures(SnapshotReader snapshots, Optional<Wave> exact) throws IOException {
        this.exact = exact;
        int[] shown = spread(snapshots.count(), MAX_ROWS);
        snapshots.readInvariants((row, index) -> {
            if (Arrays.binarySearch(shown, index) >= 0) {
                rows.add(row);
            }
        });
        x = new double[Math.min(MAX_COLUMNS, snapshots.samples())];
        moduli = new double[shown.length][x.length];
        for (int row = 0; row < shown.length; row++) {
            thin(snapshots, shown[row], moduli[row]);
        }
    }

    /** Draws the figures side by side. */
    static List<HtmlReport.Figure> draw(SnapshotReader snapshots, Case problem, Summary summary) throws IOException {
        RunFigures run = new RunFigures(snapshots, problem.exact());
        if (snapshots.count() == 1) {
            return List.of(run.profiles());
        }
        List<Supplier<HtmlReport.Figure>> figures = new ArrayList<>(List.of(run::spaceTime, run::profiles));
        if (problem.adapts()) {
            double norm = Math.sqrt(
                    Arrays.stream(run.series(Invariants::charge)).max().orElseThrow());
            figures.addAll(new ResolutionFigures(snapshots, spread(snapshots.count(), MAX_ROWS))
                    .all(summary.errorEstimate(), problem.tolerance() * norm));
        }
        figures.addAll(List.of(run::drift, run::effort));
        return figures.parallelStream().map(Supplier::get).toList();
    }

    /** Returns at most {@code limit} evenly spread indices below {@code count}, the first and last among them. */
    private static int[] spread(int count, int limit) {
        int kept = Math.min(count, limit);
        return IntStream.range(0, kept)
                .map(i -> (int) ((long) i * (count - 1) / Math.max(1, kept - 1)))
                .toArray();
    }

    /** A column lies amid its samples and has the largest |u| of them, so that no narrow peak is lost. */
    private void thin(SnapshotReader snapshots, int snapshot, double[] modulus) throws IOException {
        int samples = snapshots.samples();
        int[] members = new int[x.length];
        snapshots.read(snapshot, (index, position, re, im) -> {
            int column = (int) ((long) index * x.length / samples);
            x[column] = ++members[column] == 1 ? position : x[column] + (position - x[column]) / members[column];
            modulus[column] = Math.max(modulus[column], Math.sqrt(re * re + im * im));
        });
    }

    private HtmlReport.Figure spaceTime() {
        byte[] png = new SpaceTimePlot("|u|", x, series(Invariants::time), moduli).png();
        return new HtmlReport.Figure(ResultFolder.SPACE_TIME_FIGURE, "|u| over space and time.", png);
    }

    private HtmlReport.Figure profiles() {
        LinePlot plot = new LinePlot("x", "|u|");
        int[] shown = spread(rows.size(), 3);
        for (int row : shown) {
            plot.line("t = " + SummaryText.brief(rows.get(row).time()), x, moduli[row]);
        }
        exact.ifPresent(wave -> addExact(plot, wave, shown));
        String caption = "Profiles of |u|" + (exact.isPresent() ? ", with the exact solution dashed." : ".");
        return new HtmlReport.Figure(ResultFolder.PROFILES_FIGURE, caption, plot.png());
    }

    /** One series for all the times, so that they share a colour: a NaN after each lifts the pen. */
    private void addExact(LinePlot plot, Wave wave, int[] shown) {
        double[] across = new double[shown.length * (x.length + 1)];
        double[] up = new double[across.length];
        double[] re = new double[x.length];
        double[] im = new double[x.length];
        Arrays.fill(up, Double.NaN);
        for (int curve = 0; curve < shown.length; curve++) {
            wave.atTime(rows.get(shown[curve]).time()).sample(x, re, im, x.length);
            for (int i = 0; i < x.length; i++) {
                across[curve * (x.length + 1) + i] = x[i];
                up[curve * (x.length + 1) + i] = Math.sqrt(re[i] * re[i] + im[i] * im[i]);
            }
        }
        plot.dashed("exact", across, up);
    }

    private HtmlReport.Figure drift() {
        double[] t = afterStart(series(Invariants::time));
        LinePlot plot = new LinePlot("t", "relative drift")
                .logY()
                .line("charge", t, driftOf(Invariants::charge))
                .line("energy", t, driftOf(Invariants::energy));
        String caption = "Drift of the invariants, drawn no lower than 10⁻¹⁶.";
        return new HtmlReport.Figure(ResultFolder.DRIFT_FIGURE, caption, plot.png());
    }

    private double[] driftOf(ToDoubleFunction<Invariants> invariant) {
        double first = invariant.applyAsDouble(rows.get(0));
        return afterStart(series(row -> Math.max(LEAST_DRIFT, Invariants.drift(first, invariant.applyAsDouble(row)))));
    }

    private HtmlReport.Figure effort() {
        double[] t = afterStart(byStep(Invariants::time));
        LinePlot plot = new LinePlot("t", "iterations per step")
                .line("Newton", t, perStep(byStep(Invariants::newtonIterations)))
                .line("Krylov", t, perStep(byStep(Invariants::krylovIterations)));
        return new HtmlReport.Figure(ResultFolder.EFFORT_FIGURE, "Solver effort, between snapshots.", plot.png());
    }

    /** Of several snapshots within one step, takes the first. */
    private double[] byStep(ToDoubleFunction<Invariants> column) {
        return IntStream.range(0, rows.size())
                .filter(n -> n == 0 || rows.get(n).steps() != rows.get(n - 1).steps())
                .mapToDouble(n -> column.applyAsDouble(rows.get(n)))
                .toArray();
    }

    private double[] perStep(double[] totals) {
        double[] steps = byStep(Invariants::steps);
        double[] rates = new double[totals.length - 1];
        Arrays.setAll(rates, i -> (totals[i + 1] - totals[i]) / (steps[i + 1] - steps[i]));
        return rates;
    }

    private static double[] afterStart(double[] series) {
        return Arrays.copyOfRange(series, 1, series.length);
    }

    private double[] series(ToDoubleFunction<Invariants> column) {
        return rows.stream().mapToDouble(column).toArray();
    }
}
