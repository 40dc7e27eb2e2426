package org.cldg.features;

import java.util.Arrays;
import org.cldg.model.Profile;

/**
 * The places where a function is said to jump or to be thin, and what it does near each. It is sampled from both sides at
 * distances that halve down to round-off, which shows a feature of any width for some 70 samples.
 */
public final class Hints {
    /** The closest samples are this many ulps from a hint, and hints nearer than twice that count as one. */
    static final int NEAREST = 32;

    private static final int MAX_HALVINGS = 64;

    /** Differences of this order remove a cubic. */
    private static final int ORDER = 4;

    private final double left;
    private final double right;
    private final double ulp;
    private final double[] places;
    final boolean complete;

    /** Keeps those from {@code left} to {@code right}. A NaN among them says that there are more than could be named. */
    public Hints(double[] given, double left, double right) {
        this.left = left;
        this.right = right;
        ulp = Math.ulp(Math.max(Math.abs(left), Math.abs(right)));
        double[] sorted = given.clone();
        Arrays.sort(sorted);
        complete = sorted.length == 0 || !Double.isNaN(sorted[sorted.length - 1]);
        int count = 0;
        for (double x : sorted) {
            if (x >= left && x <= right && (count == 0 || x - sorted[count - 1] >= 2 * NEAREST * ulp)) {
                sorted[count++] = x;
            }
        }
        places = Arrays.copyOf(sorted, count);
    }

    public int count() {
        return places.length;
    }

    public double at(int index) {
        return places[index];
    }

    /** Returns the index of the first at or after a position, or their count. */
    int firstFrom(double x) {
        int found = Arrays.binarySearch(places, x);
        return found < 0 ? -found - 1 : found;
    }

    /** Returns whether one lies in a stretch, give or take round-off. */
    boolean anyWithin(double from, double to) {
        int first = firstFrom(from - 2 * NEAREST * ulp);
        return first < places.length && places[first] <= to + 2 * NEAREST * ulp;
    }

    /** Returns the least distance from a hint within which a function leaves a cubic by some amount, or infinity. */
    double roughWithin(Profile function, int index, double reach, double amount) {
        double before = index > 0 ? (places[index] - places[index - 1]) / 2 : places[index] - left;
        double after = index + 1 < places.length ? (places[index + 1] - places[index]) / 2 : right - places[index];
        return Math.min(
                roughOnSide(function, places[index], -Math.min(reach, before), amount),
                roughOnSide(function, places[index], Math.min(reach, after), amount));
    }

    private double roughOnSide(Profile function, double hint, double reach, double amount) {
        double first = Math.copySign(Math.scalb(1.0, Math.getExponent(reach)), reach);
        double[] x = new double[MAX_HALVINGS];
        int count = 0;
        for (double offset = first; Math.abs(offset) >= NEAREST * ulp; offset /= 2) {
            x[count++] = hint + offset;
        }
        if (count <= ORDER) {
            return Double.POSITIVE_INFINITY;
        }
        double[] re = new double[count];
        double[] im = new double[count];
        function.sample(x, re, im, count);
        for (int power = 0; power < ORDER; power++) {
            for (int j = 0; j + power + 1 < count; j++) {
                re[j] -= (1 << power) * re[j + 1];
                im[j] -= (1 << power) * im[j + 1];
            }
        }
        for (int j = count - ORDER - 1; j >= 0; j--) {
            if (Math.abs(re[j]) + Math.abs(im[j]) > amount) {
                return Math.scalb(Math.abs(first), -j);
            }
        }
        return Double.POSITIVE_INFINITY;
    }
}
