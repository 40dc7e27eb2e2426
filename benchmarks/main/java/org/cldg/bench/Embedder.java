package org.cldg.bench;

import org.cldg.Solver;
import org.cldg.model.Complex;
import org.cldg.model.Equation;
import org.cldg.model.Mesh;

/** A user's program on the library alone. It runs the first case of {@link ColdSuite}, and prints its seconds of stepping. */
public final class Embedder {
    private Embedder() {}

    public static void main(String[] args) {
        try (Solver solver = Solver.of(Equation.cubic(2), Mesh.uniform(-40, 40, 1024))
                .degree(3)
                .dt(1e-3)
                .threads(1)
                .start(x -> Complex.polar(1 / Math.cosh(x), 2 * x))) {
            long start = System.nanoTime();
            solver.advanceTo(4);
            System.out.println("{\"seconds\": " + (System.nanoTime() - start) / 1e9 + "}");
        }
    }
}
