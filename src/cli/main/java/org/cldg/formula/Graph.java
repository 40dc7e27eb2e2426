package org.cldg.formula;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Real operations in the order of evaluation. Constants are folded, and an operation that recurs is stored once. */
final class Graph {
    private final List<Node> nodes = new ArrayList<>();
    private final Map<List<Object>, Node> known = new HashMap<>();

    /** Applies a function that comes from outside the language. It is not called here. */
    Node call(Given function, Node argument) {
        return intern(Op.GIVEN, List.of(argument), 0, false, function);
    }

    /** Returns a constant, which is an entry of a gradient unless {@code slot} is −1. */
    Node parameter(double value, int slot) {
        return slot < 0 ? constant(value) : intern(Op.PARAMETER, List.of(), value + 0.0, true, slot);
    }

    Node constant(double value) {
        // Adding 0 turns -0 into 0.
        return intern(Op.CONSTANT, List.of(), value + 0.0, true, "");
    }

    Node variable(int index) {
        return intern(Op.VARIABLE, List.of(), index, false, "");
    }

    /** A constant such as cosh(800), which no double holds, stays an operation. One that a gradient follows keeps its operands. */
    Node apply(Op op, List<Node> operands) {
        boolean varies = false;
        Wide[] values = {Wide.ZERO, Wide.ZERO, Wide.ZERO};
        for (int k = 0; k < operands.size(); k++) {
            if (!operands.get(k).isConstant()) {
                return intern(op, operands, 0, false, "");
            }
            varies |= operands.get(k).varies;
            values[k] = Wide.of(operands.get(k).value);
        }
        Wide folded = Wide.apply(op, values[0], values[1], values[2]);
        return folded.fits() && !varies
                ? constant(folded.value())
                : intern(op, operands, folded.fits() ? folded.value() + 0.0 : 0, folded.fits(), "");
    }

    /** Returns the roots and all they depend on, each after its operands. */
    List<Node> reachable(Node... roots) {
        return walk(null, roots);
    }

    /** The same, without what only leaves depend on. */
    List<Node> reachable(Predicate<Node> isLeaf, Node... roots) {
        return walk(isLeaf, roots);
    }

    private List<Node> walk(@Nullable Predicate<Node> isLeaf, Node[] roots) {
        boolean[] needed = new boolean[nodes.size()];
        for (Node root : roots) {
            needed[root.id] = true;
        }
        for (int id = needed.length - 1; id >= 0; id--) {
            if (needed[id] && (isLeaf == null || !isLeaf.test(nodes.get(id)))) {
                for (Node operand : nodes.get(id).operands) {
                    needed[operand.id] = true;
                }
            }
        }
        List<Node> order = new ArrayList<>();
        for (Node node : nodes) {
            if (needed[node.id]) {
                order.add(node);
            }
        }
        return order;
    }

    private Node intern(Op op, List<Node> operands, double value, boolean isConstant, Object source) {
        List<Object> key = List.of(op, operands, value, source);
        Node node = known.get(key);
        if (node == null) {
            node = new Node(this, nodes.size(), op, operands, value, isConstant, source);
            nodes.add(node);
            known.put(key, node);
        }
        return node;
    }
}
