package org.cldg.bench;

import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.cldg.Solver;
import org.cldg.io.input.Case;
import org.cldg.io.input.Examples;
import org.cldg.model.Profile;

/** Sets the estimate of a verified run against its true error, over the examples that have an exact solution. */
final class EstimateSuite {
    static final String MEDIAN = "estimate / error, median of the examples";
    static final String LEAST = "estimate / error, least of the examples";

    /** Cells, grading and dt of a converged run, where the exact solution does not fit the periodic ends. */
    private static final Map<String, List<String>> CONVERGED = Map.of(
            "soliton",
            List.of("100", "z", "0.005"),
            "bound-state",
            List.of("120", "z", "0.002"),
            "free-gaussian",
            List.of("80", "z", "0.005"),
            "gausson",
            List.of("60", "z", "0.01"),
            "cubic-quintic",
            List.of("80", "z", "0.02"),
            "blow-up",
            List.of("300", "sinh(2*(2*z - 1))", "1e-4"),
            "collapse",
            List.of("200", "sinh(5*(2*z - 1))", "2e-4"));

    private EstimateSuite() {}

    static void measure(Results results) {
        double[] ratios = Examples.names().stream()
                .map(name -> Case.load(name, Map.of(), Map.of()))
                .filter(example -> example.fields().get(0).exact().isPresent())
                .flatMapToDouble(EstimateSuite::ratios)
                .sorted()
                .toArray();
        results.put(MEDIAN, Measured.exact(ratios[ratios.length / 2], "ratio"));
        results.put(LEAST, Measured.exact(ratios[0], "ratio"));
    }

    private static DoubleStream ratios(Case example) {
        List<String> fixed = CONVERGED.get(example.name());
        if (fixed == null) {
            return ratios(example, example.fields().get(0).exact().orElseThrow().atTime(example.end()));
        }
        try (Solver converged = solve(example, fixed.get(0), fixed.get(1), "15", "6", fixed.get(2), "")) {
            return ratios(example, converged.solution()::value);
        }
    }

    private static DoubleStream ratios(Case example, Profile truth) {
        DoubleStream.Builder ratios = DoubleStream.builder();
        for (String tolerance : List.of("1e-3", "1e-6", "1e-9")) {
            try (Solver solver = solve(example, "", "", "", "", "", tolerance)) {
                ratios.add(
                        solver.errorEstimate() / solver.solution().errors(truth).l2());
            }
        }
        return ratios.build();
    }

    private static Solver solve(
            Case example, String cells, String grading, String degree, String stages, String dt, String tolerance) {
        Case problem = example.with(Map.of(
                "cells",
                cells,
                "grading",
                grading,
                "degree",
                degree,
                "stages",
                stages,
                "dt",
                dt,
                "tolerance",
                tolerance));
        Solver solver = problem.prepareSolver().startFields(problem.initials());
        solver.advanceTo(problem.end());
        return solver;
    }
}
