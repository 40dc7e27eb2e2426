package org.cldg.dg.step;

/** Where the iteration of a step starts. */
enum Guess {
    /** u itself, which is best where the step resolves nothing. */
    START(0),

    /** The last step's collocation polynomial, continued. It suits long steps with many stages, and any change of step. */
    POLYNOMIAL(0),

    /**
     * Each stage's own values in earlier steps of the same size, extrapolated. Only even orders are used: the error of an
     * odd one leads the solution in phase, so what the iteration leaves of it changes the charge.
     */
    SECOND_ORDER(2),
    FOURTH_ORDER(4),
    SIXTH_ORDER(6);

    /** The earlier steps that {@link History} extrapolates. */
    final int steps;

    Guess(int steps) {
        this.steps = steps;
    }

    static Guess ofSteps(int steps) {
        return steps >= 6 ? SIXTH_ORDER : steps >= 4 ? FOURTH_ORDER : steps >= 2 ? SECOND_ORDER : POLYNOMIAL;
    }
}
