package org.cldg;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import org.cldg.choice.Chooser;
import org.cldg.dg.ground.GroundFinder;
import org.cldg.method.Engine;
import org.cldg.method.FixedEvolution;
import org.cldg.model.Equation;
import org.cldg.model.Events;
import org.cldg.model.InvalidProblemException;
import org.cldg.model.Invariant;
import org.cldg.model.Mesh;
import org.cldg.model.Method;
import org.cldg.model.Observable;
import org.cldg.model.Profile;
import org.cldg.model.Projection;
import org.cldg.model.Sensitivity;
import org.cldg.model.Warning;
import org.cldg.problem.Consistency;
import org.cldg.problem.FunctionFailure;
import org.cldg.problem.Guards;
import org.cldg.problem.HeapShortage;
import org.cldg.problem.RunFailure;
import org.cldg.problem.Settings;
import org.cldg.problem.Spectral;
import org.cldg.run.FixedRun;
import org.cldg.run.Run;
import org.cldg.run.Stop;
import org.cldg.simd.Dispatcher;
import org.cldg.warning.RefusedCall;
import org.cldg.warning.Warnings;
import org.jspecify.annotations.Nullable;

/**
 * Advances one problem in time by the conservative LDG method or, if asked, by the Fourier method.
 *
 * <pre>{@code
 * Mesh mesh = Mesh.uniform(-25, 25, 100);
 * try (Solver solver = Solver.of(Equation.cubic(2), mesh).degree(2).dt(1e-3).start(soliton)) {
 *     solver.advanceTo(5.0, Observer.every(0.1, u -> System.out.println(u.charge())));
 * }
 * }</pre>
 *
 * <p>A solver takes one caller at a time, except for {@link #cancel}. Solvers share nothing, so any number may run at
 * once. Results are the same, bit for bit, for any number of threads.
 */
public final class Solver implements AutoCloseable {
    private static final Engine ENGINE = new Chooser();

    private final Run run;
    private final Solution solution;
    private final Stop stop = new Stop();

    /** That of the advance under way. It is kept here so that an advance allocates nothing. */
    private @Nullable Observer observer;

    private final Runnable observe = this::observe;
    private boolean closed;

    Solver(Run run) {
        this.run = run;
        solution = new Solution(run);
    }

    /** Begins to describe a solver. */
    public static Builder of(Equation equation, Mesh mesh) {
        return ofFields(List.of(Objects.requireNonNull(equation, "equation")), mesh);
    }

    /** Begins to describe a solver of 1 to 8 fields, each with its equation. They meet in the {@link org.cldg.model.Coefficient}s. */
    public static Builder ofFields(List<Equation> equations, Mesh mesh) {
        return new Builder(Settings.of(equations, mesh));
    }

    /**
     * Advances, forwards or backwards, and lands on {@code end} exactly: by a shorter last step if more than 1e-9 · dt
     * remains. With a tolerance it goes on from where it is to a further end, and repeats the way only if the error of the whole asks for
     * that. Any other end repeats it.
     *
     * @throws SolverException if a step fails
     * @throws CancellationException after {@link #cancel}, or if the thread is interrupted
     */
    public void advanceTo(double end) {
        advanceTo(end, solution -> {});
    }

    /** As {@link #advanceTo(double)}, calling the observer after every step, and as each further pass begins. */
    public void advanceTo(double end, Observer observer) {
        requireAtRest();

        this.observer = Objects.requireNonNull(observer, "observer");
        try {
            run.advanceTo(end, observe, stop);
        } catch (RunFailure failure) {
            throw SolverException.of(failure, solution.time());
        } finally {
            this.observer = null;
        }
    }

    private void observe() {
        Objects.requireNonNull(observer).observe(solution);
    }

    private FixedEvolution fixed() {
        if (run instanceof FixedRun given) {
            return given.evolution();
        }
        throw new RefusedCall(
                "a run to a tolerance chooses its own steps, so it only advances to an end; give a mesh and a dt in place of the tolerance");
    }

    /** Takes one whole step forwards. */
    public void step() {
        advanceTo(fixed().clock().nextTime());
    }

    /** From any thread, stops the running advance between two steps, or else the next one. The solver may then go on. */
    public void cancel() {
        stop.request();
    }

    /** Returns the size of a whole step: with a tolerance, of the last one. */
    public double dt() {
        return run.evolution().clock().dt();
    }

    /** Sets the size of the coming steps, or with a tolerance the longest. The first few after a change take more iterations. */
    public void setDt(double dt) {
        requireAtRest();
        if (run instanceof FixedRun given) {
            given.evolution().clock().setDt(checkedDt(dt));
        } else {
            steer(run.settings.with(copy -> copy.dt = checkedDt(dt)), solution.time());
        }
    }

