package org.cldg.optics.measured;

import static org.cldg.optics.measured.Bench.TURN;
import static org.cldg.optics.measured.Bench.assertRefused;
import static org.cldg.optics.measured.Bench.assertSays;
import static org.cldg.optics.measured.Bench.distance;
import static org.cldg.optics.measured.Bench.row;
import static org.cldg.optics.measured.Bench.rows;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.cldg.io.samples.Interpolant;
import org.cldg.io.samples.Samples;
import org.cldg.model.Complex;
import org.cldg.optics.unit.Carrier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Fused silica by Malitson's Sellmeier formula, whose derivatives are known. */
class DispersionTableTest {
    private static final double[] STRENGTHS = {0.6961663, 0.4079426, 0.8974794};
    private static final double[] RESONANCES = {68.4043, 116.2414, 9896.161};
    private static final double LIGHT = Carrier.LIGHT * 1e-9;
    private static final Carrier CARRIER = Carrier.ofNanometres(1030);

    private final Bench bench = new Bench();

    /** Returns n and its two derivatives by ω. */
    private static double[] index(double omega) {
        double[] square = {1, 0, 0};
        for (int j = 0; j < 3; j++) {
            double pole = Math.pow(TURN / RESONANCES[j], 2);
            double gap = pole - omega * omega;
            square[0] += STRENGTHS[j] * pole / gap;
            square[1] += STRENGTHS[j] * pole * 2 * omega / (gap * gap);
            square[2] += STRENGTHS[j] * pole * (2 * gap + 8 * omega * omega) / (gap * gap * gap);
        }
        double n = Math.sqrt(square[0]);
        double slope = square[1] / (2 * n);
        return new double[] {n, slope, (square[2] / 2 - slope * slope) / n};
    }

    /** In ps²/m. */
    private static double beta2(double omega) {
        return (2 * index(omega)[1] + omega * index(omega)[2]) / LIGHT;
    }

    private static Complex relation(double k) {
        double centre = CARRIER.omega();
        double[] n = index(centre);
        return new Complex(-((index(centre - k)[0] - n[0]) * (centre - k) + centre * n[1] * k) / LIGHT, 0);
    }

    static Stream<String> silica() {
        return Stream.of(
                "lambda(m), real(neff)\n" + rows(500, 2000, 301, nm -> nm * 1e-9 + ", " + index(TURN / nm)[0]),
                "Wavelength (nm);D (ps/(nm km))\n"
                        + rows(2000, 500, 301, nm -> nm + ";" + -1000 * TURN * beta2(TURN / nm) / (nm * nm)),
                "f [THz]\tβ2 [fs²/mm]\n"
                        + rows(
                                TURN / 2000,
                                TURN / 500,
                                301,
                                omega -> omega / (2 * Math.PI) + "\t" + 1000 * beta2(omega)));
    }

    @ParameterizedTest
    @MethodSource("silica")
    void theIndexDAndBeta2GiveOneRelation(String text) {
        DispersionTable table = DispersionTable.read(bench.file(text));
        assertArrayEquals(new double[] {500, 2000}, table.range(), 1e-9);
        // It reaches 8e4 /m, and β itself 2e7 /m.
        assertEquals(0, distance(table.relation(CARRIER), DispersionTableTest::relation), 1e-6);
        assertEquals(List.of(), bench.warnings);
        assertSays(bench.notes, "beta2 at the carrier is 18.97");
        assertRefused(
                () -> table.relation(Carrier.ofNanometres(400)),
                "key: data.txt",
                "500 to 2000 nm",
                "wavelength = \"800 nm\"");
    }

    @Test
    void aRoundedIndexGivesBeta2OrWarns() {
        SplittableRandom random = new SplittableRandom(3);
        int warned = 0;
        for (int trial = 0; trial < 200; trial++) {
            String format = "%s %." + random.nextInt(2, 11) + "f";
            double span = Math.exp(random.nextDouble(2, 6.5));
            double from = 1030 - span * random.nextDouble(0.02, 0.98);
            int count = (int) Math.exp(random.nextDouble(1.7, 6));
            String text = rows(from, from + span, count, nm -> row(format, nm, index(TURN / nm)[0]));
            bench.warnings.clear();
            Interpolant read = new Interpolant(DispersionTable.read(bench.file(text, "wavelength [nm], neff"))
                    .relation(CARRIER));
            if (bench.warnings.isEmpty()) {
                assertEquals(1, -(read.at(0.1).re() + read.at(-0.1).re()) / 0.01 / beta2(CARRIER.omega()), 0.02, text);
            } else {
                warned++;
            }
        }
        assertTrue(warned > 50 && warned < 150, "warned " + warned);
    }

    @Test
    void aDataSheetsFewRowsServeAndAMistypedOneWarns() {
        String text = rows(900, 1600, 15, nm -> row("%.0f %.2f", nm, -1000 * TURN * beta2(TURN / nm) / (nm * nm)));
        Samples read = DispersionTable.read(bench.file(text, "wavelength [nm], D [ps/nm/km]"))
                .relation(CARRIER);
        assertEquals(1, new Interpolant(read).at(100).re() / relation(100).re(), 2e-4);
        assertEquals(List.of(), bench.warnings);
        DispersionTable.read(bench.file(text.replace("1100 -", "1100 "), "wavelength [nm], D [ps/nm/km]"));
        assertSays(bench.warnings, "at 1100 nm");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            lambda(nm), Y                     | no column holds D, beta2 or neff
            wavelength (nm), group index      | no column holds D, beta2 or neff
            wavelength (nm), D                | the D has no unit
            wavelength (nm), D (ps/nm)        | is not a unit of D
            wavelength (nm), beta2 (ps/nm/km) | is not a unit of beta2
            wavelength (nm), neff             | cannot be those of neff
            """)
    void whatCannotBeKnownIsRefusedWithAnExample(String header, String cause) {
        Recording file = bench.file(header + "\n" + rows(1500, 1600, 11, nm -> nm + ", " + nm / 90));
        assertRefused(() -> DispersionTable.read(file), cause, "columns = \"wavelength [nm], D [ps/nm/km]\"");
    }
}
