package org.cldg.dg.ground;

import java.util.ArrayList;
import java.util.Arrays;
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

    /** The charge and μ of each field, and its Legendre coefficients. */
    public final double[] charges;

    public final double[] chemicalPotentials;
    private final double[][] coefficients;

    /** What the search has lowered. */
    final double cost;

    /** The mesh has the ends that were asked for. */
    StationaryState(Sphere sphere, Mesh ends, long iterations) {
        mesh = sphere.space.mesh.withEndsOf(ends);
        this.iterations = iterations;
        coefficients =
                sphere.fields.stream().map(field -> field.shape.coefficients()).toArray(double[][]::new);
        charges = sphere.fields.stream()
                .mapToDouble(field -> field.discrete.charge())
                .toArray();
        chemicalPotentials =
                sphere.fields.stream().mapToDouble(field -> field.mu).toArray();
        charge = Arrays.stream(charges).sum();
        energy = sphere.energy();
        chemicalPotential = sphere.chemicalPotential();
        cost = sphere.holdsCharge() ? energy : energy - chemicalPotential * charge;
        residual = sphere.residualSize();
    }

    /** Returns φ or, of several fields, the root of their total density. */
    public double value(double x) {
        double value = value(0, x);
        for (int field = 1; field < charges.length; field++) {
            value = Math.hypot(value, value(field, x));
        }
        return value;
    }

    /** Returns φ of a field. Beyond the domain it wraps with periodic ends, is even about an axis, and is 0 past any other end. */
    public double value(int field, double position) {
        double x = mesh.dimension() > 1 ? Math.abs(position) : position;
        double inside = x;
        if (!(x >= mesh.left() && x <= mesh.right())) {
            if (mesh.boundary() != Boundary.PERIODIC) {
                return Double.isNaN(x) ? x : 0;
            }
            double length = mesh.right() - mesh.left();
            inside = x - length * Math.floor((x - mesh.left()) / length);
        }
        int modes = coefficients[field].length / mesh.cells();
        int cell = mesh.cellAt(inside);
        return Legendre.series(
                coefficients[field], cell * modes, 1, modes, 2 * (inside - mesh.face(cell)) / mesh.width(cell) - 1);
    }
}