    /** Takes the present state as that of another time. What has left through an open end is dropped. */
    public void setTime(double time) {
        requireAtRest();
        Settings.require(Double.isFinite(time), "start", time, "a finite time");
        steer(run.settings, time);
    }

    /**
     * Goes on with the equations, features, events and observables of another builder. The rest of that is ignored.
     *
     * @throws InvalidProblemException if this solver's method cannot take them; it then stays as it was
     */
    public void setEquations(Builder source) {
        requireAtRest();
        Settings other = source.settings;
        Settings.require(
                other.fields() == run.settings.fields(),
                "fields",
                other.fields(),
                run.settings.fields() + ", as the solver has");
        steer(
                run.settings.with(copy -> {
                    copy.equations = other.equations();
                    copy.features = other.features();
                    copy.namesAll = other.namesAll();
                    copy.movingFeatures = other.movingFeatures();
                    copy.corners = other.corners();
                    copy.events = other.events();
                    copy.stops = other.stops();
                    copy.observed = other.observed();
                }),
                solution.time());
    }

    private void steer(Settings changed, double time) {
        try {
            Run.requireSound(ENGINE, changed);
            run.steer(changed, time);
        } catch (RunFailure failure) {
            throw SolverException.orInvalidProblem(failure, solution.time());
        }
    }

    /** Returns the degree + 1 Gauss points of each cell, or the points of a Fourier grid, in increasing order. Values there fix the solution. */
    public double[] nodes() {
        return run.evolution().fields().get(0).unknowns().nodes();
    }

    /** Replaces the solution by the one with these values at the {@link #nodes}, field after field. A fixed run allocates nothing. */
    public void setValues(double[] re, double[] im) {
        replace(re, im, true);
    }

    /** Replaces the solution by the one with these {@link Solution#coefficients}. A fixed run allocates nothing. */
    public void setCoefficients(double[] re, double[] im) {
        replace(re, im, false);
    }

    private void replace(double[] re, double[] im, boolean asValues) {
        requireAtRest();
        Solution.requireLength(solution.unknowns(), re, im);
        double largest = 0;
        for (int i = 0; i < re.length; i++) {
            largest = Math.max(largest, Math.abs(re[i]) + Math.abs(im[i]));
        }
        Settings.requireAmplitude(largest);
        try {
            run.replace(re, im, asValues);
        } catch (RunFailure failure) {
            throw SolverException.orInvalidProblem(failure, solution.time());
        }
    }

    private static double checkedDt(double dt) {
        if (!(dt > 0 && Double.isFinite(dt))) {
            Settings.require(false, "dt", dt, "a positive size, also for a run backwards");
        }
        return dt;
    }

    /**
     * Writes all that {@link Builder#restore} needs to continue bit for bit, in a versioned format that later releases
     * read. It is up to 16 + 80 · stages bytes for each unknown, and 8 for each face of a graded mesh. The stream
     * is flushed and left open.
     */
    public void save(OutputStream stream) throws IOException {
        if (solution.isWithinAStep()) {
            throw new RefusedCall("this solution lies within a step; save from an observer of whole steps");
        }
        run.save(stream);
    }

    /** Returns the live view of the state. It stays readable after {@link #close}. */
    public Solution solution() {
        return solution;
    }

    /** Returns the effort so far. */
    public Statistics statistics() {
        return new Statistics(run.evolution().work(), run.passes());
    }

    /** Returns the estimate of the L² error at the end of the last advance, or NaN if that has not been verified. */
    public double errorEstimate() {
        return run.errorEstimate();
    }

    /** The same for one of those that {@link Builder#observe} was given. */
    public double errorEstimate(Observable observable) {
        int place = run.settings.observed().indexOf(observable);
        if (place < 0) {
            throw new IllegalArgumentException("the solver does not know this observable; give it to Builder.observe");
        }
        try {
            return run.errorEstimate(place);
        } catch (RunFailure failure) {
            throw SolverException.orInvalidProblem(failure, solution.time());
        }
    }

    /**
     * Returns the derivatives that {@link Builder#differentiate} asks for, at the end of the last advance. A fixed run computes them now, and
     * they are those of its computed value. With a tolerance they are known already, to 100 times that of the largest.
     *
     * @throws IllegalStateException if none were asked for, or the state, time or equations have been set since the start
     * @throws CancellationException as {@link #advanceTo} does
     */
    public double[] gradient() {
        requireAtRest();
        if (run.settings.sensitivity() == null) {
            throw new RefusedCall("no gradient was asked for; use Builder.differentiate");
        }
        try {
            return run.gradient(stop);
        } catch (RunFailure failure) {
            throw SolverException.orInvalidProblem(failure, solution.time());
        }
    }

