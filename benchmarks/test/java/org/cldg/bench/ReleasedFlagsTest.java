package org.cldg.bench;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import picocli.CommandLine;

/** The flags of {@code cldg bench} live in this module, out of reach of the command line's tests. */
class ReleasedFlagsTest {
    @Test
    void theFlagsOfTheFirstReleaseAreAccepted() {
        CommandLine.ParseResult parsed = new CommandLine(new Bench())
                .parseArgs("--quick", "--out", "folder", "--compare", "results.json", "--other-jdk", "jdk");
        assertEquals(4, parsed.matchedOptions().size());
    }
}
