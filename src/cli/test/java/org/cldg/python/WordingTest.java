package org.cldg.python;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class WordingTest {
    @Test
    void flagsBecomeKeywords() {
        assertEquals(
                "x_label: drop faces_file=None, or give ground.charge=1 and another out=",
                Wording.of("--x-label: drop --faces-file '', or give --set ground.charge=1 and another --out"));
    }

    @Test
    void pathsAndOtherProgramsFlagsKeepTheirSpelling() {
        String message = "/data/initial-file/--end faces-file.txt my-x-label --add-modules /runs/--out";
        assertEquals(message, Wording.of(message));
    }
}
