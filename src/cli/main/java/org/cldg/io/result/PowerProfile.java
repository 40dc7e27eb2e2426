package org.cldg.io.result;

import org.hipparchus.transform.DftNormalization;
import org.hipparchus.transform.FastFourierTransformer;
import org.hipparchus.transform.TransformType;

/** |u|² of some {@link Waves} over their periodic domain: on an even grid that is finer than theirs, and between its points. */
public final class PowerProfile {
    /** So many points give u between them. A wave with 4 points to its period is then off by 1e-3, and one with 16 by 1e-12. */
    private static final int STENCIL = 16;

    /** The barycentric weights of even points: binomial coefficients, of alternating sign. */
    private static final double[] WEIGHTS = new double[STENCIL];

    /** The steps of a search between two points. */
    private static final int ROUNDS = 40;

    /** The share of the charge in the outer waves that changes no digit. */
    private static final double NEGLIGIBLE = 1e-28;

    static {
        WEIGHTS[0] = 1;
        for (int m = 1; m < STENCIL; m++) {
            WEIGHTS[m] = -WEIGHTS[m - 1] * (STENCIL - m) / m;
        }
    }

    private final double left;
    private final double spacing;
    private final double[] re;
    private final double[] im;
    private final double[] powers;

    /** Sums the waves at a number of points that is a power of 2, and at least {@code least} and twice the number of those that matter. */
    public PowerProfile(Waves waves, int least) {
        Waves.Span lit = waves.within(NEGLIGIBLE);
        int size =
                2 * Integer.highestOneBit(Math.max(Math.max(least, STENCIL), 2 * (lit.last() - lit.first() + 1)) - 1);
        left = waves.left();
        spacing = waves.length() / size;
        re = new double[size];
        im = new double[size];
        // The middle wave is moved to k = 0, which leaves |u| as it is. The forward transform sums with exp(−ikx).
        int middle = (lit.first() + lit.last()) / 2;
        for (int j = lit.first(); j <= lit.last(); j++) {
            re[wrapped(middle - j)] = waves.re()[j];
            im[wrapped(middle - j)] = waves.im()[j];
        }
        FastFourierTransformer.transformInPlace(
                new double[][] {re, im}, DftNormalization.STANDARD, TransformType.FORWARD);
        powers = new double[size];
        for (int i = 0; i < size; i++) {
            powers[i] = re[i] * re[i] + im[i] * im[i];
        }
    }

    /** Returns the number of points. */
    public int count() {
        return powers.length;
    }

    /** Returns the x of a point. */
    public double position(int point) {
        return left + point * spacing;
    }

    /** Returns |u|² at a point, which may lie in another period. */
    public double power(int point) {
        return powers[wrapped(point)];
    }

    private int wrapped(int point) {
        return point & (re.length - 1);
    }

    /** Returns |u|² at a place, which counts points from the left end. */
    private double between(double place) {
        int below = (int) Math.floor(place);
        if (place == below) {
            return power(below);
        }
        int first = below + 1 - STENCIL / 2;
        double real = 0;
        double imaginary = 0;
        double sum = 0;
        for (int m = 0; m < STENCIL; m++) {
            double weight = WEIGHTS[m] / (place - (first + m));
            real += weight * re[wrapped(first + m)];
            imaginary += weight * im[wrapped(first + m)];
            sum += weight;
        }
        return (real * real + imaginary * imaginary) / (sum * sum);
    }

    /** The highest peak: its |u|², and its full width at half of that, or NaN if |u|² nowhere falls so low. */
    record Peak(double power, double width) {}

    Peak peak() {
        int top = 0;
        for (int i = 1; i < powers.length; i++) {
            top = powers[i] > powers[top] ? i : top;
        }
        double highest = powers[top];
        for (int i = 0; i < powers.length; i++) {
            // A parabola rises over its highest point by at most an eighth of its second difference.
            double bend = 2 * powers[i] - power(i - 1) - power(i + 1);
            if (powers[i] + bend / 4 > highest && powers[i] >= Math.max(power(i - 1), power(i + 1))) {
                double summit = summitNear(i);
                top = summit > highest ? i : top;
                highest = Math.max(highest, summit);
            }
        }
        return new Peak(highest, spacing * (fall(top, 1, highest / 2) - fall(top, -1, highest / 2)));
    }

    private double summitNear(int point) {
        double from = point - 1.0;
        double to = point + 1.0;
        for (int n = 0; n < ROUNDS; n++) {
            double third = (to - from) / 3;
            if (between(from + third) < between(to - third)) {
                from += third;
            } else {
                to -= third;
            }
        }
        return between((from + to) / 2);
    }

    /** Returns the first place in a direction from a point at which |u|² falls below a level, or NaN. */
    private double fall(int point, int direction, double level) {
        for (int n = 1; n < powers.length; n++) {
            int outside = point + n * direction;
            if (power(outside) < level) {
                double place = outside - direction / 2.0;
                for (int halving = 2; halving < ROUNDS; halving++) {
                    place += Math.scalb(between(place) < level ? -1.0 : 1.0, -halving) * direction;
                }
                return place;
            }
        }
        return Double.NaN;
    }
}
