package org.cldg.quadrature;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Increasing points on [−1, 1] with weights that add up to 1, and the blocks that go between them and the basis. */
public final class Quadrature {
    private static final Map<Integer, Quadrature> RULES = new ConcurrentHashMap<>();

    private final double[] points;
    private final double[] weights;

    /** By their number of modes. An adaptive run asks for the same ones on every mesh, and nobody may change them. */
    private final Map<Integer, double[][]> evaluations = new ConcurrentHashMap<>();

    private final Map<Integer, double[][]> projections = new ConcurrentHashMap<>();
    private @Nullable Quadrature half;

    private Quadrature(double[] points, double[] weights) {
        this.points = points;
        this.weights = weights;
    }

    /** Returns the Gauss–Legendre rule, exact to degree 2 · size − 1. */
    public static Quadrature gauss(int size) {
        return RULES.computeIfAbsent(size, count -> through(Legendre.gaussPoints(count)));
    }

    /** Returns the Radau rule whose last point is 1, exact to degree 2 · size − 2. */
    public static Quadrature radau(int size) {
        return RULES.computeIfAbsent(-size, key -> through(Legendre.radauPoints(size)));
    }

    private static Quadrature through(double[] points) {
        int size = points.length;
        double[] weights = new double[size];
        for (int q = 0; q < size; q++) {
            // 1 / Σ (2m + 1) P_m² has only positive terms, so it gives the weight to a few ulps.
            double[] p = Legendre.values(size, points[q]);
            double sum = 0;
            for (int m = 0; m < size; m++) {
                sum += (2 * m + 1) * p[m] * p[m];
            }
            weights[q] = 1 / sum;
        }
        return new Quadrature(points, weights);
    }

    /** Returns this rule with two more points of weight 0, at ±{@code end}. */
    public Quadrature withEnds(double end) {
        double[] morePoints = new double[size() + 2];
        double[] moreWeights = new double[size() + 2];
        System.arraycopy(points, 0, morePoints, 1, size());
        System.arraycopy(weights, 0, moreWeights, 1, size());
        morePoints[0] = -end;
        morePoints[size() + 1] = end;
        return new Quadrature(morePoints, moreWeights);
    }

    /** Returns the points ξ ≥ 0 of a rule of odd size. Each stands for ±ξ, so the middle one gets half its weight. */
    public synchronized Quadrature half() {
        if (half != null) {
            return half;
        }

        double[] halfPoints = Arrays.copyOfRange(points, size() / 2, size());
        double[] halfWeights = Arrays.copyOfRange(weights, size() / 2, size());
        halfPoints[0] = 0;
        halfWeights[0] /= 2;
        half = new Quadrature(halfPoints, halfWeights);
        return half;
    }

    public int size() {
        return points.length;
    }

    public double point(int q) {
        return points[q];
    }

    /** Returns how far a point lies into an interval of some length. One at its very end is moved back by {@code inset}. */
    public double offset(int q, double length, double inset) {
        return q == size() - 1 && points[q] == 1 ? length - inset : length * (1 + points[q]) / 2;
    }

    public double weight(int q) {
        return weights[q];
    }

    /** Returns half the integral from −1 to ξ of the polynomial that is 1 at one Gauss point and 0 at the others. */
    public double integralOfBasis(int q, double xi) {
        double sum = 1 + xi;
        double before = 1;
        double present = xi;
        double ownBefore = 1;
        double own = points[q];
        for (int m = 1; m < size(); m++) {
            double next = ((2 * m + 1) * xi * present - m * before) / (m + 1);
            double ownNext = ((2 * m + 1) * points[q] * own - m * ownBefore) / (m + 1);
            sum += own * (next - before);
            before = present;
            present = next;
            ownBefore = own;
            own = ownNext;
        }
        return weights[q] * sum / 2;
    }

    /** Returns the block [point][mode] that evaluates a polynomial. */
    public double[][] evaluation(int modes) {
        return evaluations.computeIfAbsent(
                modes,
                count -> Arrays.stream(points)
                        .mapToObj(xi -> Legendre.values(count, xi))
                        .toArray(double[][]::new));
    }

    /** Returns the block [mode][point] that takes values to their L² projection. */
    public double[][] projection(int modes) {
        return projections.computeIfAbsent(modes, this::newProjection);
    }

    private double[][] newProjection(int modes) {
        double[][] basis = evaluation(modes);
        double[][] block = new double[modes][size()];
        for (int m = 0; m < modes; m++) {
            for (int q = 0; q < size(); q++) {
                block[m][q] = (2 * m + 1) * weights[q] * basis[q][m];
            }
        }
        return block;
    }
}
