package org.cldg.batch.figure;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ForkJoinTask;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.cldg.io.input.Case;
import org.cldg.io.result.Invariants;
import org.cldg.io.result.ResultFolder;
import org.cldg.io.result.SnapshotReader;
import org.cldg.io.result.Summary;
import org.cldg.model.Mesh;
import org.cldg.model.Warning;
import org.cldg.optics.Link;
import org.cldg.report.HtmlReport;
import org.cldg.report.LinePlot;

/** The figures of a run, from its snapshots on the disk thinned to what a picture can show. */
public final class RunFigures {
    private static final int MAX_ROWS = 700;

    /** A logarithmic axis cannot show a drift of 0. */
    private static final double LEAST_DRIFT = 1e-16;

    private final List<Invariants> rows = new ArrayList<>();
    private final SnapshotReader snapshots;
    private final int[] shown;
    private final Labels labels;

    private RunFigures(SnapshotReader snapshots, int[] shown, Labels labels) throws IOException {
        this.snapshots = snapshots;
        this.shown = shown;
        this.labels = labels;
        snapshots.readInvariants((row, index) -> {
            if (Arrays.binarySearch(shown, index) >= 0) {
                rows.add(row);
            }
        });
    }

    /** Draws the figures of a folder side by side, and warns of what the spectra and the phase cannot show. */
    public static List<HtmlReport.Figure> draw(Path folder, Case problem, Summary summary, Consumer<Warning> warn)
            throws IOException {
        Labels labels = new Labels(problem.output.xLabel(), problem.output.tLabel());
        List<ForkJoinTask<HtmlReport.Figure>> figures;
        try (SnapshotReader snapshots = new SnapshotReader(folder)) {
            int[] shown = spread(snapshots.count(), MAX_ROWS);
            Link link = problem.link().orElse(null);
            figures = link == null
                    ? new RunFigures(snapshots, shown, labels).beginPlain(problem, summary, warn)
                    : ofLink(link, snapshots, shown, labels);
        }
        // This thread takes back the newest tasks first, while the pool works on the oldest.
        for (int i = figures.size() - 1; i >= 0; i--) {
            figures.get(i).quietlyJoin();
        }
        return figures.stream().map(ForkJoinTask::join).toList();
    }

    private static List<ForkJoinTask<HtmlReport.Figure>> ofLink(
            Link link, SnapshotReader snapshots, int[] shown, Labels labels) throws IOException {
        List<ForkJoinTask<HtmlReport.Figure>> figures = LinkFigures.begin(link, snapshots, shown);
        if (!snapshots.kind().observed().isEmpty()) {
            figures.add(begin(ObservedFigure.of(snapshots, shown, labels)));
        }
        return figures;
    }

    private List<ForkJoinTask<HtmlReport.Figure>> beginPlain(Case problem, Summary summary, Consumer<Warning> warn)
            throws IOException {
        List<ForkJoinTask<HtmlReport.Figure>> figures = new ArrayList<>();
        problem.findGround().ifPresent(state -> figures.add(begin(() -> GroundFigure.of(state, problem, labels))));
        DoubleSummaryStatistics seen = new DoubleSummaryStatistics();
        int[] placesOfSpectra = new int[problem.fields().size()];
        for (int k = 0; k < placesOfSpectra.length; k++) {
            StoredField field = new StoredField(snapshots, k, labels);
            FieldFigures moduli =
                    new FieldFigures(field, problem.fields().get(k).exact(), shown);
            moduli.all().forEach(figure -> figures.add(begin(figure)));
            moduli.addEnds(seen);
            PhaseFigure.of(field).ifPresent(figure -> figures.add(begin(figure)));
            placesOfSpectra[k] = figures.size();
        }
        if (!snapshots.kind().observed().isEmpty()) {
            figures.add(begin(ObservedFigure.of(snapshots, shown, labels)));
        }
        if (shown.length > 1 && problem.scheme.adapts()) {
            double norm =
                    Math.sqrt(Arrays.stream(series(Invariants::charge)).max().orElseThrow());
            new ResolutionFigures(snapshots, shown, labels, seen.getMin(), seen.getMax())
                    .all(summary.errorEstimate(), problem.scheme.tolerance() * norm)
                    .forEach(figure -> figures.add(begin(figure)));
        }
        if (shown.length > 1) {
            figures.add(begin(
                    snapshots.kind().passesCharge()
                            ? () -> balance(problem.mesh())
                            : problem.conservesCharge() ? () -> drift(problem.conservesEnergy()) : this::charge));
            figures.add(begin(summary.method().equals("ldg") ? this::effort : this::stepsTaken));
        }
        // The spectra take as long as all the rest, which is drawn meanwhile.
        Optional<SpectrumFigures> spectra =
                snapshots.kind().radial() ? Optional.empty() : SpectrumFigures.of(snapshots, warn);
        int others = figures.size();
        for (int k = 0; k < placesOfSpectra.length && spectra.isPresent(); k++) {
            StoredField field = new StoredField(snapshots, k, labels);
            int place = placesOfSpectra[k] + figures.size() - others;
            spectra.get().check(field, warn);
            spectra.get().of(field).ifPresent(figure -> figures.add(place, begin(figure)));
        }
        return figures;
    }

