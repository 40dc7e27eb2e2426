package org.cldg.formula;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.cldg.model.Complex;
import org.cldg.model.Points;
import org.cldg.model.RealFunction;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates a graph in x, t and the fields at the solver's points. Its parts in x alone become tables, which the solver
 * fills once for each mesh. Its parts in t alone are evaluated once for each time. Any number of threads may run it.
 */
final class PointProgram {
    private static final int IN_X = 1;
    private static final int IN_T = 2;
    private static final int IN_FIELDS = 4;

    /** More than the stages of a step and of its check, which take turns on every tile. */
    private static final int TIMES_KEPT = 16;

    /** What one thread has ready: the inputs of a call, and the parts in t at recent times, each filling an array. */
    private final class Scratch {
        final double[][] arrays = new double[inputs.length][];
        final double[] times = new double[TIMES_KEPT];
        final double[][][] parts = new double[TIMES_KEPT][inputs.length][];
        int next;

        Scratch() {
            Arrays.fill(times, Double.NaN);
        }
    }

    /** A variable, or a part that depends on x or t alone with its program. */
    private record Input(
            int variable, int depends, @Nullable Part part) {}

    /** A class, so that as the key of a table it is compared by identity. */
    private static final class Part implements RealFunction {
        private final Program program;

        Part(Program program) {
            this.program = program;
        }

        @Override
        public double at(double x) {
            double[] value = new double[1];
            sample(new double[] {x}, value, 1);
            return value[0];
        }

        @Override
        public void sample(double[] x, double[] values, int count) {
            program.run(new double[][] {x}, values, values, count);
        }
    }

    /** The whole formula on the careful graph, and the variables that it takes. */
    private record Careful(Program program, List<Node> variables) {}

    private final PointVariables variables;
    private final Input[] inputs;
    private final Program hopeful;
    private final boolean fragile;
    private final @Nullable String realKey;
    private final Supplier<Pair> carefulGraph;
    private final ThreadLocal<Scratch> scratch = ThreadLocal.withInitial(Scratch::new);
    private volatile @Nullable Careful careful;

    /** With a {@code realKey} the value must be real, and where it is not, that key is blamed. */
    PointProgram(Pair value, Supplier<Pair> carefulGraph, PointVariables variables, @Nullable String realKey) {
        this.variables = variables;
        this.carefulGraph = carefulGraph;
        this.realKey = realKey;
        Node[] roots = realKey == null ? new Node[] {value.re(), value.im()} : new Node[] {value.re()};
        Graph graph = value.re().graph;
        Map<Node, Integer> depends = dependencies(graph.reachable(roots));
        Predicate<Node> isLeaf =
                node -> node.op == Op.VARIABLE || Set.of(IN_X, IN_T).contains(depends.getOrDefault(node, 0));
        List<Node> leaves =
                graph.reachable(isLeaf, roots).stream().filter(isLeaf).toList();
        inputs = new Input[leaves.size()];
        Arrays.setAll(inputs, k -> input(leaves.get(k), depends.getOrDefault(leaves.get(k), 0)));
        hopeful = Assembler.assemble(leaves, roots);
        fragile = graph.reachable(roots).stream().anyMatch(Node::isFragile);
    }

    private static Map<Node, Integer> dependencies(List<Node> order) {
        Map<Node, Integer> depends = new HashMap<>();
        for (Node node : order) {
            int all = node.op != Op.VARIABLE
                    ? 0
                    : node.value == PointVariables.X ? IN_X : node.value == PointVariables.T ? IN_T : IN_FIELDS;
            for (Node operand : node.operands) {
                all |= depends.getOrDefault(operand, 0);
            }
            depends.put(node, all);
        }
        return depends;
    }

    private static Input input(Node leaf, int depends) {
        if (leaf.op == Op.VARIABLE && depends != IN_T) {
            return new Input((int) leaf.value, depends, null);
        }
        int variable = depends == IN_X ? PointVariables.X : PointVariables.T;
        Program program = Assembler.assemble(List.of(leaf.graph.variable(variable)), leaf);
        return new Input(variable, depends, new Part(program));
    }

    /** A real value leaves {@code im} as it is. */
    void sample(Points at, Points change, double[] re, double[] im) {
        Scratch own = scratch.get();
        for (int k = 0; k < inputs.length; k++) {
            Part part = inputs[k].part();
            own.arrays[k] = part == null
                    ? variables.values(inputs[k].variable(), at, change)
                    : inputs[k].depends() == IN_X ? at.table(part) : partsAt(at.time(), own)[k];
        }
        hopeful.run(own.arrays, re, realKey == null ? im : re, at.count());
        Arrays.fill(own.arrays, null);
        for (int i = 0, count = fragile ? at.count() : 0; i < count; i++) {
            if (!Double.isFinite(realKey == null ? re[i] + im[i] : re[i])) {
                repair(at, change, i, re, im);
            }
        }
    }

    private double[][] partsAt(double time, Scratch own) {
        for (int slot = 0; slot < TIMES_KEPT; slot++) {
            if (own.times[slot] == time) {
                return own.parts[slot];
            }
        }
        int slot = own.next;
        own.next = (slot + 1) % TIMES_KEPT;
        own.times[slot] = time;
        for (int k = 0; k < inputs.length; k++) {
            Part part = inputs[k].part();
            if (part != null && inputs[k].depends() == IN_T) {
                own.parts[slot][k] = own.parts[slot][k] == null ? new double[Program.BLOCK] : own.parts[slot][k];
                Arrays.fill(own.parts[slot][k], part.at(time));
            }
        }
        return own.parts[slot];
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
                    () -> variables.axis() + " = " + at.x()[i]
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
