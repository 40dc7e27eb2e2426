package org.cldg.io.samples;

import org.cldg.model.Complex;
import org.cldg.model.Profile;

/** Between two samples, the polynomial through their {@link Stencil}: order 8 at any spacing. */
public final class Interpolant implements Profile {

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

    /** The polynomial of one interval in Newton's form. */
    private final class Piece {
        private final Stencil stencil = new Stencil(samples.x());
        private final double[] nodes = stencil.nodes;
        private final double[] re = new double[Stencil.POINTS];
        private final double[] im = new double[Stencil.POINTS];
        private double left = Double.NaN;
        private double right = Double.NaN;
        private int size;

        void moveTo(double x) {
            if (x >= left && x < right) {
                return;
            }
            int interval = stencil.intervalOf(x);
            left = samples.x()[interval];
            right = samples.x()[interval + 1];
            stencil.choose(interval, Stencil.POINTS);
            size = stencil.size;
            for (int k = 0; k < size; k++) {
                re[k] = samples.re()[stencil.samples[k]];
                im[k] = samples.im()[stencil.samples[k]];
            }
            for (int order = 1; order < size; order++) {
                for (int k = size - 1; k >= order; k--) {
                    re[k] = (re[k] - re[k - 1]) / (nodes[k] - nodes[k - order]);
                    im[k] = (im[k] - im[k - 1]) / (nodes[k] - nodes[k - order]);
                }
            }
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
