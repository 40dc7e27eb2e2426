package org.cldg.bench;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.cldg.Solver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
    @TempDir
    Path folder;

    private static Report report(double step, double fftw, double noise) {
        Results results = new Results(line -> {});
        results.put(SizeSuite.step(16), new Measured(step, "ns/unknown", noise));
        results.put(SizeSuite.fftw(16), Measured.exact(fftw, "ns/unknown"));
        return new Report(Map.of(), results);
    }

    private Map<?, ?> stored(Report report) throws IOException {
        return Bench.readRatios(Files.writeString(folder.resolve("results.json"), report.json()));
    }

    @Test
    void aRatioIsShownAndAnUnmeasuredOneIsLeftOut() {
        List<String> rows = report(6, 8, 0.1)
                .ratioTable()
                .lines()
                .skip(2)
                .map(row -> row.replaceAll(" +", " "))
                .toList();
        assertEquals(List.of("| step / FFTW Strang step, 2^16, t = 4 to 8 | 0.75 | 10% | lower |"), rows);
        assertTrue(report(6, 8, 0).json().contains("\"goal\": null"));
    }

    @Test
    void turnsAlternateAndEachGivesItsMedian() throws Exception {
        Iterator<Double> times = List.of(3.0, 10.0, 1.0, 90.0, 2.0, 20.0).iterator();
        assertEquals(
                Map.of("a", new Measured(2, "s", 1), "b", new Measured(20, "s", 1)),
                new Rounds().add("a", times::next).add("b", times::next).take(3, "s"));
    }

    @Test
    void aRatioOfEarlyStepsIsNotComparedWithOneOfLateSteps() throws IOException {
        Path file = Files.writeString(folder.resolve("early.json"), """
                {"version": 1, "ratios": {"step / FFTW Strang step, 2^16": {"value": 0.1, "noise": 0}}}
                """);
        assertEquals(List.of(), report(8, 8, 0).regressions(Bench.readRatios(file)));
    }

    private static Ratio timeToAnError(double ourError, double peersError) {
        Results results = new Results(line -> {});
        Map.of(AccuracySuite.ONE_PASS, ourError, AccuracySuite.FOURTH_ORDER, peersError)
                .forEach((method, error) -> {
                    results.put(AccuracySuite.TIGHT.figure(method), Measured.exact(1, "ms"));
                    results.put(AccuracySuite.TIGHT.figure(method) + ": error", Measured.exact(error, "L2"));
                });
        return Ratios.of(results).get(0);
    }

    @Test
    void aTimeToAnErrorCountsOnlyIfBothSidesReachIt() {
        assertFalse(timeToAnError(9e-12, 9e-12).name().contains("NOT REACHED"));
        for (Ratio missed : List.of(timeToAnError(2e-11, 9e-12), timeToAnError(9e-12, Double.NaN))) {

            assertTrue(missed.name().endsWith("(ERROR NOT REACHED)"), missed.name());
        }
    }

    private static String rowOfFlight(double ourError) {
        Results results = new Results(line -> {});
        Target target = Problem.FLIGHT.target();
        String fourier = AccuracySuite.fourier(Problem.FLIGHT);
        results.put(target.figure(AccuracySuite.ONE_PASS), Measured.exact(100, "ms"));
        results.put(target.figure(AccuracySuite.ONE_PASS) + ": error", Measured.exact(ourError, "L2"));
        results.put(target.figure(fourier), Measured.exact(200, "ms"));
        results.put(target.figure(fourier) + ": error", Measured.exact(9e-7, "L2"));
        results.put(ColdSuite.toTolerance(Problem.FLIGHT), Measured.exact(7, "s"));
        return new AccuracyTable(results).markdown().lines().toList().get(2).replaceAll(" +", " ");
    }

    @Test
    void theFirstTableComparesOnlyTimesThatReachedTheirError() {
        assertEquals("| flight | 1e-6 | - | 100 ms | 200 ms | 0.5 | - | 7 s |", rowOfFlight(9e-7));
        assertEquals("| flight | 1e-6 | - | 100 ms (ERROR NOT REACHED) | 200 ms | - | - | 7 s |", rowOfFlight(2e-6));
    }

    @Test
    void everyProblemIsACaseWithATolerance() throws IOException {
        for (Problem problem : Problem.ALL) {
            assertEquals(problem.name(), Problem.read(problem.writeTo(folder)).name());
            assertTrue(Problem.read(problem.writeTo(folder)).prepareSolver().verify(), problem.name());
        }
    }

    @Test
    void aProgramThatOverrunsIsStopped() {
        IOException late =
                assertThrows(IOException.class, () -> Programs.run(Duration.ofSeconds(1), folder, "sleep", "30"));
        assertEquals("it was stopped after 1 s", late.getMessage());
    }

    @Test
    void aScenarioTimesTheStepsAfterItsLeadIn() throws IOException {
        Scenario scenario = new Scenario("unknowns=256;from=0.004;end=0.01");
        assertEquals(6, scenario.steps());
        assertEquals(200, new Scenario("unknowns=256;start=4;end=4.2").steps());
        scenario.saveLeadIn(folder.resolve("state"));
        try (Solver solver = scenario.restore(folder.resolve("state"))) {
            Effort effort = new Effort();
            effort.advance(solver, scenario.problem().end());
            assertEquals(6, effort.steps);
        }
    }

    @Test
    void onlyARatioThatWorsensBeyondTheNoiseIsARegression() throws IOException {
        Map<?, ?> before = stored(report(4, 8, 0.02));
        assertEquals(List.of(), report(8, 16, 0.02).regressions(before), "a slower machine");
        assertEquals(List.of(), report(5, 8, 0.3).regressions(before), "a noisy run");
        assertEquals(
                List.of("step / FFTW Strang step, 2^16, t = 4 to 8: 0.5 before, 0.625 now"),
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
        assertEquals(0.4, scenario.problem().scheme.theta());
        assertEquals(-40, scenario.problem().mesh().left());
        assertEquals(1, scenario.problem().initial().at(0).re(), 1e-15);
    }
}
