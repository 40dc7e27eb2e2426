package org.cldg.io.input;

import static org.cldg.io.input.Fixtures.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.cldg.model.Boundary;
import org.cldg.model.Coefficient;
import org.cldg.model.Complex;
import org.cldg.model.Delta;
import org.cldg.model.Equation;
import org.cldg.model.Mesh;
import org.cldg.model.Points;
import org.cldg.model.RealFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The keys of ends, deltas, radial symmetry, manufactured sources and the states of several fields. */
class PlacesTest {
    private static final String BASE = "domain = [0, 4]~end = 1~initial = 'exp(-x^2)'~";
    private static final String TWO = "[fields.u]~[fields.v]~[ground]~";

    private static Case parse(String lines) {
        return Fixtures.parse(Fixtures.lines(BASE + lines));
    }

    private static Equation equation(String lines) {
        return parse(lines).fields().get(0).equation;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            boundary = 'open'                                  | OPEN      | OPEN      | 1
            boundary = 'neumann'~right-boundary = 'open'       | NEUMANN   | OPEN      | 1
            left-boundary = 'open'~right-boundary = 'neumann'  | OPEN      | NEUMANN   | 1
            dimension = 3                                      | NEUMANN   | DIRICHLET | 3
            dimension = 2~boundary = 'open'                    | NEUMANN   | OPEN      | 2
            dimension = 1                                      | PERIODIC  | PERIODIC  | 1
            """)
    void eachEndHasItsOwnConditionOrThatOfBoth(String lines, Boundary left, Boundary right, int dimension) {
        Case problem = parse(lines);
        for (Mesh mesh : List.of(problem.mesh(), problem.mesh(7))) {
            assertEquals(
                    List.of(left, right, dimension),
                    List.of(mesh.leftBoundary(), mesh.rightBoundary(), mesh.dimension()));
        }
        assertEquals(!problem.mesh().isOpen(), problem.conservesCharge());
        assertEquals(!problem.mesh().isOpen(), problem.conservesEnergy());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            left-value = 't'                                        | line 4, left-value     | periodic
            boundary = 'open'~right-value = 1                       | line 5, right-value    | open
            dimension = 2~left-value = 1                            | line 5, left-value     | the axis
            [fields.u]~[fields.v]~left-value = 1                    | line 6, v.left-value   | periodic
            boundary = 'neumann'~left-value = 'x'                   | line 5, left-value     | give a formula in t
            boundary = 'neumann'~left-value = 'exact'               | line 5, left-value     | the case has none
            left-boundary = 'open'                                  | line 4, left-boundary  | give right-boundary
            boundary = 'periodic'~right-boundary = 'open'           | line 4, boundary       | left end alone
            boundary = 'opne'                                       | line 4, boundary       | 'open'
            dimension = 2~boundary = 'periodic'                     | line 5, boundary       | no periodic ends
            dimension = 4                                           | line 4, dimension      | 1 to 3
            dimension = 2~points = 64                               | line 4, dimension      | no radius
            potential = 'delta(x - 5)'                              | line 4, potential      | outside the domain
            potential = 'delta(x - 1)'~points = 64                  | line 4, potential      | no delta in x
            potential = 'delta(x - 1)^2'                            | column 13              | can only be added
            potential = 'delta(x - 1)*delta(t)'                     | line 4, potential      | can only be added
            potential = '1/delta(x - 1)'                            | line 4, potential      | can only be added
            potential = 'abs(delta(x - 1))'                         | line 4, potential      | can only be added
            potential = 'delta(delta(x))'                           | line 4, potential      | can only be added
            potential = 'delta(1 - x)'                              | line 4, potential      | less a real constant
            potential = 'delta(x - t)'                              | line 4, potential      | less a real constant
            potential = 'delta(x - i)'                              | line 4, potential      | less a real constant
            potential = 'delta(x - floor(x))'                       | line 4, potential      | less a real constant
            potential = 'delta(1)'                                  | line 4, potential      | less a real constant
            potential = 'delta(x, 1)'                               | line 4, potential      | one argument
            potential = 'delta(x - 1)'~[parameters]~delta = 2       | line 4, potential      | rename the parameter
            nonlinearity = 's*delta(x - 1)'                         | line 4, nonlinearity   | only in the potential
            source = 'delta(t)'                                     | line 4, source         | only in the potential
            manufacture = true                                      | line 4, manufacture    | exact =
            manufacture = true~[fields.u]~exact = 'x'~[fields.v]    | line 4, manufacture    | a field has none
            manufacture = true~exact = 'x'~source = 'u_x'           | line 4, manufacture    | filter, integral or u_x
            manufacture = true~exact = 'sn(1, x/9)'                 | line 4, manufacture    | elliptic
            manufacture = true~exact = 'x'~dispersion-relation = 'abs(k)' | dispersion-relation | polynomial
            potential = 'x*delta(t - 1)'~[ground]~charge = 1        | line 4, potential      | under [ground]
            potential = 't*delta(x - 1)'~[ground]~charge = 1        | line 4, potential      | under [ground]
            nonlinearity = 're(u)'~[ground]~charge = 1              | line 4, nonlinearity   | moduli
            [ground]~charge = 1~chemical-potential = -1             | chemical-potential     | only one of the two
            [ground]~charge = { w = 1 }                             | ground.charge.w        | no field 'w'
            [ground]~nodes = { u = 1 }                              | line 5                 | one value
            TWO charge = 1                                          | ground.charge          | charge = { u = 1, v = 1 }
            TWO chemical-potential = 1                              | chemical-potential     | a charge for each
            TWO charge = { u = 1 }                                  | for the field v        | ground.charge.v=1
            TWO charge = { u = 1, v = -1 }                          | ground.charge.v        | positive
            TWO charge = { u = 1, v = 1 }~guess = { u = 'x' }       | ground.guess.u         | each of u, v
            """)
    void aFaultNamesItsKeyAndItsCause(String lines, String place, String cause) {
        assertRefused(() -> parse(lines.replace("TWO ", TWO)), place, cause);
    }

