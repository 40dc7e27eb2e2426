package org.cldg.formula;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.cldg.formula.Lexer.Token;
import org.cldg.model.Coefficient;
import org.cldg.model.Complex;
import org.cldg.model.InvalidProblemException;
import org.cldg.model.Nonlocal;
import org.cldg.model.Profile;
import org.cldg.warning.Numbers;
import org.jspecify.annotations.Nullable;

/** The filters, integrals and derivatives in the formulas of one field. Each becomes a further field of those, after the case's own. */
public final class Nonlocals {
    static final String FILTER = "filter";
    static final String INTEGRAL = "integral";
    static final String SLOPE = "_x";
    private static final int MOST = 20;
    private static final List<Term> TIMES_IK = Parser.parse("i*k", List.of("k"), new Definitions(Map.of()));

    final List<String> fields;
    final PointVariables variables;

    /** Those that are real, by their number as a field. */
    private final Set<Integer> real = new HashSet<>();

    private final List<String> texts = new ArrayList<>();
    private final List<Nonlocal> values = new ArrayList<>();
    private final List<LocalFormula> arguments = new ArrayList<>();

    private final @Nullable Tracking tracking;

    /** Begins with none, for the field with this index among the names. */
    public Nonlocals(List<String> fields, int own, @Nullable Tracking tracking) {
        this.tracking = tracking;
        this.fields = fields;
        variables = new PointVariables(own, real, "x");
    }

    public List<Nonlocal> values() {
        return List.copyOf(values);
    }

    /** Returns the formulas that they act on. */
    public List<LocalFormula> arguments() {
        return List.copyOf(arguments);
    }

    /** Returns the derivative that a name stands for, or null. */
    @Nullable
    Term slope(Token name) {
        int field = fields.stream().map(each -> each + SLOPE).toList().indexOf(name.text());
        return field < 0
                ? null
                : add(name, name.text(), List.of(new Term.Variable(PointVariables.NAMES.size() + field)), TIMES_IK);
    }

    /** Returns the variable for a filter or, with no response, an integral. The same text gets the same one. */
    Term add(Token name, String text, List<Term> terms, @Nullable List<Term> inK) {
        if (!texts.contains(text)) {
            if (texts.size() == MOST) {
                throw new FormulaException(
                        name.column(), "a field has over " + MOST + " filters, integrals and derivatives; simplify it");
            }
            LocalFormula argument = new LocalFormula(terms, variables).checked();
            Formula h = inK == null ? null : new Formula(inK, List.of("k"), Binding.PLAIN).checked();
            Profile response = h == null ? null : h.profile();
            boolean isReal = argument.isReal() && (response == null || keepsReal(response));
            if (isReal) {
                real.add(fields.size() + texts.size());
            }
            Coefficient coefficient = argument.coefficient(name.text());
            values.add(
                    response == null
                            ? Nonlocal.integral(coefficient)
                            : Nonlocal.filter(coefficient, isReal ? checked(response) : response));
            if (tracking != null) {
                tracking.add(coefficient, argument);
                if (h != null) {
                    tracking.add(values.get(values.size() - 1), h.atPoints());
                }
            }
            arguments.add(argument);
            texts.add(text);
        }
        return new Term.Variable(PointVariables.NAMES.size() + fields.size() + texts.indexOf(text));
    }

    /** Returns whether H(−k) = conj H(k), at k of every size. */
    private static boolean keepsReal(Profile response) {
        return keepsReal(response, 0)
                && DoubleStream.iterate(1e-12, k -> k < 1e12, k -> 1.37 * k).allMatch(k -> keepsReal(response, k));
    }

    private static boolean keepsReal(Profile response, double k) {
        try {
            Complex value = response.at(k);
            return !(response.at(-k).minus(new Complex(value.re(), -value.im())).abs()
                    > 1e-14 * value.abs() + Double.MIN_NORMAL);
        } catch (InvalidProblemException outsideATable) {
            return true;
        }
    }

    /** Those k may have missed a narrow line, so each k of a grid is checked too. */
    private static Profile checked(Profile response) {
        return k -> {
            if (!keepsReal(response, k)) {
                throw new InvalidProblemException(
                        "nonlinearity",
                        "a filter was taken to be real, but its response is not symmetric at k = " + Numbers.brief(k)
                                + "; write -i*filter(i*(...), ...) to keep its imaginary part");
            }
            return response.at(k);
        };
    }
}
