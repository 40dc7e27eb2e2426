package org.cldg.batch.study;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.cldg.batch.run.SummaryText;
import org.cldg.io.result.AtomicFiles;
import org.cldg.io.result.Json;
import org.cldg.io.result.Summary;
import org.cldg.report.Table;
import org.cldg.report.Table.Column;
import org.cldg.study.Limit;
import org.jspecify.annotations.Nullable;

/** The rows of a study so far, as text, LaTeX, CSV and JSON. */
public final class StudyTable {
    private static final int ERROR_WIDTH = 9;
    private static final int ORDER_WIDTH = 7;

    private final StudyPlan plan;
    private final List<StudyRow> rows = new ArrayList<>();
    private final Table table;

    StudyTable(StudyPlan plan) {
        this.plan = plan;
        String measure = StudyRow.measure(plan.problem()).equals("error") ? " error" : " diff";
        int digits = plan.cells().get(plan.cells().size() - 1).toString().length();
        table = new Table(List.of(
                Column.number("degree"),
                Column.number("theta"),
                Column.number("cells").atLeast(digits),
                Column.number("dt", "%.3e").atLeast(ERROR_WIDTH),
                Column.number("stages"),
                Column.number("L2" + measure, "%.3e").atLeast(ERROR_WIDTH),
                Column.number("order", "%.2f").atLeast(ORDER_WIDTH),
                Column.number("max" + measure, "%.3e").atLeast(ERROR_WIDTH),
                Column.number("u_x" + measure, "%.3e").atLeast(ERROR_WIDTH),
                Column.number("order", "%.2f").atLeast(ORDER_WIDTH),
                Column.number("drift", "%.1e").atLeast(ORDER_WIDTH),
                Column.number("seconds", "%.2f"),
                Column.text("limited by")));
    }

    /** Adds a row and returns its line of text. */
    String add(StudyRow row) {
        rows.add(row);
        return table.add(
                        row.get("degree"),
                        SummaryText.brief(row.number("theta")),
                        row.get("cells"),
                        row.get("dt"),
                        row.get("stages"),
                        shown(row.measured("l2")),
                        order(row, "order"),
                        shown(row.measured("linf")),
                        shown(row.measured("gradient_l2")),
                        order(row, "gradient_order"),
                        row.get("charge_drift"),
                        row.get("seconds"),
                        StudyRow.word(row.limit()))
                .textLastRow();
    }

    private static @Nullable Double shown(double value) {
        return Double.isNaN(value) ? null : value;
    }

    private static @Nullable Object order(StudyRow row, String field) {
        Double order = shown(row.number(field));
        return row.isNoisy(field) ? String.format(Locale.ROOT, "(%.2f)", order) : order;
    }

    String header() {
        return table.textHeader();
    }

    /** Returns the finished rows. */
    public List<StudyRow> rows() {
        return List.copyOf(rows);
    }

    /** Returns what {@code converge --json} prints. */
    public String json() {
        return Json.write(Map.of("rows", rows.stream().map(StudyRow::fields).toList()));
    }

    /** Returns sentences that explain the table's marks, and say what to do about each limit that was not studied. */
    public List<String> notes() {
        List<String> notes = new ArrayList<>();
        if (!plan.problem().hasExact()) {
            notes.add("With no exact solution, each row is compared with the one above it.");
        }
        if (rows.stream().anyMatch(row -> row.hasNoisyOrder() || row.isNoisy("gradient_order"))) {
            notes.add("An order in brackets is not reliable: in its row or the one above, another error is of like"
                    + " size, or no digit is right.");
        }
        Set<Limit> limits = EnumSet.noneOf(Limit.class);
        rows.forEach(row -> limits.add(row.limit()));
        limits.remove(plan.refinesTime() ? Limit.TIME : Limit.SPACE);
        limits.forEach(limit -> notes.add(StudyRow.word(limit) + ": " + advice(limit)));
        return notes;
    }

    private String advice(Limit limit) {
        return switch (limit) {
            case SPACE -> "the mesh's error hides the step's; use more --cells or a higher --degree.";
            case TIME ->
                (plan.dts().isEmpty()
                                ? "no step that was tried brought the time error under the mesh's; allow more --stages, or"
                                        + " give a smaller --dt."
                                : "the step's error is larger than the mesh's; use --dt auto, a smaller --dt or more --stages.")
                        + (plan.problem().hasExact()
                                ? ""
                                : " If that changes nothing, the data is rough at this level (from a kink, or the spacing or"
                                        + " rounding of its samples), and no step resolves its fastest waves.");
            case ROUND_OFF -> "the error is as small as double precision allows.";
            case DOMAIN ->
                plan.problem().hasExact()
                        ? "the exact solution does not fit the boundary; widen the --domain, or make it a whole number of"
                                + " periods. If it does fit, check that it solves this equation."
                        : "the initial data does not fit the boundary; widen the --domain, or make it a whole number"
                                + " of periods.";
        };
    }

    void writeTo(Path folder) throws IOException {
        StringBuilder text = new StringBuilder(table.text());
        notes().forEach(note -> text.append(note).append('\n'));
        AtomicFiles.write(folder.resolve(StudyFolder.TEXT), text.toString());
        AtomicFiles.write(folder.resolve(StudyFolder.LATEX), table.latex());
        AtomicFiles.write(folder.resolve(StudyFolder.CSV), csv());
        AtomicFiles.write(folder.resolve(StudyFolder.JSON), json());
    }

    /** Every JSON field that is one value. There is at least one row. */
    private String csv() {
        List<String> names = new ArrayList<>(rows.get(0).fields().keySet());
        names.removeAll(List.of("probes", "warnings", "fields"));
        names.removeAll(Summary.LATER_FIELDS);
        names.addAll(Summary.LATER_FIELDS);
        Table csv = new Table(names.stream().map(Column::number).toList());
        for (StudyRow row : rows) {
            List<@Nullable Object> cells = new ArrayList<>();
            names.forEach(name -> cells.add(row.get(name)));
            csv.addRow(cells);
        }
        return csv.csv();
    }
}
