package org.cldg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cldg.model.Complex;
import org.cldg.model.Profile;

/**
 * Finds the jumps and thin features of one function. Either shows as an isolated burst of the fourth differences of
 * equally spaced samples. A burst of few samples is sampled again more closely, until it is resolved or is a jump; so is
 * the neighbourhood of each hint. Samples that are not finite are passed over.
 */
final class Scan {
    /** The stretch that holds a thin feature, or the position of a jump if it has no width. */
    record Find(double left, double right) {
        boolean isJump() {
            return left == right;
        }

        double centre() {
            return left + (right - left) / 2;
        }
    }

    /** Jumps and features under this share of the largest value are ignored. */
    static final double NOTABLE = 1e-6;

    /** A feature is thin under this share of the domain: about the widest gap in the Gauss points of a base cell. */
    private static final double THIN = 1.0 / 64;

    /** A burst ends where the differences stay under this share of their peak. */
    private static final double QUIET = 0.01;

    /** Differences under this share of the largest value may be round-off. */
    private static final double NOISE = 1e-10;

    /** A burst of up to this many samples is not resolved. */
    private static final int FEW = 24;

    private static final int MARGIN = 6;
    private static final int CLOSE_SAMPLES = 128;
    private static final int MAX_SAMPLES = 1 << 19;
    private static final int MAX_FINDS = 256;

    /** An irrational place in each interval keeps the samples off round numbers, where formulas are often 0/0. */
    private static final double OFFSET = 0.3819660112501051;

    private final Profile function;
    private final double left;
    private final double right;
    private final double[] hints;
    private final double ulp;
    private final List<Find> finds = new ArrayList<>();
    private double largest;
    private int taken;

    /** Searches from {@code left} to {@code right}, beginning with this many samples. */
    Scan(Profile function, double left, double right, int samples, double[] hints) {
        this.function = function;
        this.left = left;
        this.right = right;
        this.hints = hints.clone();
        Arrays.sort(this.hints);
        ulp = Math.ulp(Math.max(Math.abs(left), Math.abs(right)));
        examine(left, right, samples);
    }

    List<Find> finds() {
        return finds;
    }

    /** Returns the largest modulus of all samples. */
    double largest() {
        return largest;
    }

    /** Returns whether the stretch holds a jump or a thin feature. */
    private boolean examine(double from, double to, int samples) {
        if (taken > MAX_SAMPLES || finds.size() >= MAX_FINDS) {
            return false;
        }
        Window window = new Window(Math.max(left, from), Math.min(right, to), samples);
        List<Find> examined = new ArrayList<>();
        boolean found = false;
        double[] rough = window.rough;
        for (int i = 2; i < samples - 2; i++) {
            if (rough[i] > NOISE * largest && rough[i] > rough[i - 1] && rough[i] >= rough[i + 1]) {
                int first = window.endOfBurst(i, -1);
                int last = first < 0 ? -1 : window.endOfBurst(i, 1);
                if (last >= 0 && (last - first <= FEW || (last - first) * window.spacing < THIN * (right - left))) {
                    found |= examineBurst(window, first, last, examined);
                    i = last;
                }
            }
        }
        for (double hint : hints) {
            if (hint >= from && hint <= to && !window.isFinest() && !holds(examined, hint)) {
                double reach = MARGIN * window.spacing;
                examined.add(new Find(hint - reach / 2, hint + reach / 2));
                found |= examine(hint - reach, hint + reach, CLOSE_SAMPLES);
            }
        }
        return found;
    }

    private static boolean holds(List<Find> stretches, double x) {
        for (Find stretch : stretches) {
            if (x >= stretch.left() && x <= stretch.right()) {
                return true;
            }
        }
        return false;
    }

