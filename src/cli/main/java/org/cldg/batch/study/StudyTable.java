package org.cldg.batch.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.cldg.batch.BatchTable;
import org.cldg.io.result.Json;
import org.cldg.model.Boundary;
import org.cldg.report.Table.Column;
import org.cldg.study.Limit;
import org.jspecify.annotations.Nullable;

/** The table of a study of fixed runs: errors, orders, and what limits them. */
public final class StudyTable extends BatchTable<StudyRow> {
    private static final int ERROR_WIDTH = 9;
    private static final int ORDER_WIDTH = 7;

    private final StudyPlan plan;
    private final ObservedOrders observed;
    private final List<StudyRow> rows = new ArrayList<>();

    StudyTable(StudyPlan plan) {
        super(ObservedOrders.among(columns(plan), 2, plan.problem()));
        this.plan = plan;
        observed = new ObservedOrders(plan.problem());
    }

    private static List<Column> columns(StudyPlan plan) {
        String measure = StudyRow.measure(plan.problem()).equals("error") ? " error" : " diff";
        int digits = plan.cells().get(plan.cells().size() - 1).toString().length();
        return List.of(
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
                Column.text("limited by"));
    }

    @Override
    public void add(StudyRow row) {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>(row.fields());
        List<@Nullable Object> cells = new ArrayList<>(Arrays.<@Nullable Object>asList(
                row.get("degree"),
                row.shown("theta"),
                row.get("cells"),
                row.get("dt"),
                row.get("stages"),
                Json.known(row.measured(Norm.L2)),
                row.shownOrder(Norm.L2),
                Json.known(row.measured(Norm.LINF)),
                Json.known(row.measured(Norm.GRADIENT_L2)),
                row.shownOrder(Norm.GRADIENT_L2),
                row.get("charge_drift"),
                row.get("seconds"),
                StudyRow.word(row.limit())));
        observed.add(
                fields, plan.refinesTime() ? row.number("dt") : 1 / row.number("cells"), row.startsSeries(), cells, 2);
        append(fields, cells);
        rows.add(new StudyRow(fields, row.measure(), row.limit(), row.startsSeries()));
    }

    /** Returns the finished rows. */
    public List<StudyRow> studyRows() {
        return List.copyOf(rows);
    }

    @Override
    protected String latex() {
        return new OrderTables(plan, rows).latex();
    }

    /** They hold the further tables, explain the marks, and say what to do about each limit that was not studied. */
    @Override
    protected List<String> notes() {
        List<String> notes = new ArrayList<>(new OrderTables(plan, rows).further());
        if (!plan.problem().hasExact()) {
            notes.add("With no exact solution, each row is compared with the one above it.");
        }
        if (rows.stream().anyMatch(row -> Stream.of(Norm.values()).anyMatch(row::isNoisy))) {
            notes.add("An order in brackets is not reliable: in its row or the one above, another error is of like"
                    + " size, or no digit is right.");
        }
        if (!plan.refinesTime() && rows.stream().anyMatch(StudyTable::hidesFluxes)) {
            notes.add(
                    "The step's error hides that of the fluxes, which is below the L2 error; give a smaller --dt, or more --stages.");
        }
        Set<Limit> limits = EnumSet.noneOf(Limit.class);
        rows.forEach(row -> limits.add(row.limit()));
        limits.remove(plan.refinesTime() ? Limit.TIME : Limit.SPACE);
        limits.forEach(limit -> notes.add(StudyRow.word(limit) + ": " + advice(limit)));
        return notes;
    }

    private static boolean hidesFluxes(StudyRow row) {
        return row.isNoisy(Norm.FLUX)
                && !row.isNoisy(Norm.L2)
                && row.number("time_estimate") > row.measured(Norm.FLUX) / 4;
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
            case DOMAIN -> {
                String remedy = plan.problem().mesh().boundary() == Boundary.PERIODIC
                        ? ", or make it a whole number of periods."
                        : ", or give a wall its --left-value or --right-value.";
                yield plan.problem().hasExact()
                        ? "the exact solution does not fit the boundary; widen the --domain" + remedy
                                + " If it does fit, check that it solves this equation."
                        : "the initial data does not fit the boundary; widen the --domain" + remedy;
            }
        };
    }

    @Override
    protected Optional<Supplier<byte[]>> figure() {
        return Optional.of(() -> StudyFigure.png(plan, rows));
    }

    /** The CSV has no warnings or probes. */
    @Override
    protected List<String> csvColumns(List<String> names) {
        return names.stream()
                .filter(name -> !name.matches("warning(s|_kinds)|(.*\\.)?probe[0-9]+_(x|re|im)"))
                .toList();
    }

    @Override
    protected boolean comesLast(String column) {
        return column.matches("linf_order.*|(average|flux|gradient_flux)_.*")
                || plan.problem().fields().stream().anyMatch(field -> column.startsWith(field.name + "."));
    }
}
