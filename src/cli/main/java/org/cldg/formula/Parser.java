package org.cldg.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.cldg.formula.Lexer.Kind;
import org.cldg.formula.Lexer.Token;
import org.cldg.model.Complex;

/**
 * Recursive descent over this grammar. Each rule returns the place of its term, and the whole formula's is the last.
 *
 * <pre>
 * comparison = sum { ("&lt;" | "&lt;=" | "&gt;" | "&gt;=" | "==" | "!=") sum }
 * sum        = product { ("+" | "-") product }
 * product    = signed { ("*" | "/") signed }
 * signed     = ("+" | "-") signed | atom [ ("^" | "**") signed ]
 * atom       = number | name | name "(" comparison { "," comparison } ")" | "(" comparison ")"
 * </pre>
 */
final class Parser {
    /** The deepest nesting of brackets, signs and powers. */
    static final int MAX_NESTING = 100;

    private static final Set<String> COMPARISONS = Set.of("<", "<=", ">", ">=", "==", "!=");

    private final List<Token> tokens;
    private Scope scope;
    private List<Term> terms = new ArrayList<>();
    private int next;
    private int depth;

    private Parser(List<Token> tokens, Scope scope) {
        this.tokens = tokens;
        this.scope = scope;
    }

    static List<Term> parse(String text, List<String> variables, Definitions definitions) {
        return parse(text, new Scope(variables, definitions));
    }

    static List<Term> parse(String text, Scope scope) {
        Parser parser = new Parser(Lexer.tokens(text), scope);
        if (parser.peek().kind() == Kind.END) {
            throw new FormulaException("the formula is empty; write a number or a formula");
        }
        parser.comparison();
        if (parser.peek().kind() != Kind.END) {
            throw parser.stray();
        }
        return List.copyOf(parser.terms);
    }

    /** A chain such as a &lt; x &lt; b holds where each of its links does. */
    private int comparison() {
        int left = sum();
        int chain = -1;
        while (COMPARISONS.contains(peek().text())) {
            Token operator = take();
            int right = sum();
            int link = binary(operator, left, right);
            chain = chain < 0 ? link : add(new Term.Call(Builtin.TIMES, List.of(chain, link), operator.column()));
            left = right;
        }
        return chain < 0 ? left : chain;
    }

    private int sum() {
        int left = product();
        while (sees("+") || sees("-")) {
            left = binary(take(), left, product());
        }
        return left;
    }

    private int product() {
        int left = signed();
        while (sees("*") || sees("/")) {
            left = binary(take(), left, signed());
        }
        return left;
    }

    private int signed() {
        if (depth++ > MAX_NESTING) {
            throw new FormulaException(
                    peek().column(), "the formula nests more than " + MAX_NESTING + " deep; simplify it");
        }
        int term;
        if (sees("+") || sees("-")) {
            term = binary(take(), add(new Term.Literal(new Complex(0, 0))), signed());
        } else {
            int base = atom();
            term = sees("^") || sees("**") ? binary(take(), base, signed()) : base;
        }
        depth--;
        return term;
    }

    private int atom() {
        Token token = take();
        if (token.kind() == Kind.NUMBER) {
            return add(new Term.Literal(number(token)));
        }
        if (token.kind() == Kind.NAME) {
            return sees("(") ? call(token) : add(scope.value(token));
        }
        if (token.text().equals("(")) {
            int inner = comparison();
            close(token);
            return inner;
        }
        throw new FormulaException(
                token.column(),
                token.kind() == Kind.END
                        ? "the formula ends where a value is expected; complete it"
                        : "a value is missing before '" + token.text() + "'; add one, or remove the sign");
    }

    private static Complex number(Token token) {
        String text = token.text();
        boolean imaginary = text.endsWith("i");
        double value = Double.parseDouble(imaginary ? text.substring(0, text.length() - 1) : text);
        if (Double.isInfinite(value)) {
            throw new FormulaException(token.column(), "the number is too large; stay below 1.8e308");
        }
        return imaginary ? new Complex(0, value) : new Complex(value, 0);
    }

    private int call(Token name) {
        List<Given> outside = scope.definitions().functions().get(name.text());
        if (outside != null) {
            Token bracket = take();
            int argument = comparison();
            close(bracket);
            return add(new Term.Outside(name.text(), outside, argument, name.column()));
        }
        Measures measures = scope.measures();
        if (measures != null && Measures.NAMES.contains(name.text())) {
            return measure(name, measures);
        }
        Nonlocals nonlocals = scope.nonlocals();
        if (nonlocals != null && Set.of(Nonlocals.FILTER, Nonlocals.INTEGRAL).contains(name.text())) {
            return add(nonlocal(name, nonlocals));
        }
        Noise noise = scope.noise();
        if (noise != null && name.text().equals(Noise.NAME)) {
            return noise(name, noise);
        }
        Builtin function = scope.function(name);
        Token bracket = take();
        List<Integer> arguments = new ArrayList<>();
        arguments.add(comparison());
        while (sees(",")) {
            take();
            arguments.add(comparison());
        }
        close(bracket);
        if (arguments.size() != function.arity) {
            throw new FormulaException(
                    name.column(),
                    name.text() + " takes " + (function.arity == 1 ? "one argument" : "two arguments") + ", not "
                            + arguments.size() + "; write "
                            + (function == Builtin.DELTA ? "delta(x - x0)" : function.usage()));
        }
        return add(new Term.Call(function, arguments, name.column()));
    }

