package org.cldg.io.input;

import static org.cldg.io.input.Fixtures.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.StringJoiner;
import org.cldg.formula.Definitions;
import org.cldg.formula.Formula;
import org.cldg.io.samples.SampledProfile;
import org.cldg.io.samples.Samples;
import org.cldg.io.text.Setting;
import org.cldg.model.Mesh;
import org.cldg.model.Profile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which columns give u. The data are generated, most of them from u = sech(x) exp(0.1ix²). */
class MeasuredColumnsTest {
    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    private static DataFile file(Path path) {
        return new DataFile(new Setting(path.getFileName().toString(), "--file"), path.getParent());
    }

    /** Each of the {@code columns} is a formula in x, or a letter for one that belongs to the pulse. */
    private DataFile file(String header, String columns) throws IOException {
        List<Profile> formulas = new ArrayList<>();
        for (String column : columns.split(" ")) {
            String text = column.replace("I", "(A^2)")
                    .replace("R", "(A*cos(P))")
                    .replace("J", "(A*sin(P))")
                    .replace("D", "(P*180/pi)")
                    .replace("W", "arg(exp(i*P))")
                    .replace("A", "sech(x)")
                    .replace("P", "(0.1*x^2)");
            formulas.add(profile(text));
        }
        String separator = header.contains(",") ? "," : " ";
        StringBuilder text = new StringBuilder(Fixtures.lines(header) + "\n");
        for (int k = -40; k <= 40; k++) {
            StringJoiner row = new StringJoiner(separator, "", "\n");
            for (Profile formula : formulas) {
                row.add(String.valueOf(formula.at(k / 5.0).re()));
            }
            text.append(row);
        }
        return file(Files.writeString(folder.resolve("u.txt"), text));
    }

    private static Profile profile(String formula) {
        return Formula.parse(formula, new Definitions(Map.of()), "x").profile();
    }

    private Samples read(DataFile file, String names) {
        return file.samples(
                Optional.of(new Setting(names, "--initial-columns")).filter(given -> !names.isEmpty()), warnings::add);
    }

    private static void assertHolds(String formula, Samples samples) {
        Profile u = profile(formula);
        assertEquals(81, samples.count());
        for (int k = 0; k < samples.count(); k++) {
            assertEquals(u.at(samples.x()[k]).re(), samples.re()[k], 1e-8);
            assertEquals(u.at(samples.x()[k]).im(), samples.im()[k], 1e-8);
        }
    }

    private void assertPulse(Samples samples) {
        assertHolds("sech(x)*exp(0.1i*x^2)", samples);
        assertEquals(List.of(), warnings);
    }

