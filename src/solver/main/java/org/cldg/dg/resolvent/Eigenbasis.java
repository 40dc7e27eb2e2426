package org.cldg.dg.resolvent;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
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
 */
final class Eigenbasis {
    /** Index of the left face. */
    public static final int LEFT = 0;

    /** Index of the right face. */
    public static final int RIGHT = 1;

    /** An adaptive run asks for the same few on every mesh. */
    private static final Map<List<Object>, Eigenbasis> RECENT = new ConcurrentHashMap<>();

    private static final int MAX_RECENT = 64;

    public final int modes;
    private final double[] sigma;
    private final RealMatrix vectors;
    private final double[][] valueTrace = new double[2][];
    private final double[][] gradientTrace = new double[2][];
    private final double[][] outside = new double[2][2];

    /** Decomposes the block for these shares of the jumps, with the penalty (k + 1)² on the faces named. */
    public static Eigenbasis of(int modes, double left, double right, boolean penaltyLeft, boolean penaltyRight) {
        if (RECENT.size() > MAX_RECENT) {
            RECENT.clear();
        }
        return RECENT.computeIfAbsent(
                List.of(modes, left, right, penaltyLeft, penaltyRight),
                key -> new Eigenbasis(modes, left, right, penaltyLeft, penaltyRight));
    }

    private Eigenbasis(int modes, double left, double right, boolean penaltyLeft, boolean penaltyRight) {
        this.modes = modes;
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
        SingularValueDecomposition svd = new SingularValueDecomposition(MatrixUtils.createRealMatrix(g));
        sigma = svd.getSingularValues();
        vectors = svd.getV();
        RealMatrix u = svd.getU().getSubMatrix(0, modes - 1, 0, modes - 1);
        for (int side = LEFT; side <= RIGHT; side++) {
            valueTrace[side] = vectors.preMultiply(face[side]);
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
                block[n][m] = vectors.getEntry(m, n) / Math.sqrt(2 * m + 1);
            }
        }
        return block;
    }

    /** Returns the inverse of {@link #forward}. */
    public double[][] back() {
        double[][] block = new double[modes][modes];
        for (int m = 0; m < modes; m++) {
            for (int n = 0; n < modes; n++) {
                block[m][n] = vectors.getEntry(m, n) * Math.sqrt(2 * m + 1);
            }
        }
        return block;
    }
}
