package org.cldg.formula;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.cldg.model.Complex;
import org.cldg.model.Points;
import org.jspecify.annotations.Nullable;

/** Evaluates a graph in x, t and the fields at the solver's points. Any number of threads may run it. */
final class PointProgram {
    /** The whole formula on the careful graph, and the variables that it takes. */
    private record Careful(Program program, List<Node> variables) {}

    private final PointVariables variables;
    private final PointInputs inputs;
    private final Program hopeful;
    private final boolean fragile;
    private final @Nullable String realKey;
    private final Supplier<Pair> carefulGraph;

    private volatile @Nullable Careful careful;

    /** With a {@code realKey} the value must be real, and where it is not, that key is blamed. */
    PointProgram(Pair value, Supplier<Pair> carefulGraph, PointVariables variables, @Nullable String realKey) {
        this.variables = variables;
        this.carefulGraph = carefulGraph;
        this.realKey = realKey;
        Node[] roots = realKey == null ? new Node[] {value.re(), value.im()} : new Node[] {value.re()};
        inputs = new PointInputs(roots, variables, 0);
        hopeful = Assembler.assemble(inputs.leaves, roots);
        fragile = value.re().graph.reachable(roots).stream().anyMatch(Node::isFragile);
    }

    /** A real value leaves {@code im} as it is. */
    void sample(Points at, Points change, double[] re, double[] im) {
        double[][] arrays = inputs.load(at, change);
        hopeful.run(arrays, re, realKey == null ? im : re, at.count());
        Arrays.fill(arrays, null);
        for (int i = 0, count = fragile ? at.count() : 0; i < count; i++) {
            if (!Double.isFinite(realKey == null ? re[i] + im[i] : re[i])) {
                repair(at, change, i, re, im);
            }
        }
    }

    /** Evaluates one point without overflow on the way, and follows it into the complex plane. */
    private void repair(Points at, Points change, int i, double[] re, double[] im) {
        Careful whole = careful();
        double[] values = new double[whole.variables().size()];
        for (int k = 0; k < values.length; k++) {
            int variable = (int) whole.variables().get(k).value;
            values[k] = variable == PointVariables.T ? at.time() : variables.values(variable, at, change)[i];
        }
        Complex value = whole.program().wideAt(values);
        if (realKey == null) {
            re[i] = value.re();
            im[i] = value.im();
        } else {
            re[i] = RealFormula.realPart(
                    value,
                    realKey,
                    () -> variables.axis().equals(Measures.NO_AXIS)
                            ? "t = " + at.time()
                            : variables.axis() + " = " + at.x()[i]
                                    + (whole.variables().stream().anyMatch(node -> node.value == PointVariables.T)
                                                    || variables.axis().equals("x")
                                            ? " and t = " + at.time()
                                            : ""));
        }
    }

    private Careful careful() {
        Careful whole = careful;
        if (whole == null) {
            // Threads that race here build equal programs.
            Pair value = carefulGraph.get();
            List<Node> used = value.variables();
            whole = new Careful(Assembler.assemble(used, value.re(), value.im()), used);
            careful = whole;
        }
        return whole;
    }
}
