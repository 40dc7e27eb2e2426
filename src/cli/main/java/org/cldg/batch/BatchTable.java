package org.cldg.batch;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.cldg.io.result.AtomicFiles;
import org.cldg.io.result.Json;
import org.cldg.io.result.Summary;
import org.cldg.report.Table;
import org.cldg.report.Table.Column;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a batch so far. Each has all its fields for JSON and CSV, and a few cells for text and LaTeX.
 *
 * @param <R> what a row is made from
 */
public abstract class BatchTable<R> {
    private static final String JSON = "rows.json";
    private static final String CSV = "rows.csv";
    private static final String TEXT = "table.txt";
    private static final String LATEX = "table.tex";
    private static final String FIGURE = "convergence.png";

    private final List<Map<String, @Nullable Object>> rows = new ArrayList<>();
    private final Table shown;

    /** Takes the columns of the text. Rows are printed as they come, so each column needs its full width. */
    protected BatchTable(List<Column> columns) {
        shown = new Table(columns);
    }

    /** Makes the next row, and gives it to {@link #append}. */
    public abstract void add(R source);

    /** Returns the lines that stand under the table. */
    protected List<String> notes() {
        return List.of();
    }

    /** Returns what draws the rows as a PNG. A table that has a figure is also written as LaTeX. */
    protected Optional<Supplier<byte[]>> figure() {
        return Optional.empty();
    }

    /** Returns the columns of the CSV, given all that the rows have. */
    protected List<String> csvColumns(List<String> names) {
        return names;
    }

    /** Returns whether this table has gained a column of the CSV since release 1.1.0, whose own keep their places. */
    protected boolean comesLast(String column) {
        return false;
    }

    /** Returns the text of table.tex. */
    protected String latex() {
        return shown.latex();
    }

    /** Adds a row. */
    protected final void append(Map<String, @Nullable Object> fields, List<@Nullable Object> cells) {
        rows.add(fields);
        shown.addRow(cells);
    }

    /** Returns the rows as JSON fields. */
    public final List<Map<String, @Nullable Object>> rows() {
        return Collections.unmodifiableList(rows);
    }

    /** Returns {@code {"rows": [...]}}. */
    public final String json() {
        return Json.write(Map.of("rows", rows));
    }

    /** Writes all of its files but the figure. */
    public final void writeTo(Path folder) throws IOException {
        AtomicFiles.write(folder.resolve(JSON), json());
        AtomicFiles.write(folder.resolve(CSV), csv());
        String notes = notes().stream().map(note -> note + "\n").collect(Collectors.joining());
        AtomicFiles.write(folder.resolve(TEXT), shown.text() + notes);
        if (figure().isPresent()) {
            AtomicFiles.write(folder.resolve(LATEX), latex());
        }
    }

    final void drawTo(Path folder) throws IOException {
        Optional<Supplier<byte[]>> figure = figure();
        if (figure.isPresent()) {
            AtomicFiles.write(folder.resolve(FIGURE), figure.get().get());
        }
    }

    final List<String> files() {
        return figure().isPresent() ? List.of(JSON, CSV, TEXT, LATEX, FIGURE) : List.of(JSON, CSV, TEXT);
    }

    final String header() {
        return shown.textHeader();
    }

    final String lastLine() {
        return shown.textLastRow();
    }

    /** The fields that release 1.0.0 lacks come last, so that its columns keep their places. */
    private String csv() {
        List<Map<String, @Nullable Object>> flat =
                rows.stream().map(BatchTable::flatten).toList();
        Set<String> all = new LinkedHashSet<>();
        flat.forEach(row -> all.addAll(row.keySet()));
        Summary.LATER_FIELDS.forEach(all::remove);
        all.addAll(Summary.LATER_FIELDS);
        List<String> names = new ArrayList<>(csvColumns(List.copyOf(all)));
        names.sort(Comparator.comparing(this::comesLast).thenComparing(Summary.LATEST_FIELDS::indexOf));
        Table table = new Table(names.stream().map(Column::number).toList());
        flat.forEach(row ->
                table.addRow(names.stream().<@Nullable Object>map(row::get).toList()));
        return table.csv();
    }

    /** Joins the warnings. Each probe gets three columns after the row's fields, and each named field its own. */
    protected static Map<String, @Nullable Object> flatten(Map<String, @Nullable Object> row) {
        Map<String, @Nullable Object> flat = new LinkedHashMap<>(row);
        for (String name : List.of("warnings", "warning_kinds")) {
            if (flat.get(name) instanceof List<?> items) {
                flat.put(name, items.stream().map(String::valueOf).collect(Collectors.joining(" | ")));
            }
        }
        addProbes("", flat.remove("probes"), flat);
        addParts("ground.", flat.remove("ground"), flat);
        for (String name : List.of("observed", "observed_error", "observed_orders", "gradient", "pulse", "link")) {
            if (flat.get(name) instanceof Map<?, ?> parts) {
                flat.remove(name);
                parts.forEach((part, value) ->
                        flat.put(name + "." + part, value instanceof List<?> ? "in rows.json" : value));
            }
        }
        addParts("", flat.remove("fields"), flat);
        return flat;
    }

    private static void addParts(String prefix, @Nullable Object parts, Map<String, @Nullable Object> flat) {
        if (parts instanceof Map<?, ?> values) {
            values.forEach((part, value) -> {
                if ("probes".equals(part)) {
                    addProbes(prefix, value, flat);
                } else if (value instanceof Map<?, ?>) {
                    addParts(prefix + part + ".", value, flat);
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
