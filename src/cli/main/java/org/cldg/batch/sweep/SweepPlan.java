package org.cldg.batch.sweep;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.cldg.io.input.Case;
import org.cldg.io.result.FolderKind;
import org.cldg.io.text.BadInputException;
import org.jspecify.annotations.Nullable;

/** The rows of a sweep, checked. It keeps no case, because each may hold a large mesh. */
public final class SweepPlan {
    /**
     * One combination of values.
     *
     * @param fingerprint of its case; empty if the values make none
     * @param fault why they make none
     */
    record Point(
            Map<String, String> values,
            String fingerprint,
            @Nullable BadInputException fault) {
        String label() {
            return values.entrySet().stream()
                    .map(value -> value.getKey() + "=" + value.getValue())
                    .collect(Collectors.joining(", "));
        }
    }

    final List<String> names;
    private final Function<Map<String, String>, Case> loader;
    final List<Point> points = new ArrayList<>();
    private boolean hasGround;
    private boolean findsCharge;
    private boolean passesCharge;
    private boolean hasLink;
    private final Set<String> observed = new LinkedHashSet<>();

    /**
     * Checks the case of every combination.
     *
     * @param loader loads the case with these values for the varied names
     * @throws BadInputException if no combination makes a case, or two make the same
     */
    public SweepPlan(Axes axes, Function<Map<String, String>, Case> loader) {
        this.names = axes.names();
        this.loader = loader;
        Map<String, Point> valid = new HashMap<>();
        for (Map<String, String> values : axes.points()) {
            Point point = check(values);
            points.add(point);
            Point twin = point.fault() == null ? valid.put(point.fingerprint(), point) : null;
            if (twin != null) {
                throw new BadInputException(
                        twin.label() + " and " + point.label() + " are the same run; drop one of the values");
            }
        }
        if (valid.isEmpty()) {
            throw Objects.requireNonNull(points.get(0).fault());
        }
    }

    private Point check(Map<String, String> values) {
        try {
            Case problem = loader.apply(values);
            hasGround |= problem.groundTable().isPresent();
            findsCharge |= problem.groundTable().filter(table -> table.isByMu).isPresent();
            passesCharge |= FolderKind.of(problem).passesCharge();
            hasLink |= problem.link().isPresent();
            observed.addAll(problem.observables.names());
            return new Point(values, problem.fingerprint(), null);
        } catch (BadInputException e) {
            return new Point(values, "", e);
        }
    }

    Set<String> observed() {
        return observed;
    }

    boolean hasGround() {
        return hasGround;
    }

    boolean findsCharge() {
        return findsCharge;
    }

    boolean passesCharge() {
        return passesCharge;
    }

    boolean hasLink() {
        return hasLink;
    }

    List<Point> validPoints() {
        return points.stream().filter(point -> point.fault() == null).toList();
    }

    Case caseOf(Point point) {
        Case problem = loader.apply(point.values());
        if (!problem.fingerprint().equals(point.fingerprint())) {
            throw new BadInputException("the case changed while the sweep was reading it; repeat the command");
        }
        return problem;
    }
}
