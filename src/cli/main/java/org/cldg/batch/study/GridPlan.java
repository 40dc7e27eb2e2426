package org.cldg.batch.study;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cldg.batch.sweep.Axes;
import org.cldg.batch.sweep.SweepPlan;
import org.cldg.io.input.Case;
import org.cldg.io.text.BadInputException;

/**
 * A case with a fixed Fourier grid, and the orders, grids and steps that a study runs it with. Its members are a sweep's, each verified
 * unless there is an exact solution.
 */
public record GridPlan(Case problem, List<Integer> orders, List<Integer> points, List<Double> dts) {
    private static final List<String> VARIED = List.of("order", "points", "dt");
    private static final int DEFAULT_STEPS = 4;

    /** Reads the flags of {@code cldg converge}, and returns nothing for any other case. With no list, the step is halved three times. */
    public static Optional<GridPlan> of(Map<String, String> flags, Function<Map<String, String>, Case> loader) {
        if (!flags.getOrDefault("tolerance", "").isBlank()
                || StudyPlan.listedKey(flags).filter(key -> !key.equals("dt")).isPresent()) {
            return Optional.empty();
        }
        Map<String, String> single = new LinkedHashMap<>(flags);
        single.computeIfPresent("dt", (key, text) -> StudyPlan.isAutomatic(flags) ? "1" : text);
        Map<String, ListFlag> lists = StudyPlan.takeLists(single, VARIED);
        Case given = loader.apply(single);
        boolean listed = lists.values().stream().anyMatch(ListFlag::hasSeveral);
        if (given.scheme.points() == 0 || (given.scheme.adapts() && !listed)) {
            return Optional.empty();
        }
        if (StudyPlan.isAutomatic(flags) || Double.isNaN(given.dt())) {
            throw new BadInputException(
                    "a study on a Fourier grid needs its steps; give --dt a number or a list, or study tolerances");
        }
        List<Double> dts = Stream.of("points", "dt").map(lists::get).anyMatch(list -> list != null && list.hasSeveral())
                ? StudyPlan.values(given, lists, "dt", Case::dt)
                : IntStream.range(0, DEFAULT_STEPS)
                        .mapToObj(halvings -> Math.scalb(given.dt(), -halvings))
                        .toList();
        return Optional.of(new GridPlan(
                given,
                StudyPlan.whole(StudyPlan.values(given, lists, "order", each -> each.scheme.order())),
                StudyPlan.whole(StudyPlan.values(given, lists, "points", each -> each.scheme.points())).stream()
                        .sorted()
                        .toList(),
                dts.stream().sorted(Comparator.reverseOrder()).toList()));
    }

    /** Returns whether a series refines the step, and not the grid. */
    boolean refinesTime() {
        return dts.size() > 1;
    }

    /** Returns the sweep with what is refined changing fastest, given what loads the case with such flags. */
    public SweepPlan sweep(Function<Map<String, String>, Case> loader) {
        List<String> axes = List.of(
                GroundPlan.axis("order", orders), GroundPlan.axis("points", points), GroundPlan.axis("dt", dts));
        return new SweepPlan(new Axes(axes), values -> {
            Map<String, String> fixed = new LinkedHashMap<>(values);
            fixed.put("tolerance", "");
            fixed.put("verify", Boolean.toString(!problem.hasExact()));
            return loader.apply(fixed);
        });
    }
}
