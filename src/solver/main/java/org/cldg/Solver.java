package org.cldg;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ForkJoinPool;
import java.util.function.DoubleFunction;
import org.cldg.model.Equation;
import org.cldg.model.InvalidProblemException;
import org.cldg.model.Invariant;
import org.cldg.model.Mesh;
import org.cldg.model.Profile;
import org.cldg.model.Projection;

/**
 * Advances one problem in time by the conservative LDG method.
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
    private final Course course;
    private final Solution solution;
    private final Stop stop = new Stop();
    private boolean advancing;
    private boolean closed;

    Solver(Course course) {
        this.course = course;
        solution = new Solution(course);
    }

    /** Begins to describe a solver. */
    public static Builder of(Equation equation, Mesh mesh) {
        return new Builder(new Settings(equation, mesh));
    }

    /** Begins to describe a solver of 1 to 8 fields, each with its equation. They meet in the {@link org.cldg.model.Coefficient}s. */
    public static Builder ofFields(List<Equation> equations, Mesh mesh) {
        return new Builder(new Settings(equations, mesh));
    }

    /**
     * Advances, forwards or backwards, and lands on {@code end} exactly: by a shorter last step if more than 1e-9 · dt
     * remains. With a tolerance it makes all passes from the start to this end, so another end repeats the whole run.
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
        course.discretisation().settings().requireDirection(course.origin(), end);
        advancing = true;
        try {
            course.advanceTo(end, observer, solution, stop);
        } finally {
            advancing = false;
        }
    }

    private Run fixed() {
        if (course instanceof Run run) {
            return run;
        }
        throw new IllegalStateException(
                "a run to a tolerance chooses its own steps and repeats itself from the initial data, so it only"
                        + " advances to an end; give a mesh and a dt in place of the tolerance");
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
        return course.clock().dt();
    }

    /** Sets the size of the coming steps. The first few after a change take more iterations. */
    public void setDt(double dt) {
        requireAtRest();
        fixed().clock().setDt(Settings.checkedDt(dt));
    }

    /** Returns the degree + 1 Gauss points of each cell, in increasing order. Values there fix the solution. */
    public double[] nodes() {
        return course.discretisation().field(0).exchange().nodes();
    }

    /** Replaces the solution by the one with these values at the {@link #nodes}, field after field, and allocates nothing. */
    public void setValues(double[] re, double[] im) {
        replace(re, im, true);
    }

    /** Replaces the solution by the one with these {@link Solution#coefficients}, and allocates nothing. */
    public void setCoefficients(double[] re, double[] im) {
        replace(re, im, false);
    }

    private void replace(double[] re, double[] im, boolean asValues) {
        requireAtRest();
        Solution.requireLength(solution.unknowns(), re, im);
        fixed().set(re, im, asValues);
    }

    /**
     * Writes all that {@link Builder#restore} needs to continue bit for bit, in a versioned format that later releases
     * read. It is up to 16 + 80 · stages bytes for each unknown, and 8 for each face of a graded mesh. The stream
     * is flushed and left open.
     */
    public void save(OutputStream stream) throws IOException {
        course.save(stream);
    }

    /** Returns the live view of the state. It stays readable after {@link #close}. */
    public Solution solution() {
        return solution;
    }

    /** Returns the effort so far. */
    public Statistics statistics() {
        return course.statistics();
    }

    /** Returns the estimate of the L² error at the end of the last advance, or NaN if that has not been verified. */
    public double errorEstimate() {
        return course.errorEstimate();
    }

    /** Returns the backend in use, which is never {@link Backend#AUTO}. */
    public Backend backend() {
        return course.discretisation().settings().chosenBackend();
    }

    /** Returns the threads in use, the caller's among them. A small problem stays on one. */
    public int threads() {
        return course.discretisation().threads();
    }

    /**
     * Returns what may spoil or slow the run, as found in the set-up and the steps so far. The list only grows within a pass, and the
     * library itself prints nothing. From an observer this costs nothing; between two advances it checks the present
     * state first.
     */
    public List<String> warnings() {
        return course.report(!advancing);
    }

    /** Ends the solver's own threads. A borrowed pool is left running. */
    @Override
    public void close() {
        closed = true;
        course.close();
    }

    private void requireAtRest() {
        if (closed || advancing) {
            throw new IllegalStateException(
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

        /** Returns the equation: of several fields, the first one's. */
        public Equation equation() {
            return settings.equations().get(0);
        }

        /** Returns the equation of each field. */
        public List<Equation> equations() {
            return settings.equations();
        }

        /** Sets what the steps keep to round-off. The default is {@link Invariant#CHARGE}. */
        public Builder conserve(Invariant value) {
            return new Builder(settings.withConserved(value));
        }

        /** Returns what the steps keep. */
        public Invariant conserve() {
            return settings.conserved();
        }

        /** Sets another mesh. */
        public Builder mesh(Mesh value) {
            return new Builder(settings.withMesh(value));
        }

        /** Returns the mesh. */
        public Mesh mesh() {
            return settings.mesh();
        }

        /** Sets the degree of the polynomials, 0 to 15. The default is 2. */
        public Builder degree(int value) {
            return new Builder(settings.withDegree(value));
        }

        /** Returns the degree. */
        public int degree() {
            return settings.degree();
        }

        /** Sets the flux weight in û = θ u⁻ + (1 − θ) u⁺, 0 to 1. The default is 1. */
        public Builder theta(double value) {
            return new Builder(settings.withTheta(value));
        }

        /** Returns the flux weight. */
        public double theta() {
            return settings.theta();
        }

        /** Sets the Gauss stages, 1 to 6, for order 2 to 12 in time. The default, 1, is the implicit midpoint rule. */
        public Builder stages(int value) {
            return new Builder(settings.withStages(value));
        }

        /** Returns the stages. */
        public int stages() {
            return settings.stages();
        }

        /** Sets the projection of the initial data. The default is {@link Projection#L2}. */
        public Builder projection(Projection value) {
            return new Builder(settings.withProjection(value));
        }

        /** Returns the projection. */
        public Projection projection() {
            return settings.projection();
        }

        /** Sets the size of a step, which is positive in either direction. It has no default. */
        public Builder dt(double value) {
            return new Builder(settings.withDt(value));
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
            return new Builder(settings.withTolerance(value));
        }

        /** Returns the tolerance, or NaN for a fixed mesh and step. */
        public double tolerance() {
            return settings.tolerance();
        }

        /** Sets whether to estimate the error from a second run. The default is true with a tolerance, and else false. */
        public Builder verify(boolean value) {
            return new Builder(settings.withVerify(value));
        }

        /** Returns whether the error is estimated. */
        public boolean verify() {
            return settings.verifies();
        }

        /** Names positions near which the initial data or the potential jumps or has a feature too thin to find. */
        public Builder features(double... positions) {
            return new Builder(settings.withFeatures(positions));
        }

        /** Names the same for any time, if the features of a {@link org.cldg.model.Coefficient} move. */
        public Builder movingFeatures(DoubleFunction<double[]> positionsAtTime) {
            return new Builder(settings.withMovingFeatures(positionsAtTime));
        }

        /** Names times near which a {@link org.cldg.model.Coefficient} jumps or has a pulse too short to find. */
        public Builder events(double... times) {
            return new Builder(settings.withEvents(times));
        }

        /** Sets the time of the initial data. The default is 0. */
        public Builder startTime(double value) {
            return new Builder(settings.withStartTime(value));
        }

        /** Returns the time of the initial data. */
        public double startTime() {
            return settings.startTime();
        }

        /** Sets the most threads to use, the caller's among them. The default is the processors, or the pool's size. */
        public Builder threads(int value) {
            return new Builder(settings.withThreads(value));
        }

        /** Borrows threads from this pool in place of starting some. A busy pool slows the solver but cannot hang it. */
        public Builder pool(ForkJoinPool value) {
            return new Builder(settings.withPool(value));
        }

        /** Sets the backend. The default is {@link Backend#AUTO}. */
        public Builder backend(Backend value) {
            return new Builder(settings.withBackend(value));
        }

        /** Returns about how many bytes of heap the solver needs. GMRES adds 16 · stages per unknown for each vector. */
        public long memory() {
            return Opening.memory(settings);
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
            return new Solver(Opening.start(settings, List.copyOf(initial)));
        }

        /**
         * Returns a stationary state of this equation: on the mesh, or to the tolerance if there is one. It needs no dt.
         *
         * @throws InvalidProblemException unless there is one field with a &gt; 0 that {@link Equation#conservesEnergy}
         * @throws SolverException if there is no such state, or none is found
         * @throws CancellationException if the thread is interrupted
         */
        public GroundState find(Ground state) {
            return GroundFinder.find(settings, Objects.requireNonNull(state, "state"));
        }

        /**
         * Returns a solver that continues from what {@link Solver#save} wrote, and leaves the stream just after it. The
         * degree, theta, stages and mesh must be the same, each face to 1e-12 of the domain, and the caller answers for
         * the equation. The format has no checksum.
         */
        public Solver restore(InputStream saved) throws IOException {
            return new Solver(Opening.restore(settings, saved, null));
        }

        /** As {@link #restore(InputStream)}, with the initial data, which a tolerance and {@link #verify} need. */
        public Solver restore(InputStream saved, Profile initial) throws IOException {
            return restoreFields(saved, List.of(Objects.requireNonNull(initial, "initial")));
        }

        /** As {@link #restore(InputStream, Profile)}, with data for each field. */
        public Solver restoreFields(InputStream saved, List<Profile> initial) throws IOException {
            return new Solver(Opening.restore(settings, saved, List.copyOf(initial)));
        }
    }
}
