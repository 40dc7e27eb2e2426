package org.cldg.cli;

import static org.cldg.cli.Releases.cldg;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cldg.io.result.Json;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The folders that each release stored open whole, and go on to the values that the release itself reached. */
class ReleasedFormatsTest {
    /** The seconds for which an interrupted run was held within a step. Only its checkpoint knows of them. */
    private static final double PAUSE = 3;

    /** What a study infers from trial runs and from ratios of small errors, which magnify round-off. */
    private static final String[] INFERRED = {
        "order",
        "order_reliable",
        "gradient_order",
        "gradient_order_reliable",
        "limited_by",
        "space_estimate",
        "time_estimate",
        "round_off_estimate",
        "domain_estimate"
    };

    @TempDir
    Path scratch;

    static List<Path> runs() throws IOException, URISyntaxException {
        return fixtures("runs");
    }

    static List<Path> finishedRuns() throws IOException, URISyntaxException {
        return runs().stream().filter(run -> !Releases.wasStopped(run)).toList();
    }

    static List<Path> exports() throws IOException, URISyntaxException {
        return fixtures(".").stream()
                .filter(file -> file.toString().endsWith(".h5"))
                .toList();
    }

    static List<Path> batches() throws IOException, URISyntaxException {
        return fixtures("batches");
    }

    private static List<Path> fixtures(String kind) throws IOException, URISyntaxException {
        List<Path> fixtures = new ArrayList<>();
        for (Path release : Releases.all()) {
            fixtures.addAll(Releases.children(release.resolve(kind)));
        }
        return fixtures;
    }

    private Path copyOf(Path fixture) throws IOException {
        Path stored = fixture.resolve("stored");
        Path copy = scratch.resolve("copy");
        try (Stream<Path> files = Files.walk(stored)) {
            for (Path file : files.toList()) {
                Files.copy(file, copy.resolve(stored.relativize(file)));
            }
        }
        return copy;
    }

    @ParameterizedTest
    @MethodSource("runs")
    void aRunContinues(Path fixture) throws IOException {
        assertContinues(fixture, copyOf(fixture));
    }

    @ParameterizedTest
    @MethodSource("finishedRuns")
    void aRunThatIsResumedWithNoStepLeftKeepsItsSummaryAndStillContinues(Path fixture) throws IOException {
        Path folder = copyOf(fixture);
        Map<String, Object> stored = Json.read(folder.resolve("summary.json"));
        Map<String, Object> summary = Json.parse(cldg(0, "resume", folder, "--json"));
        // A stationary state is not stored, but found again.
        Agreement.ROUND_OFF.ignoring("ground").check(stored, summary, "summary");
        Agreement.of(fixture).check(stored, summary, "summary");
        assertContinues(fixture, folder);
    }

    private static void assertContinues(Path fixture, Path folder) throws IOException {
        Map<String, Object> expected = Json.read(fixture.resolve("continued/summary.json"));
        Map<String, Object> summary = Json.parse(cldg(0, "resume", folder, "--json --end", expected.get("time")));
        Agreement agreement = Agreement.of(fixture);
        agreement.check(expected, summary, "summary");
        if (Releases.wasStopped(fixture)) {
            assertWentOn(summary);
        } else if (agreement.equals(Agreement.ROUND_OFF)) {
            assertKeepsWarnings(Releases.firstSummary(fixture), summary);
        }
        cldg(0, "export", folder, "--format csv");
        for (String name : List.of("invariants.csv", "snapshots.csv")) {
            agreement.check(table(fixture.resolve("continued").resolve(name)), table(folder.resolve(name)), name);
        }
    }

    private static void assertWentOn(Map<?, ?> summary) {
        assertTrue((Double) summary.get("seconds") >= PAUSE, "it did not go on from its checkpoint");
    }

    private static void assertKeepsWarnings(Map<?, ?> stored, Map<?, ?> now) {
        List<?> warnings = (List<?>) now.get("warnings");
        assertTrue(warnings.containsAll((List<?>) stored.get("warnings")), stored.get("warnings") + " in " + warnings);
    }

    private static List<Map<String, Object>> table(Path csv) throws IOException {
        List<String> lines = Files.readAllLines(csv);
        String[] names = lines.get(0).split(",");
        List<Map<String, Object>> rows = new ArrayList<>();
        for (String line : lines.subList(1, lines.size())) {
            String[] cells = line.split(",");
            Map<String, Object> row = new LinkedHashMap<>();
            for (int i = 0; i < cells.length; i++) {
                row.put(names[i], names[i].equals("field") ? cells[i] : Double.valueOf(cells[i]));
            }
            rows.add(row);
        }
        return rows;
    }

    @ParameterizedTest
    @MethodSource("batches")
    void aStudyOrSweepKeepsItsFinishedRowsAndContinuesTheLast(Path fixture) throws IOException {
        String command = Files.readString(fixture.resolve("command.txt"));
        List<?> expected =
                (List<?>) Json.read(fixture.resolve("continued.json")).get("rows");
        List<?> rows = (List<?>)
                Json.parse(cldg(0, command, "--json --out", copyOf(fixture))).get("rows");
        assertEquals(expected.size(), rows.size());

        // A finished row that was computed again would have other seconds.
        boolean interrupted = command.contains("--checkpoint-every");
        int finished = expected.size() - (interrupted ? 1 : 0);
        for (int i = 0; i < finished; i++) {
            Agreement.KEPT.check(expected.get(i), rows.get(i), "row " + i);
            assertKeepsWarnings((Map<?, ?>) expected.get(i), (Map<?, ?>) rows.get(i));
        }
        if (interrupted) {
            Agreement.of(fixture).ignoring(INFERRED).check(expected.get(finished), rows.get(finished), "the last row");
            assertWentOn((Map<?, ?>) rows.get(finished));
        }
    }

    /** The name of a file is that of its run, and then any flag. How spectra are computed may change. */
    @ParameterizedTest
    @MethodSource("exports")
    void anHdf5ExportHoldsAllThatTheReleaseExported(Path file) throws IOException {
        String[] runAndFlag = file.getFileName().toString().split("(?=--)|\\.h5", -1);
        Path folder = copyOf(file.resolveSibling("runs").resolve(runAndFlag[0]));
        Path export = scratch.resolve("export.h5");
        cldg(0, "export", folder, runAndFlag[1] + " --format hdf5 --out", export);
        try (HdfFile expected = new HdfFile(file);
                HdfFile actual = new HdfFile(export)) {
            assertHolds(expected, actual, runAndFlag[1].isEmpty());
        }
    }

    /** Attributes state versions, so only their types must stay. */
    private static void assertHolds(Node expected, Node actual, boolean withValues) {
        String path = expected.getPath();
        assertNotNull(actual, path);
        expected.getAttributes().forEach((name, attribute) -> {
            Attribute found = actual.getAttribute(name);
            assertNotNull(found, path + " lacks the attribute " + name);
            assertEquals(attribute.getJavaType(), found.getJavaType(), name);
            assertArrayEquals(attribute.getDimensions(), found.getDimensions(), name);
        });
        if (expected instanceof Group group) {
            Group found = assertInstanceOf(Group.class, actual, path);
            group.getChildren().forEach((name, child) -> assertHolds(child, found.getChild(name), withValues));
        } else {
            Object stored = ((Dataset) expected).getData();
            Object data = assertInstanceOf(Dataset.class, actual, path).getData();
            assertEquals(stored.getClass(), data.getClass(), path);
            if (withValues) {
                assertArrayEquals(new Object[] {stored}, new Object[] {data}, path);
            }
        }
    }
}
