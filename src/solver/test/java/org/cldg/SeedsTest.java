package org.cldg;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Random;
import org.cldg.model.Complex;
import org.cldg.model.Equation;
import org.cldg.model.Mesh;
import org.cldg.model.Method;
import org.cldg.model.Nonlinearity;
import org.cldg.model.Profile;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An unstable plane wave, on which a seed far under the budget of every pass grows until it shows. */
class SeedsTest {
    /** With f = 2s − 2 the wave stands still, so that any guess solves a step, and no iteration is needed but for the seed. */
    @ParameterizedTest
    @CsvSource({"0, 0", "2, 0", "2, 3"})
    void theRunMeetsItsToleranceByEitherMethod(double floor, int carrier) {
        Equation equation = Equation.of(Nonlinearity.of(s -> 2 * s - floor));
        Random random = new Random(18);
        for (int draw = 0; draw < 8; draw++) {
            double seed = Math.pow(10, -6 - 3 * random.nextDouble());
            double k = 1.3 + 0.65 * random.nextDouble();
            double end = Math.log(0.1 / seed) / (k * Math.sqrt(4 - k * k));
            Profile data = x -> Complex.polar(1 + seed * Math.cos(k * x), carrier * k * x);
            Solver.Builder converged = Solver.of(equation, Mesh.uniform(0, 2 * Math.PI / k, 8))
                    .degree(15)
                    .stages(6)
                    .dt(carrier == 0 ? 0.1 : 0.025);
            try (Solver truth = converged.start(data)) {
                truth.advanceTo(end);
                for (int run = 0; run < 4; run++) {
                    double tolerance = run < 2 ? 1e-3 : 1e-4;
                    try (Solver solver = Solver.of(equation, Mesh.uniform(0, 2 * Math.PI / k, 1))
                            .method(run % 2 == 0 ? Method.LDG : Method.FOURIER)
                            .tolerance(tolerance)
                            .start(data)) {
                        solver.advanceTo(end);
                        double allowed = tolerance * Math.sqrt(solver.solution().charge());
                        assertEquals(
                                0,
                                solver.solution()
                                        .errors(truth.solution()::value)
                                        .l2(),
                                allowed,
                                "draw " + draw);
                        assertEquals(List.of(), solver.warnings());
                    }
                }
            }
        }
    }
}
