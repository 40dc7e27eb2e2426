package org.cldg.optics.measured;

import static org.cldg.optics.measured.Bench.TURN;
import static org.cldg.optics.measured.Bench.assertRefused;
import static org.cldg.optics.measured.Bench.assertSays;
import static org.cldg.optics.measured.Bench.distance;
import static org.cldg.optics.measured.Bench.normalised;
import static org.cldg.optics.measured.Bench.row;
import static org.cldg.optics.measured.Bench.rows;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cldg.io.samples.Samples;
import org.cldg.io.text.BadInputException;
import org.cldg.model.Complex;
import org.cldg.model.Profile;
import org.cldg.optics.unit.Carrier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The pulse is exp(−(1 + iC) x²/2T₀²). At the offset Ω its spectrum is exp(−Ω²T₀²/2(1 + iC)), up to a constant. */
class MeasuredPulseTest {
    private static final double WIDTH = 0.02;
    private static final Carrier CARRIER = Carrier.ofNanometres(800);

    private final Bench bench = new Bench();

    private static Profile gaussian(double chirp) {
        return x -> Complex.polar(Math.exp(-x * x / (2 * WIDTH * WIDTH)), -chirp * x * x / (2 * WIDTH * WIDTH));
    }

    /** Per unit of frequency, and 1 at the carrier. */
    private static double density(double omega, double chirp) {
        return Math.exp(-Math.pow((omega - CARRIER.omega()) * WIDTH, 2) / (1 + chirp * chirp));
    }

    private static double phase(double omega, double chirp) {
        return chirp * Math.pow((omega - CARRIER.omega()) * WIDTH, 2) / (2 * (1 + chirp * chirp));
    }

    private static double perNanometre(double nm, double chirp) {
        return density(TURN / nm, chirp) * (800 / nm) * (800 / nm);
    }

    private static double decibels(double power) {
        return 10 * Math.log10(power);
    }

    private Samples spectrum(String text, String columns) {
        return normalised(MeasuredPulse.overSpectrum(bench.file(text, columns)).envelope(CARRIER, 1));
    }

    @ParameterizedTest
    @ValueSource(doubles = {-2, 0, 2})
    void aChirpedPulseIsTheSameOverTimeWavelengthAndFrequency(double chirp) {
        String time = rows(
                200,
                -200,
                401,
                fs -> fs + "," + Math.exp(-fs * fs / 400) + "," + Math.toDegrees(-chirp * fs * fs / 800));
        String wavelength = rows(
                550,
                1400,
                2001,
                nm -> nm / 1000 + "," + decibels(perNanometre(nm, chirp)) + "," + phase(TURN / nm, chirp));
        String frequency = rows(
                530,
                220,
                801,
                thz -> thz + "," + density(2 * Math.PI * thz, chirp) + ","
                        + Math.IEEEremainder(-phase(2 * Math.PI * thz, chirp), 2 * Math.PI));
        Samples overTime = MeasuredPulse.overTime(bench.file("Time (fs),Intensity,Phase (deg)\n" + time))
                .envelope(CARRIER, 1);
        assertEquals(0, distance(overTime, gaussian(chirp)), 1e-8);
        assertEquals(0, distance(spectrum("lambda_um,Level [dBm],phase\n" + wavelength, ""), gaussian(chirp)), 2e-8);
        assertEquals(0, distance(spectrum(frequency, "frequency [THz], power, -phase"), gaussian(chirp)), 2e-8);
        assertEquals(List.of(), bench.warnings);
        assertEquals(-0.5, overTime.x()[0]);
        assertEquals(0.5, overTime.x()[overTime.count() - 1]);
    }

    @Test
    void theUnitOfThePowerDecidesTheJacobian() {
        String text = rows(680, 980, 601, nm -> nm + " " + density(TURN / nm, 0));
        assertEquals(0, distance(spectrum(text, "wavelength [nm], power [mW/THz]"), gaussian(0)), 2e-8);
        assertTrue(distance(spectrum(text, "wavelength [nm], power [mW]"), gaussian(0)) > 0.01);
        assertSays(bench.notes, "a density over wavelength");
        assertSays(bench.notes, "with no phase");
    }

