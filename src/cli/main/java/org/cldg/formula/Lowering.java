package org.cldg.formula;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.cldg.model.Complex;

/**
 * Turns terms into a graph of real operations. The hopeful graph takes sqrt, log and their kind of a real value to be
 * real, and gives NaN where they are not. The careful graph follows them into the complex plane.
 */
final class Lowering {
    private static final int MAX_MULTIPLIED_POWER = 64;

    private final Graph graph = new Graph();
    private final boolean hopeful;
    private final boolean strict;
    private boolean followsExponents;

    /** The squared modulus of each field, and of each modulus that has been taken of one. */
    private final Map<Pair, Node> densities = new HashMap<>();

    private final Map<Node, Node> squares = new HashMap<>();

    private Lowering(boolean hopeful, boolean strict) {
        this.hopeful = hopeful;
        this.strict = strict;
    }

    /** Lowers a formula. If {@code strict}, a complex argument of a real function is a fault, and else it gives NaN. */
    static Pair lower(List<Term> terms, Binding binding, boolean hopeful, boolean strict) {
        return new Lowering(hopeful, strict).lower(terms, binding);
    }

    /** Lowers one to differentiate it, for which no power may become a product if a parameter sets its exponent. */
    static Pair forGradient(List<Term> terms, Binding binding) {
        Lowering lowering = new Lowering(true, false);
        lowering.followsExponents = true;
        return lowering.lower(terms, binding);
    }

    private Pair lower(List<Term> terms, Binding binding) {
        List<Pair> values = new ArrayList<>();
        for (Term term : terms) {
            if (term instanceof Term.Literal literal) {
                Complex number = literal.value();
                values.add(new Pair(
                        graph.parameter(number.re(), literal.slotOfRe()),
                        graph.parameter(number.im(), literal.slotOfIm())));
            } else if (term instanceof Term.Variable variable) {
                Pair value = binding.value(graph, variable.index());
                Node density = binding.density(graph, variable.index());
                if (density != null) {
                    densities.put(value, density);
                }
                values.add(value);
            } else if (term instanceof Term.Outside outside) {
                Node argument = real(values.get(outside.argument()), outside.name(), outside.column());
                List<Given> parts = outside.parts();
                values.add(new Pair(
                        graph.call(parts.get(0), argument),
                        parts.size() > 1 ? graph.call(parts.get(1), argument) : graph.constant(0)));
            } else if (term instanceof Term.Slope slope) {
                values.add(slope(
                        values.get(slope.argument()),
                        binding.value(graph, slope.variable()).re()));
            } else if (term instanceof Term.Held held) {
                values.add(values.get(held.argument())
                        .at(binding.value(graph, held.variable()).re(), held.value()));
            } else if (term instanceof Term.Call call) {
                List<Integer> arguments = call.arguments();
                values.add(call(call, values.get(arguments.get(0)), values.get(arguments.get(arguments.size() - 1))));
            }
        }
        return values.get(values.size() - 1);
    }

    private static Pair slope(Pair value, Node by) {
        return Derivative.of(value, variable -> variable.constant(variable.equals(by) ? 1 : 0))
                .orElseThrow(() -> new FormulaException(
                        "this needs a derivative that is not known, of ground(x) or by the m of an elliptic function;"
                                + " write the formula without that, or give what is to be derived by hand"));
    }

    private Pair call(Term.Call call, Pair z, Pair w) {
        return switch (call.function()) {
            case PLUS -> z.plus(w);
            case MINUS -> z.minus(w);
            case TIMES -> z.times(w);
            case OVER -> z.over(w);
            case POWER -> power(z, w);
            case EQUAL -> Pair.real(equal(z, w));
            case UNEQUAL -> Pair.real(equal(z, w).not());
            case SQRT -> branch(Op.SQRT, z, z::sqrt);
            case EXP -> z.exp();
            case LOG -> branch(Op.LOG, z, z::log);
            case LOG10 -> branch(Op.LOG, z, z::log).over(graph.constant(Math.log(10)));
            case LOG2 -> branch(Op.LOG, z, z::log).over(graph.constant(Math.log(2)));
            case SIN -> z.timesI().sinh().overI();
            case COS -> z.timesI().cosh();
            case TAN -> tan(z);
            case SEC -> z.timesI().sech();
            case CSC -> z.timesI().sinh().overI().reciprocal();
            case COT -> tan(z).reciprocal();
            case SINH -> z.sinh();
            case COSH -> z.cosh();
            case TANH -> z.tanh();
            case SECH -> z.sech();
            case CSCH -> z.sinh().reciprocal();
            case COTH -> z.tanh().reciprocal();
            case ASIN -> branch(Op.ASIN, z, z::asin);
            case ACOS -> branch(Op.ACOS, z, () -> z.asin().negate().plus(Math.PI / 2));
            case ATAN -> branch(Op.ATAN, z, () -> z.timesI().atanh().overI());
            case ASINH -> branch(Op.ASINH, z, z::asinh);
            case ACOSH -> branch(Op.ACOSH, z, z::acosh);
            case ATANH -> branch(Op.ATANH, z, z::atanh);
            case ABS -> Pair.real(abs(z));
            case ARG -> Pair.real(z.arg());
            case RE -> Pair.real(z.re());
            // a − a is 0, but keeps the NaN of a value that was only hoped to be real.
            case IM -> Pair.real(hopeful && z.isReal() ? z.re().minus(z.re()) : z.im());
            case CONJ -> z.conj();
            case DELTA -> z.constant(0);
            default -> Pair.real(realOnly(call, z, w));
        };
    }

