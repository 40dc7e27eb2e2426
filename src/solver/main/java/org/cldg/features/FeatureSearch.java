package org.cldg.features;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.OptionalDouble;
import java.util.TreeSet;
import org.cldg.model.Complex;
import org.cldg.model.Profile;
import org.cldg.model.Warning.Kind;
import org.cldg.problem.Settings;
import org.cldg.warning.Numbers;
import org.cldg.warning.Warnings;

/**
 * Finds the jumps and thin features of one function. Either shows as an isolated burst of the fourth differences of
 * equally spaced samples. A burst of few samples is sampled again more closely, until it is resolved or is a jump; so is
 * the neighbourhood of each hint at which the function is rough. Samples that are not finite are passed over.
 */
public final class FeatureSearch {
    /** Jumps and features under this share of the largest value are ignored. */
    static final double NOTABLE = 1e-6;

    /** A coefficient acts for the whole run, so at a hint, where noise is no explanation, it gets this share instead. */
    static final double FAINT = 1e-9;

    /** A feature is thin under this share of the domain: about the widest gap in the Gauss points of a base cell. */
    static final double THIN = 1.0 / 64;

    /** Differences under this share of the largest value may be round-off. */
    private static final double NOISE = 1e-10;

    /** Smaller values have lost digits to underflow, or their squares have. */
    private static final double NOTHING = 1e-150;

    /** A burst of up to this many samples is not resolved. */
    private static final int FEW = 24;

    private static final int MARGIN = 6;
    private static final int CLOSE_SAMPLES = 128;
    private static final int SAMPLES_PER_HINT = 32;
    private static final int MAX_WINDOW = 1 << 20;
    private static final int MAX_SAMPLES = 1 << 23;
    private static final int MAX_FINDS = 1 << 14;

    /** An irrational place in each interval keeps the samples off round numbers, where formulas are often 0/0. */
    static final double OFFSET = 0.3819660112501051;

    private final Profile function;
    private final double left;
    private final double right;
    private final Hints hints;
    private final double atHints;
    private final double ulp;
    private final NavigableSet<Feature> finds = new TreeSet<>();

    /** The jumps that lie on hints. They need no closer look, and their bursts would hide others. */
    private final NavigableSet<Double> settled = new TreeSet<>();

    /** For each hint, the spacing of samples that resolves what is near it. */
    private final double[] needed;

    private final double spacing;
    private double largest = NOTHING;
    private int taken;
    private double gaveUp;

    /** Searches from {@code left} to {@code right} with at least this many samples. {@code atHints} is a share that counts. */
    FeatureSearch(Profile function, double left, double right, int samples, double[] hinted, double atHints) {
        this.function = function;
        this.left = left;
        this.right = right;
        this.atHints = atHints;
        hints = new Hints(hinted, left, right);
        gaveUp = hints.complete ? Double.NaN : hints.count() > 0 ? hints.at(hints.count() - 1) : left;
        ulp = Math.ulp(Math.max(Math.abs(left), Math.abs(right)));
        SearchWindow whole =
                sample(left, right, Math.min(MAX_WINDOW, Math.max(samples, SAMPLES_PER_HINT * hints.count())));
        spacing = whole.spacing;
        needed = new double[hints.count()];
        for (int i = 0; i < needed.length; i++) {
            needed[i] = hints.roughWithin(function, i, MARGIN * spacing, atHints * largest);
            lookAcross(hints.at(i));
        }
        examine(whole);
    }

    /** The same. For a tolerance it searches again more closely while it finds things by luck: unhinted, and thinner than its spacing. */
    static FeatureSearch of(
            Settings settings, Profile function, Feature range, int samples, double[] hinted, double atHints) {
        FeatureSearch search = new FeatureSearch(function, range.left(), range.right(), samples, hinted, atHints);
        for (int more = 8 * samples;
                settings.adapts()
                        && Double.isNaN(search.gaveUp)
                        && search.firstLuckyFind().isPresent();
                more *= 8) {
            FeatureSearch closer = new FeatureSearch(function, range.left(), range.right(), more, hinted, atHints);
            int known = search.finds.size();
            search.finds.forEach(closer::add);
            search = closer;
            if (search.finds.size() == known) {
                break;
            }
            if (more >= MAX_WINDOW) {
                search.firstLuckyFind().ifPresent(closer::giveUp);
            }
        }
        return search;
    }

    /** Returns a count of samples near a given one, such that those of different passes lie elsewhere. */
    static int staggered(int samples, int pass) {
        return samples + (pass - 1) * (samples / 7 | 1);
    }

    private OptionalDouble firstLuckyFind() {
        double lastJump = Double.NEGATIVE_INFINITY;
        for (Feature feature : finds) {
            double from = feature.isJump() ? lastJump : feature.left();
            if (feature.right() - from < 2 * spacing && !hints.anyWithin(from, feature.right())) {
                return OptionalDouble.of(feature.centre());
            }
            lastJump = feature.isJump() ? feature.left() : lastJump;
        }
        return OptionalDouble.empty();
    }

    /** Returns them from left to right. */
    List<Feature> finds() {
        return List.copyOf(finds);
    }

    /** Returns the largest modulus of all samples. */
    double largest() {
        return largest;
    }

    /** Returns a place near which there was more, or something thinner, than the search could follow. */
    OptionalDouble gaveUp() {
        return Double.isNaN(gaveUp) ? OptionalDouble.empty() : OptionalDouble.of(gaveUp);
    }

