package org.cldg.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cldg.io.result.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EnsembleCommandTest {
    private static final String NOISY = """
            domain = [-10, 10]
            end = 0.1
            every = 0.05
            samples = 129
            points = 64
            dt = 0.01
            initial = "sech(x)^2 + 0.05*noise(3)"
            [observe]
            height = "peak(abs(u))"
            """;

    private static final List<String> RESULTS = List.of(
            "density-mean.npy",
            "density-spread.npy",
            "spectrum-mean.npy",
            "spectrum-spread.npy",
            "coherence.npy",
            "observed.csv",
            "summary.json");

    @TempDir
    Path folder;

    private String err = "";

    /** Runs a command whose words have no spaces, with DIR for the folder. */
    private String cldg(int status, String command) {
        StringWriter out = new StringWriter();
        StringWriter errors = new StringWriter();
        String[] words = Stream.of(command.split(" "))
                .map(word -> word.replace("DIR", folder.toString()))
                .toArray(String[]::new);
        int actual = Main.execute(new PrintWriter(out), new PrintWriter(errors), words);
        err = errors.toString();
        assertEquals(status, actual, err);
        return out.toString();
    }

    private String ensemble(int status, String text, String flags) throws IOException {
        Files.writeString(folder.resolve("case.toml"), text);
        return cldg(status, "ensemble DIR/case.toml " + flags);
    }

    private double[] array(String file) throws IOException {
        byte[] bytes = Files.readAllBytes(folder.resolve(file));
        double[] values = new double[(bytes.length - 128) / Double.BYTES];
        ByteBuffer.wrap(bytes)
                .position(128)
                .order(ByteOrder.LITTLE_ENDIAN)
                .asDoubleBuffer()
                .get(values);
        return values;
    }

    private void assertSameResults(String expected, String actual) throws IOException {
        for (String file : RESULTS) {
            assertEquals(
                    -1,
                    Files.mismatch(
                            folder.resolve(expected).resolve(file),
                            folder.resolve(actual).resolve(file)),
                    file);
        }
    }

    @Test
    void theBitsDependOnNeitherThreadsNorJobsNorAnExtension() throws IOException {
        ensemble(0, NOISY, "--runs 70 --threads 1 --out DIR/one");
        ensemble(0, NOISY, "--runs 7 --threads 3 --out DIR/parts");
        ensemble(0, NOISY, "--runs 70 --slurm --print-script --assume-no-jobs --out DIR/parts");
        for (int first : new int[] {7, 8, 20, 68}) {
            cldg(0, "member DIR/parts " + first);
        }
        assertTrue(Files.exists(folder.resolve("parts/members/20-22")));
        ensemble(0, NOISY, "--runs 70 --threads 5 --assume-no-jobs --out DIR/parts");
        assertTrue(err.contains("7 of 70 runs are added up already"), err);
        assertSameResults("one", "parts");
        assertFalse(Files.exists(folder.resolve("parts/members")));
        assertTrue(Files.size(folder.resolve("one/sums"))
                < 20 * Files.size(folder.resolve("one/density-mean.npy")) + 70 * 1000);
    }

    /** Sidebands of equal power and random phase gain 1 + 2 (γP sinh(gz) / g)², where g² = b (2γP − b) and b = |β₂| Ω² / 2. */
    @Test
    void shotNoiseGrowsWithTheGainOfModulationInstability() throws IOException {
        int runs = 100;
        ensemble(0, """
                window = "400 ps"
                band = ["1547 nm", "1553 nm"]
                every = "500 m"
                samples = 512
                [pulse]
                shape = "cw"
                wavelength = "1550 nm"
                peak-power = "1 W"
                noise = "shot"
                [fibre]
                length = "2.5 km"
                gamma = "2 /W/km"
                betas = ["-20 ps^2/km"]
                """, "--out DIR/mi --runs " + runs);
        double[] nm = array("mi/wavelength.npy");
        double[] spectra = array("mi/spectrum-mean.npy");
        double[] coherence = array("mi/coherence.npy");
        double light = 299_792.458;
        DoubleSummaryStatistics ratios = new DoubleSummaryStatistics();
        for (int i = 0; i < nm.length; i++) {
            double omega = 2 * Math.PI * light / nm[i];
            double b = 10 * Math.pow(omega - 2 * Math.PI * light / 1550, 2);
            double g = Math.sqrt(b * (4 - b));
            if (b < 1e-12) {
                assertEquals(1, coherence[i], 1e-4);
            } else if (g > 1.5) {
                // One photon in each wave: |û|² / window = ħω, in pJ and ps.
                assertEquals(1, spectra[i] / 400 / (1.054571817e-10 * omega), 1e-6);
                double last = spectra[5 * nm.length + i];
                assertEquals(g, Math.log(last / spectra[4 * nm.length + i]), 0.003 * g);
                ratios.accept(last / spectra[i] / (1 + 2 * Math.pow(2 * Math.sinh(2.5 * g) / g, 2)));
                assertEquals(0, coherence[i], 10.0 / runs);
            }
        }
        // A run's gain has a variance of up to half its square, and the two sidebands share theirs.
        assertTrue(ratios.getCount() > 20);
        assertEquals(1, ratios.getAverage(), 4 / Math.sqrt((double) runs * ratios.getCount()));
    }

    /** A constant u blows up at t = 1 / 2|u|². */
    @Test
    void aRunThatFailsIsNamedEverywhere() throws IOException {
        String text =
                "domain = [0, 1]\nend = 0.5\npoints = 4\ndt = 0.01\nevery = 1\ninitial = \"noise(0)\"\nnonlinearity = \"-i*s\"\n";
        for (int repeat = 0; repeat < 2; repeat++) {
            Map<String, Object> summary = Json.parse(ensemble(3, text, "--runs 8 --json --out DIR/out"));
            List<?> failed = (List<?>) summary.get("failed");
            assertEquals(8L, (Long) summary.get("counted") + failed.size());
            assertTrue(err.contains(failed.size() + " failed, and the statistics lack them"), err);
            for (Object run : failed) {
                String seed = "seed " + ((Map<?, ?>) run).get("seed") + ": ";
                assertTrue(
                        err.contains("error: " + seed)
                                && Files.readString(folder.resolve("out/report.html"))
                                        .contains(seed),
                        err);
            }
        }
        ensemble(2, text.replace("points = 4", ""), "--runs 8 --nonlinearity sqrt(1-s) --out DIR/out --overwrite");
        assertTrue(err.contains("has no result, so the ensemble stops there"), err);
        assertFalse(
                Files.exists(folder.resolve("out/summary.json")) || Files.exists(folder.resolve("out/coherence.npy")));
    }

    @Test
    void aKindOfWarningIsToldOnceAndCounted() throws IOException {
        String json = ensemble(0, NOISY, "--runs 3 --initial x+noise(1) --json --out DIR/out");
        assertEquals(
                1, err.lines().filter(line -> line.contains("across the seam")).count(), err);
        assertTrue(json.contains("in 3 of 3 runs, as with seed 0: the initial data jumps"), json);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --runs 3 --initial sech(x)   | has no noise
            --runs 1                     | a whole number from 2
            --runs 3 --seed 2147483646   | or a smaller seed
            --runs 3 --seed 1            | has another case or first seed
            --runs 3 --end 0.2           | has another case or first seed
            --runs 3 --every 1e-9 --dt 1e-9 | raise every
            """)
    void badInputIsRefusedAndTheFolderStays(String flags, String words) throws IOException {
        Files.createDirectories(folder.resolve("out"));
        Files.writeString(folder.resolve("out/cldg-ensemble.json"), "{\"format\": 1, \"case\": \"another\"}");
        ensemble(2, NOISY, "--out DIR/out " + flags);
        assertTrue(err.contains(words), err);
        assertTrue(Files.readString(folder.resolve("out/cldg-ensemble.json")).contains("another"));
    }

    @Test
    void aFolderOfANewerFormatOrWithDamagedSumsIsRefused() throws IOException {
        ensemble(0, NOISY, "--runs 2 --seed 0 --out DIR/out");
        Files.write(folder.resolve("out/sums"), new byte[] {1}, StandardOpenOption.APPEND);
        ensemble(2, NOISY, "--runs 3 --out DIR/out");
        assertTrue(err.contains("checksum"), err);
        Files.writeString(folder.resolve("out/cldg-ensemble.json"), "{\"format\": 2}");
        ensemble(2, NOISY, "--runs 3 --out DIR/out");
        assertTrue(err.contains("version 2"), err);
    }
}
