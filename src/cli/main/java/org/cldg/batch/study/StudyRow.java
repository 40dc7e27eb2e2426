package org.cldg.batch.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.cldg.Solver;
import org.cldg.batch.run.SolverReports;
import org.cldg.io.input.Case;
import org.cldg.io.result.EarlierWarnings;
import org.cldg.io.result.Json;
import org.cldg.io.result.Observed;
import org.cldg.io.result.Summary;
import org.cldg.model.Complex;
import org.cldg.model.Warning;
import org.cldg.study.Accuracy;
import org.cldg.study.Limit;
import org.cldg.study.Measure;
import org.cldg.study.Row;
import org.cldg.warning.Numbers;
import org.jspecify.annotations.Nullable;

/** A row as the JSON fields of {@code converge --json}. Unlike a {@link Row}, it holds no solution. */
public record StudyRow(Map<String, @Nullable Object> fields, String measure, Limit limit, boolean startsSeries) {
    /** The errors and orders that release 1.0.0 adds to a run's, in the order of their columns. */
    private static final List<String> FIRST_FIELDS = List.of(
            "gradient_l2_error",
            "l2_difference",
            "linf_difference",
            "gradient_l2_difference",
            "order",
            "order_reliable",
            "gradient_order",
            "gradient_order_reliable");

    static StudyRow of(Case problem, Row row, boolean startsSeries) {
        String measure = measure(problem);
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        Solver.Builder settings = row.settings();
        fields.put("cells", settings.mesh().cells());
        fields.put("degree", settings.degree());
        fields.put("theta", settings.theta());
        fields.put("dt", settings.dt());
        fields.put("stages", settings.stages());
        fields.putAll(summary(problem, row).toMap());
        FIRST_FIELDS.forEach(name -> fields.put(name, null));
        fields.put("limited_by", word(row.limitedBy()));
        for (Limit source : Limit.values()) {
            fields.put(source.name().toLowerCase(Locale.ROOT) + "_estimate", row.estimate(source));
        }
        addErrors(fields, measure, row::accuracy);
        if (fields.get("fields") instanceof Map<?, ?> named) {
            Map<Object, Object> all = new LinkedHashMap<>();
            named.forEach((name, given) -> {
                int field = all.size();
                Map<String, @Nullable Object> own = Json.entries(given);
                addErrors(own, measure, norm -> row.accuracy(norm, field));
                all.put(name, own);
            });
            fields.put("fields", all);
        }
        return new StudyRow(Collections.unmodifiableMap(fields), measure, row.limitedBy(), startsSeries);
    }

    private static void addErrors(
            Map<String, @Nullable Object> fields, String measure, Function<Measure, Accuracy> source) {
        for (Norm norm : Norm.values()) {
            Accuracy accuracy = source.apply(norm.measure);
            for (String kind : List.of("error", "difference")) {
                fields.put(norm.field(kind), kind.equals(measure) ? known(accuracy.error()) : null);
            }
            fields.put(norm.order(), known(accuracy.order()));
            fields.put(norm.reliable(), accuracy.isOrderReliable());
        }
    }

    /** Returns what a study of this case measures: "error" or, with no exact solution, "difference". */
    static String measure(Case problem) {
        return problem.hasExact() ? "error" : "difference";
    }

    static String word(Limit limit) {
        return limit.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private static Summary summary(Case problem, Row row) {
        long unknowns = (long) problem.fields().size()
                * row.settings().mesh().cells()
                * (row.settings().degree() + 1L);
        List<Summary.Probe> probes = new ArrayList<>();
        int count = problem.output.probes().size();
        for (Complex value : row.probes()) {
            probes.add(new Summary.Probe(problem.output.probes().get(probes.size() % count), value.re(), value.im()));
        }
        List<Summary.OfField> named = new ArrayList<>();
        for (int k = 0; problem.namesFields() && k < problem.fields().size(); k++) {
            named.add(new Summary.OfField(
                    problem.fields().get(k).name,
                    Double.NaN,
                    Double.NaN,
                    Double.NaN,
                    probes.subList(k * count, (k + 1) * count)));
        }
        List<Warning> warnings = new ArrayList<>(problem.warningDetails());
        warnings.addAll(warningsOf(row));
        return new Summary(
                problem.end(),
                row.steps(),
                unknowns,
                row.charge(),
                row.energy(),
                row.momentum(),
                row.chargeDrift(),
                row.energyDrift(),
                Double.NaN,
                Double.NaN,
                named.isEmpty() ? probes : List.of(),
                row.newtonIterations(),
                row.krylovIterations(),
                row.backend().name().toLowerCase(Locale.ROOT),
                row.threads(),
                row.seconds(),
                row.secondsPerStep().orElse(Double.NaN) * 1e9 / (double) unknowns,
                warnings,
                row.vectorShare().orElse(Double.NaN),
                Double.NaN,
                1,
                0,
                unknowns,
                row.chargeChange(),
                0,
                "ldg",
                row.chargeLeft(),
                row.chargeRight(),
                named,
                Summary.OfGround.of(problem),
                Observed.of(problem.observables.names(), row.observed()::get, k -> Double.NaN, null),
                null);
    }

    static List<Warning> warningsOf(Row row) {
        return row.warningDetails().stream()
                .map(EarlierWarnings::sorted)
                .filter(SolverReports::applies)
                .toList();
    }

    private static @Nullable Double known(OptionalDouble value) {
        return value.isPresent() ? value.getAsDouble() : null;
    }

    /** Returns a field as it is in JSON. */
    public @Nullable Object get(String field) {
        return fields.get(field);
    }

    /** Returns a numeric field, or NaN where it is null. */
    public double number(String field) {
        return Json.numberOrNaN(fields.get(field));
    }

    /** Returns the part of one named field, which has only its own results. */
    StudyRow field(String name) {
        return new StudyRow(Json.entries(Json.entries(fields.get("fields")).get(name)), measure, limit, startsSeries);
    }

    /** Returns the error or the difference; NaN where there is none. */
    double measured(Norm norm) {
        return number(norm.field(measure));
    }

    /** Returns whether it has an order that says nothing about the refinement. */
    boolean isNoisy(Norm norm) {
        return fields.get(norm.order()) != null && Boolean.FALSE.equals(fields.get(norm.reliable()));
    }

    /** Returns a setting as a table shows it. */
    @Nullable
    Object shown(String setting) {
        return get(setting) instanceof Double value ? Numbers.brief(value) : get(setting);
    }

    /** Returns an order as a table shows it: in brackets if it is noise. */
    @Nullable
    Object shownOrder(Norm norm) {
        return isNoisy(norm) ? String.format(Locale.ROOT, "(%.2f)", number(norm.order())) : get(norm.order());
    }
}