    /** Returns the backend in use, which is never {@link Backend#AUTO}. */
    public Backend backend() {
        return Dispatcher.usesVectors(run.settings) ? Backend.VECTOR : Backend.SCALAR;
    }

    /** Returns the threads in use, the caller's among them. A small problem stays on one. */
    public int threads() {
        return run.evolution().work().threads();
    }

    /**
     * Returns what may spoil or slow the run, as found in the set-up and the steps so far. The list only grows within a pass, and the
     * library itself prints nothing. From an observer this costs nothing; between two advances it checks the present
     * state first.
     */
    public List<String> warnings() {
        return checkedWarnings().texts();
    }

    /** As {@link #warnings}, with their kinds, times and figures. */
    public List<Warning> warningDetails() {
        return checkedWarnings().all();
    }

    private Warnings checkedWarnings() {
        if (observer == null && run instanceof FixedRun given) {
            given.evolution().check();
        }
        return run.evolution().warnings();
    }

    /** Ends the solver's own threads. A borrowed pool is left running. */
    @Override
    public void close() {
        closed = true;
        run.close();
    }

    private void requireAtRest() {
        if (closed || observer != null) {
            throw new RefusedCall(
                    closed
                            ? "the solver is closed"
                            : "the solver is advancing; change it between two calls of advanceTo or step");
        }
    }

    /** The settings of a solver. It is immutable: each setter checks its value and returns a copy. */
    public static final class Builder {
        private final Settings settings;

        private Builder(Settings settings) {
            this.settings = settings;
        }

        private Builder with(Consumer<Settings.Draft> change) {
            return new Builder(settings.with(change));
        }

        /** Returns the equation: of several fields, the first one's. */
        public Equation equation() {
            return settings.equations().get(0);
        }

        /** Returns the equation of each field. */
        public List<Equation> equations() {
            return settings.equations();
        }

        /** Sets other equations, one for each field. */
        public Builder equations(List<Equation> value) {
            return with(
                    copy -> copy.equations = Settings.of(value, settings.mesh()).equations());
        }

        int mostThreads() {
            return settings.mostThreads();
        }

        /** Sets what the steps keep to round-off. The default is {@link Invariant#CHARGE}. */
        public Builder conserve(Invariant value) {
            return with(copy -> copy.conserved = Objects.requireNonNull(value, "conserve"));
        }

        /** Returns what the steps keep. */
        public Invariant conserve() {
            return settings.conserved();
        }

        /** Sets another mesh. */
        public Builder mesh(Mesh value) {
            return with(copy -> copy.mesh = Objects.requireNonNull(value, "mesh"));
        }

        /** Returns the mesh. */
        public Mesh mesh() {
            return settings.mesh();
        }

        /**
         * Sets the method. The default is {@link Method#LDG}. The Fourier method takes only the domain from the mesh, and ignores the degree,
         * theta, stages and projection.
         */
        public Builder method(Method value) {
            return with(copy -> copy.method = Objects.requireNonNull(value, "method"));
        }

        /** Returns the method that is asked for. */
        public Method method() {
            return settings.method();
        }

        /**
         * Chooses the Fourier method, on a grid of this size: with a tolerance, the least one. Its prime factors must be 2, 3 or 5, and a
         * multiple of 8 is fastest.
         */
        public Builder points(int value) {
            Settings.require(value >= 1, "points", value, "1 or more");
            return with(copy -> {
                copy.method = Method.FOURIER;
                copy.spectral = copy.spectral.withPoints(value);
            });
        }

        /** Sets the order in time of a fixed Fourier run: 2, 4 or 6. The default is 4. */
        public Builder order(int value) {
            Settings.require(value == 2 || value == 4 || value == 6, "order", value, "2, 4 or 6");
            Spectral old = settings.spectral();
            return with(copy -> copy.spectral = new Spectral(old.points(), value, old.least(), old.greatest()));
        }

        /** Limits the model to the waves exp(ikx) between two k. Others are dropped from the data and from every rate. It needs the Fourier method. */
        public Builder band(double least, double greatest) {
            Settings.require(
                    least < greatest && Double.isFinite(greatest - least),
                    "band",
                    "[" + least + ", " + greatest + "]",
                    "two finite wavenumbers, the smaller first");
            Spectral old = settings.spectral();
            return with(copy -> copy.spectral = new Spectral(old.points(), old.order(), least, greatest));
        }

