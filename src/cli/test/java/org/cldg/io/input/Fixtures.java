package org.cldg.io.input;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.cldg.Solver;
import org.cldg.io.text.BadInputException;
import org.junit.jupiter.api.function.Executable;

final class Fixtures {
    private Fixtures() {}

    static Path resource(String name) {
        try {
            return Path.of(Fixtures.class.getResource("/" + name).toURI());
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }

    static Case load(Object fileOrExample) {
        return Case.load(fileOrExample.toString(), Map.of(), Map.of());
    }

    static Case parse(String toml) {
        return new Case(CaseFile.parse(toml, "a.toml", "a", Path.of("")));
    }

    static void assertRefused(Executable reading, String... parts) {
        String message = assertThrows(BadInputException.class, reading).getMessage();
        for (String part : parts) {
            assertTrue(message.contains(part), message);
        }
    }

    /** Tables in tests have ~ for a line end and → for a tab. */
    static String lines(String text) {
        return text.replace('~', '\n').replace('→', '\t');
    }

    /** Repeats a case until all of it runs on compiled vector kernels. A far end makes the solver wait for them. */
    static void compileKernels(Case problem) {
        for (int round = 0; round < 100; round++) {
            try (Solver solver = problem.prepareSolver().startFields(problem.initials())) {
                assertThrows(
                        CancellationException.class,
                        () -> solver.advanceTo(problem.start() + 1e9 * problem.dt(), u -> {
                            if (u.steps() == 20) {
                                solver.cancel();
                            }
                        }));
                if (solver.statistics().vectorShare() == 1) {
                    return;
                }
            }
        }
    }
}
