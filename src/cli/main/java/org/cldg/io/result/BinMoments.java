package org.cldg.io.result;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.cldg.model.Mesh;
import org.cldg.quadrature.Quadrature;
import org.jspecify.annotations.Nullable;

/**
 * The integrals ∫ u ξ^p dx over each of n equal bins of the domain, with ξ from −1 to 1 across a bin. Each piece that a
 * cell shares with a bin has its own Gauss rule, so the cells may have any widths.
 */
final class BinMoments {
    /** The terms of the Taylor series of exp(−iκξ) that make it right to 1e-8 for |κ| ≤ π/2. */
    static final int ORDERS = 14;

    /** The relative error of a rule, on the highest mode of a cell and at the highest wavenumber. */
    static final double ERROR = 1e-8;

    /** m / (m + 1), since a division would be most of a Legendre polynomial. */
    private static final double[] RATIOS =
            IntStream.range(0, 32).mapToDouble(m -> m / (m + 1.0)).toArray();

    /** A Gauss rule, with the Legendre polynomials at each of its points. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Rule(double[] points, double[] weights, double[][] basis) {}

    private final Mesh mesh;
    private final int modes;
    private final int bins;
    private final double[][][] moments;

    /** By their number of points, which is enough for a piece of up to {@code widest} bins. */
    private final @Nullable Rule[] rules;

    private final double[] widest;
    private final double[] basis;

    /** Of the bin that is being summed: re and im in turn. */
    private final double[] sums = new double[2 * ORDERS];

    private int bin;

    BinMoments(Mesh mesh, int modes, int bins) {
        this.mesh = mesh;
        this.modes = modes;
        this.bins = bins;
        moments = new double[ORDERS][2][bins];
        basis = new double[modes];
        rules = new Rule[(modes + ORDERS) / 2 + 1];
        widest = new double[rules.length];
        // A rule of q points misses the term d = 2q − modes + 1 of the wave, of the size κ^d / (2d − 1)!!.
        for (int q = modes / 2 + 1; q < rules.length; q++) {
            int missed = 2 * q - modes + 1;
            double bound = ERROR;
            for (int d = 1; d <= missed; d++) {
                bound *= 2 * d - 1;
            }
            widest[q] = Math.pow(bound, 1.0 / missed) / (Math.PI / 2);
        }
    }

    /** Adds a cell with these coefficients. The cells come from left to right. */
    void add(int cell, double[] re, double[] im) {
        double scale = bins / (mesh.right() - mesh.left());
        double width = mesh.width(cell);
        double from = (mesh.face(cell) - mesh.left()) * scale;
        double span = width * scale;
        // A piece runs between two shares of the cell, so that the pieces add up to it however narrow it is.
        for (double low = 0; low < 1; ) {
            double high = bin == bins - 1 || from + span <= bin + 1 ? 1 : (bin + 1 - from) / span;
            if (high > low) {
                addPiece(re, im, low, high, 2 * (from - bin) - 1 + span, span, width);
                low = high;
            }
            if (high < 1) {
                closeBin();
                bin++;
            }
        }
    }

    /** At the point η of the cell, from −1 to 1, ξ is {@code middle} + {@code span} · η. */
    private void addPiece(double[] re, double[] im, double low, double high, double middle, double span, double width) {
        double share = high - low;
        Rule rule = ruleFor(share * span);
        for (int q = 0; q < rule.points.length; q++) {
            double eta = low + high - 1 + share * rule.points[q];
            double[] values = share == 1 ? rule.basis[q] : legendre(eta, basis);
            double real = 0;
            double imaginary = 0;
            for (int m = 0; m < modes; m++) {
                real += re[m] * values[m];
                imaginary += im[m] * values[m];
            }
            double xi = middle + span * eta;
            double weight = rule.weights[q] * share * width;
            for (int p = 0; p < ORDERS; p++) {
                sums[2 * p] += weight * real;
                sums[2 * p + 1] += weight * imaginary;
                weight *= xi;
            }
        }
    }

    private Rule ruleFor(double span) {
        int count = modes / 2 + 1;
        while (widest[count] < span && count < rules.length - 1) {
            count++;
        }
        Rule rule = rules[count];
        if (rule == null) {
            Quadrature gauss = Quadrature.gauss(count);
            double[] points =
                    IntStream.range(0, count).mapToDouble(gauss::point).toArray();
            rule = new Rule(
                    points, IntStream.range(0, count).mapToDouble(gauss::weight).toArray(), gauss.evaluation(modes));
            rules[count] = rule;
        }
        return rule;
    }

    private static double[] legendre(double eta, double[] values) {
        double before = 0;
        double value = 1;
        for (int m = 0; m < values.length; m++) {
            values[m] = value;

            value = (1 + RATIOS[m]) * eta * value - RATIOS[m] * before;
            before = values[m];
        }
        return values;
    }

    private void closeBin() {
        for (int p = 0; p < ORDERS; p++) {
            moments[p][0][bin] = sums[2 * p];
            moments[p][1][bin] = sums[2 * p + 1];
        }
        Arrays.fill(sums, 0);
    }

    /** Returns the moments by order, then re or im, then bin. No cell may follow. */
    double[][][] finish() {
        closeBin();
        return moments;
    }
}
