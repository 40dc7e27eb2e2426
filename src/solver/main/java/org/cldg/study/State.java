package org.cldg.study;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Collections;
import org.cldg.Solution;
import org.cldg.Solver;
import org.cldg.model.Complex;

/** A solution that outlives its solver, at 16 bytes for each unknown. */
final class State {
    static final int BYTES_PER_UNKNOWN = 2 * Double.BYTES;

    private static final int BLOCK = 8192;

    private final Solver.Builder settings;
    private final double[] re;
    private final double[] im;

    private State(Solver.Builder settings) {
        this.settings = settings;
        re = new double
                [Math.multiplyExact(
                        settings.mesh().cells(), settings.equations().size() * (settings.degree() + 1))];
        im = new double[re.length];
    }

    /** Copies a solution. The settings have its mesh, degree and theta, and are as light as can be otherwise. */
    static State of(Solver.Builder settings, Solution u) {
        State state = new State(settings);
        u.coefficients(state.re, state.im);
        return state;
    }

    static State read(Solver.Builder settings, DataInput in) throws IOException {
        State state = new State(settings);
        ByteBuffer block = ByteBuffer.allocate(BLOCK * Double.BYTES);
        for (double[] part : new double[][] {state.re, state.im}) {
            for (int from = 0; from < part.length; from += BLOCK) {
                int count = Math.min(BLOCK, part.length - from);
                in.readFully(block.array(), 0, count * Double.BYTES);
                block.asDoubleBuffer().get(part, from, count);
            }
        }
        return state;
    }

    void write(DataOutput out) throws IOException {
        ByteBuffer block = ByteBuffer.allocate(BLOCK * Double.BYTES);
        for (double[] part : new double[][] {re, im}) {
            for (int from = 0; from < part.length; from += BLOCK) {
                int count = Math.min(BLOCK, part.length - from);
                block.asDoubleBuffer().put(part, from, count);
                out.write(block.array(), 0, count * Double.BYTES);
            }
        }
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
            return Fields.distance(own.solution(), Fields.of(theirs.solution(), false), false)
                    .l2();
        }
    }
}