    @Test
    void aRadiusIsNotNegativeAndNotOpenInwards() {
        assertRefused(() -> parse("dimension = 2").with("domain", "-1, 4"), "--domain", "start it at 0");
        assertRefused(
                () -> parse("dimension = 2~boundary = 'open'").with("domain", "1, 4"), "line 5, boundary", "inwards");
    }

    @Test
    void aConditionOnTheAxisIsSaidToHaveNoEffect() {
        assertTrue(parse("dimension = 2~left-boundary = 'dirichlet'")
                .warnings()
                .get(0)
                .contains("no effect on the axis"));
    }

    @Test
    void aValueOfZeroIsNone() {
        assertTrue(parse("left-value = 0").conservesEnergy());
    }

    @Test
    void aPotentialFallsApartIntoItsDeltasAndTheRest() {
        Equation equation = equation(
                "potential = 'x^2 - 2*(delta(x - 1) - x*delta(x - 2 - 1)/4 + 1) + cos(x)*(-delta(t + 0.5))/t'");

        assertEquals(7, equation.potential().orElseThrow().at(3));
        assertEquals(
                List.of(1.0, 3.0),
                equation.pointPotentials().stream().map(Delta::at).toList());
        assertEquals(List.of(-0.5), equation.kicks().stream().map(Delta::at).toList());
        assertEquals(
                new Complex(-2, 0), valueOf(equation.pointPotentials().get(0).strength(), 1, 9));
        assertEquals(
                new Complex(1.5, 0), valueOf(equation.pointPotentials().get(1).strength(), 3, 9));
        assertEquals(
                new Complex(2 * Math.cos(2), 0), valueOf(equation.kicks().get(0).strength(), 2, -0.5));
        assertFalse(equation.pointPotentialsVary());
        assertTrue(equation("potential = 't*delta(x)'").pointPotentialsVary());
        assertFalse(equation("potential = '-i*delta(x)'").conservesCharge());
    }

    @Test
    void theExactValueAtAWallIsTakenFromInside() {
        Equation equation = equation(
                "exact = 'exp(-abs(x) + i*t) + sqrt(x + i)'~left-boundary = 'neumann'~right-boundary = 'dirichlet'~left-value = 'exact'~right-value = 'exact'");
        double root = Math.sqrt((Math.sqrt(17) + 4) / 2);

        assertClose(
                new Complex(Math.sqrt(0.125) - Math.cos(2), -Math.sqrt(0.125) - Math.sin(2)),
                valueOf(equation.leftValue().orElseThrow(), 0, 2));
        assertClose(
                new Complex(Math.exp(-4) + root, 0.5 / root),
                valueOf(equation.rightValue().orElseThrow(), 4, 0));
    }

