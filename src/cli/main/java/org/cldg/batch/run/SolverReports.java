package org.cldg.batch.run;

import java.util.List;
import org.cldg.SolverException;
import org.cldg.model.InvalidProblemException;

/** Where the command line knows more about a solver's warning or failure than the library can. */
public final class SolverReports {
    private static final List<String> CAUSES = List.of(
            "the time step ",
            "the energy has changed",
            "the mesh ",
            "the solution has outgrown",
            "the initial data jumps");

    private SolverReports() {}

    /** Returns whether a warning holds here. An old saved state lacks its faces, but a folder identifies its mesh. */
    public static boolean applies(String warning) {
        return !warning.startsWith("the faces of the saved state cannot be checked");
    }

    /** Returns whether a warning blames the mesh, the step or the seam for an error. */
    static boolean explainsAnError(String warning) {
        return CAUSES.stream().anyMatch(warning::startsWith);
    }

    /** Returns whether a warning stays true of a run however that goes on. */
    static boolean isOfTheSolution(String warning) {
        return explainsAnError(warning) || warning.startsWith("the pulse has reached the edge");
    }

    /**
     * Returns whether the failure is cldg's own. The solver's functions are cldg's compiled formulas, and all that they
     * throw on account of the case is an {@link InvalidProblemException}.
     */
    public static boolean isOwnFault(SolverException failure) {
        return failure.reason() == SolverException.Reason.FUNCTION_FAILED
                && !(failure.getCause() instanceof InvalidProblemException);
    }
}
