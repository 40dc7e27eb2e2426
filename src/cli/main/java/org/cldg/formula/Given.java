package org.cldg.formula;

import java.util.BitSet;
import java.util.Optional;
import org.cldg.model.RealFunction;

/** A real function from outside the language, such as a table. It is not called while a formula is read. */
public interface Given extends RealFunction {
    /** The kinds of argument at which something happens. */
    enum Places {
        /** Jumps and thin features. */
        FEATURES,
        /** Jumps and corners. */
        CORNERS,
        /** All between which it is a polynomial in the argument, whatever its values. */
        NODES
    }

    /** Returns its derivative, if that is known. */
    default Optional<Given> slope() {
        return Optional.empty();
    }

    /** Returns such arguments, in increasing order. */
    default double[] places(Places kind) {
        return new double[0];
    }

    /** Returns whether it jumps at its nodes. */
    default boolean jumps() {
        return false;
    }

    /** Returns the entries of a gradient that it depends on. */
    default BitSet slots() {
        return new BitSet();
    }

    /** Adds to those the derivatives of a weighted sum of its values. */
    default void pull(double[] x, double[] weights, int count, double[] gradient) {}
}
