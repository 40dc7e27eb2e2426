package org.cldg.batch.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.cldg.batch.BatchTable;
import org.cldg.batch.sweep.SweepRow;
import org.cldg.io.result.Json;
import org.cldg.report.LinePlot;
import org.cldg.report.Table.Column;
import org.jspecify.annotations.Nullable;

/** The table of a study on Fourier grids, with the order in time, and its figure. */
public final class GridTable extends BatchTable<SweepRow> {
    private static final String OBSERVED = "observed_order";

    /** An error below this share of the norm may be round-off, and has no order. */
    private static final double ROUND_OFF = 1e-13;

    private final GridPlan plan;
    private final ObservedOrders observed;
    private final List<Double> errors = new ArrayList<>();

    /** Starts with no rows. */
    public GridTable(GridPlan plan) {
        super(ObservedOrders.among(
                List.of(
                        Column.number("order"),
                        Column.number("points").atLeast(8),
                        Column.number("dt").atLeast(10),
                        Column.number(label(plan), "%.3e").atLeast(9),
                        Column.number("observed order", "%.2f"),
                        Column.number("seconds", "%.3f").atLeast(9)),
                1,
                plan.problem()));
        this.plan = plan;
        observed = new ObservedOrders(plan.problem());
    }

    private static String label(GridPlan plan) {
        return plan.problem().hasExact() ? "L2 error" : "estimate";
    }

    private List<? extends Number> refined() {
        return plan.refinesTime() ? plan.dts() : plan.points();
    }

    @Override
    public void add(SweepRow swept) {
        Map<String, @Nullable Object> row = swept.fields();
        double error = Json.numberOrNaN(plan.problem().hasExact() ? swept.error() : row.get("error_estimate"));
        int place = errors.size() % refined().size();
        boolean hasOrder =
                plan.refinesTime() && place > 0 && error > ROUND_OFF * Math.sqrt(Json.numberOrNaN(row.get("charge")));
        row.put(
                OBSERVED,
                hasOrder
                        ? Json.known(Math.log(errors.get(errors.size() - 1) / error)
                                / Math.log(
                                        plan.dts().get(place - 1) / plan.dts().get(place)))
                        : null);
        errors.add(error);
        List<@Nullable Object> cells = new ArrayList<>(swept.values().values());
        Collections.addAll(cells, Json.known(error), row.get(OBSERVED), row.get("seconds"));
        observed.add(
                row,
                plan.refinesTime() ? plan.dts().get(place) : 1.0 / plan.points().get(place),
                place == 0,
                cells,
                1);
        append(row, cells);
    }

    @Override
    protected List<String> notes() {
        return List.of(
                "The error of a grid falls faster than any power, until that of the step or round-off is all that is left."
                        + (plan.problem().hasExact()
                                ? ""
                                : " Each estimate comes from a run with twice the points and half the step."));
    }

    @Override
    protected Optional<Supplier<byte[]>> figure() {
        return Optional.of(this::draw);
    }

    private byte[] draw() {
        LinePlot plot = new LinePlot(plan.refinesTime() ? "dt" : "points", label(plan))
                .logX()
                .logY();
        double[] sizes = refined().stream().mapToDouble(Number::doubleValue).toArray();
        for (int first = 0; first + sizes.length <= errors.size(); first += sizes.length) {
            Map<String, @Nullable Object> head = rows().get(first);
            plot.markedLine(
                    "order " + head.get("order") + (plan.refinesTime() ? ", " + head.get("points") + " points" : ""),
                    sizes,
                    errors.subList(first, first + sizes.length).stream()
                            .mapToDouble(Double::doubleValue)
                            .toArray());
        }
        return plot.png();
    }
}
