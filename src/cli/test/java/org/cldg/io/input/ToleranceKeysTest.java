package org.cldg.io.input;

import static org.cldg.io.input.Fixtures.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ToleranceKeysTest {
    private static final String SHADOWED =
            "end = 1~cells = 8~dt = 0.1~potential = 'tolerance + verify'~[parameters]~tolerance = 3~verify = 4";

    private static Case with(String lines) {
        return Fixtures.parse(Fixtures.lines("domain = [-9, 9]~initial = 'sech(x)'~" + lines));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            end = 1                                     | 1e-6 | true  | 2
            end = 0                                     | 1e-6 | true  | 2
            end = 1~dt = 0.1                            | 1e-6 | true  | 2
            end = 1~cells = 8                           | 1e-6 | true  | 2
            end = 0~cells = 8                           | NaN  | false | 1
            end = 1~cells = 8~dt = 0.1                  | NaN  | false | 1
            end = 1~cells = 8~dt = 0.1~verify = true    | NaN  | true  | 2
            end = 1~cells = 8~dt = 0.1~tolerance = 1e-3 | 1e-3 | true  | 2
            end = 1~verify = false                      | 1e-6 | false | 2
            """)
    void theDefaultsFollowWhatIsGivenAndSurviveStorage(String lines, double tolerance, boolean verify, int version) {
        Case problem = with(lines);
        Case stored = Fixtures.parse(problem.toToml());
        assertEquals(tolerance, problem.scheme.tolerance());
        assertEquals(verify, problem.scheme.verify());
        assertTrue(problem.toToml().startsWith("version = " + version + "\n"));
        assertEquals(problem.toToml(), stored.toToml());
        assertEquals(problem.fingerprint(), stored.fingerprint());
    }

    @Test
    void theStoredCaseOmitsWhatTheSolverChooses() {
        String toml = with("end = 1").toToml();
        assertFalse(toml.matches("(?s).*\\n(cells|grading|degree|stages|projection|dt) =.*"), toml);
        assertTrue(with("end = 1~degree = 4").toToml().contains("\ndegree = 4\n"));
    }

    @Test
    void badValuesAreRefused() {
        assertRefused(() -> with("end = 1~tolerance = 1e-13"), "line 4, tolerance", "1e-12 to 0.1");
        assertRefused(() -> with("end = 1~tolerance = 0.2"), "1e-12 to 0.1");
        assertRefused(() -> with("end = 1~verify = 1"), "true or false");
        assertRefused(() -> with("end = 1~[parameters]~verify = true"), "above [parameters]");
        assertRefused(() -> Case.load("birth", Map.of(), Map.of("tolerance", "1e-3")), "give --tolerance");
        assertRefused(() -> with("tolerance = 1e-3~" + SHADOWED), "another name");
    }

    @Test
    void aKeyThatHasNoEffectIsPointedOut() {
        assertTrue(
                with("end = 1~[parameters]~tolerance = 1e-9").warnings().get(0).contains("above [parameters]"));
        assertTrue(with("end = 1~grading = 'exp(z)'").warnings().get(0).contains("give cells"));
    }

    @Test
    void aParameterOfTheSameNameWins() {
        Case problem = with(SHADOWED).with("tolerance", "5");
        assertFalse(problem.scheme.adapts() || problem.scheme.verify());
        assertTrue(problem.toToml().startsWith("version = 1\n"));
        assertTrue(problem.toToml().endsWith("[parameters]\ntolerance = 5\nverify = 4\n"));

        Case unmeshed = problem.with("cells", "");
        assertEquals(1e-6, unmeshed.scheme.tolerance());
        assertEquals(unmeshed.fingerprint(), Fixtures.parse(unmeshed.toToml()).fingerprint());
    }

    @Test
    void aVariedNameIsAParameterOnlyIfAFormulaUsesIt() {
        Map<String, String> varied = Map.of("tolerance", "1e-3");
        assertEquals(1e-3, Case.load("birth", Map.of(), Map.of(), varied).scheme.tolerance());
        assertFalse(Case.load("birth", Map.of("potential", "tolerance*x"), Map.of(), varied)
                .scheme
                .adapts());
    }
}
