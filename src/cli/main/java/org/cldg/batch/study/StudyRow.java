package org.cldg.batch.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import org.cldg.Solver;
import org.cldg.batch.run.SolverReports;
import org.cldg.io.input.Case;
import org.cldg.io.result.EarlierWarnings;
import org.cldg.io.result.Json;
import org.cldg.io.result.Observed;
import org.cldg.io.result.Summary;
import org.cldg.model.Complex;
import org.cldg.model.Warning;
import org.cldg.study.Limit;
import org.cldg.study.Row;
import org.jspecify.annotations.Nullable;

/** A row as the JSON fields of {@code converge --json}. Unlike a {@link Row}, it holds no solution. */
public record StudyRow(Map<String, @Nullable Object> fields, String measure, Limit limit, boolean startsSeries) {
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
        for (String kind : List.of("error", "difference")) {
            boolean measured = kind.equals(measure);
            fields.put("l2_" + kind, measured ? known(row.l2Error()) : null);
            fields.put("linf_" + kind, measured ? known(row.linfError()) : null);
            fields.put("gradient_l2_" + kind, measured ? known(row.gradientL2Error()) : null);
        }
        fields.put("order", known(row.order()));
        fields.put("order_reliable", row.isOrderReliable());
        fields.put("gradient_order", known(row.gradientOrder()));
        fields.put("gradient_order_reliable", row.isGradientOrderReliable());
        fields.put("limited_by", word(row.limitedBy()));
        for (Limit source : Limit.values()) {
            fields.put(source.name().toLowerCase(Locale.ROOT) + "_estimate", row.estimate(source));
        }
        return new StudyRow(Collections.unmodifiableMap(fields), measure, row.limitedBy(), startsSeries);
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
                named,
                problem.findGround().map(Summary.OfGround::of).orElse(null),
                Observed.of(problem.observables.names(), row.observed()::get, k -> Double.NaN, null));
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

    /** Returns the error or the difference in the norm "l2", "linf" or "gradient_l2"; NaN where there is none. */
    double measured(String norm) {
        return number(norm + "_" + measure);
    }

    /** Returns whether the row has an order that says nothing about the refinement. */
    boolean hasNoisyOrder() {
        return isNoisy("order");
    }

    /** As {@link #hasNoisyOrder}, for the field "order" or "gradient_order". */
    boolean isNoisy(String order) {
        return fields.get(order) != null && Boolean.FALSE.equals(fields.get(order + "_reliable"));
    }
}
