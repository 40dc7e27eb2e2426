package org.cldg.formula;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.cldg.model.RealFunction;

/** A real polynomial in one variable, as recognised in a graph. */
final class Polynomial {
    /** Beyond this degree, the expanded form of a power such as (1 − s)^n cancels badly. */
    private static final int MAX_DEGREE = 8;

    private final double[] coefficients;

    /** Takes the coefficients from the constant up. */
    private Polynomial(double... coefficients) {
        int length = coefficients.length;
        while (length > 1 && coefficients[length - 1] == 0) {
            length--;
        }
        this.coefficients = Arrays.copyOf(coefficients, length);
    }

    static Optional<Polynomial> of(Node root) {
        Map<Node, Polynomial> known = new HashMap<>();
        for (Node node : root.graph.reachable(root)) {
            List<Polynomial> operands = node.operands.stream()
                    .map(operand -> Objects.requireNonNull(known.get(operand)))
                    .toList();
            Optional<Polynomial> polynomial = combine(node, operands).filter(Polynomial::isUsable);
            if (polynomial.isEmpty()) {
                return polynomial;
            }
            known.put(node, polynomial.get());
        }
        return Optional.ofNullable(known.get(root));
    }

    private static Optional<Polynomial> combine(Node node, List<Polynomial> p) {
        return switch (node.isConstant() ? Op.CONSTANT : node.op) {
            case CONSTANT -> Optional.of(new Polynomial(node.value));
            case VARIABLE -> Optional.of(new Polynomial(0, 1));
            case NEG -> Optional.of(new Polynomial(0).plus(-1, p.get(0)));
            case ADD -> Optional.of(p.get(0).plus(1, p.get(1)));
            case SUB -> Optional.of(p.get(0).plus(-1, p.get(1)));
            case MUL -> Optional.of(p.get(0).times(p.get(1)));
            case DIV ->
                p.get(1).degree() == 0 ? Optional.of(p.get(0).over(p.get(1).coefficient(0))) : Optional.empty();
            default -> Optional.empty();
        };
    }

    int degree() {
        return coefficients.length - 1;
    }

    double coefficient(int power) {
        return power < coefficients.length ? coefficients[power] : 0;
    }

    /** Returns the integral from 0. */
    RealFunction integral() {
        double[] scaled = new double[coefficients.length];
        Arrays.setAll(scaled, k -> coefficients[k] / (k + 1));
        return s -> {
            double sum = 0;
            for (int k = scaled.length - 1; k >= 0; k--) {
                sum = (sum + scaled[k]) * s;
            }
            return sum;
        };
    }

    private boolean isUsable() {
        return degree() <= MAX_DEGREE && Arrays.stream(coefficients).allMatch(Double::isFinite);
    }

    private Polynomial plus(double factor, Polynomial other) {
        double[] sum = new double[Math.max(degree(), other.degree()) + 1];
        Arrays.setAll(sum, k -> coefficient(k) + factor * other.coefficient(k));
        return new Polynomial(sum);
    }

    private Polynomial times(Polynomial other) {
        double[] product = new double[degree() + other.degree() + 1];
        for (int j = 0; j <= degree(); j++) {
            for (int k = 0; k <= other.degree(); k++) {
                product[j + k] += coefficients[j] * other.coefficients[k];
            }
        }
        return new Polynomial(product);
    }

    private Polynomial over(double divisor) {
        return new Polynomial(Arrays.stream(coefficients).map(c -> c / divisor).toArray());
    }
}
