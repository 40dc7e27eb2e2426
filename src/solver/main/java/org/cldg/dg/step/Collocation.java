package org.cldg.dg.step;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.cldg.dg.kernel.Butterfly;
import org.cldg.model.Complex;
import org.cldg.quadrature.Legendre;
import org.hipparchus.linear.EigenDecompositionNonSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * A collocation method, given by its nodes c in (0, 1]. The polynomial through u at 0 and the stage values W at the nodes
 * meets the equation there, and gives the next u at 1. Its slope at node i is Σ D_ij (W_j − u) / τ. It is immutable.
 *
 * <p>D, the inverse of the Butcher matrix, is diagonal in the basis T, which splits the linear part of a step into one
 * resolvent for each stage. T is a real matrix, followed by a {@link Butterfly} on each conjugate pair.
 */
public final class Collocation {
    /** An adaptive run asks for the same ones on every mesh. */
    private static final Map<Integer, Collocation> KNOWN = new ConcurrentHashMap<>();

    public final int stages;
    final double[] nodes;
    final double[][] slopes;

    /** Of the Butcher matrix. */
    final Complex[] eigenvalues;

    final double[][] toEigenbasis;
    final double[][] fromEigenbasis;

    /** The largest modulus of an eigenvalue. */
    final double radius;

    /** How much the way through T can amplify round-off. */
    final double condition;

    private Collocation(double[] points) {
        stages = points.length;
        nodes = new double[stages];
        for (int i = 0; i < stages; i++) {
            nodes[i] = (1 + points[i]) / 2;
        }
        slopes = new double[stages][stages];
        for (int i = 0; i < stages; i++) {
            slopes[i][i] = 1 / nodes[i];
            for (int j = 0; j < stages; j++) {
                if (j != i) {
                    slopes[i][j] = spread(i) / spread(j) / (nodes[i] - nodes[j]);
                    slopes[i][i] += 1 / (nodes[i] - nodes[j]);
                }
            }
        }
        eigenvalues = new Complex[stages];
        if (stages == 1) {
            eigenvalues[0] = new Complex(nodes[0], 0);
            toEigenbasis = new double[][] {{1}};
            fromEigenbasis = toEigenbasis;
        } else {
            fromEigenbasis = diagonalise();
            toEigenbasis = MatrixUtils.inverse(MatrixUtils.createRealMatrix(fromEigenbasis))
                    .getData();
        }
        double largest = 0;
        double amplification = 0;
        for (int m = 0; m < stages; m++) {
            largest = Math.max(largest, eigenvalues[m].abs());
            double column = 0;
            double row = 0;
            for (int i = 0; i < stages; i++) {
                // Two butterflies double a pair.
                fromEigenbasis[i][m] /= eigenvalues[m].im() == 0 ? 1 : 2;
                column += fromEigenbasis[i][m] * fromEigenbasis[i][m];
                row += toEigenbasis[m][i] * toEigenbasis[m][i];
            }
            amplification += Math.sqrt(column * row);
        }
        radius = largest;
        condition = amplification;
    }

    /** Returns the method of order 2s that conserves charge. One stage is the implicit midpoint rule. */
    public static Collocation gauss(int stages) {
        return KNOWN.computeIfAbsent(-stages, key -> new Collocation(Legendre.gaussPoints(stages)));
    }

    /** Returns Radau IIA, of order 2s − 1, which damps what a step does not resolve. */
    public static Collocation radau(int stages) {
        return KNOWN.computeIfAbsent(stages, count -> new Collocation(Legendre.radauPoints(count)));
    }

    /** Writes the weights of the W_j − u in the coefficient of the highest power of the polynomial. */
    void topWeights(double[] weights) {
        for (int j = 0; j < stages; j++) {
            weights[j] = 1 / spread(j);
        }
    }

    /** Returns the product of a node's distances from 0 and from the other nodes. */
    private double spread(int i) {
        double product = nodes[i];
        for (int j = 0; j < stages; j++) {
            product *= j == i ? 1 : nodes[i] - nodes[j];
        }
        return product;
    }

    /** A conjugate pair comes as a 2 × 2 block, with the real and imaginary part of its vector as adjacent columns. */
    private double[][] diagonalise() {
        EigenDecompositionNonSymmetric eigen = new EigenDecompositionNonSymmetric(MatrixUtils.createRealMatrix(slopes));
        RealMatrix blocks = eigen.getD();
        for (int m = 0; m < stages; m++) {
            double re = blocks.getEntry(m, m);
            double im = (m > 0 ? blocks.getEntry(m, m - 1) : 0) + (m + 1 < stages ? blocks.getEntry(m, m + 1) : 0);
            eigenvalues[m] = new Complex(re, im).times(1 / (re * re + im * im));
        }
        return eigen.getV().getData();
    }

    /**
     * Writes the weights e for which p(t) = p(base) + Σ e_j (W_j − p(base)), where p is the polynomial through the stage
     * values and a value at {@code base}. A node at the base gets none.
     */
    void interpolate(double base, double t, double[] weights) {
        for (int j = 0; j < stages; j++) {
            weights[j] = nodes[j] == base ? 0 : (t - base) / (nodes[j] - base);
            for (int k = 0; k < stages; k++) {
                weights[j] *= k == j || nodes[k] == base ? 1 : (t - nodes[k]) / (nodes[j] - nodes[k]);
            }
        }
    }
}
