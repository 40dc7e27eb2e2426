package org.cldg.batch.ensemble;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * The mean of some arrays over consecutive runs, and the sum of their squared distances from it. They are joined as by
 * Chan, Golub and LeVeque, so a spread far below its mean keeps its digits.
 */
final class Sums {
    /** The runs that it stands for, and those of them that did not fail. */
    int span;

    int count;

    double[][] means;
    double[][] squares;

    private Sums(int span, int count, double[][] means, double[][] squares) {
        this.span = span;
        this.count = count;
        this.means = means;
        this.squares = squares;
    }

    /** Takes over the arrays of one run. */
    static Sums of(double[][] arrays) {
        return new Sums(
                1,
                1,
                arrays,
                Arrays.stream(arrays).map(row -> new double[row.length]).toArray(double[][]::new));
    }

    /** Stands for so many runs with no result. */
    static Sums ofNone(int span) {
        return new Sums(span, 0, new double[0][], new double[0][]);
    }

    /** Adds other runs, and leaves their sums as they are. */
    void add(Sums other) {
        if (count == 0) {
            means = copy(other.means);
            squares = copy(other.squares);
        } else if (other.count > 0) {
            if (other.means.length != means.length) {
                throw new IllegalStateException("two runs of an ensemble differ in their snapshots");
            }
            double share = (double) other.count / (count + other.count);
            for (int row = 0; row < means.length; row++) {
                add(means[row], squares[row], other.means[row], other.squares[row], share);
            }
        }
        span += other.span;
        count += other.count;
    }

    private void add(double[] mean, double[] square, double[] otherMean, double[] otherSquare, double share) {
        for (int i = 0; i < mean.length; i++) {
            double step = otherMean[i] - mean[i];
            mean[i] += share * step;
            square[i] += otherSquare[i] + count * share * step * step;
        }
    }

    private static double[][] copy(double[][] arrays) {
        return Arrays.stream(arrays).map(double[]::clone).toArray(double[][]::new);
    }

    /** Returns the standard deviation of one array, with count − 1 in the denominator. */
    double[] spread(int row) {
        return Arrays.stream(squares[row])
                .map(square -> Math.sqrt(square / (count - 1)))
                .toArray();
    }

    void writeTo(DataOutputStream out) throws IOException {
        out.writeInt(span);
        out.writeInt(count);
        out.writeInt(means.length);
        for (int row = 0; row < means.length; row++) {
            ByteBuffer bytes = ByteBuffer.allocate(2 * Double.BYTES * means[row].length);
            bytes.asDoubleBuffer().put(means[row]).put(squares[row]);
            out.writeInt(means[row].length);
            out.write(bytes.array());
        }
    }

    static Sums read(DataInputStream in) throws IOException {
        int span = in.readInt();
        int count = in.readInt();
        int rows = in.readInt();
        Sums sums = new Sums(span, count, new double[rows][], new double[rows][]);
        for (int row = 0; row < rows; row++) {
            int size = in.readInt();
            sums.means[row] = new double[size];
            sums.squares[row] = new double[size];
            ByteBuffer.wrap(in.readNBytes(2 * Double.BYTES * size))
                    .asDoubleBuffer()
                    .get(sums.means[row])
                    .get(sums.squares[row]);
        }
        return sums;
    }
}
