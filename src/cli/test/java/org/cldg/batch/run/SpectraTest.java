package org.cldg.batch.run;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.jhdf.HdfFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.cldg.io.result.Export;
import org.cldg.io.result.SpectrumSurvey;
import org.cldg.io.result.Summary;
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
        List<String> lines = Files.readAllLines(Export.CSV.spectraInto(folder.resolve("run"), warnings::add));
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
        try (HdfFile hdf = new HdfFile(Export.HDF5.spectraInto(folder.resolve("run"), warnings::add))) {
            double[] k = (double[]) hdf.getDatasetByPath("k").getData();
            double[][] im = (double[][]) hdf.getDatasetByPath("u_im").getData();
            assertArrayEquals(last.stream().mapToDouble(row -> row[1]).toArray(), k);
            assertArrayEquals(last.stream().mapToDouble(row -> row[3]).toArray(), im[1]);
        }
    }

    /** The samples are 0.3125 apart, so a wavenumber of 20.1 looks like 0, and the last pulse lies between two. */
    @ParameterizedTest
    @ValueSource(strings = {"sech(x)*exp(20.1i*x)", "sech(x)*cos(20.1*x)", "sech(x) + 9*exp(-((x - 5.156)/0.03)^2)"})
    void whatTheSamplesCannotShowGetsAWarningInTheRunAndInTheExport(String initial) throws IOException {
        Summary summary =
                run(true, "initial = '" + initial + "'; end = 1e-5; every = 1e-5; tolerance = 1e-4; samples = 257");
        assertTrue(
                summary.warnings().stream().anyMatch(text -> text.startsWith(SpectrumSurvey.OPENING)),
                "" + summary.warnings());
        exported();
        assertEquals(1, warnings.size());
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
