package org.cldg.formula;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.cldg.model.Points;
import org.cldg.model.RealFunction;
import org.jspecify.annotations.Nullable;

/**
 * What some nodes in x, t and the fields read at the solver's points. Their parts in x alone become tables, which the solver fills once
 * for each mesh. Their parts in t alone are evaluated once for each time. Any number of threads may load them.
 */
final class PointInputs {
    static final int IN_X = 1;
    static final int IN_T = 2;
    private static final int IN_FIELDS = 4;

    /** More than the stages of a step and of its check, which take turns on every tile. */
    private static final int TIMES_KEPT = 16;

    /** What one thread has ready: the arrays of a call, and the parts in t at recent times. It must not keep its owner alive. */
    private static final class Scratch {
        final double[][] arrays;
        final double[] times = new double[TIMES_KEPT];
        final double[][][] parts;
        int next;

        Scratch(int inputs, int spare) {
            arrays = new double[inputs + spare][];
            parts = new double[TIMES_KEPT][inputs][];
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

    /** The nodes whose values it gives. */
    final List<Node> leaves;

    private final PointVariables variables;
    private final Input[] inputs;
    private final ThreadLocal<Scratch> scratch;

    /** Each thread's array of arrays has {@code spare} further places. */
    PointInputs(Node[] roots, PointVariables variables, int spare) {
        this.variables = variables;
        Graph graph = roots[0].graph;
        Map<Node, Integer> depends = dependencies(graph.reachable(roots));
        Predicate<Node> isLeaf =
                node -> node.op == Op.VARIABLE || Set.of(IN_X, IN_T).contains(depends.getOrDefault(node, 0));
        leaves = graph.reachable(isLeaf, roots).stream().filter(isLeaf).toList();
        inputs = leaves.stream()
                .map(leaf -> input(leaf, depends.getOrDefault(leaf, 0)))
                .toArray(Input[]::new);
        scratch = ThreadLocal.withInitial(() -> new Scratch(inputs.length, spare));
    }

    /** Returns, for each node, the sum of the flags of all that it depends on. */
    static Map<Node, Integer> dependencies(List<Node> order) {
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
        return new Input(variable, depends, new Part(Assembler.assemble(List.of(leaf.graph.variable(variable)), leaf)));
    }

    /** Returns this thread's array of their values. The caller empties it after use. */
    double[][] load(Points at, Points change) {
        Scratch own = scratch.get();
        for (int k = 0; k < inputs.length; k++) {
            Part part = inputs[k].part();
            own.arrays[k] = part == null
                    ? variables.values(inputs[k].variable(), at, change)
                    : inputs[k].depends() == IN_X ? at.table(part) : partsAt(at.time(), own)[k];
        }
        return own.arrays;
    }

    private double[][] partsAt(double time, Scratch own) {
        for (int slot = 0; slot < TIMES_KEPT; slot++) {
            if (own.times[slot] == time) {
                return own.parts[slot];
            }
        }
        int slot = own.next;
        own.next = (slot + 1) % TIMES_KEPT;
        // A table may refuse the time.
        own.times[slot] = Double.NaN;
        for (int k = 0; k < inputs.length; k++) {
            Part part = inputs[k].part();
            if (part != null && inputs[k].depends() == IN_T) {
                own.parts[slot][k] = own.parts[slot][k] == null ? new double[Program.BLOCK] : own.parts[slot][k];
                Arrays.fill(own.parts[slot][k], part.at(time));
            }
        }
        own.times[slot] = time;
        return own.parts[slot];
    }
}
