package org.cldg.dg.step;

import static org.cldg.storage.Layout.FLOAT_SHIFT;

import java.util.Arrays;
import org.cldg.archive.Archive;
import org.cldg.dg.kernel.Extrapolation;
import org.cldg.dg.kernel.Sum;
import org.cldg.dg.space.FieldStream;
import org.cldg.dg.space.Space;
import org.cldg.storage.Layout;
import org.cldg.storage.Slots;
import org.cldg.storage.Tile;

/**
 * The stage values of the last six steps in the memory of five fields, and their extrapolation to the next step.
 *
 * <p>The last four are kept whole. Older ones are kept as fourth differences e = ∇⁴W in single precision, which loses
 * nothing that matters: wherever an order above four pays, e is so small that its rounding is below the error of the
 * guess. A guess overwrites the oldest entries, and starts its own e, to which its corrections are then added. Many stages, which never extrapolate, keep only the last step.
 */
final class History {
    private static final int VALUES = Extrapolation.VALUES;
    private static final int DIFFERENCES = Extrapolation.DIFFERENCES;

    /** A difference is stored times 2 to this power over the amplitude, which suits the range of a float. */
    private static final int SCALE_EXPONENT = 90;

    /** The stage values of the coming step and of the last one, indexed [stage][field]. */
    final Slots[][] current;

    final Slots[][] last;

    private final Layout layout;
    private final int fields;

    /** Indexed [stage · fields + field][age]. Age 0 is the step being solved. */
    private final Slots[][] values;

    private final float[][][] differences;
    private final Extrapolation[] kernels;
    private final boolean movesU;
    private final Sum flushingSum;

    /** The steps that are kept whole, the present one among them. */
    private final int depth;

    private final Extrapolation.Weights weights = new Extrapolation.Weights();

    /** Whether {@link #last} holds a step. */
    private boolean hasLast;

    /** Solved steps of the present size that are held whole, and as differences. */
    private int known;

    private int knownDifferences;

    /** The steps behind the guess in {@link #current}; 0 is no guess. */
    private int order;

    /** With {@code movesU}, {@link #advance} also ends a midpoint step. */
    History(Space space, int stages, int fields, boolean movesU) {
        this.fields = fields;
        layout = space.layout;
        this.movesU = movesU;
        flushingSum = new Sum(space.dispatcher, layout);
        depth = GuessControl.extrapolates(stages) ? VALUES : 2;
        values = space.newFields(stages * fields, depth);
        int length = depth == VALUES ? FLOAT_SHIFT + values[0][0].values.length : 0;
        differences = new float[values.length][DIFFERENCES][length];
        kernels = new Extrapolation[depth == VALUES ? values.length : 0];
        for (int k = 0; k < kernels.length; k++) {
            kernels[k] = space.dispatcher.expect(new Extrapolation(
                    space.dispatcher, layout.rowLength(), movesU, weights, values[k], differences[k]));
        }
        current = new Slots[stages][fields];
        last = new Slots[stages][fields];
        point();
    }

    /** Returns the memory of one stage, in fields. */
    static int fields(int stages) {
        return GuessControl.extrapolates(stages) ? VALUES + DIFFERENCES / 2 : 2;
    }

    int order() {
        return order;
    }

    boolean hasLast() {
        return hasLast;
    }

    /** Drops all steps, and expects values of about this amplitude, a power of two. */
    void clear(double amplitude) {
        interrupt();
        hasLast = false;
        weights.scale = Math.scalb(1 / amplitude, SCALE_EXPONENT);
    }

    /** Drops the guess and the series of equal steps, but keeps the last step. */
    void interrupt() {
        known = 0;
        knownDifferences = 0;
        order = 0;
    }

    /** Drops the differences, which may no longer be finite. */
    void clearDifferences() {
        knownDifferences = 0;
        for (float[][] ring : differences) {
            for (float[] difference : ring) {
                Arrays.fill(difference, 0);
            }
        }
    }

