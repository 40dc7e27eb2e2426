package org.cldg.batch.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cldg.io.input.Case;
import org.cldg.io.result.Json;
import org.cldg.quadrature.Orders;
import org.cldg.report.Table.Column;
import org.jspecify.annotations.Nullable;

/** The columns of a study for its observables: each one's value, and the order at which its last three values close in. */
final class ObservedOrders {
    static final String FIELD = "observed_orders";

    /** A difference under this share of the value may be round-off, and has no order. */
    private static final double ROUND_OFF = 1e-13;

    private record Entry(double size, Map<?, ?> values) {}

    private final List<String> names;
    private final List<Entry> series = new ArrayList<>();

    ObservedOrders(Case problem) {
        names = problem.observables.names();
    }

    /** Returns some columns with its own before the last {@code trailing} of them. */
    static List<Column> among(List<Column> others, int trailing, Case problem) {
        List<Column> columns = new ArrayList<>(others);
        for (String name : problem.observables.names()) {
            columns.addAll(
                    columns.size() - trailing,
                    List.of(
                            Column.number(name, "%.12g").atLeast(18),
                            Column.number("order", "%.2f").atLeast(6)));
        }
        return columns;
    }

    /** Adds the orders to the fields of a row with this width or step, and its cells before the last {@code trailing} of some. */
    void add(
            Map<String, @Nullable Object> row,
            double size,
            boolean startsSeries,
            List<@Nullable Object> cells,
            int trailing) {
        if (startsSeries) {
            series.clear();
        }
        series.add(new Entry(size, row.get("observed") instanceof Map<?, ?> values ? values : Map.of()));
        Map<String, @Nullable Object> orders = new LinkedHashMap<>();
        for (String name : names) {
            orders.put(name, series.size() < 3 ? null : order(series.subList(series.size() - 3, series.size()), name));
            cells.addAll(
                    cells.size() - trailing,
                    Arrays.asList(series.get(series.size() - 1).values.get(name), orders.get(name)));
            row.put(FIELD, orders);
        }
    }

    private static @Nullable Double order(List<Entry> three, String name) {
        double[] values = three.stream()
                .mapToDouble(entry -> Json.numberOrNaN(entry.values.get(name)))
                .toArray();
        double second = Math.abs(values[2] - values[1]);
        return second > ROUND_OFF * Math.abs(values[2])
                ? Json.known(Orders.ofDifferences(
                        three.stream().mapToDouble(Entry::size).toArray(),
                        Math.abs(values[1] - values[0]),
                        second,
                        true))
                : null;
    }
}
