package org.cldg.batch.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.cldg.batch.BatchTable;
import org.cldg.batch.sweep.SweepRow;
import org.cldg.io.result.Json;
import org.cldg.report.LinePlot;
import org.cldg.report.Table.Column;
import org.jspecify.annotations.Nullable;

/** The table of a sweep over tolerances, and its figure of error against time. */
public final class ToleranceTable extends BatchTable<SweepRow> {
    private static final String ESTIMATE = "error_estimate";
    private static final String SECONDS = "seconds";
    private static final List<String> FIELDS = List.of(ESTIMATE, "steps", "max_unknowns", "passes", SECONDS);

    private final TolerancePlan plan;
    private final boolean cold;
    private final List<Double> errors = new ArrayList<>();

    /** {@code cold} says whether each member runs in a new JVM. */
    public ToleranceTable(TolerancePlan plan, boolean cold) {
        super(Stream.concat(
                        Stream.of(
                                Column.number("tolerance"),
                                Column.number("L2 error", "%.3e").atLeast(9),
                                Column.number("estimate", "%.3e").atLeast(9),
                                Column.number("steps").atLeast(7),
                                Column.number("max unknowns"),
                                Column.number("passes"),
                                Column.number(SECONDS, "%.3f").atLeast(9)),
                        plan.problem().observables.names().stream()
                                .flatMap(name -> Stream.of(
                                        Column.number(name, "%.12g").atLeast(18), Column.number("estimate", "%.1e"))))
                .toList());
        this.plan = plan;
        this.cold = cold;
    }

    @Override
    public void add(SweepRow row) {
        Map<String, @Nullable Object> fields = row.fields();
        List<@Nullable Object> cells = new ArrayList<>(row.values().values());
        cells.add(row.error());
        FIELDS.forEach(field -> cells.add(fields.get(field)));
        plan.problem()
                .observables
                .names()
                .forEach(name -> Collections.addAll(
                        cells,
                        flatten(fields).get("observed." + name),
                        flatten(fields).get("observed_error." + name)));
        errors.add(Objects.requireNonNullElse(row.error(), Double.NaN));
        append(fields, cells);
    }

    @Override
    protected List<String> notes() {
        List<String> lines = new ArrayList<>();
        lines.add("The tolerance is relative to the norm of u; the error and its estimate are absolute.");
        if (!plan.problem().hasExact()) {
            lines.add("With no exact solution there is only the estimate, which comes from a second pass.");
        }
        if (cold) {
            lines.add("Each job starts a new JVM, so its seconds include one or two in which the code is compiled.");
        }
        return lines;
    }

    @Override
    protected Optional<Supplier<byte[]>> figure() {
        return Optional.of(this::draw);
    }

    private byte[] draw() {
        LinePlot plot = new LinePlot(SECONDS, "L² error").logX().logY().title("One point for each tolerance");
        if (plan.problem().hasExact()) {
            plot.markedLine(
                    "error",
                    column(SECONDS),
                    errors.stream().mapToDouble(Double::doubleValue).toArray());
        }
        if (plan.problem().scheme.verify()) {
            plot.markedLine("estimate", column(SECONDS), column(ESTIMATE));
        }
        return plot.png();
    }

    private double[] column(String field) {
        return rows().stream()
                .mapToDouble(row -> Json.numberOrNaN(row.get(field)))
                .toArray();
    }
}
