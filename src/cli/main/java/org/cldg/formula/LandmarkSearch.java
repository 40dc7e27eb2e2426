package org.cldg.formula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.cldg.formula.Landmarks.Argument;
import org.cldg.model.InvalidProblemException;

/** One search for {@link Landmarks}: the extrema of each argument, and where it passes its levels. A grid brackets those. */
final class LandmarkSearch {
    private static final int INTERVALS = 512;

    /** Between two places of an argument's parts the grid has this many intervals more. */
    private static final int INTERVALS_IN_A_PIECE = 4;

    private static final int MAX_PLACES = 1 << 16;

    /** Bounds the operations spent on the longest formula. */
    private static final long MAX_WORK = 100_000_000;

    private static final int MAX_SECTIONS = 200;
    private static final double GOLDEN = 0.3819660112501051;

    private final List<Argument> arguments;
    private final double left;
    private final double right;
    private final double other;
    private final double inset;
    private final Map<Integer, List<Double>> places = new HashMap<>();
    private long work;

    LandmarkSearch(List<Argument> arguments, double left, double right, double other) {
        this.arguments = arguments;
        this.left = left;
        this.right = right;
        this.other = other;
        inset = 16 * Math.ulp(Math.max(Math.abs(left), Math.abs(right)));
    }

    /** Returns whether it has stopped short. */
    boolean isSpent() {
        return work > MAX_WORK;
    }

    List<Double> places(int index) {
        List<Double> found = places.get(index);
        if (found == null) {
            try {
                found = isSpent() ? List.of() : follow(arguments.get(index));
            } catch (InvalidProblemException outsideATable) {
                // The run reports that, if it gets there.
                found = List.of();
            }
            places.put(index, found);
        }
        return found;
    }

    private List<Double> follow(Argument g) {
        if (g.levels().length > 0 && g.cost() == 1) {
            return Arrays.stream(g.levels())
                    .filter(x -> x >= left && x <= right)
                    .boxed()
                    .toList();
        }
        NavigableSet<Double> knots = new TreeSet<>();
        for (int part : g.parts()) {
            knots.addAll(places(part));
        }
        double[] x = grid(knots);
        double[] y = values(g, x);
        List<Double> found = extrema(g, x, y);
        if (!found.isEmpty()) {
            knots.addAll(found);
            x = grid(knots);
            y = values(g, x);
            found = g.levels().length > 0 ? new ArrayList<>() : found;
        }
        for (int i = 0; i + 1 < x.length && !isSpent(); i++) {
            double low = Math.min(y[i], y[i + 1]);
            double high = Math.max(y[i], y[i + 1]);
            if (g.levels().length > 0) {
                int below = Arrays.binarySearch(g.levels(), low);
                for (int n = Math.abs(below + 1); n < g.levels().length && g.levels()[n] <= high && !isSpent(); n++) {
                    found.add(crossing(g, g.levels()[n], x[i], x[i + 1]));
                }
                continue;
            }
            double first = g.period() > 0 ? Math.floor(low / g.period()) + 1 : 0;
            double last = g.period() > 0 && Double.isFinite(high - low) ? Math.floor(high / g.period()) : first;
            // Across a jump of one of its parts, an argument passes all its levels at once.
            for (double n = x[i + 1] - x[i] > 2 * inset ? first : last; n <= last && !isSpent(); n++) {
                if (low < n * g.period() && high >= n * g.period()) {
                    found.add(crossing(g, n * g.period(), x[i], x[i + 1]));
                }
                work += found.size() > MAX_PLACES || n + 1 == n ? MAX_WORK : 1;
            }
        }
        return found;
    }

    /** Has a point just before and just after each knot, since the argument may jump there. */
    private double[] grid(NavigableSet<Double> knots) {
        double[] x = new double[INTERVALS + 1 + (knots.size() + 1) * (INTERVALS_IN_A_PIECE + 2)];
        int count = 0;
        for (int i = 0; i <= INTERVALS; i++) {
            x[count++] = i == INTERVALS ? right : left + (right - left) * i / INTERVALS;
        }
        double last = left;
        for (double knot : knots) {
            for (int i = 1; i < INTERVALS_IN_A_PIECE; i++) {
                x[count++] = last + (knot - last) * i / INTERVALS_IN_A_PIECE;
            }
            x[count++] = Math.max(left, knot - inset);
            x[count++] = knot;
            x[count++] = Math.min(right, knot + inset);
            last = knot;
        }
        for (int i = 1; i < INTERVALS_IN_A_PIECE && !knots.isEmpty(); i++) {
            x[count++] = last + (right - last) * i / INTERVALS_IN_A_PIECE;
        }
        Arrays.sort(x, 0, count);
        return Arrays.copyOf(x, count);
    }

    private double[] values(Argument g, double[] x) {
        double[] y = new double[x.length];
        g.program().sample(x, other, y);
        work += (long) g.cost() * x.length;
        return y;
    }

    /** Points within round-off of each other count as one, as their values differ by chance. */
    private List<Double> extrema(Argument g, double[] x, double[] y) {
        List<Double> found = new ArrayList<>();
        int last = x.length - 1;
        for (int i = 0, before = 0, after; i <= last && !isSpent(); before = i, i = Math.max(after, i + 1)) {
            after = Math.min(last, i + 1);
            while (after < last && x[after] - x[i] <= 4 * inset) {
                after++;
            }
            for (int sign = -1; sign <= 1; sign += 2) {
                boolean rises = i == 0 ? sign * y[i] > sign * y[after] : sign * y[i] > sign * y[before];
                if (rises && sign * y[i] >= sign * y[after]) {
                    double top = top(g, sign, x[before], x[after]);
                    if ((i > 0 && i < last) || sign * at(g, top) > sign * y[i]) {
                        found.add(top);
                    }
                }
            }
        }
        return found;
    }

    private double at(Argument g, double x) {
        work += g.cost();
        return g.program().at(x, other).re();
    }

    /** Halves the count of floating-point numbers in between, which ends after 64 steps wherever the crossing is. */
    private double crossing(Argument g, double level, double from, double to) {
        boolean startsBelow = at(g, from) < level;
        long low = ordered(Double.doubleToLongBits(from));
        long high = ordered(Double.doubleToLongBits(to));
        while (low + 1 < high) {
            long middle = (low >> 1) + (high >> 1) + (low & high & 1);
            if ((at(g, Double.longBitsToDouble(ordered(middle))) < level) == startsBelow) {
                low = middle;
            } else {
                high = middle;
            }
        }
        double x = Double.longBitsToDouble(ordered(high));
        return x * x < Double.MIN_NORMAL ? 0 : x;
    }

    /** Maps the bits of doubles to whole numbers in the same order, and back. */
    private static long ordered(long bits) {
        return bits < 0 ? Long.MIN_VALUE - bits : bits;
    }

    /** Returns the maximum of sign · g, by golden sections. */
    private double top(Argument g, int sign, double from, double to) {
        double best = from + GOLDEN * (to - from);
        double highest = sign * at(g, best);
        for (int i = 0; i < MAX_SECTIONS && to - from > 4 * Math.ulp(best); i++) {
            double trial = best + GOLDEN * (to - best > best - from ? to - best : from - best);
            double value = sign * at(g, trial);
            double dropped = value > highest ? best : trial;
            best = value > highest ? trial : best;
            highest = Math.max(highest, value);
            from = dropped < best ? dropped : from;
            to = dropped < best ? to : dropped;
        }
        return best;
    }
}
