package org.cldg.formula;

import java.util.List;
import org.cldg.model.Complex;

/** One step of a parsed formula. A formula is a list of them, so that no later pass needs to recurse. */
sealed interface Term {
    /** A number, or the value of a parameter. */
    record Literal(Complex value) implements Term {}

    /** The first or second variable. */
    record Variable(int index) implements Term {}

    /** An operator or function of earlier terms, given by their places in the list. */
    record Call(Builtin function, List<Integer> arguments, int column) implements Term {}
}
