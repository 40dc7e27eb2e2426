package org.cldg.formula;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Differentiates a graph along a direction. Jumps count for nothing: the slope of a comparison is 0. */
final class Derivative {
    private final Map<Node, Node> slopes = new HashMap<>();
    private final UnaryOperator<Node> direction;

    private Derivative(UnaryOperator<Node> direction) {
        this.direction = direction;
    }

    /** Returns the derivative by the first variable, unless the argument of ground or the parameter m of an elliptic function varies. */
    static Optional<Pair> of(Pair value) {
        return of(value, variable -> variable.constant(variable.value == 0 ? 1 : 0));
    }

    /** The same, given the change of each variable. */
    static Optional<Pair> of(Pair value, UnaryOperator<Node> direction) {
        Derivative derivative = new Derivative(direction);
        for (Node node : value.re().graph.reachable(value.re(), value.im())) {
            if (derivative.variesModulus(node)) {
                return Optional.empty();
            }
            derivative.slopes.put(node, derivative.differentiate(node));
        }
        return Optional.of(new Pair(derivative.slope(value.re()), derivative.slope(value.im())));
    }

    private boolean variesModulus(Node node) {
        return switch (node.op) {
            case SN, CN, DN -> !slope(node.operands.get(1)).is(0);
            case ELLIPK, GIVEN -> !slope(node.operands.get(0)).is(0);
            default -> false;
        };
    }

    private Node slope(Node node) {
        return Objects.requireNonNull(slopes.get(node));
    }

    private Node differentiate(Node y) {
        List<Node> operands = y.operands;
        if (operands.isEmpty()) {
            return y.op == Op.VARIABLE ? direction.apply(y) : y.constant(0);
        }
        Node a = operands.get(0);
        Node b = operands.get(operands.size() - 1);
        Node da = slope(a);
        Node db = slope(b);
        return switch (y.op) {
            case ADD -> da.plus(db);
            case SUB -> da.minus(db);
            case NEG -> da.negate();
            case MUL -> da.times(b).plus(a.times(db));
            case DIV, CHECKED_DIV -> da.minus(y.times(db)).over(b);
            case MIN -> a.apply(Op.LESS, b).select(da, db);
            case MAX -> a.apply(Op.LESS, b).select(db, da);
            case SELECT -> a.select(slope(operands.get(1)), db);
            case HYPOT ->
                y.vanishes()
                        .select(
                                y.constant(0),
                                a.over(y).times(da).plus(b.over(y).times(db)));
            case ATAN2 -> b.times(da).minus(a.times(db)).over(a.squared().plus(b.squared()));
            case POW ->
                b.times(a.apply(Op.POW, b.plus(-1)))
                        .times(da)
                        .plus(y.times(a.apply(Op.LOG)).times(db));
            default -> outer(y, a, b).times(da);
        };
    }

    /** Returns dy/da for y = op(a), or y = op(a, m). */
    private static Node outer(Node y, Node a, Node m) {
        Node one = y.constant(1);
        return switch (y.op) {
            case ABS -> a.apply(Op.SIGN);
            case SQRT -> y.constant(0.5).over(y);
            case EXP -> y;
            case LOG -> one.over(a);
            case SIN -> a.apply(Op.COS);
            case COS -> a.apply(Op.SIN).negate();
            case TAN -> y.squared().plus(1);
            case SINH -> a.apply(Op.COSH);
            case COSH -> a.apply(Op.SINH);
            case TANH -> a.apply(Op.SECH).squared();
            case SECH -> y.times(a.apply(Op.TANH)).negate();
            case ASIN -> one.over(one.minus(a.squared()).apply(Op.SQRT));
            case ACOS -> one.negate().over(one.minus(a.squared()).apply(Op.SQRT));
            case ATAN -> one.over(a.squared().plus(1));
            case ASINH -> one.over(a.apply(Op.HYPOT, one));
            case ACOSH -> one.over(a.plus(-1).apply(Op.SQRT).times(a.plus(1).apply(Op.SQRT)));
            case ATANH -> one.over(one.minus(a.squared()));
            case ERF -> a.squared().negate().apply(Op.EXP).times(2 / Math.sqrt(Math.PI));
            case ERFC -> a.squared().negate().apply(Op.EXP).times(-2 / Math.sqrt(Math.PI));
            case SN -> a.apply(Op.CN, m).times(a.apply(Op.DN, m));
            case CN -> a.apply(Op.SN, m).times(a.apply(Op.DN, m)).negate();
            case DN -> a.apply(Op.SN, m).times(a.apply(Op.CN, m)).times(m.negate());
            case SIGN, FLOOR, LESS, AT_MOST, EQUAL, DEFINED, ELLIPK, GIVEN -> y.constant(0);
            default -> throw new IllegalStateException(y.op.name());
        };
    }
}
