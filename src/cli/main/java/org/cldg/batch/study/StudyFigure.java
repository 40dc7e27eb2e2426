package org.cldg.batch.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.cldg.report.LinePlot;
import org.cldg.warning.Numbers;

/** The log-log figure of a study: one curve for each series, and a guide for each order that theory expects. */
final class StudyFigure {
    /** A guide lies this factor below the lowest curve of its order. */
    private static final double CLEARANCE = 3;

    private final StudyPlan plan;
    private final String across;

    private StudyFigure(StudyPlan plan) {
        this.plan = plan;
        across = plan.refinesTime() ? "dt" : "cells";
    }

    static byte[] png(StudyPlan plan, List<StudyRow> rows) {
        return new StudyFigure(plan).draw(rows);
    }

    private byte[] draw(List<StudyRow> rows) {
        LinePlot plot = new LinePlot(across, "L² " + StudyRow.measure(plan.problem()))
                .logX()
                .logY();
        if (rows.stream().anyMatch(row -> row.isNoisy(Norm.L2))) {
            plot.title("hollow: the order up to this point is not reliable");
        }
        Map<Integer, List<StudyRow>> byOrder = new TreeMap<>();
        for (List<StudyRow> series : series(rows)) {
            boolean[] hollow = new boolean[series.size()];
            for (int i = 0; i < hollow.length; i++) {
                hollow[i] = series.get(i).isNoisy(Norm.L2);
            }
            plot.markedLine(
                    label(series.get(0)),
                    series.stream().mapToDouble(row -> row.number(across)).toArray(),
                    series.stream().mapToDouble(row -> row.measured(Norm.L2)).toArray(),
                    hollow);
            byOrder.computeIfAbsent(exponent(series.get(0)), order -> new ArrayList<>())
                    .addAll(series);
        }
        byOrder.forEach((exponent, group) -> addGuide(plot, exponent, group));
        return plot.png();
    }

    private static List<List<StudyRow>> series(List<StudyRow> rows) {
        List<List<StudyRow>> series = new ArrayList<>();
        for (StudyRow row : rows) {
            if (row.startsSeries()) {
                series.add(new ArrayList<>());
            }
            series.get(series.size() - 1).add(row);
        }
        return series;
    }

    private String label(StudyRow row) {
        String label = "degree " + row.get("degree") + ", θ = " + Numbers.brief(row.number("theta"));
        label += plan.stages().size() > 1 ? ", stages " + row.get("stages") : "";
        boolean severalSteps = !plan.refinesTime() && plan.dts().size() > 1;
        return severalSteps ? label + ", dt = " + Numbers.brief(row.number("dt")) : label;
    }

    private int exponent(StudyRow row) {
        return (int) (plan.refinesTime() ? 2 * row.number("stages") : -(row.number("degree") + 1));
    }

    /** The guide spans the finer half of the rows whose orders are sound or, with too few of those, of all the rows. */
    private void addGuide(LinePlot plot, int exponent, List<StudyRow> group) {
        List<StudyRow> shown =
                group.stream().filter(row -> row.measured(Norm.L2) > 0).toList();
        List<StudyRow> sound =
                shown.stream().filter(row -> !row.isNoisy(Norm.L2)).toList();
        List<StudyRow> rows = positions(sound).length >= 2 ? sound : shown;
        double[] x = positions(rows);
        if (x.length < 2) {
            return;
        }
        double from = plan.refinesTime() ? x[x.length / 2] : x[(x.length - 1) / 2];
        double to = plan.refinesTime() ? x[0] : x[x.length - 1];
        double height = Double.POSITIVE_INFINITY;
        for (StudyRow row : rows) {
            double at = row.number(across);
            if (at >= Math.min(from, to) && at <= Math.max(from, to)) {
                height = Math.min(height, row.measured(Norm.L2) * Math.pow(from / at, exponent));
            }
        }
        plot.slope(exponent, from, height / CLEARANCE, to);
    }

    private double[] positions(List<StudyRow> rows) {
        return rows.stream()
                .mapToDouble(row -> row.number(across))
                .distinct()
                .sorted()
                .toArray();
    }
}
