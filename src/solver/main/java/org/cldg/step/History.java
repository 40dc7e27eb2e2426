package org.cldg.step;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Arrays;
import org.cldg.kernel.Kernels;
import org.cldg.kernel.Layout;
import org.cldg.space.FieldStream;
import org.cldg.space.Space;
import org.jspecify.annotations.Nullable;

/**
 * The stage values of the last eight steps in the memory of six fields, and their extrapolation to the next step.
 *
 * <p>The last four are kept whole. Older ones are kept as fourth differences e = ∇⁴W in single precision, which loses
 * nothing that matters: wherever an order above four pays, e is so small that its rounding is below the error of the
 * guess. A guess overwrites the oldest entries, and starts its own e, to which each correction is then added.
 */
final class History {
    /** Entries of each kind. */
    static final int DEPTH = Kernels.HISTORY_DEPTH;

    static final int MAX_ORDER = 2 * DEPTH;

    /** A difference is stored times 2 to this power over the amplitude, which suits the range of a float. */
    private static final int SCALE_EXPONENT = 90;

    /** Indexed [stage][age]. Age 0 is the step being solved. */
    private final double[][][] values;

    private final float[][][] differences;
    private final double[][] current;
    private final double[] weights = new double[MAX_ORDER];
    private double scale = 1;

    /** Solved steps that are held whole, and as differences. */
    private int known;

    private int knownDifferences;

    /** The order of the guess in {@link #current}; 0 is no guess. */
    private int order;

    History(Space space, int stages) {
        values = new double[stages][DEPTH][];
        differences = new float[stages][DEPTH][];
        space.forEach(stages * DEPTH, (piece, member) -> {
            double[] field = space.layout().newField();
            values[piece / DEPTH][piece % DEPTH] = field;
            differences[piece / DEPTH][piece % DEPTH] = new float[Layout.FLOAT_SHIFT + field.length];
        });
        current = new double[stages][];
        Arrays.setAll(current, stage -> values[stage][0]);
    }

    /** Returns the stage values of the coming step. */
    double[][] current() {
        return current;
    }

    /** Returns the field that {@link #record} adds to. */
    float[] newestDifference(int stage) {
        return differences[stage][0];
    }

    int order() {
        return order;
    }

    /** Drops all steps, and expects values of about this amplitude, a power of two. */
    void clear(double amplitude) {
        known = 0;
        knownDifferences = 0;
        order = 0;
        scale = Math.scalb(1 / amplitude, SCALE_EXPONENT);
    }

    /** Notes a correction that was added to some slots of the current values. */
    void record(Kernels kernels, int stage, double[] correction, int from, int at, int slots) {
        if (order >= DEPTH) {
            kernels.accumulate(scale, correction, from, differences[stage][0], at, slots);
        }
    }

    /** Counts the current step as solved, and returns the highest order that the next guess can have. */
    int accept(boolean allRecorded) {
        known = Math.min(DEPTH, known + 1);
        knownDifferences = allRecorded && order >= DEPTH ? Math.min(DEPTH, knownDifferences + 1) : 0;
        return known + knownDifferences;
    }

    /** Sets the order of the next guess, which {@link #extrapolate} then writes and {@link #rotate} makes current. */
    void plan(int nextOrder) {
        order = nextOrder;
        binomials(Math.min(order, DEPTH), 0);
        binomials(order - DEPTH, DEPTH);
    }

    /** Writes the weights (−1)^age C(n, age + 1) that continue a polynomial through n points, from index {@code at}. */
    private void binomials(int n, int at) {
        int weight = n;
        for (int age = 0; age < n; age++) {
            weights[at + age] = weight;
            weight = -weight * (n - age - 1) / (age + 2);
        }
    }

    /** Writes some slots of the planned guess. {@code u} is as for {@link Kernels#extrapolate}. */
    void extrapolate(Kernels kernels, double @Nullable [] u, int at, int slots) {
        for (int stage = 0; order > 0 && stage < values.length; stage++) {
            kernels.extrapolate(order, weights, values[stage], differences[stage], 1 / scale, u, at, slots);
        }
    }

    void rotate() {
        for (int stage = 0; stage < values.length; stage++) {
            rotate(values[stage]);
            rotate(differences[stage]);
            current[stage] = values[stage][0];
        }
    }

    private static <T> void rotate(T[] ring) {
        T oldest = ring[DEPTH - 1];
        System.arraycopy(ring, 0, ring, 1, DEPTH - 1);
        ring[0] = oldest;
    }

    void write(DataOutputStream out, FieldStream fields) throws IOException {
        out.writeInt(known);
        out.writeInt(knownDifferences);
        out.writeInt(order);
        out.writeDouble(scale);
        for (int stage = 0; stage < values.length; stage++) {
            for (int age = 0; age < DEPTH; age++) {
                if (holdsValues(age)) {
                    fields.write(values[stage][age], out);
                }
                if (holdsDifferences(age)) {
                    fields.write(differences[stage][age], out);
                }
            }
        }
    }

    void read(DataInputStream in, FieldStream fields) throws IOException {
        known = in.readInt();
        knownDifferences = in.readInt();
        order = in.readInt();
        scale = in.readDouble();
        boolean counts = known >= 0 && known <= DEPTH && knownDifferences >= 0 && knownDifferences <= known;
        if (!counts || order < 0 || order > known + knownDifferences || !(scale > 0)) {
            throw new IOException("the saved state is damaged: its history is inconsistent");
        }
        for (int stage = 0; stage < values.length; stage++) {
            for (int age = 0; age < DEPTH; age++) {
                if (holdsValues(age)) {
                    fields.read(values[stage][age], in);
                }
                if (holdsDifferences(age)) {
                    fields.read(differences[stage][age], in);
                }
            }
        }
    }

    private boolean holdsValues(int age) {
        return age == 0 ? order > 0 : age <= known;
    }

    private boolean holdsDifferences(int age) {
        return order >= DEPTH && age <= knownDifferences;
    }
}
