package org.cldg.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.cldg.model.Complex;

/** A formula that is put together from others. Each method returns the place of the term that it adds. */
final class Composition {
    /** The places of the position and the time among the variables of a formula. */
    static final int X = 0;

    static final int T = 1;

    private final List<Term> terms = new ArrayList<>();

    int add(Term term) {
        terms.add(term);
        return terms.size() - 1;
    }

    int number(double re, double im) {
        return add(new Term.Literal(new Complex(re, im)));
    }

    int variable(int index) {
        return add(new Term.Variable(index));
    }

    int call(Builtin function, Integer... arguments) {
        return add(new Term.Call(function, List.of(arguments), 0));
    }

    int slope(int term, int variable) {
        return add(new Term.Slope(term, variable));
    }

    /** Adds a formula as it was parsed. */
    int include(LocalFormula formula) {
        return include(formula, Map.of());
    }

    /** The same, with earlier terms in place of some of its variables. */
    int include(LocalFormula formula, Map<Integer, Integer> forVariables) {
        List<Integer> places = new ArrayList<>();
        for (Term term : formula.terms) {
            List<Integer> moved = term.arguments().stream().map(places::get).toList();
            if (term instanceof Term.Call call) {
                places.add(add(new Term.Call(call.function(), moved, 0)));
            } else if (term instanceof Term.Outside outside) {
                places.add(add(new Term.Outside(outside.name(), outside.parts(), moved.get(0), 0)));
            } else {
                Integer other = term instanceof Term.Variable variable ? forVariables.get(variable.index()) : null;
                places.add(other == null ? add(term) : other);
            }
        }
        return places.get(places.size() - 1);
    }

    /** Returns the formula whose value is this term. */
    LocalFormula formula(int term, PointVariables variables) {
        return new LocalFormula(terms.subList(0, term + 1).stream().toList(), variables);
    }
}
