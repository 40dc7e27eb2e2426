package org.cldg.formula;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.cldg.model.Complex;
import org.cldg.model.InvalidProblemException;
import org.cldg.model.Nonlinearity;
import org.cldg.model.RealFunction;
import org.cldg.model.Wave;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FormulaTest {
    private static Formula parse(String text, String... variables) {
        return Formula.parse(text, new Definitions(Map.of("width", new Complex(2, 0))), variables);
    }

    private static void assertClose(Complex expected, Complex actual, double relative, String what) {
        assertTrue(
                expected.minus(actual).abs() <= relative * expected.abs(), what + ": " + actual + ", not " + expected);
    }

    /** Checks the value at one point, in a batch, and with x folded as a constant. */
    private static void assertValue(String text, double x, Complex expected, double relative) {
        double[] re = {Double.NaN};
        double[] im = {Double.NaN};
        parse(text, "x").profile().sample(new double[] {x}, re, im, 1);
        assertClose(expected, new Complex(re[0], im[0]), relative, text);
        assertClose(expected, parse(text, "x").profile().at(x), relative, text);
        assertClose(
                expected,
                Formula.parse(text, new Definitions(Map.of("x", new Complex(x, 0), "width", new Complex(2, 0))))
                        .constant(),
                relative,
                text);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            -x^2; 3; -9; 0
            2^-x; 3; 0.125; 0
            2**x**2; 3; 512; 0
            -2^-x^2; 1; -0.5; 0
            12/x/2 - 1 - 1; 3; 0; 0
            2i*x + 1.5e1 − .5; 3; 14.5; 6
            (x + i)^-2; 1; 0; -0.5
            (-2)^x; 3; -8; 0
            x^0 + x^1.5; 4; 9; 0
            width*e^x*pi; 0; 6.283185307179586; 0
            1 + x < 3; 1; 1; 0
            -1 < x < 1; 5; 0; 0
            (x <= 1) + 2*(x >= 1) + 4*(x > 1) + 8*(x == 1) + 16*(x != 1 + i); 1; 27; 0
            (x > 0)*log(x); 0; 0; 0
            2*(x > 0)*log(x)*3; 0; 0; 0
            2*(x > 0)*log(x)*3; 2; 4.1588830833596715; 0
            (abs(x) < 1)*exp(-1/(1 - x^2)); 1.0000001; 0; 0
            mod(x, 3) + 10*floor(x) + 100*ceil(x) + 1000*sign(x); -1.5; -1118.5; 0
            min(x, 2) + i*max(x, 2); 3; 2; 3
            conj(x + 4i) + abs(x + 4i) + re(i*x) + im(i*x); 3; 11; -4
            atan2(x, -1) + i*arg(-x); 1; 2.356194490192345; 3.141592653589793
            log10(x) + i*log2(x/125); 1000; 3; 3
            erf(x) + i*erfc(x); 0.5; 0.5204998778130465; 0.4795001221869535
            sqrt(x); -4; 0; 2
            im(sqrt(x)); -4; 2; 0
            abs(sqrt(x)) > 1; -4; 1; 0
            log(x); -1; 0; 3.141592653589793
            x^(1/3); -8; 1; 1.7320508075688772
            i^(i*x); 1; 0.20787957635076193; 0
            acosh(x); -1; 0; 3.141592653589793
            """)
    void formulasMeanWhatTheyLookLike(String text, double x, double re, double im) {
        assertValue(text, x, new Complex(re, im), 2e-15);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            sech(x); 800; 0; 0
            1/cosh(x)*exp(i*x); 800; 0; 0
            1/cosh(x + i); -800; 0; 0
            sech(x + i); 800; 0; 0
            tanh(x + i); -800; -1; 0
            tan(1 + i*x); 800; 0; 1
            exp(x)/cosh(x); 800; 2; 0
            exp(x)/exp(x + 2); 709; 0.1353352832366127; 0
            sinh(x)/(1 + cosh(x)); -1e6; -1; 0
            exp(x)/(1 + i*exp(x)); 800; 0; -1
            exp(-x^2)/exp(1 - x^2); 40; 0.36787944117144233; 0
            cosh(3*x)/(cosh(4*x) + 1); 300; 5.148200222412014e-131; 0
            log(cosh(x)); 1000; 999.3068528194401; 0
            sqrt(cosh(2*x))*sech(x); 1000; 1.4142135623730951; 0
            cosh(x)^0.3*exp(-0.3*x); 5000; 0.8122523963562356; 0
            """)
    void largeArgumentsGiveTheFiniteValue(String text, double x, double re, double im) {
        assertValue(text, x, new Complex(re, im), 1e-12);
    }

    @ParameterizedTest
    @ValueSource(strings = {"sqrt", "exp", "log", "sin", "cos", "tan", "sinh", "cosh", "tanh", "asin", "acos", "atan"})
    void complexFunctionsMatchHipparchus(String name) throws ReflectiveOperationException {
        for (double a : new double[] {-2.5, -0.3, 1e-3, 0.8, 4}) {
            for (double b : new double[] {-1.7, 0.4}) {
                var z = new org.hipparchus.complex.Complex(a, b);
                var w = (org.hipparchus.complex.Complex)
                        z.getClass().getMethod(name).invoke(z);
                assertValue(name + "(x + " + b + "i)", a, new Complex(w.getReal(), w.getImaginary()), 1e-13);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sech(#)*cosh(#)",
                "csch(#)*sinh(#)",
                "coth(#)*tanh(#)",
                "sec(#)*cos(#)",
                "csc(#)*sin(#)",
                "cot(#)*tan(#)",
                "sinh(asinh(#))/#",
                "cosh(acosh(#))/#",
                "tanh(atanh(#))/#",
                "sin(asin(#))/#",
                "cos(acos(#))/#"
            })
    void inversesCancel(String identity) {
        for (double x : new double[] {-3, -0.2, 0.7, 1.9}) {
            assertValue(identity.replace("#", "x"), x, new Complex(1, 0), 1e-14);
            assertValue(identity.replace("#", "(x + 0.6i)"), x, new Complex(1, 0), 1e-14);
        }
    }

    /** The values are SciPy's. */
    @ParameterizedTest
    @CsvSource({
        "0.7, 0.5, 0.6243400909662173, 0.7811526424536344, 0.8972734953213249, 1.8540746773013719",
        "13.2, 0.99, -0.920673243004185, 0.3903341896582426, 0.4010450994838303, 3.6956373629898747",
        "-5, 0.999999, -0.999909453841007, 0.01345674995602367, 0.01349384816480652, 8.294051463601061",
        "2, 1e-12, 0.9092974268259292, -0.41614683654660173, 0.9999999999995866, 1.5707963267952894"
    })
    void ellipticFunctionsMatchReferenceValues(double u, String m, double sn, double cn, double dn, double k) {
        assertValue("sn(x, m) + i*cn(x, m)".replace("m", m), u, new Complex(sn, cn), 1e-14);
        assertValue("dn(x, m) + i*K(m)".replace("m", m), u, new Complex(dn, k), 1e-14);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "3*x/(1 + x)",
                "x^2.3 + 2^x + x^x",
                "sech(x)*exp(2i*x - t)",
                "tanh(x + i)/sqrt(1 + 4i*x)",
                "sqrt(x - 2)",
                "log(x - 2)*(x - 2)^0.3",
                "abs(x + i*x^2) + abs(x - 2) + arg(x + i)",
                "conj(sin(i + x))",
                "asin(x) + acos(x/2) + atan(x) + asinh(x) + acosh(x + 1) + atanh(x) + tan(x)",
                "erf(x) + 2*erfc(x)",
                "sinh(x) + cosh(2*x) + min(x, x^2) + max(x, 0.1) + mod(x, 0.5) + (x > 0)*x",
                "sn(x, 0.7) + 2*cn(x, 0.7) + dn(x, 0.7)",
                "sn(x, -3) + 2*cn(x, -3) + dn(x, -3)",
                "sn(x, 4) + 2*cn(x, 4) + dn(x, 4)",
                "sn(x, 1) + 2*cn(x, 1) + dn(x, 1)"
            })
    void gradientsMatchDifferences(String text) {
        Wave u = parse(text, "x", "t").wave();
        Wave gradient = parse(text, "x", "t").gradient().orElseThrow();
        double h = 1e-5;
        Complex difference = u.at(0.6 + h, 0.3).minus(u.at(0.6 - h, 0.3)).times(0.5 / h);
        assertClose(difference, gradient.at(0.6, 0.3), 1e-8, text);
        assertClose(difference, gradient.atTime(0.3).at(0.6), 1e-8, text);
    }

    @Test
    void aVaryingEllipticParameterHasNoGradient() {
        assertTrue(parse("dn(1, x)", "x", "t").gradient().isEmpty());
        assertTrue(parse("dn(x, t)", "x", "t").gradient().isPresent());
        assertTrue(parse("K(s)", "s").nonlinearity().derivative().isEmpty());
    }

    @ParameterizedTest
    @CsvSource({"2*s, 2", "s*width/4, 0.5", "-s, -1", "0, 0", "s + s^1, 2", "-(3*s), -3"})
    void aMultipleOfSGetsTheCubicKernel(String text, double strength) {
        assertEquals(strength, parse(text, "s").nonlinearity().cubicStrength().orElseThrow());
    }

    @Test
    void otherNonlinearitiesGetTheirDerivativeAndPolynomialsTheirIntegral() {
        Nonlinearity polynomial = parse("1 + 2*s - s^2/2", "s").nonlinearity();
        assertTrue(polynomial.cubicStrength().isEmpty());
        assertEquals(-1, polynomial.derivative().orElseThrow().at(3));
        assertEquals(7.5, polynomial.antiderivative().orElseThrow().at(3), 1e-14);
        Nonlinearity saturable = parse("3*s/(1 + s)", "s").nonlinearity();
        assertEquals(0.75, saturable.derivative().orElseThrow().at(1));
        assertFalse(saturable.antiderivative().isPresent());
        assertTrue(parse("1 + s", "s").nonlinearity().cubicStrength().isEmpty());
    }

    @ParameterizedTest
    @ValueSource(strings = {"sqrt(x)", "1 + log(x)", "x^0.3", "asin(2*x)", "exp(sqrt(x))"})
    void aRealFormulaThatTurnsComplexSaysSo(String text) {
        RealFunction v = parse(text, "x").real("potential");
        assertTrue(Double.isFinite(v.at(0.25)));
        assertEquals(
                "potential",
                assertThrows(InvalidProblemException.class, () -> v.at(-1)).key());
        assertThrows(InvalidProblemException.class, () -> v.sample(new double[] {0.25, -1}, new double[2], 2));
    }

    @Test
    void aRealFormulaMayPassThroughComplexValues() {
        assertEquals(2, parse("abs(sqrt(x))", "x").real("potential").at(-4));
        assertEquals(0, parse("(x > 0)*sqrt(x)", "x").real("potential").at(-4));
        assertTrue(Double.isNaN(parse("sqrt(x) < 1", "x").real("potential").at(-4)));
        for (String text : List.of("i*x", "sqrt(-1) + x")) {
            assertThrows(FormulaException.class, () -> parse(text, "x").real("potential"));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
            sehc(x); 1; did you mean 'sech'?
            2*widht; 3; did you mean 'width'?
            I*x; 1; did you mean 'i'?
            x + t; 5; give a formula in x
            2x; 2; write * to multiply
            width(x); 1; write width*(...)
            1 + sin x; 5; write sin(x)
            2*(x + 1; 3; never closed
            x + 1); 6; closes nothing
            x +; 4; ends where a value is expected
            x * / 2; 5; missing before '/'
            0,5*x; 2; decimals with a point
            1j*x; 2; write 2i
            dn(x); 1; write dn(x, m)
            |x|; 1; abs(...)
            np.exp(x); 3; no prefix
            1e999; 1; too large
            i*x < 1; 5; needs real values
            """)
    void faultsHaveAColumnAndAdvice(String text, int column, String advice) {
        FormulaException e = assertThrows(FormulaException.class, () -> parse(text, "x"));
        assertEquals(column, e.column(), e.getMessage());
        assertTrue(e.getMessage().contains(advice), e.getMessage());
    }

    @Test
    void formulasWorkUpToTheLimitsAndAreRefusedBeyond() {
        String longest = "x" + "+x".repeat(Lexer.MAX_LENGTH / 2 - 1) + " ";
        assertEquals(Lexer.MAX_LENGTH / 2.0, parse(longest, "x").profile().at(1).re());
        assertThrows(FormulaException.class, () -> parse(longest + " ", "x"));
        for (UnaryOperator<String> wrap :
                List.<UnaryOperator<String>>of(f -> "abs(" + f + ")", f -> "-" + f, f -> "x^" + f)) {
            String deepest = "x";
            for (int depth = 0; depth < Parser.MAX_NESTING; depth++) {
                deepest = wrap.apply(deepest);
            }
            assertEquals(1, parse(deepest, "x").profile().at(1).re());
            String deeper = wrap.apply(deepest);
            assertThrows(FormulaException.class, () -> parse(deeper, "x"));
        }
    }
}
