package org.cldg.python;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.util.concurrent.CancellationException;
import org.cldg.InsufficientMemoryException;
import org.cldg.SolverException;
import org.cldg.batch.run.SolverReports;
import org.cldg.io.result.Sizes;
import org.cldg.io.text.BadInputException;
import org.cldg.model.InvalidProblemException;
import org.cldg.warning.RefusedCall;

/** What a Python caller is told about an exception. The kind picks the class that is raised. */
public record Fault(Kind kind, String message) {
    /** Whose fault it is. */
    public enum Kind {
        INPUT,
        SOLVER,
        MEMORY,
        FILE,
        STOPPED,
        OWN
    }

    /** Sorts an exception. */
    public static Fault of(Throwable e) {
        String message = String.valueOf(e.getMessage());
        if (e instanceof BadInputException
                || e instanceof InvalidProblemException
                || e instanceof InvalidPathException) {
            return new Fault(Kind.INPUT, Wording.of(message));
        }
        if (e instanceof CancellationException) {
            return new Fault(Kind.STOPPED, message);
        }
        if (e instanceof RefusedCall) {
            return new Fault(Kind.INPUT, message);
        }
        if (e instanceof SolverException failure && !SolverReports.isOwnFault(failure)) {
            return new Fault(Kind.SOLVER, Wording.of(message));
        }
        if (e instanceof InsufficientMemoryException || e instanceof OutOfMemoryError) {
            long heap = Runtime.getRuntime().maxMemory();
            long wanted = e instanceof InsufficientMemoryException known ? Math.max(heap, known.needed()) : 2 * heap;
            return new Fault(
                    Kind.MEMORY,
                    "the run does not fit in Java's heap of " + Sizes.of(heap) + "; use fewer cells, or "
                            + Sizes.grant(wanted) + " in the environment of a new Python process");
        }
        if (e instanceof IOException || e instanceof UncheckedIOException) {
            return new Fault(Kind.FILE, message + " (" + e.getClass().getSimpleName() + ")");
        }

        StackTraceElement[] trace = e.getStackTrace();
        return new Fault(
                Kind.OWN,
                "this is a fault in cldg; please report it with the call: " + e
                        + (trace.length > 0 ? " in " + trace[0] : ""));
    }
}
