package org.cldg;

import static org.cldg.Problems.soliton;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.InputStream;
import org.cldg.model.Complex;
import org.cldg.model.Equation;
import org.cldg.model.Nonlinearity;
import org.cldg.model.Profile;
import org.cldg.model.RealFunction;
import org.cldg.problem.Guards;
import org.cldg.study.Study;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

/** A function is blamed for what it throws, by its own name, and for nothing else. */
class BlameTest {
    private final RuntimeException thrown = new IllegalStateException("broken");
    private final RealFunction brokenFunction = x -> {
        throw thrown;
    };
    private final Profile brokenProfile = x -> {
        throw thrown;
    };

    private void assertBlames(String name, Executable action) {
        SolverException failure = assertThrows(SolverException.class, action);
        assertEquals(SolverException.Reason.FUNCTION_FAILED, failure.reason());
        assertTrue(failure.getMessage().endsWith(", " + name + " failed: broken"), failure.getMessage());
        assertSame(thrown, failure.getCause());
    }

    private static Solver.Builder with(Equation equation) {
        return Solver.of(equation, soliton(100).mesh()).dt(0.5);
    }

    @Test
    void eachFunctionOfTheEquationIsNamed() {
        Nonlinearity f = Nonlinearity.of(s -> 20 * s);
        assertBlames("the potential", () -> Problems.start(with(Problems.CUBIC.withPotential(brokenFunction))));
        try (Solver noF = Problems.start(with(Equation.of(Nonlinearity.of(brokenFunction))));
                Solver noSlope = Problems.start(with(Equation.of(f.withDerivative(brokenFunction))));
                Solver noIntegral = Problems.start(with(Equation.of(f.withAntiderivative(brokenFunction))))) {
            assertBlames("the nonlinearity", noF::step);
            assertBlames("the nonlinearity", noF.solution()::energy);
            assertBlames("the derivative of the nonlinearity", noSlope::step);
            assertBlames("the antiderivative of the nonlinearity", noIntegral.solution()::energy);
        }
    }

    @Test
    void eachProfileIsNamed() {
        assertBlames("the initial data", () -> soliton(10).start(brokenProfile));
        try (Solver solver = Problems.start(soliton(10))) {
            assertBlames("the exact solution", () -> solver.solution().errors(brokenProfile));
            assertBlames("the exact gradient", () -> solver.solution().gradientErrors(brokenProfile));
        }
    }

    /** To choose a step, a study projects the exact solution as if it were initial data. */
    @Test
    void aStudyNamesAFunctionByItsOwnRole() {
        Study study = Study.of(soliton(50), Problems.SOLITON.atTime(0), 0.01).automaticDt();
        assertBlames("the exact solution", study.exact((x, t) -> brokenProfile.at(x))::run);
        Study noF = Study.of(with(Equation.of(Nonlinearity.of(brokenFunction))), Problems.SOLITON.atTime(0), 0.01);
        assertBlames("the nonlinearity", noF.exact(Problems.SOLITON).automaticDt()::run);
    }

    @Test
    void whatNoFunctionOfTheCallersThrewPassesAsItIs() {
        InputStream brokenStream = new InputStream() {
            @Override
            public int read() {
                throw thrown;
            }
        };
        assertSame(
                thrown, assertThrows(RuntimeException.class, () -> soliton(10).restore(brokenStream)));
        Profile own = Guards.own(brokenProfile);
        assertSame(
                thrown, assertThrows(RuntimeException.class, () -> soliton(10).start(own)));
        try (Solver solver = Problems.start(soliton(10))) {
            assertSame(
                    thrown,
                    assertThrows(RuntimeException.class, () -> solver.solution().errors(own)));
        }
    }

    @Test
    void aGuardKeepsTheCubicKernelAndWholeArrays() {
        assertEquals(
                2,
                Guards.equation(Problems.CUBIC).nonlinearity().cubicStrength().orElseThrow());
        RealFunction onlyArrays = new RealFunction() {
            @Override
            public double at(double s) {
                throw thrown;
            }

            @Override
            public void sample(double[] s, double[] values, int count) {
                System.arraycopy(s, 0, values, 0, count);
            }
        };
        try (Solver solver =
                with(Equation.of(Nonlinearity.of(onlyArrays))).dt(1e-4).start(x -> new Complex(1, 0))) {
            solver.step();
            assertEquals(1e-4, solver.solution().value(0).im(), 1e-11);
        }
    }
}
