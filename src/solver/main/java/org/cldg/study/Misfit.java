package org.cldg.study;

import java.util.List;
import java.util.Optional;
import org.cldg.features.StandIn;
import org.cldg.model.Boundary;
import org.cldg.model.Coefficient;
import org.cldg.model.Complex;
import org.cldg.model.Equation;
import org.cldg.model.Mesh;
import org.cldg.model.Profile;
import org.cldg.model.Wave;
import org.cldg.problem.FunctionFailure;

/** By how much the data breaks the boundary condition, in units of u times the root of the weight there. */
final class Misfit {
    private static final int TIMES = 64;

    private Misfit() {}

    /** Returns the L² error to expect from the initial data's misfit, which spreads by dispersion. */
    static double ofInitialData(Subject problem) {
        return ofAll(problem, problem.initial(), problem.base().startTime(), false) * Math.sqrt(reach(problem));
    }

    /** Returns a generous bound on the L² error from the exact solution's misfit at any time. */
    static double ofExact(Subject problem, List<Wave> exact) {
        Mesh mesh = problem.base().mesh();
        List<Wave> gradient = problem.exactGradient();
        double start = problem.base().startTime();
        double largest = 0;
        for (int n = 0; n <= TIMES; n++) {
            double t = start + (problem.end() - start) * n / TIMES;
            double slopes = gradient == null ? 0 : ofAll(problem, Distances.atTime(gradient, t), t, true);
            double values = ofAll(problem, Distances.atTime(exact, t), t, false);
            largest = Math.max(largest, values + slopes * reach(problem));
        }
        return 10 * largest * Math.sqrt(mesh.right() - mesh.left());
    }

    /** How far dispersion carries a disturbance in the time of the run. */
    private static double reach(Subject problem) {
        Mesh mesh = problem.base().mesh();
        double dispersion = problem.base().equations().stream()
                .mapToDouble(equation -> equation.complexDispersion().abs())
                .max()
                .orElse(0);
        double distance = Math.sqrt(dispersion * problem.duration());
        return Math.min(mesh.right() - mesh.left(), distance);
    }

    /** Sums over the fields, or over their slopes. */
    private static double ofAll(Subject problem, List<Profile> fields, double time, boolean slopes) {
        Mesh mesh = problem.base().mesh();
        double sum = 0;
        for (int k = 0; k < fields.size(); k++) {
            Equation equation = problem.base().equations().get(k);
            Profile f = fields.get(k);
            boolean atStart = time == problem.base().startTime();
            sum += mesh.boundary() == Boundary.PERIODIC
                    ? size(valueOrNaN(f, mesh.left()).minus(valueOrNaN(f, mesh.right())))
                    : Math.max(
                            binds(mesh.leftBoundary(), slopes, atStart)
                                    ? atEnd(mesh, mesh.left(), f, equation.leftValue(), time)
                                    : 0,
                            binds(mesh.rightBoundary(), slopes, atStart)
                                    ? atEnd(mesh, mesh.right(), f, equation.rightValue(), time)
                                    : 0);
        }
        return sum;
    }

    /** A Neumann wall leaves the values free, and a Dirichlet wall the slopes. An open end only cuts off the initial data. */
    private static boolean binds(Boundary end, boolean slopes, boolean atStart) {
        return slopes ? end == Boundary.NEUMANN : end == Boundary.DIRICHLET || (end == Boundary.OPEN && atStart);
    }

    private static double atEnd(Mesh mesh, double x, Profile f, Optional<Coefficient> given, double time) {
        Complex wanted = given.map(value -> StandIn.valueAt(value, x, time)).orElse(new Complex(0, 0));
        return size(valueOrNaN(f, x).minus(wanted)) * Math.sqrt(mesh.weight(x));
    }

    private static double size(Complex misfit) {
        return Double.isFinite(misfit.abs()) ? misfit.abs() : 0;
    }

    /** A formula may be 0/0, or a function throw, exactly on a face, where the solver never samples it; that tells nothing. */
    static Complex valueOrNaN(Profile f, double x) {
        try {
            return f.at(x);
        } catch (FunctionFailure failure) {
            failure.passOnInvalidProblem();
            return new Complex(Double.NaN, Double.NaN);
        }
    }
}
