package org.cldg.formula;

import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.cldg.model.Complex;

/** One step of a parsed formula. A formula is a list of them, so that no later pass needs to recurse. */
sealed interface Term {
    /** A number, or the value of a parameter, with the entry of each part in a gradient or −1. */
    record Literal(Complex value, int slotOfRe, int slotOfIm) implements Term {
        Literal(Complex value) {
            this(value, -1, -1);
        }
    }

    /** A variable, by its place in the formula's list. */
    record Variable(int index) implements Term {}

    /** A function of the case's, as its real part and any imaginary one, of an earlier term. */
    record Outside(String name, List<Given> parts, int argument, int column) implements Unary {}

    /** An operator or function of earlier terms, given by their places in the list. */
    record Call(Builtin function, List<Integer> arguments, int column) implements Term {}

    /** The derivative of an earlier term by x or t, given by its place in the formula's list. */
    record Slope(int argument, int variable) implements Unary {}

    /** An earlier term at one value of x or t. */
    record Held(int argument, int variable, double value) implements Unary {}

    /** A term with one argument. */
    sealed interface Unary extends Term {
        int argument();

        @Override
        default List<Integer> arguments() {
            return List.of(argument());
        }
    }

    /** Returns the places of the terms that it reads. */
    default List<Integer> arguments() {
        return List.of();
    }

    /** Returns the entries of a gradient that it reads itself. */
    default BitSet slots() {
        BitSet slots = new BitSet();
        if (this instanceof Literal literal) {
            IntStream.of(literal.slotOfRe(), literal.slotOfIm())
                    .filter(slot -> slot >= 0)
                    .forEach(slots::set);
        } else if (this instanceof Outside outside) {
            outside.parts().stream().map(Given::slots).forEach(slots::or);
        }
        return slots;
    }

    /** Returns whether i, a complex parameter, or a variable from {@code firstField} on stands outside abs, arg, re and im. */
    static boolean namesAComplexValue(List<Term> terms, int firstField) {
        boolean[] complex = new boolean[terms.size()];
        for (int k = 0; k < complex.length; k++) {
            if (terms.get(k) instanceof Literal literal) {
                complex[k] = literal.value().im() != 0 || literal.slotOfIm() >= 0;
            } else if (terms.get(k) instanceof Outside outside) {
                complex[k] = outside.parts().size() > 1;
            } else if (terms.get(k) instanceof Variable variable) {
                complex[k] = variable.index() >= firstField;
            } else if (!(terms.get(k) instanceof Call call
                    && Set.of(Builtin.ABS, Builtin.ARG, Builtin.RE, Builtin.IM).contains(call.function()))) {
                complex[k] = terms.get(k).arguments().stream().anyMatch(argument -> complex[argument]);
            }
        }
        return complex[complex.length - 1];
    }

    /** Returns whether nothing that reads the first variable goes into a function with a jump or a corner. */
    static boolean isSmooth(List<Term> terms) {
        BitSet reading = new BitSet();
        for (int k = 0; k < terms.size(); k++) {
            Term term = terms.get(k);
            reading.set(
                    k, term.equals(new Variable(0)) || term.arguments().stream().anyMatch(reading::get));
            if (reading.get(k)
                    && term instanceof Call call
                    && (call.function().jumps()
                            || Set.of(Builtin.ABS, Builtin.MIN, Builtin.MAX).contains(call.function()))) {
                return false;
            }
        }
        return true;
    }

    /**
     * Returns the entries of a gradient on which the position of a jump depends.
     *
     * @throws FormulaException if one depends on a variable from {@code firstField} on
     */
    static BitSet placingJumps(List<Term> terms, int firstField) {

        BitSet placing = new BitSet();
        BitSet[] slots = new BitSet[terms.size()];
        int[] lastVariable = new int[slots.length];
        for (int k = 0; k < slots.length; k++) {
            Term term = terms.get(k);
            slots[k] = new BitSet();
            lastVariable[k] = term instanceof Variable variable ? variable.index() : -1;
            for (int argument : term.arguments()) {
                slots[k].or(slots[argument]);
                lastVariable[k] = Math.max(lastVariable[k], lastVariable[argument]);
            }
            boolean jumps = term instanceof Call call
                    ? call.function().jumps()
                    : term instanceof Outside outside && outside.parts().get(0).jumps();
            if (jumps && lastVariable[k] >= firstField) {
                throw new FormulaException(
                        "a jump here moves with the solution, and a gradient cannot follow that; smooth it with tanh, or drop gradient");
            }
            placing.or(jumps && lastVariable[k] >= 0 ? slots[k] : placing);
            slots[k].or(term.slots());
        }
        return placing;
    }
}
