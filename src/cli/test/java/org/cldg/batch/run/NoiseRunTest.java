package org.cldg.batch.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import org.cldg.Backend;
import org.cldg.io.input.CaseDraft;
import org.cldg.io.result.Summary;
import org.cldg.io.text.BadInputException;
import org.cldg.model.Warning.Kind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NoiseRunTest {
    private static final String PROBED = "; probes = -3, -1, 0, 0.7, 2, 4";

    private static Summary run(String lines) {
        return Drafts.run(Drafts.of(lines));
    }

    @Test
    void aSeedGivesTheSameNoiseByBothMethods() {
        String keys = "domain = -7, 13; end = 0.05; initial = noise(6); tolerance = 1e-9; seed = 11" + PROBED;
        Summary grid = run(keys + "; method = fourier");
        Summary cells = run(keys + "; method = ldg");
        Summary other = run(keys.replace("11", "12"));
        for (int i = 0; i < grid.probes().size(); i++) {
            assertEquals(grid.probes().get(i).re(), cells.probes().get(i).re(), 1e-7);
            assertEquals(grid.probes().get(i).im(), cells.probes().get(i).im(), 1e-7);
            assertNotEquals(grid.probes().get(i).re(), other.probes().get(i).re(), 1e-3);
        }
        assertEquals(List.of(), cells.warnings());
    }

    @Test
    void wavesOfModulusOneHaveTheirCountAsCharge() {
        assertEquals(
                41, run("domain = 0, 4*pi; end = 0.01; initial = noise(10, 1)").charge(), 1e-9);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"noise(30)", "sech(x) + 1e-3*noise(150)", "sech(x) + 1e-7*noise(100)", "exp(-x^2)*noise(100)"})
    void noiseIsSmoothData(String initial) {
        for (int seed = 0; seed < 3; seed++) {
            Summary run =
                    run("domain = -20, 20; end = 0.002; tolerance = 1e-5; initial = " + initial + "; seed = " + seed);
            assertEquals("fourier", run.method());
            assertEquals(List.of(), run.warnings());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"potential = (abs(x) < 1)", "boundary = neumann"})
    void whatAGridCannotDoStillGoesToCells(String term) {
        assertEquals(
                "ldg",
                run("domain = -5, 5; end = 0.01; tolerance = 1e-2; initial = 1 + 0.01*noise(3); " + term)
                        .method());
    }

    /** On a coarse grid or mesh, any two passes agree that u stays flat. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            domain = -200, 200; band = -6, 6 | 2048 | 1e-3 | auto
            domain = -40, 40; band = -6, 6   | 512  | 1e-2 | auto
            domain = -40, 40; band = -4, 4   | 512  | 1e-4 | auto
            domain = -40, 40                 | 768  | 1e-3 | auto
            domain = -20, 20                 | 384  | 1e-3 | ldg
            """)
    void noiseFarBelowTheToleranceIsFollowedAsItGrows(String space, int points, double tolerance, String method)
            throws IOException {
        String keys = space + "; end = 9.5; potential = -1e-3i; initial = 1 + 1e-8*noise(6); samples = 2049";
        double[] truth = lastSnapshot(keys + "; dt = 0.003; order = 6; points = " + points);
        double[] found = lastSnapshot(keys + "; tolerance = " + tolerance + "; method = " + method);
        double error = 0;
        double norm = 0;
        double highest = 0;
        for (int i = 0; i < truth.length; i++) {
            error = Math.hypot(error, found[i] - truth[i]);
            norm = Math.hypot(norm, truth[i]);
            highest = Math.max(highest, Math.abs(truth[i]));
        }
        assertTrue(highest > 1.05, "the noise has grown only to " + highest);
        assertEquals(0, error / norm, tolerance);
    }

    private static double[] lastSnapshot(String lines) throws IOException {
        MemoryRun run = MemoryRun.of(new Launch(Drafts.of(lines).build(), 1, Backend.AUTO), RunListener.SILENT);
        assertTrue(run.summary().warningDetails().stream().noneMatch(warning -> warning.kind() == Kind.UNMET), lines);
        double[] values = new double[2 * run.snapshots().samples()];
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * values.length);
        run.snapshots().copyTo(bytes, values.length);
        bytes.asDoubleBuffer().get(values);
        return values;
    }

    @Test
    void parametersAndTablesKeepTheNamesNoiseAndSeed() {
        String keys = "domain = 0, 1; end = 0.01; $seed = 2; ";
        assertEquals(36, run(keys + "$noise = 3; initial = noise*seed").charge(), 1e-9);
        CaseDraft table = Drafts.withTable(Drafts.of(keys + "initial = seed*noise(x)"), "noise", 0, 1, 9, x -> 3);
        assertEquals(36, Drafts.run(table).charge(), 1e-9);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            initial = 1; potential = noise(3)   | only in initial
            exact = noise(3)                    | only in initial
            initial = noise(3, k); $k = 1       | give the parameter k another name
            initial = noise(3); seed = 0.5      | a whole number
            initial = 1; seed = -1              | a whole number
            """)
    void aMisuseIsRefused(String keys, String advice) {
        CaseDraft draft = Drafts.of("domain = 0, 9; end = 1; " + keys);
        String message = assertThrows(BadInputException.class, draft::build).getMessage();
        assertTrue(message.contains(advice), message);
    }

    @Test
    void aGradientFollowsAFactorOfTheNoiseAndNotItsArguments() {
        Summary run = run("domain = 0, 2*pi; end = 0.01; initial = a*noise(m, b); $a = 2; $b = 3; $m = 2.5;"
                + " ?j = integral(s); gradient = j");
        Map<String, Object> gradient = run.observed().gradient();
        assertEquals(2 * 2 * 9 * 5, (Double) gradient.get("a"), 1e-3);
        assertNull(gradient.get("b"));
        assertNull(gradient.get("m"));
    }
}
