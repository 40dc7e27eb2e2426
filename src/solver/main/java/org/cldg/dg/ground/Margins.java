package org.cldg.dg.ground;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import org.cldg.model.Boundary;
import org.cldg.model.Equation;
import org.cldg.model.Mesh;
import org.cldg.model.Warning.Kind;
import org.cldg.problem.Settings;
import org.cldg.warning.Numbers;
import org.cldg.warning.Warnings;

/** Warns of a state that feels an end which only stands for the line going on. The mesh has the ends that were asked for. */
record Margins(Sphere sphere, Mesh mesh, Warnings warnings) {
    /** A state with this share of its root mean square at the seam feels what V does there. */
    private static final double CUT_OFF = 0.01;

    private static final int SEAM_PROBES = 1000;

    /** The accuracy is the relative error of φ that the caller would put up with. */
    void check(double accuracy) {
        for (Component field : sphere.fields) {
            if (mesh.boundary() == Boundary.PERIODIC) {
                checkSeam(field);
            }
            if (mesh.leftBoundary() == Boundary.OPEN) {
                checkOpen(field, "left", mesh.left(), accuracy);
            }
            if (mesh.rightBoundary() == Boundary.OPEN) {
                checkOpen(field, "right", mesh.right(), accuracy);
            }
        }
    }

    /** Where a wall gives φ the slope p, the line going on would give it p / 2κ, which falls as exp(−κ |x|) to both sides. */
    private void checkOpen(Component field, String side, double x, double accuracy) {
        double slope = field.discrete.at(x, true).abs();
        double[] at = {x};
        double faint = Math.max(Settings.EMPTY, Math.pow(1e-20 * field.shape.peak(), 2));
        double height = field.shape.potentialAt(at)[0] - sphere.f(field, at, new double[] {faint})[0] - field.mu;
        double kappa = Math.sqrt(height / field.equation.dispersion());
        double error =
                kappa > 0 ? Math.min(1, slope / (2 * kappa) * Math.sqrt(mesh.weight(x) / (kappa * field.charge))) : 1;
        if (error > accuracy) {
            warnings.add(
                    Kind.SEAM,
                    Map.of("error", error),
                    "the stationary state is not small at the open %s end, where it is held at 0, and its error is about %.1e of"
                            + " its norm; %s",
                    side,
                    error,
                    kappa > 0
                            ? "use a wider domain"
                            : "it is not bound, as its chemical potential lies over the potential there, so use a wall or a trap");
        }
    }

    private void checkSeam(Component field) {
        double atSeam = Math.sqrt(field.discrete.density(mesh.left()) * length() / field.charge);
        if (atSeam > CUT_OFF && seamCutsATrap(field.equation)) {
            warnings.add(
                    Kind.SEAM,
                    Map.of("share", atSeam),
                    "the stationary state reaches the ends of the domain, where the periodic seam cuts the potential off: it"
                            + " has %s%% of its mean size there; use a wider domain, or walls if you mean a box",
                    Numbers.brief(100 * atSeam, 2));
        }
    }

    private double length() {
        return mesh.right() - mesh.left();
    }

    /** Returns whether V rises towards a periodic end, and has a kink or jump there that a lattice would not have. */
    private boolean seamCutsATrap(Equation equation) {
        if (equation.potential().isEmpty()) {
            return false;
        }
        // The seam lies between the values 2 and 3.
        double[] x = new double[SEAM_PROBES];
        Arrays.setAll(x, i -> (i < 3 ? mesh.right() : mesh.left()) + (i - 2.5) * length() / SEAM_PROBES);
        double[] v = new double[SEAM_PROBES];
        equation.potential().get().sample(x, v, SEAM_PROBES);
        DoubleSummaryStatistics range = Arrays.stream(v).summaryStatistics();
        double across = bend(v, 2) + bend(v, 3);
        return (v[2] > v[1] || v[3] > v[4])
                && across > 20 * (bend(v, 1) + bend(v, 4))
                && across * SEAM_PROBES > 0.1 * (range.getMax() - range.getMin());
    }

    private static double bend(double[] values, int at) {
        return Math.abs(values[at - 1] - 2 * values[at] + values[at + 1]);
    }
}