    @Test
    void aDensityOfEnergyFixesThePowerAndABlueSpectrumTurnsBackwards() {
        // A pulse of 1 W has T₀²/(2π) · 2π = T₀² pJ for each rad/ps at its middle.
        String text =
                rows(680, 980, 601, nm -> nm + " " + 1000 * WIDTH * WIDTH * density(TURN / nm, 0) * TURN / (nm * nm));
        MeasuredPulse pulse = MeasuredPulse.overSpectrum(bench.file(text, "wavelength [nm], power [fJ/nm]"));
        Carrier red = Carrier.ofNanometres(850);
        Profile expected = x -> gaussian(0).at(x).times(Complex.polar(1, (red.omega() - CARRIER.omega()) * x));
        assertTrue(pulse.isAbsolute());
        assertEquals(800, pulse.centre().orElseThrow(), 1e-6);
        assertEquals(0, distance(pulse.envelope(red, 0.7), expected), 2e-8);
        assertFalse(MeasuredPulse.overSpectrum(bench.file(text, "wavelength [nm], power [mW/nm]"))
                .isAbsolute());
        assertRefused(
                () -> pulse.envelope(Carrier.ofNanometres(1550), 1),
                "key: data.txt",
                "680 to 980 nm",
                "wavelength = \"");
    }

    @ParameterizedTest
    @CsvSource({"power [mW], 1e-3", "power [MW], 1e6", "power [dBm], 1e-3", "amplitude [sqrt(kW)], 1e3"})
    void unevenTimesInWattsAreAbsoluteAndMovedToTheMiddle(String column, double watts) {
        String text = rows(-1, 1, 600, s -> {
            double x = 0.1 * (s + s * s * s);
            double u = gaussian(0).at(x).re();
            return (7 + x) + ";" + (column.contains("dB") ? decibels(u * u) : column.contains("sqrt") ? u : u * u);
        });
        MeasuredPulse pulse = MeasuredPulse.overTime(bench.file("time [ps];" + column + "\n" + text));
        assertTrue(pulse.isAbsolute());
        assertEquals(
                0,
                distance(pulse.envelope(CARRIER, 1), x -> gaussian(0).at(x).times(Math.sqrt(watts))),
                1e-6 * Math.sqrt(watts));
        assertEquals(2 * WIDTH * Math.sqrt(Math.log(1e6)), pulse.duration(), 0.01);
        assertSays(bench.notes, "moved from 7 ps");
    }

    @Test
    void frogsTwoFilesGiveOnePulse() {
        // FROG's field is √I exp(−iφ), under a carrier exp(+iωt).
        String format = "%g\t%g\t%g\t%g\t%g";
        String ek = rows(-320, 315, 128, fs -> {
            Complex u = gaussian(1).at(fs / 1000);
            return row(format, fs, u.abs() * u.abs(), -fs * fs / 800, u.re(), -u.im());
        });
        String speck = rows(-628, 618, 128, offset -> {
            double omega = CARRIER.omega() + offset;
            Complex e = Complex.polar(Math.sqrt(perNanometre(TURN / omega, 1)), -phase(omega, 1));
            return row(format, TURN / omega, e.abs() * e.abs(), phase(omega, 1), e.re(), e.im());
        });
        assertEquals(0, distance(MeasuredPulse.overTime(bench.file(ek)).envelope(CARRIER, 1), gaussian(1)), 1e-5);
        assertEquals(0, distance(spectrum(speck, ""), gaussian(1)), 1e-4);
        assertSays(bench.notes, "FROG (Speck.dat)");
        assertRefused(() -> MeasuredPulse.overTime(bench.file(speck)), "spectrum-file = \"data.txt\"");
    }

    static Stream<String> instruments() {
        String decibels = rows(700, 930, 461, nm -> row("%.4f, %.5f", nm, decibels(perNanometre(nm, 0))));
        String linear = rows(700, 930, 461, nm -> row("%.3f\t%.8e", nm, perNanometre(nm, 0)));
        String inAir = rows(700, 930, 461, nm -> row("%.9e;%.9e", nm / 1.00027503, decibels(density(TURN / nm, 0))));
        return Stream.of(
                "70CSV\n// OPTICAL SPECTRUM ANALYZER //\n40\n\"CTRWL\",815.0\n\"START WL\",700.0\n\"WLFREQ\",0\n\"MEAS\"\n\n[TRACE DATA]\n"
                        + decibels,
                "LATXT\n\n00\n" + decibels + "\"CTRWL\", 815.00\n\"SPAN\", 230.0\n",
                "#Thorlabs FTS\n[SpectrumHeader]\n#Time;1200\n#XAxisUnit;nm_air\n#YAxisUnit;dBm\n#InstrModel;OSA201\n[Data]\n"
                        + inAir + "[EndOfFile]\n",
                "Data from a.txt Node\n\nXAxis mode: Wavelengths\nNumber of Pixels in Spectrum: 461\n>>>>>Begin Spectral Data<<<<<\n"
                        + linear.replace('.', ','),
                "Wavelength\tCounts\nnm\ta.u.\n" + linear,
                "# WAVELENGTH (NM) POWER (DBM)\n" + decibels,
                "nm,dB\n" + decibels,
                "Wavelength (nm),Level (dBm)\n-,-\n" + decibels);
    }

