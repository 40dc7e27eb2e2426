package org.cldg.io.result;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.cldg.Solver;
import org.cldg.model.Complex;
import org.cldg.model.Equation;
import org.cldg.model.Mesh;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Snapshots of exp(50ix) on a circle. Their 33 samples reach k = 16, a stored spectrum 32, and a whole field further. */
class SpectrumSurveyTest {
    @TempDir
    Path folder;

    /** Writes one snapshot on each number of cells. Up to 16 of them are stored whole. */
    private SnapshotReader snapshotsOn(int... meshes) throws IOException {
        ResultFolder.create(
                        folder,
                        new FolderKind(false, false, true, false, false, false, List.of("u"), List.of()),
                        false,
                        staging -> {})
                .close();
        try (SnapshotWriter writer = SnapshotWriter.create(folder, 33, i -> i * Math.PI / 16)) {
            for (int cells : meshes) {
                try (Solver solver = Solver.of(Equation.cubic(2), Mesh.uniform(0, 2 * Math.PI, cells))
                        .degree(15)
                        .dt(1)
                        .start(x -> Complex.polar(1, 50 * x))) {
                    writer.append(solver.solution());
                    writer.append(new Invariants(cells, 0, 0, 0, 0, 0, 0, 0, 0, 0), solver.solution()::sample);
                }
            }
        }
        return new SnapshotReader(folder);
    }

    @Test
    void theRangeOfWholeFieldsGrowsBeyondThatOfAStoredSpectrum() throws IOException {
        try (SnapshotReader snapshots = snapshotsOn(16, 16)) {
            SpectrumSurvey survey = SpectrumSurvey.ofAll(snapshots);
            int size = survey.wavenumbers().length;
            assertEquals(2 * Math.PI, survey.spectrum(1, 0, size).re()[size / 2 + 50], 1e-4);
            assertFalse(survey.warning(0).isPresent());
        }
    }

    @Test
    void oneStoredSpectrumHoldsEverySnapshotToItsRange() throws IOException {
        try (SnapshotReader snapshots = snapshotsOn(16, 17)) {
            SpectrumSurvey survey = SpectrumSurvey.ofAll(snapshots);
            assertEquals(-32, survey.wavenumbers()[0], 1e-12);
            assertEquals(1, survey.leftOut(0), 1e-4);
            String warning = survey.warning(0).orElseThrow().text();
            assertTrue(warning.contains("first at t = 16.0"), warning);
        }
    }

    @Test
    void aRangeThatMissesTheOnlyLineShowsNoPeakOfItsOwn() throws IOException {
        try (SnapshotReader snapshots = snapshotsOn(200)) {
            assertTrue(SpectrumSurvey.ofAll(snapshots).errorLevel(0) > 0);
        }
    }
}