        /**
         * Checks, without starting anything, that a method can run these settings to this end.
         *
         * @throws InvalidProblemException if settings clash, or the problem is ill-posed
         */
        public void check(double end) {
            Consistency consistency = new Consistency(settings);
            consistency.requirePlaces();
            consistency.requireMethod();
            consistency.requireAdjoint();
            ENGINE.requireSound(settings, end);
        }

        /** Sets the degree of the polynomials, 0 to 15. The default is 2. */
        public Builder degree(int value) {
            Settings.require(value >= 0 && value <= 15, "degree", value, "0 to 15");
            return with(copy -> copy.degree = value);
        }

        /** Returns the degree. */
        public int degree() {
            return settings.degree();
        }

        /** Sets the flux weight in û = θ u⁻ + (1 − θ) u⁺, 0 to 1. The default is 1. */
        public Builder theta(double value) {
            Settings.require(value >= 0 && value <= 1, "theta", value, "a number from 0 to 1");
            return with(copy -> copy.theta = value);
        }

        /** Returns the flux weight. */
        public double theta() {
            return settings.theta();
        }

        /** Sets the Gauss stages, 1 to 6, for order 2 to 12 in time. The default, 1, is the implicit midpoint rule. */
        public Builder stages(int value) {
            Settings.require(value >= 1 && value <= 6, "stages", value, "1 to 6");
            return with(copy -> copy.stages = value);
        }

        /** Returns the stages. */
        public int stages() {
            return settings.stages();
        }

        /** Sets the projection of the initial data. The default is {@link Projection#L2}. */
        public Builder projection(Projection value) {
            return with(copy -> copy.projection = Objects.requireNonNull(value, "projection"));
        }

        /** Returns the projection. */
        public Projection projection() {
            return settings.projection();
        }

        /** Sets the size of a step, which is positive in either direction. It has no default. */
        public Builder dt(double value) {
            return with(copy -> copy.dt = checkedDt(value));
        }

        /** Returns the size of a step, or NaN while it is not set. */
        public double dt() {
            return settings.dt();
        }

        /**
         * Lets the solver choose the mesh and the steps, for this L² error at the end relative to the norm of u: 1e-12 to
         * 0.1. The mesh is then the coarsest one, whose faces stay, and may be a single cell. A dt is the longest step, and
         * is optional. The degree and the stages may be raised.
         */
        public Builder tolerance(double value) {
            Settings.require(value >= 1e-12 && value <= 0.1, "tolerance", value, "a number from 1e-12 to 0.1");
            return with(copy -> copy.tolerance = value);
        }

        /** Returns the tolerance, or NaN for a fixed mesh and step. */
        public double tolerance() {
            return settings.tolerance();
        }

        /** Sets whether to estimate the error from a second run. The default is true with a tolerance, and else false. */
        public Builder verify(boolean value) {
            return with(copy -> copy.verify = value);
        }

        /** Returns whether the error is estimated. */
        public boolean verify() {
            return settings.verifies();
        }

        /** Names positions near which the initial data or the potential jumps or has a feature too thin to find. */
        public Builder features(double... positions) {
            return with(copy -> {
                copy.features = positions.clone();
                copy.namesAll = false;
            });
        }

        /** The same, with the promise that there are no others but the {@link #movingFeatures}. The searches for them then take an eighth of the samples. */
        public Builder allFeatures(double... positions) {
            return features(positions).with(copy -> copy.namesAll = true);
        }

        /** Names the same for any time, if the features of a {@link org.cldg.model.Coefficient} move. */
        public Builder movingFeatures(DoubleFunction<double[]> positionsAtTime) {
            return with(copy ->
                    copy.movingFeatures = Guards.positions(Objects.requireNonNull(positionsAtTime, "positions")));
        }

        /** Names times near which a {@link org.cldg.model.Coefficient} jumps or has a pulse too short to find. */
        public Builder events(double... times) {
            double[] own = times.clone();
            return with(copy -> copy.events = (from, to) -> own);
        }

        /** Names the same for any stretch of time. */
        public Builder eventsBetween(Events times) {
            return with(copy -> copy.events = Guards.events(Objects.requireNonNull(times, "times")));
        }

        /**
         * Names where and when a term is known to have a jump or a corner, as a table has. With a tolerance each position gets a face, and the
         * steps land on each time.
         */
        public Builder corners(double[] positions, Events times) {
            return with(copy -> {
                copy.corners = positions.clone();
                copy.stops = Guards.events(Objects.requireNonNull(times, "times"));
            });
        }