    /** The spreading Gaussian solves the free equation in every dimension, so the source is only f u. */
    @ParameterizedTest
    @CsvSource({"1, 0.7", "2, 0", "2, 0.7", "3, 0", "3, 1e-9"})
    void aManufacturedSourceIsRegularOnTheAxis(int dimension, double x) {
        Case problem = parse(
                "manufacture = true~nonlinearity = '3'~exact = 'exp(-x^2/(1 + 4i*t))/(1 + 4i*t)^(d/2)'~dimension = 'd'~[parameters]~d = "
                        + dimension);
        Complex u = problem.fields().get(0).exact().orElseThrow().at(x, 0.3);

        assertClose(
                new Complex(3 * u.re(), 3 * u.im()),
                valueOf(problem.fields().get(0).equation.source().orElseThrow(), x, 0.3));
    }

    @Test
    void aWaveOfAPolynomialRelationNeedsNoSource() {
        Equation equation = equation(
                "manufacture = true~nonlinearity = '0'~dispersion-relation = '1 + k^2/2 - t*k^3 + k^4'~exact = 'exp(i*(2*x - 19*t + 4*t^2))'");

        assertClose(new Complex(0, 0), valueOf(equation.source().orElseThrow(), 0.3, 0.6));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "boundary = 'open'",
                "dimension = 2",
                "left-boundary = 'dirichlet'~right-boundary = 'neumann'~right-value = '0.1i*t'",
                "boundary = 'dirichlet'~[fields.u]~left-value = 1",
                "potential = 'delta(t - 0.5)*x'",
                "manufacture = true~exact = 'x'",
                "[ground]~chemical-potential = -1",
                "[ground]~charge = 1~potential = '-delta(x - 1)'",
                "[ground]~charge = { u = 1 }",
                TWO + "charge = { v = '1/3', u = 2 }~guess = { u = 'x', v = '1' }"
            })
    void aStoredCaseIsOfFormatThreeAndReadsBackTheSame(String lines) {
        Case problem = parse(lines);
        Case stored = Fixtures.parse(problem.toToml());

        assertTrue(problem.toToml().startsWith("version = 3"));
        assertEquals(problem.fingerprint(), stored.fingerprint());
        assertEquals(problem.mesh().boundary(), stored.mesh().boundary());
    }

    @Test
    void aFlagReachesTheChargeOfOneFieldAndDisplacesItsRival() {
        Case mixture = parse(TWO + "charge = { u = 1, v = 2 }");
        assertEquals(
                parse(TWO + "charge = { u = 1, v = 3 }").fingerprint(),
                mixture.with("ground.charge.v", "3").fingerprint());
        assertNotEquals(
                mixture.fingerprint(), mixture.with("ground.charge.v", "3").fingerprint());

        Case one = parse("[ground]~charge = { u = 1 }");
        assertEquals(
                parse("[ground]~chemical-potential = -1").fingerprint(),
                one.with("ground.chemical-potential", "-1").fingerprint());
        assertRefused(
                () -> one.with(Map.of("ground.chemical-potential", "-1", "ground.charge", "2")), "only one of the two");
    }

    @Test
    void aParameterOrFieldOfANewNameWins() {
        Case problem = parse(
                        "potential = 'delta*x + dimension + manufacture'~[parameters]~delta = 1~dimension = 2~manufacture = 3")
                .with("dimension", "5");

        assertEquals(1, problem.mesh().dimension());
        assertEquals(
                10, problem.fields().get(0).equation.potential().orElseThrow().at(2));
        assertEquals(
                3,
                parse("source = 'delta + dimension'~[fields.delta]~[fields.dimension]~[fields.manufacture]")
                        .fields()
                        .size());
    }

    private static void assertClose(Complex expected, Complex actual) {
        assertEquals(0, expected.minus(actual).abs(), 1e-13, actual.toString());
    }

    private static Complex valueOf(Coefficient coefficient, double x, double t) {
        double[] re = new double[1];
        double[] im = new double[1];
        coefficient.sample(new OnePoint(x, t), re, im);
        return new Complex(re[0], im[0]);
    }

    private record OnePoint(double position, double time) implements Points {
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
            return new double[1];
        }

        @Override
        public double[] im(int field) {
            return new double[1];
        }

        @Override
        public double[] density(int field) {
            return new double[1];
        }
    }
}
