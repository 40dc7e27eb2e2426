package org.cldg.watch;

import java.util.Locale;
import org.cldg.model.InvalidProblemException;
import org.cldg.problem.RunFailure;

/** The reasons for which a pass cannot reach its end, in a user's words. */
public final class DeadEnds {
    /** This many unknowns × stages × steps take days. */
    private static final double HOPELESS = 1e12;

    private static final double VANISHING = 1e-13;

    private DeadEnds() {}

    /** Refuses a run of so many steps, each of this work, that no one would wait. */
    public static void requireHope(double steps, double work, String resolution, double rate) {
        if (steps * work > HOPELESS) {
            throw new InvalidProblemException(
                    "end",
                    String.format(
                            Locale.ROOT,
                            "the run would take over %.0e steps on %s, as the solution turns at a rate of %.1e; check the"
                                    + " units, take out a fast carrier wave, or end sooner. Give a dt to run it all the same",
                            steps,
                            resolution,
                            rate));
        }
    }

    /** Returns whether a step is so short that the solution has stopped existing, or the equation its meaning. */
    public static boolean vanishes(double size, double left, double now, double span) {
        return size < Math.min(left, Math.max(VANISHING * span, 64 * Math.ulp(now)));
    }

    public static RunFailure blowUp(double growth) {
        return new RunFailure(
                RunFailure.Reason.NO_CONVERGENCE,
                String.format(
                        Locale.ROOT,
                        "the solution blows up: its peak has grown %.0f times, and its steps shrink without end;"
                                + " end the run before that time",
                        growth));
    }

    /** The steps have vanished, though the solution has not grown. */
    public static RunFailure noStep(boolean timeIsCoarse, boolean finite) {
        if (!finite) {
            return new RunFailure(
                    RunFailure.Reason.NOT_FINITE,
                    "the step met an infinite or undefined value; check that the nonlinearity is finite for every"
                            + " |u|^2 that occurs, and the other terms for every t");
        }
        return new RunFailure(
                RunFailure.Reason.NO_CONVERGENCE,
                timeIsCoarse
                        ? "the steps are lost in the round-off of times this large; count t from the start, with start = 0"
                        : "no step is short enough to be solved; check that the nonlinearity is continuous and of a sensible size");
    }
}
