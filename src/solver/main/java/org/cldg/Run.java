package org.cldg;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.cldg.Warnings.Kind;
import org.cldg.guard.FunctionFailure;
import org.cldg.model.Complex;
import org.cldg.model.InvalidProblemException;
import org.cldg.model.Profile;
import org.cldg.step.StepFailure;

/**
 * A solution on its way through time, and each way to change it. The discretisation may be replaced between two steps,
 * while the clock, the warnings and the totals carry on.
 */
final class Run {
    /** Initial data gets a warning if its projection misses this share of its norm. */
    private static final double UNRESOLVED = 0.02;

    /** Squares of round-off must not underflow, nor cubes of the data overflow. */
    private static final double MIN_AMPLITUDE = 1e-80;

    private static final double MAX_AMPLITUDE = 1e80;

    private final Clock clock;
    private final Warnings warnings = new Warnings();
    private final Watch watch;
    private Discretisation discretisation;
    private double lastStep;

    /** Whether anything but steps has changed the solution. */
    private boolean replaced;

    /** The iterations on the discretisations before this one. */
    private long earlierNewton;

    private long earlierKrylov;

    /** Steps since the start or the restore. Which ran on vectors depends on the JIT, so neither count is saved. */
    private long ownSteps;

    private long vectorSteps;

    Run(Discretisation first) {
        discretisation = first;
        Settings settings = first.settings();
        clock = new Clock(settings.startTime(), settings.dt());
        watch = new Watch(settings, clock, warnings);
        if (settings.fallsBackToScalar()) {
            warnings.add(Kind.SCALAR, "using the scalar backend, which is several times slower: %s", Backend.reason());
        }
        noteJump();
    }

    Discretisation discretisation() {
        return discretisation;
    }

    Clock clock() {
        return clock;
    }

    Watch watch() {
        return watch;
    }

    Warnings warnings() {
        return warnings;
    }

    double lastStep() {
        return lastStep;
    }

    /** Returns whether the solution is what the steps have made of the initial data. */
    boolean followsInitialData() {
        return !replaced;
    }

    Statistics statistics(int passes) {
        return new Statistics(
                earlierNewton + discretisation.newtonIterations(),
                earlierKrylov + discretisation.krylovIterations(),
                ownSteps == 0 ? 0 : (double) vectorSteps / (double) ownSteps,
                passes);
    }

    /** Returns the warnings, after a look at the present state if the run is at rest. */
    List<String> report(boolean atRest) {
        noteVectorObstacle();
        if (atRest) {
            watch.atRest(discretisation);
        }
        return warnings.texts();
    }

    /** Takes a step that the clock gave on the way to {@code end}, or throws and keeps the state. */
    void step(double size, double end) {
        watch.beforeStep(discretisation);
        try {
            discretisation.step(clock.time(), size);
        } catch (StepFailure failure) {
            SolverException.Reason reason =
                    failure.wasFinite() ? SolverException.Reason.NO_CONVERGENCE : SolverException.Reason.NOT_FINITE;
            throw new SolverException(reason, clock.time(), String.valueOf(failure.getMessage()), null);
        } catch (FunctionFailure failure) {
            throw SolverException.functionFailed(clock.time(), failure);
        } catch (OutOfMemoryError full) {
            throw new SolverException(
                    SolverException.Reason.OUT_OF_MEMORY,
                    clock.time(),
                    "the step needs GMRES, whose vectors do not fit in the heap; try a smaller dt, or a larger -Xmx",
                    full);
        }
        clock.tick(size, end);
        lastStep = size;
        ownSteps++;
        vectorSteps += discretisation.ranOnVectors() ? 1 : 0;
        watch.afterStep(discretisation, size, end);
    }

    /** Sets the initial data. */
    void project(Profile initial) {
        double missed = discretisation.project(initial);
        watch.survey(discretisation, initial, missed > UNRESOLVED ? missed : 0);
        if (warnings.has(Kind.UNRESOLVED) && amplitude(discretisation.charge()) < MIN_AMPLITUDE) {
            // All that the mesh sees is the far tail of a thin pulse.
            discretisation.project(x -> new Complex(0, 0));
        }
        if (missed > UNRESOLVED) {
            warnings.add(
                    Kind.UNRESOLVED,
                    "the mesh does not resolve the initial data: its projection is off by %.2g%%; use more cells or a"
                            + " higher degree",
                    100 * missed);
        }
        double charge = discretisation.charge();
        requireAmplitude(amplitude(charge));
        adopt(charge);
    }

    private double amplitude(double charge) {
        return charge > 0
                ? Math.sqrt(charge / discretisation.settings().length())
                : discretisation.largestCoefficient();
    }

    /** Replaces the solution by a host's values or coefficients. */
    void set(double[] re, double[] im, boolean asValues) {
        double largest = 0;
        for (int i = 0; i < re.length; i++) {
            largest = Math.max(largest, Math.abs(re[i]) + Math.abs(im[i]));
        }
        requireAmplitude(largest);
        watch.beforeReplacement(discretisation);
        discretisation.set(re, im, asValues);
        replaced = true;
        adopt(discretisation.charge());
    }

    /** Goes on with a discretisation that holds the present solution, and closes the old one. */
    void replace(Discretisation next) {
        watch.beforeReplacement(discretisation);
        noteVectorObstacle();
        earlierNewton += discretisation.newtonIterations();
        earlierKrylov += discretisation.krylovIterations();
        discretisation.close();
        discretisation = next;
        replaced = true;
        watch.afterMove();
        noteJump();
        adopt(next.charge());
    }

    private void adopt(double charge) {
        discretisation.adopt(charge);
        watch.startOver(charge);
    }

    private static void requireAmplitude(double amplitude) {
        if (amplitude != 0 && !(amplitude >= MIN_AMPLITUDE && amplitude <= MAX_AMPLITUDE)) {
            throw new InvalidProblemException(
                    "initial",
                    "the data has amplitude " + amplitude + "; give finite values, scaled to lie between "
                            + MIN_AMPLITUDE + " and " + MAX_AMPLITUDE);
        }
    }

    private void noteJump() {
        OptionalDouble jump = discretisation.jumpInsideCell();
        if (jump.isPresent()) {
            warnings.add(
                    Kind.JUMP,
                    "the potential jumps at x = %.6g, inside a cell, which costs the high order; choose the cells or the"
                            + " faces so that a face lies on each jump",
                    jump.getAsDouble());
        }
    }

    private void noteVectorObstacle() {
        Optional<String> obstacle = discretisation.vectorObstacle();
        if (obstacle.isPresent()) {
            warnings.add(
                    Kind.UNCOMPILED,
                    "the vector kernels do not compile in this JVM, so the steps run on the scalar ones, which are"
                            + " several times slower: %s",
                    obstacle.get());
        }
    }

    /** Writes what the run carries from one discretisation to the next, other than its clock, warnings and watch. */
    void writeTotals(DataOutputStream out) throws IOException {
        out.writeDouble(lastStep);
        out.writeLong(earlierNewton);
        out.writeLong(earlierKrylov);
        out.writeBoolean(replaced);
    }

    void readTotals(DataInputStream in) throws IOException {
        lastStep = in.readDouble();
        earlierNewton = in.readLong();
        earlierKrylov = in.readLong();
        replaced = in.readBoolean();
    }

    /** Takes up a state that was saved with neither totals nor watch, and whose charge began as {@code charge}. */
    void continueUnwatched(double charge) {
        lastStep = discretisation.lastStep();
        watch.startLate(charge);
    }
}
