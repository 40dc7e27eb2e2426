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
import java.util.Map;
import java.util.stream.Stream;
import org.cldg.Backend;
import org.cldg.GroundState;
import org.cldg.Observer;
import org.cldg.Solution;
import org.cldg.Solver;
import org.cldg.model.Complex;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each reference case, from its file to its last step, against the values of an independent implementation. */
class ReferenceCasesTest {
    private static final double TOLERANCE = 1e-9;
    private static final List<String> EXPERIMENTS = List.of("soliton", "collision", "birth");

    static Stream<Arguments> casesAndBackends() throws IOException {
        try (Stream<Path> files = Files.list(Fixtures.resource("reference"))) {
            return files
                    .map(file -> file.getFileName().toString())
                    .filter(name -> name.endsWith(".toml") && !name.startsWith("ground-"))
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
        // The JIT may discard a kernel in mid-run, and one that only a rare step uses is never waited for.
        double share = check(name, problem, backend);
        for (int again = 0; backend == Backend.VECTOR && share < 0.98 && again < 10; again++) {
            Fixtures.compileKernels(problem);
            share = check(name, problem, backend);
        }
        assertEquals(backend == Backend.VECTOR ? 1 : 0, share, 0.02);
    }

    /** Returns the share of the steps on compiled vector kernels. */
    private static double check(String name, Case problem, Backend backend) throws IOException {
        try (Solver solver = problem.prepareSolver().backend(backend).startFields(problem.initials())) {
            double charge = solver.solution().charge();
            double[] drift = {0};
            solver.advanceTo(
                    problem.end(),
                    Observer.every(
                            problem.output.every(),
                            u -> drift[0] = Math.max(drift[0], Math.abs(u.charge() / charge - 1))));
            assertEquals(backend, solver.backend());
            assertMatches(expected(name), problem, solver.solution());

            assertTrue(
                    !problem.conservesCharge() || drift[0] < (EXPERIMENTS.contains(name) ? 2e-14 : 1e-13),
                    "the charge drifts by " + drift[0]);
            if (name.equals("stiff")) {
                assertTrue(
                        solver.statistics().krylovIterations()
                                > solver.solution().steps(),
                        "GMRES was idle");
            }
            return solver.statistics().vectorShare();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"ground-trap", "ground-lattice", "ground-one-node", "ground-attractive"})
    void aStationaryStateMatchesOnItsMeshAndToATolerance(String name) throws IOException {
        JsonObject expected = expected(name).getAsJsonObject("ground");
        for (boolean adapts : new boolean[] {false, true}) {
            GroundState state = (adapts
                            ? reference(name).with(Map.of("cells", "", "degree", "", "tolerance", "1e-8"))
                            : reference(name))
                    .findGround()
                    .orElseThrow();
            double allowed = adapts ? 1e-6 : TOLERANCE;
            assertEquals(expected.get("charge").getAsDouble(), state.charge(), allowed);
            assertEquals(expected.get("energy").getAsDouble(), state.energy(), allowed);
            assertEquals(expected.get("chemical_potential").getAsDouble(), state.chemicalPotential(), allowed);
            assertEquals(List.of(), state.warnings());
        }
    }

    @Tag("long")
    @ParameterizedTest
    @ValueSource(strings = {"ground-trap", "ground-attractive"})
    void andStaysPutWhileItsPhaseTurns(String name) {
        Case problem = reference(name).with(Map.of("stages", "4", "dt", "0.005", "end", "10"));
        GroundState state = problem.findGround().orElseThrow();
        try (Solver solver = problem.prepareSolver().start(problem.initial())) {
            solver.advanceTo(10, Observer.every(1, u -> {
                for (double x = -15.9; x < 16; x += 0.1) {
                    assertEquals(Math.abs(state.value(x)), u.value(x).abs(), 1e-9);
                }
            }));
            assertEquals(
                    0,
                    solver.solution()
                            .value(0.1)
                            .minus(Complex.polar(state.value(0.1), -10 * state.chemicalPotential()))
                            .abs(),
                    1e-8);
            assertEquals(List.of(), solver.warnings());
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
            CaseField field = problem.fields().get(k);
            JsonObject own =
                    problem.namesFields() ? expected.getAsJsonObject("fields").getAsJsonObject(field.name) : expected;
            assertMatches(own, problem, field, u.field(k));
        }
    }

    private static void assertMatches(JsonObject expected, Case problem, CaseField field, Solution u) {
        assertClose(expected, "charge", u.charge());
        assertEquals(expected.get("l2_error").isJsonNull(), field.exact().isEmpty());
        field.exact()
                .ifPresent(exact -> assertClose(
                        expected, "l2_error", u.errors(exact.atTime(u.time())).l2()));
        List<JsonElement> probes = expected.getAsJsonArray("probes").asList();
        assertEquals(probes.size(), problem.output.probes().size());
        for (int k = 0; k < probes.size(); k++) {
            Complex value = u.value(problem.output.probes().get(k));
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
