package org.cldg.batch.sweep;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.cldg.batch.BatchTable;
import org.cldg.io.result.PulseMeasures;
import org.cldg.report.Table.Column;
import org.jspecify.annotations.Nullable;

/** The table of {@code cldg sweep}: the varied values, and the main results. */
public final class SweepTable extends BatchTable<SweepRow> {
    private final List<Column> results;

    /** Starts with no rows. */
    public SweepTable(SweepPlan plan) {
        super(columns(plan));
        results = results(plan);
    }

    private static List<Column> columns(SweepPlan plan) {
        List<Column> columns = new ArrayList<>();
        for (String name : plan.names) {
            int width = plan.points.stream()
                    .mapToInt(point -> point.values().getOrDefault(name, "").length())
                    .max()
                    .orElse(0);
            columns.add(Column.text(SweepRow.field(name)).atLeast(width));
        }
        columns.addAll(results(plan));
        return columns;
    }

    private static List<Column> results(SweepPlan plan) {
        List<Column> columns = new ArrayList<>(List.of(Column.number(SweepRow.MEMBER)));
        if (plan.hasGround()) {
            columns.add(Column.number("ground.energy", "%.10g").atLeast(15));
            columns.add(Column.number("ground.chemical_potential", "%.10g"));
            if (plan.findsCharge()) {
                columns.add(Column.number("ground.charge", "%.10g").atLeast(15));
            }
        }
        if (plan.passesCharge()) {
            columns.add(Column.number("charge_left", "%.8g").atLeast(14));
            columns.add(Column.number("charge_right", "%.8g").atLeast(14));
        }
        plan.observed()
                .forEach(name ->
                        columns.add(Column.number("observed." + name, "%.10g").atLeast(16)));
        if (plan.hasLink()) {
            PulseMeasures.FIELDS.forEach(name -> columns.add(Column.number("pulse." + name, "%.7g")));
        } else {
            columns.addAll(List.of(
                    Column.number("charge", "%.8g").atLeast(13),
                    Column.number("energy", "%.8g").atLeast(14),
                    Column.number("charge_drift", "%.1e"),
                    Column.number("energy_drift", "%.1e"),
                    Column.number("l2_error", "%.3e").atLeast(9)));
        }
        columns.add(Column.number("seconds", "%.2f").atLeast(8));
        columns.add(Column.text(SweepRow.FAILURE));
        return columns;
    }

    /** The reason of a failure has just been reported, so the text only marks its row. */
    @Override
    public void add(SweepRow row) {
        Map<String, @Nullable Object> fields = row.fields();
        Map<String, @Nullable Object> shown = flatten(fields);

        shown.put("l2_error", row.error());
        shown.put(SweepRow.FAILURE, row.failure() == null ? null : "failed");
        List<@Nullable Object> cells = new ArrayList<>(row.values().values());
        results.forEach(column -> cells.add(shown.get(column.name())));
        append(fields, cells);
    }
}
