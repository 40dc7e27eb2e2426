package org.cldg.python;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.cldg.Errors;
import org.cldg.Observer;
import org.cldg.Solution;
import org.cldg.Solver;
import org.cldg.batch.run.Launch;
import org.cldg.io.input.Case;
import org.cldg.io.input.CaseDraft;
import org.cldg.io.input.Observables;
import org.cldg.io.result.Checkpoint;
import org.cldg.io.result.Json;
import org.cldg.io.result.Observed;
import org.cldg.io.text.BadInputException;
import org.cldg.model.Complex;
import org.cldg.model.InvalidProblemException;
import org.cldg.model.Mesh;
import org.cldg.model.Warning;
import org.jspecify.annotations.Nullable;

/** A solver that Python advances. Complex values are returned as two arrays, re and im. One caller at a time. */
public final class SteppedSolver {
    private final Solver solver;
    private final Consumer<Warning> warn;
    private Launch launch;

    SteppedSolver(Launch launch, @Nullable Path saved, Consumer<Warning> warn) throws IOException {
        this.launch = launch;
        this.warn = warn;
        Case problem = launch.problem();
        // The case has no end, and so has not left the choice open.
        Solver.Builder settings = launch.prepareSolver().method(problem.scheme.method());
        try {
            solver = saved == null ? settings.startFields(problem.initials()) : restore(settings, saved, problem);
        } catch (InvalidProblemException e) {
            throw problem.blame(e);
        }
        relay();
    }

    private static Solver restore(Solver.Builder settings, Path file, Case problem) throws IOException {
        try (InputStream in = Checkpoint.open(file)) {
            return settings.restoreFields(in, problem.initials());
        } catch (IOException e) {
            throw new BadInputException(file + ": " + e.getMessage(), e);
        }
    }

    private void relay() {
        problem().warningDetails().forEach(warn);
        problem().findGround().ifPresent(state -> state.warningDetails().forEach(warn));
        solver.warningDetails().forEach(warn);
    }

    /** Returns the solver, for what needs neither a job nor an output array. */
    public Solver solver() {
        return solver;
    }

    /** Returns the case as it now is. */
    public Case problem() {
        return launch.problem();
    }

    /** Returns the names of the fields. */
    public List<String> fields() {
        return Call.namesOf(problem());
    }

    /** Returns a job that advances to this time. Any observer is run after each step, or if {@code every} is not 0 at its multiples. */
    public Job advanceTo(double end, @Nullable Runnable observer, double every) {
        Observer each = u -> Optional.ofNullable(observer).ifPresent(Runnable::run);
        return job(() -> solver.advanceTo(end, every == 0 ? each : Observer.every(every, each)));
    }

    /** Advances on this thread, where no signal reaches it, and returns whether that has taken no longer than this. Else it stops on the way. */
    public boolean advanceHere(double end, long millis) {
        long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(millis);

        try {
            solver.advanceTo(end, u -> {
                if (System.nanoTime() - deadline > 0 && u.time() != end) {
                    throw new Late();
                }
            });
        } catch (Late stopped) {
            return false;
        }
        solver.warningDetails().forEach(warn);
        return true;
    }

    private static final class Late extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    /** Returns a job that takes one step. */
    public Job step() {
        return job(solver::step);
    }

    /** Returns a job that goes on with a changed copy of the case. */
    public Job change(CaseDraft changes) {
        return job(() -> {
            Launch next = new Launch(changes.build(), launch.threads(), launch.backend());
            if (!problem().sharesFrameWith(next.problem())) {
                throw new BadInputException(
                        "this would change the domain, the mesh or the times; make a new Solver for that");
            }
            solver.setEquations(next.prepareSolver());
            launch = next;
        });
    }

    private Job job(Runnable work) {
        return new Job(job -> {
            work.run();
            relay();
            return this;
        });
    }

    /** Returns a job that makes the JSON of the gradient. */
    public Job gradient() {
        return new Job(job -> Json.compact(problem()
                .gradient()
                .orElseThrow(
                        () -> new BadInputException("no gradient was asked for; name an observable with gradient="))
                .named(solver.gradient(), warn)));
    }

    /** Replaces the values at the nodes or the coefficients, and warns at once if the mesh cannot hold them. */
    public void replace(double[] re, double[] im, boolean asValues) {
        if (asValues) {
            solver.setValues(re, im);
        } else {
            solver.setCoefficients(re, im);
        }
        double unused = solver.solution().checkRoughness();
        relay();
    }

    /** Writes the state to a file, whole or not at all. */
    public void save(String file) throws IOException {
        Checkpoint.write(Path.of(file), solver::save);
    }

    /** Returns the faces of the cells. */
    public double[] faces() {
        Mesh mesh = solver.solution().mesh();
        return IntStream.rangeClosed(0, mesh.cells()).mapToDouble(mesh::face).toArray();
    }

    /** Returns their widths. */
    public double[] widths() {
        Mesh mesh = solver.solution().mesh();
        return IntStream.range(0, mesh.cells()).mapToDouble(mesh::width).toArray();
    }

    /** Returns the values at the nodes or the coefficients, field after field. */
    public double[][] values(boolean asValues) {
        Solution u = solver.solution();
        double[][] parts = new double[2][u.unknowns()];
        if (asValues) {
            u.values(parts[0], parts[1]);
        } else {
            u.coefficients(parts[0], parts[1]);
        }
        return parts;
    }

    /** Returns the values of one field, or of its derivative, at any positions in the domain. */
    public double[][] sample(int field, double[] x, boolean derivative) {
        double[][] parts = new double[2][x.length];
        Solution u = solver.solution().field(field);
        for (int i = 0; derivative && i < x.length; i++) {
            Complex slope = u.gradient(x[i]);
            parts[0][i] = slope.re();
            parts[1][i] = slope.im();
        }
        if (!derivative) {
            u.sample(x, parts[0], parts[1]);
        }
        return parts;
    }

    /** Returns the JSON of the observables, or of their errors. */
    public String observed(boolean errors) {
        Observables all = problem().observables;
        double[] numbers =
                errors ? all.all().stream().mapToDouble(solver::errorEstimate).toArray() : all.read(solver.solution());
        return Json.compact(
                Observed.of(all.names(), k -> numbers[k], k -> 0, null).values());
    }

    /** Returns the L² and the largest distance of a field from the case's exact solution. */
    public double[] errors(int field) {
        Solution u = solver.solution().field(field);
        Errors errors = u.errors(problem()
                .fields()
                .get(field)
                .exact()
                .orElseThrow(() -> new BadInputException("there is nothing to compare with; give the Solver exact="))
                .atTime(u.time()));
        return new double[] {errors.l2(), errors.linf()};
    }
}