        /** Names the observables whose {@link Solver#errorEstimate(Observable)} is wanted. */
        public Builder observe(Observable... observables) {
            return with(copy -> copy.observed = List.of(observables));
        }

        /** Returns those. */
        public List<Observable> observed() {
            return settings.observed();
        }

        /** Asks for a {@link Solver#gradient}, by the adjoint of the steps. Its memory is bounded, however many those are. */
        public Builder differentiate(Sensitivity value) {
            return with(copy -> copy.sensitivity = Objects.requireNonNull(value, "sensitivity"));
        }

        /** Sets the time of the initial data. The default is 0. */
        public Builder startTime(double value) {
            Settings.require(Double.isFinite(value), "start", value, "a finite time");
            return with(copy -> copy.startTime = value);
        }

        /** Returns the time of the initial data. */
        public double startTime() {
            return settings.startTime();
        }

        /** Sets the most threads to use, the caller's among them. The default is the processors, or the pool's size. */
        public Builder threads(int value) {
            Settings.require(value >= 1, "threads", value, "1 or more");
            return with(copy -> copy.threads = value);
        }

        /** Borrows threads from this pool in place of starting some. A busy pool slows the solver but cannot hang it. */
        public Builder pool(ForkJoinPool value) {
            return with(copy -> copy.pool = Objects.requireNonNull(value, "pool"));
        }

        /** Sets the backend. The default is {@link Backend#AUTO}. */
        public Builder backend(Backend value) {
            if (Objects.requireNonNull(value, "backend") == Backend.VECTOR && Backend.preferred() != value) {
                throw new InvalidProblemException("backend", "the vector backend is unavailable: " + Backend.reason());
            }
            return with(copy -> copy.vectors = value == Backend.AUTO ? null : value == Backend.VECTOR);
        }

        /** Returns about how many bytes of heap the solver needs. GMRES adds 16 · stages per unknown for each vector. */
        public long memory() {
            return Run.memory(ENGINE, settings);
        }

        /**
         * Returns a solver that holds the projection of this data.
         *
         * @throws InvalidProblemException if the settings do not go together, or the data or potential is not finite
         * @throws InsufficientMemoryException if the solver does not fit in the heap
         * @throws SolverException if the data or the potential throws
         */
        public Solver start(Profile initial) {
            return startFields(List.of(Objects.requireNonNull(initial, "initial")));
        }

        /** As {@link #start}, with data for each field. */
        public Solver startFields(List<Profile> initial) {
            try {
                return new Solver(Run.start(ENGINE, settings, List.copyOf(initial)));
            } catch (RunFailure failure) {
                throw SolverException.orInvalidProblem(failure, settings.startTime());
            }
        }

        /**
         * Returns a stationary state of this equation: on the mesh, or to the tolerance if there is one. It needs no dt.
         *
         * @throws InvalidProblemException unless each a is positive, and the equations derive from an energy that they conserve
         * @throws SolverException if there is no such state, or none is found
         * @throws CancellationException if the thread is interrupted
         */
        public GroundState find(Ground state) {
            try {
                return new GroundState(GroundFinder.find(settings, Objects.requireNonNull(state, "state").wanted));
            } catch (FunctionFailure | HeapShortage failure) {
                throw SolverException.orInvalidProblem(failure, settings.startTime());
            } catch (RunFailure none) {
                throw new SolverException(
                        SolverException.Reason.NO_CONVERGENCE,
                        settings.startTime(),
                        String.valueOf(none.getMessage()),
                        null);
            }
        }

        /**
         * Returns a solver that continues from what {@link Solver#save} wrote, and leaves the stream just after it. The
         * degree, theta, stages and mesh must be the same, each face to 1e-12 of the domain, and the caller answers for
         * the equation. The format has no checksum.
         */
        public Solver restore(InputStream saved) throws IOException {
            return open(saved, null);
        }

        /** As {@link #restore(InputStream)}, with the initial data, which a tolerance and {@link #verify} need. */
        public Solver restore(InputStream saved, Profile initial) throws IOException {
            return restoreFields(saved, List.of(Objects.requireNonNull(initial, "initial")));
        }

        /** As {@link #restore(InputStream, Profile)}, with data for each field. */
        public Solver restoreFields(InputStream saved, List<Profile> initial) throws IOException {
            return open(saved, List.copyOf(initial));
        }

        private Solver open(InputStream saved, @Nullable List<Profile> initial) throws IOException {
            try {
                return new Solver(Run.restore(ENGINE, settings, initial, saved));
            } catch (RunFailure failure) {
                throw SolverException.orInvalidProblem(failure, settings.startTime());
            }
        }
    }
}
