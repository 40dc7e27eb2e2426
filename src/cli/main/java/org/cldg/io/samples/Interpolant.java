package org.cldg.io.samples;

import java.util.Arrays;
import org.cldg.model.Complex;
import org.cldg.model.Profile;

/**
 * Between two samples, the polynomial through those and three more on either side: order 8 at any spacing. A sample
 * that crowds the last one chosen is passed over, since near-equal nodes would magnify the noise in their values.
 */
public final class Interpolant implements Profile {
    private static final int POINTS = 8;

    private final Samples samples;
    private final double from;
    private final double to;

    /** Extrapolates beyond the outer samples. */
    public Interpolant(Samples samples) {
        this(samples, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    /** The value is 0 outside [from, to]. */
    Interpolant(Samples samples, double from, double to) {
        this.samples = samples;
        this.from = from;
        this.to = to;
    }

    @Override
    public Complex at(double x) {
        double[] re = new double[1];
        double[] im = new double[1];
        sample(new double[] {x}, re, im, 1);
        return new Complex(re[0], im[0]);
    }

    @Override
    public void sample(double[] x, double[] re, double[] im, int count) {
        Piece piece = new Piece();
        for (int i = 0; i < count; i++) {
            boolean outside = x[i] < from || x[i] > to;
            if (!outside) {
                piece.moveTo(x[i]);
            }
            re[i] = outside ? 0 : piece.value(piece.re, x[i]);
            im[i] = outside ? 0 : piece.value(piece.im, x[i]);
        }
    }

    /** Returns the last sample at or before x, or -1. */
    private int floor(double x) {
        int found = Arrays.binarySearch(samples.x(), x);
        return found >= 0 ? found : -found - 2;
    }

    /** The polynomial of one interval in Newton's form, in units of its width so that no scale of x overflows. */
    private final class Piece {
        private final double[] nodes = new double[POINTS];
        private final double[] re = new double[POINTS];
        private final double[] im = new double[POINTS];
        private double left = Double.NaN;
        private double right = Double.NaN;
        private int size;

        void moveTo(double x) {
            if (x >= left && x < right) {
                return;
            }
            int interval = Math.max(0, Math.min(samples.count() - 2, floor(x)));
            left = samples.x()[interval];
            right = samples.x()[interval + 1];
            choose(interval);
            for (int order = 1; order < size; order++) {
                for (int k = size - 1; k >= order; k--) {
                    re[k] = (re[k] - re[k - 1]) / (nodes[k] - nodes[k - order]);
                    im[k] = (im[k] - im[k - 1]) / (nodes[k] - nodes[k - order]);
                }
            }
        }

        private void choose(int interval) {
            size = 0;
            int below = interval;
            int above = interval + 1;
            while (size < POINTS && (below >= 0 || above < samples.count())) {
                if (below >= 0) {
                    add(below);
                    below = Math.min(below - 1, floor(samples.x()[below] - gap(right - samples.x()[below])));
                }
                if (size < POINTS && above < samples.count()) {
                    add(above);
                    above = Math.max(above, floor(samples.x()[above] + gap(samples.x()[above] - left))) + 1;
                }
            }
        }

        /** Returns the least step outwards for a stencil that has this reach. Even spacing always passes. */
        private double gap(double reach) {
            return Math.max((right - left) / 3, reach / POINTS);
        }

        private void add(int sample) {
            nodes[size] = (samples.x()[sample] - left) / (right - left);
            re[size] = samples.re()[sample];
            im[size++] = samples.im()[sample];
        }

        double value(double[] differences, double x) {
            double z = (x - left) / (right - left);
            double sum = 0;
            for (int k = size - 1; k >= 0; k--) {
                sum = differences[k] + (z - nodes[k]) * sum;
            }
            return sum;
        }
    }
}
