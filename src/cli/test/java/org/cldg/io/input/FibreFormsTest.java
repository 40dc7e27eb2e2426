package org.cldg.io.input;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.cldg.Solution;
import org.cldg.Solver;
import org.cldg.model.Complex;
import org.cldg.model.Profile;
import org.hipparchus.transform.DftNormalization;
import org.hipparchus.transform.FastFourierTransformer;
import org.hipparchus.transform.TransformType;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Closed forms, each given in users' units. In the code here lengths are in km and times in ps. */
class FibreFormsTest {
    private static final double LIGHT = 299_792.458;
    private static final double SECH_WIDTH = 2 * Math.log(1 + Math.sqrt(2));
    private static final double PER_DB = Math.log(10) / 10;

    /** A Gaussian of T₀ = 10 ps and 2 W. */
    private static final String GAUSSIAN =
            "tolerance = 1e-8~[pulse]~shape = 'gaussian'~wavelength = '1.55 µm'~width = '20*sqrt(log(2)) [ps]'~peak-power = '2 W'~";

    private static final double ENERGY = 20 * Math.sqrt(Math.PI);

    private static Case parse(String text) {
        return Fixtures.parse(Fixtures.lines(text));
    }

    private static void solve(Case problem, Consumer<Solution> check) {
        try (Solver solver = problem.prepareSolver().startFields(problem.initials())) {
            solver.advanceTo(problem.end());
            check.accept(solver.solution());
            assertEquals(List.of(), solver.warnings());
            assertEquals(List.of(), problem.warnings());
        }
    }

    private static void assertEndsAs(Profile exact, String text) {
        solve(parse(text), u -> assertEquals(0, u.errors(exact).l2(), 3e-7));
    }

    /** The Gaussian after linear fibres, over which the integral of β₂ is {@code stretch}. */
    private static Profile dispersed(double chirp, double stretch, double power) {
        Complex q = new Complex(100 + chirp * stretch, -stretch);
        Complex inverse = Complex.polar(1 / q.abs(), -Math.atan2(q.im(), q.re()));
        Complex root = Complex.polar(10 * Math.sqrt(power / q.abs()), -Math.atan2(q.im(), q.re()) / 2);
        Complex rate = inverse.times(new Complex(-0.5, -0.5 * chirp));
        return x -> root.times(Complex.polar(Math.exp(rate.re() * x * x), rate.im() * x * x));
    }

    /** Returns the integral of a weight in k times |û|²/2π. */
    private static double moment(Profile u, double window, DoubleUnaryOperator weight) {
        int count = 1 << 14;
        double[][] parts = new double[2][count];
        for (int n = 0; n < count; n++) {
            Complex value = u.at(window * n / count - window / 2);
            parts[0][n] = value.re();
            parts[1][n] = value.im();
        }
        FastFourierTransformer.transformInPlace(parts, DftNormalization.STANDARD, TransformType.FORWARD);
        double sum = 0;
        for (int n = 0; n < count; n++) {
            sum += weight.applyAsDouble(2 * Math.PI * (n < count / 2 ? n : n - count) / window)
                    * (parts[0][n] * parts[0][n] + parts[1][n] * parts[1][n]);
        }
        return sum * window / count / count;
    }

    @ParameterizedTest
    @ValueSource(doubles = {2, -2})
    void aChirpedGaussianBroadensOrFirstNarrows(double chirp) {
        String text = GAUSSIAN + "chirp = " + chirp + "~[fibre]~length = '2 km'~betas = ['-20 ps2/km']";
        assertEndsAs(dispersed(chirp, -40, 2), text);
        double broadening = Math.hypot(1 - chirp * 0.4, 0.4);
        solve(
                parse(text),
                u -> assertEquals(Math.sqrt(2 / broadening), u.value(0).abs(), 1e-7));
    }

    @Test
    void theFundamentalSolitonOnlyTurns() {
        double beta2 = 17 * 1550 * 1550 / (2 * Math.PI * LIGHT);
        double t0 = 5 / SECH_WIDTH;
        double power = beta2 / (1.3 * t0 * t0);
        assertEndsAs(
                x -> Complex.polar(Math.sqrt(power) / Math.cosh(x / t0), 1.3 * power * 3 / 2),
                "tolerance = 1e-8~window = '0.2 ns'~[pulse]~shape = 'sech'~wavelength = '1550 nm'~width = '5 ps'~energy = '"
                        + 2 * power * t0 + " pJ'~[fibre]~length = '3 km'~gamma = '1.3 1/(W km)'~D = '17 ps/(nm·km)'");
    }

    @Test
    void selfPhaseModulationActsOverTheEffectiveLength() {
        double alpha = 0.2 * PER_DB;
        double effective = -Math.expm1(-alpha * 5) / alpha;
        assertEndsAs(
                x -> Complex.polar(
                        Math.sqrt(2 * Math.exp(-x * x / 100 - alpha * 5)),
                        1.3 * effective * 2 * Math.exp(-x * x / 100)),
                GAUSSIAN + "[fibre]~length = '5 km'~gamma = '1.3 /W/km'~loss = '0.2 dB/km'");
    }

