package org.cldg.step;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Arrays;
import org.cldg.kernel.Kernels;
import org.cldg.space.FieldStream;

/**
 * The first guess of a step: each stage value is extrapolated from the same stage of the last few steps. Stage values
 * are smooth in time where u is not, because modes too stiff for the step flip sign in u and cancel in W.
 *
 * <p>A high order is best only while the step resolves the motion, so now and then a neighbouring order gets a trial,
 * and is kept if its guess was better. Order 0 is no guess. The guess overwrites the oldest step.
 */
final class Predictor {
    static final int DEPTH = 6;

    private static final int STEPS_BETWEEN_TRIALS = 40;
    private static final double CLEARLY_BETTER = 0.8;

    /** Indexed [age][stage]. Age 0 is the step being solved, or once it is solved the newest. */
    private final double[][][] ring = new double[DEPTH][][];

    /** The ring by stage, from age 1 on, and the weights of those ages' differences from age 0. */
    private final double[][][] older;

    private final double[] weights = new double[DEPTH - 1];

    private int known;
    private int order;
    private int bestOrder;
    private double bestMiss;
    private boolean upward = true;
    private int untilTrial;

    /** Takes over {@code DEPTH × stages} fields. */
    Predictor(int stages, double[][] fields) {
        Arrays.setAll(ring, age -> Arrays.copyOfRange(fields, age * stages, (age + 1) * stages));
        older = new double[stages][DEPTH - 1][];
    }

    /** Returns the stage values of the coming step. */
    double[][] current() {
        return ring[0];
    }

    boolean hasGuess() {
        return order > 0;
    }

    void forget() {
        known = 0;
        order = 0;
        bestOrder = 0;
        upward = true;
        untilTrial = 0;
    }

    /** Chooses the next order, after a solved step whose start needed a correction of size {@code miss}. */
    void learn(double miss) {
        known = Math.min(DEPTH, known + 1);
        if (order == bestOrder || miss < CLEARLY_BETTER * bestMiss) {
            bestOrder = order;
            bestMiss = miss;
        } else {
            turnBack();
        }
        order = bestOrder;
        if (untilTrial > 0) {
            untilTrial--;
        } else {
            proposeTrial();
        }
        double binomial = order;
        for (int age = 1; age < order; age++) {
            binomial *= -(double) (order - age) / (age + 1);
            weights[age - 1] = binomial;
            for (int stage = 0; stage < older.length; stage++) {
                older[stage][age - 1] = ring[age][stage];
            }
        }
    }

    /** Order 1 is left out: the last stage values are further from the new ones than u is. */
    private void proposeTrial() {
        int neighbour = upward ? Math.max(2, bestOrder + 1) : bestOrder == 2 ? 0 : bestOrder - 1;
        if (neighbour < 0 || neighbour > DEPTH) {
            turnBack();
        } else if (neighbour <= known) {
            order = neighbour;
        }
    }

    private void turnBack() {
        upward = !upward;
        untilTrial = STEPS_BETWEEN_TRIALS;
    }

    /** Writes the next guess on a range of slots. It follows {@link #learn}, and {@link #rotate} follows it. */
    void extrapolate(Kernels kernels, int at, int slots) {
        for (int stage = 0; order > 0 && stage < older.length; stage++) {
            kernels.combine(ring[0][stage], at, older[stage], weights, order - 1, ring[DEPTH - 1][stage], at, slots);
        }
    }

    void rotate() {
        double[][] guess = ring[DEPTH - 1];
        System.arraycopy(ring, 0, ring, 1, DEPTH - 1);
        ring[0] = guess;
    }

    void write(DataOutputStream out, FieldStream fields) throws IOException {
        out.writeInt(known);
        out.writeInt(order);
        out.writeInt(bestOrder);
        out.writeDouble(bestMiss);
        out.writeBoolean(upward);
        out.writeInt(untilTrial);
        for (int age = hasGuess() ? 0 : 1; age <= Math.min(known, DEPTH - 1); age++) {
            for (double[] stage : ring[age]) {
                fields.write(stage, out);
            }
        }
    }

    void read(DataInputStream in, FieldStream fields) throws IOException {
        known = in.readInt();
        order = in.readInt();
        bestOrder = in.readInt();
        bestMiss = in.readDouble();
        upward = in.readBoolean();
        untilTrial = in.readInt();
        if (known > DEPTH || order < 0 || order > known || bestOrder < 0 || bestOrder > known) {
            throw new IOException("the saved state is damaged: its history is inconsistent");
        }
        for (int age = hasGuess() ? 0 : 1; age <= Math.min(known, DEPTH - 1); age++) {
            for (double[] stage : ring[age]) {
                fields.read(stage, in);
            }
        }
    }
}
