package org.cldg.dg.step;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.cldg.dg.field.DiscreteField;
import org.cldg.dg.space.Projections;
import org.cldg.dg.space.Space;
import org.cldg.dg.term.Dynamics;
import org.cldg.dg.term.LocalTerm;
import org.cldg.dg.term.Operators;
import org.cldg.method.Effort;
import org.cldg.model.Complex;
import org.cldg.model.Equation;
import org.cldg.model.Mesh;
import org.cldg.model.Profile;
import org.cldg.simd.Dispatcher;
import org.cldg.storage.Chunk;
import org.cldg.storage.Slots;
import org.cldg.storage.Tile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The stepper on a local term of its own: two coupled fields, driven in time. */
class StepperTest {
    /** N = (v + cos t · u, u + cos t · v). */
    private record Coupling(Space space) implements LocalTerm {
        @Override
        public void apply(Tile tile, double time, Slots[] u, Slots[] y) {
            space.sum(tile, u[1], Math.cos(time), u[0], y[0]);
            space.sum(tile, u[0], Math.cos(time), u[1], y[1]);
        }

        @Override
        public void applyTangent(Tile tile, double time, Slots[] u, Slots[] v, Slots[] y) {
            apply(tile, time, v, y);
        }

        @Override
        public double tangentNorm(Tile tile, double time, Slots[] u) {
            return 2;
        }

        @Override
        public double tangentBound(Chunk chunk, double time, double norm) {
            return 2;
        }
    }

    /** One plane wave that swings between the two fields. */
    private static final class Swing implements AutoCloseable {
        final Space space = new Space(Mesh.uniform(0, 2 * Math.PI, 9), 12, 1, new Dispatcher(false), 1, null);
        final Slots[] u = space.newFields(1, 2)[0];
        final Effort effort = new Effort();
        final Stepper stepper;

        Swing(Collocation method) {
            Projections.l2(space, exact(0, 0), u[0]);
            stepper = new Stepper(
                    new Dynamics(
                            space, List.of(new Complex(1, 0), new Complex(1, 0)), List.of(new Coupling(space)), true),
                    method,
                    u,
                    effort);
            stepper.adopt(2 * Math.PI);
        }

        static Profile exact(int field, double t) {
            return x ->
                    Complex.polar(field == 0 ? Math.cos(t) : Math.sin(t), x - t + Math.sin(t) + field * Math.PI / 2);
        }

        double errorAfter(int steps, double end) {
            for (int n = 0; n < steps; n++) {
                stepper.attempt(n * end / steps, end / steps);
                stepper.commit();
            }
            return Math.hypot(error(0, end), error(1, end));
        }

        double error(int field, double t) {
            return new DiscreteField(new Operators(space, Equation.cubic(0)), u, field)
                    .distance(exact(field, t), false)
                    .l2();
        }

        @Override
        public void close() {
            space.close();
        }
    }

    @ParameterizedTest
    @CsvSource({"gauss, 1, 2", "gauss, 2, 4", "gauss, 3, 6", "radau, 1, 1", "radau, 2, 3", "radau, 3, 5", "radau, 4, 7"
    })
    void eachFamilyOfNodesHasItsOrder(String family, int stages, int order) {
        Collocation method = family.equals("gauss") ? Collocation.gauss(stages) : Collocation.radau(stages);
        int steps = 80 / stages / stages + 4;
        try (Swing coarse = new Swing(method);
                Swing fine = new Swing(method)) {
            assertEquals(
                    order, Math.log(coarse.errorAfter(steps, 2) / fine.errorAfter(2 * steps, 2)) / Math.log(2), 0.15);
        }
    }

    @Test
    void aLongStepGoesThroughTheTermsOwnJacobian() {
        try (Swing swing = new Swing(Collocation.radau(9))) {
            // The (8, 9) Padé approximant of exp(iy) is off by 1e-3 at y = 9, and the norm is 2.5.
            assertEquals(0, swing.errorAfter(1, 3), 2.5e-3);
            assertTrue(swing.effort.krylovIterations > 0);
        }
    }

    @Test
    void aDroppedAttemptLeavesTheFieldsAsTheyWere() {
        try (Swing swing = new Swing(Collocation.gauss(4))) {
            swing.errorAfter(10, 0.5);
            double[] before = swing.u[1].values.clone();
            swing.stepper.attempt(0.5, 0.05);
            swing.stepper.drop();
            assertThrows(IllegalStateException.class, swing.stepper::commit);
            swing.stepper.attempt(0.5, 0.3);
            swing.stepper.attempt(0.5, 0.02);
            assertArrayEquals(before, swing.u[1].values);
            swing.stepper.commit();
            assertEquals(0, swing.error(1, 0.52), 1e-13);
        }
    }
}