    /** The rate is 8 T_R |β₂|/15T₀⁴, with T_R the first moment of the delayed response. */
    @ParameterizedTest
    @ValueSource(strings = {"blow-wood", "lin-agrawal"})
    void aLongSolitonShiftsToTheRedAsGordonSaysAndFallsBehind(String raman) {
        double oscillator = 2 * 0.0122 * 0.0122 * 0.032 / (0.0122 * 0.0122 + 0.032 * 0.032);
        double delay = raman.equals("blow-wood") ? 0.18 * oscillator : 0.245 * 0.79 * oscillator;
        double t0 = 4 / SECH_WIDTH;
        double gordon = 8 * delay * 20 / (15 * Math.pow(t0, 4)) * 20;
        solve(
                parse("window = '80 ps'~[pulse]~shape = 'sech'~wavelength = '1550 nm'~width = '4 ps'~peak-power = '"
                        + 20 / (2 * t0 * t0)
                        + " W'~[fibre]~length = '20 km'~gamma = '2 /W/km'~betas = ['-20 ps^2/km']~raman = '" + raman
                        + "'"),
                u -> {
                    assertEquals(gordon, u.momentum() / u.charge(), 0.1 * gordon);
                    double late = 20 * gordon * 20 / 2;
                    assertEquals(Math.sqrt(10) / t0, u.value(late).abs(), 0.02);
                    assertTrue(u.value(-late).abs() < 0.9 * u.value(late).abs());
                });
    }

    @Test
    void steepeningKeepsThePhotonsAndNotTheEnergy() {
        Case problem = Fixtures.load("supercontinuum")
                .with(Map.of("fibre.length", "8 mm", "window", "2 ps", "tolerance", "1e-6"));
        DoubleUnaryOperator photons = k -> k < 2000 ? 1 / (2 * Math.PI * LIGHT / 835 - k) : 0;
        solve(problem, u -> {
            assertEquals(1, moment(u::value, 2, photons) / moment(problem.initial(), 2, photons), 1e-6);
            assertTrue(u.charge() < 0.999 * 1e4 * 0.1 / SECH_WIDTH);
        });
    }

    /** The values are those of an independent code, for the fibre of Dudley, Genty and Coen. */
    @Test
    @Tag("long")
    void theSupercontinuumHasTheReferenceValues() {
        Case problem = Fixtures.load("supercontinuum");
        DoubleUnaryOperator photons = k -> k < 2000 ? 1 / (2 * Math.PI * LIGHT / 835 - k) : 0;
        solve(problem, u -> {
            assertEquals(516.5, u.charge(), 0.5);
            // The soliton beats with the blue light every 3 fs, so this takes the points of the reference.
            double top = IntStream.range(-8192, 8192)
                    .mapToObj(n -> 12.5 * n / 16_384)
                    .max(Comparator.comparingDouble(x -> u.value(x).abs()))
                    .orElseThrow();
            assertEquals(3.345, top, 0.005);
            assertEquals(4840, Math.pow(u.value(top).abs(), 2), 48);
            Map.of(
                            0.0,
                            new Complex(3.53, 6.08),
                            0.1,
                            new Complex(14.55, -4.23),
                            1.0,
                            new Complex(10.40, 0.69),
                            3.3,
                            new Complex(-14.79, -13.78))
                    .forEach((x, value) ->
                            assertEquals(0, u.value(x).minus(value).abs(), 0.2));
            assertEquals(1, moment(u::value, 12.5, photons) / moment(problem.initial(), 12.5, photons), 1e-4);
        });
    }

    /** Both passes take multistep steps, which could miss such a seed alike. A γ that reads z rules them out. */
    @Test
    @Tag("long")
    void noiseThatGrowsUnderAPulseIsTheSameByRungeKuttaSteps() {
        Case problem = Fixtures.load("supercontinuum")
                .with(Map.of(
                        "window",
                        "5 ps",
                        "band",
                        "550 nm, 1400 nm",
                        "pulse.width",
                        "500 fs",
                        "pulse.peak-power",
                        "2 kW",
                        "pulse.noise",
                        "shot",
                        "fibre.length",
                        "8 cm"));
        Case plain = problem.with("fibre.gamma", "0.11*(1 + 1e-20*z) [/W/m]");
        solve(
                problem,
                u -> solve(plain, other -> {
                    assertTrue(u.steps() < 0.8 * other.steps(), u.steps() + " and " + other.steps());
                    assertEquals(0, u.errors(other::value).l2(), 1e-4 * Math.sqrt(u.charge()));
                }));
    }

