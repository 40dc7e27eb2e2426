package org.cldg;

import java.util.List;
import org.cldg.element.Legendre;
import org.cldg.ground.Sphere;
import org.cldg.model.Boundary;
import org.cldg.model.Complex;
import org.cldg.model.Mesh;
import org.cldg.model.Profile;

/**
 * A stationary state: a real φ that is positive in its leftmost lobe. As a profile it starts a run. It is immutable, and
 * holds no threads.
 */
public final class GroundState implements Profile {
    private final Mesh mesh;
    private final int modes;
    private final double[] coefficients;
    private final double charge;
    private final double energy;
    private final double chemicalPotential;
    private final double residual;
    private final long iterations;
    private final List<String> warnings;

    GroundState(Mesh mesh, Sphere sphere, long iterations, List<String> warnings) {
        this.mesh = mesh;
        this.iterations = iterations;
        this.warnings = warnings;
        coefficients = sphere.shape().coefficients();
        modes = coefficients.length / mesh.cells();
        charge = sphere.presentCharge();
        energy = sphere.energy();
        chemicalPotential = sphere.chemicalPotential();
        residual = sphere.residualSize();
    }

    private GroundState(GroundState other, List<String> warnings) {
        mesh = other.mesh;
        modes = other.modes;
        coefficients = other.coefficients;
        charge = other.charge;
        energy = other.energy;
        chemicalPotential = other.chemicalPotential;
        residual = other.residual;
        iterations = other.iterations;
        this.warnings = warnings;
    }

    GroundState withWarnings(List<String> all) {
        return new GroundState(this, all);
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
        int cell = mesh.cellAt(inside);
        return Legendre.series(
                coefficients, cell * modes, 1, modes, 2 * (inside - mesh.face(cell)) / mesh.width(cell) - 1);
    }

    @Override
    public Complex at(double x) {
        return new Complex(value(x), 0);
    }

    /** Returns the mesh that it was found on. */
    public Mesh mesh() {
        return mesh;
    }

    /** Returns ∫ φ². */
    public double charge() {
        return charge;
    }

    /** Returns the energy, as {@link Solution#energy} defines it. */
    public double energy() {
        return energy;
    }

    /** Returns μ. */
    public double chemicalPotential() {
        return chemicalPotential;
    }

    /** Returns the norm of the last preconditioned correction over that of φ. */
    public double residual() {
        return residual;
    }

    /** Returns every use of the resolvent in the search. */
    public long iterations() {
        return iterations;
    }

    /** Returns what may spoil the state. Show them to your users. */
    public List<String> warnings() {
        return warnings;
    }
}
