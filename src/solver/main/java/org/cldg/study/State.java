package org.cldg.study;

import java.util.Collections;
import org.cldg.Solution;
import org.cldg.Solver;
import org.cldg.archive.Archive;
import org.cldg.model.Complex;

/** A solution that outlives its solver, at 16 bytes for each unknown. */
final class State {
    static final int BYTES_PER_UNKNOWN = 2 * Double.BYTES;

    private final Solver.Builder settings;
    private final double[] re;
    private final double[] im;

    /** Holds zeros. It stands at the end, whose wall values enter its gradient. */
    State(Solver.Builder settings, double end) {
        this.settings = settings.startTime(end);
        int perCell = settings.equations().size() * (settings.degree() + 1);
        re = new double[Math.multiplyExact(settings.mesh().cells(), perCell)];
        im = new double[re.length];
    }

    /** Copies a solution. The settings have its mesh, degree and theta, and are as light as can be otherwise. */
    static State of(Solver.Builder settings, Solution u) {
        State state = new State(settings, u.time());
        u.coefficients(state.re, state.im);
        return state;
    }

    State store(Archive archive) {
        archive.numbers(re);
        archive.numbers(im);
        return this;
    }

    /** Returns a solver that holds this state, to evaluate it. */
    Solver revive() {
        Solver solver =
                settings.startFields(Collections.nCopies(settings.equations().size(), x -> new Complex(0, 0)));
        solver.setCoefficients(re, im);
        return solver;
    }

    /** Returns the L² norm of the difference, integrated on this state's mesh. */
    double distance(State other) {
        try (Solver own = revive();
                Solver theirs = other.revive()) {
            return Distances.l2(own.solution(), Distances.of(theirs.solution()));
        }
    }
}
