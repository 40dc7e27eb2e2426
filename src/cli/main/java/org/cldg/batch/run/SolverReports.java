package org.cldg.batch.run;

import java.util.Set;
import org.cldg.SolverException;
import org.cldg.model.InvalidProblemException;
import org.cldg.model.Warning;
import org.cldg.model.Warning.Kind;

/** Where the command line knows more about a solver's warning or failure than the library can. */
public final class SolverReports {
    private static final Set<Kind> CAUSES = Set.of(
            Kind.STEP, Kind.EVENT, Kind.ENERGY, Kind.LAG, Kind.UNRESOLVED, Kind.UNSEEN, Kind.OUTGROWN, Kind.SEAM);

    private SolverReports() {}

    /** Returns whether a warning holds here. An old saved state lacks its faces, but a folder identifies its mesh. */
    public static boolean applies(Warning warning) {
        return warning.kind() != Kind.UNCHECKED_FACES;
    }

    /** Returns whether a warning blames the mesh, the step or the seam for an error. */
    static boolean explainsAnError(Warning warning) {
        return CAUSES.contains(warning.kind());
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
