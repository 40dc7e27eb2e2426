package org.cldg.batch.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.cldg.batch.BatchTable;
import org.cldg.batch.sweep.SweepRow;
import org.cldg.io.result.Json;
import org.cldg.report.LinePlot;
import org.cldg.report.Table.Column;
import org.jspecify.annotations.Nullable;

/** The table of a study of a stationary state, with the orders of its energy and of its chemical potential or, if that is given, its charge. */
public final class GroundOrderTable extends BatchTable<SweepRow> {

    /** A change below this share of the value is round-off, and has no order. */
    private static final double ROUND_OFF = 2e-14;

    private final GroundPlan plan;
    private final List<String> quantities;
    private final List<Map<?, ?>> states = new ArrayList<>();

    /** Starts with no rows. */
    public GroundOrderTable(GroundPlan plan) {
        super(List.of(
                Column.number("degree"),
                Column.number("theta"),
                Column.number("cells")
                        .atLeast(Collections.max(plan.cells()).toString().length()),
                Column.number("energy", "%.15g").atLeast(21),
                Column.number("change", "%.3e").atLeast(9),
                Column.number("order", "%.2f").atLeast(6),
                Column.number(plan.isByMu() ? "charge" : "chemical potential", "%.15g")
                        .atLeast(21),
                Column.number("change", "%.3e").atLeast(9),
                Column.number("order", "%.2f").atLeast(6),
                Column.number("iterations")));
        this.plan = plan;
        quantities = List.of("energy", plan.isByMu() ? "charge" : "chemical_potential");
    }

    @Override
    public void add(SweepRow swept) {
        Map<String, @Nullable Object> row = swept.fields();
        int index = states.size();
        states.add(row.get("ground") instanceof Map<?, ?> ground ? ground : Map.of());
        List<@Nullable Object> cells = new ArrayList<>();
        Collections.addAll(cells, row.get("degree"), row.get("theta"), cells(index));
        for (String name : quantities) {
            row.put(name + "_difference", Json.known(change(name, index)));
            row.put(name + "_order", Json.known(order(name, index)));
            Collections.addAll(
                    cells, Json.known(value(name, index)), row.get(name + "_difference"), row.get(name + "_order"));
        }
        cells.add(states.get(index).get("iterations"));
        append(row, cells);
    }

    private int cells(int row) {
        return plan.cells().get(row % plan.cells().size());
    }

    private double value(String name, int row) {
        return Json.numberOrNaN(states.get(row).get(name));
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

    @Override
    protected List<String> notes() {
        return List.of(
                "A change is from the row above. An order needs three meshes in a constant ratio, and changes above round-off.");
    }

    /** The changes and orders follow the columns of a sweep. */
    @Override
    protected List<String> csvColumns(List<String> names) {
        return names.stream()
                .sorted(Comparator.comparing(name -> name.endsWith("_difference") || name.endsWith("_order")))
                .toList();
    }

    @Override
    protected Optional<Supplier<byte[]>> figure() {
        return Optional.of(this::draw);
    }

    private byte[] draw() {
        LinePlot plot =
                new LinePlot("cells", "change from the mesh before").logX().logY();
        int length = plan.cells().size();
        double[] cells = plan.cells().stream().mapToDouble(Integer::doubleValue).toArray();
        for (int first = 0; first < rows().size(); first += length) {
            Map<String, @Nullable Object> head = rows().get(first);
            for (String name : quantities) {
                String label = (name.equals("chemical_potential") ? "μ" : name) + ", degree " + head.get("degree")
                        + (plan.thetas().size() > 1 ? ", θ " + head.get("theta") : "");
                double[] changes = IntStream.range(first, first + length)
                        .mapToDouble(row -> change(name, row))
                        .toArray();
                plot.markedLine(label, cells, changes);
            }
        }
        return plot.png();
    }
}
