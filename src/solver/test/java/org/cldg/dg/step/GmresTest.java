package org.cldg.dg.step;

import static org.junit.jupiter.api.Assertions.assertTrue;

import org.cldg.dg.resolvent.Resolvent;
import org.cldg.dg.space.Projections;
import org.cldg.dg.space.Space;
import org.cldg.dg.term.Operators;
import org.cldg.model.Complex;
import org.cldg.model.Equation;
import org.cldg.model.Mesh;
import org.cldg.simd.Dispatcher;
import org.cldg.storage.Slots;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One linear solve. The judge is the misfit itself, and not the recurrence by which GMRES follows it. */
class GmresTest {
    /** With no V and no f the preconditioner is exact. The strongest V takes a restart. */
    @ParameterizedTest
    @CsvSource({"1, 0, 0, 1, 1", "1, 2, 30, 2, 40", "3, 2, 30, 2, 40", "1, 2, 300, 41, 399"})
    void theMisfitFallsAsFarAsAsked(int stages, double strength, double height, int fewest, int most) {
        try (Space space = new Space(Mesh.uniform(-8, 8, 21), 4, 1, new Dispatcher(false), 1, null)) {
            Equation equation = Equation.cubic(strength).withPotential(x -> height * Math.sin(x));
            Slots[] u = {space.layout.newField()};
            Projections.l2(space, x -> Complex.polar(2 / Math.cosh(x), x), u[0]);
            StageSystem system = new StageSystem(
                    new Operators(space, equation).dynamics(),
                    Collocation.gauss(stages),
                    new Resolvent.Shared(space),
                    u,
                    space.newFields(stages, 1));
            system.pose(0, 0.02, 0x1p-200);
            system.startFromU();
            Gmres gmres = new Gmres(system);
            double norm = system.residual(gmres.residual);
            int products = gmres.solve(norm, 1e-10);

            StageVectors vectors = system.vectors;
            Slots[][] misfit = vectors.newVector();
            system.tangent(gmres.step, misfit);
            vectors.sum(misfit, -1, gmres.step, misfit);
            vectors.sum(misfit, 1, gmres.residual, misfit);
            assertTrue(Math.sqrt(vectors.dot(misfit, misfit)) <= 1.01e-10 * norm);
            assertTrue(products >= fewest && products <= most, products + " products");
        }
    }
}
