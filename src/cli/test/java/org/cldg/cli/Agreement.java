package org.cldg.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * How closely JSON values must match those of a release.
 *
 * @param bound absolute up to 1, and relative beyond
 * @param ignored fields that need only exist
 */
record Agreement(double bound, Set<String> ignored) {
    /** For what was stored, and is only read. */
    static final Agreement KEPT = new Agreement(1e-12, Set.of("warnings"));

    /** A later release may reach the same result with another effort. */
    static final Agreement ROUND_OFF = KEPT.ignoring(
            "newton_iterations",
            "krylov_iterations",
            "backend",
            "threads",
            "seconds",
            "ns_per_unknown_step",
            "vector_share");

    /**
     * It may also choose other meshes and steps, and search in another way. Both results are within 1e-6 in the L²
     * norm, and a point value or an energy may be off by a few times that.
     */
    private static final Agreement TOLERANCE = new Agreement(1e-5, ROUND_OFF.ignored)
            .ignoring("steps", "rejected_steps", "passes", "unknowns", "max_unknowns", "roughness")
            .ignoring("residual", "iterations");

    /** Returns the agreement for what is computed from a fixture, whose name tells its kind. */
    static Agreement of(Path fixture) {
        return fixture.getFileName().toString().matches("(tolerance|ground).*") ? TOLERANCE : ROUND_OFF;
    }

    Agreement ignoring(String... fields) {
        Set<String> all = new HashSet<>(ignored);
        all.addAll(List.of(fields));
        return new Agreement(bound, all);
    }

    /** An object may have gained fields. */
    void check(Object expected, Object actual, String where) {
        if (expected instanceof Map<?, ?> fields) {
            Map<?, ?> found = assertInstanceOf(Map.class, actual, where);
            fields.forEach((name, value) -> {
                assertTrue(found.containsKey(name), where + " lacks " + name);
                if (!ignored.contains(name)) {
                    check(value, found.get(name), where + "." + name);
                }
            });
        } else if (expected instanceof List<?> items) {
            List<?> found = assertInstanceOf(List.class, actual, where);
            assertEquals(items.size(), found.size(), where);
            for (int i = 0; i < items.size(); i++) {
                check(items.get(i), found.get(i), where + "[" + i + "]");
            }
        } else if (expected instanceof Double number && Double.isFinite(number)) {
            double found = assertInstanceOf(Number.class, actual, where).doubleValue();
            assertEquals(number, found, bound * Math.max(1, Math.abs(number)), where);
        } else {
            assertEquals(expected, actual, where);
        }
    }
}
