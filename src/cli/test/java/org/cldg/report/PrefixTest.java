package org.cldg.report;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class PrefixTest {
    @Test
    void aValueGetsTheLargestUnitThatItReaches() {
        assertEquals("50 fs", Prefix.text(0.05, Prefix::ofPicoseconds));
        assertEquals("1 ns", Prefix.text(999.9999, Prefix::ofPicoseconds));
        assertEquals("0.2 fs", Prefix.text(2e-4, Prefix::ofPicoseconds));
        assertEquals("15 cm", Prefix.text(0.15, Prefix::ofMetres));
        assertEquals("8000 km", Prefix.text(8e6, Prefix::ofMetres));
        assertEquals("2.5 uJ", Prefix.text(2.5e6, Prefix::ofPicojoules));
        assertEquals("4.8724 kW", Prefix.text(4872.41, Prefix::ofWatts));
        assertEquals("power (µW)", Prefix.ofWatts(3e-5).label("power"));
    }

    @Test
    void nothingKeepsItsOwnUnit() {
        assertEquals("0 ps", Prefix.text(0, Prefix::ofPicoseconds));
        assertEquals("0 m", Prefix.text(0, Prefix::ofMetres));
        assertEquals("0 pJ", Prefix.text(0, Prefix::ofPicojoules));
        assertEquals("0 W", Prefix.text(0, Prefix::ofWatts));
    }
}
