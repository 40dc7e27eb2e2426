package org.cldg;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.cldg.kernel.Layout;
import org.cldg.model.Equation;
import org.cldg.model.InvalidProblemException;
import org.cldg.model.Mesh;
import org.cldg.model.Profile;
import org.cldg.model.Projection;
import org.cldg.space.Exchange;
import org.cldg.space.Operators;
import org.cldg.space.Projections;
import org.cldg.space.Resolvent;
import org.cldg.space.Space;
import org.cldg.step.StepFailure;
import org.cldg.step.Stepper;
import org.jspecify.annotations.Nullable;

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
    /** Initial data gets a warning if its projection misses this share of its norm. */
    private static final double UNRESOLVED = 0.02;

    /** Squares of round-off must not underflow, nor cubes of the data overflow. */
    private static final double MIN_AMPLITUDE = 1e-80;

    private static final double MAX_AMPLITUDE = 1e80;

    /** Unknowns × stages × steps that take a few seconds on the scalar backend. */
    private static final double LONG_RUN = 2e7;

    private final Builder settings;
    private final Space space;
    private final double[] u;
    private final Clock clock;
    private final Stepper stepper;
    private final Exchange exchange;
    private final Solution solution;
    private final Backend backend;
    private final List<String> warnings = new ArrayList<>();
    private final AtomicBoolean cancelled = new AtomicBoolean();
    private boolean advancing;
    private boolean closed;

    private Solver(Builder settings, Space space, Backend backend) {
        this.settings = settings;
        this.space = space;
        this.backend = backend;
        if (backend == Backend.SCALAR && settings.backend == Backend.AUTO) {
            warnings.add("using the scalar backend, which is several times slower: " + Backend.reason());
        }
        Operators operators = new Operators(space, settings.equation);
        operators
                .jumpInsideCell()
                .ifPresent(x -> warnings.add(String.format(
                        Locale.ROOT,
                        "the potential jumps at x = %.6g, inside a cell, which costs the high order; choose the cells or the"
                                + " faces so that a face lies on each jump",
                        x)));
        u = space.layout().newField();
        clock = new Clock(settings.startTime, settings.dt);
        stepper = new Stepper(operators, settings.stages, u);
        exchange = new Exchange(space, u);
        solution = new Solution(operators, u, clock, stepper, exchange);
    }

    /** Begins to describe a solver. */
    public static Builder of(Equation equation, Mesh mesh) {
        return new Builder(equation, mesh);
    }

    private void project(Profile initial) {
        double missed = Projections.l2(space, initial, u);
        double share = Math.sqrt(missed / (missed + solution.charge()));
        if (share > UNRESOLVED) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "the mesh does not resolve the initial data: its projection is off by %.2g%%; use more cells or a"
                            + " higher degree",
                    100 * share));
        }
        if (settings.projection == Projection.RADAU) {
            Projections.makeRadau(space, initial, u);
        }
        double charge = solution.charge();
        requireAmplitude(
                charge > 0
                        ? Math.sqrt(charge / length())
                        : Arrays.stream(u).map(Math::abs).max().orElse(0));
        stepper.adopt(charge);
    }

    private double length() {
        return settings.mesh.right() - settings.mesh.left();
    }

    private static void requireAmplitude(double amplitude) {
        if (amplitude != 0 && !(amplitude >= MIN_AMPLITUDE && amplitude <= MAX_AMPLITUDE)) {
            throw new InvalidProblemException(
                    "initial",
                    "the data has amplitude " + amplitude + "; give finite values, scaled to lie between "
                            + MIN_AMPLITUDE + " and " + MAX_AMPLITUDE);
        }
    }

    /**
     * Advances, forwards or backwards, and lands on {@code end} exactly: by a shorter last step if more than 1e-9 · dt
     * remains.
     *
     * @throws SolverException if a step fails
     * @throws CancellationException after {@link #cancel}, or if the thread is interrupted
     */
    public void advanceTo(double end) {
        advanceTo(end, solution -> {});
    }

    /** As {@link #advanceTo(double)}, calling the observer after every step. */
    public void advanceTo(double end, Observer observer) {
        requireAtRest();
        clock.requireReachable(end);
        double steps = clock.steps() + Math.abs(end - clock.time()) / clock.dt();
        space.setEager(steps * solution.unknowns() * settings.stages > LONG_RUN);
        advancing = true;
        try {
            for (double step = clock.stepTowards(end); step != 0; ) {
                if ((cancelled.get() && cancelled.getAndSet(false))
                        || Thread.currentThread().isInterrupted()) {
                    throw new CancellationException("cancelled at t = " + clock.time());
                }
                takeStep(step);
                clock.tick(step, end);
                step = clock.stepTowards(end);
                observer.observe(solution);
            }
        } finally {
            advancing = false;
        }
    }

    /** Takes one whole step forwards. */
    public void step() {
        advanceTo(clock.nextTime());
    }

    private void takeStep(double step) {
        try {
            stepper.step(step);
        } catch (StepFailure failure) {
            SolverException.Reason reason =
                    failure.wasFinite() ? SolverException.Reason.NO_CONVERGENCE : SolverException.Reason.NOT_FINITE;
            throw new SolverException(reason, clock.time(), String.valueOf(failure.getMessage()), null);
        } catch (RuntimeException thrown) {
            throw SolverException.functionFailed(clock.time(), "the nonlinearity", thrown);
        } catch (OutOfMemoryError full) {
            throw new SolverException(
                    SolverException.Reason.OUT_OF_MEMORY,
                    clock.time(),
                    "the step needs GMRES, whose vectors do not fit in the heap; try a smaller dt, or a larger -Xmx",
                    full);
        }
    }

    /** From any thread, stops the running advance between two steps, or else the next one. The solver may then go on. */
    public void cancel() {
        cancelled.set(true);
    }

    /** Returns the size of a whole step. */
    public double dt() {
        return clock.dt();
    }

    /** Sets the size of the coming steps. The first few after a change take more iterations. */
    public void setDt(double dt) {
        requireAtRest();
        clock.setDt(Builder.checkedDt(dt));
    }

    /** Returns the degree + 1 Gauss points of each cell, in increasing order. Values there fix the solution. */
    public double[] nodes() {
        return exchange.nodes();
    }

    /** Replaces the solution by the one with these values at the {@link #nodes}, and allocates nothing. */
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
        double largest = 0;
        for (int i = 0; i < re.length; i++) {
            largest = Math.max(largest, Math.abs(re[i]) + Math.abs(im[i]));
        }
        requireAmplitude(largest);
        exchange.write(re, im, asValues);
        stepper.adopt(solution.charge());
    }

    /**
     * Writes all that {@link Builder#restore} needs to continue bit for bit, in a versioned format that later releases
     * read. It is up to 16 + 96 · stages bytes for each unknown. The stream is flushed and left open.
     */
    public void save(OutputStream stream) throws IOException {
        DataOutputStream out = new DataOutputStream(stream);
        StateHeader.write(out, settings);
        clock.write(out);
        stepper.write(out);
        out.flush();
    }

    private void load(InputStream stream) throws IOException {
        try {
            DataInputStream in = new DataInputStream(stream);
            StateHeader.check(in, settings);
            clock.read(in);
            stepper.read(in);
            clock.setDt(settings.dt);
        } catch (EOFException cut) {
            throw new IOException("the saved state is damaged: it ends too early", cut);
        }
    }

    /** Returns the live view of the state. It stays readable after {@link #close}. */
    public Solution solution() {
        return solution;
    }

    /** Returns the effort so far. */
    public Statistics statistics() {
        return new Statistics(stepper.newtonIterations(), stepper.krylovIterations());
    }

    /** Returns the backend in use, which is never {@link Backend#AUTO}. */
    public Backend backend() {
        return backend;
    }

    /** Returns the threads in use, the caller's among them. A small problem stays on one. */
    public int threads() {
        return space.threads();
    }

    /** Returns what the set-up found that may spoil or slow the run. The library itself prints nothing. */
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** Ends the solver's own threads. A borrowed pool is left running. */
    @Override
    public void close() {
        closed = true;
        space.close();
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
        private static final int MAX_DEGREE = 15;
        private static final int MAX_STAGES = 6;
        private static final long SCRATCH_BYTES = 1 << 20;

        private final Equation equation;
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

        private Builder(Equation equation, Mesh mesh) {
            this.equation = Objects.requireNonNull(equation, "equation");
            this.mesh = Objects.requireNonNull(mesh, "mesh");
        }

        private Builder with(Consumer<Builder> change) {
            Builder copy = new Builder(equation, mesh);
            copy.degree = degree;
            copy.theta = theta;
            copy.stages = stages;
            copy.projection = projection;
            copy.dt = dt;
            copy.startTime = startTime;
            copy.threads = threads;
            copy.pool = pool;
            copy.backend = backend;
            change.accept(copy);
            return copy;
        }

        private static void require(boolean valid, String key, Object value, String mend) {
            if (!valid) {
                throw new InvalidProblemException(key, key + " is " + value + "; give " + mend);
            }
        }

        private static double checkedDt(double dt) {
            if (!(dt > 0 && Double.isFinite(dt))) {
                require(false, "dt", dt, "a positive size, also for a run backwards");
            }
            return dt;
        }

        /** Returns the equation. */
        public Equation equation() {
            return equation;
        }

        /** Sets another mesh. */
        public Builder mesh(Mesh value) {
            return with(copy -> copy.mesh = Objects.requireNonNull(value, "mesh"));
        }

        /** Returns the mesh. */
        public Mesh mesh() {
            return mesh;
        }

        /** Sets the degree of the polynomials, 0 to 15. The default is 2. */
        public Builder degree(int value) {
            require(value >= 0 && value <= MAX_DEGREE, "degree", value, "0 to " + MAX_DEGREE);
            return with(copy -> copy.degree = value);
        }

        /** Returns the degree. */
        public int degree() {
            return degree;
        }

        /** Sets the flux weight in û = θ u⁻ + (1 − θ) u⁺, 0 to 1. The default is 1. */
        public Builder theta(double value) {
            require(value >= 0 && value <= 1, "theta", value, "a number from 0 to 1");
            return with(copy -> copy.theta = value);
        }

        /** Returns the flux weight. */
        public double theta() {
            return theta;
        }

        /** Sets the Gauss stages, 1 to 6, for order 2 to 12 in time. The default, 1, is the implicit midpoint rule. */
        public Builder stages(int value) {
            require(value >= 1 && value <= MAX_STAGES, "stages", value, "1 to " + MAX_STAGES);
            return with(copy -> copy.stages = value);
        }

        /** Returns the stages. */
        public int stages() {
            return stages;
        }

        /** Sets the projection of the initial data. The default is {@link Projection#L2}. */
        public Builder projection(Projection value) {
            return with(copy -> copy.projection = Objects.requireNonNull(value, "projection"));
        }

        /** Returns the projection. */
        public Projection projection() {
            return projection;
        }

        /** Sets the size of a step, which is positive in either direction. It has no default. */
        public Builder dt(double value) {
            return with(copy -> copy.dt = checkedDt(value));
        }

        /** Returns the size of a step, or NaN while it is not set. */
        public double dt() {
            return dt;
        }

        /** Sets the time of the initial data. The default is 0. */
        public Builder startTime(double value) {
            require(Double.isFinite(value), "start", value, "a finite time");
            return with(copy -> copy.startTime = value);
        }

        /** Returns the time of the initial data. */
        public double startTime() {
            return startTime;
        }

        /** Sets the most threads to use, the caller's among them. The default is the processors, or the pool's size. */
        public Builder threads(int value) {
            require(value >= 1, "threads", value, "1 or more");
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
            return with(copy -> copy.backend = value);
        }

        /** Returns about how many bytes of heap the solver needs. GMRES adds 16 · stages per unknown for each vector. */
        public long memory() {
            long field = Double.BYTES * Layout.fieldLength(mesh.cells(), degree + 1);
            int fields = 1 + Stepper.fields(stages) + (equation.potential().isPresent() ? 1 : 0);
            long perCell = (mesh.isUniform() ? 0L : 16L) + (projection == Projection.RADAU ? 16 : 0);
            return fields * field
                    + perCell * mesh.cells()
                    + stages * (Resolvent.bytes(mesh, degree + 1, theta) + SCRATCH_BYTES);
        }

        /**
         * Returns a solver that holds the projection of this data.
         *
         * @throws InvalidProblemException if the settings do not go together, or the data or potential is not finite
         * @throws InsufficientMemoryException if the solver does not fit in the heap
         * @throws SolverException if the data or the potential throws
         */
        public Solver start(Profile initial) {
            Objects.requireNonNull(initial, "initial");
            if (projection == Projection.RADAU) {
                Projections.requireRadau(mesh, degree, theta);
            }
            return open(solver -> solver.project(initial));
        }

        /**
         * Returns a solver that continues from what {@link Solver#save} wrote, and leaves the stream just after it. The
         * mesh, degree, theta and stages must be the same, and the caller answers for the equation. The format has no
         * checksum.
         */
        public Solver restore(InputStream saved) throws IOException {
            return open(solver -> solver.load(saved));
        }

        private interface Filling<E extends Exception> {
            void fill(Solver solver) throws E;
        }

        private <E extends Exception> Solver open(Filling<E> filling) throws E {
            require(!Double.isNaN(dt), "dt", "not set", "the size of a step");
            long heap = Runtime.getRuntime().maxMemory();
            if (memory() > heap) {
                throw new InsufficientMemoryException(memory(), heap);
            }
            require(
                    Layout.fieldLength(mesh.cells(), degree + 1) <= Layout.MAX_LENGTH,
                    "cells",
                    mesh.cells(),
                    "fewer, so that cells × (degree + 1) stays under 10^9");
            Backend chosen = backend == Backend.AUTO ? Backend.preferred() : backend;
            int cores = Runtime.getRuntime().availableProcessors();
            int most = threads > 0 ? threads : pool == null ? cores : Math.min(cores, pool.getParallelism());
            Space space = null;
            boolean filled = false;
            try {
                space = new Space(mesh, degree, theta, chosen == Backend.VECTOR, most, pool);
                Solver solver = new Solver(this, space, chosen);
                filling.fill(solver);
                filled = true;
                return solver;
            } catch (InvalidProblemException named) {
                throw named;
            } catch (RuntimeException thrown) {
                throw SolverException.functionFailed(startTime, "the initial data or the potential", thrown);
            } catch (OutOfMemoryError full) {
                throw new InsufficientMemoryException(memory(), heap);
            } finally {
                if (!filled && space != null) {
                    space.close();
                }
            }
        }
    }
}
