package org.cldg.cli;

import static org.cldg.cli.Releases.EFFORT;
import static org.cldg.cli.Releases.assertAgrees;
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
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.cldg.io.result.Json;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The folders that each release stored open whole, and go on to the values that the release itself reached. */
class ReleasedFormatsTest {
    /** The seconds for which an interrupted member was held within a step. Only its checkpoint knows of them. */
    private static final double PAUSE = 3;

    /** What a study infers from trial runs and from ratios of small errors, which magnify round-off. */
    private static final Set<String> INFERRED = Set.of(
            "order",
            "order_reliable",
            "gradient_order",
            "gradient_order_reliable",
            "limited_by",
            "space_estimate",
            "time_estimate",
            "round_off_estimate",
            "domain_estimate");

    @TempDir
    Path scratch;

    static List<Path> runs() throws IOException, URISyntaxException {
        return fixtures("runs");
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
    @MethodSource("runs")
    void aRunThatIsResumedWithNoStepLeftKeepsItsSummaryAndStillContinues(Path fixture) throws IOException {
        Path folder = copyOf(fixture);
        Map<String, Object> stored = Json.read(folder.resolve("summary.json"));
        assertAgrees(stored, Json.parse(cldg(0, "resume", folder, "--json")), EFFORT, "summary");
        assertContinues(fixture, folder);
    }

    private static void assertContinues(Path fixture, Path folder) throws IOException {
        Map<String, Object> expected = Json.read(fixture.resolve("continued/summary.json"));
        Map<String, Object> summary = Json.parse(cldg(0, "resume", folder, "--json --end", expected.get("time")));
        assertAgrees(expected, summary, EFFORT, "summary");
        assertKeepsWarnings(Json.read(fixture.resolve("stored/summary.json")), summary);
        cldg(0, "export", folder, "--format csv");
        for (String name : List.of("invariants.csv", "snapshots.csv")) {
            assertAgrees(table(fixture.resolve("continued").resolve(name)), table(folder.resolve(name)), EFFORT, name);
        }
    }

    private static void assertKeepsWarnings(Map<?, ?> stored, Map<?, ?> now) {
        List<?> warnings = (List<?>) now.get("warnings");
        assertTrue(warnings.containsAll((List<?>) stored.get("warnings")), stored.get("warnings") + " in " + warnings);
    }

    private static List<Map<String, Double>> table(Path csv) throws IOException {
        List<String> lines = Files.readAllLines(csv);
        String[] names = lines.get(0).split(",");
        List<Map<String, Double>> rows = new ArrayList<>();
        for (String line : lines.subList(1, lines.size())) {
            String[] cells = line.split(",");
            Map<String, Double> row = new LinkedHashMap<>();
            for (int i = 0; i < cells.length; i++) {
                row.put(names[i], Double.valueOf(cells[i]));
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
        int last = expected.size() - 1;
        for (int i = 0; i < last; i++) {
            assertAgrees(expected.get(i), rows.get(i), Set.of("warnings"), "row " + i);
            assertKeepsWarnings((Map<?, ?>) expected.get(i), (Map<?, ?>) rows.get(i));
        }

        Set<String> ignored = new HashSet<>(EFFORT);
        ignored.addAll(INFERRED);
        Map<?, ?> continued = (Map<?, ?>) rows.get(last);
        assertAgrees(expected.get(last), continued, ignored, "the last row");
        assertTrue((Double) continued.get("seconds") >= PAUSE, "the last row did not go on from its checkpoint");
    }

    @ParameterizedTest
    @MethodSource("org.cldg.cli.Releases#all")
    void anHdf5ExportHoldsAllThatTheReleaseExported(Path release) throws IOException {
        Path folder = copyOf(release.resolve("runs/data-files"));
        cldg(0, "export", folder, "--format hdf5");
        try (HdfFile expected = new HdfFile(release.resolve("data-files.h5"));
                HdfFile actual = new HdfFile(folder.resolve("result.h5"))) {
            assertHolds(expected, actual);
        }
    }

    /** Attributes state versions, so only their types must stay. */
    private static void assertHolds(Node expected, Node actual) {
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
            group.getChildren().forEach((name, child) -> assertHolds(child, found.getChild(name)));
        } else {
            Object data = assertInstanceOf(Dataset.class, actual, path).getData();
            assertArrayEquals(new Object[] {((Dataset) expected).getData()}, new Object[] {data}, path);
        }
    }
}
