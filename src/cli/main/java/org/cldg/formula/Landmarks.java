package org.cldg.formula;

import java.util.List;
import java.util.TreeSet;

/**
 * Finds where a formula may jump or have a thin feature. However thin exp(g), sech(g), 1/g or g &lt; 0 is, its argument g is
 * smooth on the scale of the domain, and the feature lies at a root or an extremum of g. A coarse grid brackets those.
 */
final class Landmarks {
    private static final int INTERVALS = 512;
    private static final int MAX_POSITIONS = 256;

    /** Bounds the operations spent on the longest formula. */
    private static final long MAX_WORK = 20_000_000;

    private static final double GOLDEN = 0.3819660112501051;

    private final double left;
    private final double right;
    private final double resolution;
    private final TreeSet<Double> positions = new TreeSet<>();
    private long work;

    private Landmarks(double left, double right) {
        this.left = left;
        this.right = right;
        resolution = 8 * Math.ulp(Math.max(Math.abs(left), Math.abs(right)));
    }

    /** Returns increasing positions between {@code left} and {@code right}. */
    static double[] of(Pair value, double left, double right) {
        Landmarks search = new Landmarks(left, right);
        for (Node node : value.re().graph().reachable(value.re(), value.im())) {
            List<Node> operands = node.operands();
            switch (node.op()) {
                case CONSTANT, VARIABLE, COPY, ADD, SUB, MUL, NEG, DEFINED, SELECT, EQUAL, SIN, COS -> {}
                case LESS, AT_MOST, MIN, MAX -> search.follow(operands.get(0).minus(operands.get(1)), false);
                case DIV, CHECKED_DIV -> search.follow(operands.get(1), false);
                case FLOOR -> search.follow(operands.get(0), true);
                default -> {
                    for (Node operand : operands) {
                        search.follow(operand, false);
                    }
                }
            }
        }
        double[] found = new double[search.positions.size()];
        int count = 0;
        for (double x : search.positions) {
            found[count++] = x;
        }
        return found;
    }

    private boolean isSpent() {
        return work > MAX_WORK || positions.size() >= MAX_POSITIONS;
    }

    /** Adds the extrema of an argument, and where it passes 0, or any whole number. */
    private void follow(Node node, boolean wholeNumbers) {
        if (node.isConstant() || isSpent()) {
            return;
        }
        Program g = Assembler.assemble(node);
        int cost = node.graph().reachable(node).size();
        double[] x = new double[INTERVALS + 1];
        for (int i = 0; i <= INTERVALS; i++) {
            x[i] = i == INTERVALS ? right : left + (right - left) * i / INTERVALS;
        }
        double[] y = new double[x.length];
        g.sample(x, y, y, x.length);
        work += (long) cost * x.length;
        for (int i = 0; i <= INTERVALS && !isSpent(); i++) {
            int before = Math.max(0, i - 1);
            int after = Math.min(INTERVALS, i + 1);
            double level = wholeNumbers ? Math.floor(Math.max(y[i], y[after])) : 0;
            if ((y[i] < level) != (y[after] < level)) {
                add(crossing(g, level, x[i], x[after]));
                work += 50L * cost;
            }
            for (int sign = -1; sign <= 1; sign += 2) {
                boolean rises = i == 0 ? sign * y[i] > sign * y[after] : sign * y[i] > sign * y[before];
                if (rises && sign * y[i] >= sign * y[after]) {
                    double top = top(g, sign, x[before], x[after]);
                    if ((i > 0 && i < INTERVALS) || sign * g.at(top, 0).re() > sign * y[i]) {
                        add(top);
                    }
                    work += 70L * cost;
                }
            }
        }
    }

    private double crossing(Program g, double level, double from, double to) {
        boolean startsBelow = g.at(from, 0).re() < level;
        while (to - from > resolution) {
            double middle = from + (to - from) / 2;
            if ((g.at(middle, 0).re() < level) == startsBelow) {
                from = middle;
            } else {
                to = middle;
            }
        }
        return to;
    }

    /** Returns the maximum of sign · g, by golden sections. */
    private double top(Program g, int sign, double from, double to) {
        double best = from + GOLDEN * (to - from);
        double highest = sign * g.at(best, 0).re();
        while (to - from > resolution) {
            double trial = best + GOLDEN * (to - best > best - from ? to - best : from - best);
            double value = sign * g.at(trial, 0).re();
            double dropped = value > highest ? best : trial;
            best = value > highest ? trial : best;
            highest = Math.max(highest, value);
            from = dropped < best ? dropped : from;
            to = dropped < best ? to : dropped;
        }
        return best;
    }

    private void add(double x) {
        if (positions.subSet(x - 4 * resolution, true, x + 4 * resolution, true).isEmpty()) {
            positions.add(x);
        }
    }
}
