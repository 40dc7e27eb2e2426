package org.cldg.io.input;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Map;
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
}
