package org.cldg.dg.adaptive;

import java.util.Locale;
import org.cldg.model.InvalidProblemException;
import org.cldg.problem.RunFailure;

/** The reasons for which a pass cannot reach its end, in a user's words. */
final class DeadEnds {
    /** This many unknowns × stages × steps take days. */
    private static final double HOPELESS = 1e12;

    private DeadEnds() {}

    /** Refuses a run in which u turns at this rate for so long that no one would wait. A stage follows about a radian. */
    static void requireHope(AdaptiveMesh mesh, double span, double rate) {
        double steps = span * rate / mesh.stages;
        if (steps * mesh.work() > HOPELESS) {
            throw new InvalidProblemException(
                    "end",
                    String.format(
                            Locale.ROOT,
                            "the run would take over %.0e steps on %d cells, as the solution turns at a rate of %.1e; check the"
                                    + " units, take out a fast carrier wave, or end sooner. Give a dt to run it all the same",
                            steps,
                            mesh.tree().size(),
                            rate));
        }
    }

    static RunFailure blowUp(double growth) {
        return new RunFailure(
                RunFailure.Reason.NO_CONVERGENCE,
                String.format(
                        Locale.ROOT,
                        "the solution blows up: its peak has grown %.0f times, and its steps shrink without end;"
                                + " end the run before that time",
                        growth));
    }

    /** The steps have vanished, though the solution has not grown. */
    static RunFailure noStep(boolean timeIsCoarse, boolean finite) {
        if (!finite) {
            return new RunFailure(
                    RunFailure.Reason.NOT_FINITE,
                    "the step met an infinite or undefined value; check that the nonlinearity is finite for every"
                            + " |u|^2 that occurs");
        }
        return new RunFailure(
                RunFailure.Reason.NO_CONVERGENCE,
                timeIsCoarse
                        ? "the steps are lost in the round-off of times this large; count t from the start, with start = 0"
                        : "no step is short enough to be solved; check that the nonlinearity is continuous and of a sensible size");
    }
}
