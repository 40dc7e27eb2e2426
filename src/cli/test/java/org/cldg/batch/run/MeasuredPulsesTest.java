package org.cldg.batch.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.cldg.io.input.Case;
import org.cldg.io.result.Summary;
import org.cldg.io.text.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs from files of generated data. Those under faults/ hold sech(x) exp(0.1ix²), of charge 2. */
class MeasuredPulsesTest {
    private static final String FAULTS = "test/resources/faults/";
    private static final String FIBRE = "../../examples/cases/fibre.toml";

    @TempDir
    Path folder;

    private static Case measured(String file, String columns) {
        return Runs.example(
                FAULTS + "measured.toml",
                "initial-file=" + FAULTS + file,
                "initial-columns=" + columns,
                "exact=sech(x)*exp(0.1i*x^2)");
    }

    private Summary runWithoutWarnings(Case problem) throws IOException {
        assertEquals(List.of(), problem.warnings());
        Summary summary = Runs.plain(problem).start(folder.resolve("run"), true);
        assertEquals(List.of(), summary.warnings());
        return summary;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            intensity-phase.csv | ''
            no-header.txt | x, intensity, phase
            five-columns.dat | x, intensity, phase, _, _
            """)
    void eachFileGivesThePulseAndSoDoesItsStoredCase(String file, String columns) throws IOException {
        Case problem = measured(file, columns);
        Summary summary = runWithoutWarnings(problem);
        assertEquals(2, summary.charge(), 1e-5);
        assertEquals(0, summary.l2Error(), 1e-4);
        Case stored = Runs.example(folder.resolve("run/case.toml").toString());
        assertEquals(problem.initial().at(1.1), stored.initial().at(1.1));
    }

    @Test
    void withoutAHeaderTheWarningAndTheRefusalNameTheKey() {
        List<String> warnings = measured("no-header.txt", "").warnings();
        assertEquals(1, warnings.size());
        assertTrue(warnings.get(0).contains("initial-columns"), warnings.get(0));
        String refusal = assertThrows(BadInputException.class, () -> measured("five-columns.dat", ""))
                .getMessage();
        assertTrue(refusal.contains("initial-columns"), refusal);
        assertFalse(refusal.contains("comma"), refusal);
    }

    @Test
    void anotherFileKeepsTheColumnsOfTheCase() {
        Case problem =
                measured("intensity-phase.csv", "x, intensity, _").with("initial-file", FAULTS + "no-header.txt");
        assertEquals(1 / Math.cosh(2), problem.initial().at(2).re(), 1e-8);
    }

    @Test
    void theFibreTakesTwoDecibels() throws IOException {
        double energy = 0.05 * 10 * Math.sqrt(Math.PI);
        assertEquals(
                energy * Math.pow(10, -0.2),
                runWithoutWarnings(Runs.example(FIBRE)).charge(),
                5e-6);
    }

    /** A soliton of width T0 has the peak power −β2/(γ T0²). */
    @Test
    void aLosslessFibreKeepsASoliton() throws IOException {
        Case problem = Runs.example(FIBRE)
                .with(Map.of(
                        "alpha", "0",
                        "end", "1",
                        "initial-file", "",
                        "exact", "sqrt(-beta2/(16*gamma))*sech(x/4)*exp(-i*beta2*t/32)"));
        assertEquals(0, runWithoutWarnings(problem).l2Error(), 1e-5);
    }

    /** With q = T0²/(1 + iC), a Gaussian exp(−x²/2q) goes on with q − i β2 z in place of q. */
    @Test
    void aLinearFibreFollowsTheClosedForm() throws IOException {
        String q = "(100/(1 + i) - i*beta2*t)";
        Case problem = Runs.example(FIBRE)
                .with(Map.of(
                        "gamma", "0",
                        "end", "2",
                        "exact", "sqrt(0.05*100/(1 + i)/" + q + ")*exp(-x^2/(2*" + q + ") - alpha*t/2)"));
        assertEquals(0, runWithoutWarnings(problem).l2Error(), 1e-5);
    }
}
