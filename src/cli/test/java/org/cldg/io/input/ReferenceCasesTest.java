package org.cldg.io.input;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.cldg.Backend;
import org.cldg.Observer;
import org.cldg.Solution;
import org.cldg.Solver;
import org.cldg.model.Complex;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Each reference case, from its file to its last step, against the values of an independent implementation. */
class ReferenceCasesTest {
    private static final double TOLERANCE = 1e-9;
    private static final List<String> EXPERIMENTS = List.of("soliton", "collision", "birth");

    static Stream<Arguments> casesAndBackends() throws IOException {
        try (Stream<Path> files = Files.list(Fixtures.resource("reference"))) {
            return files
                    .map(file -> file.getFileName().toString())
                    .filter(name -> name.endsWith(".toml"))
                    .sorted()
                    .toList()
                    .stream()
                    .flatMap(name -> Stream.of(Backend.VECTOR, Backend.SCALAR)
                            .map(backend -> Arguments.of(name.replace(".toml", ""), backend)));
        }
    }

    private static Case reference(String name) {
        return Fixtures.load(Fixtures.resource("reference/" + name + ".toml"));
    }

    @ParameterizedTest
    @MethodSource("casesAndBackends")
    void matchesTheReferenceAndKeepsItsCharge(String name, Backend backend) throws IOException {
        Case problem = reference(name);
        if (backend == Backend.VECTOR) {
            Fixtures.compileKernels(problem);
        }
        try (Solver solver = problem.builder().backend(backend).startFields(problem.initials())) {
            double charge = solver.solution().charge();
            double[] drift = {0};
            solver.advanceTo(
                    problem.end(),
                    Observer.every(
                            problem.every(), u -> drift[0] = Math.max(drift[0], Math.abs(u.charge() / charge - 1))));
            assertEquals(backend, solver.backend());
            assertMatches(expected(name), problem, solver.solution());
            assertEquals(backend == Backend.VECTOR ? 1 : 0, solver.statistics().vectorShare());
            assertTrue(
                    !problem.conservesCharge() || drift[0] < (EXPERIMENTS.contains(name) ? 2e-14 : 1e-13),
                    "the charge drifts by " + drift[0]);
            if (name.equals("stiff")) {
                assertTrue(
                        solver.statistics().krylovIterations()
                                > solver.solution().steps(),
                        "GMRES was idle");
            }
        }
    }

    private static JsonObject expected(String name) throws IOException {
        return JsonParser.parseString(Files.readString(Fixtures.resource("reference/expected.json")))
                .getAsJsonObject()
                .getAsJsonObject(name);
    }

    private static void assertMatches(JsonObject expected, Case problem, Solution u) {
        assertEquals(expected.get("time").getAsDouble(), u.time());
        assertEquals(expected.get("steps").getAsLong(), u.steps());
        assertClose(expected, "charge", u.charge());
        // The reference has no energy for an f with a kink, nor for the general equations.
        if (expected.has("energy")) {
            assertClose(expected, "energy", u.energy());
        }
        if (expected.has("momentum")) {
            assertClose(expected, "momentum", u.momentum());
        }
        for (int k = 0; k < u.fields(); k++) {
            Field field = problem.fields().get(k);
            JsonObject own =
                    problem.namesFields() ? expected.getAsJsonObject("fields").getAsJsonObject(field.name()) : expected;
            assertMatches(own, problem, field, u.field(k));
        }
    }

    private static void assertMatches(JsonObject expected, Case problem, Field field, Solution u) {
        assertClose(expected, "charge", u.charge());
        assertEquals(expected.get("l2_error").isJsonNull(), field.exact().isEmpty());
        field.exact()
                .ifPresent(exact -> assertClose(
                        expected, "l2_error", u.errors(exact.atTime(u.time())).l2()));
        List<JsonElement> probes = expected.getAsJsonArray("probes").asList();
        assertEquals(probes.size(), problem.probes().size());
        for (int k = 0; k < probes.size(); k++) {
            Complex value = u.value(problem.probes().get(k));
            assertClose(probes.get(k).getAsJsonObject(), "re", value.re());
            assertClose(probes.get(k).getAsJsonObject(), "im", value.im());
        }
    }

    private static void assertClose(JsonObject expected, String field, double actual) {
        assertEquals(expected.get(field).getAsDouble(), actual, TOLERANCE, field);
    }

    @ParameterizedTest
    @FieldSource("EXPERIMENTS")
    void theBuiltInExperimentsAreTheReferenceCases(String name) {
        assertEquals(reference(name).toToml(), Fixtures.load(name).toToml());
    }
}
