package org.cldg.dg.ground;

import org.cldg.problem.RunFailure;

/** A search that found no state, although another start or mesh may. The message says why, and what to do. */
final class NoState extends RunFailure {
    private static final long serialVersionUID = 1;

    NoState(String message) {
        super(Reason.NO_CONVERGENCE, message);
    }
}
