package org.cldg.problem;

import org.cldg.archive.Archive;
import org.cldg.model.Complex;

/**
 * How a mesh goes on beyond the open ends of a domain. First comes a buffer of real cells, in whose outer half the
 * nonlinear term fades away. Then comes a layer, whose widths count as complex: the equation is only written along another
 * path in x there, so nothing reflects, and the path is that on which every outgoing wave diffuses.
 *
 * @param direction the sign of the steps
 */
public record Exterior(Side left, Side right, double direction) {
    /** The fade has every derivative, so it reflects next to nothing of a wave that is shorter than itself. */
    private static final double STEEPNESS = 2;

    /** For a mesh that is just the domain. */
    public static final Exterior NONE = new Exterior(Side.none(-1), Side.none(1), 1);

    /**
     * Faces on one side, from the domain outwards.
     *
     * @param end of the domain
     * @param whole where the nonlinear term begins to fade
     * @param faded where it is gone
     * @param layer where the layer begins, a cell further on
     */
    public record Side(double end, double whole, double faded, double layer) {
        /** Returns that of an end at which the mesh stops, on the side of a sign. */
        public static Side none(int sign) {
            double never = sign * Double.POSITIVE_INFINITY;
            return new Side(never, never, never, never);
        }

        private double fade(double x) {
            double z = (faded - x) / (faded - whole);
            return z <= 0 ? 0 : z < 1 ? 1 / (1 + Math.exp(STEEPNESS * (1 / z - 1 / (1 - z)))) : 1;
        }

        public boolean exists() {
            return Double.isFinite(end);
        }

        private Side store(Archive archive) {
            return new Side(archive.number(end), archive.number(whole), archive.number(faded), archive.number(layer));
        }
    }

    /** Returns the left side for 0, and the right one for 1. */
    public Side side(int side) {
        return side == 0 ? left : right;
    }

    public Exterior with(int side, Side other, double sign) {
        return new Exterior(side == 0 ? other : left, side == 0 ? right : other, sign);
    }

    public boolean exists() {
        return left.exists() || right.exists();
    }

    /** Writes it, or returns the one that is read. */
    public Exterior store(Archive archive) {
        return new Exterior(left.store(archive), right.store(archive), archive.number(direction));
    }

    /** Returns the nearest position in the domain, whose V and f hold at x. */
    public double clamp(double x) {
        return Math.max(left.end, Math.min(right.end, x));
    }

    /** Returns the share of the nonlinear term that acts at x. */
    public double fade(double x) {
        return x < left.whole ? left.fade(x) : x > right.whole ? right.fade(x) : 1;
    }

    /** Returns the factor of the widths in the layer, for a dispersion: the root of i a / |a| in a run forwards. */
    public Complex turn(Complex a) {
        return a.abs() == 0
                ? new Complex(1, 0)
                : Complex.polar(1, Math.atan2(direction * a.re(), -direction * a.im()) / 2);
    }
}
