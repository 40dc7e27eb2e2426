package org.cldg.batch.study;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cldg.io.result.AtomicFiles;
import org.cldg.io.result.Json;
import org.cldg.report.LinePlot;
import org.cldg.report.Table;
import org.cldg.report.Table.Column;
import org.jspecify.annotations.Nullable;

/** The rows of a study of a stationary state, with the orders of its energy and chemical potential. */
public final class GroundOrders {
    private static final List<String> QUANTITIES = List.of("energy", "chemical_potential");

    /** A change below this share of the value is round-off, and has no order. */
    private static final double ROUND_OFF = 2e-14;

    private final GroundPlan plan;
    private final List<Map<String, @Nullable Object>> rows = new ArrayList<>();
    private final Table table = new Table(List.of(
            Column.number("degree"),
            Column.number("theta"),
            Column.number("cells"),
            Column.number("energy", "%.15g"),
            Column.number("change", "%.3e"),
            Column.number("order", "%.2f"),
            Column.number("chemical potential", "%.15g"),
            Column.number("change", "%.3e"),
            Column.number("order", "%.2f"),
            Column.number("iterations")));

    /** Takes the rows of the sweep over the plan's axes. */
    public GroundOrders(GroundPlan plan, List<Map<String, @Nullable Object>> swept) {
        this.plan = plan;
        for (Map<String, @Nullable Object> given : swept) {
            Map<String, @Nullable Object> row = new LinkedHashMap<>(given);
            int index = rows.size();
            rows.add(row);
            List<@Nullable Object> cells = new ArrayList<>();
            Collections.addAll(cells, row.get("degree"), row.get("theta"), cells(index));
            for (String name : QUANTITIES) {
                row.put(name + "_difference", known(change(name, index)));
                row.put(name + "_order", known(order(name, index)));
                Collections.addAll(
                        cells, known(value(name, index)), row.get(name + "_difference"), row.get(name + "_order"));
            }
            cells.add(row.get("ground") instanceof Map<?, ?> ground ? ground.get("iterations") : null);
            table.addRow(cells);
        }
    }

    private int cells(int row) {
        return plan.cells().get(row % plan.cells().size());
    }

    private double value(String name, int row) {
        return rows.get(row).get("ground") instanceof Map<?, ?> ground && ground.get(name) instanceof Number number
                ? number.doubleValue()
                : Double.NaN;
    }

    private double change(String name, int row) {
        return row % plan.cells().size() == 0 ? Double.NaN : Math.abs(value(name, row) - value(name, row - 1));
    }

    private double order(String name, int row) {
        if (row % plan.cells().size() < 2 || !(change(name, row) > ROUND_OFF * Math.abs(value(name, row)))) {
            return Double.NaN;
        }
        double ratio = (double) cells(row) / cells(row - 1);
        boolean even = Math.abs(ratio * cells(row - 2) / cells(row - 1) - 1) < 0.02;
        return even ? Math.log(change(name, row - 1) / change(name, row)) / Math.log(ratio) : Double.NaN;
    }

    private static @Nullable Double known(double value) {
        return Double.isFinite(value) ? value : null;
    }

    /** Returns the table, and under it a sentence on how to read it. */
    public List<String> lines() {
        List<String> lines = new ArrayList<>(table.text().lines().toList());
        lines.add(
                "A change is from the row above. An order needs three meshes in a constant ratio, and changes above round-off.");
        return lines;
    }

    /** Returns what {@code converge --json} prints. */
    public String json() {
        return Json.write(Map.of("rows", rows));
    }

    /** Writes the text and the JSON in place of the sweep's own, the LaTeX and the figure. */
    public void writeTo(Path folder, StudyListener listener) throws IOException {
        AtomicFiles.write(folder.resolve(StudyFolder.JSON), json());
        StudyFolder.writeTable(folder, lines(), table, this::figure, listener);
    }

    private byte[] figure() {
        LinePlot plot =
                new LinePlot("cells", "change from the mesh before").logX().logY();
        int length = plan.cells().size();
        for (int first = 0; first < rows.size(); first += length) {
            for (String name : QUANTITIES) {
                plot.markedLine(
                        (name.equals("energy") ? "energy" : "μ") + ", degree "
                                + rows.get(first).get("degree")
                                + (plan.thetas().size() > 1
                                        ? ", θ " + rows.get(first).get("theta")
                                        : ""),
                        IntStream.range(first, first + length)
                                .mapToDouble(this::cells)
                                .toArray(),
                        IntStream.range(first, first + length)
                                .mapToDouble(row -> change(name, row))
                                .toArray());
            }
        }
        return plot.png();
    }
}
