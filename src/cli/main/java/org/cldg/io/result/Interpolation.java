package org.cldg.io.result;

import java.util.Arrays;

/** A linear map from samples at increasing positions to values at other points, by local polynomials. */
final class Interpolation {
    /** The samples used on each side of a point: order 12, and at least 7 beside an end. */
    private static final int SIDE = 6;

    private static final int WIDTH = 2 * SIDE;

    /** A point this near a sample, relative to their spacing, takes its value. */
    private static final double ON_SAMPLE = 1e-11;

    private final int[] counts;
    private final int[] nodes;
    private final double[] weights;

    /** The points lie between the first position and the last. */
    Interpolation(double[] x, double[] points) {
        counts = new int[points.length];
        nodes = new int[WIDTH * points.length];
        weights = new double[nodes.length];
        for (int i = 0; i < points.length; i++) {
            int found = Arrays.binarySearch(x, points[i]);
            int left = Math.max(0, Math.min(x.length - 2, found >= 0 ? found : -found - 2));
            double width = x[left + 1] - x[left];
            if (Math.abs(points[i] - x[left]) <= ON_SAMPLE * width) {
                nodes[WIDTH * i + counts[i]++] = left;
            } else {
                gather(x, i, left, -1, width / 2);
                gather(x, i, left + 1, 1, width / 2);
            }
            weigh(x, i, points[i]);
        }
    }

    /** Passes over samples closer than {@code gap}: a cluster beside a wide interval would magnify their errors. */
    private void gather(double[] x, int point, int first, int direction, double gap) {
        int end = counts[point] + SIDE;
        int last = first;
        for (int j = first; j >= 0 && j < x.length && counts[point] < end; j += direction) {
            if (j == first || Math.abs(x[j] - x[last]) > gap) {
                nodes[WIDTH * point + counts[point]++] = j;
                last = j;
            }
        }
    }

    /** Lagrange's weights. */
    private void weigh(double[] x, int point, double at) {
        int from = WIDTH * point;
        int to = from + counts[point];
        for (int a = from; a < to; a++) {
            double weight = 1;
            for (int b = from; b < to; b++) {
                weight *= a == b ? 1 : (at - x[nodes[b]]) / (x[nodes[a]] - x[nodes[b]]);
            }
            weights[a] = weight;
        }
    }

    void apply(double[] samples, double[] values) {
        for (int i = 0; i < counts.length; i++) {
            double sum = 0;
            for (int a = WIDTH * i; a < WIDTH * i + counts[i]; a++) {
                sum += weights[a] * samples[nodes[a]];
            }
            values[i] = sum;
        }
    }
}
