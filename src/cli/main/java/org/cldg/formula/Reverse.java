package org.cldg.formula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.cldg.model.Influence;
import org.cldg.model.Pullback;
import org.jspecify.annotations.Nullable;

/**
 * Differentiates a formula by all its parameters and tables at once, by going back through its graph with one loop for each operand. At
 * the solver's points it stops at the parts in x alone, whose sums come back once for each mesh, and at those in t alone, which take one
 * number. Each such part is a smaller one of these.
 */
final class Reverse implements Pullback {
    /** Where a part in x has no value, as sin(x)/x at 0, it is taken this far beside. */
    private static final double BESIDE = 1e-9;

    /** One operand of a node, with the derivative by it: a constant, or the output of the program with this number. */
    private record Edge(int from, int to, double factor, int output) {}

    /** The nodes that depend on the gradient's entries, each before its operands. */
    private final List<Node> nodes = new ArrayList<>();

    private final List<Edge> edges = new ArrayList<>();
    private final Map<Node, Integer> outputs = new LinkedHashMap<>();
    private final Map<Node, Reverse> standing = new HashMap<>();
    private final Map<Node, Reverse> timed = new HashMap<>();
    private final Pair value;
    private final Supplier<double[]> cuts;
    private final boolean isFragile;

    /** Null in a part, which reads one coordinate. */
    private final @Nullable PointInputs inputs;

    private final Program program;
    private final double[][] by;
    private final double[][] results;

    /** A part has no {@code variables}, and a {@code coordinate} that is x or t. */
    private Reverse(Pair value, @Nullable PointVariables variables, int coordinate, Supplier<double[]> cuts) {
        this.value = value;
        this.cuts = cuts;
        Graph graph = value.re().graph;
        Map<Node, Integer> depends = PointInputs.dependencies(graph.reachable(value.re(), value.im()));
        Predicate<Node> isPart = node -> variables != null && depends.getOrDefault(node, 0) <= PointInputs.IN_T;
        graph.reachable(node -> !node.varies || isPart.test(node), value.re(), value.im()).stream()
                .filter(node -> node.varies)
                .forEach(nodes::add);
        Collections.reverse(nodes);
        Map<Node, Integer> places = new HashMap<>();
        nodes.forEach(node -> places.put(node, places.size()));
        output(variables == null ? value.re() : graph.constant(0));
        for (Node node : nodes) {
            int in = depends.getOrDefault(node, 0);
            if (isPart.test(node)) {
                (in == PointInputs.IN_T ? timed : standing)
                        .put(
                                node,
                                new Reverse(
                                        Pair.real(node),
                                        null,
                                        in == PointInputs.IN_T ? PointVariables.T : PointVariables.X,
                                        in == PointInputs.IN_X ? cuts : () -> new double[0]));
                continue;
            }
            if (node.op == Op.GIVEN) {
                output(node.operands.get(0));
            }
            node.operands.stream().distinct().filter(operand -> operand.varies).forEach(operand -> {
                Node slope = Derivative.partial(node, operand);
                edges.add(new Edge(
                        places.getOrDefault(node, 0),
                        places.getOrDefault(operand, 0),
                        slope.value,
                        slope.isConstant() ? -1 : output(slope)));
            });
        }
        List<Node> roots = List.copyOf(outputs.keySet());
        inputs = variables == null ? null : new PointInputs(roots.toArray(new Node[0]), variables, roots.size());
        program = Assembler.ofMany(inputs == null ? List.of(graph.variable(coordinate)) : inputs.leaves, roots);
        isFragile = variables == null
                || graph.reachable(value.re(), value.im()).stream()
                        .anyMatch(node -> !isPart.test(node) && (node.isFragile() || node.op == Op.SELECT));
        by = new double[nodes.size()][0];
        results = new double[roots.size()][0];
    }

