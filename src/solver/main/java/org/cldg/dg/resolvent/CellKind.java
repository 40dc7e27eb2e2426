package org.cldg.dg.resolvent;

import java.util.Arrays;
import java.util.Collections;
import org.cldg.dg.space.Space;
import org.cldg.dg.space.Traces;

/**
 * The part of the resolvent that depends on neither z nor the width. Inner cells of a line are one kind, and each cell
 * at a wall or on a radius another.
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

    private final double theta;
    private final int modes;
    private final int channels;
    private final int walls;

    /** What the cell sends back to the left, per x, to undo its neighbour's penalty. */
    private final double refund;

    /**
     * σ², and then for each port and each port up to it: the weight of each d_m in what leaves the first for what enters the
     * second, and what the basis does not span. A port is side · channels + channel. Each radial cell has its own, so they are
     * one array.
     */
    private final double[] numbers;

    /** {@code walls} is as {@link Space#walls} gives it. */
    CellKind(Space space, int walls, Eigenbasis basis) {
        theta = space.theta;
        modes = basis.modes;
        channels = channels(theta);
        this.walls = walls;
        refund = isSingular(space) && (walls & 1) == 0 ? modes * modes / theta : 0;
        numbers = new double[modes + channels * (2 * channels + 1) * (modes + 1)];
        double[][] reading = reading(basis);
        int at = 0;
        for (int m = 0; m < modes; m++) {
            numbers[at++] = basis.sigma(m) * basis.sigma(m);
        }
        for (int out = 0; out < 2 * channels; out++) {
            for (int in = 0; in <= out; in++) {
                for (int m = 0; m < modes; m++) {
                    numbers[at++] = isDirect(out, in)
                            ? -basis.gradientTrace(side(out), m) * basis.gradientTrace(side(in), m)
                            : reading[out][m] * reading[in][m];
                }
                numbers[at++] = basis.outside(side(out), side(in));
            }
        }
    }

    private static boolean isSingular(Space space) {
        return space.layout.modes % 2 == 1 && Math.abs(space.theta - 0.5) < NEARLY_CENTRAL;
    }

    /** Returns the basis of a cell with these walls. */
    static Eigenbasis basis(Space space, int walls, int cell) {
        boolean leftHeld = (walls & 1) != 0 && space.isDirichlet(Traces.LEFT);
        boolean rightHeld = (walls & 2) != 0 && space.isDirichlet(Traces.RIGHT);
        return Eigenbasis.of(new Eigenbasis.Shape(
                space.layout.modes,
                (walls & 1) == 0 ? space.theta : leftHeld ? 1 : 0,
                (walls & 2) == 0 ? 1 - space.theta : rightHeld ? 1 : 0,
                leftHeld,
                (walls & 2) == 0 ? isSingular(space) : rightHeld,
                space.weight.power,
                space.weight.slope(cell)));
    }

    /** Returns λ and then ρ, indexed [port][mode]. */
    double[][] reading(Eigenbasis basis) {
        double[][] reading = new double[2 * channels][modes];
        for (int port = 0; port < reading.length; port++) {
            for (int m = 0; m < modes; m++) {
                reading[port][m] = isGradient(port)
                        ? basis.sigma(m) * basis.gradientTrace(side(port), m)
                        : basis.valueTrace(side(port), m);
            }
        }
        return reading;
    }

    /** Returns ρ and then λ. */
    double[][] lifting(Eigenbasis basis) {
        double[][] lifting = reading(basis);
        Collections.rotate(Arrays.asList(lifting), channels);
        return lifting;
    }

    static int channels(double theta) {
        return theta == 0 || theta == 1 ? 1 : 2;
    }

    private boolean isFirstChannel(int i) {
        return i == 0 && theta > 0;
    }

    private boolean isGradient(int port) {
        return isFirstChannel(port - side(port) * channels) == (side(port) == Eigenbasis.LEFT);
    }

    /** Writes the factors between what is read off at one side and what the neighbour takes, whose h / ρ is a multiple of its own. */
    void weights(int side, double ratioRe, double ratioIm, Block weights) {
        weights.set(0);
        for (int i = 0; i < channels && (walls & (1 << side)) == 0; i++) {
            double share = isFirstChannel(i) ? theta : theta - 1;
            boolean scales = isGradient(side * channels + i);
            weights.set(i, i, scales ? share * ratioRe : share, scales ? share * ratioIm : 0);
        }
    }

    /**
     * The gradient also sees an incoming u directly. That term nearly cancels ζσ²d = 1 − d, so such a coupling uses −d and
     * no ζ.
     */
    private boolean isDirect(int out, int in) {
        return isGradient(out) && isGradient(in);
    }

    /** Writes d: for each mode, its real and imaginary part. */
    void diagonals(double zetaRe, double zetaIm, double[] diagonals) {
        for (int m = 0; m < modes; m++) {
            double re = 1 + zetaRe * numbers[m];
            double im = zetaIm * numbers[m];
            double scale = 1 / (re * re + im * im);
            diagonals[2 * m] = re * scale;
            diagonals[2 * m + 1] = -im * scale;
        }
    }

    /** Writes a cell's answers, given ζ, its {@link #diagonals} and its {@link #weights} to the left and right. */
    void scattering(double zetaRe, double zetaIm, double[] diagonals, Block toLeft, Block toRight, Scattering cell) {
        for (int out = 0, at = modes; out < 2 * channels; out++) {
            for (int in = 0; in <= out; in++, at += modes + 1) {
                double sumRe = 0;
                double sumIm = 0;
                for (int m = 0; m < modes; m++) {
                    sumRe += numbers[at + m] * diagonals[2 * m];
                    sumIm += numbers[at + m] * diagonals[2 * m + 1];
                }
                boolean direct = isDirect(out, in);
                double re = direct ? sumRe - numbers[at + modes] : zetaRe * sumRe - zetaIm * sumIm;
                double im = direct ? sumIm : zetaRe * sumIm + zetaIm * sumRe;
                respond(out, in, re, im, side(out) == Eigenbasis.LEFT ? toLeft : toRight, cell);
                respond(in, out, re, im, side(in) == Eigenbasis.LEFT ? toLeft : toRight, cell);
            }
        }
        cell.fromLeft.set(0, 0, cell.fromLeft.re(0, 0) + refund, cell.fromLeft.im(0, 0));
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
        double byRe = weights.re(row, row);
        double byIm = weights.im(row, row);
        response.set(row, in - side(in) * channels, byRe * re - byIm * im, byRe * im + byIm * re);
    }
}
