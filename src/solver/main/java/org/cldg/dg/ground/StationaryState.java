package org.cldg.dg.ground;

import java.util.ArrayList;
import java.util.List;
import org.cldg.model.Boundary;
import org.cldg.model.Mesh;
import org.cldg.model.Warning;
import org.cldg.quadrature.Legendre;

/** What a search has found, apart from its space and its threads. */
public final class StationaryState {
    public final Mesh mesh;
    public final double charge;
    public final double energy;
    public final double chemicalPotential;
    public final double residual;
    public final long iterations;
    public final List<Warning> warnings = new ArrayList<>();
    private final double[] coefficients;

    StationaryState(Sphere sphere, long iterations) {
        mesh = sphere.space.mesh;
        this.iterations = iterations;
        coefficients = sphere.shape.coefficients();
        charge = sphere.discrete.charge();
        energy = sphere.energy();
        chemicalPotential = sphere.chemicalPotential();
        residual = sphere.residualSize();
    }

    /** Returns φ. Beyond the domain it wraps with periodic ends, and is 0 past a wall. */
    public double value(double x) {
        double inside = x;
        if (!(x >= mesh.left() && x <= mesh.right())) {
            if (mesh.boundary() != Boundary.PERIODIC) {
                return Double.isNaN(x) ? x : 0;
            }
            double length = mesh.right() - mesh.left();
            inside = x - length * Math.floor((x - mesh.left()) / length);
        }
        int modes = coefficients.length / mesh.cells();
        int cell = mesh.cellAt(inside);
        return Legendre.series(
                coefficients, cell * modes, 1, modes, 2 * (inside - mesh.face(cell)) / mesh.width(cell) - 1);
    }
}
