package org.cldg.formula;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.cldg.model.RealFunction;

/** Orders a graph into instructions. A register is reused after its value's last use, to keep the work in cache. */
final class Assembler {
    private final List<Instruction> code = new ArrayList<>();
    private final Map<Node, Integer> registerOf = new HashMap<>();
    private final Map<Node, Node> lastUser = new HashMap<>();
    private final Deque<Integer> free = new ArrayDeque<>();
    private final int firstFree;
    private int registers;

    private Assembler(int given) {
        firstFree = Program.FIRST_SCRATCH + given;
        registers = firstFree;
    }

    /** Returns a program that leaves the roots, one or two, in the output registers. */
    static Program assemble(Node... roots) {
        return assemble(List.of(), roots);
    }

    /** The same for {@link Program#run}, which is given the values of these nodes. */
    static Program assemble(List<Node> inputs, Node... roots) {
        return assemble(inputs, roots, Program.RE, 0);
    }

    /** Returns one with any number of roots, whose arrays follow those of the inputs. */
    static Program ofMany(List<Node> inputs, List<Node> roots) {
        return assemble(inputs, roots.toArray(new Node[0]), Program.FIRST_SCRATCH + inputs.size(), roots.size());
    }

    private static Program assemble(List<Node> inputs, Node[] roots, int firstOutput, int furtherOutputs) {
        Assembler assembler = new Assembler(inputs.size() + furtherOutputs);
        List<Node> outputs = List.of(roots);
        List<Node> order =
                inputs.isEmpty() ? roots[0].graph.reachable(roots) : roots[0].graph.reachable(inputs::contains, roots);
        order.removeAll(inputs);
        for (int k = 0; k < inputs.size(); k++) {
            assembler.registerOf.put(inputs.get(k), Program.FIRST_SCRATCH + k);
        }
        boolean fragile = false;
        for (Node node : order) {
            for (Node operand : node.operands) {
                assembler.lastUser.put(operand, node);
            }
            fragile |= node.isFragile();
        }
        for (Node node : order) {
            if (node.op == Op.VARIABLE) {
                assembler.registerOf.put(node, Program.X + (int) node.value);
            } else if (!node.isConstant()) {
                int root = outputs.indexOf(node);
                assembler.emit(node, root < 0 ? assembler.allocate() : firstOutput + root);
            }
        }
        for (int k = 0; k < roots.length; k++) {
            assembler.copy(roots[k], firstOutput + k);
        }
        return new Program(assembler.code, assembler.registers, fragile);
    }

    private void emit(Node node, int out) {
        List<Node> operands = node.operands;
        int[] from = {Program.X, Program.X, Program.X};
        List<Integer> spent = new ArrayList<>();
        boolean immediateIsFree = Instruction.takesImmediate(node.op);
        double constant = 0;
        for (int k = 0; k < operands.size(); k++) {
            Node operand = operands.get(k);
            if (operand.isConstant() && immediateIsFree) {
                from[k] = Instruction.IMMEDIATE;
                constant = operand.value;
                immediateIsFree = false;
                continue;
            }
            from[k] = operand.isConstant() ? copy(operand, allocate()) : register(operand);
            boolean last = operand.isConstant() || node.equals(lastUser.get(operand));
            if (last && from[k] >= firstFree && !spent.contains(from[k])) {
                spent.add(from[k]);
            }
        }
        RealFunction given = node.source instanceof Given function ? function : null;
        code.add(new Instruction(node.op, out, from[0], from[1], from[2], constant, given));
        registerOf.put(node, out);
        spent.forEach(free::push);
    }

    private int copy(Node node, int out) {
        int from = node.isConstant() ? Instruction.IMMEDIATE : register(node);
        if (from != out) {
            code.add(new Instruction(Op.COPY, out, from, Program.X, Program.X, node.value, null));
        }
        return out;
    }

    private int register(Node node) {
        return Objects.requireNonNull(registerOf.get(node));
    }

    private int allocate() {
        return free.isEmpty() ? registers++ : free.pop();
    }
}
