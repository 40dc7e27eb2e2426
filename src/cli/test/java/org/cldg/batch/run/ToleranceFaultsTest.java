package org.cldg.batch.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.cldg.io.input.Case;
import org.cldg.io.result.Summary;
import org.cldg.io.text.BadInputException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Cases that two passes could miss alike: each gets its right value with no warning, or is refused. */
class ToleranceFaultsTest {
    @TempDir
    Path folder;

    private Summary run(String name, String... keys) throws IOException {
        Summary summary = Runs.plain(FaultsTest.fault(name, keys)).start(folder.resolve("run"), true);
        assertEquals(
                List.of(),
                summary.warnings().stream()
                        .filter(text -> !text.startsWith("the snapshots have too few"))
                        .toList());
        return summary;
    }

    private static void assertProbe(double re, double im, Summary summary, double error) {
        assertEquals(re, summary.probes().get(0).re(), error);
        assertEquals(im, summary.probes().get(0).im(), error);
    }

    @ParameterizedTest
    @ValueSource(strings = {"method=ldg", "method=fourier"})
    void shortKicksAddUp(String method) throws IOException {
        assertProbe(Math.cos(1.6), -Math.sin(1.6), run("short-kicks", method), 1e-6);
    }

    @ParameterizedTest
    @ValueSource(strings = {"method=ldg", "method=fourier"})
    void soDoBurstsOfLoss(String method) throws IOException {
        assertEquals(Math.exp(-0.4), run("loss-bursts", method).charge(), 1e-6);
    }

    @ParameterizedTest
    @ValueSource(strings = {"method=ldg", "method=fourier"})
    void amplifiersMakeUpForTheLossUpToTheLastInstant(String method) throws IOException {
        assertEquals(2, run("amplified-link", method).charge(), 2e-6);
    }

    @Test
    void aBarrierThatComesLateReflects() throws IOException {
        assertProbe(-0.20722, -0.05434, run("late-barrier"), 1e-5);
    }

    @Test
    void aGridSaysThatItCannotSeeIt() throws IOException {
        List<String> warnings = Runs.plain(FaultsTest.fault("late-barrier", "method=fourier"))
                .start(folder.resolve("run"), true)
                .warnings();
        assertTrue(warnings.toString().contains("which no affordable grid resolves"), warnings.toString());
    }

    @Test
    void aFixedRunWarnsOfIt() throws IOException {
        Case fixed = FaultsTest.fault("late-barrier", "tolerance=", "cells=160", "degree=4", "stages=2", "dt=0.02");
        List<String> warnings =
                Runs.plain(fixed).start(folder.resolve("run"), true).warnings();
        assertTrue(warnings.toString().contains("misses a thin feature at x = 0.37"), warnings.toString());
    }

    @ParameterizedTest
    @ValueSource(strings = {"method=ldg", "method=fourier"})
    @Tag("long")
    void aSeedSurvivesAndTakesThePump(String method) throws IOException {
        assertEquals(6.283159, run("lost-seed", method).named().get(1).charge(), 1e-4);
    }

    @ParameterizedTest
    @ValueSource(strings = {"method=ldg", "method=fourier"})
    @Tag("long")
    void aWeakDriveAddsUp(String method) throws IOException {
        assertEquals(0, run("weak-driving", method).l2Error(), 1e-3);
        String wave = "cos(5e-5*t) - i*sin(5e-5*t)*exp(i*(5*x - 25*t))";
        assertEquals(
                0,
                run("weak-driving", method, "source=", "potential=1e-4*cos(5*x - 25*t)", "exact=" + wave)
                        .l2Error(),
                1e-3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"method=ldg", "method=fourier"})
    void aHighFloorTakesTheStepsOfNone(String method) throws IOException {
        Summary high = run("high-floor", method);
        assertEquals(0, high.l2Error(), 1e-6);
        assertEquals(
                run("high-floor", method, "potential=0", "exact=sech(x)*exp(i*t)")
                        .steps(),
                high.steps());
    }

    @ParameterizedTest
    @ValueSource(ints = {8, 10, 11, 12, 13, 14, 15, 16, 20, 40})
    void aPulseInAVastDomainIsSolvedOrRefused(int digits) throws IOException {
        try {
            assertEquals(
                    2, run("far-domain", "domain=-1e" + digits + ",1e" + digits).charge(), 1e-5);
        } catch (BadInputException refusal) {
            assertTrue(digits > 10 && refusal.getMessage().contains("use a smaller domain"), refusal.getMessage());
        }
    }

    @Test
    void wavesThatNoMeshHoldsAreRefused() {
        String message = assertThrows(
                        BadInputException.class, () -> run("high-floor", "exact=", "initial=exp(1e7*i*x)"))
                .getMessage();
        assertTrue(message.contains("waves too short for any mesh"), message);
    }
}