    private void assertWarned(String part) {
        assertEquals(1, warnings.size(), warnings.toString());
        assertTrue(warnings.get(0).contains(part), warnings.get(0));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            t,I,phi ; x I P
            T I PHI ; x I W
            Zeit I phi ; x I W
            Time (ps),Power (W),Phase (rad) ; x I W
            time (ps) intensity (a.u.) phase (deg) ; x I D
            Phase [°],Amplitude,Delay [fs] ; D A x
            time_ps,power_mW,phase_degrees ; x I D
            time,intensity,phase~ps,W,deg ; x I D
            time,intensity,phase~ps,,deg ; x I D
            time intensity phase~ps deg ; x I D
            t I phi~ps W deg ; x I D
            t,I,phi~ps,a.u.,° ; x I D
            t I φ ; x I P
            t,signal (W),φ ; x I P
            x,|u|^2,arg(u) ; x I W
            x,|u|,arg(u) ; x A W
            x,A,theta ; x A P
            x,sqrt(power),phase ; x A P
            x,amplitude^2,phase ; x I P
            index,t,intensity,error,phase ; floor(5*x+40.5) x I 1 P
            t,I,phi,re,im ; x 1 1 R J
            t,I,Q ; x R J
            x,phi_r,phi_i ; x R J
            x,r,i ; x R J
            '' ; x R J
            """)
    void knownHeadersPickTheirColumns(String header, String columns) throws IOException {
        assertPulse(read(file(header, columns), ""));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            t,I ; x I
            x (mm) intensity ; x I
            t,P (mW) ; x I
            x,amplitude ; x A
            x,phi ; x A
            x,psi~# see log ; x A
            """)
    void withoutAPhaseThePulseIsReal(String header, String columns) throws IOException {
        assertHolds("sech(x)", read(file(header, columns), ""));
        assertEquals(List.of(), warnings);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            x, intensity, phase ; '' ; x I W
            X Amplitude DEGREES ; '' ; x A D
            [im, _, t, re] ; '' ; J 1 x R
            x, intensity, phase ; x,re,im ; x I P
            x, re, im ; t,I,phi ; x R J
            x, re, im, _ ; a,b,c ; x R J
            x, intensity, phase ; ,a,b,c ; floor(5*x+40.5) x I P
            """)
    void listedColumnsOverrideTheHeader(String names, String header, String columns) throws IOException {
        assertPulse(read(file(header, columns), names));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            t,foo,bar ; x R J ; 'foo', 'bar' is not known. The columns are read as "x, re, im"
            foo,bar,baz ; x R J ; 'foo,bar,baz' is not known. The columns are read as "x, re, im"
            foo bar baz ; x R J ; read as "x, re, im"
            t,signal ; x I ; read as "x, u"
            Time in ps   Power in W ; x I ; read as "x, u"
            t,power,foo ; x I P ; read as "x, intensity, _"
            wavelength,power,phase ; x I P ; 'wavelength' is not known
            t,power,phase (ø) ; x I P ; read as "x, intensity, phase"
            '' ; x I P ; look like an amplitude or intensity and a phase
            '' ; x A W ; look like
            '' ; x 1e6*I D ; look like
            '' ; x I-0.001*cos(99*x) -x ; look like
            '' ; x tanh(x)^2 arg(exp(i*x)) ; look like
            '' ; x 10*log10(I) ; looks like decibels
            t,amplitude,phase ; x 10*log10(I) 0 ; looks like decibels
            t,power,phase ; x I D ; write degrees
            t,power,phase ; x I arg(exp(i*(P+3.1)))*180/pi ; wraps as degrees do
            t,power,phase ; x I-0.1 P ; check the baseline
            """)
    void aGuessIsToldWithHowTheColumnsWereRead(String header, String columns, String message) throws IOException {
        read(file(header, columns), "");
        assertWarned(message);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "A 0",
                "A 1e-6*cos(99*x)",
                "A*cos(2*x) A*sin(2*x)",
                "A^2 A*tanh(x)",
                "exp(-x^2) exp(-x^2/9)",
                "A tanh(x)",
                "tanh(x) 0.5",
                "0.5 tanh(x)",
                "3*cos(x) 3*sin(x)",
                "1+0.1*cos(x) 0.1*sin(x)",
                "100*A+cos(99*x) sin(77*x)",
                "20*cos(pi*x/8) 0.1*x*A"
            })
    void ordinaryPartsRaiseNoAlarm(String parts) throws IOException {
        Samples samples = read(file("", "x " + parts), "");
        assertHolds("(" + parts.replace("A", "sech(x)").replace(" ", ") + i*(") + ")", samples);
        assertEquals(List.of(), warnings);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            '' ; t,power (dBm),phase ; x 70+10*log10(I) P ; logarithmic scale
            '' ; t,power,phase~ps,dB,rad ; x 70+10*log10(I) P ; logarithmic scale
            '' ; t,signal [dB] ; x 10*log10(I) ; logarithmic scale
            '' ; t,power,phase ; x 10*log10(I) P ; 10^(dB/10)
            x, intensity ; '' ; x 20+10*log10(I) ; too far below zero
            '' ; t,power,phase/pi ; x I P/pi ; neither radians nor degrees
            '' ; t,signal,phase ; x I P ; 'phase' is not a part of u
            '' ; t,re,intensity ; x R I ; 'intensity' is not a part of u
            '' ; t,power 1,power 2 ; x I I ; named for the same thing
            '' ; t,I,Q,phase ; x R J P ; there are 4 columns
            x, intensity, phase ; '' ; x I P 1 ; names 3 columns, but the file has 4
            x, intensity, phase ; '' ; x I ; names 3 columns, but the file has 2
            x, intensty ; '' ; x I ; did you mean 'intensity'?
            x, , phase ; '' ; x I P ; the words are x, re, im, u, amplitude, intensity, phase, degrees, _
            x, re, re ; '' ; x R J ; named twice
            _, re, im ; '' ; x R J ; no column is named x
            x, re, phase ; '' ; x R P ; exactly one way
            x, _, phase ; '' ; x I P ; exactly one way
            """)
    void whatWouldGiveAWrongPulseIsRefused(String names, String header, String columns, String message) {
        assertRefused(() -> read(file(header, columns), names), message);
    }

    @Test
    void listedColumnsDoNotSilenceAHeaderInDecibels() throws IOException {
        read(file("t,power (dB)", "x 70+10*log10(I)"), "x, intensity");
        assertWarned("logarithmic");
    }

    @Test
    void onlyUMayBeComplex() {
        DataFile file = file(Fixtures.resource("samples/complex-columns.npy"));
        assertEquals(-1.25, read(file, "x, u").im()[0]);
        assertRefused(() -> read(file, "x, intensity"), "is complex");
    }

    @ParameterizedTest
    @ValueSource(strings = {"faults/five-columns.dat", "samples/five-columns.npy", "samples/five-rows.npy"})
    void aWideFileNeedsItsColumnsListed(String name) {
        DataFile file = file(Fixtures.resource(name));
        assertRefused(() -> read(file, ""), "there are 5 columns", "initial-columns");
        assertPulse(read(file, "x, intensity, phase, _, _"));
        assertPulse(read(file, "x, _, _, re, im"));
    }

    @Test
    void eachReaderOfASharedFileGetsItsOwnSamplesAndWarnings() {
        DataFile file = file(Fixtures.resource("faults/no-header.txt"));
        Samples guessed = read(file, "");
        warnings.clear();
        assertPulse(read(file, "x, intensity, phase"));
        assertSame(guessed, read(file, ""));
        assertWarned("initial-columns");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            ; # , # UTF-16
            → # , # windows-1252
            | # . # UTF-8
            '  ' # . # UTF-32
            """)
    void separatorsEncodingsAndLetterCaseMakeNoDifference(String separator, String point, Charset charset)
            throws IOException {
        String text = Files.readString(Fixtures.resource("faults/intensity-phase.csv"))
                .replace(",", Fixtures.lines(separator))
                .replace(".", point)
                .toUpperCase(Locale.ROOT);
        assertPulse(read(file(Files.writeString(folder.resolve("u.csv"), text, charset)), ""));
    }

    @ParameterizedTest
    @ValueSource(doubles = {8, 12})
    void noiseInAnIntensityIsOrdinary(double halfWidth) throws IOException {
        Random random = new Random(1);
        StringBuilder text = new StringBuilder("t,power,phase\n");
        for (int k = -400; k <= 400; k++) {
            double power = Math.pow(Math.cosh(k / 50.0), -2) + 1e-3 * random.nextGaussian();
            text.append(k / 50.0 + "," + power + "," + (power > 0.01 ? 1 : 6 * random.nextDouble()) + "\n");
        }
        Samples samples = read(file(Files.writeString(folder.resolve("u.csv"), text)), "");
        Profile u = SampledProfile.of(
                samples, Mesh.uniform(-halfWidth, halfWidth, 4), new Setting("u.csv", "--file"), warnings::add);
        assertEquals(Math.cos(1), u.at(0).re(), 3e-3);
        assertEquals(Math.sin(1), u.at(0).im(), 3e-3);
        warnings.removeIf(warning -> halfWidth > 8 && warning.contains("taken as 0 beyond them"));
        assertEquals(List.of(), warnings);
    }
}
