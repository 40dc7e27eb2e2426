package org.cldg.batch.run;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cldg.io.input.Case;
import org.cldg.io.result.Export;
import org.cldg.io.result.Summary;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Users keep folders like this one, so every release must open it. Never write the fixture again: add another. */
class FormatOneTest {
    @TempDir
    Path folder;

    @BeforeEach
    void copyTheFixture() throws IOException, URISyntaxException {
        Path fixture = Path.of(getClass().getResource("/formats/result-1").toURI());
        try (Stream<Path> files = Files.list(fixture)) {
            for (Path file : files.toList()) {
                Files.copy(file, folder.resolve(file.getFileName()));
            }
        }
    }

    @Test
    void itsSummaryAndSnapshotsAreRead() throws IOException {
        assertEquals(10, Summary.read(folder.resolve("summary.json")).steps());
        List<String> lines = Files.readAllLines(Export.CSV.snapshots(folder, null));
        assertEquals(1 + 3 * 5, lines.size());
        assertEquals(0.39882040785350303, Double.parseDouble(lines.get(1).split(",")[2]));
    }

    @Test
    void itResumesToWhatAFreshRunGives(@TempDir Path fresh) throws IOException {
        Case longer = CaseRun.caseIn(folder, Map.of("end", "0.08"));
        Summary resumed = Runs.plain(longer).resume(folder);
        Summary expected = Runs.plain(longer).start(fresh, false);
        assertEquals(20, resumed.steps());
        assertEquals(expected.probes().get(0).re(), resumed.probes().get(0).re(), 1e-12);
        assertEquals(expected.probes().get(0).im(), resumed.probes().get(0).im(), 1e-12);
        assertEquals(1 + 5, Files.readAllLines(folder.resolve("invariants.csv")).size());
    }
}
