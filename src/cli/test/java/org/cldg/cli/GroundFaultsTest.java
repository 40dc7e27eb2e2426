package org.cldg.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.cldg.io.result.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Cases in which a wrong stationary state has a residual of round-off. */
@Timeout(15)
class GroundFaultsTest {
    @TempDir
    Path dir;

    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    private int run(String name) {
        return Main.execute(
                new PrintWriter(out),
                new PrintWriter(err),
                "run",
                "test/resources/faults/" + name + ".toml",
                "--json",
                "--out",
                dir.resolve("result").toString());
    }

    private static double number(Object object, String key) {
        return ((Number) ((Map<?, ?>) object).get(key)).doubleValue();
    }

    /** The parity is the ratio of φ at two mirrored probes. */
    @ParameterizedTest
    @CsvSource(textBlock = """
            one-well,       8.247997,  1
            equal-wells,    7.968470,  1
            tilted-wells,   8.008232,
            odd-state,      3.494454, -1
            lattice-nodes, 10.461487,
            """)
    void wellsThatBarelyTouchGiveTheRightState(String name, double energy, Integer parity) {
        assertEquals(0, run(name), err.toString());
        Map<?, ?> summary = (Map<?, ?>) Json.parse(out.toString());
        assertEquals(energy, number(summary.get("ground"), "energy"), 1e-6);
        assertEquals("", err.toString());
        if (parity != null) {
            List<?> probes = (List<?>) summary.get("probes");
            assertEquals(parity, number(probes.get(1), "re") / number(probes.get(0), "re"), 1e-8);
        }
    }

    @Test
    void aValueThatRunsAwayIsRefusedWithItsCauseAndPlace() {
        assertEquals(3, run("singular-wall"));
        assertTrue(err.toString().contains("the potential is too singular at x = 0 "), err.toString());
        assertFalse(Files.exists(dir.resolve("result")));
    }
}
