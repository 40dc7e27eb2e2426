package org.cldg.formula;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A complex value as two real nodes. The functions are the principal branches; z = a + ib throughout. */
record Pair(Node re, Node im) {
    static Pair real(Node value) {
        return new Pair(value, value.constant(0));
    }

    static Pair polar(Node modulus, Node phase) {
        return new Pair(modulus.times(phase.apply(Op.COS)), modulus.times(phase.apply(Op.SIN)));
    }

    static Pair select(Node condition, Pair yes, Pair no) {
        return new Pair(condition.select(yes.re, no.re), condition.select(yes.im, no.im));
    }

    boolean isReal() {
        return im.is(0);
    }

    /** Returns the variables that it depends on. */
    List<Node> variables() {
        return re.graph.reachable(re, im).stream()
                .filter(node -> node.op == Op.VARIABLE)
                .toList();
    }

    /** Returns it with a number in place of a variable. */
    Pair at(Node variable, double value) {
        Graph graph = re.graph;
        Map<Node, Node> changed = new HashMap<>(Map.of(variable, graph.constant(value)));
        for (Node node : graph.reachable(re, im)) {
            List<Node> operands = node.operands.stream()
                    .map(old -> changed.getOrDefault(old, old))
                    .toList();
            if (!operands.equals(node.operands)) {
                changed.put(
                        node,
                        node.source instanceof Given given
                                ? graph.call(given, operands.get(0))
                                : graph.apply(node.op, operands));
            }
        }
        return new Pair(changed.getOrDefault(re, re), changed.getOrDefault(im, im));
    }

    Pair constant(double value) {
        return real(re.constant(value));
    }

    Pair plus(Pair other) {
        return new Pair(re.plus(other.re), im.plus(other.im));
    }

    Pair plus(double value) {
        return new Pair(re.plus(value), im);
    }

    Pair minus(Pair other) {
        return new Pair(re.minus(other.re), im.minus(other.im));
    }

    Pair negate() {
        return new Pair(re.negate(), im.negate());
    }

    Pair conj() {
        return new Pair(re, im.negate());
    }

    Pair times(Pair other) {
        return new Pair(
                re.times(other.re).minus(im.times(other.im)), re.times(other.im).plus(im.times(other.re)));
    }

    Pair timesI() {
        return new Pair(im.negate(), re);
    }

    Pair overI() {
        return new Pair(im, re.negate());
    }

    Pair over(Pair other) {
        if (other.isReal()) {
            return over(other.re);
        }
        // Dividing twice by the modulus cannot overflow where its square would.
        Node modulus = other.abs();
        return times(other.conj().over(modulus)).over(modulus);
    }

    Pair over(Node divisor) {
        return new Pair(re.over(divisor), isReal() ? im : im.over(divisor));
    }

    Pair reciprocal() {
        return constant(1).over(this);
    }

    /** Returns a whole power by repeated squaring. */
    Pair power(int n) {
        if (n < 0) {
            return reciprocal().power(-n);
        }
        if (n == 0) {
            return constant(1);
        }
        Pair half = power(n / 2);
        return n % 2 == 0 ? half.times(half) : half.times(half).times(this);
    }

    Pair power(Pair exponent) {
        return exponent.isReal()
                ? polar(abs().apply(Op.POW, exponent.re), arg().times(exponent.re))
                : exponent.times(log()).exp();
    }

    Node abs() {
        return isReal() ? re.apply(Op.ABS) : re.apply(Op.HYPOT, im);
    }

    Node arg() {
        return im.apply(Op.ATAN2, re);
    }

    Pair exp() {
        return polar(re.apply(Op.EXP), im);
    }

    Pair log() {
        return new Pair(abs().apply(Op.LOG), arg());
    }

    /** The larger part of the root is √((|z| + |a|)/2), in which nothing cancels. */
    Pair sqrt() {
        Node zero = re.constant(0);
        Node isLeft = re.apply(Op.LESS, zero);
        // Unlike abs, this has a slope at a = 0.
        Node large = abs().plus(isLeft.select(re.negate(), re)).times(0.5).apply(Op.SQRT);
        Node small = large.vanishes().select(zero, im.over(large.times(2)));
        Pair upper = new Pair(small, large);
        Pair left = select(im.apply(Op.LESS, zero), upper.negate(), upper);
        return select(isLeft, left, new Pair(large, small));
    }

    Pair sinh() {
        return new Pair(
                re.apply(Op.SINH).times(im.apply(Op.COS)), re.apply(Op.COSH).times(im.apply(Op.SIN)));
    }

    Pair cosh() {
        return new Pair(
                re.apply(Op.COSH).times(im.apply(Op.COS)), re.apply(Op.SINH).times(im.apply(Op.SIN)));
    }

    Pair sech() {
        return real(re.apply(Op.SECH)).over(boundedCosh());
    }

    Pair tanh() {
        return new Pair(re.apply(Op.TANH).times(im.apply(Op.COS)), im.apply(Op.SIN)).over(boundedCosh());
    }

    /** Returns cosh z / cosh a. */
    private Pair boundedCosh() {
        return new Pair(im.apply(Op.COS), re.apply(Op.TANH).times(im.apply(Op.SIN)));
    }

    /** The function is odd, and the sum under the logarithm does not cancel for a ≥ 0. */
    Pair asinh() {
        Node mirrored = re.apply(Op.LESS, re.constant(0));
        Pair z = select(mirrored, negate(), this);
        Pair value = z.plus(z.times(z).plus(1).sqrt()).log();
        return select(mirrored, value.negate(), value);
    }

    Pair acosh() {
        return plus(plus(1).sqrt().times(plus(-1).sqrt())).log();
    }

    Pair atanh() {
        return plus(1).log().minus(negate().plus(1).log()).times(constant(0.5));
    }

    Pair asin() {
        return timesI().asinh().overI();
    }
}