    @ParameterizedTest
    @MethodSource("instruments")
    void instrumentsNeedNoColumns(String text) {
        assertEquals(0, distance(spectrum(text, ""), gaussian(0)), 2e-5);
        assertEquals(List.of(), bench.warnings);
    }

    @Test
    void aDenseNoisyTraceGivesNeitherASpikeNorFoldedNoise() {
        // The floor alone would add 3% at x = 0, and the 10% of noise about 1% if the trace were sampled at the
        // window's waves.
        SplittableRandom random = new SplittableRandom(1);
        String text = rows(
                600,
                1700,
                50_001,
                nm -> nm + ","
                        + decibels(perNanometre(nm, 0) * (1 + 0.1 * random.nextGaussian())
                                + 1e-5 * random.nextExponential()));
        MeasuredPulse pulse = MeasuredPulse.overSpectrum(bench.file(text, "wavelength [nm], power [dBm]"));
        assertEquals(0, distance(normalised(pulse.envelope(CARRIER, 1)), gaussian(0)), 4e-3);
        assertEquals(0.15, pulse.duration(), 0.05);
        assertSays(bench.notes, "beyond the window");
        assertSays(bench.warnings, "noise floor");
        assertEquals(1, bench.warnings.size());
    }

    @Test
    void aBaselineIsTakenOffAndASidebandAboveItIsKept() {
        SplittableRandom random = new SplittableRandom(2);
        double[] power = Curve.map(
                1000,
                row -> 500
                        + random.nextGaussian()
                        + 6e4 * Math.exp(-Math.pow((row - 400) / 20.0, 2))
                        + (row == 700 ? 50 : 0));
        double[] light = NoiseFloor.of(power).orElseThrow().removedFrom(power);
        assertEquals(6e4, light[400], 5);
        assertEquals(50, light[700], 5);
        assertEquals(0, Arrays.stream(light, 500, 690).sum());
        assertEquals(
                Optional.empty(), NoiseFloor.of(Curve.map(1000, row -> 1 / (1 + Math.pow((row - 500) / 20.0, 2)))));
    }

