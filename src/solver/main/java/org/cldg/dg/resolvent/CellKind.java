package org.cldg.dg.resolvent;

import org.cldg.dg.kernel.Inflow;
import org.cldg.dg.kernel.Outflow;
import org.cldg.dg.kernel.Product;
import org.cldg.dg.space.Space;
import org.cldg.model.Boundary;
import org.cldg.simd.Dispatcher;

/**
 * The part of the resolvent that cells of every width share: inner cells are one kind, and each cell at a wall another.
 * It is immutable.
 *
 * <p>With ζ = z a / h², a cell's unknowns in the basis V of its {@link Eigenbasis} are
 *
 * <pre>
 * c = d ∘ b + ζ d ∘ (Σ λ_i x_i + Σ ρ_i p_i),    d_m = 1 / (1 + ζ σ_m²).
 * </pre>
 *
 * Channel 0 carries x = θ u⁻ and p = θ h v⁺, with λ = Gᵀl and ρ = r. Channel 1 carries x = −(1 − θ) h v⁻ and
 * p = −(1 − θ) u⁺, with λ = l and ρ = Gᵀr. By symmetry, what the cell sends right is read off by ρ, and what it sends
 * left by λ. For θ = 0 or 1 one channel is idle and is left out.
 *
 * <p>At θ = ½ and even degree G is singular, and its null vector would put entries of size ζ into the recurrences, whose
 * round-off then swamps terms of size 1 / ζ. Near there each cell adds a penalty (k + 1)² r rᵀ to GᵀG, and its right
 * neighbour returns just that through p. The system is the same, and no entry is large.
 */
final class CellKind {
    private static final double NEARLY_CENTRAL = 0.05;

    /** From Legendre coefficients to the basis V, and back. */
    final Product forward;

    final Product back;

    /** From c to (λ · c, ρ · c), and from (p, x) to c. */
    final Outflow outflow;

    final Inflow inflow;

    private final Eigenbasis basis;
    private final double theta;
    private final int channels;
    private final boolean[] wall;

    /** What the cell sends back to the left, per x, to undo its neighbour's penalty. */
    private final Block refund = new Block();

    /** λ and ρ, indexed [side][channel][mode]. */
    private final double[][][] vectors;

    /** {@code walls} is as {@link Space#walls} gives it. */
    CellKind(Space space, int walls) {
        theta = space.theta;
        channels = channels(theta);
        boolean leftWall = (walls & 1) != 0;
        boolean rightWall = (walls & 2) != 0;
        wall = new boolean[] {leftWall, rightWall};
        int modes = space.layout.modes;
        boolean dirichlet = space.mesh.boundary() == Boundary.DIRICHLET;
        double atWall = dirichlet ? 1 : 0;
        boolean singular = modes % 2 == 1 && Math.abs(theta - 0.5) < NEARLY_CENTRAL;
        refund.setDiagonal(singular && !leftWall ? modes * modes / theta : 0, 0);
        basis = Eigenbasis.of(
                modes,
                leftWall ? atWall : theta,
                rightWall ? atWall : 1 - theta,
                leftWall && dirichlet,
                rightWall ? dirichlet : singular);
        vectors = new double[2][channels][modes];
        double[][] reading = new double[2 * channels][];
        double[][] lifting = new double[2 * channels][];
        for (int side = 0; side < 2; side++) {
            for (int i = 0; i < channels; i++) {
                reading[side * channels + i] = vectors[side][i];
                lifting[(1 - side) * channels + i] = vectors[side][i];
                for (int m = 0; m < modes; m++) {
                    vectors[side][i][m] = isGradient(side, i)
                            ? basis.sigma(m) * basis.gradientTrace(side, m)
                            : basis.valueTrace(side, m);
                }
            }
        }
        Dispatcher dispatcher = space.dispatcher;
        boolean varies = !space.mesh.isUniform();
        forward = dispatcher.expect(Product.inCells(dispatcher, basis.forward()));
        back = Product.inCells(dispatcher, basis.back());
        outflow = dispatcher.expect(new Outflow(dispatcher, reading, varies));
        inflow = dispatcher.expect(new Inflow(dispatcher, lifting, varies));
    }

    static int channels(double theta) {
        return theta == 0 || theta == 1 ? 1 : 2;
    }

    private boolean isFirstChannel(int i) {
        return i == 0 && theta > 0;
    }

    private boolean isGradient(int side, int i) {
        return isFirstChannel(i) == (side == Eigenbasis.LEFT);
    }

    /** Writes the factors between what is read off at one side and what the neighbour, of this relative width, takes. */
    void weights(int side, double widthRatio, Block weights) {
        weights.setDiagonal(0, 0);
        for (int i = 0; i < channels && !wall[side]; i++) {
            weights.set(i, i, (isFirstChannel(i) ? theta : theta - 1) * (isGradient(side, i) ? widthRatio : 1), 0);
        }
    }

    /** Writes d and ζd: for each mode, both as real and imaginary part. */
    void diagonals(double zetaRe, double zetaIm, double[] diagonals) {
        for (int m = 0; m < basis.modes; m++) {
            double squared = basis.sigma(m) * basis.sigma(m);
            double re = 1 + zetaRe * squared;
            double im = zetaIm * squared;
            double scale = 1 / (re * re + im * im);
            diagonals[4 * m] = re * scale;
            diagonals[4 * m + 1] = -im * scale;
            diagonals[4 * m + 2] = (zetaRe * re + zetaIm * im) * scale;
            diagonals[4 * m + 3] = zetaIm * scale;
        }
    }

    /** Writes a cell's answers, given its {@link #diagonals} and its {@link #weights} to the left and right. */
    void scattering(double[] diagonals, Block toLeft, Block toRight, Scattering cell) {
        respond(diagonals, toRight, Eigenbasis.RIGHT, Eigenbasis.LEFT, cell.forward);
        respond(diagonals, toRight, Eigenbasis.RIGHT, Eigenbasis.RIGHT, cell.fromRight);
        respond(diagonals, toLeft, Eigenbasis.LEFT, Eigenbasis.LEFT, cell.fromLeft);
        respond(diagonals, toLeft, Eigenbasis.LEFT, Eigenbasis.RIGHT, cell.backward);
        cell.fromLeft.add(1, refund);
    }

    /** Writes what leaves at side {@code out} for a unit input at side {@code in}. */
    private void respond(double[] diagonals, Block weights, int out, int in, Block response) {
        response.setDiagonal(0, 0);
        for (int i = 0; i < channels; i++) {
            for (int k = 0; k < channels; k++) {
                // The gradient also sees an incoming u directly. That term nearly cancels ζσ²d = 1 − d, so use −d.
                boolean direct = isGradient(out, i) && isGradient(in, k);
                double re = direct ? -basis.outside(out, in) : 0;
                double im = 0;
                for (int m = 0; m < basis.modes; m++) {
                    double product = direct
                            ? -basis.gradientTrace(out, m) * basis.gradientTrace(in, m)
                            : vectors[out][i][m] * vectors[in][k][m];
                    re += product * diagonals[4 * m + (direct ? 0 : 2)];
                    im += product * diagonals[4 * m + (direct ? 1 : 3)];
                }
                response.set(i, k, weights.re(i, i) * re, weights.re(i, i) * im);
            }
        }
    }
}
