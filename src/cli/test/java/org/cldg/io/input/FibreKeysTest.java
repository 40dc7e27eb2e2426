package org.cldg.io.input;

import static org.cldg.io.input.Fixtures.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.cldg.Solution;
import org.cldg.Solver;
import org.cldg.optics.Link;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FibreKeysTest {
    private static final String PULSE =
            "[pulse]~shape = 'sech'~wavelength = '1550 nm'~width = '1 ps'~peak-power = '9 W'~";
    private static final String FIBRE = "[fibre]~length = '10 m'~gamma = '1.3 /W/km'~D = '17 ps/nm/km'~";

    @TempDir
    Path folder;

    private static Case parse(String text) {
        return Fixtures.parse(Fixtures.lines(text));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            pulse.width       | 50            | has no unit; give one, as in width = "50 fs"
            pulse.width       | 50 nm         | wrong kind
            pulse.width       | 1,5 ps        | decimals with a point
            pulse.width       | 2*3 ps        | square brackets
            pulse.width       | -1 ps         | positive
            pulse.width       | z [ps]        | z
            pulse.shape       | sech2         | is no shape
            pulse.shape       | sech²         | whose power is sech²
            fibre.dispersion  | 17 ps/nm/km   | dispersion-file
            fiber.length      | 1 m           | did you mean 'fibre'
            pulse.shape       | sech.         | pulse.shape
            pulse.shape       | cw            | no meaning for a continuous wave
            pulse.noise       | white         | give shot or none
            pulse.peak_power  | 1 W           | did you mean 'peak-power'
            pulse.peak-power  | 1e999 W       | pulse.peak-power
            fibre.betas       | 1 ps2/km, 1 ps2/km | like ps^3/m
            fibre.gamma       | 1.3 W/km      | wrong kind
            fibre.gamma       | 1/z [/W/m]    | at z = 0
            fibre.loss        | -0.2 dB/km    | negative
            fibre.saturation  | 1 nJ          | without gain
            fibre.raman       | yes           | blow-wood, lin-agrawal
            fibre.raman-share | 0.2           | without raman
            fibre.amplifier   | 10            | amplifier = "16 dB"
            fibre.3.length    | 1 m           | counted from 1
            band              | 400, 2500     | band = ["400 nm", "2500 nm"]
            band              | 400 nm, 900 nm | outside the band
            band              | 0 THz, 300 THz | zero frequency
            window            | 12            | has no unit
            repeat            | 2.5           | whole number
            end               | 5             | change length or repeat
            cells             | 100           | plain.toml
            """)
    void badInputIsRefusedWithItsCause(String name, String value, String words) {
        assertRefused(() -> parse(PULSE + FIBRE).with(name, value), words);
    }

    @Test
    void twoWaysOfGivingOneThingAreRefusedInAFileButAFlagDisplacesTheOther() {
        assertRefused(() -> parse(PULSE + "energy = '1 nJ'~" + FIBRE), "line 6", "energy", "peak-power", "only one");
        assertRefused(() -> parse(PULSE + FIBRE + "betas = ['1 ps2/km']"), "betas", "only one");
        assertRefused(() -> parse(PULSE + "file = 'a.csv'~" + FIBRE), "shape", "only one");
        double peak = 1000 * Math.log(1 + Math.sqrt(2));
        assertEquals(
                Math.sqrt(peak),
                parse(PULSE + FIBRE)
                        .with("pulse.energy", "1 nJ")
                        .initial()
                        .at(0)
                        .re(),
                1e-9);
    }

    @Test
    void aTableOrAKeyOnItsOwnIsRefused() {
        assertRefused(() -> parse(PULSE), "[pulse] and [fibre]");
        assertRefused(() -> parse(PULSE + FIBRE.replace("fibre", "fiber")), "[fibre]", "'fiber'");
        assertRefused(() -> parse(PULSE.replace("peak-power = '9 W'", "") + FIBRE), "'peak-power' is missing", "10 kW");
        assertRefused(() -> Fixtures.load("soliton").with("window", "1 ps"), "[pulse]");
        assertRefused(() -> Fixtures.load("managed-link").with("repeat", "2000"), "fewer fibres or amplifiers");
    }

    @Test
    void aPlainCaseKeepsItsParametersAndFieldsOfTheNewNames() {
        Case plain = parse(
                "domain = [0, 1]~end = 'window*repeat'~[fields.pulse]~initial = '1'~[parameters]~window = 1~repeat = 2");
        Case changed = plain.with(Map.of("window", "3", "pulse.initial", "2"));
        assertEquals(6, changed.end());
        assertEquals(2, changed.initial().at(0).re());
    }

    @Test
    void aFlagIsForOneFibreOrForAll() {
        Case link = Fixtures.load("managed-link");
        assertEquals(510_000, link.with("fibre.2.length", "1 km").end());
        assertEquals(20_000, link.with("fibre.length", "1 km").end());
    }

    @Test
    void valuesTakeParametersAndAFormulaIsScaledToItsPeak() {
        Case problem = parse(
                "every = '50 cm'~probes = ['100 fs', 1]~[pulse]~shape = '3*sech((x - 0.123)/T)'~wavelength = '193.4 THz'~peak-power = 'P [dBm]'~"
                        + FIBRE + "[parameters]~T = 0.5~P = 30");
        assertEquals(1, problem.initial().at(0.123).re(), 1e-12);
        assertEquals(10, problem.with("P", "50").initial().at(0.123).re(), 1e-11);
        assertEquals(0.5, problem.output.every());
        assertEquals(List.of(0.1, 1.0), problem.output.probes());
        assertEquals(List.of(), problem.warnings());
    }

    @Test
    void aBandThatCutsOffAFarLineOfTheInputWarns() {
        Case problem = parse(
                "band = ['1500 nm', '1600 nm']~[pulse]~shape = 'sech(x)*(1 + 0.01*exp(300i*x))'~wavelength = '1550 nm'~"
                        + FIBRE);
        assertTrue(
                problem.warnings().get(0).contains("widen band"),
                problem.warnings().toString());
    }

    @Test
    void theStoredCaseAndItsPlainOneAreTheSameProblem() throws IOException {
        Path data = Files.createDirectory(folder.resolve("data"));
        StringBuilder pulse = new StringBuilder("time (ps),power (W)\n");
        for (int n = -200; n <= 200; n++) {
            pulse.append(n / 20.0 + "," + 9 * Math.exp(-n * n / 400.0) + "\n");
        }
        Files.writeString(data.resolve("p.csv"), pulse);
        Files.writeString(
                data.resolve("d.csv"),
                "wavelength (nm),D (ps/nm/km)\n1400,8\n1450,11\n1500,14\n1550,17\n1600,20\n1650,23\n");
        Files.writeString(
                data.resolve("a.toml"),
                Fixtures.lines(
                        "[pulse]~file = 'p.csv'~wavelength = '1550 nm'~[fibre]~length = '9 m'~dispersion-file = 'd.csv'"));
        Case problem = Fixtures.load(data.resolve("a.toml"));
        problem.writeTo(folder);
        assertEquals(
                problem.fingerprint(),
                Fixtures.load(folder.resolve("case.toml")).fingerprint());
        assertNotEquals(
                problem.fingerprint(), problem.with("fibre.length", "8 m").fingerprint());
        Case plain = Fixtures.load(folder.resolve("plain.toml"));
        assertTrue(plain.link().isEmpty());
        assertEquals(0, distance(problem, plain), 1e-14);
        assertRefused(() -> problem.with("band", "1300 nm, 1600 nm"), "d.csv", "1400 to 1650 nm");
        assertRefused(() -> problem.with("pulse.wavelength", "1300 nm"), "d.csv");
    }

    /** β₂Ω² + β₄Ω⁴/12 = −2γP at Ω = 120 rad/ps, ten times as far out as the pulse itself broadens. */
    @ParameterizedTest
    @ValueSource(strings = {"shape = 'cw'", "shape = 'gaussian'~width = '20 ps'"})
    void aChosenBandHoldsTheSidebandsThatAHigherOrderMatches(String shape) {
        Link link = parse(
                        "[pulse]~wavelength = '1550 nm'~peak-power = '30 W'~noise = 'shot'~" + shape
                                + "~[fibre]~length = '45 m'~gamma = '11.5 /W/km'~betas = ['0.2 ps2/km', '0.03 ps3/km', '-2e-4 ps4/km']")
                .link()
                .orElseThrow();
        assertTrue(link.band()[0] < -240 && link.band()[1] > 240, Arrays.toString(link.band()));
        double widthOfTheGain = 4 * 11.5 * 30 / (2e-4 * Math.pow(120, 3) / 3 - 0.4 * 120);
        assertTrue(2 * Math.PI / link.window() < widthOfTheGain / 3);
    }

    /** Both passes of a run share the window, so only a wider one shows what it misses. */
    @ParameterizedTest
    @ValueSource(ints = {1, 3, 4, 5, 6, 7, 8, 10})
    void aChosenWindowGivesWhatAWiderOneDoes(int seed) {
        Random random = new Random(seed * 7919L);
        double t0 = 0.05 * Math.pow(100, random.nextDouble());
        double order = 0.3 + 2.7 * random.nextDouble();
        Case problem = parse(PULSE + "[fibre]~gamma = '2 /W/km'~length = '1 m'")
                .with(Map.of(
                        "pulse.shape", random.nextBoolean() ? "sech" : "gaussian",
                        "pulse.width", 1.7 * t0 + " ps",
                        "pulse.chirp", "" + (random.nextInt(3) - 1),
                        "pulse.peak-power", 10 * order * order / (t0 * t0) + " W",
                        "fibre.length", 4 * random.nextDouble() * t0 * t0 / 20 + " km",
                        "fibre.betas", (random.nextBoolean() ? 20 : -20) + " ps2/km, 0.1 ps3/km",
                        "fibre.raman", random.nextBoolean() ? "none" : "blow-wood",
                        "fibre.gain", 3 * random.nextDouble() + " dB",
                        "tolerance", "1e-5"));
        assertEquals(
                0,
                distance(
                        problem,
                        problem.with("window", 3 * problem.link().orElseThrow().window() + " ps")),
                1e-4,
                problem.toToml());
    }

    private static double distance(Case one, Case other) {
        try (Solver first = one.prepareSolver().startFields(one.initials());
                Solver second = other.prepareSolver().startFields(other.initials())) {
            first.advanceTo(one.end());
            second.advanceTo(other.end());
            Solution u = first.solution();
            return u.errors(second.solution()::value).l2() / Math.sqrt(u.charge());
        }
    }
}
