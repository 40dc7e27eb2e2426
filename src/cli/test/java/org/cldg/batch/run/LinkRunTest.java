package org.cldg.batch.run;

import static org.cldg.batch.run.Links.GAUSSIAN;
import static org.cldg.batch.run.Links.linear;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.cldg.io.input.Case;
import org.cldg.io.result.PulseMeasures;
import org.cldg.io.result.Summary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The summary and the folder of a case with [pulse]. */
class LinkRunTest {
    private static final String MODEL = "window = '60 ps'; band = ['1500 nm', '1600 nm']; tolerance = 1e-8";

    @TempDir
    Path folder;

    private static PulseMeasures pulse(Summary summary) {
        return Objects.requireNonNull(summary.link()).pulse();
    }

    @Test
    void aDispersedGaussianHasItsClosedFormsWhateverTheSamples() throws IOException {
        String fibre = linear(100) + "; loss = '100 dB/km'";
        Summary summary = Links.inMemory(Links.of(folder, MODEL, GAUSSIAN, fibre));
        PulseMeasures pulse = pulse(summary);
        assertEquals(0.2 * Math.sqrt(Math.PI), pulse.energy(), 1e-7);
        assertEquals(0.2 / Math.sqrt(5), pulse.peakPower(), 1e-7);
        assertEquals(2 * Math.sqrt(5 * Math.log(2)), pulse.width(), 1e-6);
        assertEquals(1550, pulse.centre(), 1e-7);
        assertEquals(
                Map.of("carrier_nm", 1550.0, "window_ps", 60.0, "band_nm", List.of(1500.0, 1600.0)),
                summary.toMap().get("link"));
        assertEquals(List.of(), summary.warnings());

        Summary coarse = Links.inMemory(Links.of(folder, MODEL + "; samples = 4", GAUSSIAN, fibre));
        assertEquals(summary.link(), coarse.link());
        assertTrue(
                coarse.warnings().get(0).contains("a peak at the input. Only the stored arrays"),
                coarse.warnings().toString());
    }

    @Test
    void aWaveOfPositiveKIsRedder() throws IOException {
        Case shifted = Links.of(folder, MODEL, "shape = 'exp(-x^2/2 + 5i*x)'; peak-power = '2 W'", linear(10));
        assertEquals(
                1 / (1 / 1550.0 - 5 / (2 * Math.PI * 299_792.458)),
                pulse(Links.inMemory(shifted)).centre(),
                1e-6);
    }

    @Test
    void theSummarySpeaksOfLightAndSurvivesItsFile() throws IOException {
        Case problem = Links.of(folder, MODEL, GAUSSIAN, linear(100));
        Summary summary = Runs.plain(problem).start(folder.resolve("out"), false);
        assertEquals(
                summary.link(), Summary.read(folder.resolve("out/summary.json")).link());
        Map<String, String> rows = SummaryText.rows(problem, summary).stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
        assertEquals("3.5449 pJ at the output, 3.5449 pJ at the input", rows.get("energy"));
        assertEquals("894.43 mW", rows.get("peak power"));
        assertTrue(rows.get("width").startsWith("3.7233 ps"), rows.toString());
        assertTrue(Collections.disjoint(rows.keySet(), List.of("charge", "momentum", "time")), rows.toString());
    }

    @Test
    void theSpectrumFileHoldsTheEnergyOverWavelength() throws IOException {
        Runs.plain(Links.of(folder, MODEL, GAUSSIAN, linear(100) + "; loss = '10 dB'"))
                .start(folder.resolve("out"), false);
        List<double[]> rows = Files.readAllLines(folder.resolve("out/spectrum.csv")).stream()
                .skip(1)
                .map(line -> Arrays.stream(line.split(","))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
        double input = 0;
        double output = 0;
        for (int n = 1; n + 1 < rows.size(); n++) {
            double step = (rows.get(n + 1)[0] - rows.get(n - 1)[0]) / 2;
            input += step * rows.get(n)[2];
            output += step * rows.get(n)[3];
            assertEquals(299_792.458, rows.get(n)[0] * rows.get(n)[1], 1e-6);
        }
        assertEquals(2 * Math.sqrt(Math.PI), input, 1e-5);
        assertEquals(0.2 * Math.sqrt(Math.PI), output, 1e-6);
    }

    @Test
    void aPlainCaseHasNoPulse() throws IOException {
        Map<String, Object> fields =
                Links.inMemory(Runs.example("soliton", "end=0.01")).toMap();
        assertTrue(Collections.disjoint(fields.keySet(), List.of("pulse", "link")));
    }

    @Test
    void theFiguresAndThePlainCaseAreTheFoldersOwn() throws IOException {
        Path out = folder.resolve("out");
        new CaseRun(Links.of(folder, MODEL + "; samples = 2; every = 25", GAUSSIAN, linear(100))).start(out, false);
        Set<String> figures = Runs.contents(out).keySet().stream()
                .filter(name -> name.endsWith(".png"))
                .collect(Collectors.toSet());
        assertEquals(
                Set.of(
                        "spectrum.png",
                        "space-time.png",
                        "in-out-spectrum.png",
                        "in-out-power.png",
                        "spectrogram.png",
                        "along-fibre.png"),
                figures);

        Runs.plain(Runs.example("soliton", "end=0.01")).start(out, true);
        assertTrue(Collections.disjoint(Runs.contents(out).keySet(), figures));
        assertFalse(Files.exists(out.resolve("plain.toml")));
    }

    @ParameterizedTest
    @CsvSource({"every, 12.5", "dt, 12.5"})
    void thePlainCaseFollowsAResumeAndARepeat(String key, String value) throws IOException {
        Path out = folder.resolve("out");
        Runs.plain(Links.of(folder, MODEL, GAUSSIAN, linear(100))).start(out, false);
        Runs.plain(CaseRun.caseIn(out, Map.of(key, value))).resume(out);
        assertTrue(Files.readAllLines(out.resolve("plain.toml")).contains(key + " = " + value));
    }
}
