package org.cldg.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.jhdf.HdfFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.cldg.Backend;
import org.cldg.batch.run.CaseRun;
import org.cldg.io.input.Case;
import org.cldg.io.result.ResultFolder;
import org.cldg.io.result.SnapshotReader;
import org.cldg.io.result.Summary;
import org.cldg.io.text.BadInputException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What only a JVM of its own can show. None is given the vector module, as with a plain {@code java -jar}. */
@Timeout(120)
class ProcessTest {
    @TempDir
    Path scratch;

    private Process process;

    private void launch(String jvmOptions, String arguments) throws IOException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of(jvmOptions.split(" ")));
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
        command.addAll(List.of(arguments.split(" ")));
        process = new ProcessBuilder(command)
                .directory(scratch.toFile())
                .redirectErrorStream(true)
                .redirectOutput(scratch.resolve("output").toFile())
                .start();
    }

    private String outputAfterExit(int status) throws IOException, InterruptedException {
        int actual = process.waitFor();
        String output = Files.readString(scratch.resolve("output"));
        assertEquals(status, actual, output);
        assertFalse(output.contains("\tat "), output);
        return output;
    }

    @AfterEach
    void endTheProcess() {
        process.destroyForcibly();
    }

    @Test
    void theRelaunchedJvmHasTheVectorBackendAndTheUsersOptions() throws Exception {
        launch("-Xmx256m -XX:+UseG1GC", "info");
        String output = outputAfterExit(0);
        assertTrue(output.contains(Backend.reason()) && output.contains("256.0 MiB"), output);
    }

    @Test
    void theRelaunchCanBeTurnedOff() throws Exception {
        launch("-Dcldg.relaunch=false", "info");
        assertTrue(outputAfterExit(0).matches("(?s).*backend +scalar.*"));
    }

    @Tag("long")
    @Test
    void aRunTooLargeForTheHeapLeavesNoFolder() throws Exception {
        launch("-Xmx64m", "run soliton --cells 1000000");
        assertTrue(outputAfterExit(1).contains("JAVA_OPTS=-Xmx"));
        assertFalse(Files.exists(scratch.resolve("results")));
    }

    @Tag("long")
    @Test
    void anHdf5ExportMayBeLargerThanTheHeap() throws Exception {
        Case problem = Case.load("soliton", Map.of("end", "0.04", "every", "0.001", "samples", "65536"), Map.of());
        new CaseRun(problem).figures(false).start(scratch.resolve("out"), true);
        assertTrue(Files.size(scratch.resolve("out/u.npy")) > 40 << 20);
        launch("-Xmx24m -Dcldg.relaunch=false", "export out --format hdf5");
        outputAfterExit(0);
        try (HdfFile hdf = new HdfFile(scratch.resolve("out/result.h5"));
                SnapshotReader snapshots = new SnapshotReader(scratch.resolve("out"))) {
            double[][] im = (double[][]) hdf.getDatasetByPath("u_im").getData();
            assertEquals(41, im.length);
            snapshots.read(40, 0, (i, x, real, imaginary) -> assertEquals(imaginary, im[40][i]));
        }
    }

    @Test
    void sigtermReachesTheRunWhichHoldsItsFolderUntilItHasACheckpoint() throws Exception {
        launch("-Xmx256m", "run soliton --end 1e6");
        Path folder = scratch.resolve("results/soliton");
        while (process.isAlive() && folder.resolve("t.npy").toFile().length() <= 128) {
            Thread.sleep(10);
        }
        assertThrows(BadInputException.class, () -> ResultFolder.open(folder));
        process.destroy();
        assertTrue(outputAfterExit(143).contains("continue with 'cldg resume results/soliton'"));
        assertTrue(Files.exists(folder.resolve("checkpoint")));
        ResultFolder.open(folder).close();
    }

    @Tag("long")
    @Test
    void aMemberTooLargeForItsJobAdvisesTheFlagOfSlurm() throws Exception {
        launch("-Dcldg.relaunch=false -Xmx64m", "sweep soliton --vary cells=1000000 --out scan");
        assertTrue(outputAfterExit(1).contains("JAVA_OPTS=-Xmx"));
        launch("-Dcldg.relaunch=false -Xmx64m", "member scan 0");
        assertTrue(outputAfterExit(1).matches("(?s).*--memory [0-9]+[MG] .*"));
        assertTrue(
                Files.readString(scratch.resolve("scan/slurm/member-0.failure")).contains("--memory"));
    }

    @Tag("long")
    @ParameterizedTest
    @ValueSource(strings = {"java.base", "java.base,java.management"})
    void aJvmWithoutTheManagementModuleNamesItAndRuns(String modules) throws Exception {
        String options = "--limit-modules=" + modules + " --add-modules=jdk.incubator.vector";
        launch(options, "run soliton --end 0.01 --out out");
        String output = outputAfterExit(0);
        assertTrue(output.contains("--add-modules jdk.management") && !output.contains("C2"), output);
    }

    @Test
    void theVectorBackendIsRefusedWithTheModulesThatItLacks() throws Exception {
        launch("--limit-modules=java.base", "run soliton --end 0.01 --backend vector --out out");
        String output = outputAfterExit(2);
        assertTrue(output.contains("--add-modules jdk.incubator.vector,jdk.management"), output);
    }

    @Tag("long")
    @Test
    void aJvmWithNoAwtAndNoVectorModuleFinishesWithOneWarningForEach() throws Exception {
        launch("--limit-modules=java.base,java.management,jdk.management", "run soliton --end 0.01 --out out");
        String output = outputAfterExit(0);
        List<String> warnings =
                Summary.read(scratch.resolve("out/summary.json")).warnings();
        assertEquals(2, warnings.size(), output);
        assertTrue(warnings.get(0).contains("scalar") && warnings.get(1).startsWith("figures cannot be drawn"), output);
        assertTrue(Files.readString(scratch.resolve("out/report.html")).contains("figures cannot be drawn"));
    }
}
