package org.cldg.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.cldg.Solver;
import org.cldg.SolverException;
import org.cldg.model.Complex;
import org.cldg.model.Equation;
import org.cldg.model.InvalidProblemException;
import org.cldg.model.Mesh;
import org.cldg.model.Nonlinearity;
import org.junit.jupiter.api.Test;

class FailureTest {
    private static Failure ofFormulaThrowing(RuntimeException thrown) {
        Equation equation = Equation.of(Nonlinearity.of(s -> {
            throw thrown;
        }));
        try (Solver solver = Solver.of(equation, Mesh.uniform(0, 1, 4)).dt(0.1).start(x -> new Complex(1, 0))) {
            return Failure.of(assertThrows(SolverException.class, solver::step));
        }
    }

    @Test
    void aFormulaThatTurnsComplexIsTheCasesFault() {
        assertEquals(
                new Failure(Failure.SOLVER, "at t = 0.0, the nonlinearity failed: it must be real"),
                ofFormulaThrowing(new InvalidProblemException("nonlinearity", "it must be real")));
    }

    @Test
    void anErrorInEvaluatingAFormulaIsOurs() {
        Failure failure = ofFormulaThrowing(new ArrayIndexOutOfBoundsException(7));
        assertEquals(Failure.OTHER, failure.status());
        assertTrue(failure.message().startsWith("this is a fault in cldg"), failure.message());
    }
}
