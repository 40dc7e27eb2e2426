package org.cldg.step;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;

/**
 * Chooses the order of the first guess. A high order is best only while the step resolves the motion, so now and then a
 * neighbouring order gets a trial, and is kept if its guess was better. Order 0 starts from u. Only even orders
 * are used: the error of an odd one leads the solution in phase, so what the iteration leaves of it changes the charge.
 */
final class OrderControl {
    private static final int STEPS_BETWEEN_TRIALS = 60;
    private static final double CLEARLY_BETTER = 0.8;

    private int best;
    private double bestMiss;
    private boolean upward = true;
    private int untilTrial;

    void reset() {
        best = 0;
        upward = true;
        untilTrial = 0;
    }

    /** Returns the next order, up to {@code highest}, after one whose guess had this {@link Newton#miss}. */
    int next(int used, double miss, int highest) {
        if (used == best || miss < CLEARLY_BETTER * bestMiss) {
            best = used;
            bestMiss = miss;
        } else {
            turnBack();
        }
        best = Math.min(best, highest - highest % 2);
        if (untilTrial > 0 || miss <= 1) {
            untilTrial = Math.max(0, untilTrial - 1);
            return best;
        }
        int neighbour = upward ? best + 2 : best - 2;
        if (neighbour < 0 || neighbour > History.MAX_ORDER) {
            turnBack();
            return best;
        }
        return neighbour <= highest ? neighbour : best;
    }

    private void turnBack() {
        upward = !upward;
        untilTrial = STEPS_BETWEEN_TRIALS;
    }

    void write(DataOutputStream out) throws IOException {
        out.writeInt(best);
        out.writeDouble(bestMiss);
        out.writeBoolean(upward);
        out.writeInt(untilTrial);
    }

    void read(DataInputStream in) throws IOException {
        best = in.readInt();
        bestMiss = in.readDouble();
        upward = in.readBoolean();
        untilTrial = in.readInt();
        if (best < 0 || best > History.MAX_ORDER) {
            throw new IOException("the saved state is damaged: the order of its guess is not valid");
        }
    }
}
