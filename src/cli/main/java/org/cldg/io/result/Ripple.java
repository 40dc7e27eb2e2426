package org.cldg.io.result;

/**
 * How much of a snapshot varies on the scale of its samples: ∫ |r| dx, where r is the 12th divided difference with its
 * weights scaled to an absolute sum of 1. On a spacing h it keeps sin¹²(kh/2) of a wave exp(ikx), which exceeds the
 * error of {@link Interpolation}. An error r in u changes no value of the spectrum by more than this integral.
 */
final class Ripple {
    private static final int POINTS = 13;

    private final int width;

    /** Of each window of samples in turn, times the length that it stands for. */
    private final double[] weights;

    Ripple(double[] x) {
        width = Math.min(POINTS, x.length);
        weights = new double[width * (x.length - width + 1)];
        for (int first = 0; first + width <= x.length; first++) {
            weigh(x, first);
        }
    }

    private void weigh(double[] x, int first) {
        double span = x[first + width - 1] - x[first];
        double scale = 1 / span;
        double sum = 0;
        for (int a = 0; a < width; a++) {
            double product = 1;
            for (int b = 0; b < width; b++) {
                product *= a == b ? 1 : (x[first + a] - x[first + b]) * scale;
            }
            weights[width * first + a] = 1 / product;
            sum += Math.abs(1 / product);
        }
        for (int a = 0; a < width; a++) {
            weights[width * first + a] *= span / (width - 1) / sum;
        }
    }

    double of(double[] re, double[] im) {
        double total = 0;
        for (int first = 0; first + width <= re.length; first++) {
            double real = 0;
            double imaginary = 0;
            for (int a = 0; a < width; a++) {
                real += weights[width * first + a] * re[first + a];
                imaginary += weights[width * first + a] * im[first + a];
            }
            total += Math.sqrt(real * real + imaginary * imaginary);
        }
        return total;
    }
}
