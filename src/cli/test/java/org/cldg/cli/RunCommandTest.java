package org.cldg.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.cldg.batch.run.Runs;
import org.cldg.io.input.Examples;
import org.cldg.io.result.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunCommandTest {
    @TempDir
    Path folder;

    private record Output(int status, String out, String err) {}

    private static Output cldg(Object... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] words = Arrays.stream(args).map(String::valueOf).toArray(String[]::new);
        return new Output(
                Main.execute(new PrintWriter(out), new PrintWriter(err), words), out.toString(), err.toString());
    }

    private static void assertFails(int status, String words, Object... args) {
        Output output = cldg(args);
        assertEquals(status, output.status(), output.err());
        assertEquals("", output.out());
        assertTrue(output.err().contains(words), output.err());
        assertFalse(output.err().contains("Exception") || output.err().contains("\tat "), output.err());
    }

    @Test
    void aRunPrintsItsSummaryAndWritesTheWholeFolder() throws IOException {
        Output run = cldg("run", "soliton", "--end", "0.05", "--out", folder, "--json", "--threads", 1);
        assertEquals(new Output(0, Files.readString(folder.resolve("summary.json")), ""), run);
        Map<String, Object> summary = Json.parse(run.out());
        assertEquals(List.of(50L, 300L), List.of(summary.get("steps"), summary.get("unknowns")));
        assertEquals(2, (Double) summary.get("charge"), 1e-3);
        String names = ".lock case.toml checkpoint cldg-result.json cldg-spectra.bin drift.png effort.png"
                + " invariants.csv profiles.png log-profiles.png phase.png report.html space-time.png spectrum.png summary.json t.npy u.npy x.npy";
        assertEquals(Set.of(names.split(" ")), Set.of(folder.toFile().list()));

        assertFails(2, "--overwrite", "run", "soliton", "--out", folder);
        Output resumed = cldg("resume", folder, "--end", "0.06");
        assertTrue(resumed.out().startsWith("time        0.06 after 60 steps"), resumed.toString());
        Output export = cldg("export", folder, "--format", "CSV");
        assertEquals(
                1 + 61 * 600, Files.readAllLines(Path.of(export.out().strip())).size());
    }

    @Test
    void mistakesOnTheCommandLineExitWithTwo() {
        assertFails(2, "Usage: cldg");
        assertFails(2, "no command 'rum'", "rum");
        assertFails(2, "CASE", "run");
        assertFails(2, "did you mean --cells", "run", "soliton", "--cels", 5);
        assertFails(2, "--set NAME=VALUE", "run", "soliton", "--x0", 5);
        assertFails(2, "give it as initial-file", "run", "soliton", "--initial", "u.CSV");
        assertFails(2, "--threads is 0", "run", "soliton", "--threads", 0);
        assertFails(2, "auto, vector or scalar", "run", "soliton", "--backend", "gpu");
        assertFails(2, "cannot be a file name", "run", "soliton", "--out", "a\0b");
        assertFails(2, "csv or hdf5", "export", folder, "--format", "xlsx");
        assertFails(2, "the folder that 'cldg run' wrote", "export", folder, "--format", "csv");
        assertFails(2, "is not a folder", "resume", folder.resolve("none"));
    }

    @Test
    void aSolverFailureExitsWithThreeAndShowsInTheReport() throws IOException {
        assertFails(
                3,
                "last good state",
                "run",
                "bound-state",
                "--nonlinearity",
                "8*s + 1e-9*log(s < 1.1)",
                "--out",
                folder);
        assertTrue(Files.readString(folder.resolve("report.html")).contains("The solver failed"));
    }

    @Test
    void aNonlinearityThatFailsIsReportedOnceAndNotBlamedOnTheStep() {
        Output run = cldg("run", "soliton", "--nonlinearity", "sqrt(0.5-s)", "--out", folder);
        assertEquals(3, run.status());
        assertEquals(
                1,
                run.err().lines().filter(line -> line.contains("must be real")).count(),
                run.err());
        assertFalse(run.err().contains("smaller"), run.err());
    }

    @Test
    void otherFailuresExitWithOne() throws IOException {
        assertFails(1, "JAVA_OPTS=-Xmx", "run", "soliton", "--cells", 900_000_000, "--degree", 1, "--out", folder);
        Path file = Files.createFile(folder.resolve("file"));
        assertFails(1, file.toString(), "run", "soliton", "--out", file.resolve("inner"));
        assertTrue(Failure.of(new OutOfMemoryError("Java heap space")).message().contains("JAVA_OPTS=-Xmx"));
    }

    @Test
    void infoAndVersionNameTheRelease() {
        assertTrue(cldg("--version").out().startsWith("cldg "));
        assertTrue(cldg("info").out().matches("(?s)version +cldg .*backend +(vector|scalar) \\(.*threads +\\d.*"));
    }

    @Test
    void outputIsTheSameInEveryLocale() throws IOException {
        Path root = folder.resolve("root");
        String expected = textOfRun(root);
        Locale original = Locale.getDefault();
        try {
            for (String tag : List.of("tr-TR", "ar-EG")) {
                Locale.setDefault(Locale.forLanguageTag(tag));
                assertEquals(expected, textOfRun(folder.resolve(tag)));
                Runs.assertSameRun(root, folder.resolve(tag));
            }
        } finally {
            Locale.setDefault(original);
        }
    }

    private static String textOfRun(Path out) throws IOException {
        Output run = cldg("run", "soliton", "--end", "0.003", "--cells", 20, "--boundary", "DIRICHLET", "--out", out);
        assertEquals(0, run.status(), run.err());
        return (run + Files.readString(out.resolve("report.html"))).replaceAll("(stepping|results).*", "");
    }

    @Test
    void aCaseNamedLikeMarkupOrAFormulaStaysText() throws IOException {
        Path file = Files.writeString(folder.resolve("=cmd|<img src=x onerror=f()>.toml"), Examples.text("soliton"));
        Path out = folder.resolve("out");
        assertEquals(0, cldg("run", file, "--end", "0", "--out", out).status());
        assertEquals(0, cldg("resume", out, "--end", "0.001").status());
        assertTrue(Files.readString(out.resolve("report.html")).contains("<h1>=cmd|&lt;img src=x onerror=f()&gt;"));
        assertFalse(Files.readString(out.resolve("invariants.csv")).contains("cmd"));
    }

    @Test
    void progressShowsOnlyOnATerminalAndIsWiped() {
        ByteArrayOutputStream screen = new ByteArrayOutputStream();
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        for (PrintWriter err : List.of(new Terminal(screen), new PrintWriter(log))) {
            long[] nanos = {0};
            try (ProgressLine progress = new ProgressLine(err, () -> nanos[0])) {
                progress.show(0, 0);
                nanos[0] = 30_000_000_000L;
                progress.show(1.25, 0.25);
            }
            err.flush();
        }
        String line = "[######..................]  25%  0:01:30 left  t = 1.25";
        assertEquals(
                "\r" + line + "\r" + " ".repeat(line.length() + 2) + "\r", screen.toString(StandardCharsets.UTF_8));
        assertEquals(0, log.size());
    }
}
