package org.cldg.optics.measured;

import java.math.BigDecimal;
import java.util.Arrays;

/**
 * The least-squares polynomial whose degree predicts each row best from the others, and goes no further than the digits of the rows
 * bear. It is a sum of polynomials that are orthonormal over the rows (Forsythe), so each degree adds one term.
 */
final class SmoothFit {
    private static final int HIGHEST_DEGREE = 48;

    /** The terms beyond the degree that count towards its doubt. */
    private static final int NEXT_TERMS = 2;

    private final double middle;
    private final double halfSpan;

    /** norms[j + 1] p[j + 1] = (t − centres[j]) p[j] − norms[j] p[j − 1], and p[0] = 1/norms[0]. */
    private final double[] centres;

    private final double[] norms;
    private final double[] coefficients;
    private final int degree;

    /** The error of one row, as if those of the rows were independent. */
    private final double scatter;

    SmoothFit(double[] x, double[] y) {
        int rows = x.length;
        int terms = Math.min(HIGHEST_DEGREE + 1, rows);
        middle = (x[0] + x[rows - 1]) / 2;
        halfSpan = (x[rows - 1] - x[0]) / 2;
        centres = new double[terms];
        norms = new double[terms];
        coefficients = new double[terms];
        double[] t = Curve.map(rows, i -> (x[i] - middle) / halfSpan);
        double[] residual = y.clone();
        double[] leverage = new double[rows];
        double[] before = new double[rows];
        double[] p = Curve.map(rows, i -> 1);
        double rounding = lastDigit(y) / Math.sqrt(12);
        int best = 0;
        double bestScore = Double.POSITIVE_INFINITY;
        double bestSpread = Double.POSITIVE_INFINITY;
        for (int j = 0; j < terms; j++) {
            norms[j] = Math.sqrt(dot(p, p));
            for (int i = 0; i < rows; i++) {
                p[i] /= norms[j];
                centres[j] += t[i] * p[i] * p[i];
                coefficients[j] += residual[i] * p[i];
            }
            double score = 0;
            for (int i = 0; i < rows; i++) {
                residual[i] -= coefficients[j] * p[i];
                leverage[i] += p[i] * p[i];
                double leftOut = residual[i] / Math.max(1e-12, 1 - leverage[i]);
                score += leftOut * leftOut;
                double next = (t[i] - centres[j]) * p[i] - norms[j] * before[i];
                before[i] = p[i];
                p[i] = next;
            }
            if (j < rows - 1 && score < bestScore && bestSpread > rounding) {
                best = j;
                bestScore = score;
                bestSpread = Math.sqrt(dot(residual, residual) / (rows - j - 1));
            }
        }
        degree = best;
        // Rows that round to one value share their error.
        scatter = Math.max(
                bestSpread,
                rounding * Math.sqrt((double) rows / Arrays.stream(y).distinct().count()));
    }

    /** Returns the value of the last decimal place that any of the numbers uses. */
    private static double lastDigit(double[] values) {
        return StrictMath.pow(
                10,
                -Arrays.stream(values)
                        .mapToInt(value ->
                                BigDecimal.valueOf(value).stripTrailingZeros().scale())
                        .max()
                        .orElseThrow());
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    int degree() {
        return degree;
    }

    /** Returns a f + b f′ + c f″ at x. */
    double at(double x, double a, double b, double c) {
        return dot(terms(x, a, b, c, degree + 1), coefficients);
    }

    /** Returns the standard error of that: from the scatter of the rows, and from the next terms, which the fit leaves out. */
    double doubt(double x, double a, double b, double c) {
        double[] terms = terms(x, a, b, c, Math.min(norms.length, degree + 1 + NEXT_TERMS));
        return StrictMath.hypot(scatter * Math.sqrt(dot(terms, terms)), dot(terms, coefficients) - at(x, a, b, c));
    }

    private double[] terms(double x, double a, double b, double c, int count) {
        double t = (x - middle) / halfSpan;
        double[] terms = new double[count];
        double[] before = new double[3];
        double[] p = {1 / norms[0], 0, 0};
        for (int j = 0; j < count; j++) {
            terms[j] = a * p[0] + (b * p[1] + c * p[2] / halfSpan) / halfSpan;
            for (int order = 2; order >= 0 && j + 1 < count; order--) {
                double next = (t - centres[j]) * p[order]
                        + (order == 0 ? 0 : order * p[order - 1])
                        - norms[j] * before[order];
                before[order] = p[order];
                p[order] = next / norms[j + 1];
            }
        }
        return terms;
    }
}
