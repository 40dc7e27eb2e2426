package org.cldg;

import static org.cldg.Problems.soliton;
import static org.cldg.Problems.state;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.concurrent.atomic.AtomicBoolean;
import org.cldg.SolverException.Reason;
import org.cldg.model.Complex;
import org.cldg.model.Equation;
import org.cldg.model.InvalidProblemException;
import org.cldg.model.Mesh;
import org.cldg.model.Nonlinearity;
import org.cldg.model.RealFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FailureTest {
    private final AtomicBoolean broken = new AtomicBoolean();

    /** Lets a run fail after five steps, and checks that it keeps its state and can go on. */
    private SolverException failure(RealFunction whileBroken, int threads) {
        Equation equation = Equation.of(Nonlinearity.of(s -> broken.get() ? whileBroken.at(s) : 2 * s));
        try (Solver solver = Problems.start(Solver.of(equation, Mesh.uniform(-30, 30, threads == 1 ? 1000 : 20_000))
                .degree(3)
                .dt(1e-3)
                .threads(threads))) {
            assertEquals(threads, solver.threads());
            solver.advanceTo(0.005);
            double[] good = state(solver);
            broken.set(true);
            SolverException failure = assertThrows(SolverException.class, () -> solver.advanceTo(1));
            assertEquals(0.005, failure.time());
            assertEquals(0.005, solver.solution().time());
            assertArrayEquals(good, state(solver));
            broken.set(false);
            solver.advanceTo(0.01);
            assertEquals(
                    0, solver.solution().errors(Problems.SOLITON.atTime(0.01)).l2(), 1e-6);
            return failure;
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4})
    void anExceptionOnAnyThreadStopsTheRun(int threads) {
        RuntimeException thrown = new ArithmeticException("no such density");
        SolverException failure = failure(
                s -> {
                    if (s > 0.99) {
                        throw thrown;
                    }
                    return 2 * s;
                },
                threads);
        assertEquals(Reason.FUNCTION_FAILED, failure.reason());
        assertSame(thrown, failure.getCause());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4})
    void anUndefinedValueStopsTheRun(int threads) {
        assertEquals(
                Reason.NOT_FINITE, failure(s -> Math.sqrt(0.5 - s), threads).reason());
    }

    @Test
    void aStepThatDoesNotConvergeStopsTheRun() {
        SolverException failure = failure(s -> 1e5 * Math.sin(1e5 * s), 1);
        assertEquals(Reason.NO_CONVERGENCE, failure.reason());
        assertTrue(failure.getMessage().contains("smaller dt"));
    }

    @ParameterizedTest
    @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY, 1e200, 1e-200})
    void dataOutOfRangeIsRefused(double amplitude) {
        assertThrows(InvalidProblemException.class, () -> soliton(10).start(x -> new Complex(amplitude, 0)));
    }

    @Test
    void zeroDataStaysZero() {
        try (Solver solver = soliton(10).start(x -> new Complex(0, 0))) {
            solver.advanceTo(0.02);
            assertArrayEquals(new double[60], state(solver), 0);
            assertEquals(0, solver.solution().energy(), 0);
        }
    }

    @Test
    void aProblemBeyondTheHeapIsRefusedAtOnce() {
        assertThrows(InsufficientMemoryException.class, () -> Problems.start(soliton(300_000_000)));
    }

    @Test
    void unresolvedDataAndAJumpInsideACellGetWarnings() {
        try (Solver coarse = Problems.start(soliton(10));
                Solver fine = Problems.start(soliton(200));
                Solver stepped = Problems.start(Solver.of(
                                Problems.CUBIC.withPotential(x -> x > 0.1 ? 1 : 0),
                                soliton(200).mesh())
                        .dt(1))) {
            assertTrue(coarse.warnings().toString().contains("does not resolve"));
            assertTrue(stepped.warnings().toString().contains("jumps at x = 0.1"));
            assertEquals("[]", fine.warnings().toString());
        }
    }
}
