package org.cldg.bench;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
    @TempDir
    Path folder;

    private static Report report(double step, double fftw, double noise) {
        Results results = new Results(line -> {});
        results.put("step 2^16", new Measured(step, "ns/unknown", noise));
        results.put("FFTW 2^16", Measured.exact(fftw, "ns/unknown"));
        return new Report(Map.of("jdk", "17"), results);
    }

    private Map<?, ?> stored(Report report) throws IOException {
        return Bench.readRatios(Files.writeString(folder.resolve("results.json"), report.json()));
    }

    @Test
    void aMissedGoalIsShownAndAnUnmeasuredOneIsLeftOut() {
        List<String> rows = report(8, 8, 0).ratioTable().lines().skip(2).toList();
        assertEquals(1, rows.size());
        assertTrue(rows.get(0).matches(".*2\\^16 +\\| +1 \\| at most 0.9 +\\| MISSED.*"), rows.get(0));
        assertTrue(report(4, 8, 0).ratioTable().contains("| met"));
    }

    @Test
    void onlyARatioThatWorsensBeyondTheNoiseIsARegression() throws IOException {
        Map<?, ?> before = stored(report(4, 8, 0.02));
        assertEquals(List.of(), report(8, 16, 0.02).regressions(before), "a slower machine");
        assertEquals(List.of(), report(5, 8, 0.3).regressions(before), "a noisy run");
        assertEquals(
                List.of("step / FFTW Strang step, 2^16: 0.5 before, 0.625 now"),
                report(5, 8, 0.02).regressions(before));
    }

    @Test
    void aFileThatHoldsNoResultsIsRefused() throws IOException {
        for (String text : List.of("", "[1]", "{}", "{\"version\": 2, \"ratios\": {}}")) {
            Path file = Files.writeString(folder.resolve("other.json"), text);
            assertThrows(IllegalArgumentException.class, () -> Bench.readRatios(file), text);
        }
    }

    @Test
    void aScenarioChangesOnlyWhatItNames() {
        Scenario scenario = new Scenario("degree=7;unknowns=1024;theta=0.4");
        assertEquals(128, scenario.problem().mesh().cells());
        assertEquals(0.4, scenario.problem().theta());
        assertEquals(-40, scenario.problem().mesh().left());
        assertEquals(1, scenario.problem().initial().at(0).re(), 1e-15);
    }
}
