package org.cldg.formula;

import org.jspecify.annotations.Nullable;

/** What the variables of a formula stand for in a graph. They are given by their place in the formula's list. */
interface Binding {
    /** Each is the graph's variable of the same number. */
    Binding PLAIN = (graph, variable) -> Pair.real(graph.variable(variable));

    Pair value(Graph graph, int variable);

    /** Returns the squared modulus of a variable, if the graph has that ready. */
    default @Nullable Node density(Graph graph, int variable) {
        return null;
    }

    /** Returns the plain binding with a value for the second variable. */
    static Binding atTime(double time) {
        return (graph, variable) -> Pair.real(variable == 1 ? graph.constant(time) : graph.variable(variable));
    }
}