    private Node abs(Pair z) {
        Node density = densities.isEmpty() ? null : densities.get(z);
        Node modulus = density == null ? z.abs() : density.apply(Op.SQRT);
        if (!densities.isEmpty()) {
            squares.put(modulus, density == null ? z.re().squared().plus(z.im().squared()) : density);
        }
        return modulus;
    }

    private Node realOnly(Term.Call call, Pair z, Pair w) {
        Builtin function = call.function();
        Node a = real(z, function.spelling(), call.column());
        Node b = real(w, function.spelling(), call.column());
        return switch (function) {
            case LESS -> a.apply(Op.LESS, b);
            case AT_MOST -> a.apply(Op.AT_MOST, b);
            case GREATER -> b.apply(Op.LESS, a);
            case AT_LEAST -> b.apply(Op.AT_MOST, a);
            case ATAN2 -> a.apply(Op.ATAN2, b);
            case SIGN -> a.apply(Op.SIGN);
            case FLOOR -> a.apply(Op.FLOOR);
            case CEIL -> a.negate().apply(Op.FLOOR).negate();
            case MOD -> a.minus(b.times(a.over(b).apply(Op.FLOOR)));
            case MIN -> a.apply(Op.MIN, b);
            case MAX -> a.apply(Op.MAX, b);
            case ERF -> a.apply(Op.ERF);
            case ERFC -> a.apply(Op.ERFC);
            case SN -> a.apply(Op.SN, b);
            case CN -> a.apply(Op.CN, b);
            case DN -> a.apply(Op.DN, b);
            case ELLIPK -> a.apply(Op.ELLIPK);
            default -> throw new IllegalStateException(function.name());
        };
    }

    /** Returns an argument that must be real: NaN where it is not. */
    private Node real(Pair z, String function, int column) {
        if (strict && !z.isReal()) {
            throw new FormulaException(
                    column,
                    "'" + function + "' needs real values, and gets a complex one; apply abs, re or im to it first");
        }
        return z.im().vanishes().select(z.re(), graph.constant(Double.NaN));
    }

    private static Node equal(Pair z, Pair w) {
        return z.re().apply(Op.EQUAL, w.re()).times(z.im().apply(Op.EQUAL, w.im()));
    }

    private static Pair tan(Pair z) {
        return z.isReal() ? Pair.real(z.re().apply(Op.TAN)) : z.timesI().tanh().overI();
    }

    private Pair power(Pair base, Pair exponent) {
        if (exponent.isReal() && exponent.re().isConstant() && !(followsExponents && exponent.re().varies)) {
            double p = exponent.re().value;
            if (Math.abs(p) <= MAX_MULTIPLIED_POWER && p == Math.rint(p)) {
                Node square = base.isReal() && p % 2 == 0 ? squares.get(base.re()) : null;
                return square == null ? base.power((int) p) : Pair.real(square).power((int) p / 2);
            }
            if (Math.abs(p) <= MAX_MULTIPLIED_POWER && 2 * p == Math.rint(2 * p)) {
                return branch(Op.SQRT, base, base::sqrt).power((int) (2 * p));
            }
        }
        if (base.isReal() && base.re().is(Math.E)) {
            return exponent.exp();
        }
        Node imaginary = base.im().apply(Op.ABS).plus(exponent.im().apply(Op.ABS));
        return realWherePossible(base.re().apply(Op.POW, exponent.re()), imaginary, () -> base.power(exponent));
    }

    private Pair branch(Op op, Pair z, Supplier<Pair> complex) {
        return realWherePossible(z.re().apply(op), z.im(), complex);
    }

    /** Returns {@code value} where it is a number and {@code imaginary} is 0, and the complex form elsewhere. */
    private Pair realWherePossible(Node value, Node imaginary, Supplier<Pair> complex) {
        if (imaginary.is(0) && (value.isConstant() ? !Double.isNaN(value.value) : hopeful)) {
            return Pair.real(value);
        }
        if (hopeful) {
            return complex.get();
        }
        Pair general = complex.get();
        Pair onAxis = Pair.select(value.apply(Op.DEFINED), Pair.real(value), general);
        return Pair.select(imaginary.vanishes(), onAxis, general);
    }
}
