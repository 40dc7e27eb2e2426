package org.cldg.study;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.cldg.Observer;
import org.cldg.Solution;
import org.cldg.Solver;
import org.cldg.archive.Archive;
import org.cldg.archive.Format;
import org.cldg.model.Complex;
import org.cldg.model.Equation;
import org.cldg.model.Mesh;
import org.cldg.model.Profile;
import org.cldg.model.Warning;
import org.cldg.model.Wave;
import org.cldg.study.Readings.Quantity;
import org.jspecify.annotations.Nullable;

/**
 * One run of a study. Members are independent: they give the same numbers in any order, at once, or in separate
 * processes. {@link Row#after} then joins their rows into series. One thread at a time may run each member.
 */
public final class Member {
    /** The solver's saved state follows it. */
    private static final Format PROGRESS = new Format("CLSP", 3, 3, "this is not a study's saved progress");

    private final Estimator estimator;
    final Subject problem;
    private final Mesh mesh;
    private final int degree;
    private final double theta;
    /** Unless the study chooses it. */
    private final Stepping given;

    private final boolean startsSeries;

    /** The run under way. */
    private @Nullable Meter meter;

    Member(Estimator estimator, Mesh mesh, int degree, double theta, Stepping given, boolean startsSeries) {
        this.estimator = estimator;
        this.problem = estimator.problem;
        this.mesh = mesh;
        this.degree = degree;
        this.theta = theta;
        this.given = given;
        this.startsSeries = startsSeries;
    }

    /** Returns the mesh. */
    public Mesh mesh() {
        return mesh;
    }

    /** Returns the degree. */
    public int degree() {
        return degree;
    }

    /** Returns the flux weight. */
    public double theta() {
        return theta;
    }

    /** Returns whether this is the first of a series. Any other member refines the one before it. */
    public boolean startsSeries() {
        return startsSeries;
    }

    /** Returns the settings of this run. With an automatic step, the first call makes some small trial runs. */
    public Solver.Builder settings() {
        return settings(estimator.grid.automatic() ? estimator.choose(plain()) : given);
    }

    /** Returns the heap bytes needed to run this member and to join its row to the one before, while GMRES is idle. */
    public long memory() {
        long running = settings().memory();
        long states = 2L * State.BYTES_PER_UNKNOWN * problem.initial().size() * mesh.cells() * (degree + 1);
        return hasExact() ? running : Math.max(running, 2 * plain().memory()) + states;
    }

    /**
     * Runs to the end and returns the row, which has no order yet.
     *
     * @param mostThreads in place of the limit in the settings
     * @param afterEveryStep may call {@link #save}, or throw to abandon the run
     */
    public Row run(int mostThreads, Observer afterEveryStep) {
        return run(settings().threads(mostThreads), afterEveryStep);
    }

    Row run(Solver.Builder settings, Observer afterEveryStep) {
        try (Solver solver = settings.startFields(problem.initial())) {
            return finish(solver, Meter.firstReadings(settings, solver.solution()), afterEveryStep);
        }
    }

    /** Writes the progress of the run, with a version and no checksum. Call it from the run's observer. */
    public void save(OutputStream out) throws IOException {
        if (meter == null) {
            throw new IllegalStateException("the member is not running; call save from the observer of a run");
        }
        PROGRESS.write(out, meter.progress()::store);
        meter.solver.save(out);
    }

    /** As {@link #run}, from where {@link #save} left off. The row is that of an unbroken run, but for its timings. */
    public Row resume(InputStream progress, int mostThreads, Observer afterEveryStep) throws IOException {
        Readings readings = PROGRESS.read(progress, archive -> {
            Readings read = own(archive);
            archive.requireEnd();
            return read;
        });
        try (Solver solver =
                settings(Stepping.of(readings)).threads(mostThreads).restore(progress)) {
            return finish(solver, readings, afterEveryStep);
        }
    }

    /** Reads what {@link Row#save} wrote for this member of the same study, and runs nothing. */
    public Row load(InputStream row) throws IOException {
        return Row.FORMAT.read(row, archive -> Row.read(this, own(archive), archive));
    }

    boolean hasExact() {
        return problem.exact() != null;
    }

    boolean refinesTime() {
        return estimator.grid.refinesTime();
    }

    Solver.Builder plain() {
        return problem.plain(mesh, degree).theta(theta);
    }

    Solver.Builder settings(Stepping stepping) {
        return stepping.applyTo(plain()).projection(problem.base().projection());
    }

    /** Fails now, not after the rows above, if the projection does not exist. Of the cells only their parity counts. */
    void requireProjection() {
        Mesh few = Mesh.uniform(0, 1, 2 + mesh.cells() % 2).withEndsOf(mesh);
        Solver.of(Equation.cubic(0), few)
                .degree(degree)
                .theta(theta)
                .projection(problem.base().projection())
                .dt(1)
                .start(x -> new Complex(0, 0))
                .close();
    }

    private Readings own(Archive saved) {
        Readings readings = new Readings().store(saved);
        if (readings.get(Quantity.CELLS) != mesh.cells()
                || readings.get(Quantity.DEGREE) != degree
                || readings.get(Quantity.THETA) != theta
                || (!estimator.grid.automatic() && !Stepping.of(readings).equals(given))) {
            throw new UncheckedIOException(
                    new IOException("this was saved by another member of the study, or by another study"));
        }
        return readings;
    }

    private Row finish(Solver solver, Readings readings, Observer afterEveryStep) {
        try {
            meter = new Meter(problem, solver, readings);
            meter.advance(afterEveryStep);
        } finally {
            meter = null;
        }
        Solution u = solver.solution();
        measureErrors(u, readings);
        List<Warning> warnings = new ArrayList<>(solver.warningDetails());
        warnings.addAll(estimator.estimate(readings));
        List<Complex> probes = Distances.of(u).stream()
                .flatMap(field -> problem.probes().stream().map(field::at))
                .toList();
        State state = hasExact() ? null : State.of(plain(), u);
        return Row.alone(
                this,
                readings,
                new Row.Details(
                        solver.backend(),
                        probes,
                        List.copyOf(warnings),
                        problem.base().observed().stream().map(u::observe).toList()),
                state);
    }

    private void measureErrors(Solution u, Readings readings) {
        List<Wave> exact = problem.exact();
        List<Wave> gradients = problem.exactGradient();
        for (int k = 0; exact != null && k < exact.size(); k++) {
            Profile value = exact.get(k).atTime(u.time());
            Profile gradient = gradients == null ? null : gradients.get(k).atTime(u.time());
            Distances.measure(u, k, value, gradient, readings);
            new Functionals(u, k, plain()).measure(value, gradient, readings);
        }
    }
}
