package org.cldg.batch.run;

import static org.cldg.batch.run.Runs.assertSameRun;
import static org.cldg.batch.run.Runs.example;
import static org.cldg.batch.run.Runs.plain;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.cldg.InsufficientMemoryException;
import org.cldg.SolverException;
import org.cldg.io.input.Case;
import org.cldg.io.input.Examples;
import org.cldg.io.result.Json;
import org.cldg.io.result.SnapshotReader;
import org.cldg.io.result.Summary;
import org.cldg.io.text.BadInputException;
import org.cldg.model.Complex;
import org.cldg.model.Wave;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CaseRunTest {
    private Path folder;

    @BeforeEach
    void nameFolder(@TempDir Path scratch) {
        folder = scratch.resolve("run");
    }

    private double[] times() throws IOException {
        try (SnapshotReader snapshots = new SnapshotReader(folder)) {
            double[] times = new double[snapshots.count()];
            for (int n = 0; n < times.length; n++) {
                times[n] = snapshots.time(n);
            }
            return times;
        }
    }

    private List<String> warningsOf(Case problem) throws IOException {
        return plain(problem).start(folder, true).warnings();
    }

    @Test
    void snapshotsHoldTheSolutionAtTheNearestStepsAndTheEnd() throws IOException {
        Case problem = example("plane-wave", "grading=z + z^2", "dt=0.004", "every=0.011", "end=0.041", "samples=77");
        Summary summary = plain(problem).start(folder, false);
        assertArrayEquals(new double[] {0, 0.012, 0.02, 0.032, 0.041}, times(), 1e-15);
        Wave exact = problem.fields().get(0).exact().orElseThrow();
        try (SnapshotReader snapshots = new SnapshotReader(folder)) {
            assertEquals(77, snapshots.samples());
            for (int n = 0; n < snapshots.count(); n++) {
                double t = snapshots.time(n);
                snapshots.read(
                        n,
                        0,
                        (i, x, re, im) -> assertEquals(
                                0, exact.at(x, t).minus(new Complex(re, im)).abs(), 1e-6));
            }
        }
        assertEquals(0.16 * 2 * Math.PI, summary.charge(), 1e-12);
        assertEquals(summary, Summary.read(folder.resolve("summary.json")));
    }

    @Test
    void theStoredCaseRunsAgainEvenIntoItsOwnFolder() throws IOException {
        Path again = folder.resolveSibling("again");
        plain(example("soliton", "end=0.02")).start(folder, false);
        plain(CaseRun.caseIn(folder, Map.of())).start(again, false);
        plain(CaseRun.caseIn(again, Map.of())).start(again, true);
        assertSameRun(folder, again);
    }

    @Test
    void zeroDataAndZeroStepsGiveNumbersAndFigures() throws IOException {
        Summary zero = new CaseRun(example("birth", "initial=0", "end=0.003")).start(folder, false);
        assertEquals(List.of(0.0, 0.0, List.of()), List.of(zero.chargeDrift(), zero.energyDrift(), zero.warnings()));
        assertTrue(Files.size(folder.resolve("drift.png")) > 0);
        assertEquals(
                0, new CaseRun(example("soliton", "end=0")).start(folder, true).steps());
        assertArrayEquals(new double[] {0}, times());
        assertTrue(Files.exists(folder.resolve("profiles.png")));
        assertFalse(Files.exists(folder.resolve("drift.png")));
    }

    @Test
    void whatCannotRunIsRefusedBeforeAFolderIsMade() {
        assertThrows(
                InsufficientMemoryException.class,
                () -> plain(example("soliton", "cells=100000000", "degree=15")).startUnder(folder));
        assertThrows(
                BadInputException.class,
                () -> plain(example("soliton", "initial=log(0*x)")).start(folder, false));
        String message = assertThrows(
                        BadInputException.class,
                        () -> plain(example("soliton", "every=0.001", "samples=100000000"))
                                .start(folder, false))
                .getMessage();
        assertTrue(message.contains("5001 snapshots of 100000000 samples take 7.3 TiB"), message);
        assertFalse(Files.exists(folder));
    }

    /** f is NaN above s = 2, which the bound state passes on its way from 1 to 4. */
    @Test
    void aFailureStoresTheLastGoodStateAndFailsThereAgain() throws IOException {
        Case problem = example("bound-state", "nonlinearity=8*s + 1e-9*log(s < 2)", "stages=1", "every=0.1");
        SolverException failure =
                assertThrows(SolverException.class, () -> plain(problem).start(folder, false));
        Summary stored = Summary.read(folder.resolve("summary.json"));
        assertEquals(
                failure.getMessage(), Json.read(folder.resolve("summary.json")).get("failure"));
        assertEquals(failure.time(), stored.time(), 1.001 * problem.dt());
        assertTrue(stored.time() > 0.1 && stored.time() < Math.PI / 8, stored.toString());
        assertEquals(2, stored.charge(), 1e-9);
        double[] times = times();
        assertEquals(stored.time(), times[times.length - 1]);
        assertEquals(
                failure.time(),
                assertThrows(SolverException.class, () -> plain(problem).resume(folder))
                        .time());
        assertArrayEquals(times, times());
    }

    @Test
    void anExactSolutionThatIsNotFiniteCostsOnlyTheErrors() throws IOException {
        Summary summary =
                plain(example("birth", "end=0.01", "exact=1/(t - 0.01)")).start(folder, false);
        assertTrue(Double.isNaN(summary.l2Error()));
        assertTrue(summary.warnings().get(0).startsWith("no errors are reported at t = 0.01"), summary.toString());
    }

    @Test
    void aPulseThatCrossesTheEdgeBetweenTwoSnapshotsIsReportedOnce() throws IOException {
        for (String boundary : List.of("periodic", "dirichlet")) {
            List<String> warnings = warningsOf(
                    example("soliton", "domain=[-20, 0]", "probes=", "dt=0.005", "every=100", "boundary=" + boundary));
            assertEquals(2, warnings.size(), warnings.toString());
            assertTrue(warnings.get(0).contains("reached the edge of the domain by t = 1."), warnings.toString());
            assertTrue(warnings.get(1).contains("fits the boundary"), warnings.toString());
        }
    }

    @Tag("long")
    @Test
    void noExampleOnAFixedMeshRaisesAnAlarm() throws IOException {
        for (String name : Examples.names()) {
            if (!example(name).scheme.adapts()) {
                assertEquals(List.of(), warningsOf(example(name)), name);
            }
        }
    }

    private void assertWarnsOnce(String words, Case problem) throws IOException {
        List<String> warnings = warningsOf(problem);
        assertEquals(1, warnings.stream().filter(text -> text.contains(words)).count(), warnings.toString());
    }

    @Test
    void anExactSolutionOfAnotherProblemIsReported() throws IOException {
        assertWarnsOnce("check that exact solves", example("soliton", "nonlinearity=0", "end=1"));
    }

    @Test
    void dataThatDoesNotVanishAtDirichletWallsIsReported() throws IOException {
        assertWarnsOnce("not 0 at the Dirichlet walls", example("birth", "initial=1", "boundary=dirichlet", "end=0"));
    }

    @Test
    void aGrossChangeOfEnergyIsReportedOnce() throws IOException {
        assertWarnsOnce("the energy has changed", example("blow-up", "start=0.9", "end=0.99"));
    }

    @Test
    void aCollapseThatOutgrowsTheMeshIsReportedOnce() throws IOException {
        Case coarse = example("blow-up", "grading=z", "cells=200", "degree=2", "stages=1", "end=0.9");
        Case fine = example("bound-state", "grading=z", "cells=40", "stages=1", "dt=0.001", "end=0.4");
        assertWarnsOnce("outgrown the mesh", coarse);
        assertWarnsOnce("outgrown the mesh", fine);
    }
}