    private boolean examineBurst(Window window, int first, int last, List<Find> examined) {
        Find stretch = new Find(window.x[first], window.x[last]);
        if (last - first <= FEW) {
            if (window.isFinest()) {
                return bisect(stretch.left(), stretch.right());
            }
            examined.add(stretch);
            double margin = MARGIN * window.spacing;
            if (examine(stretch.left() - margin, stretch.right() + margin, CLOSE_SAMPLES)) {
                return true;
            }
        }
        return window.standsOut(first, last) && add(stretch);
    }

    /** Follows the half with the larger change. That change dies away unless the function jumps. */
    private boolean bisect(double from, double to) {
        Complex before = function.at(from);
        Complex after = function.at(to);
        while (to - from > 2 * ulp) {
            double middle = from + (to - from) / 2;
            Complex value = function.at(middle);
            if (distance(value, before) > distance(value, after)) {
                to = middle;
                after = value;
            } else {
                from = middle;
                before = value;
            }
        }
        return distance(before, after) > NOTABLE * largest && add(new Find(to, to));
    }

    static double distance(Complex a, Complex b) {
        return Math.hypot(a.re() - b.re(), a.im() - b.im());
    }

    /** Overlapping windows may find one thing twice. */
    private boolean add(Find find) {
        double width = find.right() - find.left();
        for (Find known : finds) {
            if (Math.abs(known.left() - find.left()) + Math.abs(known.right() - find.right()) <= width / 2 + 16 * ulp) {
                return true;
            }
        }
        if (finds.size() < MAX_FINDS) {
            finds.add(find);
        }
        return true;
    }

    /** Equally spaced samples and the sizes of their fourth differences. */
    private final class Window {
        final double spacing;
        final double[] x;
        final double[] rough;
        private final double[] re;
        private final double[] im;

        Window(double from, double to, int samples) {
            spacing = (to - from) / samples;
            x = new double[samples];
            re = new double[samples];
            im = new double[samples];
            rough = new double[samples];
            for (int i = 0; i < samples; i++) {
                x[i] = from + (i + OFFSET) * spacing;
            }
            function.sample(x, re, im, samples);
            taken += samples;
            double squared = 0;
            for (int i = 0; i < samples; i++) {
                double density = re[i] * re[i] + im[i] * im[i];
                squared = density > squared && density < Double.POSITIVE_INFINITY ? density : squared;
                double size = i < 2 || i >= samples - 2 ? 0 : fourth(re, i) + fourth(im, i);
                rough[i] = size < Double.POSITIVE_INFINITY ? size : 0;
            }
            largest = Math.max(largest, Math.sqrt(squared));
        }

        private static double fourth(double[] f, int i) {
            double difference = f[i - 2] + f[i + 2] - 4 * (f[i - 1] + f[i + 1]) + 6 * f[i];
            return difference < 0 ? -difference : difference;
        }

        /** Closer samples would show the rounding of x. */
        boolean isFinest() {
            return spacing < 512 * ulp;
        }

        /** Returns the first sample beyond the burst around a peak, or −1 if that is not its highest or it has no end. */
        int endOfBurst(int peak, int direction) {
            int end = peak;
            for (int i = peak + direction; Math.abs(i - end) <= 4 + Math.abs(end - peak) / 2; i += direction) {
                if (i < 2 || i >= x.length - 2) {
                    boolean atEndOfDomain = direction < 0 ? x[0] - spacing < left : x[x.length - 1] + spacing > right;
                    return !atEndOfDomain ? -1 : direction < 0 ? 0 : x.length - 1;
                }
                if (rough[i] > rough[peak]) {
                    return -1;
                }
                end = rough[i] > QUIET * rough[peak] ? i : end;
            }
            return end + direction;
        }

        /** Returns whether the samples leave their chord by more than a kink or a bend would, which any mesh sees. */
        boolean standsOut(int first, int last) {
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
            return height > NOTABLE * largest && height > bend * (last - first);
        }

        private static double slope(double[] f, int from, int to) {
            return from == to ? 0 : (f[to] - f[from]) / (to - from);
        }
    }
}
