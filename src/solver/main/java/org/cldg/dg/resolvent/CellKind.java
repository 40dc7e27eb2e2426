package org.cldg.dg.resolvent;

import java.util.Arrays;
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

    /** For each port, whether it reads or lifts the gradient. */
    private final boolean[] gradients;

    /** What the cell sends back to the left, per x, to undo its neighbour's penalty. */
    private final Block refund;

    /** The weight of each d_m in what leaves a port for what enters one, indexed [out][in][mode]. A port is side · channels + channel. */
    private final double[][][] couplings;

    private final double[] squaredSigmas;

    /** {@code walls} is as {@link Space#walls} gives it. */
    CellKind(Space space, int walls) {
        theta = space.theta;
        channels = channels(theta);
        refund = new Block(channels);
        boolean leftWall = (walls & 1) != 0;
        boolean rightWall = (walls & 2) != 0;
        wall = new boolean[] {leftWall, rightWall};
        int modes = space.layout.modes;
        boolean dirichlet = space.mesh.boundary() == Boundary.DIRICHLET;
        double atWall = dirichlet ? 1 : 0;
        boolean singular = modes % 2 == 1 && Math.abs(theta - 0.5) < NEARLY_CENTRAL;
        refund.set(0, 0, singular && !leftWall ? modes * modes / theta : 0, 0);
        basis = Eigenbasis.of(
                modes,
                leftWall ? atWall : theta,
                rightWall ? atWall : 1 - theta,
                leftWall && dirichlet,
                rightWall ? dirichlet : singular);
        // λ and ρ, indexed [side][channel][mode].
        double[][][] vectors = new double[2][channels][modes];
        gradients = new boolean[2 * channels];
        double[][] reading = new double[2 * channels][];
        double[][] lifting = new double[2 * channels][];
        for (int side = 0; side < 2; side++) {
            for (int i = 0; i < channels; i++) {
                gradients[side * channels + i] = isGradient(side, i);
                reading[side * channels + i] = vectors[side][i];
                lifting[(1 - side) * channels + i] = vectors[side][i];
                for (int m = 0; m < modes; m++) {
                    vectors[side][i][m] = isGradient(side, i)
                            ? basis.sigma(m) * basis.gradientTrace(side, m)
                            : basis.valueTrace(side, m);
                }
            }
        }
        squaredSigmas = new double[modes];
        Arrays.setAll(squaredSigmas, m -> basis.sigma(m) * basis.sigma(m));
        couplings = new double[2 * channels][2 * channels][modes];
        for (int out = 0; out < couplings.length; out++) {
            for (int in = 0; in < couplings.length; in++) {
                for (int m = 0; m < modes; m++) {
                    couplings[out][in][m] = isDirect(out, in)
                            ? -basis.gradientTrace(out / channels, m) * basis.gradientTrace(in / channels, m)
                            : reading[out][m] * reading[in][m];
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
        weights.set(0);
        for (int i = 0; i < channels && !wall[side]; i++) {
            weights.set(i, i, (isFirstChannel(i) ? theta : theta - 1) * (isGradient(side, i) ? widthRatio : 1), 0);
        }
    }

    /** The gradient also sees an incoming u directly. That term nearly cancels ζσ²d = 1 − d, so such a coupling uses −d and no ζ. */
    private boolean isDirect(int out, int in) {
        return gradients[out] && gradients[in];
    }

    /** Writes d: for each mode, its real and imaginary part. */
    void diagonals(double zetaRe, double zetaIm, double[] diagonals) {
        for (int m = 0; m < squaredSigmas.length; m++) {
            double re = 1 + zetaRe * squaredSigmas[m];
            double im = zetaIm * squaredSigmas[m];
            double scale = 1 / (re * re + im * im);
            diagonals[2 * m] = re * scale;
            diagonals[2 * m + 1] = -im * scale;
        }
    }

    /** Writes a cell's answers, given ζ, its {@link #diagonals} and its {@link #weights} to the left and right. */
    void scattering(double zetaRe, double zetaIm, double[] diagonals, Block toLeft, Block toRight, Scattering cell) {
        for (int out = 0; out < couplings.length; out++) {
            for (int in = 0; in <= out; in++) {
                double[] coupling = couplings[out][in];
                double sumRe = 0;
                double sumIm = 0;
                for (int m = 0; m < coupling.length; m++) {
                    sumRe += coupling[m] * diagonals[2 * m];
                    sumIm += coupling[m] * diagonals[2 * m + 1];
                }
                boolean direct = isDirect(out, in);
                double re = direct ? sumRe - basis.outside(side(out), side(in)) : zetaRe * sumRe - zetaIm * sumIm;
                double im = direct ? sumIm : zetaRe * sumIm + zetaIm * sumRe;
                respond(out, in, re, im, side(out) == Eigenbasis.LEFT ? toLeft : toRight, cell);
                respond(in, out, re, im, side(in) == Eigenbasis.LEFT ? toLeft : toRight, cell);
            }
        }
        cell.fromLeft.add(1, refund);
    }

    private int side(int port) {
        return port < channels ? Eigenbasis.LEFT : Eigenbasis.RIGHT;
    }

    /** Writes what leaves one port for a unit input at another. */
    private void respond(int out, int in, double re, double im, Block weights, Scattering cell) {
        Block response = side(out) == Eigenbasis.LEFT
                ? side(in) == Eigenbasis.LEFT ? cell.fromLeft : cell.backward
                : side(in) == Eigenbasis.LEFT ? cell.forward : cell.fromRight;
        int row = out - side(out) * channels;
        response.set(row, in - side(in) * channels, weights.re(row, row) * re, weights.re(row, row) * im);
    }
}
