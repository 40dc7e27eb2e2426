package org.cldg.batch.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.cldg.Solver;
import org.cldg.io.input.Case;
import org.cldg.io.input.CaseDraft;
import org.cldg.io.result.Summary;
import org.cldg.model.Mesh;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TablesTest {
    @ParameterizedTest
    @CsvSource({
        "smooth, 0.5, 0.25",
        "smooth, 4.5, 20.25",
        "linear, 1.5, 2.5",
        "linear, -1, -1",
        "steps, 1.99, 1",
        "steps, 2, 4",
        "steps, 4.9, 16",
        "steps, -0.5, 0"
    })
    void aValueBetweenAndJustOutsideThePositions(String between, double x, double value) {
        Case problem = Drafts.withTable(
                        Drafts.of("domain = 0, 1; end = 0; initial = p; $p = f(" + x + "); f:between = " + between),
                        "f",
                        0,
                        4,
                        5,
                        z -> z * z)
                .build();

        assertEquals(value, problem.parameterValues().get("p").re(), 1e-13);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ldg", "fourier"})
    void aSmoothTableGivesWhatItsFormulaDoes(String method) {
        String rest = "domain = -20, 20; end = 1; tolerance = 1e-9; initial = sech(x); ?j = re(at(u, 1)); method = "
                + method + "; potential = ";

        Summary run = Drafts.run(Drafts.withTable(
                Drafts.of(rest + "v(x)"), "v", -20, 20, 4096, x -> Math.sin(x) * Math.exp(-x * x / 20)));

        assertEquals(
                Drafts.observed(rest + "sin(x)*exp(-x^2/20)"),
                run.observed().values().get("j"),
                1e-9);
    }

    /** A uniform V only turns the phase, by its integral. No step could meet that across a corner or a jump. */
    @ParameterizedTest
    @CsvSource({"ldg, steps", "fourier, steps", "ldg, linear", "fourier, linear"})
    void stepsLandOnCornersAndJumps(String method, String between) {
        double[] t = {0, 0.13, 0.1301, 0.4, 0.77, 1};
        double[] y = {0.3, 40, -1, 2, 0, 1};
        double integral = IntStream.range(0, 5)
                .mapToDouble(j -> (t[j + 1] - t[j]) * (between.equals("steps") ? y[j] : (y[j] + y[j + 1]) / 2))
                .sum();
        double[] doubled = Arrays.stream(t).map(time -> 2 * time).toArray();

        Summary run = Drafts.run(Drafts.withTable(
                Drafts.of(
                        "domain = 0, 6; end = 1; tolerance = 1e-10; initial = 1; nonlinearity = v(2*t)*s; ?j = arg(at(u, 1)); dispersion = 0;"
                                + "v:between = " + between + "; method = " + method),
                "v",
                doubled,
                y));

        assertEquals(
                Math.IEEEremainder(integral, 2 * Math.PI),
                run.observed().values().get("j"),
                1e-10);
        assertTrue(run.steps() < 250 && run.warnings().isEmpty(), run.toString());
    }

    @Test
    void aCornerInSpaceGetsAFace() {
        Case problem = Drafts.withTable(
                        Drafts.of(
                                "domain = -9, 9; end = 0.1; initial = exp(-x^2); potential = v(x); v:between = linear"),
                        "v",
                        new double[] {-9, 0.123, 4, 9},
                        new double[] {1, 0, 1, 1})
                .build();

        try (Solver solver = problem.prepareSolver().startFields(problem.initials())) {
            Mesh mesh = solver.solution().mesh();
            assertEquals(0.123, mesh.face(mesh.cellAt(0.123)));
        }
    }

    /** It lies between the samples of every search. To first order it scatters by its area. */
    @Test
    void aSpikeInALongTableIsFound() {
        double width = 2e-5;
        Summary run = Drafts.run(Drafts.withTable(
                Drafts.of(
                        "domain = 0, 10; end = 0.01; tolerance = 1e-5; initial = 1; nonlinearity = 0; potential = v(x); ?j = arg(integral(u))"),
                "v",
                0,
                10,
                1_000_001,
                x -> 0.1 / width * Math.exp(-Math.pow((x - 3.00012) / width, 2))));

        assertEquals(
                -0.01 * 0.1 * Math.sqrt(Math.PI) / 10, run.observed().values().get("j"), 1e-5);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "potential = v(x)",
                "potential = v(9*t)*x",
                "potential = v(9*t)*x; cells = 20; dt = 0.1",
                "nonlinearity = v(9*s)",
                "source = v(x)*t"
            })
    void anArgumentOutsideStopsTheRunAndIsNamed(String term) {
        CaseDraft draft = Drafts.withTable(
                Drafts.of("domain = -9, 9; end = 1; initial = sech(x);" + term), "v", -4, 4, 9, x -> 0.1);

        String found =
                assertThrows(RuntimeException.class, () -> Drafts.run(draft)).getMessage();
        assertTrue(found.matches("(?s).*the table v is read at .*, but spans only \\[-4, 4\\].*"), found);
    }

    @Test
    void aCopyIsWhatAFreshCaseIsAndSharesWhatItDoesNotChange() {
        String lines =
                "domain = -9, 9; end = 0.2; initial = A*sech(x); potential = w*x^2; ?j = re(at(u, 0)); $w = 2*b; $b = 0.1; $A = ";
        Case original = Drafts.of(lines + 1).build();
        CaseDraft other = CaseDraft.over(original);
        other.parameter("A", "1.3");
        CaseDraft deeper = CaseDraft.over(original);
        deeper.parameter("b", "0.2");

        assertSame(original.fields().get(0).equation, other.build().fields().get(0).equation);
        assertEquals(
                Drafts.observed(lines + 1.3),
                Drafts.run(other).observed().values().get("j"));
        assertEquals(
                Drafts.observed(lines + "1; $b = 0.2"),
                Drafts.run(deeper).observed().values().get("j"));
    }
}
