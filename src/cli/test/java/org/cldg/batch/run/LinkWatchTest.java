package org.cldg.batch.run;

import static org.cldg.batch.run.Links.GAUSSIAN;
import static org.cldg.batch.run.Links.linear;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.cldg.io.input.Case;
import org.cldg.io.result.Summary;
import org.cldg.model.Warning;
import org.cldg.model.Warning.Kind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LinkWatchTest {
    private static final String BAND = "band = ['1350 nm', '1800 nm']";

    /** At k = 100 it gains 2 ps in each metre of the linear fibre, and hardly spreads. */
    private static final String RACING = "shape = 'sech(x)*exp(100i*x)'; peak-power = '1 W'";

    @TempDir
    Path folder;

    private List<Warning> warnings(String top, String pulse, String fibre) throws IOException {
        return Links.inMemory(Links.of(folder, top, pulse, fibre)).warningDetails();
    }

    private static void assertOnly(Kind kind, String words, List<Warning> warnings) {
        assertEquals(List.of(kind), warnings.stream().map(Warning::kind).toList(), warnings.toString());
        assertTrue(warnings.get(0).text().contains(words), warnings.get(0).text());
    }

    @Test
    void faintLightAtTheEdgeWarnsWhereTheToleranceWouldShowIt() throws IOException {
        assertEquals(List.of(), warnings("tolerance = 1e-3; window = '64 ps'; " + BAND, GAUSSIAN, linear(500)));
        assertOnly(
                Kind.WINDOW,
                "widen the window",
                warnings("tolerance = 1e-6; window = '64 ps'; " + BAND, GAUSSIAN, linear(500)));
    }

    @Test
    void aPulseThatSpreadsToTheEdgeWarnsAndOneThatFitsDoesNot() throws IOException {
        assertOnly(Kind.WINDOW, "widen the window", warnings("window = '40 ps'; " + BAND, GAUSSIAN, linear(500)));
        assertEquals(List.of(), warnings("window = '80 ps'; " + BAND, GAUSSIAN, linear(500)));
    }

    @ParameterizedTest
    @CsvSource({"30, 0", "30, 0.02", "60, 0", "150, 0"})
    void aPulseThatComesRoundToTheMiddleBetweenTwoSnapshotsWarns(double metres, double gamma) throws IOException {
        String fibre = linear(metres).replace("0 /W/m", gamma + " /W/m");
        assertOnly(
                Kind.WINDOW,
                "window of 60 ps after",
                warnings("window = '60 ps'; every = " + metres + "; " + BAND, RACING, fibre));
    }

    @Test
    void aPulseThatStopsShortOfTheEdgeDoesNotWarn() throws IOException {
        assertEquals(List.of(), warnings("window = '60 ps'; every = 10; " + BAND, RACING, linear(10)));
    }

    @Test
    void aPulseThatTheNextFibreBringsBackWarns() throws IOException {
        String link = linear(25) + "; [[fibre]]; " + linear(25).replace("-20", "20");
        assertOnly(Kind.WINDOW, "wraps round", warnings("window = '60 ps'; every = 50; " + BAND, RACING, link));
    }

    @Test
    void neitherAContinuousWaveNorAmplifiedShotNoiseWarns() throws IOException {
        String model = "window = '40 ps'; band = ['1530 nm', '1570 nm']";
        assertEquals(List.of(), warnings(model, "shape = 'cw'; peak-power = '1 W'", linear(100)));
        String weak = GAUSSIAN.replace("2 W", "1 mW") + "; noise = 'shot'";
        assertEquals(List.of(), warnings(model, weak, linear(50) + "; amplifier = '30 dB'; [[fibre]]; " + linear(50)));
        assertOnly(Kind.WINDOW, "wraps round", warnings(model, weak, linear(1500)));
    }

    @ParameterizedTest
    @CsvSource({
        "1540, 1600, 'short-wavelength edge of the band, 1540 nm, after'",
        "1500, 1560, 'long-wavelength edge of the band, 1560 nm, after'"
    })
    void aSpectrumThatBroadensToTheEdgeNamesItsSide(int shortest, int longest, String words) throws IOException {
        String model = "window = '20 ps'; band = ['" + shortest + " nm', '" + longest + " nm']";
        String fibre = "length = '1.5 m'; gamma = '1 /W/m'; betas = ['0 ps^2/km']";
        assertOnly(Kind.BAND, words, warnings(model, GAUSSIAN, fibre));
        assertEquals(List.of(), warnings("window = '20 ps'; band = ['1500 nm', '1600 nm']", GAUSSIAN, fibre));
    }

    @ParameterizedTest
    @ValueSource(doubles = {5, 25})
    void aRunThatIsStoppedBeforeOrAfterTheEdgeWarnsAsAnUnbrokenOne(double stop) throws IOException {
        Case problem = Links.of(folder, "window = '60 ps'; verify = false; dt = 2; " + BAND, RACING, linear(30));
        Summary whole = Runs.plain(problem).start(folder.resolve("whole"), false);
        Path broken = folder.resolve("broken");
        assertThrows(
                RunStoppedException.class, () -> Runs.stoppingAt(stop, problem).start(broken, false));
        assertOnly(
                Kind.WINDOW,
                "wraps round",
                Runs.plain(CaseRun.caseIn(broken, Map.of())).resume(broken).warningDetails());
        Runs.assertSameRun(folder.resolve("whole"), broken);
        assertEquals(whole.warnings(), Links.inMemory(problem).warnings());
    }

    @Test
    void aFixedRunIsWatchedToo() throws IOException {
        assertOnly(
                Kind.WINDOW,
                "wraps round",
                warnings("window = '40 ps'; points = 256; dt = 50; " + BAND, GAUSSIAN, linear(500)));
    }

    @Test
    void anOutputTooWeakForTheToleranceWarnsUntilItsAdviceIsTaken() throws IOException {
        String model = "window = '20 ps'; " + BAND;
        String fibre = "length = '5 m'; gamma = '1 /W/m'; loss = '140 dB'";
        List<Warning> found = warnings(model, GAUSSIAN, fibre);
        assertOnly(Kind.UNMET, "set tolerance = ", found);
        assertEquals(List.of(), warnings(model + "; " + found.get(0).text().split("; set ", 2)[1], GAUSSIAN, fibre));
    }
}
