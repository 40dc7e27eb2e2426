package org.cldg.batch.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cldg.io.result.Json;
import org.cldg.report.Table;
import org.cldg.report.Table.Column;
import org.jspecify.annotations.Nullable;

/** A study's errors with their orders beside them, in tables that are narrow enough for a page. */
record OrderTables(StudyPlan plan, List<StudyRow> rows) {
    /** The settings that tell rows apart. Each is named as its JSON field. */
    private static final List<Column> SETTINGS = List.of(
            Column.number("degree").typeset("$k$"),
            Column.number("theta").typeset("$\\theta$"),
            Column.number("stages"),
            Column.number("dt").typeset("$\\Delta t$"),
            Column.number("cells").typeset("$N$"));

    /** Returns the lines of the tables that the one of the running study leaves out. */
    List<String> further() {
        return tables("%.3e").stream()
                .skip(1)
                .flatMap(table -> ("\n" + table.text()).lines())
                .toList();
    }

    /** Returns a {@code tabular} for each table, and for each observable. */
    String latex() {
        List<Table> tables = tables("%.2e");
        plan.problem().observables.names().forEach(name -> tables.add(observed(name)));
        // The smaller type and gaps fit the text width of the class article.
        return tables.stream()
                .map(Table::latex)
                .collect(Collectors.joining(
                        "\n\\bigskip\\noindent\n",
                        "% An order in brackets is not reliable: another error is of like size.\n{\\small\\setlength{\\tabcolsep}{4pt}\\noindent\n",
                        "}\n"));
    }

    private List<Table> tables(String format) {
        List<Table> tables = new ArrayList<>(List.of(errors(Norm.PLAIN, "", format)));
        if (rows.stream().anyMatch(row -> row.measured(Norm.AVERAGE) >= 0)) {
            tables.add(errors(Norm.SUPERCONVERGENT, "", format));
        }
        if (plan.problem().fields().size() > 1) {
            plan.problem().fields().forEach(field -> tables.add(errors(Norm.PLAIN, field.name, format)));
        }
        return tables;
    }

    /** The field is empty for all together. */
    private Table errors(List<Norm> norms, String field, String format) {
        String ending = (plan.problem().hasExact() ? " error" : " diff") + (field.isEmpty() ? "" : " of " + field);
        List<Column> columns = new ArrayList<>();
        for (Norm norm : norms) {
            columns.add(Column.number(norm.heading + ending, format).typeset(norm.latex + Table.escaped(ending)));
            columns.add(Column.number("order", "%.2f"));
        }
        return table(columns, (row, cells) -> {
            StudyRow own = field.isEmpty() ? row : row.field(field);
            norms.forEach(norm -> Collections.addAll(cells, Json.known(own.measured(norm)), own.shownOrder(norm)));
        });
    }

    private Table observed(String name) {
        return table(List.of(Column.number(name, "%.12g"), Column.number("order", "%.2f")), (row, cells) -> {
            cells.add(Json.entries(row.get("observed")).get(name));
            cells.add(Json.entries(row.get(ObservedOrders.FIELD)).get(name));
        });
    }

    private Table table(List<Column> results, BiConsumer<StudyRow, List<@Nullable Object>> filler) {
        List<Column> settings =
                SETTINGS.stream().filter(column -> isShown(column.name())).toList();
        Table table =
                new Table(Stream.concat(settings.stream(), results.stream()).toList());
        for (StudyRow row : rows) {
            List<@Nullable Object> cells = new ArrayList<>();
            settings.forEach(setting -> cells.add(row.shown(setting.name())));
            filler.accept(row, cells);
            if (row.startsSeries()) {
                table.rule();
            }
            table.addRow(cells);
        }
        return table;
    }

    /** A table has the settings that the study varies, and what its series refine. */
    private boolean isShown(String setting) {
        return setting.equals("cells")
                ? !plan.refinesTime()
                : plan.lists().getOrDefault(setting, List.of()).size() > 1;
    }
}
