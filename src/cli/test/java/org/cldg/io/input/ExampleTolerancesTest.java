package org.cldg.io.input;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.cldg.Solution;
import org.cldg.Solver;
import org.cldg.model.Boundary;
import org.cldg.model.Method;
import org.cldg.model.Profile;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The examples with an exact solution, left to the solver, meet a tolerance. Those that may warn are named. */
class ExampleTolerancesTest {
    /** Fixed settings that converge, for the examples whose exact solution does not fit their periodic ends. */
    private static final Map<String, Map<String, String>> REFERENCES = Map.of(
            "soliton",
            fixed(100, "z", 0.005),
            "bound-state",
            fixed(120, "z", 0.002),
            "free-gaussian",
            fixed(80, "z", 0.005),
            "gausson",
            fixed(60, "z", 0.01),
            "cubic-quintic",
            fixed(80, "z", 0.02),
            "blow-up",
            fixed(300, "sinh(2*(2*z - 1))", 1e-4),
            "collapse",
            fixed(200, "sinh(5*(2*z - 1))", 2e-4));

    /** The only warning that an example may give at a tolerance. The soliton's tails do not fit its periodic ends. */
    private static final Map<String, String> MAY_WARN = Map.of("soliton 1e-09", "from the ends of the domain");

    private record Result(
            String name, double tolerance, double error, double estimate, int passes, List<String> warnings) {
        /** A miss needs its warning, and a warning must be the one that is named for this case. */
        boolean isAsExpected() {
            String allowed = MAY_WARN.get(String.format(Locale.ROOT, "%s %.0e", name, tolerance));
            return warnings.stream().allMatch(text -> allowed != null && text.contains(allowed))
                    && (error <= tolerance || !warnings.isEmpty())
                    && (error <= tolerance / 100 || estimate >= error / 3);
        }

        @Override
        public String toString() {
            return String.format(
                    Locale.ROOT,
                    "%-15s %.0e: error %.1e, estimate %.1e, %d passes %s%n",
                    name,
                    tolerance,
                    error,
                    estimate,
                    passes,
                    warnings);
        }
    }

    private static Map<String, String> fixed(int cells, String grading, double dt) {
        return Map.of(
                "cells", "" + cells, "grading", grading, "degree", "15", "stages", "6", "dt", "" + dt, "tolerance", "");
    }

    private static Profile truth(String name) {
        Case problem = Fixtures.load(name);
        if (!REFERENCES.containsKey(name)) {
            return problem.fields().get(0).exact().orElseThrow().atTime(problem.end());
        }
        try (Solver solver = problem.with(REFERENCES.get(name)).prepareSolver().startFields(problem.initials())) {
            solver.advanceTo(problem.end());
            Solution u = solver.solution();
            return u::value;
        }
    }

    /** Errors are relative to the largest norm, as a tolerance is. */
    private static Result solve(String name, double tolerance, Profile truth) {
        Case problem = Fixtures.load(name)
                .with(Map.of(
                        "cells", "", "grading", "", "degree", "", "stages", "", "dt", "", "tolerance", "" + tolerance));
        try (Solver solver = problem.prepareSolver().startFields(problem.initials())) {
            double first = solver.solution().charge();
            solver.advanceTo(problem.end());
            double norm = Math.sqrt(Math.max(first, solver.solution().charge()));
            return new Result(
                    name,
                    tolerance,
                    solver.solution().errors(truth).l2() / norm,
                    solver.errorEstimate() / norm,
                    solver.statistics().passes(),
                    solver.warnings());
        }
    }

    private static void check(List<String> names, double... tolerances) {
        List<Result> results = new ArrayList<>();
        for (String name : names) {
            Profile truth = truth(name);
            for (double tolerance : tolerances) {
                results.add(solve(name, tolerance, truth));
            }
        }
        assertEquals(
                List.of(),
                results.stream().filter(result -> !result.isAsExpected()).toList());
    }

    @Test
    void oneOfEachBoundaryDoes() {
        check(List.of("dn-wave", "dark-soliton", "coherent-state"), 1e-3, 1e-6);
    }

    @Test
    @Tag("long")
    void allDoAtThreeTolerances() {
        check(
                Examples.names().stream()
                        .filter(name ->
                                Fixtures.load(name).fields().get(0).exact().isPresent())
                        .toList(),
                1e-3,
                1e-6,
                1e-9);
    }

    /** The barrier's jumps and the collapse are beyond a grid's patience. */
    @Test
    @Tag("long")
    void theTwoMethodsAgreeOnEveryPeriodicExample() {
        for (String name : Examples.names()) {
            Case problem = Fixtures.load(name)
                    .with(Map.of(
                            "cells", "", "grading", "", "degree", "", "stages", "", "dt", "", "tolerance", "1e-4"));
            if (problem.needsFourier()
                    || problem.mesh().boundary() != Boundary.PERIODIC
                    || List.of("barrier", "collapse").contains(name)) {
                continue;
            }
            try (Solver cells = problem.prepareSolver().method(Method.LDG).startFields(problem.initials());
                    Solver grid = problem.prepareSolver().method(Method.FOURIER).startFields(problem.initials())) {
                double first = cells.solution().charge();
                cells.advanceTo(problem.end());
                grid.advanceTo(problem.end());
                for (int k = 0; k < problem.fields().size(); k++) {
                    double allowed =
                            2e-4 * Math.sqrt(Math.max(first, cells.solution().charge()));
                    assertEquals(
                            0,
                            cells.solution()
                                    .field(k)
                                    .errors(grid.solution().field(k)::value)
                                    .l2(),
                            allowed,
                            name);
                }
            }
        }
    }
}
