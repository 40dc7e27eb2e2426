package org.cldg.batch.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.cldg.batch.sweep.Axes;
import org.cldg.batch.sweep.SweepPlan;
import org.cldg.io.input.Case;

/** A case that only finds its stationary state, and the meshes that a study finds it on. Its members are a sweep's. */
public record GroundPlan(Case problem, List<Integer> cells, List<Integer> degrees, List<Double> thetas) {
    /** Reads the flags of {@code cldg converge} as {@link StudyPlan#of} does, and returns nothing for any other case. */
    public static Optional<GroundPlan> of(Map<String, String> flags, Function<Map<String, String>, Case> loader) {
        if (!flags.getOrDefault("tolerance", "").isBlank()) {
            return Optional.empty();
        }
        Map<String, String> single = new LinkedHashMap<>(flags);
        single.keySet().removeAll(List.of("degree", "theta", "stages", "dt"));
        single.computeIfPresent(
                "cells",
                (key, text) -> text.isBlank() ? text : new ListFlag(key, text, ListFlag.Range.DOUBLINGS).first());
        Case first = loader.apply(single);
        if (first.groundTable().isEmpty() || first.end() != first.start() || !first.hasMesh()) {
            return Optional.empty();
        }
        Map<String, String> stepped = new LinkedHashMap<>(flags);
        stepped.put("dt", "1");
        StudyPlan lists = StudyPlan.of(stepped, loader);
        return Optional.of(new GroundPlan(lists.problem(), lists.cells(), lists.degrees(), lists.thetas()));
    }

    /** Returns whether the case gives the state's chemical potential, and not its charge. */
    boolean isByMu() {
        return problem.groundTable().orElseThrow().isByMu;
    }

    /** Returns the sweep with the cells changing fastest, given what loads the case with such flags. */
    public SweepPlan sweep(Function<Map<String, String>, Case> loader) {
        List<String> axes = new ArrayList<>(List.of(axis("degree", degrees), axis("theta", thetas)));
        if (cells.size() > 1 || problem.hasCells()) {
            axes.add(axis("cells", cells));
        }
        return new SweepPlan(new Axes(axes), values -> {
            Map<String, String> fixed = new LinkedHashMap<>(values);
            fixed.put("dt", "");
            fixed.put("tolerance", "");
            return loader.apply(fixed);
        });
    }

    static String axis(String key, List<? extends Number> values) {
        return key + "="
                + String.join(",", values.stream().map(Number::toString).toList());
    }
}
