package org.cldg.formula;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import org.cldg.model.Coefficient;
import org.cldg.model.Complex;
import org.cldg.model.Equation;
import org.cldg.model.Points;
import org.cldg.model.RealFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LocalFormulaTest {
    private static final List<String> FIELDS = List.of("u", "v");

    /** One point. The parts are those of u and then of v. */
    private record Point(double position, double time, double... parts) implements Points {
        @Override
        public int count() {
            return 1;
        }

        @Override
        public double[] x() {
            return new double[] {position};
        }

        @Override
        public double[] table(RealFunction function) {
            return new double[] {function.at(position)};
        }

        @Override
        public double[] re(int field) {
            return new double[] {parts[2 * field]};
        }

        @Override
        public double[] im(int field) {
            return new double[] {parts[2 * field + 1]};
        }

        @Override
        public double[] density(int field) {
            return new double[] {
                parts.length > 4 ? parts[4 + field] : Math.pow(Math.hypot(re(field)[0], im(field)[0]), 2)
            };
        }
    }

    private static Coefficient source(String text) {
        return LocalFormula.ofFields(text, new Definitions(Map.of()), new Nonlocals(FIELDS, 1, null))
                .asSourceOf(Equation.cubic(0))
                .source()
                .orElseThrow();
    }

    private static Complex value(Coefficient coefficient, Point at) {
        double[] re = new double[1];
        double[] im = new double[1];
        coefficient.sample(at, re, im);
        return new Complex(re[0], im[0]);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "conj(u)*v^2",
                "x*cos(t)*s + abs(u)^3",
                "exp(i*x*t)*u/(1 + abs(u + v)^2)",
                "arg(v)*re(u) + im(v)*sin(x)",
                "sqrt(u)*log(s)",
                "(1 + i)*s",
                "x + t"
            })
    void itIsThePlainFormulaAndHasItsDerivative(String text) {
        Coefficient g = source(text);
        for (double t : new double[] {0.7, 0.2, 0.7}) {
            Map<String, Complex> values = Map.of("u", new Complex(0.3, -0.8), "v", new Complex(1.1, 0.4));
            Complex plain = Formula.parse(text.replaceAll("\\bs\\b", "(abs(v)^2)"), new Definitions(values), "x", "t")
                    .wave()
                    .at(1.3, t);
            assertEquals(
                    0,
                    value(g, new Point(1.3, t, 0.3, -0.8, 1.1, 0.4))
                            .minus(plain)
                            .abs(),
                    1e-14);
        }
        double h = 1e-6;
        Complex difference = value(g, new Point(1.3, 0.7, 0.3 + h, -0.8 + 2 * h, 1.1 - h, 0.4 + 3 * h))
                .minus(value(g, new Point(1.3, 0.7, 0.3 - h, -0.8 - 2 * h, 1.1 + h, 0.4 - 3 * h)));
        double[] re = new double[1];
        double[] im = new double[1];
        g.derivative()
                .orElseThrow()
                .sample(new Point(1.3, 0.7, 0.3, -0.8, 1.1, 0.4), new Point(1.3, 0.7, 1, 2, -1, 3, -2.6, 0.2), re, im);
        assertEquals(
                0, new Complex(re[0], im[0]).minus(difference.times(0.5 / h)).abs(), 1e-8);
    }

    @Test
    void aPartThatOverflowsOnTheWayStillHasItsValue() {
        assertEquals(
                0.5,
                value(source("t*cosh(x)/cosh(x + t - 0.5)"), new Point(900, 0.5, 0, 0, 0, 0))
                        .re(),
                1e-12);
    }

    @ParameterizedTest
    @CsvSource({
        "2*abs(v)^2, 2, NaN",
        "3*(s + abs(u)^2/2) - s, NaN, 2",
        "abs(u)^2*s, NaN, NaN",
        "s + 1 + abs(u)^2, NaN, NaN",
        "x*s + abs(u)^2, NaN, NaN"
    })
    void cubicTermsAreRecognised(String text, double own, double coupled) {
        Equation equation = LocalFormula.ofFields(text, new Definitions(Map.of()), new Nonlocals(FIELDS, 1, null))
                .asNonlinearity();
        assertEquals(
                own,
                equation.hasEnergy() ? equation.nonlinearity().cubicStrength().orElseThrow() : Double.NaN);
        assertEquals(
                coupled,
                equation.generalNonlinearity()
                        .map(f -> f.largestStrength().orElse(Double.NaN))
                        .orElse(Double.NaN));
    }

    @Test
    void aComplexPotentialFollowsItsRootsIntoTheComplexPlane() {
        Equation equation =
                LocalFormula.ofPotential("i*sqrt(x)", new Definitions(Map.of())).asPotentialOf(Equation.cubic(0));
        assertEquals(-2, equation.potential().orElseThrow().at(-4), 1e-15);
        assertEquals(-3, equation.absorption().orElseThrow().at(9), 1e-15);
    }
}
