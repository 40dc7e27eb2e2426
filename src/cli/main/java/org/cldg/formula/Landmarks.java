package org.cldg.formula;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;

/**
 * Finds where a formula may jump or have a thin feature along its first variable. However thin exp(g), sech(g), 1/g or g &lt; 0
 * is, its argument g is smooth between the landmarks and the quarter periods of its own parts, and the feature lies at a root or
 * an extremum of g. It is immutable.
 */
final class Landmarks {
    /**
     * An argument to follow.
     *
     * @param program its value
     * @param cost the operations of that
     * @param period the distance between the levels that count, or 0 if only 0 does
     * @param parts the earlier arguments that it depends on
     */
    record Argument(Program program, int cost, double period, List<Integer> parts) {}

    private final List<Argument> arguments = new ArrayList<>();

    /** The arguments whose places are landmarks. The others are phases, whose places only show where to look. */
    private final List<Integer> marking = new ArrayList<>();

    private boolean moves;

    Landmarks(Pair value) {
        Map<Node, List<Integer>> ofNode = new HashMap<>();
        for (Node node : value.re().graph.reachable(value.re(), value.im())) {
            List<Integer> own = new ArrayList<>();
            for (Node argument : argumentsOf(node)) {
                List<Node> below = argument.graph.reachable(argument);
                if (uses(below, 0)) {
                    List<Integer> parts = new ArrayList<>();
                    below.forEach(part -> parts.addAll(ofNode.getOrDefault(part, List.of())));
                    boolean phase = node.op == Op.SIN || node.op == Op.COS;
                    if (!phase) {
                        marking.add(arguments.size());
                        moves |= uses(below, 1);
                    }
                    own.add(arguments.size());
                    double period = phase ? Math.PI / 2 : node.op == Op.FLOOR ? 1 : 0;
                    arguments.add(new Argument(Assembler.assemble(argument), below.size(), period, parts));
                }
            }
            ofNode.put(node, own);
        }
    }

    private static List<Node> argumentsOf(Node node) {
        List<Node> operands = node.operands;
        return switch (node.op) {
            case CONSTANT, VARIABLE, COPY, ADD, SUB, MUL, NEG, DEFINED, SELECT, EQUAL -> List.of();
            case LESS, AT_MOST, MIN, MAX -> List.of(operands.get(0).minus(operands.get(1)));
            case DIV, CHECKED_DIV -> List.of(operands.get(1));
            default -> operands;
        };
    }

    private static boolean uses(List<Node> nodes, int variable) {
        return nodes.stream().anyMatch(node -> node.op == Op.VARIABLE && node.value == variable);
    }

    /** Returns whether they depend on the second variable. */
    boolean move() {
        return moves;
    }

    /** Returns increasing positions for a value of the second variable. A last NaN says that there are more than it can name. */
    double[] between(double left, double right, double other) {
        LandmarkSearch search = new LandmarkSearch(arguments, left, right, other);
        NavigableSet<Double> all = new TreeSet<>();
        for (int index : left < right ? marking : List.<Integer>of()) {
            all.addAll(search.places(index));
        }
        if (search.isSpent()) {
            all.add(Double.NaN);
        }
        double[] found = new double[all.size()];
        int count = 0;
        for (double x : all) {
            found[count++] = x;
        }
        return found;
    }
}
