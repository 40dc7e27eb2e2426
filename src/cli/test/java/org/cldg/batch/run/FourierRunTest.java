package org.cldg.batch.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cldg.io.input.Case;
import org.cldg.io.result.Json;
import org.cldg.io.result.SnapshotReader;
import org.cldg.io.result.SpectrumSurvey;
import org.cldg.io.result.Summary;
import org.cldg.io.text.BadInputException;
import org.cldg.model.Method;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Cases that the Fourier method runs, from their keys to their folders. */
class FourierRunTest {
    @TempDir
    Path folder;

    private static Path resource(String name) throws URISyntaxException {
        return Path.of(FourierRunTest.class.getResource("/spectral/" + name).toURI());
    }

    private static void assertHolds(Object expected, Object found) {
        if (expected instanceof Map<?, ?> fields) {
            fields.forEach((name, value) -> assertHolds(value, ((Map<?, ?>) found).get(name)));
        } else if (expected instanceof List<?> items) {
            IntStream.range(0, items.size()).forEach(i -> assertHolds(items.get(i), ((List<?>) found).get(i)));
        } else {
            assertEquals(((Number) expected).doubleValue(), ((Number) found).doubleValue(), 1e-8);
        }
    }

    /** The values are from an independent code. */
    @ParameterizedTest
    @ValueSource(
            strings = {"banded", "derivative", "managed", "nonlocal", "saturating-gain", "third-order", "walk-off"})
    void theReferenceCasesAgree(String name) throws IOException, URISyntaxException {
        Summary summary = Runs.plain(Runs.example(resource(name + ".toml").toString(), "every=4"))
                .start(folder, true);
        assertHolds(Json.read(resource("expected.json")).get(name), summary.toMap());
        assertEquals("fourier", summary.method());
        assertEquals(
                name.equals("banded") ? List.of("band") : List.of(),
                summary.toMap().get("warning_kinds"));
        assertEquals(List.of("banded", "third-order").contains(name), Double.isFinite(summary.energy()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"tolerance=1e-4", "dt=0.01"})
    void aStoppedRunGoesOnWithTheSameBits(String key) throws IOException {
        Case problem = Runs.example("nonlocal-soliton", "end=0.5", "points=240", "samples=100", key);
        Runs.plain(problem).start(folder.resolve("whole"), false);
        assertThrows(
                RunStoppedException.class, () -> Runs.stoppingAt(0.2, problem).start(folder.resolve("parts"), false));
        Runs.plain(CaseRun.caseIn(folder.resolve("parts"), Map.of())).resume(folder.resolve("parts"));
        Runs.assertSameRun(folder.resolve("whole"), folder.resolve("parts"));
    }

    @Test
    void theKeysChooseTheMethodAndAStoredCaseKeepsIt() throws IOException {
        Map<Case, Method> cases = Map.of(
                Runs.example("soliton"), Method.LDG,
                Runs.example("manakov"), Method.AUTO,
                Runs.example("manakov", "theta=1"), Method.LDG,
                Runs.example("manakov", "conserve=charge"), Method.LDG,
                Runs.example("soliton", "method=auto"), Method.AUTO,
                Runs.example("soliton", "method=fourier"), Method.FOURIER,
                Runs.example("soliton", "points=256"), Method.FOURIER,
                Runs.example("laser"), Method.AUTO);
        for (Case problem : cases.keySet()) {
            problem.writeTo(folder);
            Case stored = Runs.example(folder.resolve("case.toml").toString());
            assertEquals(cases.get(problem), problem.scheme.method());
            assertEquals(problem.scheme, stored.scheme);
            assertEquals(problem.fingerprint(), stored.fingerprint());
        }
        // An earlier release wrote the default theta, and its sweeps know their members by this digest.
        assertEquals(
                Runs.example("manakov", "theta=1").fingerprint(),
                Runs.example("manakov").fingerprint());
    }

    @Test
    void aRunStartsFromAGroundState() throws IOException {
        for (String key : List.of("tolerance=1e-6", "tolerance=")) {
            Summary run = Runs.plain(Runs.example(
                            "displaced-cloud",
                            "points=128",
                            "dt=0.01",
                            "end=0.5",
                            "initial=ground(x + 0*shift)",
                            "every=1",
                            key))
                    .start(folder, true);
            assertEquals(run.ground().energy(), run.energy(), 1e-7);
            assertEquals(List.of(), run.warnings());
        }
    }

    @Test
    void theSpectrumHasEachWaveWhereItIs() throws IOException {
        Runs.plain(FaultsTest.fault("aliased-line", "method=fourier", "every=1"))
                .start(folder, true);
        try (SnapshotReader snapshots = new SnapshotReader(folder)) {
            SpectrumSurvey survey = SpectrumSurvey.ofSome(snapshots, size -> new int[] {0});
            double[] k = survey.wavenumbers();
            for (int i = 0; i < k.length; i++) {
                double height =
                        Math.PI / Math.cosh(Math.PI * k[i] / 2) + 0.01 * Math.PI / Math.cosh(Math.PI * (k[i] - 40) / 2);
                assertEquals(height, Math.sqrt(survey.powers(0, 0)[i]), 1e-6);
            }
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "laser | boundary=neumann | only periodic ends",
                "third-order | method=ldg | but the method is LDG",
                "third-order | degree=3 | The key degree has chosen LDG",
                "manakov | points=64; cells=8 | give only one of the two",
                "manakov | points=64; method=ldg | give only one of the two",
                "manakov | dispersion=1; dispersion-relation=k | give only one of the two",
                "manakov | method=spectral | give one of ldg, fourier, auto",
                "manakov | points=1001 | such as 1024",
                "manakov | order=3 | 2, 4 or 6",
                "manakov | band=2,1 | the smaller first",
                "manakov | band=1 | two edges",
                "manakov | band=0.01,0.02 | holds no wave",
                "third-order | dispersion-relation=k^2*(1 + 0.01i) | ill-posed",
                "third-order | dispersion-relation=k^2 - i*abs(k); end=-1 | ill-posed",
                "third-order | dispersion-relation=i*k^2*sin(9*t) | ill-posed",
                "third-order | dispersion-relation=1/k | not finite at k = 0",
                "third-order | dispersion-relation=sqrt(k) | at k = -",
                "third-order | dispersion-relation=x*k | 'x' has no value here",
                "third-order | nonlinearity=filter(s, 1/k) | not finite at k = 0",
                "third-order | nonlinearity=filter(s) | filter takes two arguments",
                "third-order | nonlinearity=integral(s, 1) | integral takes one argument",
                "third-order | nonlinearity=filter(s, s) | 's' has no value here",
                "third-order | nonlinearity=k*s | the wavenumber stands in",
                "third-order | nonlinearity=filter(s, 1 + (1 < k < 1.05)) | is not symmetric",
                "third-order | source=v_x | unknown name 'v_x'",
                "third-order | potential=integral(x) | it stands in the nonlinearity or the source",
                "plane-wave | method=fourier; band=-9,9 | k is the wavenumber",
                "displaced-cloud | dispersion-relation=k^2 | its own dispersion under [ground]"
            })
    void badInputIsRefusedBeforeAFolderIsMade(String example, String keys, String words) {
        Path out = folder.resolve("run");
        String message = assertThrows(
                        BadInputException.class,
                        () -> Runs.plain(Runs.example(example, keys.split("; ")))
                                .start(out, false))
                .getMessage();
        assertTrue(message.contains(words), message);
        assertFalse(Files.exists(out));
    }

    /** With u = 1 + 0.3 exp(2ix) and no other term, a short run shows g at the start. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "u_x | 0.6i*exp(2i*x)",
                "filter(u_x, i*k) | -1.2*exp(2i*x)",
                "abs(u_x)^2 | 0.36",
                "integral(s*integral(u)) | 1.09*(2*pi)^2",
                "max(filter(s, i*k), -9) | -1.2*sin(2*x)",
                "filter(s, k > 0) | 0.3*exp(2i*x)",
                "filter(cos(x)*cos(t), exp(-i*k)) | cos(x - 1)"
            })
    void termsThatAreNotLocalHaveTheirValues(String source, String value) throws IOException {
        Case problem = Runs.example(
                "dn-wave",
                "domain=0,2*pi",
                "points=16",
                "dt=1e-8",
                "end=1e-8",
                "dispersion=0",
                "nonlinearity=0",
                "source=" + source,
                "exact=1 + 0.3*exp(2i*x) - i*t*(" + value + ")");
        assertEquals(0, Runs.plain(problem).start(folder, true).l2Error(), 1e-12);
    }

    /** Each ω turns the wave k = 7 by one radian more than k² does. The pulses act on it alone, or have tails beyond where they are found. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "1000*(6.5 < k < 7.5)*(0.537 < t < 0.538)",
                "(6.5 < k < 7.5)*(t > 0.537)/0.463",
                "(k > 2)*exp(-((t - 0.537)/1e-4)^2)/(1e-4*sqrt(pi))",
                "(k > 2)*exp(-((t - 0.3)/1e-5)^2)/(1e-5*sqrt(pi))"
            })
    void aPulseOfTheDispersionIsNotMissed(String pulse) throws IOException {
        Case problem = Runs.example(
                "derivative-soliton",
                "domain=-pi,pi",
                "source=",
                "every=1",
                "dispersion-relation=k^2 + " + pulse,
                "exact=exp(i*(x - t)) + exp(7i*(x - 7*t) - i*t)");
        Summary run = Runs.plain(problem).start(folder, true);
        assertEquals(0, run.l2Error(), 1e-7);
        assertEquals(List.of(), run.warnings());
    }

    @Test
    void aRelationNeedsValuesOnlyInItsBand() throws IOException {
        Case problem = Runs.example(
                "derivative-soliton",
                "domain=-pi,pi",
                "source=",
                "every=1",
                "band=-1.5,1.5",
                "dispersion-relation=sqrt(4 - k^2)",
                "exact=exp(i*(x - sqrt(3)*t))");
        assertEquals(0, Runs.plain(problem).start(folder, true).l2Error(), 1e-12);
    }

    @Test
    void namesThatWereFreeBeforeStillAre() throws IOException {
        Path file = Files.writeString(folder.resolve("old.toml"), """
domain = [0, 1]
end = 1
[fields.band]
nonlinearity = "0"
source = "band_x + filter + method + order + points"
exact = "-15i*t"
[parameters]
band_x = 1
filter = 2
method = 3
order = 4
points = 5
""");
        Case problem = Runs.example(file.toString(), "every=1");
        assertFalse(problem.needsFourier());
        assertEquals(0, Runs.plain(problem).start(folder.resolve("run"), false).totalError(), 1e-6);
    }
}