    @Test
    void ripplesAndSlopesAreNoFloorAndALineInTheTailIsKept() {
        SplittableRandom random = new SplittableRandom(4);
        assertEquals(
                Optional.empty(),
                NoiseFloor.of(Curve.map(1000, row -> Math.pow(Math.sin((row - 499.5) / 20) / (row - 499.5), 2))));
        assertEquals(
                Optional.empty(),
                NoiseFloor.of(Curve.map(
                        9000,
                        row -> Math.exp(-Math.pow((row - 4500) / 2000.0, 2)) * (1 + 0.05 * random.nextGaussian()))));
        double[] power = Curve.map(
                1000,
                row -> 1e-6 * random.nextExponential()
                        + Math.exp(-Math.pow((row - 400) / 20.0, 2))
                        + (row == 30 ? 0.05 : 0));
        assertEquals(0.05, NoiseFloor.of(power).orElseThrow().removedFrom(power)[30], 1e-5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            Signal amplitude;   amplitude
            Amplitude (dBm);    power [dBm]
            amplitude sqrt(W);  amplitude [sqrt(W)]
            abs(E)^2;           power
            POWER (MW);         power [MW?]
            Spectral phase/pi;  phase [pi]
            phase_cycles;       phase [phase_cycles]
            Dispersion ps2/km;  beta2 [ps2/km]
            D ps/(nm km);       D [ps/(nm km)]
            beta2_ps2_per_km;   beta2 [ps2/km]
            imag(neff);         im [neff]
            x in µm;            wavelength [µm]
            """)
    void aHeadingIsReadAsItsWriterMeantIt(String heading, String read) {
        assertEquals(read, Label.of(heading).shown());
    }

    @Test
    void aStretchedPulseSurvivesAPhaseThatTurnsManyTimesARow() {
        double delay = 0.05;
        String text = rows(
                -350,
                350,
                101,
                offset -> row(
                        "%s %s %s",
                        CARRIER.omega() + offset, density(CARRIER.omega() + offset, 0), delay * offset * offset / 2));
        MeasuredPulse pulse = MeasuredPulse.overSpectrum(bench.file(text, "omega [rad/ps], power, phase"));
        double scale = 2 * (Math.pow(WIDTH, 4) + delay * delay);
        Profile dispersed = x -> Complex.polar(Math.exp(-x * x * WIDTH * WIDTH / scale), -x * x * delay / scale);
        assertEquals(0, distance(normalised(pulse.envelope(CARRIER, 40)), dispersed), 1e-6);
    }

    @Test
    void twoPulsesSurviveTheZerosOfTheirSpectrum() {
        String text = rows(-350, 350, 701, offset -> {
            double field = Math.sqrt(density(CARRIER.omega() + offset, 0)) * Math.cos(0.1 * offset);
            return row(
                    "%s %s %s",
                    TURN / (CARRIER.omega() + offset), WIDTH * WIDTH * field * field, field < 0 ? Math.PI : 0);
        });
        Samples u = MeasuredPulse.overSpectrum(bench.file(text, "wavelength [nm], power [pJ/(rad/ps)], phase"))
                .envelope(CARRIER, 1);
        assertEquals(
                0,
                distance(
                        u,
                        x -> gaussian(0)
                                .at(x - 0.1)
                                .plus(gaussian(0).at(x + 0.1))
                                .times(0.5)),
                2e-8);
    }

    @Test
    void aDamagedFirstRowIsNotTakenForUnits() {
        String text = "Wavelength (nm),Level (dBm)\nn/a,-80.0\n" + rows(700, 900, 21, nm -> nm + ",-20.0");
        assertRefused(() -> spectrum(text, ""), "the line below the header");
    }

    @Test
    void wildNumbersAreRefusedOrGiveFiniteSamples() {
        SplittableRandom random = new SplittableRandom(5);
        int read = 0;
        for (int trial = 0; trial < 90; trial++) {
            double scale = Math.pow(10, trial % 9 == 0 ? random.nextInt(-300, 300) : random.nextInt(-2, 5));
            double size = Math.pow(10, trial % 4 == 0 ? random.nextInt(-300, 300) : 0);
            double share = random.nextDouble();
            double turn = trial == 4 ? 1e300 : 1;
            String text = rows(
                    1,
                    2,
                    random.nextInt(1, 60),
                    x -> row(
                            "%s %s %s",
                            scale * x * x,
                            random.nextDouble() < share ? size * random.nextDouble() : 0,
                            turn * random.nextGaussian()));
            try {
                Samples u = trial % 2 == 0
                        ? MeasuredPulse.overTime(bench.file(text, "time [fs], power, phase"))
                                .envelope(CARRIER, scale / 100)
                        : MeasuredPulse.overSpectrum(bench.file(text, "wavelength [nm], power, phase"))
                                .envelope(Carrier.ofNanometres(2 * scale), 0.01);
                assertTrue(IntStream.range(0, u.count()).mapToDouble(u::modulus).allMatch(Double::isFinite), text);
                read++;
            } catch (BadInputException refusal) {
                assertSays(List.of(String.valueOf(refusal.getMessage())), "key: data.txt");
            }
        }
        assertTrue(read > 30, "read " + read);
    }

    @Test
    void aCutPulseWarns() {
        String text = rows(-40, 40, 81, fs -> fs + " " + Math.exp(-fs * fs / 400));
        Samples u = MeasuredPulse.overTime(bench.file(text, "time [fs], power")).envelope(CARRIER, 0.05);
        assertSays(bench.warnings, "still 1.8% of its peak where the file ends");
        assertSays(bench.warnings, "widen it, as in window = ");
        assertEquals(0, u.modulus(0));
        assertRefused(
                () -> MeasuredPulse.overTime(bench.file(text, "time [fs], power"))
                        .envelope(CARRIER, 1e5),
                "narrow the window");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                         | ''                                  | no header says what its 2 columns hold
            WL (NM),POWER (MW)         | ''                                  | milli or mega
            wavelength,power           | ''                                  | the wavelength has no unit
            wavelength (nm),power      | ''                                  | no unit says that it is in decibels
            wavelength (ps),power (dB) | ''                                  | is not a unit of wavelength
            ''                         | wavelength [m], power [dB]          | which is not light
            ''                         | omega [THz], power [dB]             | a factor of 2π
            ''                         | wavelength [nm], power [log]        | only a power may be logarithmic
            ''                         | wavelength [nm], powder             | does not name a column
            ''                         | wavelength [nm], power [dBm], phase | names 3 columns
            ''                         | wavelength [nm], _                  | no column holds power
            """)
    void whatCannotBeKnownIsRefusedWithAnExample(String header, String columns, String cause) {
        String text = header + "\n" + rows(700, 900, 21, nm -> nm + "," + decibels(perNanometre(nm, 0)));
        assertRefused(() -> spectrum(text, columns), cause, "columns = \"wavelength [nm], power [dBm], phase\"");
    }
}
