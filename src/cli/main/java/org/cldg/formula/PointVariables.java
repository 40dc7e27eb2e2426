package org.cldg.formula;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.cldg.model.Points;
import org.jspecify.annotations.Nullable;

/**
 * The variables of a {@link LocalFormula} as those of a graph, and where the solver's {@link Points} hold them. The
 * density of the formula's own field comes first, so that a formula in that alone is one of a single variable.
 *
 * @param own the field whose formula it is, or less than 0 if s is the sum over −own fields
 * @param real the fields that have no imaginary part
 * @param axis the name of the positions
 */
record PointVariables(int own, Set<Integer> real, String axis) implements Binding {
    static final int DENSITY = 0;
    static final int X = 1;
    static final int T = 2;

    /** Each field has three: real part, imaginary part and density. */
    private static final int FIRST_FIELD = 3;

    /** The change of a variable has a number that is larger by this. */
    private static final int CHANGE = 100;

    /** The places of the variables in a formula. The fields follow. */
    static final List<String> NAMES = List.of("x", "t", "s");

    @Override
    public Pair value(Graph graph, int variable) {
        if (own < 0 && variable == NAMES.indexOf("s")) {
            return Pair.real(IntStream.range(0, -own)
                    .mapToObj(field -> graph.variable(FIRST_FIELD + 3 * field + 2))
                    .reduce(Node::plus)
                    .orElseThrow());
        }
        if (variable < NAMES.size()) {
            return Pair.real(graph.variable(variable == 0 ? X : variable == 1 ? T : DENSITY));
        }
        int first = FIRST_FIELD + 3 * (variable - NAMES.size());
        return real.contains(variable - NAMES.size())
                ? Pair.real(graph.variable(first))
                : new Pair(graph.variable(first), graph.variable(first + 1));
    }

    @Override
    public @Nullable Node density(Graph graph, int variable) {
        int field = variable - NAMES.size();
        return field < 0 ? null : graph.variable(field == own ? DENSITY : FIRST_FIELD + 3 * field + 2);
    }

    /** Returns the field whose density a variable is, or −1. */
    int fieldOfDensity(int variable) {
        return variable == DENSITY
                ? own
                : variable >= FIRST_FIELD && (variable - FIRST_FIELD) % 3 == 2 ? (variable - FIRST_FIELD) / 3 : -1;
    }

    /** Returns the change of a variable when the fields change. */
    static Node changeOf(Node variable) {
        int index = (int) variable.value;
        return index == X || index == T ? variable.constant(0) : variable.graph.variable(CHANGE + index);
    }

    /** Returns the values of any variable but t. */
    double[] values(int variable, Points at, Points change) {
        Points from = variable >= CHANGE ? change : at;
        int index = variable % CHANGE;
        if (index < FIRST_FIELD) {
            return index == X ? at.x() : from.density(own);
        }
        int field = (index - FIRST_FIELD) / 3;
        return switch ((index - FIRST_FIELD) % 3) {
            case 0 -> from.re(field);
            case 1 -> from.im(field);
            default -> from.density(field);
        };
    }
}
