package org.cldg.formula;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Recognises a graph that is a real linear combination of its variables. */
final class LinearForm {
    private LinearForm() {}

    /** Returns the factor of each variable, by its number. */
    static Optional<Map<Integer, Double>> of(Node root) {
        Map<Node, Map<Integer, Double>> forms = new HashMap<>();
        for (Node node : root.graph.reachable(root)) {
            List<Node> operands = node.operands;
            Map<Integer, Double> a = operands.isEmpty() ? null : forms.get(operands.get(0));
            Map<Integer, Double> b = operands.isEmpty() ? null : forms.get(operands.get(operands.size() - 1));
            if (node.op == Op.VARIABLE) {
                forms.put(node, Map.of((int) node.value, 1.0));
            } else if (a != null && b != null && (node.op == Op.ADD || node.op == Op.SUB)) {
                forms.put(node, plus(a, node.op == Op.ADD ? 1 : -1, b));
            } else if (a != null && node.op == Op.NEG) {
                forms.put(node, plus(Map.of(), -1, a));
            } else if (a != null
                    && (node.op == Op.MUL || node.op == Op.DIV)
                    && operands.get(1).isConstant()) {
                double constant = operands.get(1).value;
                forms.put(node, plus(Map.of(), node.op == Op.MUL ? constant : 1 / constant, a));
            } else if (b != null && node.op == Op.MUL && operands.get(0).isConstant()) {
                forms.put(node, plus(Map.of(), operands.get(0).value, b));
            }
        }
        return Optional.ofNullable(forms.get(root))
                .filter(form -> form.values().stream().allMatch(Double::isFinite));
    }

    private static Map<Integer, Double> plus(Map<Integer, Double> base, double factor, Map<Integer, Double> term) {
        Map<Integer, Double> sum = new HashMap<>(base);
        term.forEach((variable, value) -> sum.merge(variable, factor * value, Double::sum));
        return sum;
    }
}
