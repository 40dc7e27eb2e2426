package org.cldg.io.input;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cldg.Solution;
import org.cldg.Solver;
import org.cldg.model.InvalidProblemException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ExamplesTest {
    /** The paper's soliton is coarse on purpose, and is among the reference cases. Tolerances have their own test. */
    static Stream<String> withExactSolutions() {
        return Examples.names().stream()
                .filter(name -> !name.equals("soliton")
                        && !Fixtures.load(name).scheme.adapts()
                        && Fixtures.load(name).fields().get(0).exact().isPresent());
    }

    @ParameterizedTest
    @MethodSource("withExactSolutions")
    void followsItsExactSolution(String name) {
        Case problem = Fixtures.load(name);
        try (Solver solver = problem.prepareSolver().startFields(problem.initials())) {
            double energy = solver.solution().energy();
            solver.advanceTo(problem.end());
            Solution u = solver.solution();
            assertEquals(
                    0,
                    u.errors(problem.fields().get(0).exact().orElseThrow().atTime(u.time()))
                            .l2(),
                    1e-6);
            assertEquals(
                    0,
                    u.gradientErrors(problem.fields()
                                    .get(0)
                                    .exactGradient()
                                    .orElseThrow()
                                    .atTime(u.time()))
                            .l2(),
                    1e-4);
            assertEquals(energy, u.energy(), 1e-6);
            assertEquals(List.of(), solver.warnings());
        }
    }

    @Test
    void everyResourceIsListedAndLoadsWithoutWarnings() throws IOException {
        try (Stream<Path> files = Files.list(Fixtures.resource("org/cldg/io/input/examples"))) {
            assertEquals(
                    Examples.names().stream()
                            .map(name -> name + ".toml")
                            .sorted()
                            .toList(),
                    files.map(file -> file.getFileName().toString()).sorted().toList());
        }
        for (String name : Examples.names()) {
            assertEquals(List.of(), Fixtures.load(name).warnings(), name);
        }
    }

    @Test
    void theMeasuredPulseIsItsFormulaToWithinItsNoise() {
        Case problem = Fixtures.load("../../examples/cases/measured-pulse.toml");
        Case clean = problem.with("initial", "1.3*sech(1.1*(x + 3))*exp(i*(0.8*x + 0.03*(x + 3)^2))");
        try (Solver solver = problem.prepareSolver().startFields(problem.initials())) {
            assertEquals(0, solver.solution().errors(clean.initial()).l2(), 1e-3);
            assertEquals(List.of(), solver.warnings());
            assertEquals(List.of(), problem.warnings());
        }
    }

    @Test
    void aPotentialThatTurnsComplexIsBlamed() {
        Case problem = Fixtures.load("birth").with(Map.of("potential", "sqrt(x)"));
        var complaint = assertThrows(
                InvalidProblemException.class,
                () -> problem.prepareSolver().startFields(problem.initials()).close());
        assertTrue(problem.blame(complaint).getMessage().startsWith("--potential: the potential must be real"));
    }
}
