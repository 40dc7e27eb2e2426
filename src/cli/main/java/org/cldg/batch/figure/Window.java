package org.cldg.batch.figure;

import java.util.function.IntPredicate;

/** The run of points that a figure shows, from {@code first} to {@code last} of {@code count}, thinned to columns. */
public record Window(int first, int last, int count) {
    private static final int MAX_COLUMNS = 1500;

    /** On each side, as a share of the width and at least in points. */
    private static final double MARGIN = 0.1;

    private static final int LEAST_MARGIN = 6;

    /** A window wider than this share of the whole is not worth the zoom. */
    private static final double NEARLY_ALL = 0.85;

    /** Returns a window around the points that matter, or the whole if none does. */
    public static Window around(int count, IntPredicate matters) {
        int first = 0;
        int last = count - 1;
        while (first < count && !matters.test(first)) {
            first++;
        }
        while (last > first && !matters.test(last)) {
            last--;
        }
        int margin = Math.max(LEAST_MARGIN, (int) (MARGIN * (last - first)));
        Window window = new Window(Math.max(0, first - margin), Math.min(count - 1, last + margin), count);
        return first == count || window.size() > NEARLY_ALL * count ? new Window(0, count - 1, count) : window;
    }

    private int size() {
        return last - first + 1;
    }

    public boolean isWhole() {
        return size() == count;
    }

    int columns() {
        return Math.min(MAX_COLUMNS, size());
    }

    /** Returns the column of a point, or −1 outside the window. */
    int column(int point) {
        return point < first || point > last ? -1 : (int) ((long) (point - first) * columns() / size());
    }
}
