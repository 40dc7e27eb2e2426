package org.cldg.io.samples;

import java.util.Arrays;

/**
 * The samples through which the polynomial of one interval goes: its own two, and up to three more on either side. A sample that crowds
 * the last one chosen is passed over, since near-equal nodes would magnify the noise in their values.
 */
public final class Stencil {
    /** The most samples. */
    public static final int POINTS = 8;

    /** Their indices, the interval's left end first. */
    public final int[] samples = new int[POINTS];

    /** Their positions from that end, in units of the interval's width so that no scale of x overflows. */
    public final double[] nodes = new double[POINTS];

    /** How many there are. */
    public int size;

    private final double[] x;
    private double left;
    private double right;

    /** Takes increasing positions. */
    public Stencil(double[] x) {
        this.x = x;
    }

    /** Returns the interval that holds a position, or the nearest. */
    public int intervalOf(double position) {
        return Math.max(0, Math.min(x.length - 2, floor(position)));
    }

    /** Returns the last sample at or before a position, or −1. */
    private int floor(double position) {
        int found = Arrays.binarySearch(x, position);
        return found >= 0 ? found : -found - 2;
    }

    /** Chooses up to so many samples for an interval. */
    public void choose(int interval, int most) {
        left = x[interval];
        right = x[interval + 1];
        size = 0;
        int below = interval;
        int above = interval + 1;
        while (size < most && (below >= 0 || above < x.length)) {
            if (below >= 0) {
                add(below);
                double limit = x[below] - gap(right - x[below]);
                below = below == 0 || x[below - 1] <= limit ? below - 1 : floor(limit);
            }
            if (size < most && above < x.length) {
                add(above);
                double limit = x[above] + gap(x[above] - left);
                above = (above + 1 == x.length || x[above + 1] > limit ? above : floor(limit)) + 1;
            }
        }
    }

    /** Returns the least step outwards for a stencil that has this reach. Even spacing always passes. */
    private double gap(double reach) {
        return Math.max((right - left) / 3, reach / POINTS);
    }

    private void add(int sample) {
        nodes[size] = (x[sample] - left) / (right - left);
        samples[size++] = sample;
    }
}
