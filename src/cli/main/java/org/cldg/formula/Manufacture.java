package org.cldg.formula;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Derives the source with which given formulas solve i u_t − ω(k) u + (f − V) u = g. */
public final class Manufacture {
    /** Each further derivative makes the formula about twice as long. */
    private static final int MAX_ORDER = 6;

    /** The solver's s is never quite 0 either, so that log(s) has a value. */
    private static final double LEAST_DENSITY = 1e-300;

    private final Composition all = new Composition();

    /** The exact solution in place of s and of each field. */
    private final Map<Integer, Integer> exact = new HashMap<>();

    private final int u;

    /** The sum of the terms so far. */
    private int sum;

    /** Begins with i u_t, for the field with this index among the exact solutions. */
    public Manufacture(List<LocalFormula> solutions, int own) {
        int[] fields = solutions.stream().mapToInt(all::include).toArray();
        for (int field = 0; field < fields.length; field++) {
            exact.put(PointVariables.NAMES.size() + field, fields[field]);
        }
        u = fields[own];
        int density = all.call(Builtin.RE, times(u, all.call(Builtin.CONJ, u)));
        exact.put(PointVariables.NAMES.indexOf("s"), all.call(Builtin.PLUS, density, all.number(LEAST_DENSITY, 0)));
        sum = times(all.number(0, 1), all.slope(u, Composition.T));
    }

    /** Adds a (u_xx + (d − 1) u_x / x). On the axis u_x / x is u_xx. */
    public void addDispersion(LocalFormula a, int dimension) {
        int first = all.slope(u, Composition.X);
        int second = all.slope(first, Composition.X);
        int x = all.variable(Composition.X);
        int zero = all.number(0, 0);
        int bend = all.call(
                Builtin.PLUS,
                times(all.call(Builtin.EQUAL, x, zero), second),
                times(all.call(Builtin.UNEQUAL, x, zero), all.call(Builtin.OVER, first, x)));
        add(Builtin.PLUS, all.include(a), all.call(Builtin.PLUS, second, times(all.number(dimension - 1, 0), bend)));
    }

    /** Adds −ω(−i ∂/∂x) u, term by term of the Taylor series of a polynomial ω at k = 0. */
    public void addRelation(LocalFormula omega) {
        int order = orderOf(omega.value);
        if (order > MAX_ORDER) {
            throw new FormulaException("manufacture derives a source only for a polynomial in k of degree up to "
                    + MAX_ORDER + "; give such a one, or drop manufacture and give the source by hand");
        }
        int coefficient = all.include(omega);
        int derivative = u;
        for (int n = 0; n <= order; n++) {
            if (n > 0) {
                coefficient = all.slope(coefficient, Composition.X);
                derivative = times(all.number(0, -1.0 / n), all.slope(derivative, Composition.X));
            }
            add(Builtin.MINUS, all.add(new Term.Held(coefficient, Composition.X, 0)), derivative);
        }
    }

    /** Returns the degree in k, or more than {@link #MAX_ORDER} for what is no polynomial. */
    private static int orderOf(Pair omega) {
        Map<Node, Integer> orders = new HashMap<>();
        for (Node node : omega.re().graph.reachable(omega.re(), omega.im())) {
            int[] of = node.operands.stream()
                    .mapToInt(operand -> orders.getOrDefault(operand, 0))
                    .toArray();
            int highest = Arrays.stream(of).max().orElse(0);
            int none = MAX_ORDER + 1;
            orders.put(
                    node,
                    switch (node.op) {
                        case VARIABLE -> node.value == PointVariables.X ? 1 : 0;
                        case ADD, SUB, NEG -> highest;
                        case MUL -> Math.min(none, of[0] + of[1]);
                        case DIV, CHECKED_DIV -> of[1] == 0 ? highest : none;
                        case SELECT -> of[0] == 0 ? highest : none;
                        default -> highest == 0 ? 0 : none;
                    });
        }
        return Math.max(orders.getOrDefault(omega.re(), 0), orders.getOrDefault(omega.im(), 0));
    }

    /** Adds (f − V) u. */
    public void addFactors(LocalFormula f, LocalFormula potential) {
        add(Builtin.PLUS, all.call(Builtin.MINUS, all.include(f, exact), all.include(potential)), u);
    }

    /** Returns the whole source: a given one, and what that lacks at the exact solution. */
    public LocalFormula withSource(LocalFormula given) {
        int change = all.call(Builtin.MINUS, all.include(given), all.include(given, exact));
        return all.formula(all.call(Builtin.PLUS, sum, change), given.variables);
    }

    private void add(Builtin sign, int factor, int term) {
        sum = all.call(sign, sum, times(factor, term));
    }

    private int times(int a, int b) {
        return all.call(Builtin.TIMES, a, b);
    }
}
