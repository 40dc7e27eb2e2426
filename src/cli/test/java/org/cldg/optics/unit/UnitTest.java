package org.cldg.optics.unit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UnitTest {
    @ParameterizedTest
    @CsvSource({
        "µm, nm, 1e3",
        "μm, nm, 1e3",
        "um, nm, 1e3",
        "cm, m, 1e-2",
        "Km, m, 1e3",
        "mW, W, 1e-3",
        "MW, W, 1e6",
        "ms, ps, 1e9",
        "nJ, W ps, 1e3",
        "ps^2/km, ps^2/m, 1e-3",
        "ps2/km, ps^2/m, 1e-3",
        "ps²/km, ps^2/m, 1e-3",
        "fs**2/mm, ps^2/km, 1",
        "ps^10/km, ps^10/m, 1e-3",
        "s^2 m^-1, ps^2/m, 1e24",
        "/W/km, /W/m, 1e-3",
        "1/(W km), /W/m, 1e-3",
        "1/(W*km), /W/m, 1e-3",
        "1/W km, /W/m, 1e-3",
        "/Wkm, /W/m, 1e-3",
        "W⁻¹·km⁻¹, /W/m, 1e-3",
        "W-1 km-1, /W/m, 1e-3",
        "(W m)^-1, /W/m, 1",
        "W^(-1) m^{-1}, /W/m, 1",
        "ps/nm-km, ps/nm/m, 1e-3",
        "ps/(nm·km), s/m^2, 1e-6",
        "ps/nm2.km, ps/nm^2/m, 1e-3",
        "dB/cm, dB/m, 100",
        "GHz, rad/ns, 6.283185307179586"
    })
    void isReadAsPeopleTypeIt(String typed, String other, double factor) {
        assertEquals(factor, Unit.parse(typed).orElseThrow().factorTo(other).orElseThrow(), 1e-14 * factor);
    }

    @ParameterizedTest
    @CsvSource({"ps, m", "1/ps, THz", "dB/km, /km", "ps^3/km, ps^2/m", "W/km, /W/m", "J, W"})
    void doesNotPassForAnotherKind(String typed, String other) {
        assertTrue(Unit.parse(typed).orElseThrow().factorTo(other).isEmpty());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"", "dBm", "mw", "000 m", ",5 m", "³ m", "*5 km", "m/", "(m", "furlong", "1", "m^2.5", "m 2"})
    void whatCouldBeMisreadIsNoUnit(String typed) {
        assertTrue(Unit.parse(typed).isEmpty());
    }
}
