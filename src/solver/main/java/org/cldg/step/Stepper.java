package org.cldg.step;

import static org.cldg.kernel.Layout.ORIGIN;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Arrays;
import org.cldg.kernel.Kernels;
import org.cldg.kernel.Layout.Chunk;
import org.cldg.space.FieldStream;
import org.cldg.space.Operators;
import org.cldg.space.Space;

/** Advances a field by Gauss collocation steps. The field changes only once a step is solved. */
public final class Stepper {
    /** Values this far below the norm are flushed to 0, so that even their cubes are not subnormal. */
    private static final int SNAP_EXPONENT = -200;

    private final Space space;
    private final double[] u;
    private final Collocation method;
    private final StageSystem system;
    private final Predictor predictor;
    private final Newton newton;
    private final Space.Visit finish = this::finish;
    private final Space.Visit flush = this::flush;
    private double norm;
    private double lastStep;

    public Stepper(Operators operators, int stages, double[] u) {
        this.u = u;
        space = operators.space();
        method = new Collocation(stages);
        double[][] fields = space.newFields(fields(stages));
        predictor = new Predictor(stages, fields);
        system = new StageSystem(
                operators, method, u, Arrays.copyOfRange(fields, fields.length - stages, fields.length));
        newton = new Newton(system, new StageVectors(space, stages), u);
    }

    /** Returns the fields that a stepper holds beside u while GMRES is idle. */
    public static int fields(int stages) {
        return (Predictor.DEPTH + 1) * stages;
    }

    /** Takes note of a new u with this charge. The history stays: a host that nudges u each step keeps it smooth. */
    public void adopt(double charge) {
        norm = Math.sqrt(charge);
        newton.forget();
        space.forEachChunk(flush);
    }

    /** Takes one step of this signed size. */
    public void step(double tau) {
        if (tau != lastStep) {
            predictor.forget();
            newton.forget();
        }
        boolean solved = false;
        try {
            system.pose(tau, predictor.current(), snap());
            predictor.learn(newton.solve(predictor.current(), predictor.hasGuess(), norm));
            solved = true;
        } finally {
            if (!solved) {
                predictor.forget();
            }
        }
        space.forEachChunk(finish);
        predictor.rotate();
        lastStep = tau;
    }

    private void finish(Chunk chunk, int member) {
        Kernels kernels = space.kernels(member);
        int slots = chunk.rows() * space.layout().modes();
        predictor.extrapolate(kernels, chunk.offset(), slots);
        kernels.combine(u, chunk.offset(), predictor.current(), method.finish, method.stages, u, chunk.offset(), slots);
    }

    private void flush(Chunk chunk, int member) {
        space.kernels(member)
                .update(
                        space.cells(),
                        chunk.firstRow(),
                        chunk.rows(),
                        space.zeros(),
                        ORIGIN,
                        u,
                        chunk.offset(),
                        snap(),
                        space.sums(member));
    }

    private double snap() {
        return Math.scalb(norm / Math.sqrt(space.mesh().right() - space.mesh().left()), SNAP_EXPONENT);
    }

    /** Returns the signed size of the last step, or 0 before the first. */
    public double lastStep() {
        return lastStep;
    }

    public long newtonIterations() {
        return newton.newtonIterations();
    }

    public long krylovIterations() {
        return newton.krylovIterations();
    }

    /** Writes u and all else that decides the bits of later steps. */
    public void write(DataOutputStream out) throws IOException {
        FieldStream fields = new FieldStream(space.layout());
        out.writeDouble(norm);
        out.writeDouble(lastStep);
        newton.write(out);
        fields.write(u, out);
        predictor.write(out, fields);
    }

    /** Reads what {@link #write} wrote. */
    public void read(DataInputStream in) throws IOException {
        FieldStream fields = new FieldStream(space.layout());
        norm = in.readDouble();
        lastStep = in.readDouble();
        newton.read(in);
        fields.read(u, in);
        predictor.read(in, fields);
    }
}
