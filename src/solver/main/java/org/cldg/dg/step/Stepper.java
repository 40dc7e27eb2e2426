package org.cldg.dg.step;

import java.util.function.BooleanSupplier;
import org.cldg.archive.Archive;
import org.cldg.dg.kernel.Sum;
import org.cldg.dg.resolvent.Resolvent;
import org.cldg.dg.space.FieldStream;
import org.cldg.dg.space.Space;
import org.cldg.dg.term.Dynamics;
import org.cldg.method.Effort;
import org.cldg.problem.RunFailure;
import org.cldg.storage.Chunk;
import org.cldg.storage.Slots;

/**
 * Advances fields by collocation steps, each solved to round-off. A step is attempted, and then committed or dropped; the
 * fields change only when it is committed.
 */
public final class Stepper {
    /** Values this far below the amplitude are flushed to 0, so that even their cubes are not subnormal. */
    private static final int FLUSH_EXPONENT = -200;

    /** The last step's polynomial says nothing of a step that is more than this many times as long. */
    private static final double MAX_REACH = 2.5;

    /** The history is scaled anew when the norm has grown or fallen by this factor. */
    private static final double MAX_CHANGE_OF_NORM = 256;

    /** Beyond this contraction, Newton's method reaches round-off sooner than the plain iteration. */
    private static final Convergence.Patience PATIENCE = new Convergence.Patience(0.3, 1);

    private final Space space;
    private final Slots[] u;
    private final Slots[][] onlyU;
    private final Collocation method;
    private final boolean midpoint;
    private final Effort effort;
    private final History history;
    private final GuessControl guesses;
    private final StageSystem system;
    private final Iteration iteration;
    private final Newton newton;
    private final StepPolynomial ahead;
    private final StepPolynomial atEnd;
    private final Sum flushingSum;
    private final Space.Visit finish = this::finish;
    private final Space.Visit flush = this::flush;
    private final StageVectors fields;

    /** The norm that scales the history, and the present one. They differ only if the charge is not conserved. */
    private double norm;

    private double presentNorm;
    private double lastStep;
    private long steps;
    private double allowed;

    /** The attempt that awaits its end: its size, or 0 for none, its guess, and how it was solved. */
    private double attempted;

    private Guess guess = Guess.START;
    private Newton.Variant solvedBy = Newton.Variant.PLAIN;

    public Stepper(Dynamics dynamics, Collocation method, Slots[] u, Effort effort) {
        this.u = u;
        this.method = method;
        this.effort = effort;
        space = dynamics.space();
        onlyU = new Slots[][] {u};
        midpoint = method.stages == 1 && method.nodes[0] == 0.5;
        history = new History(space, method.stages, u.length, midpoint);
        guesses = new GuessControl(method.stages);
        system = new StageSystem(dynamics, method, new Resolvent.Shared(space), u, history.current);
        iteration = new Iteration(system, history::record);
        newton = new Newton(system, iteration, effort, PATIENCE);
        ahead = new StepPolynomial(system, method.stages);
        atEnd = new StepPolynomial(system, 1);
        atEnd.setTime(0, 0, 1);
        fields = new StageVectors(space, 1, u.length);
        flushingSum = new Sum(space.dispatcher, space.layout);
    }

    /** Returns the memory that a stepper holds beside u while GMRES is idle, in fields. */
    public static int fields(long unknowns, int stages) {
        return (History.fields(stages) + Iteration.vectors(unknowns * stages)) * stages;
    }

    /** Takes note of a new u with this charge. The history stays: a host that nudges u each step keeps it smooth. */
    public void adopt(double charge) {
        double before = amplitude();
        norm = Math.sqrt(charge);
        if (amplitude() != before || lastStep == 0) {
            forgetHistory();
        }
        flushingSum.setFlush(flushLevel());
        space.forEachChunk(flush);
        measure();
    }

    /** Drops the history, which says nothing of a u that has jumped. */
    public void forgetHistory() {
        history.clear(amplitude());
        guesses.reset();
    }

    private void measure() {
        presentNorm = system.keepsNorm() ? norm : Math.sqrt(fields.dot(onlyU, onlyU));
    }

    /** Lets each step keep an error of this share of the norm, in place of round-off. */
    public void allow(double error) {
        allowed = error;
    }

    /** Returns the norm of u, at no cost. */
    public double norm() {
        return presentNorm;
    }

    /** Gets the vector kernels ready if this many steps repay it. {@code stop} ends the wait. */
    public void prepare(double stepsAhead, BooleanSupplier stop) {
        space.dispatcher.prepare(stepsAhead * system.vectors.length(), stop);
    }