    /** Notes a correction that is added to the current values before the step ends. */
    void record(Tile tile, Slots[][] correction) {
        for (int k = 0; order >= VALUES && k < values.length; k++) {
            Slots change = correction[k / fields][k % fields];
            double[] c = change.values;
            float[] e = differences[k][0];
            for (int i = change.at(tile), end = i + layout.length(tile); i < end; i++) {
                e[FLOAT_SHIFT + i] = (float) (e[FLOAT_SHIFT + i] + c[i] * weights.scale);
            }
        }
    }

    /** Counts the current step as solved, and returns the most steps that the next guess can rest on. */
    int accept(boolean allRecorded) {
        hasLast = true;
        known = depth == VALUES ? Math.min(VALUES, known + 1) : 0;
        knownDifferences = allRecorded && order >= VALUES ? Math.min(DIFFERENCES, knownDifferences + 1) : 0;
        return known + knownDifferences;
    }

    /** Sets the order of the next guess, which {@link #advance} then writes and {@link #rotate} makes current. */
    void plan(int nextOrder, double flush) {
        order = nextOrder;
        weights.flush = flush;
        flushingSum.setFlush(flush);
        Arrays.fill(weights.byAge, 0);
        binomials(Math.min(order, VALUES), 0);
        binomials(order - VALUES, VALUES);
    }

    /** Writes the weights (−1)^age C(n, age + 1) that continue a polynomial through n points, from index {@code at}. */
    private void binomials(int n, int at) {
        int weight = n;
        for (int age = 0; age < n; age++) {
            weights.byAge[at + age] = weight;
            weight = -weight * (n - age - 1) / (age + 2);
        }
    }

    /** Adds the correction to a tile of the current values, and writes the planned guess. */
    void advance(Tile tile, Slots[][] correction, Slots[] u) {
        for (int k = 0; k < values.length; k++) {
            Slots change = correction[k / fields][k % fields];
            if (order > 0 || movesU) {
                kernels[k].apply(tile, change, u[k % fields]);
            } else {
                flushingSum.apply(tile, values[k][0], 1, change, values[k][0]);
            }
        }
    }

    void rotate() {
        for (int k = 0; k < values.length; k++) {
            rotate(values[k]);
            rotate(differences[k]);
        }
        point();
    }

    private static <T> void rotate(T[] ring) {
        T oldest = ring[ring.length - 1];
        System.arraycopy(ring, 0, ring, 1, ring.length - 1);
        ring[0] = oldest;
    }

    private void point() {
        for (int k = 0; k < values.length; k++) {
            current[k / fields][k % fields] = values[k][0];
            last[k / fields][k % fields] = values[k][1];
        }
    }

    void store(Archive archive, FieldStream stream) {
        archive.section("history");
        hasLast = archive.flag(hasLast);
        known = archive.whole(known);
        knownDifferences = archive.whole(knownDifferences);
        order = archive.whole(order);
        weights.scale = archive.number(weights.scale);
        boolean counts = known <= VALUES && knownDifferences >= 0 && knownDifferences <= Math.min(known, DIFFERENCES);
        archive.require(
                counts
                        && order >= 0
                        && order % 2 == 0
                        && order <= (depth == VALUES ? known + knownDifferences : 0)
                        && weights.scale > 0,
                "its history is inconsistent");
        for (int k = 0; k < values.length; k++) {
            for (int age = 0; age < VALUES; age++) {
                if (holdsValues(age)) {
                    // Releases 1.0 and 1.1 stored four steps for any number of stages.
                    stream.store(values[k][age < depth ? age : 0]);
                }
                if (holdsDifferences(age)) {
                    stream.store(differences[k][age]);
                }
            }
        }
        known = depth == VALUES ? known : 0;
    }

    private boolean holdsValues(int age) {
        return age == 0 ? order > 0 : age <= known || (age == 1 && hasLast);
    }

    private boolean holdsDifferences(int age) {
        return order >= VALUES && age < DIFFERENCES && age <= knownDifferences;
    }
}
