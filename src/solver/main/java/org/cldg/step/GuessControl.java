package org.cldg.step;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.List;

/**
 * Chooses the {@link Guess}. A bold one is best only while the step resolves the motion, so now and then the next bolder or
 * safer one gets a trial, and is kept if it was better. This decides the cost of a step, and never when it ends.
 */
final class GuessControl {
    private static final int STEPS_BETWEEN_TRIALS = 60;
    private static final double CLEARLY_BETTER = 0.8;

    /** From this many stages on, the polynomial has as high an order as any extrapolation. */
    private static final int MANY_STAGES = 5;

    private final List<Guess> ladder;
    private int best;
    private int wanted;
    private double bestMiss;
    private boolean upward = true;
    private int untilTrial;

    GuessControl(int stages) {
        ladder = stages == 1
                ? List.of(Guess.START, Guess.SECOND_ORDER, Guess.FOURTH_ORDER, Guess.SIXTH_ORDER)
                : stages < MANY_STAGES
                        ? List.of(Guess.START, Guess.POLYNOMIAL, Guess.SIXTH_ORDER)
                        : List.of(Guess.START, Guess.POLYNOMIAL);
    }

    /** Returns the guess for the next step. One that lacks its history is built up to, by safer ones. */
    Guess wanted() {
        return ladder.get(wanted);
    }

    void reset() {
        best = 0;
        wanted = 0;
        upward = true;
        untilTrial = 0;
    }

    /** Notes the {@link Newton#miss} of a step. */
    void note(Guess used, double miss) {
        if (used != wanted()) {
            return;
        }
        if (wanted == best || miss < CLEARLY_BETTER * bestMiss) {
            best = wanted;
            bestMiss = miss;
        } else {
            turnBack();
        }
        wanted = best;
        int neighbour = upward ? best + 1 : best - 1;
        if (untilTrial > 0 || miss <= 1) {
            untilTrial = Math.max(0, untilTrial - 1);
        } else if (neighbour < 0 || neighbour >= ladder.size()) {
            turnBack();
        } else {
            wanted = neighbour;
        }
    }

    private void turnBack() {
        upward = !upward;
        untilTrial = STEPS_BETWEEN_TRIALS;
    }

    void write(DataOutputStream out) throws IOException {
        out.writeInt(best);
        out.writeInt(wanted);
        out.writeDouble(bestMiss);
        out.writeBoolean(upward);
        out.writeInt(untilTrial);
    }

    void read(DataInputStream in) throws IOException {
        best = in.readInt();
        wanted = in.readInt();
        bestMiss = in.readDouble();
        upward = in.readBoolean();
        untilTrial = in.readInt();
        if (Math.min(best, wanted) < 0 || Math.max(best, wanted) >= ladder.size()) {
            throw new IOException("the saved state is damaged: the choice of its guess is not valid");
        }
    }
}
