package org.cldg.quadrature;

import org.cldg.model.Nonlinearity;
import org.cldg.model.RealFunction;
import org.cldg.problem.Settings;

/**
 * F(s), the integral of f from 0 to s, by quadrature. The tanh-sinh rule copes with a singularity at 0, as in ln s or
 * √s; where its two nested levels disagree, as at a kink, adaptive Gauss takes over. One instance serves one thread.
 */
public final class Antiderivative implements RealFunction {
    private static final int HALF_COUNT = 26;
    private static final double SPACING = 0.125;

    /** The fine level has about the square of the coarse level's error. */
    private static final double LEVELS_AGREE = 1e-8;

    private static final double TOLERANCE = 1e-15;
    private static final int MAX_PANELS = 2000;

    private final RealFunction f;
    private final Quadrature gauss = Quadrature.gauss(8);
    private final double[] nodes = new double[2 * HALF_COUNT + 1];
    private final double[] weights = new double[nodes.length];
    private final double[] points = new double[nodes.length];
    private final double[] values = new double[nodes.length];
    private int panels;

    /** Returns F as it was given, or else by quadrature. */
    public static RealFunction of(Nonlinearity f) {
        return f.antiderivative().orElseGet(() -> new Antiderivative(f.function()));
    }

    private Antiderivative(RealFunction f) {
        this.f = f;
        for (int i = 0; i < nodes.length; i++) {
            double t = (i - HALF_COUNT) * SPACING;
            double growth = Math.exp(Math.PI * Math.sinh(t));
            nodes[i] = growth / (1 + growth);
            weights[i] = SPACING * Math.PI * Math.cosh(t) * nodes[i] / (1 + growth);
        }
    }

    @Override
    public double at(double s) {
        if (s == Settings.EMPTY) {
            return 0;
        }
        for (int i = 0; i < nodes.length; i++) {
            points[i] = s * nodes[i];
        }
        f.sample(points, values, points.length);
        double fine = 0;
        double coarse = 0;
        double size = 0;
        for (int i = 0; i < nodes.length; i++) {
            double term = weights[i] * values[i];
            fine += term;
            coarse += i % 2 == 0 ? 2 * term : 0;
            size += Math.abs(term);
        }
        if (!Double.isFinite(fine) || Math.abs(fine - coarse) <= LEVELS_AGREE * size) {
            return s * fine;
        }
        panels = 0;
        return refine(0, s, panel(0, s), TOLERANCE * s * size);
    }

    private double refine(double from, double to, double whole, double tolerance) {
        double middle = (from + to) / 2;
        double left = panel(from, middle);
        double right = panel(middle, to);
        if (!(Math.abs(left + right - whole) > tolerance) || panels > MAX_PANELS) {
            return left + right;
        }
        return refine(middle, to, right, tolerance) + refine(from, middle, left, tolerance);
    }

    private double panel(double from, double to) {
        panels++;
        for (int q = 0; q < gauss.size(); q++) {
            points[q] = from + (to - from) * (1 + gauss.point(q)) / 2;
        }
        f.sample(points, values, gauss.size());
        double sum = 0;
        for (int q = 0; q < gauss.size(); q++) {
            sum += gauss.weight(q) * values[q];
        }
        return sum * (to - from);
    }
}
