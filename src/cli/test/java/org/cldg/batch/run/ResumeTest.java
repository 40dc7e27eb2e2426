package org.cldg.batch.run;

import static org.cldg.batch.run.Runs.assertSameRun;
import static org.cldg.batch.run.Runs.contents;
import static org.cldg.batch.run.Runs.example;
import static org.cldg.batch.run.Runs.plain;
import static org.cldg.batch.run.Runs.stoppingAt;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.DataInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.cldg.Backend;
import org.cldg.archive.Archive;
import org.cldg.io.input.Case;
import org.cldg.io.result.Checkpoint;
import org.cldg.io.result.Summary;
import org.cldg.io.text.BadInputException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResumeTest {
    private static final Case SHORT = example("soliton", "end=0.1", "every=0.0075", "samples=50");

    private Path whole;
    private Path parts;

    @BeforeEach
    void nameFolders(@TempDir Path scratch) {
        whole = scratch.resolve("whole");
        parts = scratch.resolve("parts");
    }

    private Summary resume(Map<String, String> overrides) throws IOException {
        return plain(CaseRun.caseIn(parts, overrides)).resume(parts);
    }

    private void assertRefusedAndUnchanged(String words, Map<String, String> overrides) throws IOException {
        Map<String, Integer> before = contents(parts);
        String message =
                assertThrows(BadInputException.class, () -> resume(overrides)).getMessage();
        assertTrue(message.contains(words), message);
        assertEquals(before, contents(parts));
    }

    @ParameterizedTest
    @CsvSource({"0.1, 1, 1", "-0.1, 0.4, 1", "0.1004, 1, 3"})
    void aRunStoppedTwiceEqualsTheUninterruptedOne(String end, String theta, String stages) throws IOException {
        Case problem = SHORT.with(Map.of("end", end, "theta", theta, "stages", stages));
        plain(problem).start(whole, false);
        assertThrows(RunStoppedException.class, () -> stoppingAt(0.03, problem).start(parts, false));
        assertFalse(Files.exists(parts.resolve("summary.json")));
        assertThrows(RunStoppedException.class, () -> stoppingAt(0.071, problem).resume(parts));
        plain(problem).threads(7).startOrResume(parts);
        assertSameRun(whole, parts);
    }

    @Test
    void snapshotsAfterTheCheckpointAreNeitherLostNorDoubled() throws IOException {
        plain(SHORT).start(whole, false);
        assertThrows(RunStoppedException.class, () -> stoppingAt(0.02, SHORT).start(parts, false));
        byte[] early = Files.readAllBytes(parts.resolve("checkpoint"));
        assertThrows(RunStoppedException.class, () -> stoppingAt(0.08, SHORT).resume(parts));
        Files.write(parts.resolve("checkpoint"), early);
        resume(Map.of());
        assertSameRun(whole, parts);
    }

    /** With 50 samples the fields are stored whole, and with 17 as spectra. */
    @ParameterizedTest
    @CsvSource({"50", "17"})
    void spectraThatACrashToreAreMadeAgainAndThoseThatTheCheckpointCountsMustBeThere(String samples)
            throws IOException {
        Case problem = SHORT.with("samples", samples);
        plain(problem).start(whole, false);
        assertThrows(RunStoppedException.class, () -> stoppingAt(0.02, problem).start(parts, false));
        Path file = parts.resolve("cldg-spectra.bin");
        byte[] good = Files.readAllBytes(file);
        Files.write(file, Arrays.copyOf(good, good.length - 1));
        assertRefusedAndUnchanged(file + " has lost", Map.of());
        Files.write(file, Arrays.copyOf(good, good.length + 100_000));
        resume(Map.of());
        assertSameRun(whole, parts);
    }

    /** The first end is a snapshot time, is none, is a snapshot time that 52 dt misses by a rounding, or is 0. */
    @ParameterizedTest
    @CsvSource({"0.03", "0.033", "0.052", "0"})
    void anExtendedRunEqualsTheUninterruptedOne(String firstEnd) throws IOException {
        plain(SHORT).start(whole, false);
        plain(SHORT.with("end", firstEnd)).start(parts, false);
        resume(Map.of("end", "0.1"));
        assertSameRun(whole, parts);
    }

    @Test
    void aResumedRunHasTheWarningsOfTheUninterruptedOne() throws IOException {
        Case problem = example("bound-state", "grading=z", "cells=40", "stages=1", "dt=0.001", "end=0.4", "every=1");
        assertTrue(plain(problem).start(whole, false).warnings().toString().contains("outgrown"));
        plain(problem.with("end", "0.37")).start(parts, false);
        assertThrows(RunStoppedException.class, () -> stoppingAt(0.38, problem).resume(parts));
        plain(problem).resume(parts);
        assertSameRun(whole, parts);
    }

    @Test
    void theVectorShareCoversTheStepsBeforeAResume() throws IOException {
        plain(SHORT.with("end", "0.03")).backend(Backend.SCALAR).start(parts, false);
        Path file = parts.resolve("checkpoint");
        RunRecord record;
        byte[] state;
        try (Checkpoint.Input in = Checkpoint.open(file)) {
            record = RunRecord.read(in);
            state = in.readAllBytes();
        }
        record.vectorSteps = 20;
        Checkpoint.write(file, out -> {
            Archive.write(out, Checkpoint.VERSION, record::store);
            out.write(state);
        });
        assertEquals(0.4, resume(Map.of("end", "0.05")).vectorShare());
        assertEquals(0.2, resume(Map.of("end", "0.1")).vectorShare());
    }

    @Test
    void anOldCheckpointOnAGradedMeshWarnsOnlyOfItsBits() throws Exception {
        Files.createDirectory(parts);
        try (Stream<Path> files =
                Files.list(Path.of(getClass().getResource("/formats/result-1").toURI()))) {
            for (Path file : files.toList()) {
                Files.copy(file, parts.resolve(file.getFileName()));
            }
        }
        assertEquals(Double.NaN, resume(Map.of()).vectorShare());
        List<String> warnings = resume(Map.of("end", "0.08")).warnings().stream()
                .filter(text -> !text.startsWith("the backend changed"))
                .toList();
        assertEquals(1, warnings.size(), warnings.toString());
        assertTrue(warnings.get(0).contains("not with the bits"), warnings.toString());
    }

    @Test
    void resumingAFinishedRunChangesNothing() throws IOException {
        Summary first = plain(SHORT).start(parts, false);
        Map<String, Integer> before = contents(parts);
        assertEquals(first, resume(Map.of()));
        assertEquals(before, contents(parts));
    }

    @Test
    void periodicCheckpointsLeaveTheSolutionAsItIs() throws IOException {
        Summary often = plain(SHORT.with("checkpoint-every", "0"))
                .listener(new RunListener() {
                    @Override
                    public void stepped(double time, double fraction) {
                        assertTrue(Files.exists(parts.resolve("checkpoint")));
                    }
                })
                .start(parts, false);
        assertEquals(plain(SHORT.with("every", "1")).start(whole, false).probes(), often.probes());
    }

    @Test
    void aChosenScalarBackendIsKeptAndAChangeIsSaid() throws IOException {
        plain(SHORT.with("end", "0.01")).backend(Backend.SCALAR).start(parts, false);
        Summary kept = resume(Map.of("end", "0.02"));
        assertEquals("scalar", kept.backend());
        assertEquals(List.of(), kept.warnings());
        Summary finer = resume(Map.of("end", "0.03", "dt", "0.0005"));
        assertEquals(40, finer.steps());
        assertTrue(finer.warnings().get(0).startsWith("dt changed from 0.001 to 0.0005 at t = 0.02"));
    }

    @Test
    void anEarlierEndOrAnotherCaseIsRefused() throws IOException {
        plain(SHORT).start(parts, false);
        assertRefusedAndUnchanged("past the end", Map.of("end", "0.05"));
        assertRefusedAndUnchanged("belongs to another case", Map.of("nonlinearity", "3*s"));
        Files.delete(parts.resolve("checkpoint"));
        assertRefusedAndUnchanged("is missing", Map.of());
    }

    @Test
    void aDamagedCheckpointIsRefusedAndNothingIsTouched() throws IOException {
        plain(SHORT).start(parts, false);
        Path file = parts.resolve("checkpoint");
        byte[] good = Files.readAllBytes(file);
        Random random = new Random(1);
        for (int trial = 0; trial < 10; trial++) {
            byte[] bytes = Arrays.copyOf(good, trial % 2 == 0 ? good.length : random.nextInt(1, good.length));
            bytes[random.nextInt(bytes.length)] ^= (byte) random.nextInt(1, 256);
            Files.write(file, bytes);
            assertRefusedAndUnchanged(file.toString(), Map.of("end", "0.2"));
        }
    }

    @Test
    void malformedContentUnderAGoodChecksumGivesOnlyCleanErrors() throws IOException {
        plain(SHORT).start(parts, false);
        Path file = parts.resolve("checkpoint");
        byte[] content;
        try (DataInputStream in = Checkpoint.open(file)) {
            content = in.readAllBytes();
        }
        Random random = new Random(2);
        for (int trial = 0; trial < 60; trial++) {
            byte[] bytes = new byte[random.nextInt(1000)];
            random.nextBytes(bytes);
            int intact = random.nextInt(trial % 2 == 0 ? 250 : content.length / 2);
            Checkpoint.write(file, out -> {
                out.write(content, 0, intact);
                out.write(bytes);
            });
            assertRefusedAndUnchanged(parts.toString(), Map.of());
        }
    }
}
