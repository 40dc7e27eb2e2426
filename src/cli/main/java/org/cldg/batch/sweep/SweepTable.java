package org.cldg.batch.sweep;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.cldg.batch.sweep.SweepPlan.Point;
import org.cldg.io.result.AtomicFiles;
import org.cldg.io.result.Json;
import org.cldg.io.result.Summary;
import org.cldg.report.Table;
import org.cldg.report.Table.Column;
import org.jspecify.annotations.Nullable;

/** The rows of a sweep: the varied values, the member's number, the fields of a summary, and the failure if any. */
public final class SweepTable {
    private static final String MEMBER = "member";
    private static final String FAILURE = "failure";

    private static final Set<String> SUMMARY_FIELDS = new Summary(
                    0, 0, 0, 0, 0, 0, 0, 0, 0, 0, List.of(), 0, 0, "", 0, 0, 0, List.of(), 0, 0, 0, 0, 0, 0, List.of(),
                    null)
            .toMap()
            .keySet();

    private static final List<Column> SHOWN = List.of(
            Column.number(MEMBER),
            Column.number("charge", "%.8g").atLeast(13),
            Column.number("energy", "%.8g").atLeast(14),
            Column.number("charge_drift", "%.1e"),
            Column.number("energy_drift", "%.1e"),
            Column.number("l2_error", "%.3e").atLeast(9),
            Column.number("seconds", "%.2f").atLeast(8),
            Column.text(FAILURE));

    private final List<Map<String, @Nullable Object>> rows = new ArrayList<>();
    private final List<Column> shownColumns = new ArrayList<>(SHOWN);
    private final Table text;

    SweepTable(SweepPlan plan) {
        List<Column> columns = new ArrayList<>();
        for (String name : plan.names()) {
            int width = plan.points().stream()
                    .mapToInt(point -> point.values().getOrDefault(name, "").length())
                    .max()
                    .orElse(0);
            columns.add(Column.text(field(name)).atLeast(width));
        }
        if (plan.hasGround()) {
            shownColumns.addAll(
                    1,
                    List.of(
                            Column.number("ground.energy", "%.10g").atLeast(15),
                            Column.number("ground.chemical_potential", "%.10g")));
        }
        columns.addAll(shownColumns);
        text = new Table(columns);
    }

    /** A parameter may be called energy, and must not hide the result of that name. */
    private static String field(String name) {
        return SUMMARY_FIELDS.contains(name)
                        || Set.of(MEMBER, FAILURE, "fields", "ground").contains(name)
                ? "varied_" + name
                : name;
    }

    /** A plain decimal is a number in JSON and CSV, and a formula stays text. */
    private static Object typed(String value) {
        if (value.matches("[-+]?[0-9]{1,18}")) {
            return Long.valueOf(value);
        }
        boolean decimal = value.matches("[-+]?([0-9]+(\\.[0-9]*)?|\\.[0-9]+)([eE][-+]?[0-9]+)?");
        return decimal && Double.isFinite(Double.parseDouble(value)) ? Double.valueOf(value) : value;
    }

    String header() {
        return text.textHeader();
    }

    /** Adds a row, which has either a summary or a failure, and returns it as a line of text. */
    String add(Point point, @Nullable Integer member, @Nullable Summary summary, @Nullable String failure) {
        Map<String, @Nullable Object> row = new LinkedHashMap<>();
        point.values().forEach((name, value) -> row.put(field(name), typed(value)));
        row.put(MEMBER, member);
        SUMMARY_FIELDS.forEach(
                name -> row.put(name, name.equals("probes") || name.equals("warnings") ? List.of() : null));
        if (summary != null) {
            row.putAll(summary.toMap());
        }
        row.put(FAILURE, failure);
        rows.add(row);
        List<@Nullable Object> cells = new ArrayList<>(point.values().values());
        Map<String, @Nullable Object> shown = flatten(row);
        if (summary != null && !Double.isNaN(summary.totalError())) {
            shown.put("l2_error", summary.totalError());
        }
        shownColumns.forEach(column -> cells.add(shown.get(column.name())));
        return text.addRow(cells).textLastRow();
    }

    /** Returns the rows as JSON fields. */
    public List<Map<String, @Nullable Object>> rows() {
        return Collections.unmodifiableList(rows);
    }

    /** Returns {@code {"rows": [...]}}. */
    public String json() {
        return Json.write(Map.of("rows", rows));
    }

    void writeTo(Path folder) throws IOException {
        AtomicFiles.write(folder.resolve(SweepFolder.JSON), json());
        AtomicFiles.write(folder.resolve(SweepFolder.CSV), csv());
        AtomicFiles.write(folder.resolve(SweepFolder.TEXT), text.text());
    }

    private String csv() {
        List<Map<String, @Nullable Object>> flat =
                rows.stream().map(SweepTable::flatten).toList();
        Set<String> names = new LinkedHashSet<>();
        flat.forEach(row -> names.addAll(row.keySet()));
        Summary.LATER_FIELDS.forEach(names::remove);
        names.addAll(Summary.LATER_FIELDS);
        Table table = new Table(names.stream().map(Column::number).toList());
        for (Map<String, @Nullable Object> row : flat) {
            List<@Nullable Object> cells = new ArrayList<>();
            names.forEach(name -> cells.add(row.get(name)));
            table.addRow(cells);
        }
        return table.csv();
    }

    /** Joins the warnings. Each probe gets three columns after the row's fields, and each named field its own. */
    private static Map<String, @Nullable Object> flatten(Map<String, @Nullable Object> row) {
        Map<String, @Nullable Object> flat = new LinkedHashMap<>(row);
        if (flat.get("warnings") instanceof List<?> warnings) {
            flat.put("warnings", warnings.stream().map(String::valueOf).collect(Collectors.joining(" | ")));
        }
        addProbes("", flat.remove("probes"), flat);
        addParts("ground.", flat.remove("ground"), flat);
        if (flat.remove("fields") instanceof Map<?, ?> named) {
            named.forEach((name, own) -> addParts(name + ".", own, flat));
        }
        return flat;
    }

    private static void addParts(String prefix, @Nullable Object parts, Map<String, @Nullable Object> flat) {
        if (parts instanceof Map<?, ?> values) {
            values.forEach((part, value) -> {
                if ("probes".equals(part)) {
                    addProbes(prefix, value, flat);
                } else {
                    flat.putIfAbsent(prefix + part, value);
                }
            });
        }
    }

    private static void addProbes(String prefix, @Nullable Object list, Map<String, @Nullable Object> flat) {
        if (list instanceof List<?> probes) {
            for (int i = 0; i < probes.size(); i++) {
                addParts(prefix + "probe" + (i + 1) + "_", probes.get(i), flat);
            }
        }
    }
}
