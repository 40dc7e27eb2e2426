package org.cldg.formula;

import java.util.List;

/** A real value in a {@link Graph}. Arithmetic on nodes drops the zeros and ones that real operands bring. */
final class Node {
    final Graph graph;

    /** The place in the graph, which is after that of every operand. */
    final int id;

    final Op op;
    final List<Node> operands;

    /** The value of a constant, or the index of a variable. */
    final double value;

    /** Whether this depends on an operation that easily overflows or underflows. */
    private final boolean exponential;

    private final boolean condition;

    /** The {@link Given} of a call, or the entry of a parameter. */
    final Object source;

    /** Whether it depends on an entry of a gradient. */
    final boolean varies;

    private final boolean constant;

    Node(Graph graph, int id, Op op, List<Node> operands, double value, boolean constant, Object source) {
        this.constant = constant;
        this.source = source;
        this.graph = graph;
        this.id = id;
        this.op = op;
        this.operands = operands;
        this.value = value;
        boolean inherited = false;
        boolean tracked = op == Op.PARAMETER
                || (source instanceof Given given && !given.slots().isEmpty());
        for (Node operand : operands) {
            inherited |= operand.exponential;
            tracked |= operand.varies;
        }
        varies = tracked;
        this.exponential = !constant && (inherited || op.isExponential());
        this.condition = op == Op.LESS
                || op == Op.AT_MOST
                || op == Op.EQUAL
                || op == Op.DEFINED
                || (op == Op.SELECT
                        && operands.get(1).isZeroOrOne()
                        && operands.get(2).isZeroOrOne());
    }

    /** Returns whether it may give no finite value where arithmetic of a wider range, or complex, would. */
    boolean isFragile() {
        return (!constant && (op.isExponential() || op.canTurnComplex())) || !Double.isFinite(value);
    }

    boolean isConstant() {
        return constant;
    }

    /** Returns whether it is a number that no parameter changes. */
    boolean is(double number) {
        return constant && !varies && value == number;
    }

    private boolean isZeroOrOne() {
        return condition || is(0) || is(1);
    }

    Node constant(double number) {
        return graph.constant(number);
    }

    Node apply(Op function) {
        return graph.apply(function, List.of(this));
    }

    Node apply(Op function, Node second) {
        return graph.apply(function, List.of(this, second));
    }

    Node plus(Node other) {
        if (is(0) || other.is(0)) {
            return is(0) ? other : this;
        }
        return other.op == Op.NEG ? apply(Op.SUB, other.negate()) : apply(Op.ADD, other);
    }

    Node plus(double number) {
        return plus(constant(number));
    }

    Node minus(Node other) {
        return is(0) || other.is(0) || other.op == Op.NEG ? plus(other.negate()) : apply(Op.SUB, other);
    }

    Node negate() {
        return op == Op.NEG ? operands.get(0) : apply(Op.NEG);
    }

    /** A factor that is a condition switches the other off, even where that has no value: (x > 0)*log(x). */
    Node times(Node other) {
        if (is(0) || other.is(1)) {
            return this;
        }
        if (is(1) || other.is(0)) {
            return other;
        }
        if (condition || other.condition) {
            return condition ? select(other, constant(0)) : other.select(this, constant(0));
        }
        if (isSwitched() || other.isSwitched()) {
            Node switched = isSwitched() ? this : other;
            Node product = switched.operands.get(1).apply(Op.MUL, isSwitched() ? other : this);
            return switched.operands.get(0).select(product, constant(0));
        }
        return apply(Op.MUL, other);
    }

    private boolean isSwitched() {
        return op == Op.SELECT && operands.get(2).is(0);
    }

    Node times(double number) {
        return times(constant(number));
    }

    Node squared() {
        return times(this);
    }

    Node over(Node other) {
        if (other.is(1) || (is(0) && (!other.isConstant() || other.varies))) {
            return this;
        }
        if (other.op == Op.COSH && !other.constant) {
            return times(other.operands.get(0).apply(Op.SECH));
        }
        return apply(other.exponential ? Op.CHECKED_DIV : Op.DIV, other);
    }

    /** Returns {@code yes} where this condition holds, and {@code no} elsewhere. */
    Node select(Node yes, Node no) {
        if (is(1) || is(0)) {
            return is(1) ? yes : no;
        }
        return yes.is(0) && no.is(0) ? no : graph.apply(Op.SELECT, List.of(this, yes, no));
    }

    /** Returns the opposite of this condition. */
    Node not() {
        return select(constant(0), constant(1));
    }

    /** Returns the condition that this is 0. */
    Node vanishes() {
        return apply(Op.EQUAL, constant(0));
    }
}
