package org.cldg.study;

import java.util.List;
import org.cldg.model.Boundary;
import org.cldg.model.Mesh;
import org.cldg.model.Profile;
import org.cldg.model.Wave;
import org.cldg.problem.FunctionFailure;

/** By how much the data breaks the boundary condition, in units of u. */
final class Misfit {
    private static final int TIMES = 64;

    private Misfit() {}

    /** Returns the L² error to expect from the initial data's misfit, which spreads by dispersion. */
    static double ofInitialData(Subject problem) {
        return ofAll(problem.base().mesh(), problem.initial(), Boundary.NEUMANN) * Math.sqrt(reach(problem));
    }

    /** Returns a generous bound on the L² error from the exact solution's misfit at any time. */
    static double ofExact(Subject problem, List<Wave> exact) {
        Mesh mesh = problem.base().mesh();
        List<Wave> gradient = problem.exactGradient();
        double start = problem.base().startTime();
        double largest = 0;
        for (int n = 0; n <= TIMES; n++) {
            double t = start + (problem.end() - start) * n / TIMES;
            double slopes = gradient == null ? 0 : ofAll(mesh, Distances.atTime(gradient, t), Boundary.DIRICHLET);
            double values = ofAll(mesh, Distances.atTime(exact, t), Boundary.NEUMANN);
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

    /** Sums over the fields. A Neumann wall leaves the values free, and a Dirichlet wall the slopes. */
    private static double ofAll(Mesh mesh, List<Profile> fields, Boundary free) {
        return mesh.boundary() == free
                ? 0
                : fields.stream().mapToDouble(field -> atEnds(mesh, field)).sum();
    }

    /** A formula may be 0/0, or a function throw, exactly at an end, where the solver never samples it; that tells nothing. */
    private static double atEnds(Mesh mesh, Profile f) {
        try {
            double misfit = mesh.boundary() == Boundary.PERIODIC
                    ? f.at(mesh.left()).minus(f.at(mesh.right())).abs()
                    : Math.max(f.at(mesh.left()).abs(), f.at(mesh.right()).abs());
            return Double.isFinite(misfit) ? misfit : 0;
        } catch (FunctionFailure failure) {
            failure.passOnInvalidProblem();
            return 0;
        }
    }
}
