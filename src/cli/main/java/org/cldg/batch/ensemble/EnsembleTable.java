package org.cldg.batch.ensemble;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.cldg.batch.BatchTable;
import org.cldg.io.input.Case;
import org.cldg.io.result.Json;
import org.cldg.report.Table.Column;
import org.jspecify.annotations.Nullable;

/** A row for each run. Warnings differ in their numbers from seed to seed, so those of each kind are told once. */
final class EnsembleTable extends BatchTable<Map<String, @Nullable Object>> {
    private final List<Column> columns;

    /** The warnings of the first run that had some of a kind. */
    private final Map<String, Warned> byKind = new LinkedHashMap<>();

    private List<String> newWarnings = List.of();

    private static final class Warned {
        final @Nullable Object seed;
        final List<String> texts = new ArrayList<>();
        int runs;

        Warned(@Nullable Object seed) {
            this.seed = seed;
        }
    }

    EnsembleTable(Case problem) {
        super(columns(problem));
        columns = columns(problem);
    }

    private static List<Column> columns(Case problem) {
        List<Column> columns =
                new ArrayList<>(List.of(Column.number(SeededRuns.SEED).atLeast(6)));
        problem.observables
                .names()
                .forEach(name ->
                        columns.add(Column.number("observed." + name, "%.10g").atLeast(16)));
        columns.addAll(List.of(
                Column.number(problem.link().isPresent() ? "pulse.energy_pj" : "charge", "%.8g")
                        .atLeast(13),
                Column.number("error_estimate", "%.1e"),
                Column.text(SeededRuns.FAILURE)));
        return columns;
    }

    @Override
    public void add(Map<String, @Nullable Object> row) {
        Map<String, @Nullable Object> shown = flatten(row);
        shown.computeIfPresent(SeededRuns.FAILURE, (name, reason) -> "failed");
        append(
                row,
                columns.stream()
                        .<@Nullable Object>map(column -> shown.get(column.name()))
                        .toList());
        newWarnings = new ArrayList<>();
        if (row.get("warning_kinds") instanceof List<?> kinds && row.get("warnings") instanceof List<?> texts) {
            for (int i = 0; i < kinds.size(); i++) {
                Warned warned = byKind.computeIfAbsent(
                        String.valueOf(kinds.get(i)), kind -> new Warned(row.get(SeededRuns.SEED)));
                warned.runs += kinds.indexOf(kinds.get(i)) == i ? 1 : 0;
                if (warned.runs == 1) {
                    warned.texts.add(String.valueOf(texts.get(i)));
                    newWarnings.add(String.valueOf(texts.get(i)));
                }
            }
        }
    }

    /** Returns the warnings of the last row whose kind no earlier one had. */
    List<String> newWarnings() {
        return newWarnings;
    }

    /** Returns the kind and the text of each of those so far, with how many runs had that kind. */
    List<Map.Entry<String, String>> warnings() {
        List<Map.Entry<String, String>> all = new ArrayList<>();
        byKind.forEach((kind, warned) -> warned.texts.forEach(text -> all.add(Map.entry(
                kind,
                "in " + warned.runs + " of " + rows().size() + " runs, as with seed " + warned.seed + ": " + text))));
        return all;
    }

    /** Returns the seed and the reason of each run that failed. */
    List<Map<String, Object>> failures() {
        return rows().stream()
                .filter(row -> row.get(SeededRuns.FAILURE) != null)
                .<Map<String, Object>>map(row -> new TreeMap<>(Map.of(
                        SeededRuns.SEED, Objects.requireNonNull(row.get(SeededRuns.SEED)),
                        SeededRuns.FAILURE, Objects.requireNonNull(row.get(SeededRuns.FAILURE)))))
                .toList();
    }

    /** Returns the largest value of a column over the runs that did not fail, or NaN if one has none. */
    double largest(String column) {
        DoubleStream.Builder values = DoubleStream.builder();
        for (Map<String, @Nullable Object> row : rows()) {
            if (row.get(SeededRuns.FAILURE) == null) {
                values.add(Json.numberOrNaN(flatten(row).get(column)));
            }
        }
        return values.build().max().orElse(Double.NaN);
    }
}
