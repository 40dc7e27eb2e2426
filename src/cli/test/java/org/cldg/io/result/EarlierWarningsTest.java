package org.cldg.io.result;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.cldg.model.Warning;
import org.cldg.model.Warning.Kind;
import org.junit.jupiter.api.Test;

class EarlierWarningsTest {
    private static Kind kindOf(String text) {
        return EarlierWarnings.sorted(new Warning(Kind.UNKNOWN, text)).kind();
    }

    @Test
    void theTextsOfEarlierReleasesGetTheirKinds() {
        assertEquals(Kind.STEP, kindOf("the time step is too long: its error is about 2% of the solution"));
        assertEquals(Kind.EVENT, kindOf("the time step is too long for a short pulse of the equation"));
        assertEquals(Kind.UNSEEN, kindOf("the mesh does not resolve the potential: it misses a jump"));
        assertEquals(Kind.UNRESOLVED, kindOf("the mesh does not resolve the initial data"));
        assertEquals(Kind.UNKNOWN, kindOf("a.toml, line 3: the mesh does not matter here"));
    }

    @Test
    void aKnownKindIsNeverReadOffTheText() {
        Warning known = new Warning(Kind.DATA, "the mesh is too coarse.csv: the samples differ");
        assertEquals(known, EarlierWarnings.sorted(known));
    }
}
