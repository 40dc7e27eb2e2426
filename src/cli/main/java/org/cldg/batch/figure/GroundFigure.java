package org.cldg.batch.figure;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.cldg.GroundState;
import org.cldg.io.input.Case;
import org.cldg.io.input.CaseField;
import org.cldg.io.result.ResultFolder;
import org.cldg.io.samples.SampleGrid;
import org.cldg.model.Equation;
import org.cldg.model.Mesh;
import org.cldg.report.HtmlReport;
import org.cldg.report.LinePlot;
import org.cldg.warning.Numbers;

/** A stationary state over its potential, drawn on the line of its chemical potential. */
final class GroundFigure {
    private static final int POINTS = 1200;

    /** The figure shows where φ is over this share of its peak, and a margin. */
    private static final double VISIBLE = 1e-3;

    private GroundFigure() {}

    /** A mixture shows its fields alone, as each has its own V and μ. */
    static HtmlReport.Figure of(GroundState state, Case problem, Labels labels) {
        return state.fields() == 1
                ? overPotential(
                        state, problem.groundTable().orElseThrow().equations.get(0), labels)
                : ofMixture(state, problem.fields(), labels);
    }

    private static HtmlReport.Figure ofMixture(GroundState state, List<CaseField> fields, Labels labels) {
        double[] x = window(state);
        LinePlot plot = new LinePlot(labels.x(), "φ");
        for (int k = 0; k < state.fields(); k++) {
            GroundState field = state.field(k);
            plot.line(
                    fields.get(k).name + ", μ = " + Numbers.brief(field.chemicalPotential()),
                    x,
                    Arrays.stream(x).map(field::value).toArray());
        }
        return new HtmlReport.Figure(
                ResultFolder.GROUND_FIGURE,
                "The stationary state φ of each field, with its chemical potential μ.",
                plot.png());
    }

    private static HtmlReport.Figure overPotential(GroundState state, Equation equation, Labels labels) {
        double[] x = window(state);
        double[] v = new double[POINTS];
        equation.potential().ifPresent(potential -> potential.sample(x, v, POINTS));
        double mu = state.chemicalPotential();
        double lowest = Arrays.stream(v).filter(Double::isFinite).min().orElse(0);
        double depth = Math.abs(mu - lowest) > 1e-9 * (1 + Math.abs(mu)) ? Math.abs(mu - lowest) : 1;
        double peak = Arrays.stream(x)
                .map(position -> Math.abs(state.value(position)))
                .max()
                .orElse(1);
        double scale = Double.parseDouble(String.format(Locale.ROOT, "%.0e", 0.6 * depth / peak));
        double top = Math.max(mu, lowest) + 1.5 * depth;
        byte[] png = new LinePlot(labels.x(), "energy")
                .line(
                        "V",
                        x,
                        Arrays.stream(v)
                                .map(value -> value <= top ? value : Double.NaN)
                                .toArray())
                .line(
                        "μ + " + Numbers.brief(scale) + " φ",
                        x,
                        Arrays.stream(x)
                                .map(position -> mu + scale * state.value(position))
                                .toArray())
                .dashed("μ = " + Numbers.brief(mu), new double[] {x[0], x[POINTS - 1]}, new double[] {mu, mu})
                .png();
        return new HtmlReport.Figure(
                ResultFolder.GROUND_FIGURE,
                "The stationary state φ over its potential, on the line of its chemical potential μ.",
                png);
    }

    private static double[] window(GroundState state) {
        Mesh mesh = state.mesh();
        SampleGrid grid = new SampleGrid(mesh, (int) Math.min(1 << 16, 16L * mesh.cells() + 1));
        double[] all =
                IntStream.range(0, grid.count()).mapToDouble(grid::position).toArray();
        double least = VISIBLE
                * Arrays.stream(all).map(x -> Math.abs(state.value(x))).max().orElse(0);
        DoubleSummaryStatistics seen = Arrays.stream(all)
                .filter(x -> Math.abs(state.value(x)) >= least)
                .summaryStatistics();
        double margin = 0.15 * (seen.getMax() - seen.getMin()) + mesh.width(mesh.cellAt(seen.getMin())) / 16;
        double left = Math.max(mesh.left(), seen.getMin() - margin);
        double right = Math.min(mesh.right(), seen.getMax() + margin);
        return IntStream.range(0, POINTS)
                .mapToDouble(i -> left + (right - left) * (i + 0.5) / POINTS)
                .toArray();
    }
}
