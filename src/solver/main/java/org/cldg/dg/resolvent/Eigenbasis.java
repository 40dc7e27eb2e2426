package org.cldg.dg.resolvent;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.cldg.quadrature.Quadrature;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;

/**
 * A cell's own block of h² D*D, made diagonal.
 *
 * <p>In the orthonormal basis √(2m + 1) P_m, with l and r its values at the left and right face and S the stiffness
 * block, the cell's own block of hD is G = S + left · l lᵀ − right · r rᵀ, where left and right are its shares of the
 * jumps. G = U Σ Vᵀ does not depend on h, so GᵀG is diagonal in V for cells of every width. A penalty on a face,
 * such as a Dirichlet wall's, enters as one more row of G.
 *
 * <p>A radial cell has the mass block L Lᵀ. It takes Lᵀ G L⁻ᵀ for G, which depends on the slope of its weight.
 */
final class Eigenbasis {
    /** Index of the left face. */
    public static final int LEFT = 0;

    /** Index of the right face. */
    public static final int RIGHT = 1;

    /** An adaptive run asks for the same few on every mesh. */
    private static final Map<Shape, Eigenbasis> RECENT = new ConcurrentHashMap<>();

    private static final int MAX_RECENT = 1024;

    public final int modes;
    private final double[] sigma;

    /** L V and L⁻ᵀ V. */
    private final RealMatrix inward;

    private final RealMatrix outward;

    private final double[][] valueTrace = new double[2][];
    private final double[][] gradientTrace = new double[2][];
    private final double[][] outside = new double[2][2];

    /**
     * All that the block depends on.
     *
     * @param left the share of the jump at that face
     * @param penaltyLeft whether that face has the penalty (k + 1)²
     * @param power with the slope, the weight (1 + slope · ξ)^power
     */
    record Shape(
            int modes, double left, double right, boolean penaltyLeft, boolean penaltyRight, int power, double slope) {}

    static Eigenbasis of(Shape shape) {
        if (RECENT.size() > MAX_RECENT) {
            RECENT.clear();
        }
        return RECENT.computeIfAbsent(shape, Eigenbasis::new);
    }

    /** Returns L for a sign of 1, and L⁻ᵀ for −1. The mass block is diagonal in the values at the Gauss points. */
    private static RealMatrix root(Shape shape, int sign) {
        Quadrature rule = Quadrature.gauss(shape.modes);
        double[][] values = rule.evaluation(shape.modes);
        RealMatrix root = MatrixUtils.createRealMatrix(shape.modes, shape.modes);
        for (int q = 0; q < shape.modes; q++) {
            double radius = 1 + shape.slope * rule.point(q);
            double weight = shape.power == 1 ? radius : radius * radius;
            for (int m = 0; m < shape.modes; m++) {
                root.setEntry(
                        m,
                        q,
                        values[q][m] * Math.sqrt((2 * m + 1) * rule.weight(q) * (sign > 0 ? weight : 1 / weight)));
            }
        }
        return root;
    }

    private Eigenbasis(Shape shape) {
        modes = shape.modes;
        double left = shape.left;
        double right = shape.right;
        boolean penaltyLeft = shape.penaltyLeft;
        boolean penaltyRight = shape.penaltyRight;
        int rows = modes + (penaltyLeft ? 1 : 0) + (penaltyRight ? 1 : 0);
        double[][] face = new double[2][modes];
        double[][] g = new double[rows][modes];
        for (int m = 0; m < modes; m++) {
            face[RIGHT][m] = Math.sqrt(2 * m + 1);
            face[LEFT][m] = m % 2 == 0 ? face[RIGHT][m] : -face[RIGHT][m];
        }
        for (int n = 0; n < modes; n++) {
            for (int m = 0; m < modes; m++) {
                boolean odd = (n - m) % 2 != 0;
                double entry = (n > m && odd ? 2 : 0) + (odd ? -left : left) - right;
                g[m][n] = entry * face[RIGHT][m] * face[RIGHT][n];
            }
            if (penaltyLeft) {
                g[modes][n] = modes * face[LEFT][n];
            }
            if (penaltyRight) {
                g[rows - 1][n] = modes * face[RIGHT][n];
            }
        }
        RealMatrix identity = MatrixUtils.createRealIdentityMatrix(modes);
        RealMatrix root = shape.slope == 0 ? identity : root(shape, 1);
        RealMatrix inverse = shape.slope == 0 ? identity : root(shape, -1);
        RealMatrix block = MatrixUtils.createRealMatrix(g).multiply(inverse);
        block.setSubMatrix(
                root.transposeMultiply(block.getSubMatrix(0, modes - 1, 0, modes - 1))
                        .getData(),
                0,
                0);
        SingularValueDecomposition svd = new SingularValueDecomposition(block);
        sigma = svd.getSingularValues();
        inward = root.multiply(svd.getV());
        outward = inverse.multiply(svd.getV());
        RealMatrix u = svd.getU().getSubMatrix(0, modes - 1, 0, modes - 1);
        for (int side = LEFT; side <= RIGHT; side++) {
            valueTrace[side] = outward.preMultiply(face[side]);
            face[side] = root.preMultiply(face[side]);
            gradientTrace[side] = u.preMultiply(face[side]);
        }
        for (int a = LEFT; a <= RIGHT && rows > modes; a++) {
            for (int b = LEFT; b <= RIGHT; b++) {
                for (int m = 0; m < modes; m++) {
                    outside[a][b] += face[a][m] * face[b][m] - gradientTrace[a][m] * gradientTrace[b][m];
                }
            }
        }
    }

    /** Returns a singular value of G. */
    public double sigma(int m) {
        return sigma[m];
    }

    /** Returns entry m of Vᵀl or Vᵀr. */
    public double valueTrace(int side, int m) {
        return valueTrace[side][m];
    }

    /** Returns entry m of Uᵀl or Uᵀr. Times σ_m it is the trace of the gradient. */
    public double gradientTrace(int side, int m) {
        return gradientTrace[side][m];
    }

    /** Returns the part of l·l, l·r or r·r that U does not span: 0 unless there is a penalty. */
    public double outside(int side, int otherSide) {
        return outside[side][otherSide];
    }

    /** Returns the block that takes Legendre coefficients to the basis V. */
    public double[][] forward() {
        double[][] block = new double[modes][modes];
        for (int m = 0; m < modes; m++) {
            for (int n = 0; n < modes; n++) {
                block[n][m] = inward.getEntry(m, n) / Math.sqrt(2 * m + 1);
            }
        }
        return block;
    }

    /** Returns the inverse of {@link #forward}. */
    public double[][] back() {
        double[][] block = new double[modes][modes];
        for (int m = 0; m < modes; m++) {
            for (int n = 0; n < modes; n++) {
                block[m][n] = outward.getEntry(m, n) * Math.sqrt(2 * m + 1);
            }
        }
        return block;
    }
}
