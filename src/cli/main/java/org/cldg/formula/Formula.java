package org.cldg.formula;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.cldg.model.Complex;
import org.cldg.model.Nonlinearity;
import org.cldg.model.Profile;
import org.cldg.model.RealFunction;
import org.cldg.model.Wave;

/**
 * A complex formula in up to two real variables. It is immutable, and the functions it yields may be called from any
 * number of threads. Faults of the text are thrown as {@link FormulaException}.
 */
public final class Formula {
    /** The most characters in a formula. */
    public static final int MAX_LENGTH = Lexer.MAX_LENGTH;

    private final List<Term> terms;
    private final List<String> variables;
    private final Binding binding;

    Formula(List<Term> terms, List<String> variables, Binding binding) {
        this.binding = binding;
        this.terms = terms;
        this.variables = variables;
    }

    /** Reads a formula in these variables: none, one, or position and time. */
    public static Formula parse(String text, Definitions definitions, String... variables) {
        return new Formula(Parser.parse(text, List.of(variables), definitions), List.of(variables), Binding.PLAIN)
                .checked();
    }

    /** Reads initial data: a formula in x, which may call noise. */
    public static Formula ofData(String text, Definitions definitions, Noise noise) {
        List<String> x = List.of("x");
        return new Formula(Parser.parse(text, new Scope(x, definitions, null, null, noise, false)), x, Binding.PLAIN)
                .checked();
    }

    /** Throws if a real function gets a complex value. */
    Formula checked() {
        hopeful();
        return this;
    }

    /** Returns whether a name is that of a function or a constant. */
    public static boolean isBuiltIn(String name) {
        return Builtin.spelt(name).isPresent() || name.equals("e");
    }

    /** Returns whether the formula names i or a complex parameter, and so is meant to be complex. */
    public boolean namesAComplexValue() {
        return Term.namesAComplexValue(terms, Integer.MAX_VALUE);
    }

    /** Returns the names that a formula uses as values, in order. */
    public static Set<String> names(String text) {
        List<Lexer.Token> tokens = Lexer.tokens(text);
        Set<String> names = new LinkedHashSet<>();
        for (int k = 0; k + 1 < tokens.size(); k++) {
            if (tokens.get(k).kind() == Lexer.Kind.NAME
                    && !tokens.get(k + 1).text().equals("(")) {
                names.add(tokens.get(k).text());
            }
        }
        return names;
    }

    /** Returns those, and the names of the functions that it calls. */
    public static Set<String> mentions(String text) {
        return Lexer.tokens(text).stream()
                .filter(token -> token.kind() == Lexer.Kind.NAME)
                .map(Lexer.Token::text)
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    /** Returns whether a name is that of any function which some formula knows. */
    public static boolean isFunction(String name) {
        return Builtin.spelt(name).isPresent()
                || Measures.NAMES.contains(name)
                || Set.of(Nonlocals.FILTER, Definitions.GROUND).contains(name);
    }

    /** Returns whether it has no operation that makes a jump or a corner in its first variable. */
    public boolean isSmooth() {
        return Term.isSmooth(terms);
    }

    /** Returns whether it calls a table, or ground. */
    public boolean callsAFunction() {
        return terms.stream().anyMatch(Term.Outside.class::isInstance);
    }

    /** Returns it as a term whose first variable is the position, and any second the time. */
    public LocalFormula atPoints() {
        return new LocalFormula(terms, new PointVariables(0, Set.of(), "x"));
    }

    /** Returns whether {@code text} has the form of a name. */
    public static boolean isName(String text) {
        return Lexer.NAME.matcher(text).matches();
    }

    /** Returns whether a name is taken by a variable or a constant, so that no parameter may have it. */
    public static boolean isReserved(String name) {
        return Scope.isReserved(name);
    }

    /** Returns the finite value of a formula without variables. */
    public Complex constant() {
        Complex value = profile().at(0);
        if (!Double.isFinite(value.re()) || !Double.isFinite(value.im())) {
            throw new FormulaException("the value is not finite; look for a division by zero or an overflow");
        }
        return value;
    }

    /** Returns whether the formula is a real a + b·variable with b &gt; 0. */
    public boolean isRisingLine() {
        Pair value = hopeful();
        return value.isReal()
                && Polynomial.of(value.re())
                        .filter(p -> p.degree() == 1 && p.coefficient(1) > 0)
                        .isPresent();
    }

    /** Returns the positions between two others near which the formula may jump or have a thin feature at this time. */
    public double[] landmarks(double left, double right, double time) {
        return new Landmarks(lower(OptionalDouble.of(time), true)).between(left, right, time);
    }

    /** Returns the complex function of one variable. */
    public Profile profile() {
        return compile(OptionalDouble.empty(), UnaryOperator.identity());
    }

    /** Returns the complex function of position and time. */
    public Wave wave() {
        return wave(UnaryOperator.identity());
    }

    /** Returns the wave's derivative by position, unless the parameter m of an elliptic function depends on that. */
    public Optional<Wave> gradient() {
        return isDifferentiable() ? Optional.of(wave(Formula::slope)) : Optional.empty();
    }

    /** Returns the real function of one variable. Where its value is complex, it throws and blames {@code key}. */
    public RealFunction real(String key) {
        return real(key, UnaryOperator.identity());
    }

    /** Returns this f(s), with its own kernel if it is linear in s, with f′, and with F if it is a polynomial. */
    Nonlinearity nonlinearity() {
        String key = "nonlinearity";
        Nonlinearity general = Nonlinearity.of(real(key));
        Optional<Polynomial> polynomial = Polynomial.of(hopeful().re());
        if (polynomial.isPresent()) {
            Polynomial p = polynomial.get();
            if (p.degree() <= 1 && p.coefficient(0) == 0) {
                return Nonlinearity.cubic(p.coefficient(1));
            }
            general = general.withAntiderivative(p.integral());
        }
        return isDifferentiable() ? general.withDerivative(real(key, Formula::slope)) : general;
    }

    private RealFunction real(String key, UnaryOperator<Pair> part) {
        Pair value = part.apply(hopeful());
        if (!value.isReal()) {
            throw new FormulaException("the formula is complex, and must be real; remove i, or apply abs, re or im");
        }
        return new RealFormula(
                value.re(), () -> part.apply(lower(OptionalDouble.empty(), false)), key, variables.get(0));
    }

    private Wave wave(UnaryOperator<Pair> part) {
        ComplexFormula pointwise = compile(OptionalDouble.empty(), part);
        return new Wave() {
            @Override
            public Complex at(double x, double t) {
                return pointwise.at(x, t);
            }

            @Override
            public Profile atTime(double t) {
                return compile(OptionalDouble.of(t), part);
            }
        };
    }

    private ComplexFormula compile(OptionalDouble time, UnaryOperator<Pair> part) {
        Pair value = part.apply(lower(time, true));
        return new ComplexFormula(Assembler.assemble(value.re(), value.im()), () -> part.apply(lower(time, false)));
    }

    private boolean isDifferentiable() {
        return Derivative.of(hopeful()).isPresent();
    }

    private static Pair slope(Pair value) {
        return Derivative.of(value).orElseGet(() -> value.constant(Double.NaN));
    }

    /** A complex argument that only one instant brings is no fault of the formula. */
    private Pair lower(OptionalDouble time, boolean hopeful) {
        return Lowering.lower(
                terms,
                time.isPresent() ? Binding.atTime(time.getAsDouble()) : binding,
                hopeful,
                hopeful && time.isEmpty());
    }

    private Pair hopeful() {
        return lower(OptionalDouble.empty(), true);
    }
}
