package org.cldg.element;

import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/** Small complex matrices in their real form [[re, −im], [im, re]]. */
public final class ComplexMatrices {
    private ComplexMatrices() {}

    /** Returns the inverse of re + i im as 2n rows of n entries: its real part above its imaginary part. */
    public static double[][] invert(double[][] re, double[][] im) {
        int n = re.length;
        RealMatrix real = MatrixUtils.createRealMatrix(2 * n, 2 * n);
        real.setSubMatrix(re, 0, 0);
        real.setSubMatrix(re, n, n);
        real.setSubMatrix(im, n, 0);
        real.setSubMatrix(MatrixUtils.createRealMatrix(im).scalarMultiply(-1).getData(), 0, n);
        RealMatrix inverse = new LUDecomposition(real, 0).getSolver().getInverse();
        return inverse.getSubMatrix(0, 2 * n - 1, 0, n - 1).getData();
    }
}
