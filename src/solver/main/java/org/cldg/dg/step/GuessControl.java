package org.cldg.dg.step;

import java.util.List;
import org.cldg.archive.Archive;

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
                : extrapolates(stages)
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

    void store(Archive archive) {
        archive.section("guess");
        best = archive.whole(best);
        wanted = archive.whole(wanted);
        bestMiss = archive.number(bestMiss);
        upward = archive.flag(upward);
        untilTrial = archive.whole(untilTrial);
        archive.require(
                Math.min(best, wanted) >= 0 && Math.max(best, wanted) < ladder.size(),
                "the choice of its guess is not valid");
    }

    /** Returns whether any guess for so many stages rests on more than the last step. */
    static boolean extrapolates(int stages) {
        return stages < MANY_STAGES;
    }
}
