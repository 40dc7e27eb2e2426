package org.cldg.features;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.OptionalDouble;
import java.util.TreeSet;
import org.cldg.model.Profile;
import org.cldg.model.RealFunction;
import org.cldg.problem.Settings;

/** The jumps and short pulses of the coefficients between two times, which a step could pass without seeing them. */
public final class TimeFeatures {
    public static final int SAMPLES = 2048;

    public static final int STEPS_IN_A_PULSE = 16;

    /** A pulse that is too wide to be found is met by this many steps over the whole run. */
    private static final int FEWEST_STEPS = 32;

    private final double from;
    private final double to;
    private final double ulp;

    /** Whether any coefficient reads t. */
    public final boolean varies;

    private final NavigableSet<Feature> finds = new TreeSet<>();

    /** Each jump and named stop, and the near edge of each pulse. */
    private final NavigableSet<Double> stops = new TreeSet<>();

    private double widest;

    /** The length of the run that it is a part of. */
    private double whole;

    private OptionalDouble gaveUp = OptionalDouble.empty();

    /** Searches with about this many samples, and keeps what earlier searches have found. */
    public TimeFeatures(
            Settings settings, List<VaryingTerm> terms, double from, double to, int samples, List<Feature> earlier) {
        this.from = from;
        this.to = to;
        whole = Math.abs(to - from);
        ulp = Math.ulp(Math.max(Math.abs(from), Math.abs(to)));
        List<RealFunction> courses =
                from == to ? List.of() : VaryingTerm.overTime(settings, terms, Math.abs(to - from));
        varies = !courses.isEmpty();
        earlier.forEach(this::add);
        Feature span = new Feature(Math.min(from, to), Math.max(from, to));
        double[] hints = varies ? settings.eventsBetween(from, to) : new double[0];
        for (double stop : varies ? settings.stops().between(span.left(), span.right()) : hints) {
            if (stop > span.left() && stop < span.right()) {
                stops.add(stop);
            }
        }
        for (RealFunction course : courses) {
            Profile sum = new RealProfile(course);
            FeatureSearch search = FeatureSearch.of(settings, sum, span, samples, hints, FeatureSearch.FAINT);
            search.finds().forEach(this::add);
            gaveUp = gaveUp.isPresent() ? gaveUp : search.gaveUp();
        }
    }

    private void add(Feature found) {
        Feature feature = FeatureSearch.known(finds, found, ulp);
        finds.add(feature);
        stops.add(to > from ? feature.left() : feature.right());
        widest = Math.max(widest, feature.width());
    }

    /** Takes note that it covers only a part of a run of this length. */
    void stretch(double length) {
        whole = length;
    }

    /** Returns them in the order of time. */
    public List<Feature> finds() {
        return List.copyOf(finds);
    }

    /** Returns a time near which there were more than the search could follow. */
    public OptionalDouble gaveUp() {
        return gaveUp;
    }

    /** Returns how far from a jump, in the direction of the run, a coefficient is surely on one side of it. */
    public double rounding() {
        return varies ? Math.copySign(8 * ulp, to - from) : 0;
    }

    /** Returns times that stand for the run: this many spread over it, two between each two events, and those of pulses and hints. */
    public List<Double> samples(int spread, double[] hinted) {
        List<Double> times = new ArrayList<>();
        for (int n = 0; n < spread; n++) {
            times.add(from + (to - from) * (n + (n + 1) * FeatureSearch.OFFSET % 1) / spread);
        }
        double first = Math.min(from, to);
        double last = Math.max(from, to);
        NavigableSet<Double> marks = new TreeSet<>(List.of(last));
        finds.forEach(feature -> marks.add(feature.centre()));
        Hints hints = new Hints(varies ? hinted : new double[0], first, last);
        for (int i = 0; i < hints.count(); i++) {
            marks.add(hints.at(i));
        }
        for (double mark : marks) {
            if (mark - first > 64 * ulp) {
                times.addAll(List.of(first + 0.31 * (mark - first), first + 0.73 * (mark - first), mark - 16 * ulp));
                first = mark;
            }
        }
        return times;
    }

    /** Returns the time that no step from now may pass: the next event, or the end. */
    public double nextStop(double now) {
        double apart = 4 * rounding();
        Double next = to > from ? stops.higher(now + apart) : stops.lower(now + apart);
        return next != null && Math.abs(to - next) > Math.abs(apart) ? next : to;
    }

    /** Returns the longest step that may start now. */
    public double longest(double now) {
        double size = varies ? whole / FEWEST_STEPS : Double.POSITIVE_INFINITY;
        double near = 64 * ulp;
        double earliest = now - widest - near;
        for (Feature feature : finds.subSet(new Feature(earliest, earliest), new Feature(now + near, now + near))) {
            if (!feature.isJump() && now <= feature.right() + near) {
                size = Math.min(size, feature.width() / STEPS_IN_A_PULSE);
            }
        }
        return size;
    }
}
