package org.cldg;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.cldg.Warnings.Kind;
import org.cldg.guard.FunctionFailure;
import org.cldg.guard.Guards;
import org.cldg.model.InvalidProblemException;
import org.cldg.model.Mesh;
import org.cldg.model.Profile;
import org.cldg.model.Projection;
import org.jspecify.annotations.Nullable;

/**
 * Estimates the error of a run on a fixed mesh and step from a second run with both halved. That starts from the initial
 * data and catches up after each advance, so many short advances cost what one long one does. It only reads the first.
 */
final class Verification implements AutoCloseable {
    /** A face is not added this near another, in ulps of the domain. */
    private static final double APART = 4096;

    private final Settings finer;

    /** Null if there is nothing to verify, or no longer a way to. */
    private @Nullable List<Profile> initial;

    private @Nullable Solver second;
    private int passes = 1;
    private double estimate = Double.NaN;

    /** The steps of the first run at the estimate. */
    private long steps;

    private Verification(Settings finer, @Nullable List<Profile> initial) {
        this.finer = finer;
        this.initial = initial;
    }

    /** Returns one that does nothing. */
    static Verification none(Settings settings) {
        return new Verification(settings, null);
    }

    /** Returns what these settings ask for, or throws if both runs do not fit in the heap. */
    static Verification of(Settings settings, List<Profile> initial) {
        if (!settings.verifies()) {
            return none(settings);
        }
        requireMemory(memory(settings));
        Settings finer = halved(settings, facesToAdd(settings, initial));
        requireMemory(Discretisation.memory(settings) + Discretisation.memory(finer));
        return new Verification(finer, initial);
    }

    /** Returns about how many bytes of heap a solver needs, with its second run if it has one. */
    static long memory(Settings settings) {
        return Discretisation.memory(settings) * (settings.verifies() ? 3 : 1);
    }

    private static void requireMemory(long needed) {
        if (needed > Runtime.getRuntime().maxMemory()) {
            throw new InsufficientMemoryException(needed, Runtime.getRuntime().maxMemory());
        }
    }

    /** Halved cells may miss a thin feature as the whole ones do, and then agree with them. */
    private static double[] facesToAdd(Settings settings, List<Profile> initial) {
        double[] found;
        try {
            found = Survey.facesOfAll(Survey.ofAll(settings, initial, 1));
        } catch (FunctionFailure failure) {
            failure.passOnInvalidProblem();
            throw SolverException.functionFailed(settings.startTime(), failure);
        }
        Mesh mesh = settings.mesh();
        double apart = APART * Math.ulp(Math.max(Math.abs(mesh.left()), Math.abs(mesh.right())));
        return Arrays.stream(found)
                .filter(x -> {
                    int cell = mesh.cellAt(x);
                    return Math.abs(Math.IEEEremainder(x - mesh.face(cell), mesh.width(cell) / 2)) > apart;
                })
                .toArray();
    }

    private static Settings halved(Settings settings, double[] added) {
        Mesh mesh = settings.mesh();
        Mesh halves;
        if (mesh.isUniform() && added.length == 0) {
            halves = Mesh.uniform(mesh.left(), mesh.right(), 2 * mesh.cells());
        } else {
            double[] faces = Arrays.copyOf(added, added.length + 2 * mesh.cells() + 1);
            for (int cell = 0; cell < mesh.cells(); cell++) {
                faces[added.length + 2 * cell] = mesh.face(cell);
                faces[added.length + 2 * cell + 1] = mesh.face(cell) + mesh.width(cell) / 2;
            }
            faces[faces.length - 1] = mesh.right();
            Arrays.sort(faces);
            halves = Mesh.ofFaces(faces);
        }
        // The Radau projection does not exist on every mesh.
        return settings.withMesh(halves.withBoundary(mesh.boundary()))
                .withProjection(Projection.L2)
                .withVerify(false);
    }

    /**
     * Brings the second run to the time of the first, and compares them. If it fails, that costs only the estimate.
     *
     * @throws CancellationException once {@code stop} asks for it; the next call goes on from there
     */
    void follow(Run run, Stop stop) {
        List<Profile> data = initial;
        if (data == null || !run.followsInitialData()) {
            close();
            return;
        }
        passes = 2;
        Clock clock = run.clock();
        try {
            Solver solver = second;
            if (solver == null) {
                solver = new Solver(
                        Opening.start(finer.withStartTime(clock.start()).withDt(clock.dt() / 2), data));
                second = solver;
            }
            solver.setDt(clock.dt() / 2);
            solver.advanceTo(clock.time(), u -> stop.check(clock.time()));
            double distance = 0;
            for (int k = 0; k < data.size(); k++) {
                DiscreteField first = run.discretisation().field(k);
                distance = Math.hypot(
                        distance,
                        solver.solution()
                                .field(k)
                                .errors(Guards.own(x -> first.at(x, false)))
                                .l2());
            }
            // The second run keeps 2^−order of the error.
            estimate = distance / (1 - Math.scalb(1.0, -Math.min(finer.degree() + 1, 2 * finer.stages())));
            steps = clock.steps();
        } catch (SolverException | InvalidProblemException | InsufficientMemoryException failure) {
            close();
            run.warnings()
                    .add(
                            Kind.UNVERIFIED,
                            "the error cannot be estimated, as the run with halved cells and steps failed: %s",
                            String.valueOf(failure.getMessage()));
        }
    }

    /** Returns the estimate of the L² error of the run's present state, or NaN. */
    double estimate(Run run) {
        return run.followsInitialData() && run.clock().steps() == steps ? estimate : Double.NaN;
    }

    int passes() {
        return passes;
    }

    /** Ends the second run for good, and keeps its estimate. */
    @Override
    public void close() {
        if (second != null) {
            second.close();
        }
        second = null;
        initial = null;
    }
}
