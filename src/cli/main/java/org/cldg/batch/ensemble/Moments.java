package org.cldg.batch.ensemble;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The statistics of at least two runs, from the sums of their {@link Quantities}. */
record Moments(Sums sums, int fields) {
    /** The mean and the standard deviation of some values, with a row for each snapshot. */
    @SuppressWarnings("ArrayRecordComponent")
    record Pairs(double[][] mean, double[][] spread) {}

    double[] times() {
        return column(observed().mean(), 0);
    }

    /** Has the time in column 0, and then each observable. */
    Pairs observed() {
        return ofSnapshots(0);
    }

    Pairs density(int field) {
        return ofSnapshots(1 + 2 * field);
    }

    Pairs spectrum(int field) {
        return ofSnapshots(2 + 2 * field);
    }

    private Pairs ofSnapshots(int place) {
        int[] rows = IntStream.iterate(place, row -> row < firstOfTheEnd(), row -> row + 1 + 2 * fields)
                .toArray();
        return new Pairs(
                Arrays.stream(rows).mapToObj(row -> sums.means[row]).toArray(double[][]::new),
                Arrays.stream(rows).mapToObj(sums::spread).toArray(double[][]::new));
    }

    private int firstOfTheEnd() {
        return sums.means.length - 2 * fields;
    }

    static double[] column(double[][] rows, int index) {
        return Arrays.stream(rows).mapToDouble(row -> row[index]).toArray();
    }

    /**
     * With the mean m of N values û and S = Σ |û − m|², the mean of conj(û_a) û_b over a ≠ b is |m|² − S / N(N − 1), and
     * that of |û|² is |m|² + S / N. Where no run has any power it returns 0.
     */
    double[] coherence(int field) {
        int re = firstOfTheEnd() + 2 * field;
        double[] coherence = new double[sums.means[re].length];
        for (int i = 0; i < coherence.length; i++) {
            double ofMean = sums.means[re][i] * sums.means[re][i] + sums.means[re + 1][i] * sums.means[re + 1][i];
            double scatter = (sums.squares[re][i] + sums.squares[re + 1][i]) / sums.count;
            coherence[i] =
                    ofMean + scatter > 0 ? Math.abs(ofMean - scatter / (sums.count - 1)) / (ofMean + scatter) : 0;
        }
        return coherence;
    }
}
