package org.cldg.formula;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.cldg.model.Complex;
import org.jspecify.annotations.Nullable;

/**
 * Σ c(n) exp(2πinx/L) over |n| ≤ M at any x, to round-off and at a cost that does not grow with M. It is a sum of
 * Gaussians on a grid of at least 4M points, whose heights are one transform of the c(n) over the Gaussian's own
 * spectrum: Greengard and Lee, SIAM Review 46, 443.
 */
final class Superposition {
    /** The points on each side that count. Cutting a Gaussian off there, and its aliases, each cost exp(−2π·16/3). */
    private static final int SIDE = 16;

    /** A Gaussian is exp(−DECAY d²) at d points from its centre. */
    private static final double DECAY = 0.75 * Math.PI / SIDE;

    private static final double[] AT_POINTS = IntStream.rangeClosed(0, SIDE)
            .mapToDouble(d -> StrictMath.exp(-DECAY * d * d))
            .toArray();

    private final double length;
    private final int last;
    private final IntFunction<Complex> amplitude;
    private double @Nullable [][] heights;

    /** Takes L, M and c, which it reads when the first value is asked for. */
    Superposition(double length, int last, IntFunction<Complex> amplitude) {
        this.length = length;
        this.last = last;
        this.amplitude = amplitude;
    }

    /** Returns the real and the imaginary part. */
    List<Given> parts() {
        return List.of(part(0), part(1));
    }

    private Given part(int part) {
        Lazy<double[]> own = new Lazy<>(() -> heights()[part]);
        return x -> sum(own.get(), x);
    }

    private synchronized double[][] heights() {
        if (heights == null) {
            int points = 2 * Integer.highestOneBit(4 * last + 1);
            heights = new double[2][points];
            for (int n = -last; n <= last; n++) {
                double angle = Math.PI * n / points;
                Complex height =
                        amplitude.apply(n).times(Math.sqrt(DECAY / Math.PI) * StrictMath.exp(angle * angle / DECAY));
                int reversed = Integer.reverse(n) >>> Integer.numberOfLeadingZeros(points - 1);
                heights[0][reversed] = height.re();
                heights[1][reversed] = height.im();
            }
            transform(heights[0], heights[1]);
        }
        return heights;
    }

    /**
     * Adds up waves whose places have their bits reversed. Each root is a product of few, where the recurrence of
     * Hipparchus's transform loses digits at these sizes.
     */
    private static void transform(double[] re, double[] im) {
        double[] cos = new double[re.length / 2];
        double[] sin = new double[re.length / 2];
        cos[0] = 1;
        for (int half = 1; half < re.length; half *= 2) {
            double c = StrictMath.cos(Math.PI / half);
            double s = StrictMath.sin(Math.PI / half);
            for (int j = half / 2 - 1; j >= 0; j--) {
                cos[2 * j + 1] = cos[j] * c - sin[j] * s;
                sin[2 * j + 1] = cos[j] * s + sin[j] * c;
                cos[2 * j] = cos[j];
                sin[2 * j] = sin[j];
            }
            for (int first = 0; first < re.length; first += 2 * half) {
                for (int j = 0; j < half; j++) {
                    int low = first + j;
                    int high = low + half;
                    double a = re[high] * cos[j] - im[high] * sin[j];
                    double b = re[high] * sin[j] + im[high] * cos[j];
                    re[high] = re[low] - a;
                    im[high] = im[low] - b;
                    re[low] += a;
                    im[low] += b;
                }
            }
        }
    }

    /** With s from the point before x, exp(−DECAY (d − s)²) = exp(−DECAY d²) exp(2 DECAY s)^d exp(−DECAY s²). */
    private double sum(double[] height, double x) {
        int mask = height.length - 1;
        double place = x / length * height.length;
        double before = Math.floor(place);
        double s = place - before;
        int point = (int) (long) before;
        double up = StrictMath.exp(2 * DECAY * s);
        double down = 1 / up;
        double ahead = 0;
        double behind = 0;
        for (int d = SIDE; d > 0; d--) {
            ahead = (ahead + AT_POINTS[d] * height[(point + d) & mask]) * up;
            behind = (behind + AT_POINTS[d] * height[(point - d) & mask]) * down;
        }
        return (ahead + behind + height[point & mask]) * StrictMath.exp(-DECAY * s * s);
    }
}