    private Term nonlocal(Token name, Nonlocals nonlocals) {
        int first = next - 1;
        Token bracket = take();
        List<Term> argument = apart(scope);
        boolean filters = name.text().equals(Nonlocals.FILTER);
        if (sees(filters ? ")" : ",")) {
            throw new FormulaException(
                    name.column(),
                    filters
                            ? "filter takes two arguments; write filter(expr, H), with H a formula in k"
                            : "integral takes one argument; write integral(expr)");
        }
        List<Term> response = null;
        if (filters && sees(",")) {
            take();
            response = apart(new Scope(List.of("k"), scope.definitions()));
        }
        close(bracket);
        String text = tokens.subList(first, next).stream().map(Token::text).collect(Collectors.joining(" "));
        return nonlocals.add(name, text, argument, response);
    }

    private int noise(Token name, Noise noise) {
        Definitions definitions = scope.definitions();
        Token bracket = take();
        List<Term> limit = apart(new Scope(List.of(), definitions));
        List<Term> modulus = null;
        if (sees(",")) {
            take();
            modulus = apart(new Scope(List.of("k"), definitions));
            if (definitions.parameters().containsKey("k") && modulus.contains(new Term.Variable(0))) {
                throw new FormulaException(
                        name.column(),
                        "k is the wavenumber in the modulus of a noise; give the parameter k another name");
            }
        }
        close(bracket);
        List<Given> parts = noise.add(name, limit, modulus, definitions.tracking());
        return add(new Term.Outside(name.text(), parts, add(new Term.Variable(0)), name.column()));
    }

    /** A complex one is two real ones. */
    private int measure(Token name, Measures measures) {
        Token bracket = take();
        List<Term> argument = apart(measures.inside);
        boolean hasPosition = name.text().equals(Measures.AT);
        if (sees(hasPosition ? ")" : ",")) {
            throw new FormulaException(
                    name.column(),
                    hasPosition
                            ? "at takes two arguments; write at(expr, x0)"
                            : name.text() + " takes one argument; write " + name.text() + "(expr)");
        }
        List<Term> position = List.of();
        if (hasPosition && sees(",")) {
            take();
            position = apart(new Scope(List.of("", "t"), scope.definitions()));
        }
        close(bracket);
        List<Term> parts = measures.add(name, argument, position);
        int re = add(parts.get(0));
        if (parts.size() == 1) {
            return re;
        }
        int im = add(new Term.Call(
                Builtin.TIMES, List.of(add(new Term.Literal(new Complex(0, 1))), add(parts.get(1))), name.column()));
        return add(new Term.Call(Builtin.PLUS, List.of(re, im), name.column()));
    }

    /** Reads an argument as a formula of its own. */
    private List<Term> apart(Scope inner) {
        Scope outerScope = scope;
        List<Term> outer = terms;
        scope = inner;
        terms = new ArrayList<>();
        comparison();
        List<Term> own = List.copyOf(terms);
        scope = outerScope;
        terms = outer;
        return own;
    }

    private void close(Token bracket) {
        if (peek().kind() == Kind.END) {
            throw new FormulaException(bracket.column(), "this '(' is never closed; add a ')'");
        }
        if (!sees(")")) {
            throw stray();
        }
        take();
    }

    /** Explains the token that follows a complete value and is no operator. */
    private FormulaException stray() {
        Token token = peek();
        String message = switch (token.text()) {
            case ")" -> "this ')' closes nothing; remove it, or add a '('";
            case "," -> "a comma cannot stand here; give one value, and write decimals with a point";
            case "j" -> "the imaginary unit is i; write 2i, not 2j";
            default -> "an operator is missing before '" + token.text() + "'; write * to multiply";
        };
        return new FormulaException(token.column(), message);
    }

    private int binary(Token operator, int left, int right) {
        Builtin function = Builtin.spelt(operator.text()).orElseThrow();
        return add(new Term.Call(function, List.of(left, right), operator.column()));
    }

    private int add(Term term) {
        terms.add(term);
        return terms.size() - 1;
    }

    private boolean sees(String symbol) {
        return peek().text().equals(symbol);
    }

    private Token peek() {
        return tokens.get(next);
    }

    private Token take() {
        return tokens.get(next++);
    }
}
