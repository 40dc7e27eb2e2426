package org.cldg.python;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.cldg.Solution;
import org.cldg.Solver;
import org.cldg.batch.run.Launch;
import org.cldg.io.input.Case;
import org.cldg.model.InvalidProblemException;
import org.cldg.model.Mesh;
import org.cldg.model.Warning;

/** A solver that Python advances. Complex values are returned as two arrays, re and im. One caller at a time. */
public final class SteppedSolver {
    private final Case problem;
    private final Solver solver;
    private final Consumer<Warning> warn;

    SteppedSolver(Launch launch, Consumer<Warning> listener) {
        warn = warning -> listener.accept(Wording.ofFixedSteps(warning));
        problem = launch.problem();
        try {
            solver = launch.prepareSolver().startFields(problem.initials());
        } catch (InvalidProblemException e) {
            throw problem.blame(e);
        }
        problem.warningDetails().forEach(warn);
        problem.findGround().ifPresent(state -> state.warningDetails().forEach(warn));
        solver.warningDetails().forEach(warn);
    }

    /** Returns the solver, for what needs neither a job nor an output array. */
    public Solver solver() {
        return solver;
    }

    /** Returns the names of the fields. */
    public List<String> fields() {
        return Call.namesOf(problem);
    }

    /** Returns a job that advances to this time. */
    public Job advanceTo(double end) {
        return job(() -> solver.advanceTo(end));
    }

    /** Returns a job that takes one step. */
    public Job step() {
        return job(solver::step);
    }

    private Job job(Runnable advance) {
        return new Job(job -> {
            advance.run();
            solver.warningDetails().forEach(warn);
            return this;
        });
    }

    /** Replaces the values at the nodes, and warns at once if the mesh cannot hold them. */
    public void setValues(double[] re, double[] im) {
        solver.setValues(re, im);
        double unused = solver.solution().checkRoughness();
        solver.warningDetails().forEach(warn);
    }

    /** Returns the widths of the cells. */
    public double[] widths() {
        Mesh mesh = solver.solution().mesh();
        return IntStream.range(0, mesh.cells()).mapToDouble(mesh::width).toArray();
    }

    /** Returns the values at the nodes, field after field. */
    public double[][] values() {
        Solution u = solver.solution();
        double[][] parts = new double[2][u.unknowns()];
        u.values(parts[0], parts[1]);
        return parts;
    }

    /** Returns the values of one field at any positions in the domain. */
    public double[][] sample(int field, double[] x) {
        double[][] parts = new double[2][x.length];
        solver.solution().field(field).sample(x, parts[0], parts[1]);
        return parts;
    }
}
