package org.cldg.dg.resolvent;

import java.util.Arrays;

/**
 * Closes the ring of lanes. What leaves one end enters the other, so what crosses the seam solves (y, x) = (y₀, x₀) +
 * [[backward, fromLeft], [fromRight, forward]] (y, x): two or four complex unknowns.
 */
final class Seam {
    private final int channels;
    private final int size;

    /** Each row holds the matrix and then the identity, and ends up with the inverse there. */
    private final double[][] re;

    private final double[][] im;
    private final double[] solution;

    Seam(int channels) {
        this.channels = channels;
        size = 2 * channels;
        re = new double[size][2 * size];
        im = new double[size][2 * size];
        solution = new double[2 * size];
    }

    /** Inverts the system of a whole ring, by Gauss–Jordan elimination in place, since a library's would allocate. */
    void factor(Scattering ring) {
        for (int i = 0; i < size; i++) {
            for (int k = 0; k < size; k++) {
                Block part = i < channels
                        ? (k < channels ? ring.backward : ring.fromLeft)
                        : (k < channels ? ring.fromRight : ring.forward);
                re[i][k] = (i == k ? 1 : 0) - part.re(i % channels, k % channels);
                im[i][k] = -part.im(i % channels, k % channels);
                re[i][size + k] = i == k ? 1 : 0;
                im[i][size + k] = 0;
            }
        }
        for (int column = 0; column < size; column++) {
            pivot(column);
            for (int i = 0; i < size; i++) {
                double factorRe = re[i][column];
                double factorIm = im[i][column];
                for (int k = 0; k < 2 * size && i != column; k++) {
                    re[i][k] -= factorRe * re[column][k] - factorIm * im[column][k];
                    im[i][k] -= factorRe * im[column][k] + factorIm * re[column][k];
                }
            }
        }
    }

    /** Moves the row with the largest entry in a column onto the diagonal, and scales that entry to 1. */
    private void pivot(int column) {
        int best = column;
        for (int i = column + 1; i < size; i++) {
            best = squared(i, column) > squared(best, column) ? i : best;
        }
        double scaleRe = re[best][column] / squared(best, column);
        double scaleIm = -im[best][column] / squared(best, column);
        for (int k = 0; k < 2 * size; k++) {
            double entryRe = re[best][k];
            double entryIm = im[best][k];
            re[best][k] = re[column][k];
            im[best][k] = im[column][k];
            re[column][k] = scaleRe * entryRe - scaleIm * entryIm;
            im[column][k] = scaleRe * entryIm + scaleIm * entryRe;
        }
    }

    private double squared(int row, int column) {
        return re[row][column] * re[row][column] + im[row][column] * im[row][column];
    }

    /** Replaces (y₀, x₀) by (y, x). Each real part lies before its imaginary part. */
    void solve(double[] values) {
        Arrays.fill(solution, 0);
        for (int i = 0; i < size; i++) {
            for (int k = 0; k < size; k++) {
                solution[2 * i] += re[i][size + k] * values[2 * k] - im[i][size + k] * values[2 * k + 1];
                solution[2 * i + 1] += re[i][size + k] * values[2 * k + 1] + im[i][size + k] * values[2 * k];
            }
        }
        System.arraycopy(solution, 0, values, 0, solution.length);
    }
}
