package org.cldg.batch.run;

import static org.cldg.batch.run.Runs.assertSameRun;
import static org.cldg.batch.run.Runs.contents;
import static org.cldg.batch.run.Runs.example;
import static org.cldg.batch.run.Runs.plain;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.cldg.SolverException;
import org.cldg.io.input.Case;
import org.cldg.io.result.Json;
import org.cldg.io.result.Resolution;
import org.cldg.io.result.ResultFolder;
import org.cldg.io.result.SnapshotReader;
import org.cldg.io.result.Summary;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ToleranceRunTest {
    private static final Case SHORT = example(
                    "flight", "domain=-25,25", "end=1", "every=0.125", "samples=65", "tolerance=1e-5")
            .with("x0", "2");

    @TempDir
    Path scratch;

    private Path run(String name, Case problem) throws IOException {
        plain(problem).start(scratch.resolve(name), false);
        return scratch.resolve(name);
    }

    private static Summary summaryIn(Path folder) throws IOException {
        return Summary.read(folder.resolve(ResultFolder.SUMMARY));
    }

    private static List<Resolution> rowsIn(Path folder) throws IOException {
        List<Resolution> rows = new ArrayList<>();
        try (SnapshotReader snapshots = new SnapshotReader(folder)) {
            snapshots.readResolution((row, index) -> rows.add(row));
            for (int n = 0; n < rows.size(); n++) {
                assertEquals(rows.get(n).time(), snapshots.time(n));
            }
        }
        return rows;
    }

    private static CaseRun resumed(Path folder, Map<String, String> overrides) throws IOException {
        return plain(CaseRun.caseIn(folder, overrides));
    }

    private static CaseRun stoppingIn(int wanted, double when, CaseRun run) {
        return run.listener(new RunListener() {
            private int pass;

            @Override
            public void passBegun(int number) {
                pass = number;
            }

            @Override
            public void stepped(double time, double fraction) {
                if (pass == wanted && time >= when) {
                    run.stop();
                }
            }
        });
    }

    private static Map<String, Integer> filesBesideTheRepeat(Path folder) throws IOException {
        Path aside = folder.resolveSibling("aside");
        Files.move(ResultFolder.repeatIn(folder), aside);
        Map<String, Integer> files = contents(folder);
        Files.move(aside, ResultFolder.repeatIn(folder));
        return files;
    }

    @ParameterizedTest
    @CsvSource({"1, true", "-1, true", "1, false"})
    void snapshotsFallOnTheMultiplesAndAreAsGoodAsTheEnd(int end, boolean verify) throws IOException {
        Path folder = run("a", SHORT.with(Map.of("end", "" + end, "verify", "" + verify)));
        List<Resolution> rows = rowsIn(folder);
        assertEquals(9, rows.size());
        for (int n = 0; n < rows.size(); n++) {
            assertEquals(end * n / 8.0, rows.get(n).time(), 1e-9);
            assertEquals(0, rows.get(n).l2Error(), verify ? 3e-5 : 1e-3);
        }
        Summary summary = summaryIn(folder);
        assertEquals(verify, summary.passes() > 1);
        assertEquals(verify, summary.errorEstimate() > 0);
        assertEquals(summary.l2Error(), rows.get(8).l2Error());
        assertEquals(List.of(), summary.warnings());
    }

    @Test
    void askingForSnapshotsDoesNotChangeTheSolution() throws IOException {
        Summary few = summaryIn(run("few", SHORT.with("every", "1")));
        Summary many = summaryIn(run("many", SHORT.with("every", "0.01")));
        assertEquals(few.l2Error(), many.l2Error());
        assertEquals(few.steps(), many.steps());
    }

    @ParameterizedTest
    @CsvSource({"1, 0.4", "1, 1", "2, 0", "2, 0.4"})
    void aStoppedRunResumesWithTheSameBits(int pass, double when) throws IOException {
        Path folder = scratch.resolve("stopped");
        assertThrows(
                RunStoppedException.class,
                () -> stoppingIn(pass, when, plain(SHORT)).start(folder, false));
        resumed(folder, Map.of()).resume(folder);
        Path whole = run("whole", SHORT);
        assertSameRun(whole, folder);
        assertEquals(-1, Files.mismatch(whole.resolve("resolution.csv"), folder.resolve("resolution.csv")));
        resumed(folder, Map.of()).resume(folder);
        assertSameRun(whole, folder);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anExtensionReplacesTheResultsOnlyWhenItEnds(boolean interrupted) throws IOException {
        Path folder = run("extended", SHORT);
        Map<String, String> later = Map.of("end", "1.5");
        if (interrupted) {
            Map<String, Integer> before = contents(folder);
            assertThrows(
                    RunStoppedException.class,
                    () -> stoppingIn(2, 0.5, resumed(folder, later)).resume(folder));
            assertEquals(before, filesBesideTheRepeat(folder));
        }
        resumed(folder, interrupted ? Map.of() : later).resume(folder);
        assertSameRun(run("whole", SHORT.with(later)), folder);
        assertFalse(Files.exists(ResultFolder.repeatIn(folder)));
    }

    @Test
    void aRunWithNoStepAndNoDtIsExtendedToTheDefaultTolerance() throws IOException {
        Path folder = run("a", SHORT.with(Map.of("tolerance", "", "cells", "10", "end", "0")));
        assertEquals(0, resumed(folder, Map.of("end", "0.25")).resume(folder).l2Error(), 2e-6);
        assertEquals(3, rowsIn(folder).size());
    }

    @Test
    @Tag("long")
    void aBlowUpKeepsTheLastGoodStateAndTheWayThere() throws IOException {
        Path folder = run("a", example("collapse", "samples=65", "exact=", "initial=2*exp(-x^2/8)", "end=0.01"));
        Map<String, Integer> before = contents(folder);
        assertThrows(
                SolverException.class,
                () -> resumed(folder, Map.of("end", "2", "every", "0.01")).resume(folder));
        assertEquals(before, filesBesideTheRepeat(folder));

        Path repeat = ResultFolder.repeatIn(folder);
        assertTrue(Json.read(repeat.resolve(ResultFolder.SUMMARY)).containsKey("failure"));
        List<Resolution> rows = rowsIn(repeat);
        assertEquals(summaryIn(repeat).time(), rows.get(rows.size() - 1).time());
        assertEquals(2 + (int) (summaryIn(repeat).time() / 0.01), rows.size());
        assertEquals(0.01, resumed(folder, Map.of()).resume(folder).time());
    }

    @Test
    void verifyOnAFixedMeshOnlyAddsTheEstimate() throws IOException {
        Case fixed = example("soliton", "end=0.2", "dt=0.01");
        Path plain = run("plain", fixed);
        Path verified = run("verified", fixed.with("verify", "true"));
        assertEquals(-1, Files.mismatch(plain.resolve("u.npy"), verified.resolve("u.npy")));
        Summary summary = summaryIn(verified);
        assertEquals(2, summary.passes());
        assertEquals(0, Math.log(summary.errorEstimate() / summary.l2Error()), Math.log(3));
        assertEquals(false, Json.read(verified.resolve("cldg-result.json")).get("tolerance"));
    }

    private String textOf(String name, Case problem) throws IOException {
        return SummaryText.rows(problem, summaryIn(run(name, problem))).toString();
    }

    @Test
    void theSummarySaysWhatSetTheCostAndWhatWasNotVerified() throws IOException {
        Case unverified = SHORT.with(Map.of("verify", "false", "end", "0.25"));
        String free = textOf("free", unverified);
        assertTrue(free.contains("only bounds what each step adds") && !free.contains("cost="), free);
        assertTrue(textOf("cells", unverified.with("cells", "100")).contains("set by the 100 given cells"));
        assertTrue(textOf("dt", unverified.with("dt", "0.005")).contains("set by dt = 0.005"));
    }

    @Test
    void theReportShowsCellsStepsAndError() throws IOException {
        Path folder = scratch.resolve("a");
        new CaseRun(SHORT).start(folder, false);
        List<String> figures = List.of("cells.png", "steps.png", "error.png");
        assertTrue(contents(folder).keySet().containsAll(figures));
        assertEquals(3L, Json.read(folder.resolve("cldg-result.json")).get("format"));
        plain(example("soliton", "end=0")).start(folder, true);
        assertFalse(contents(folder).keySet().stream()
                .anyMatch(name -> figures.contains(name) || name.equals("resolution.csv")));
    }

    @Test
    void theSemiclassicalExampleReachesItsReferenceValue() throws IOException {
        Summary summary = summaryIn(run("a", example("semiclassical", "every=1")));
        assertEquals(-1.14512, summary.probes().get(0).re(), 2e-5);
        assertEquals(-0.48002, summary.probes().get(0).im(), 2e-5);
        assertEquals(List.of(), summary.warnings());
    }
}
