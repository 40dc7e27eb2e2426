package org.cldg.dg.ground;

import java.util.List;
import org.cldg.dg.field.DiscreteField;
import org.cldg.dg.resolvent.Resolvent;
import org.cldg.dg.space.Space;
import org.cldg.dg.term.Hamiltonian;
import org.cldg.dg.term.Operators;
import org.cldg.features.StandIn;
import org.cldg.model.Equation;
import org.cldg.storage.Slots;
import org.cldg.storage.Tile;

/** One field of a {@link Sphere}: its operators, and its figures at the last linearisation. */
final class Component {
    /** The resolvent is factored again when the scale of the field has changed by this factor. */
    private static final double MAX_CHANGE_OF_SCALE = 2;

    final int index;
    final Equation equation;
    final Shape shape;
    final DiscreteField discrete;
    final Hamiltonian hamiltonian;

    /** Each q δ(x − x₀) of V. */
    final List<PointPotential> pointPotentials;

    private final Space space;
    private final Resolvent resolvent;

    double charge;
    double mu;

    /** ∫ φ′². */
    double squaredSlope;

    /** ∫ φ (J − μ) φ over the charge, which is positive if f repels. */
    double interaction;

    /** The size of the terms of H that vary over φ. */
    double scale;

    /** A point potential of strength q. */
    record PointPotential(double x, double q) {}

    Component(Space space, Equation equation, Slots[] phi, int index, double charge) {
        this.space = space;
        this.equation = equation;
        this.index = index;
        this.charge = charge;
        pointPotentials = equation.pointPotentials().stream()
                .map(point -> new PointPotential(
                        point.at(),
                        StandIn.valueAt(point.strength(), point.at(), 0).re()))
                .toList();
        Operators operators = new Operators(space, equation);
        hamiltonian = operators.hamiltonian().among(index, phi.length);
        discrete = new DiscreteField(operators, new Slots[] {phi[index]}, 0);
        shape = new Shape(space, equation, pointPotentials, phi[index], discrete);
        resolvent = new Resolvent(new Resolvent.Shared(space));
    }

    /** Returns a view of this field's part of a vector. */
    Slots[][] of(Slots[][] v) {
        return v[0].length == 1 ? v : new Slots[][] {{v[0][index]}};
    }

    /** Returns the levels of A + W and the point potentials. */
    Levels levels(double[] multiplier) {
        return new Levels(space.mesh, space.layout.modes, equation.dispersion(), multiplier, pointPotentials);
    }

    double kinetic() {
        return equation.dispersion() * squaredSlope;
    }

    /** Fits the scale and the resolvent to the present φ, and returns whether they are finite. */
    boolean fitScale() {
        squaredSlope = discrete.squaredSlope();
        double length = space.mesh.right() - space.mesh.left();
        double wanted = Math.abs(interaction) + 8 * kinetic() / charge + 40 * equation.dispersion() / (length * length);
        if (Double.isFinite(wanted)
                && !(wanted < MAX_CHANGE_OF_SCALE * scale && scale < MAX_CHANGE_OF_SCALE * wanted)) {
            scale = wanted;
            resolvent.factor(equation.dispersion(), 1 / scale, 0);
        }
        return Double.isFinite(wanted);
    }

    /** y = (scale + A)⁻¹ b. */
    void resolve(Slots b, Slots y) {
        space.forEachChunk((chunk, worker) -> {
            for (Tile tile : chunk.tiles()) {
                resolvent.condense(chunk, tile, b, y);
            }
            resolvent.report(chunk, worker, y);
        });
        resolvent.couple(0x1p-200 * Math.sqrt(charge));
        space.forEachChunk((chunk, worker) -> {
            resolvent.distribute(chunk, worker, y);
            for (Tile tile : chunk.tiles()) {
                resolvent.expand(chunk, tile, worker, y, y);
            }
        });
    }
}
