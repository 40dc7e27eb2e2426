package org.cldg;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ForkJoinPool;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import org.cldg.guard.Guards;
import org.cldg.model.Complex;
import org.cldg.model.Equation;
import org.cldg.model.InvalidProblemException;
import org.cldg.model.Invariant;
import org.cldg.model.Mesh;
import org.cldg.model.Projection;
import org.jspecify.annotations.Nullable;

/** The settings of a solver, with their defaults and checks. Each change returns a copy. */
final class Settings {
    private static final int MAX_DEGREE = 15;
    private static final int MAX_STAGES = 6;
    private static final double MIN_TOLERANCE = 1e-12;
    private static final double MAX_TOLERANCE = 0.1;

    private static final int MAX_FIELDS = 8;

    private final List<Equation> equations;
    private final boolean conservesCharge;
    private final boolean conservesEnergy;
    private Invariant conserved = Invariant.CHARGE;
    private double[] events = {};
    private Mesh mesh;
    private int degree = 2;
    private double theta = 1;
    private int stages = 1;
    private Projection projection = Projection.L2;
    private double dt = Double.NaN;
    private double startTime;
    private int threads;
    private @Nullable ForkJoinPool pool;
    private Backend backend = Backend.AUTO;
    private double tolerance = Double.NaN;
    private @Nullable Boolean verify;
    private double[] features = {};
    private @Nullable DoubleFunction<double[]> movingFeatures;

    Settings(Equation equation, Mesh mesh) {
        this(List.of(Objects.requireNonNull(equation, "equation")), mesh);
    }

    Settings(List<Equation> equations, Mesh mesh) {
        this.equations = List.copyOf(equations);
        require(fields() >= 1 && fields() <= MAX_FIELDS, "fields", fields(), "1 to " + MAX_FIELDS);
        boolean charge = true;
        boolean energy = true;
        for (Equation equation : equations) {
            charge &= equation.conservesCharge();
            energy &= equation.conservesEnergy();
        }
        conservesCharge = charge;
        conservesEnergy = energy;
        this.mesh = Objects.requireNonNull(mesh, "mesh");
    }

    private Settings copy() {
        Settings copy = new Settings(equations, mesh);
        copy.conserved = conserved;
        copy.events = events;
        copy.degree = degree;
        copy.theta = theta;
        copy.stages = stages;
        copy.projection = projection;
        copy.dt = dt;
        copy.startTime = startTime;
        copy.threads = threads;
        copy.pool = pool;
        copy.backend = backend;
        copy.tolerance = tolerance;
        copy.verify = verify;
        copy.features = features;
        copy.movingFeatures = movingFeatures;
        return copy;
    }

    static void require(boolean valid, String key, Object value, String wanted) {
        if (!valid) {
            throw new InvalidProblemException(key, key + " is " + value + "; give " + wanted);
        }
    }

    static double checkedDt(double dt) {
        if (!(dt > 0 && Double.isFinite(dt))) {
            require(false, "dt", dt, "a positive size, also for a run backwards");
        }
        return dt;
    }

    Settings withMesh(Mesh value) {
        Settings copy = copy();
        copy.mesh = Objects.requireNonNull(value, "mesh");
        return copy;
    }

    Settings withDegree(int value) {
        require(value >= 0 && value <= MAX_DEGREE, "degree", value, "0 to " + MAX_DEGREE);
        Settings copy = copy();
        copy.degree = value;
        return copy;
    }

    Settings withTheta(double value) {
        require(value >= 0 && value <= 1, "theta", value, "a number from 0 to 1");
        Settings copy = copy();
        copy.theta = value;
        return copy;
    }

    Settings withStages(int value) {
        require(value >= 1 && value <= MAX_STAGES, "stages", value, "1 to " + MAX_STAGES);
        Settings copy = copy();
        copy.stages = value;
        return copy;
    }

    Settings withProjection(Projection value) {
        Settings copy = copy();
        copy.projection = Objects.requireNonNull(value, "projection");
        return copy;
    }

    Settings withDt(double value) {
        Settings copy = copy();
        copy.dt = checkedDt(value);
        return copy;
    }

    Settings withStartTime(double value) {
        require(Double.isFinite(value), "start", value, "a finite time");
        Settings copy = copy();
        copy.startTime = value;
        return copy;
    }

    Settings withThreads(int value) {
        require(value >= 1, "threads", value, "1 or more");
        Settings copy = copy();
        copy.threads = value;
        return copy;
    }

    Settings withPool(ForkJoinPool value) {
        Settings copy = copy();
        copy.pool = Objects.requireNonNull(value, "pool");
        return copy;
    }

    Settings withBackend(Backend value) {
        if (Objects.requireNonNull(value, "backend") == Backend.VECTOR && Backend.preferred() != value) {
            throw new InvalidProblemException("backend", "the vector backend is unavailable: " + Backend.reason());
        }
        Settings copy = copy();
        copy.backend = value;
        return copy;
    }

