package org.cldg.formula;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;

/** Differentiates a graph along a direction. Jumps count for nothing: the slope of a comparison is 0. */
final class Derivative {
    private static final double STEP = 1e-4;

    private final Map<Node, Node> slopes = new HashMap<>();
    private final UnaryOperator<Node> direction;

    private Derivative(UnaryOperator<Node> direction) {
        this.direction = direction;
    }

    /** Returns the derivative by the first variable, unless the argument of a function with no known slope or the parameter m of an elliptic function varies. */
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

    /** Returns the derivative of a node by one of its operands: where no rule is known, by differences of order 4. */
    static Node partial(Node y, Node operand) {
        Derivative derivative = new Derivative(UnaryOperator.identity());
        y.operands.forEach(each -> derivative.slopes.put(each, y.constant(each.equals(operand) ? 1 : 0)));
        if (y.op == Op.GIVEN || !derivative.variesModulus(y)) {
            return derivative.differentiate(y);
        }
        // The elliptic functions change ever faster towards m = 1.
        Node step = operand.negate().plus(1).apply(Op.ABS).plus(STEP * STEP).times(STEP);
        DoubleFunction<Node> at = n -> {
            Node moved = operand.plus(step.times(n));
            return y.graph.apply(
                    y.op,
                    y.operands.stream()
                            .map(each -> each.equals(operand) ? moved : each)
                            .toList());
        };
        return at.apply(1)
                .minus(at.apply(-1))
                .times(8)
                .minus(at.apply(2).minus(at.apply(-2)))
                .over(step.times(12));
    }

    private boolean variesModulus(Node node) {
        return switch (node.op) {
            case SN, CN, DN -> !slope(node.operands.get(1)).is(0);
            case ELLIPK, GIVEN ->
                !slope(node.operands.get(0)).is(0)
                        && !(node.source instanceof Given given && given.slope().isPresent());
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
            case GIVEN ->
                ((Given) y.source).slope().map(slope -> y.graph.call(slope, a)).orElse(y.constant(0));
            case SIGN, FLOOR, LESS, AT_MOST, EQUAL, DEFINED, ELLIPK -> y.constant(0);
            default -> throw new IllegalStateException(y.op.name());
        };
    }
}