    /**
     * Solves a step of this signed size from this time, in place of any attempt before.
     *
     * @throws RunFailure if it cannot be solved
     */
    public void attempt(double time, double tau) {
        drop();
        RunFailure.requireBounded(
                system.keepsNorm() ? 0 : presentNorm / Math.sqrt(space.mesh.right() - space.mesh.left()));
        space.dispatcher.beginStep();
        attempted = tau;
        boolean solved = false;
        try {
            system.pose(time, tau, flushLevel());
            predict(tau);
            // Even if the errors of all steps point the same way, they then add up to no more than rounding does.
            newton.aim(presentNorm, Math.max(allowed, Convergence.EPSILON / Math.sqrt(steps + 1.0)));
            solvedBy = newton.solve();
            solved = true;
        } finally {
            if (!solved) {
                drop();
                guesses.reset();
            }
        }
    }

    private void predict(double tau) {
        if (tau != lastStep) {
            history.interrupt();
        }
        guess = Guess.ofSteps(history.order());
        if (guess != Guess.POLYNOMIAL) {
            return;
        }
        if (guesses.wanted() == Guess.START || !history.hasLast() || Math.abs(tau / lastStep) > MAX_REACH) {
            guess = Guess.START;
            system.startFromU();
            return;
        }
        for (int i = 0; i < method.stages; i++) {
            ahead.setTime(i, 1, 1 + method.nodes[i] * tau / lastStep);
        }
        ahead.write(u, history.last, history.current);
    }

    /** Forgets the attempt, if there is one. */
    public void drop() {
        if (attempted != 0) {
            attempted = 0;
            history.interrupt();
            history.clearDifferences();
        }
    }

    /** Moves the fields to the end of the attempted step. */
    public void commit() {
        if (attempted == 0) {
            throw new IllegalStateException("no step has been attempted");
        }
        if (solvedBy != Newton.Variant.PLAIN) {
            history.clearDifferences();
        }
        guesses.note(guess, newton.miss());
        int order =
                Guess.ofSteps(Math.min(guesses.wanted().steps, history.accept(solvedBy == Newton.Variant.PLAIN))).steps;
        // The polynomial of several stages is better than a straight line.
        history.plan(method.stages > 1 && order == 2 ? 0 : order, flushLevel());
        space.forEachChunk(finish);
        history.rotate();
        lastStep = attempted;
        attempted = 0;
        steps++;
        measure();
        if (presentNorm > MAX_CHANGE_OF_NORM * norm || norm > MAX_CHANGE_OF_NORM * presentNorm) {
            adopt(presentNorm * presentNorm);
        }
        effort.countStep(space.dispatcher.endStep((double) system.vectors.length()));
    }

    /** Moves u to the end of the step, and writes the next guess while the stage values are in cache. */
    private void finish(Chunk chunk, int worker) {
        history.advance(chunk.whole(), iteration.correction, u);
        if (!midpoint) {
            atEnd.write(chunk, worker, u, history.current, onlyU);
        }
    }

    private void flush(Chunk chunk, int worker) {
        for (Slots field : u) {
            flushingSum.apply(chunk.whole(), field, 0, field, field);
        }
    }

    private double flushLevel() {
        return Math.scalb(amplitude(), FLUSH_EXPONENT);
    }

    /** Returns the root mean square of u, rounded down to a power of two; 1 for zero data. */
    private double amplitude() {
        double mean = norm / Math.sqrt(space.mesh.right() - space.mesh.left());
        return mean > 0 ? Math.scalb(1.0, Math.getExponent(mean)) : 1;
    }

    /** Returns the signed size of the last step, or 0 before the first. */
    public double lastStep() {
        return lastStep;
    }

    /** Returns them all, as {@link #lastStage} does. */
    public Slots[][] lastStages() {
        return history.last;
    }

    /** Returns a stage value of a field, from the end of a step until the next attempt. Nobody may change it. */
    public Slots lastStage(int stage, int field) {
        return history.last[stage][field];
    }

    /** Stores u and all else that decides the bits of later steps. */
    public void store(Archive archive) {
        FieldStream stream = new FieldStream(space.layout, archive);
        archive.section("solution");
        norm = archive.number(norm);
        lastStep = archive.number(lastStep);
        effort.store(archive);
        archive.skip(archive.version == 1 ? FormatOne.BYTES_BEFORE_STEPS : 0);
        steps = archive.count(steps);
        archive.require(steps >= 0, "its count of steps is not valid");
        for (Slots field : u) {
            stream.store(field);
        }
        if (archive.version == 1) {
            FormatOne.skipGuess(archive, stream, method.stages);
            history.clear(amplitude());
        } else {
            guesses.store(archive);
            history.store(archive, stream);
        }
        if (archive.isReading()) {
            measure();
        }
    }
}
