package org.cldg.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.cldg.io.result.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GroundCommandsTest {
    @TempDir
    Path dir;

    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    private int cldg(String line) {
        out.getBuffer().setLength(0);
        return Main.execute(
                new PrintWriter(out),
                new PrintWriter(err),
                line.replace("DIR", dir.toString()).split(" "));
    }

    private double number(Object... path) {
        Object at = Json.parse(out.toString());
        for (Object step : path) {
            at = step instanceof Integer index ? ((List<?>) at).get(index) : ((Map<?, ?>) at).get(step);
        }
        return ((Number) at).doubleValue();
    }

    @Test
    void aStateIsFoundDrawnStoredAndThenRun() throws IOException {
        assertEquals(0, cldg("run trapped-condensate --probes 1 --json --out DIR/a"), err.toString());
        assertEquals(35.577460889225, number("ground", "chemical_potential"), 1e-9);
        assertEquals(0, number("steps"));
        double height = number("probes", 0, "re");
        assertTrue(Files.size(dir.resolve("a/ground.png")) > 0);
        assertEquals(0, cldg("resume DIR/a --end 0.05 --json"), err.toString());
        assertEquals(height * Math.cos(0.05 * 35.577460889225), number("probes", 0, "re"), 1e-6);
        assertEquals("", err.toString());
    }

    /** After a quarter of a period the cloud passes the middle, with the momentum that its displacement has become. */
    @Test
    void aDisplacedCloudSwingsAtTheFrequencyOfItsTrap() {
        assertEquals(0, cldg("run displaced-cloud --end pi/2 --json --out DIR/a"), err.toString());
        assertEquals(-2, number("momentum"), 1e-4);
        assertEquals(number("ground", "energy") + 2, number("energy"), 1e-4);
    }

    @Test
    void aQuenchHasItsOwnEquation() {
        assertEquals(
                0,
                cldg(
                        "run trapped-condensate --nonlinearity 0 --potential=-i*t --set ground.potential=2*x^2 --json --out DIR/a"),
                err.toString());
        assertEquals(1, number("ground", "energy"), 1e-9);
    }

    @Test
    void aSweepOverTheChargeGivesTheSlopeOfTheEnergy() throws IOException {
        assertEquals(
                0,
                cldg("sweep trapped-condensate --vary ground.charge=0.999,1,1.001 --json --out DIR/a"),
                err.toString());
        double slope = (number("rows", 2, "ground", "energy") - number("rows", 0, "ground", "energy")) / 0.002;
        assertEquals(slope, number("rows", 1, "ground", "chemical_potential"), 1e-5);
        assertTrue(Files.readString(dir.resolve("a/table.txt")).contains("35.57746089"));
        assertTrue(Files.readString(dir.resolve("a/rows.csv")).contains(",ground.chemical_potential,"));
    }

    @Test
    void aStudyGivesOrderTwiceDegreePlusTwo() throws IOException {
        assertEquals(
                0,
                cldg("converge trapped-condensate --nonlinearity -5*s --cells 128..512 --degree 1 --json --out DIR/a"),
                err.toString());
        assertEquals(4, number("rows", 2, "energy_order"), 1.1);
        assertEquals(4, number("rows", 2, "chemical_potential_order"), 1.1);
        List<String> csv = Files.readAllLines(dir.resolve("a/rows.csv"));
        assertTrue(
                csv.get(0)
                        .endsWith(
                                ",charge_change,energy_difference,energy_order,chemical_potential_difference,"
                                        + "chemical_potential_order,charge_rescaling,warning_kinds,method,charge_left,charge_right"),
                csv.get(0));
        assertTrue(csv.get(3).contains("," + number("rows", 2, "chemical_potential_order") + ","), csv.get(3));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            3 | --nonlinearity s^2 --set ground.charge=5 | it collapses
            2 | --set ground.charge=-1                   | a positive charge
            2 | --set ground.charge=                     | has no charge
            2 | --set ground.nodes=0.5                   | a whole number
            2 | --set ground.node=1                      | did you mean 'nodes'
            2 | --potential x^2*cos(t)                   | its own potential under [ground]
            2 | --nonlinearity i*s                       | the moduli of the fields alone
            2 | --dispersion 1-i                         | a real number
            2 | --dispersion -1                          | the opposite signs
            2 | --set ground.guess=0                     | the guess is 0
            2 | --set ground.guess=ground(x)             | has no value here
            2 | --initial ground(i*x)                    | needs real values
            """)
    void aFaultNamesItsCauseAndWritesNothing(int status, String flags, String cause) {
        assertEquals(status, cldg("run trapped-condensate --out DIR/a " + flags));
        assertTrue(err.toString().contains(cause), err.toString());
        assertFalse(Files.exists(dir.resolve("a")));
    }
}