    @Test
    void spansTapersAndAmplifiersAddUpThroughEveryRepeat() {
        double stretch = 7 * (-20 * 0.7 + 30 * (0.1 + 0.1 / 2));
        double gain = 7 * (-0.7 * 2 + 1 - 0.5 + 1.1);
        assertEndsAs(
                dispersed(0, stretch, 2 * Math.exp(PER_DB * gain)),
                "repeat = 7~" + GAUSSIAN
                        + "[[fibre]]~length = '0.7 km'~betas = ['-20 ps^2/km']~loss = '2 dB/km'~amplifier = '1 dB'~"
                        + "[[fibre]]~length = '100 m'~betas = ['30*(1 + z/100) [ps^2/km]']~loss = '0.5 dB'~amplifier = '1.1 dB'");
    }

    /** Steps that kept the pace of the first piece would be millions. */
    @Test
    void aLumpedStretcherDoesNotHoldTheStepsOfTheFibreAfterIt() {
        Case problem = parse(GAUSSIAN
                + "[[fibre]]~length = '1 mm'~betas = ['300 ps2/mm']~[[fibre]]~length = '10 km'~betas = ['-20 ps2/km']");
        try (Solver solver = problem.prepareSolver().startFields(problem.initials())) {
            solver.advanceTo(problem.end(), u -> assertTrue(u.steps() < 1000));
            assertEquals(0, solver.solution().errors(dispersed(0, 100, 2)).l2(), 3e-7);
        }
    }

    /** Two short pulses cross quickly in the second fibre. The first has no dispersion that would tell of that. */
    @Test
    void aFastCollisionCountsAfterAFibreWithNoDispersion() {
        String pulses =
                "window = '40 ps'~[pulse]~wavelength = '1550 nm'~shape = 'exp(-(x + 5)^2 + 30i*x) + exp(-(x - 5)^2 - 30i*x)'~";
        String fibre = "[[fibre]]~length = '0.3 m'~gamma = '0.1 /W/m'~betas = ['-1 ps2/m']";
        solve(
                parse(pulses + fibre),
                alone -> solve(
                        parse(pulses + "[[fibre]]~length = '1 m'~" + fibre),
                        after -> assertEquals(0, after.errors(alone::value).l2(), 2e-4)));
    }

    @Test
    void aTaperedGammaCountsFromTheStartOfItsOwnFibre() {
        assertEndsAs(
                x -> Complex.polar(
                        Math.sqrt(2 * Math.exp(-x * x / 100)),
                        2 * (0.3 + 2 * 0.5 * 4 / 3) * 2 * Math.exp(-x * x / 100)),
                "repeat = 2~" + GAUSSIAN
                        + "[[fibre]]~length = '300 m'~gamma = '1 /W/km'~[[fibre]]~length = '500 m'~gamma = '2*(1 + (z/500)^2) [1/W/km]'");
    }

    /** With dE/dz = gE/(1 + E/S), log E + E/S grows by gL. */
    @Test
    void gainSaturatesWithTheEnergy() {
        solve(
                parse(GAUSSIAN + "[fibre]~length = '2 m'~gain = '20 dB'~saturation = '0.3 nJ'"),
                u -> assertEquals(20 * PER_DB, Math.log(u.charge() / ENERGY) + (u.charge() - ENERGY) / 300, 1e-7));
    }

    @ParameterizedTest
    @ValueSource(strings = {"gain-width = '20 GHz'", "gain-width = '0.02*1550^2/299792.458 [nm]'~saturation = '1 J'"})
    void gainHasAGaussianSpectrum(String keys) {
        Case problem = parse("window = '1 ns'~" + GAUSSIAN + "[fibre]~length = '2 m'~gain = '0.5 /m'~" + keys);
        double energy =
                moment(problem.initial(), 1000, k -> Math.exp(Math.pow(0.5, Math.pow(k / (Math.PI * 0.02), 2))));
        solve(problem, u -> assertEquals(energy, u.charge(), 1e-6));
    }

    @Test
    void dAndItsSlopeAgreeWithATableOfD(@TempDir Path folder) throws IOException {
        StringBuilder table = new StringBuilder("wavelength (nm),D (ps/nm/km)\n");
        for (int nm = 1400; nm <= 1700; nm += 10) {
            table.append(nm + "," + (0.1 + 0.09 * (nm - 1550)) + "\n");
        }
        Files.writeString(folder.resolve("d.csv"), table);
        String pulse =
                "window = '60 ps'~[pulse]~shape = 'gaussian'~wavelength = '1550 nm'~width = '1 ps'~peak-power = '1 W'~[fibre]~length = '3 km'~";
        solve(
                parse(pulse + "D = '0.1 ps/nm/km'~slope = '0.09 ps/nm2/km'"),
                bySlope -> solve(parse(pulse + "dispersion-file = '" + folder.resolve("d.csv") + "'"), byTable -> {
                    assertEquals(0, byTable.errors(bySlope::value).l2(), 3e-3);
                    assertTrue(
                            byTable.value(1.5).abs() > 2 * byTable.value(-1.5).abs(),
                            "a positive β₃ delays both sides");
                }));
    }
}
