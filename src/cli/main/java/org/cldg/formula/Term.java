package org.cldg.formula;

import java.util.List;
import java.util.Set;
import org.cldg.model.Complex;
import org.cldg.model.RealFunction;

/** One step of a parsed formula. A formula is a list of them, so that no later pass needs to recurse. */
sealed interface Term {
    /** A number, or the value of a parameter. */
    record Literal(Complex value) implements Term {}

    /** A variable, by its place in the formula's list. */
    record Variable(int index) implements Term {}

    /** The case's function ground of an earlier term. */
    record Ground(RealFunction function, int argument, int column) implements Term {}

    /** An operator or function of earlier terms, given by their places in the list. */
    record Call(Builtin function, List<Integer> arguments, int column) implements Term {}

    /** Returns whether i, a complex parameter, or a variable from {@code firstField} on stands outside abs, arg, re and im. */
    static boolean namesAComplexValue(List<Term> terms, int firstField) {
        boolean[] complex = new boolean[terms.size()];
        for (int k = 0; k < complex.length; k++) {
            if (terms.get(k) instanceof Literal literal) {
                complex[k] = literal.value().im() != 0;
            } else if (terms.get(k) instanceof Variable variable) {
                complex[k] = variable.index() >= firstField;
            } else if (terms.get(k) instanceof Call call
                    && !Set.of(Builtin.ABS, Builtin.ARG, Builtin.RE, Builtin.IM).contains(call.function())) {
                complex[k] = call.arguments().stream().anyMatch(argument -> complex[argument]);
            }
        }
        return complex[complex.length - 1];
    }
}
