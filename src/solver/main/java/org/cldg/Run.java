package org.cldg;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.OptionalDouble;
import org.cldg.Warnings.Kind;
import org.cldg.guard.FunctionFailure;
import org.cldg.model.Complex;
import org.cldg.model.InvalidProblemException;
import org.cldg.model.Profile;
import org.cldg.model.Projection;
import org.cldg.step.StepFailure;

/** A solution on its way through time on a fixed mesh, and each way to change it. */
final class Run implements Course {
    /** Initial data gets a warning if its projection misses this share of its norm. */
    private static final double UNRESOLVED = 0.02;

    /** Squares of round-off must not underflow, nor cubes of the data overflow. */
    private static final double MIN_AMPLITUDE = 1e-80;

    private static final double MAX_AMPLITUDE = 1e80;

    private final Clock clock;
    private final Warnings warnings = new Warnings();
    private final Watch watch;
    private final Discretisation discretisation;
    private final VectorShare share = new VectorShare();
    private Verification verification;

    Run(Discretisation first) {
        discretisation = first;
        Settings settings = first.settings();
        clock = new Clock(settings.startTime(), settings.dt());
        watch = new Watch(settings, clock, warnings);
        verification = Verification.none(settings);
        warnings.noteBackend(settings);
        noteJump();
    }

    @Override
    public Discretisation discretisation() {
        return discretisation;
    }

    @Override
    public Clock clock() {
        return clock;
    }

    @Override
    public double origin() {
        return clock.time();
    }

    Watch watch() {
        return watch;
    }

    Warnings warnings() {
        return warnings;
    }

    @Override
    public double lastStep() {
        return discretisation.lastStep();
    }

    /** Returns whether the solution is what the steps have made of the initial data. */
    boolean followsInitialData() {
        return !watch.wasReplaced();
    }

    /** Has each advance followed by a second run. */
    Run verifiedBy(Verification second) {
        verification = second;
        return this;
    }

    @Override
    public double errorEstimate() {
        return verification.estimate(this);
    }

    @Override
    public void advanceTo(double end, Observer observer, Solution view, Stop stop) {
        clock.requireReachable(end);
        if (!discretisation.settings().conservesEnergy()) {
            lookAhead(end);
        }
        discretisation.prepare(Math.abs(end - clock.time()) / clock.dt(), stop);
        for (double size = clock.stepTowards(end); size != 0; ) {
            stop.check(clock.time());
            step(size, end);
            size = clock.stepTowards(end);
            observer.observe(view);
        }
        verification.follow(this, stop);
    }

    @Override
    public void close() {
        verification.close();
        discretisation.close();
    }

    @Override
    public Statistics statistics() {
        return new Statistics(
                discretisation.effort(),
                share,
                verification.passes(),
                0,
                discretisation.settings().unknowns(),
                0);
    }

    @Override
    public List<String> report(boolean atRest) {
        warnings.noteObstacle(discretisation.dispatcher().obstacle());
        if (atRest) {
            watch.atRest(discretisation);
        }
        return warnings.texts();
    }

    private void lookAhead(double end) {
        try {
            watch.lookAhead(discretisation, end);
        } catch (FunctionFailure failure) {
            throw SolverException.functionFailed(clock.time(), failure);
        }
    }

    /** Takes a step that the clock gave on the way to {@code end}, or throws and keeps the state. */
    private void step(double size, double end) {
        watch.beforeStep(discretisation);
        try {
            discretisation.step(clock.time(), size);
        } catch (StepFailure failure) {
            throw SolverException.stepFailed(clock.time(), failure);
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
        share.count(discretisation.ranOnVectors());
        watch.afterStep(discretisation, size, end);
    }

    /** Sets the initial data. */
    void project(List<Profile> initial) {
        for (int index = 0; index < initial.size(); index++) {
            project(index, initial.get(index));
        }
        watch.startOver(discretisation);
    }

    private void project(int index, Profile initial) {
        DiscreteField field = discretisation.field(index);
        double missed = field.project(initial, discretisation.settings().projection());
        watch.survey(discretisation, index, initial, missed > UNRESOLVED ? missed : 0);
        if (warnings.has(Kind.UNRESOLVED) && field.amplitude() < MIN_AMPLITUDE) {
            // All that the mesh sees is the far tail of a thin pulse.
            field.project(x -> new Complex(0, 0), Projection.L2);
        }
        if (missed > UNRESOLVED) {
            warnings.add(
                    Kind.UNRESOLVED,
                    "the mesh does not resolve the initial data: its projection is off by %.2g%%; use more cells or a"
                            + " higher degree",
                    100 * missed);
        }
        requireAmplitude(field.amplitude());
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
        watch.startOver(discretisation);
    }

    static void requireAmplitude(double amplitude) {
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

    @Override
    public void noteEnergy(double energy) {
        watch.judgeEnergy(energy);
    }

    @Override
    public void noteRoughness(double roughness) {
        watch.judgeRoughness(discretisation, roughness);
    }

    /** A step is the nearest to the times within half a step of it. The bias breaks ties despite round-off. */
    @Override
    public void showMultiples(double interval, Observer observer, Solution view) {
        double step = lastStep();
        double elapsed = clock.time() - clock.start() + 1e-6 * step;
        if (Math.floor((elapsed + step / 2) / interval) != Math.floor((elapsed - step / 2) / interval)) {
            observer.observe(view);
        }
    }

    /** Writes what it knows beyond its clock, warnings and discretisation. */
    void write(DataOutputStream out) throws IOException {
        watch.write(out);
    }

    void read(DataInputStream in) throws IOException {
        watch.read(in, discretisation.settings());
    }

    @Override
    public void save(OutputStream stream) throws IOException {
        SavedState.write(stream, this);
    }

    /** Takes up a state that was saved with no watch, and whose charge began as {@code charge}. */
    void continueUnwatched(double charge) {
        watch.startLate(charge);
    }
}
