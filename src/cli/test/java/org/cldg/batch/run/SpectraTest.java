package org.cldg.batch.run;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.jhdf.HdfFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cldg.batch.figure.Window;
import org.cldg.io.result.Export;
import org.cldg.io.result.Summary;
import org.cldg.io.text.BadInputException;
import org.cldg.model.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Spectra against closed forms, and fields that try to fool their samples. */
class SpectraTest {
    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    /** Runs the cubic equation on ±40, with more keys that are separated by semicolons. */
    private Summary run(boolean figures, String keys) throws IOException {
        Path file = Files.writeString(folder.resolve("case.toml"), "domain = [-40, 40]\n" + keys.replace(';', '\n'));
        return new CaseRun(Runs.example(file.toString())).figures(figures).start(folder.resolve("run"), true);
    }

    /** Returns rows of time, k, re and im. */
    private List<double[]> exported() throws IOException {
        List<String> lines = Files.readAllLines(
                Export.CSV.spectra(folder.resolve("run"), null, warning -> warnings.add(warning.text())));
        assertEquals("time,k,re,im", lines.get(0));
        return lines.stream()
                .skip(1)
                .map(line -> Stream.of(line.split(","))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
    }

    /** The transform of sech(x − 4t) exp(i(2x − 3t)). */
    private static Complex ofSoliton(double k, double t) {
        return Complex.polar(Math.PI / Math.cosh(Math.PI * (k - 2) / 2), -3 * t - 4 * t * (k - 2));
    }

    /** −100 dB is 1e-5 of the peak, so every level down to there is right within 0.01 dB. */
    @ParameterizedTest
    @ValueSource(
            strings = {"tolerance = 1e-9", "cells = 120; degree = 11; stages = 4; dt = 0.01; grading = 'sinh(4*z - 2)'"
            })
    void aSolitonHasItsClosedFormOnAdaptiveAndGradedMeshes(String mesh) throws IOException {
        run(false, "initial = 'sech(x)*exp(2i*x)'; end = 0.5; every = 0.25;" + mesh);
        List<double[]> rows = exported();
        for (double[] row : rows) {
            Complex exact = ofSoliton(row[1], row[0]);
            assertEquals(0, Math.hypot(row[2] - exact.re(), row[3] - exact.im()), 1e-8 * Math.PI, "k = " + row[1]);
        }
        assertTrue(rows.get(0)[1] < -10 && rows.get(rows.size() - 1)[1] > 10);
        assertEquals(0.5, rows.get(rows.size() - 1)[0]);
        assertEquals(List.of(), warnings);
    }

    /** ∫ tanh(x) exp(−ikx) dx over ±40 is −iπ/sinh(πk/2) + 2i cos(40k)/k. */
    @Test
    void endsThatDifferBetweenWallsAreNoJump() throws IOException {
        run(
                false,
                "initial = 'tanh(x)'; nonlinearity = '-2*s'; boundary = 'neumann'; end = 0.01; every = 0.01; tolerance = 1e-9");
        for (double[] row : exported()) {
            double k = row[1];
            if (row[0] == 0 && k != 0) {
                double exact = -Math.PI / Math.sinh(Math.PI * k / 2) + 2 * Math.cos(40 * k) / k;
                assertEquals(0, Math.hypot(row[2], row[3] - exact), 1e-6, "k = " + k);
            }
        }
    }

    @Test
    void hdf5HoldsTheSameSpectraAsCsv() throws IOException {
        run(false, "initial = 'sech(x)*exp(2i*x)'; end = 0.1; every = 0.1; tolerance = 1e-5; samples = 513");
        List<double[]> last = exported().stream().filter(row -> row[0] > 0).toList();
        try (HdfFile hdf = new HdfFile(
                Export.HDF5.spectra(folder.resolve("run"), null, warning -> warnings.add(warning.text())))) {
            double[] k = (double[]) hdf.getDatasetByPath("k").getData();
            double[][] im = (double[][]) hdf.getDatasetByPath("u_im").getData();
            assertArrayEquals(last.stream().mapToDouble(row -> row[1]).toArray(), k);
            assertArrayEquals(last.stream().mapToDouble(row -> row[3]).toArray(), im[1]);
        }
    }

    /** Asserts that the export at t = 0 is a real function of k, within a share of π. */
    private static void assertStartsAs(DoubleUnaryOperator exact, List<double[]> rows, double share) {
        List<double[]> first = rows.stream().filter(row -> row[0] == 0).toList();
        assertFalse(first.isEmpty());
        for (double[] row : first) {
            assertEquals(0, Math.hypot(row[2] - exact.applyAsDouble(row[1]), row[3]), share * Math.PI, "k = " + row[1]);
        }
    }

    private static double ofSech(double k) {
        return Math.PI / Math.cosh(Math.PI * k / 2);
    }

    private static double reach(List<double[]> rows) {
        return rows.get(rows.size() - 1)[1];
    }

    /** Returns the match in the only warning. */
    private static Matcher onlyWarning(List<String> all, String pattern) {
        assertEquals(1, all.size(), all.toString());
        Matcher matcher = Pattern.compile(pattern).matcher(all.get(0));
        assertTrue(matcher.find(), all.toString());
        return matcher;
    }

    @Test
    void aLineBeyondTheSamplesIsAtItsOwnWavenumber() throws IOException {
        Summary summary =
                new CaseRun(FaultsTest.fault("aliased-line", "every=0.005")).start(folder.resolve("run"), false);
        assertEquals(List.of(), summary.warnings());
        List<double[]> rows = exported();
        assertEquals(List.of(), warnings);
        assertStartsAs(k -> ofSech(k) + 0.01 * ofSech(k - 40), rows, 1e-7);
        double[] line = rows.stream()
                .filter(row -> row[0] == 0.01 && Math.abs(row[1]) > 10)
                .max(Comparator.comparingDouble(row -> Math.hypot(row[2], row[3])))
                .orElseThrow();
        assertEquals(40, line[1], 0.02);
        assertEquals(-40, 20 * Math.log10(Math.hypot(line[2], line[3]) / Math.PI), 0.1);
    }

    /** The samples are 0.3125 apart, so they reach k = 10, and take 20.1 for 0. */
    @Test
    void wavesThatRunOppositeWaysAreBothFoundAndTheirPhaseGetsAdviceThatWorks() throws IOException {
        String keys = "initial = '2*sech(x)*cos(20.1*x)'; end = 1e-5; every = 1e-5; tolerance = 1e-5; samples = ";
        String samples = onlyWarning(run(true, keys + 257).warnings(), "too few for the phase of u.* samples = (\\d+)$")
                .group(1);
        assertStartsAs(k -> ofSech(k - 20.1) + ofSech(k + 20.1), exported(), 1e-5);
        assertEquals(List.of(), warnings);
        assertEquals(List.of(), run(true, keys + samples).warnings());
    }

    @Test
    void aPulseBetweenTwoSamplesHasItsWholeSpectrum() throws IOException {
        run(
                false,
                "initial = 'sech(x) + 9*exp(-(x/0.03)^2)'; end = 1e-5; every = 1e-5; tolerance = 1e-5; samples = 256");
        List<double[]> rows = exported();
        assertStartsAs(k -> ofSech(k) + 0.27 * Math.sqrt(Math.PI) * Math.exp(-Math.pow(0.015 * k, 2)), rows, 1e-5);
        assertTrue(reach(rows) > 200);
        assertEquals(List.of(), warnings);
    }

    /** So many unknowns beside so few samples are stored as a spectrum, which reaches k = 20.1. */
    @Test
    void aLineBeyondTheStoredRangeIsNotFoldedButToldOfWithAdviceThatWorks() throws IOException {
        String keys = "initial = 'sech(x)*(1 + 0.01*exp(31i*x))'; cells = 400; degree = 11; dt = 1e-5; end = 1e-5;"
                + "samples = ";
        List<String> told = run(true, keys + 257).warnings();
        Matcher warning = onlyWarning(
                told,
                "leaves out charge: a share of up to (\\S+) of that of u lies beyond .k. = 20.11,.*? samples = (\\d+)");
        assertEquals(1e-4, Double.parseDouble(warning.group(1)), 1e-6);
        assertStartsAs(SpectraTest::ofSech, exported(), 1e-8);
        assertEquals(told, warnings);
        assertTrue(
                Files.readString(folder.resolve("run/report.html")).contains("of the charge lies beyond |k| = 20.11"));

        assertEquals(List.of(), run(true, keys + warning.group(2)).warnings());
        assertStartsAs(k -> ofSech(k) + 0.01 * ofSech(k - 31), exported(), 1e-8);
    }

    @Test
    void eachFieldIsJudgedByItsOwnChargeAndAllShareOneRange() throws IOException {
        String keys = "cells = 400; degree = 11; dt = 1e-5; end = 1e-5; samples = %d;"
                + "[fields.a]; initial = 'sech(x)'; [fields.b]; initial = '1e-7*sech(x)*(1 + 0.01*exp(-31i*x))'";
        onlyWarning(run(true, keys.formatted(257)).warnings(), "leaves out charge.* of b ");
        assertEquals(List.of(), run(true, keys.formatted(1025)).warnings());
        try (HdfFile hdf = new HdfFile(
                Export.HDF5.spectra(folder.resolve("run"), null, warning -> warnings.add(warning.text())))) {
            double[] k = (double[]) hdf.getDatasetByPath("k").getData();
            double[] a = ((double[][]) hdf.getDatasetByPath("a_re").getData())[0];
            double[] b = ((double[][]) hdf.getDatasetByPath("b_re").getData())[0];
            assertTrue(k[0] < -40);
            for (int i = 0; i < k.length; i++) {
                assertEquals(ofSech(k[i]), a[i], 1e-8);
                assertEquals(ofSech(k[i]) + 0.01 * ofSech(k[i] + 31), 1e7 * b[i], 1e-8);
            }
        }
    }

    /** A uniform mesh repeats each line at multiples of 2π/h, here 12.6. */
    @Test
    void theGhostsOfACoarseMeshLieUnderTheLevelThatTheExportDoubts() throws IOException {
        run(false, "initial = 'sech(x)*exp(2i*x)'; cells = 160; degree = 2; dt = 0.001; end = 0.2; every = 0.1");
        double ghost = exported().stream()
                .filter(row -> Math.abs(row[1] - 2) > 7)
                .mapToDouble(row -> 20 * Math.log10(Math.hypot(row[2], row[3]) / Math.PI))
                .max()
                .orElseThrow();
        double doubted = Double.parseDouble(
                onlyWarning(warnings, "values below (\\S+) dB").group(1));
        assertEquals(5, doubted - ghost, 5);
    }

    @Test
    void aFolderOfAnEarlierReleaseGivesTheSpectrumOfItsSamplesAndSaysSo() throws Exception {
        Path stored = Path.of(
                getClass().getResource("/formats/1.1.0/runs/tolerance/stored").toURI());
        Path export = Export.HDF5.spectra(stored, folder.resolve("new.h5"), warning -> warnings.add(warning.text()));
        onlyWarning(warnings, "holds only samples");
        try (HdfFile now = new HdfFile(export);
                HdfFile then = new HdfFile(stored.resolve("../../../tolerance--spectrum.h5"))) {
            for (String part : List.of("u_re", "u_im")) {
                double[][] expected = (double[][]) then.getDatasetByPath(part).getData();
                double[][] actual = (double[][]) now.getDatasetByPath(part).getData();
                assertArrayEquals(expected[expected.length - 1], actual[expected.length - 1], 1e-12);
            }
        }
    }

    @Test
    void aChangedByteIsRefusedInTheSpectraAndSparesTheSamples() throws IOException {
        run(false, "initial = 'sech(x)'; cells = 20; degree = 3; dt = 0.01; end = 0.01; samples = 65");
        Path file = folder.resolve("run/cldg-spectra.bin");
        byte[] good = Files.readAllBytes(file);
        for (int at = 0; at < good.length; at += at < 40 ? 1 : 97) {
            byte[] bad = good.clone();
            bad[at] ^= 1;
            Files.write(file, bad);
            String message =
                    assertThrows(BadInputException.class, this::exported).getMessage();
            assertTrue(message.startsWith(file + " has lost or changed its record"), message);
        }
        Files.delete(file);
        assertEquals(
                1 + 2 * 65,
                Files.readAllLines(Export.CSV.snapshots(file.getParent(), null)).size());
    }

    @Test
    void theReportNamesItsAxesAsTextAndSparesAUsersFigure() throws IOException {
        Path mine = Files.createDirectory(folder.resolve("run")).resolve("phase.png");
        Files.writeString(mine, "mine");
        Summary summary =
                run(true, "initial = 'sech(x)'; end = 0.1; tolerance = 1e-6; x-label = '<script>τ'; t-label = 'z'");
        assertEquals(List.of(), summary.warnings());
        assertEquals("mine", Files.readString(mine));
        assertTrue(Files.exists(mine.resolveSibling("spectrum.png"))
                && Files.exists(mine.resolveSibling("log-profiles.png")));
        String page = Files.readString(mine.resolveSibling("report.html"));
        assertTrue(page.contains("The final phase") && page.contains("The power spectrum of u"));
        assertFalse(page.contains("<script>"));
    }

    @Test
    void aFigureZoomsToWhatMattersUnlessThatIsNearlyAllOrNothing() {
        assertEquals(new Window(390, 510, 1000), Window.around(1000, i -> i >= 400 && i <= 500));
        assertTrue(Window.around(1000, i -> i > 100).isWhole());
        assertTrue(Window.around(1000, i -> false).isWhole());
    }
}
