package org.cldg;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import org.cldg.model.Equation;
import org.cldg.model.Mesh;
import org.cldg.model.RealFunction;

/** What the tests of stationary states share. */
final class GroundCases {
    private GroundCases() {}

    /** Returns the settings for a mesh at degree 11, and for its domain with a tolerance. */
    static List<Solver.Builder> bothWays(Mesh mesh, Equation... equations) {
        Mesh domain = Mesh.uniform(mesh.left(), mesh.right(), 1).withEndsOf(mesh);
        return List.of(
                Solver.ofFields(List.of(equations), mesh).degree(11),
                Solver.ofFields(List.of(equations), domain).tolerance(1e-9));
    }

    /** Returns the root mean square of the difference over the domain. */
    static double distance(GroundState state, RealFunction other) {
        Mesh mesh = state.mesh();
        int count = 3001;
        return Math.sqrt(IntStream.range(0, count)
                .mapToDouble(i -> mesh.left() + (mesh.right() - mesh.left()) * (i + 0.5) / count)
                .map(x -> Math.pow(state.value(x) - other.at(x), 2))
                .average()
                .orElseThrow());
    }

    static void assertMentions(String words, Exception thrown) {
        assertTrue(String.valueOf(thrown.getMessage()).contains(words), thrown.getMessage());
    }
}
