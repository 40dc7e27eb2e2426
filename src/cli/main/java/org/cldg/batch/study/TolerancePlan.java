package org.cldg.batch.study;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.cldg.batch.sweep.Axes;
import org.cldg.batch.sweep.SweepPlan;
import org.cldg.io.input.Case;
import org.cldg.io.text.BadInputException;

/** A case and the tolerances that a study runs it to, loosest first. Its members are those of a sweep over them. */
public record TolerancePlan(Case problem, List<Double> tolerances) {
    private static final String KEY = "tolerance";
    private static final int DEFAULT_ROWS = 4;
    private static final double LOOSEST = 0.1;

    /** Sorts the tolerances, and drops any that is given twice. */
    public TolerancePlan {
        tolerances =
                tolerances.stream().distinct().sorted(Comparator.reverseOrder()).toList();
    }

    /**
     * Reads the flags of {@code cldg converge}, and returns nothing if they ask for fixed runs.
     *
     * @param flags the text of each key that was given as a flag
     * @param loader loads the case with such flags, of one value each
     */
    public static Optional<TolerancePlan> of(Map<String, String> flags, Function<Map<String, String>, Case> loader) {
        Optional<String> listed = StudyPlan.listedKey(flags);
        if (!isGiven(flags, KEY)) {
            if (listed.isPresent() || (isGiven(flags, "cells") && isGiven(flags, "dt"))) {
                return Optional.empty();
            }
            return Optional.of(loader.apply(flags))
                    .filter(each -> each.scheme.adapts())
                    .map(problem -> checked(problem, around(problem.scheme.tolerance())));
        }
        if (listed.isPresent()) {
            throw new BadInputException("--" + listed.get() + " " + flags.get(listed.get())
                    + " asks for fixed runs, but with --tolerance the solver chooses the mesh and the step;"
                    + " drop --tolerance, or give --" + listed.get() + " one number");
        }
        ListFlag list = new ListFlag(KEY, flags.getOrDefault(KEY, ""), ListFlag.Range.DECADES);
        Map<String, String> single = new LinkedHashMap<>(flags);
        single.put(KEY, list.first());
        Case problem = loader.apply(single);
        return Optional.of(checked(
                problem, list.values(item -> problem.with(KEY, item).scheme.tolerance())));
    }

    /** An empty flag takes its key out of the case. */
    private static boolean isGiven(Map<String, String> flags, String key) {
        return !flags.getOrDefault(key, "").isBlank();
    }

    private static TolerancePlan checked(Case problem, List<Double> tolerances) {
        if (!problem.scheme.verify() && !problem.hasExact()) {
            throw new BadInputException(
                    "with verify off and no exact solution, no error can be measured; give --verify or --exact");
        }
        return new TolerancePlan(problem, tolerances);
    }

    /** Returns decades that end at the case's own tolerance, or pass it if there are too few above it. */
    private static List<Double> around(double tolerance) {
        return IntStream.iterate(DEFAULT_ROWS - 1, decades -> decades - 1)
                .mapToObj(decades -> ListFlag.Range.DECADES.scale(tolerance, decades))
                .filter(value -> value <= LOOSEST)
                .limit(DEFAULT_ROWS)
                .toList();
    }

    /** Returns the sweep over the tolerances, given what loads the case with such flags. */
    public SweepPlan sweep(Function<Map<String, String>, Case> loader) {
        String values =
                String.join(",", tolerances.stream().map(TolerancePlan::text).toList());
        return new SweepPlan(new Axes(List.of(KEY + "=" + values)), loader);
    }

    /** Returns a tolerance with the digits that it needs, as in 2.5e-6. */
    private static String text(double tolerance) {
        BigDecimal value = BigDecimal.valueOf(tolerance).stripTrailingZeros();
        int exponent = value.precision() - value.scale() - 1;
        return value.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }
}
