package org.cldg.dg.ground;

import java.util.List;
import java.util.stream.Stream;
import org.cldg.model.Mesh;
import org.cldg.problem.FunctionFailure;
import org.cldg.storage.Slots;

/**
 * What becomes of the energy as φ narrows at its charges. With the potential left aside, a squeeze by λ in d dimensions turns it
 * into λ² K − ∫ F(λ^d φ²) / λ^d. A mixture may collapse as a whole, or one of its fields alone.
 */
record Squeeze(Sphere sphere) {
    /** Returns whether the energy falls without end. */
    boolean isUnbounded() {
        return groups().anyMatch(this::isUnbounded);
    }

    /** Returns whether it does so, and a slight squeeze lowers it already. */
    boolean collapses() {
        return groups().anyMatch(group -> energy(group, 1.05) < energy(group, 1) && isUnbounded(group));
    }

    /** A state by its μ need not be a minimum of the energy, so it has no group. */
    private Stream<List<Component>> groups() {
        return Stream.concat(Stream.of(sphere.fields), sphere.fields.stream().map(List::of))
                .distinct()
                .filter(group -> sphere.holdsCharge());
    }

    private boolean isUnbounded(List<Component> group) {
        double far = energy(group, 0x1p30);
        return far < 0 && far < 0x1p10 * energy(group, 0x1p20);
    }

    private double energy(List<Component> group, double factor) {
        Mesh mesh = sphere.space.mesh;
        // Away from an axis, a ring or shell narrows in one direction only.
        double denser = Math.pow(factor, mesh.left() == 0 ? mesh.dimension() : 1);
        Slots[][] product = sphere.gradient();
        sphere.vectors.scale(0, sphere.phi, product);
        double kinetic = 0;
        for (Component field : group) {
            field.hamiltonian.freeze(sphere.field(), 0);
            field.hamiltonian.apply(sphere.field(), product[0][field.index]);
            kinetic += field.equation.dispersion() * field.discrete.squaredSlope();
        }
        double linear = sphere.vectors.dot(sphere.phi, product);
        sphere.vectors.scale(1, sphere.phi, product);
        sphere.fields.forEach(field -> sphere.scale(field, group.contains(field) ? Math.sqrt(denser) : 0, sphere.phi));
        try {
            return factor * factor * kinetic + sphere.energy() / denser - linear;
        } catch (FunctionFailure outOfRange) {
            return Double.NaN;
        } finally {
            sphere.vectors.scale(1, product, sphere.phi);
        }
    }
}