    static ForkJoinTask<HtmlReport.Figure> begin(Supplier<HtmlReport.Figure> figure) {
        return ForkJoinTask.adapt(figure::get).fork();
    }

    /** Returns at most {@code limit} evenly spread indices below {@code count}, the first and last among them. */
    static int[] spread(int count, int limit) {
        int kept = Math.min(count, limit);
        return IntStream.range(0, kept)
                .map(i -> (int) ((long) i * (count - 1) / Math.max(1, kept - 1)))
                .toArray();
    }

    private HtmlReport.Figure charge() {
        byte[] png = new LinePlot(labels.t(), "charge")
                .line("charge", series(Invariants::time), series(Invariants::charge))
                .png();
        return new HtmlReport.Figure(
                ResultFolder.DRIFT_FIGURE, "The total charge, which loss, gain or a source may change.", png);
    }

    /** Nothing passes an axis. */
    private HtmlReport.Figure balance(Mesh mesh) {
        double[] t = series(Invariants::time);
        boolean radial = mesh.dimension() > 1;
        LinePlot plot = new LinePlot(labels.t(), "charge").line("inside", t, series(Invariants::charge));
        if (!radial || mesh.left() > 0) {
            plot.line(radial ? "out inwards" : "out to the left", t, series(Invariants::chargeLeft));
        }
        plot.line(radial ? "out outwards" : "out to the right", t, series(Invariants::chargeRight))
                .dashed("sum", t, series(row -> row.charge() + row.chargeLeft() + row.chargeRight()));
        String caption =
                "The charge inside, the net charge that has passed out through each end, and their sum, which only loss, gain or a source changes.";
        return new HtmlReport.Figure(ResultFolder.DRIFT_FIGURE, caption, plot.png());
    }

    private HtmlReport.Figure drift(boolean withEnergy) {
        double[] t = afterStart(series(Invariants::time));
        LinePlot plot =
                new LinePlot(labels.t(), "relative drift").logY().line("charge", t, driftOf(Invariants::charge));
        if (withEnergy) {
            plot.line("energy", t, driftOf(Invariants::energy));
        }
        String caption = "Drift of the invariants, drawn no lower than 10⁻¹⁶.";
        return new HtmlReport.Figure(ResultFolder.DRIFT_FIGURE, caption, plot.png());
    }

    private double[] driftOf(ToDoubleFunction<Invariants> invariant) {
        double first = invariant.applyAsDouble(rows.get(0));
        return afterStart(series(row -> Math.max(LEAST_DRIFT, Invariants.drift(first, invariant.applyAsDouble(row)))));
    }

    private HtmlReport.Figure effort() {
        double[] t = afterStart(byStep(Invariants::time));
        LinePlot plot = new LinePlot(labels.t(), "iterations per step")
                .line("Newton", t, perStep(byStep(Invariants::newtonIterations)))
                .line("Krylov", t, perStep(byStep(Invariants::krylovIterations)));
        return new HtmlReport.Figure(ResultFolder.EFFORT_FIGURE, "Solver effort, between snapshots.", plot.png());
    }

    /** The Fourier method counts no iterations. */
    private HtmlReport.Figure stepsTaken() {
        LinePlot plot = new LinePlot(labels.t(), "steps so far")
                .line("steps", byStep(Invariants::time), byStep(Invariants::steps));
        return new HtmlReport.Figure(ResultFolder.EFFORT_FIGURE, "Solver effort.", plot.png());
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
