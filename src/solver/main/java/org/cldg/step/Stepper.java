package org.cldg.step;

import static org.cldg.kernel.Layout.ORIGIN;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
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
    private final History history;
    private final OrderControl orders = new OrderControl();
    private final Trust trust = new Trust();
    private final Newton newton;
    private final Space.Visit finish = this::finish;
    private final Space.Visit flush = this::flush;
    private double norm;
    private double lastStep;

    public Stepper(Operators operators, int stages, double[] u) {
        this.u = u;
        space = operators.space();
        method = new Collocation(stages);
        history = new History(space, stages);
        system = new StageSystem(operators, method, u, history);
        newton = new Newton(system, new StageVectors(space, stages), u, trust);
    }

    /** Returns the memory that a stepper holds beside u while GMRES is idle, in fields: history, and one to work in. */
    public static int fields(int stages) {
        return (History.DEPTH * 3 / 2 + 1) * stages;
    }

    /** Takes note of a new u with this charge. The history stays: a host that nudges u each step keeps it smooth. */
    public void adopt(double charge) {
        double before = amplitude();
        norm = Math.sqrt(charge);
        if (amplitude() != before) {
            forgetHistory();
        }
        trust.reset();
        space.forEachChunk(flush);
    }

    /** Takes one step of this signed size. */
    public void step(double tau) {
        if (tau != lastStep) {
            forgetHistory();
        }
        boolean solved = false;
        try {
            system.pose(tau, snap());
            newton.solve(history.current(), history.order(), norm);
            solved = true;
        } finally {
            if (!solved) {
                forgetHistory();
            }
        }
        history.plan(orders.next(history.order(), newton.miss(), history.accept(newton.stayedPlain())));
        space.forEachChunk(finish);
        history.rotate();
        lastStep = tau;
    }

    private void forgetHistory() {
        history.clear(amplitude());
        orders.reset();
        trust.withdraw();
    }

    /** Moves u to the end of the step, and writes the next guess while the stage values are in cache. */
    private void finish(Chunk chunk, int member) {
        Kernels kernels = space.kernels(member);
        int slots = chunk.rows() * space.layout().modes();
        boolean together = method.stages == 1 && history.order() > 0;
        if (!together) {
            kernels.combine(
                    u, chunk.offset(), history.current(), method.finish, method.stages, u, chunk.offset(), slots);
        }
        history.extrapolate(kernels, together ? u : null, chunk.offset(), slots);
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
        return Math.scalb(amplitude(), SNAP_EXPONENT);
    }

    /** Returns the root mean square of u, rounded down to a power of two; 1 for zero data. */
    private double amplitude() {
        double mean = norm / Math.sqrt(space.mesh().right() - space.mesh().left());
        return mean > 0 ? Math.scalb(1.0, Math.getExponent(mean)) : 1;
    }

    /** Returns the signed size of the last step, or 0 before the first. */
    public double lastStep() {
        return lastStep;
    }

    /** Returns whether the last step ran on compiled vector kernels. */
    public boolean ranOnVectors() {
        return false;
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
        trust.write(out);
        fields.write(u, out);
        orders.write(out);
        history.write(out, fields);
    }

    /** Reads what {@link #write} wrote in this version of the saved state. */
    public void read(DataInputStream in, int version) throws IOException {
        FieldStream fields = new FieldStream(space.layout());
        norm = in.readDouble();
        lastStep = in.readDouble();
        newton.read(in);
        trust.read(in);
        fields.read(u, in);
        orders.read(in);
        history.read(in, fields);
    }
}
