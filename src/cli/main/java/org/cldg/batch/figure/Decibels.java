package org.cldg.batch.figure;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/**
 * A power in decibels over rising positions, cropped to where it matters and thinned to what a picture can show. Each point has the
 * highest level of those that it stands for, so no thin line is lost.
 */
@SuppressWarnings("ArrayRecordComponent")
record Decibels(double[] x, double[] decibels) {
    /** The level of no light at all. */
    private static final double DARK = -3000;

    /** A line is drawn towards at most so many decibels below the floor, so that a single lit point keeps a width. */
    private static final double UNDERSHOOT = 20;

    /** A stretch of positions. */
    record Extent(double from, double to) {
        double size() {
            return to - from;
        }

        Extent with(Extent other) {
            return new Extent(Math.min(from, other.from), Math.max(to, other.to));
        }

        /** Returns this with more room on each side, as far as a limit allows. */
        Extent widened(double margin, Extent limit) {
            return new Extent(Math.max(limit.from, from - margin), Math.min(limit.to, to + margin));
        }

        double[] points(int count) {
            double[] points = new double[count];
            Arrays.setAll(points, i -> from + size() * i / (count - 1));
            return points;
        }
    }

    /** Keeps the stretch of some powers that comes within {@code depth} decibels of their peak. */
    static Decibels of(int count, IntToDoubleFunction position, IntToDoubleFunction power, double depth) {
        double[] powers = new double[count];
        double peak = 0;
        for (int i = 0; i < count; i++) {
            powers[i] = power.applyAsDouble(i);
            peak = Math.max(peak, powers[i]);
        }
        double least = peak * power(-depth);
        Window window = Window.around(count, i -> powers[i] > least);
        double[] x = new double[window.columns()];
        double[] highest = new double[x.length];
        Arrays.fill(highest, -1);
        for (int i = window.first(); i <= window.last(); i++) {
            int column = window.column(i);
            if (powers[i] > highest[column]) {
                highest[column] = powers[i];
                x[column] = position.applyAsDouble(i);
            }
        }
        Arrays.setAll(highest, column -> Math.max(DARK, 10 * Math.log10(highest[column])));
        return new Decibels(x, highest);
    }

    static double power(double decibels) {
        return Math.pow(10, decibels / 10);
    }

    double peak() {
        return Arrays.stream(decibels).max().orElseThrow();
    }

    Decibels raised(double gain) {
        return new Decibels(
                x, Arrays.stream(decibels).map(level -> level + gain).toArray());
    }

    /** Returns the stretch between the outermost points above a level and their next, or nothing if there is no such point. */
    Optional<Extent> above(double level) {
        int first = 0;
        int last = x.length - 1;
        while (first <= last && decibels[first] <= level) {
            first++;
        }
        while (last > first && decibels[last] <= level) {
            last--;
        }
        return first > last
                ? Optional.empty()
                : Optional.of(new Extent(x[Math.max(0, first - 1)], x[Math.min(x.length - 1, last + 1)]));
    }

    /** Returns the levels at even points, no lower than a floor. A point also takes on any higher one to which it is the nearest. */
    double[] at(double[] points, double floor) {
        double[] levels = new double[points.length];
        int next = 0;
        for (int i = 0; i < points.length; i++) {
            while (next < x.length - 1 && x[next] < points[i]) {
                next++;
            }
            int before = Math.max(0, next - 1);
            double share = (points[i] - x[before]) / (x[next] - x[before]);
            double from = Math.max(floor - UNDERSHOOT, decibels[before]);
            double to = Math.max(floor - UNDERSHOOT, decibels[next]);
            levels[i] = share >= 0 && share <= 1 ? Math.max(floor, from + share * (to - from)) : floor;
        }
        for (int j = 0; j < x.length; j++) {
            long nearest = Math.round((x[j] - points[0]) / (points[1] - points[0]));
            if (nearest >= 0 && nearest < points.length) {
                levels[(int) nearest] = Math.max(levels[(int) nearest], decibels[j]);
            }
        }
        return levels;
    }
}
