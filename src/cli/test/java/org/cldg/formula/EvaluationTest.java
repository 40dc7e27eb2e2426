package org.cldg.formula;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.cldg.model.Complex;
import org.cldg.model.Profile;
import org.cldg.model.RealFunction;
import org.cldg.model.Wave;

class EvaluationTest {
    private static final Definitions NOTHING = new Definitions(Map.of());
    private static final String SOLITON = "sech(x + 10 - 4*t) * exp(2*i*(x + 10 - 1.5*t))";

    private static double[] points(int count) {
        return new Random(count).doubles(count, -3, 3).toArray();
    }

    @Provide
    Arbitrary<String> formulas() {
        return Arbitraries.recursive(
                () -> Arbitraries.of("x", "x", "t", "i", "0", "1", "2.5", "(x < t)"),
                part -> Combinators.combine(
                                Arbitraries.of(
                                        "(A+B)",
                                        "(A-B)",
                                        "(A*B)",
                                        "(A/B)",
                                        "(A^B)",
                                        "(-A)",
                                        "(A^2)",
                                        "sqrt(A)",
                                        "exp(A)",
                                        "log(A)",
                                        "sech(A)",
                                        "sin(A)",
                                        "abs(A)",
                                        "im(A)",
                                        "(re(A)<re(B))"),
                                part,
                                part)
                        .as((form, a, b) -> form.replace("A", a).replace("B", b)),
                1,
                4);
    }

    @Property(seed = "1", tries = 300, edgeCases = EdgeCasesMode.NONE)
    void batchesGiveTheBitsOfSinglePoints(@ForAll("formulas") String text) {
        Profile u = Formula.parse(text, NOTHING, "x", "t").wave().atTime(0.7);
        double[] x = points(19);
        double[] re = new double[x.length];
        double[] im = new double[x.length];
        u.sample(x, re, im, x.length);
        for (int k = 0; k < x.length; k++) {
            assertEquals(u.at(x[k]), new Complex(re[k], im[k]));
        }
    }

    @Property(seed = "2", tries = 300, edgeCases = EdgeCasesMode.NONE)
    void theHopefulProgramAgreesWithTheCarefulOne(@ForAll("formulas") String text) {
        Wave u = Formula.parse(text, NOTHING, "x", "t").wave();
        Pair graph = Lowering.lower(
                Parser.parse(text, List.of("x", "t"), new Definitions(Map.of())), Binding.PLAIN, false, false);
        Program careful = Assembler.assemble(graph.re(), graph.im());
        for (double x : points(5)) {
            Complex expected = careful.wideAt(x, 0.7);
            if (Double.isFinite(expected.abs())) {
                assertEquals(0, expected.minus(u.at(x, 0.7)).abs(), 1e-9 * (1 + expected.abs()));
            }
        }
    }

    @Provide
    Arbitrary<String> rubble() {
        return Arbitraries.of(
                        "x", "t", "i", "1", "2.5", "e", ".", "+", "-", "*", "/", "^", "(", "(", ")", ")", ",", "<", "=",
                        " ", "sin(", "dn(", "K(", "erf(", "1e308", "1e-320", "é", "\n", "\0", "\uD83D", "!")
                .list()
                .ofMaxSize(9)
                .map(parts -> String.join("", parts));
    }

    @Property(seed = "3", tries = 1500)
    void malformedTextGivesOnlyCleanErrors(@ForAll("rubble") String text) {
        try {
            Formula formula = Formula.parse(text, NOTHING, "x", "t");
            assertEquals(formula.wave().at(0.5, 0), formula.profile().at(0.5));
            formula.gradient().ifPresent(gradient -> gradient.atTime(1).at(0.5));
        } catch (FormulaException e) {
            assertTrue(e.column() <= text.length() + 1);
            assertTrue(e.getMessage().contains("; "), e.getMessage());
            assertFalse(e.getMessage().contains("\0"));
        }
    }

    @Example
    void everyFunctionReturnsAtExtremeArgumentsAndPassesNaNOn() {
        double[] extremes = {0, -1, 1, 1e-320, 1e308, -1e308, Double.POSITIVE_INFINITY, Double.NaN};
        for (String name : Builtin.functionNames()) {
            String call = name + (Builtin.spelt(name).orElseThrow().arity == 1 ? "(x)" : "(x, t)");
            Wave u = Formula.parse(call, NOTHING, "x", "t").wave();
            for (double x : extremes) {
                for (double t : extremes) {
                    Complex value = u.at(x, t);
                    assertTrue(!Double.isNaN(x) || Double.isNaN(value.re()) || name.startsWith("im"), call);
                }
            }
        }
    }

    @Example
    void threadsSampleArraysOfAnyLengthAtOnce() {
        Profile u = Formula.parse(SOLITON, NOTHING, "x", "t").wave().atTime(2);
        RealFunction f = Formula.parse("3*s/(1 + s)", NOTHING, "s").real("nonlinearity");
        IntStream.of(0, 1, 1023, 1024, 1025, 2048, 30_001, 30_002).parallel().forEach(count -> {
            double[] x = points(count + 1);
            double[] re = new double[count + 1];
            double[] im = new double[count + 1];
            double[] values = new double[count + 1];
            u.sample(x, re, im, count);
            f.sample(x, values, count);
            assertArrayEquals(points(count + 1), x);
            assertArrayEquals(new double[3], new double[] {re[count], im[count], values[count]});
            for (int k = 0; k < count; k++) {
                Complex expected = Complex.polar(1 / Math.cosh(x[k] + 2), 2 * (x[k] + 7));
                assertEquals(0, expected.minus(new Complex(re[k], im[k])).abs(), 1e-14);
                assertEquals(3 * x[k] / (1 + x[k]), values[k]);
            }
        });
    }

    @Example
    void theSolitonTakesThreeTranscendentalCallsAtAPoint() {
        Pair u = Lowering.lower(
                Parser.parse(SOLITON, List.of("x", "t"), new Definitions(Map.of())), Binding.atTime(1), true, false);
        List<Op> calls = u.re().graph.reachable(u.re(), u.im()).stream()
                .map(each -> each.op)
                .filter(op -> op.compareTo(Op.SQRT) >= 0)
                .sorted()
                .toList();
        assertEquals(List.of(Op.SIN, Op.COS, Op.SECH), calls);
    }

    @Example
    void aWarmSampleAllocatesNothing() {
        RealFunction f = Formula.parse("3*s/(1 + s) + log(s^2) + (s < 1)*dn(s, 0.5)", NOTHING, "s")
                .real("nonlinearity");
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        double[] s = points(300);
        double[] values = new double[s.length];
        f.sample(s, values, s.length);
        int calls = 2000;
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int call = 0; call < calls; call++) {
            f.sample(s, values, s.length);
        }
        // The smallest object has 16 bytes; the JIT itself may allocate a little on this thread.
        long allocated = threads.getCurrentThreadAllocatedBytes() - before;
        assertTrue(allocated < 8 * calls, allocated + " bytes");
    }
}
