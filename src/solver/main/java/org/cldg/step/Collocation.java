package org.cldg.step;

import java.util.Arrays;
import org.cldg.element.ComplexMatrices;
import org.cldg.element.Legendre;
import org.cldg.element.Quadrature;
import org.cldg.model.Complex;
import org.hipparchus.linear.EigenDecompositionNonSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * The Gauss collocation method with s stages: W_i = u + τ Σ a_ij K(W_j), and then u += Σ d_i (W_i − u). One stage is
 * the implicit midpoint rule. The matrix is T Λ T⁻¹, which splits the linear part of a step into s resolvents.
 */
final class Collocation {
    final int stages;
    final double[][] matrix;

    /** d. */
    final double[] finish;

    final Complex[] eigenvalues;

    /** T and T⁻¹, each with its real part above its imaginary part. */
    final double[][] fromEigenbasis;

    final double[][] toEigenbasis;

    Collocation(int stages) {
        this.stages = stages;
        Quadrature rule = Quadrature.gauss(stages);
        matrix = new double[stages][stages];
        finish = new double[stages];
        for (int i = 0; i < stages; i++) {
            double[] p = Legendre.values(stages + 1, rule.point(i));
            finish[i] = 2 / (1 + rule.point(i));
            for (int j = 0; j < stages; j++) {
                // The Lagrange polynomial j is w_j Σ (2m + 1) P_m(ξ_j) P_m, and (2m + 1) ∫ P_m = P_{m+1} − P_{m−1}.
                double[] q = Legendre.values(stages, rule.point(j));
                double sum = 1 + rule.point(i);
                for (int m = 1; m < stages; m++) {
                    sum += q[m] * (p[m + 1] - p[m - 1]);
                }
                matrix[i][j] = rule.weight(j) * sum / 2;
                finish[i] *= j == i ? 1 : (1 - rule.point(j)) / (rule.point(i) - rule.point(j));
            }
        }
        eigenvalues = new Complex[stages];
        fromEigenbasis = new double[2 * stages][stages];
        if (stages == 1) {
            eigenvalues[0] = new Complex(matrix[0][0], 0);
            fromEigenbasis[0][0] = 1;
        } else {
            diagonalise();
        }
        toEigenbasis = ComplexMatrices.invert(
                Arrays.copyOf(fromEigenbasis, stages), Arrays.copyOfRange(fromEigenbasis, stages, 2 * stages));
    }

    /** A conjugate pair comes as a 2 × 2 block of D, with the real and imaginary part of its vector as columns of V. */
    private void diagonalise() {
        EigenDecompositionNonSymmetric eigen = new EigenDecompositionNonSymmetric(MatrixUtils.createRealMatrix(matrix));
        RealMatrix v = eigen.getV();
        RealMatrix d = eigen.getD();
        for (int m = 0; m < stages; m++) {
            boolean first = m + 1 < stages && d.getEntry(m, m + 1) != 0;
            boolean second = m > 0 && d.getEntry(m, m - 1) != 0;
            int partner = first ? m + 1 : second ? m - 1 : m;
            eigenvalues[m] = new Complex(d.getEntry(m, m), partner == m ? 0 : d.getEntry(m, partner));
            for (int i = 0; i < stages; i++) {
                fromEigenbasis[i][m] = v.getEntry(i, Math.min(m, partner));
                fromEigenbasis[stages + i][m] = (partner - m) * v.getEntry(i, Math.max(m, partner));
            }
        }
    }

    /** Returns the largest modulus of an eigenvalue. */
    double spectralRadius() {
        double largest = 0;
        for (Complex eigenvalue : eigenvalues) {
            largest = Math.max(largest, eigenvalue.abs());
        }
        return largest;
    }
}