    Settings withTolerance(double value) {
        require(value >= MIN_TOLERANCE && value <= MAX_TOLERANCE, "tolerance", value, "a number from 1e-12 to 0.1");
        Settings copy = copy();
        copy.tolerance = value;
        return copy;
    }

    Settings withVerify(boolean value) {
        Settings copy = copy();
        copy.verify = value;
        return copy;
    }

    Settings withFeatures(double[] positions) {
        Settings copy = copy();
        copy.features = positions.clone();
        return copy;
    }

    Settings withMovingFeatures(DoubleFunction<double[]> positions) {
        Settings copy = copy();
        copy.movingFeatures = Guards.positions(Objects.requireNonNull(positions, "positions"));
        return copy;
    }

    Settings withEvents(double[] times) {
        Settings copy = copy();
        copy.events = times.clone();
        return copy;
    }

    Settings withConserved(Invariant value) {
        Settings copy = copy();
        copy.conserved = Objects.requireNonNull(value, "conserve");
        return copy;
    }

    /** Throws unless the steps can keep what they are asked to. */
    void requireInvariant() {
        if (conserved == Invariant.CHARGE) {
            return;
        }
        if (fields() > 1 || !conservesEnergy()) {
            throw new InvalidProblemException(
                    "conserve",
                    "this equation has no conserved energy that the steps could keep: that needs one field, a real dispersion, a real"
                            + " nonlinearity in s alone, a real potential in x alone, and no source; drop conserve");
        }
        if (adapts()) {
            throw new InvalidProblemException(
                    "conserve",
                    "the energy is kept only on a given mesh and step; give cells and dt and no tolerance, or drop conserve");
        }
    }

    /** Throws if a run between these times would undo diffusion, which amplifies the shortest waves without bound. */
    void requireDirection(double from, double to) {
        for (int field = 0; field < fields(); field++) {
            if (equations.get(field).complexDispersion().im() * Math.signum(to - from) > 0) {
                throw new InvalidProblemException(
                        "dispersion",
                        "the imaginary part of the dispersion would sharpen u as the run goes on, and such backward diffusion has no"
                                + " solution; give it the other sign, or run the other way");
            }
        }
    }

    /** Returns NaN for a run on a fixed mesh and step. */
    double tolerance() {
        return tolerance;
    }

    boolean adapts() {
        return !Double.isNaN(tolerance);
    }

    boolean verifies() {
        return verify == null ? adapts() : verify;
    }

    /** Returns the positions at which the caller knows of a jump or a thin feature. Nobody may change the array. */
    double[] features() {
        return features;
    }

    /** Returns those, and the ones that the caller knows of at a time. */
    double[] featuresAt(double time) {
        return movingFeatures == null
                ? features
                : DoubleStream.concat(Arrays.stream(features), Arrays.stream(movingFeatures.apply(time)))
                        .toArray();
    }

    boolean namesMovingFeatures() {
        return movingFeatures != null;
    }

    /** As {@link #features}, for times. */
    double[] events() {
        return events;
    }

    List<Equation> equations() {
        return equations;
    }

    int fields() {
        return equations.size();
    }

    Invariant conserved() {
        return conserved;
    }

    /** Returns whether every field keeps its charge. */
    boolean conservesCharge() {
        return conservesCharge;
    }

    boolean conservesEnergy() {
        return conservesEnergy;
    }

    /** Returns the largest |a|. */
    double dispersion() {
        double largest = 0;
        for (int field = 0; field < fields(); field++) {
            Complex a = equations.get(field).complexDispersion();
            largest = Math.max(largest, Math.abs(a.re()) + Math.abs(a.im()));
        }
        return largest;
    }

    Mesh mesh() {
        return mesh;
    }

    int degree() {
        return degree;
    }

    double theta() {
        return theta;
    }

    int stages() {
        return stages;
    }

    Projection projection() {
        return projection;
    }

    /** Returns NaN while it is not set. */
    double dt() {
        return dt;
    }

    double startTime() {
        return startTime;
    }

    @Nullable
    ForkJoinPool pool() {
        return pool;
    }

    int mostThreads() {
        int cores = Runtime.getRuntime().availableProcessors();
        return threads > 0 ? threads : pool == null ? cores : Math.min(cores, pool.getParallelism());
    }

    /** Returns the backend that runs, which is never {@link Backend#AUTO}. */
    Backend chosenBackend() {
        return backend == Backend.AUTO ? Backend.preferred() : backend;
    }

    /** Returns whether the scalar backend runs although nobody asked for it. */
    boolean fallsBackToScalar() {
        return backend == Backend.AUTO && chosenBackend() == Backend.SCALAR;
    }

    /** Returns those of all fields. */
    int unknowns() {
        return fields() * mesh.cells() * (degree + 1);
    }

    /** Returns the length of the domain. */
    double length() {
        return mesh.right() - mesh.left();
    }
}