    /** Returns the pullback of a formula, unless no entry of the gradient changes it. */
    static Optional<Pullback> of(Pair value, PointVariables variables, Supplier<double[]> cuts) {
        return value.re().varies || value.im().varies
                ? Optional.of(new Reverse(value, variables, 0, cuts))
                : Optional.empty();
    }

    /** Adds a multiple of the derivatives of a node that reads no variable. */
    static void ofConstant(Node node, double weight, double[] gradient) {
        if (node.varies) {
            new Reverse(Pair.real(node), null, PointVariables.X, () -> new double[0])
                    .addPart(new double[1], new double[] {weight}, 1, gradient);
        }
    }

    private int output(Node node) {
        return outputs.computeIfAbsent(node, key -> outputs.size());
    }

    @Override
    public double[] cuts() {
        return cuts.get();
    }

    @Override
    public synchronized void add(Influence at, double[] gradient) {
        int count = at.count();
        if (inputs == null) {
            addPart(at.x(), at.byRe(), count, gradient);
            return;
        }
        begin(count, at.byRe(), at.byIm());
        if (outputs.size() > 1) {
            double[][] arrays = inputs.load(at, at);
            System.arraycopy(results, 0, arrays, arrays.length - results.length, results.length);
            program.run(arrays, results[0], results[0], count);
            Arrays.fill(arrays, null);
        }
        sweep(count, gradient);
        for (int n = 0; n < by.length; n++) {
            Reverse part = standing.get(nodes.get(n));
            if (part != null) {
                Loops.addMultiple(1, by[n], at.sums(part), count);
            } else if ((part = timed.get(nodes.get(n))) != null) {
                part.addPart(new double[] {at.time()}, new double[] {Loops.sum(by[n], count)}, 1, gradient);
            }
        }
    }

    private synchronized void addPart(double[] coordinates, double[] weights, int count, double[] gradient) {
        begin(count, weights, weights);
        double[][] arrays = new double[1 + results.length][];
        System.arraycopy(results, 0, arrays, 1, results.length);
        arrays[0] = coordinates;
        program.run(arrays, results[0], results[0], count);
        if (!Double.isFinite(Loops.sum(results[0], count))) {
            arrays[0] = IntStream.range(0, count)
                    .mapToDouble(i -> coordinates[i] + (Double.isFinite(results[0][i]) ? 0 : BESIDE))
                    .toArray();
            program.run(arrays, results[0], results[0], count);
        }
        sweep(count, gradient);
    }

    private void begin(int count, double[] byRe, double[] byIm) {
        for (int k = 0; k < results.length; k++) {
            results[k] = results[k].length < count ? new double[count] : results[k];
        }
        for (int n = 0; n < by.length; n++) {
            by[n] = by[n].length < count ? new double[count] : by[n];
            if (nodes.get(n).equals(value.re())) {
                System.arraycopy(byRe, 0, by[n], 0, count);
            } else {
                Arrays.fill(by[n], 0, count, 0);
            }
            if (nodes.get(n).equals(value.im())) {
                Loops.addMultiple(1, byIm, by[n], count);
            }
        }
    }

    private void sweep(int count, double[] gradient) {
        for (Edge edge : edges) {
            if (edge.output < 0) {
                Loops.addMultiple(edge.factor, by[edge.from], by[edge.to], count);
            } else if (isFragile) {
                Loops.addProductsButZeros(by[edge.from], results[edge.output], by[edge.to], count);
            } else {
                Loops.addProducts(by[edge.from], results[edge.output], by[edge.to], count);
            }
        }
        for (int n = 0; n < by.length; n++) {
            Node node = nodes.get(n);
            if (node.source instanceof Given given && !standing.containsKey(node) && !timed.containsKey(node)) {
                given.pull(results[output(node.operands.get(0))], by[n], count, gradient);
            } else if (inputs == null && node.source instanceof Integer slot) {
                gradient[slot] += Loops.sum(by[n], count);
            }
        }
    }
}
