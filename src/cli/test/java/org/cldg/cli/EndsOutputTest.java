package org.cldg.cli;

import static org.cldg.cli.Releases.cldg;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.jhdf.HdfFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.cldg.io.result.Json;
import org.cldg.io.result.Summary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What is written of the charge through the ends, of a radial run and of a mixture. */
class EndsOutputTest {
    /** A plane wave carries the charge 2 in each unit of time from left to right. */
    private static final String DRIVEN = """
            domain = [0, 3]
            boundary = "dirichlet"
            left-value = "exact"
            right-value = "exact"
            nonlinearity = 0
            exact = "exp(i*(x - t))"
            end = 0.5
            cells = 10
            degree = 5
            stages = 3
            dt = 0.05
            """;

    @TempDir
    Path folder;

    private Path caseOf(String text) throws IOException {
        return Files.writeString(folder.resolve("given.toml"), text);
    }

    @Test
    void theChargeThroughTheEndsIsInEveryOutputAndOutlastsAResume() throws IOException {
        Path run = folder.resolve("run");
        assertTrue(cldg(0, "run", caseOf(DRIVEN), "--out", run).contains("passed out"));
        Map<String, Object> summary = Json.parse(cldg(0, "resume", run, "--end 1 --json"));
        assertEquals(-2, (Double) summary.get("charge_left"), 1e-6);
        assertEquals(2, (Double) summary.get("charge_right"), 1e-6);
        assertTrue(Files.readAllLines(run.resolve("invariants.csv")).get(0).endsWith(",charge_left,charge_right"));
        cldg(0, "export", run, "--format hdf5");
        try (HdfFile file = new HdfFile(run.resolve("result.h5"))) {
            double[] t = (double[]) file.getDatasetByPath("t").getData();
            double[] passed =
                    (double[]) file.getDatasetByPath("invariants/charge_right").getData();
            assertArrayEquals(Arrays.stream(t).map(time -> 2 * time).toArray(), passed, 1e-6);
        }
        String table = cldg(0, "sweep", caseOf(DRIVEN), "--vary end=0.25 --out", folder.resolve("sweep"));
        assertTrue(table.matches("(?s).*charge_left +charge_right.* -0\\.(5000|4999).*"), table);
    }

    @Test
    void periodicEndsHaveNone() throws IOException {
        Map<String, Object> summary = Json.parse(cldg(0, "run plane-wave --end 0 --json --out", folder));
        assertTrue(summary.containsKey("charge_left") && summary.get("charge_left") == null);
        assertTrue(Files.readAllLines(folder.resolve("invariants.csv")).get(0).endsWith(",roughness"));
    }

    @Test
    void aRadialRunHasNoMomentumAndNoSpectrum() throws IOException {
        Path run = folder.resolve("run");
        String text = cldg(0, "run", caseOf("""
                domain = [0, 10]
                dimension = 2
                initial = "exp(-x^2)"
                end = 0.05
                tolerance = 1e-3
                """), "--out", run);
        assertTrue(text.contains("x is a radius") && !text.contains("momentum"), text);
        Map<String, Object> summary = Json.parse(cldg(0, "resume", run, "--end 0.1 --json"));
        assertNull(summary.get("momentum"));
        assertEquals(List.of(), summary.get("warnings"));
        assertTrue(Files.exists(run.resolve("phase.png")) && !Files.exists(run.resolve("spectrum.png")));
        cldg(0, "export", run, "--format csv");
        cldg(2, "export", run, "--format csv --spectrum");
    }

    @Test
    void eachFieldOfAMixtureIsInTheRowsOfASweep() throws IOException {
        Path given = caseOf("""
                domain = [-6, 6]
                end = 0
                cells = 12
                degree = 6
                nonlinearity = 0
                ground.charge = { u = 1, v = 0.5 }
                fields.u = { potential = "x^2", initial = "ground(x)" }
                fields.v = { potential = "4*x^2", initial = "ground(x)" }
                """);
        Path sweep = folder.resolve("sweep");
        cldg(0, "sweep", given, "--vary theta=1 --out", sweep);
        List<Summary.Component> parts =
                Summary.read(sweep.resolve("members/0/summary.json")).ground().components();
        assertEquals(
                List.of("u", "v"), parts.stream().map(Summary.Component::name).toList());
        assertEquals(0.5, parts.get(1).charge(), 1e-12);
        assertEquals(2, parts.get(1).chemicalPotential(), 1e-6);
        assertTrue(Files.readString(sweep.resolve("rows.csv")).contains(",ground.fields.v.chemical_potential,"));
    }
}
