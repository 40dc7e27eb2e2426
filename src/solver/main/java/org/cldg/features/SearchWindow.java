package org.cldg.features;

import java.util.Arrays;
import org.cldg.model.Profile;

/** Equally spaced samples and the sizes of their fourth differences. */
final class SearchWindow {
    /** A burst ends where the differences stay under this share of their peak. */
    private static final double QUIET = 0.01;

    final double spacing;
    final double[] x;
    final double[] rough;

    /** The largest modulus of a sample. */
    final double largest;

    private final boolean reachesLeft;
    private final boolean reachesRight;
    private final double[] re;
    private final double[] im;

    /** Samples the part of a stretch that lies in the domain from {@code left} to {@code right}. */
    SearchWindow(Profile function, double left, double right, Feature stretch, int samples) {
        double from = Math.max(left, stretch.left());
        double to = Math.min(right, stretch.right());
        reachesLeft = from == left;
        reachesRight = to == right;
        spacing = (to - from) / samples;
        x = new double[samples];
        re = new double[samples];
        im = new double[samples];
        rough = new double[samples];
        Arrays.setAll(x, i -> from + (i + FeatureSearch.OFFSET) * spacing);
        function.sample(x, re, im, samples);
        double squared = 0;
        for (int i = 0; i < samples; i++) {
            double density = re[i] * re[i] + im[i] * im[i];
            squared = density > squared && density < Double.POSITIVE_INFINITY ? density : squared;
            double size = i < 2 || i >= samples - 2 ? 0 : fourth(re, i) + fourth(im, i);
            rough[i] = size < Double.POSITIVE_INFINITY ? size : 0;
        }
        largest = Math.sqrt(squared);
    }

    private static double fourth(double[] f, int i) {
        double difference = f[i - 2] + f[i + 2] - 4 * (f[i - 1] + f[i + 1]) + 6 * f[i];
        return difference < 0 ? -difference : difference;
    }

    /** Drops the differences that reach across a position. */
    void ignore(double position) {
        int next = (int) Math.ceil((position - x[0]) / spacing);
        for (int i = Math.max(0, next - 2); i < Math.min(x.length, next + 2); i++) {
            rough[i] = 0;
        }
    }

    /** Returns the first sample beyond the burst around a peak, or −1 if that is not its highest or it has no end. */
    int endOfBurst(int peak, int direction) {
        int end = peak;
        for (int i = peak + direction; Math.abs(i - end) <= 4 + Math.abs(end - peak) / 2; i += direction) {
            if (i < 2 || i >= x.length - 2) {
                boolean atEndOfDomain = direction < 0 ? reachesLeft : reachesRight;
                return !atEndOfDomain ? -1 : direction < 0 ? 0 : x.length - 1;
            }
            if (rough[i] > rough[peak]) {
                return -1;
            }
            end = rough[i] > QUIET * rough[peak] ? i : end;
        }
        return end + direction;
    }

    /** Returns whether the samples leave their chord by a notable amount, and by more than a kink or a bend would, which any mesh sees. */
    boolean standsOut(int first, int last, double notable) {
        double height = 0;
        for (int i = first; i <= last; i++) {
            double share = (double) (i - first) / (last - first);
            height = Math.max(
                    height,
                    Math.abs(re[i] - re[first] - share * (re[last] - re[first]))
                            + Math.abs(im[i] - im[first] - share * (im[last] - im[first])));
        }
        int before = Math.max(0, first - (last - first) / 2);
        int after = Math.min(x.length - 1, last + (last - first) / 2);
        double bend = Math.abs(slope(re, last, after) - slope(re, before, first))
                + Math.abs(slope(im, last, after) - slope(im, before, first));
        return height > notable && height > bend * (last - first);
    }

    private static double slope(double[] f, int from, int to) {
        return from == to ? 0 : (f[to] - f[from]) / (to - from);
    }
}
