package org.cldg.space;

import org.cldg.element.Spectrum;
import org.cldg.kernel.Sandwich;
import org.cldg.model.Boundary;

/**
 * The part of the resolvent that cells of every width share: inner cells are one kind, and each cell at a wall another.
 *
 * <p>With ζ = z a / h², a cell's unknowns in the basis V of its {@link Spectrum} are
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

    /** From Legendre coefficients to the basis V, and from c to (λ · c, ρ · c). */
    final Sandwich condensing;

    /** From (p, x) to Σ ρ_i p_i + Σ λ_i x_i, and from the basis V to Legendre coefficients. */
    final Sandwich expanding;

    private final Spectrum spectrum;
    private final double theta;
    private final int channels;
    private final boolean[] wall;

    /** What the cell sends back to the left, per x, to undo its neighbour's penalty. */
    private final Block refund;

    /** λ and ρ, indexed [side][channel][mode]. */
    private final double[][][] vectors;

    CellKind(Space space, boolean leftWall, boolean rightWall) {
        theta = space.theta();
        channels = channels(theta);
        wall = new boolean[] {leftWall, rightWall};
        int modes = space.layout().modes();
        boolean dirichlet = space.mesh().boundary() == Boundary.DIRICHLET;
        double atWall = dirichlet ? 1 : 0;
        boolean singular = modes % 2 == 1 && Math.abs(theta - 0.5) < NEARLY_CENTRAL;
        refund = singular && !leftWall ? Block.diagonal(modes * modes / theta, 0) : Block.ZERO;
        spectrum = new Spectrum(
                modes,
                leftWall ? atWall : theta,
                rightWall ? atWall : 1 - theta,
                leftWall && dirichlet,
                rightWall ? dirichlet : singular);
        vectors = new double[2][channels][modes];
        double[][] reading = new double[2 * channels][];
        double[][] lifting = new double[modes][2 * channels];
        for (int side = 0; side < 2; side++) {
            for (int i = 0; i < channels; i++) {
                reading[side * channels + i] = vectors[side][i];
                for (int m = 0; m < modes; m++) {
                    vectors[side][i][m] = isGradient(side, i)
                            ? spectrum.sigma(m) * spectrum.gradientTrace(side, m)
                            : spectrum.valueTrace(side, m);
                    lifting[m][(1 - side) * channels + i] = vectors[side][i][m];
                }
            }
        }
        condensing = Sandwich.condensing(spectrum.forward(), reading);
        expanding = Sandwich.expanding(lifting, spectrum.back());
    }

    static int channels(double theta) {
        return theta == 0 || theta == 1 ? 1 : 2;
    }

    private boolean isFirstChannel(int i) {
        return i == 0 && theta > 0;
    }

    private boolean isGradient(int side, int i) {
        return isFirstChannel(i) == (side == Spectrum.LEFT);
    }

    /** Returns the factors between what is read off at one side and what the neighbour, of this relative width, takes. */
    Block weights(int side, double widthRatio) {
        double[] weights = new double[2];
        for (int i = 0; i < channels && !wall[side]; i++) {
            weights[i] = (isFirstChannel(i) ? theta : theta - 1) * (isGradient(side, i) ? widthRatio : 1);
        }
        return Block.diagonal(weights[0], weights[1]);
    }

    /** Returns d and ζd: for each mode, both as real and imaginary part. */
    double[] diagonals(double zetaRe, double zetaIm) {
        double[] diagonals = new double[4 * spectrum.modes()];
        for (int m = 0; m < spectrum.modes(); m++) {
            double squared = spectrum.sigma(m) * spectrum.sigma(m);
            double re = 1 + zetaRe * squared;
            double im = zetaIm * squared;
            double scale = 1 / (re * re + im * im);
            diagonals[4 * m] = re * scale;
            diagonals[4 * m + 1] = -im * scale;
            diagonals[4 * m + 2] = (zetaRe * re + zetaIm * im) * scale;
            diagonals[4 * m + 3] = zetaIm * scale;
        }
        return diagonals;
    }

    /** Returns a cell's answers, given its {@link #diagonals} and its {@link #weights} to the left and right. */
    Scattering scattering(double[] diagonals, Block toLeft, Block toRight) {
        return new Scattering(
                toRight.times(response(diagonals, Spectrum.RIGHT, Spectrum.LEFT)),
                toRight.times(response(diagonals, Spectrum.RIGHT, Spectrum.RIGHT)),
                toLeft.times(response(diagonals, Spectrum.LEFT, Spectrum.LEFT)).plus(refund),
                toLeft.times(response(diagonals, Spectrum.LEFT, Spectrum.RIGHT)));
    }

    /** Returns what is read off at side {@code out} for a unit input at side {@code in}. */
    private Block response(double[] diagonals, int out, int in) {
        double[] e = new double[8];
        for (int i = 0; i < channels; i++) {
            for (int k = 0; k < channels; k++) {
                // The gradient also sees an incoming u directly. That term nearly cancels ζσ²d = 1 − d, so use −d.
                boolean direct = isGradient(out, i) && isGradient(in, k);
                int at = 4 * i + 2 * k;
                e[at] = direct ? -spectrum.outside(out, in) : 0;
                for (int m = 0; m < spectrum.modes(); m++) {
                    double product = direct
                            ? -spectrum.gradientTrace(out, m) * spectrum.gradientTrace(in, m)
                            : vectors[out][i][m] * vectors[in][k][m];
                    e[at] += product * diagonals[4 * m + (direct ? 0 : 2)];
                    e[at + 1] += product * diagonals[4 * m + (direct ? 1 : 3)];
                }
            }
        }
        return new Block(e[0], e[1], e[2], e[3], e[4], e[5], e[6], e[7]);
    }
}
