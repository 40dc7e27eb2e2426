package org.cldg.formula;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Finds where a formula may jump or have a thin feature along its first variable. However thin exp(g), sech(g), 1/g or g &lt; 0
 * is, its argument g is smooth between the landmarks and the quarter periods of its own parts, and the feature lies at a root or
 * an extremum of g. Any number of threads may ask it. */
final class Landmarks {
    /**
     * An argument to follow.
     *
     * @param program its value
     * @param cost the operations of that
     * @param period the distance between the levels that count, or 0 if only 0 does
     * @param levels those that count in place of any others, in increasing order
     * @param parts the earlier arguments that it depends on
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Argument(Program program, int cost, double period, double[] levels, List<Integer> parts) {}

    private final List<Argument> arguments = new ArrayList<>();

    /** The arguments whose places are landmarks. The others are phases, whose places only show where to look. */
    private final List<Integer> marking = new ArrayList<>();

    /** The arguments of tables that stand still, with the levels of each kind. */
    private final Map<Given.Places, List<Integer>> ofTables = new EnumMap<>(Given.Places.class);

    private boolean moves;

    /** The answer to the last question, which the runs of one problem ask again. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Found(double left, double right, double other, double[] places) {}

    private volatile @Nullable Found last;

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
                    Program program = Assembler.assemble(argument);
                    arguments.add(new Argument(program, below.size(), period, new double[0], parts));
                    if (node.source instanceof Given given) {
                        addLevels(given, program, below, parts);
                    }
                }
            }
            ofNode.put(node, own);
        }
    }

    private void addLevels(Given function, Program argument, List<Node> below, List<Integer> parts) {
        for (Given.Places kind : Given.Places.values()) {
            double[] levels = function.places(kind);
            if (levels.length > 0 && (kind == Given.Places.FEATURES || !uses(below, 1))) {
                (kind == Given.Places.FEATURES ? marking : ofTables.computeIfAbsent(kind, key -> new ArrayList<>()))
                        .add(arguments.size());
                arguments.add(new Argument(argument, below.size(), 0, levels, parts));
            }
        }
    }

    private static List<Node> argumentsOf(Node node) {
        List<Node> operands = node.operands;
        return switch (node.op) {
            case CONSTANT, PARAMETER, VARIABLE, COPY, ADD, SUB, MUL, NEG, DEFINED, SELECT, EQUAL -> List.of();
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
        Found known = last;
        if (known == null || known.left != left || known.right != right || (moves && known.other != other)) {
            known = new Found(left, right, other, search(marking, left, right, other));
            last = known;
        }
        return known.places.clone();
    }

    /** Returns the same for the corners, or all nodes, of the tables whose argument stands still. */
    double[] ofTables(Given.Places kind, double left, double right) {
        List<Integer> wanted = ofTables.getOrDefault(kind, List.of());
        return wanted.isEmpty() ? new double[0] : search(wanted, left, right, 0);
    }

    private double[] search(List<Integer> wanted, double left, double right, double other) {
        LandmarkSearch search = new LandmarkSearch(arguments, left, right, other);
        NavigableSet<Double> all = new TreeSet<>();
        for (int index : left < right ? wanted : List.<Integer>of()) {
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