    private void giveUp(double x) {
        gaveUp = Double.isNaN(gaveUp) ? x : gaveUp;
    }

    /** Looks for what lies within round-off of a hint: a jump, or a whole feature. */
    private void lookAcross(double hint) {
        double from = hint - Hints.NEAREST * ulp;
        double to = hint + Hints.NEAREST * ulp;
        if (from <= left || to >= right) {
            return;
        }
        Complex before = function.at(from);
        Complex after = function.at(to);
        double change = distance(before, after);
        if (change > atHints * largest && bisect(from, to)) {
            settled.add(hint);
            return;
        }
        // The hint itself may be a single point that a formula leaves out.
        double inside = distance(before, function.at(hint + Math.max(Math.ulp(hint), ulp / 1024)));
        if (inside > 2 * change + Math.max(before.abs(), NOTABLE * largest) && Double.isFinite(inside)) {
            giveUp(hint);
        }
    }

    private SearchWindow sample(double from, double to, int samples) {
        SearchWindow window = new SearchWindow(function, left, right, new Feature(from, to), samples);
        taken += samples;
        largest = Math.max(largest, window.largest);
        return window;
    }

    /** Closer samples would show the rounding of x. */
    private boolean isFinest(SearchWindow window) {
        return window.spacing < 512 * ulp;
    }

    /** Returns whether a stretch holds a jump or a thin feature. */
    private boolean examine(double from, double to) {
        if (taken > MAX_SAMPLES || finds.size() >= MAX_FINDS) {
            giveUp(from);
            return false;
        }
        return examine(sample(from, to, CLOSE_SAMPLES));
    }

    private boolean examine(SearchWindow window) {
        List<Feature> examined = new ArrayList<>();
        boolean found = false;
        double[] rough = window.rough;
        double from = window.x[0] - window.spacing;
        double to = window.x[rough.length - 1] + window.spacing;
        settled.subSet(from, to).forEach(window::ignore);
        for (int i = 2; i < rough.length - 2; i++) {
            if (rough[i] > NOISE * largest && rough[i] > rough[i - 1] && rough[i] >= rough[i + 1]) {
                int first = window.endOfBurst(i, -1);
                int last = first < 0 ? -1 : window.endOfBurst(i, 1);
                if (last >= 0 && (last - first <= FEW || (last - first) * window.spacing < THIN * (right - left))) {
                    found |= examineBurst(window, first, last, examined);
                    i = last;
                }
            }
        }
        for (int i = hints.firstFrom(from); i < needed.length && hints.at(i) <= to && !isFinest(window); i++) {
            double hint = hints.at(i);
            if (window.spacing > needed[i]
                    && examined.stream().noneMatch(it -> hint >= it.left() && hint <= it.right())) {
                double reach = MARGIN * window.spacing;
                examined.add(new Feature(hint - reach / 2, hint + reach / 2));
                found |= examine(hint - reach, hint + reach);
            }
        }
        return found;
    }

    private boolean examineBurst(SearchWindow window, int first, int last, List<Feature> examined) {
        Feature stretch = new Feature(window.x[first], window.x[last]);
        if (last - first <= FEW) {
            if (isFinest(window)) {
                return bisect(stretch.left(), stretch.right());
            }
            examined.add(stretch);
            double margin = MARGIN * window.spacing;
            if (examine(stretch.left() - margin, stretch.right() + margin)) {
                return true;
            }
        }
        return window.standsOut(first, last, notable(stretch.left(), stretch.right())) && add(stretch);
    }

    /** Follows the half with the larger change. That change dies away unless the function jumps. */
    private boolean bisect(double from, double to) {
        Complex before = function.at(from);
        Complex after = function.at(to);
        double slope = distance(before, after) / (to - from);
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
        return distance(before, after) > Math.max(notable(from, to), 8 * slope * (to - from))
                && add(new Feature(to, to));
    }

    private double notable(double from, double to) {
        return largest * (hints.anyWithin(from, to) ? atHints : NOTABLE);
    }

    public static double distance(Complex a, Complex b) {
        return Math.hypot(a.re() - b.re(), a.im() - b.im());
    }

    /** Returns the member of a set that is the same thing as a feature, or else that feature. */
    static Feature known(NavigableSet<Feature> set, Feature feature, double ulp) {
        double reach = feature.width() / 2 + 32 * ulp;
        Feature from = new Feature(feature.left() - reach, feature.left() - reach);
        for (Feature member : set.subSet(from, new Feature(feature.left() + reach, Double.POSITIVE_INFINITY))) {
            if (feature.isLike(member, ulp)) {
                return member;
            }
        }
        return feature;
    }

    /** Overlapping windows may find one thing twice. */
    private boolean add(Feature feature) {
        if (finds.size() < MAX_FINDS) {
            finds.add(known(finds, feature, ulp));
        } else {
            giveUp(feature.centre());
        }
        return true;
    }

    /** Warns if a search along x or t has given up somewhere. */
    public static void warnOfGivingUp(OptionalDouble place, String axis, Warnings warnings) {
        place.ifPresent(at -> warnings.add(
                Kind.SEARCH,
                Map.of(axis, at),
                "the search for jumps and thin features gave up near %s = %s, so the result may lack some: they are too many,"
                        + " or one is too thin for numbers of this size; %s",
                axis,
                Numbers.brief(at),
                axis.equals("x") ? "use a smaller domain near x = 0" : "split the run into shorter ones near t = 0"));
    }
}
