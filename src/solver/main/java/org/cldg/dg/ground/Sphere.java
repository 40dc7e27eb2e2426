package org.cldg.dg.ground;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import org.cldg.dg.field.DiscreteField;
import org.cldg.dg.resolvent.Resolvent;
import org.cldg.dg.space.Exchange;
import org.cldg.dg.space.Space;
import org.cldg.dg.step.StageVectors;
import org.cldg.dg.term.Hamiltonian;
import org.cldg.dg.term.Operators;
import org.cldg.model.Equation;
import org.cldg.model.Mesh;
import org.cldg.problem.FunctionFailure;
import org.cldg.quadrature.Legendre;
import org.cldg.quadrature.Quadrature;
import org.cldg.storage.Slots;
import org.cldg.storage.Tile;

/**
 * A real field φ of a given charge on one space, with the stationary equation Hφ = μφ linearised about it. Vectors have
 * the form of a step's, with one stage and one field.
 */
final class Sphere {
    /** The resolvent is factored again when the scale of the state has changed by this factor. */
    private static final double MAX_CHANGE_OF_SCALE = 2;

    /** The share of its terms by which round-off moves a level. */
    private static final double ROUND_OFF = 2e-15;

    final Space space;
    final Equation equation;
    final double charge;
    final StageVectors vectors;
    final Slots[][] phi;

    /** Hφ − μφ. */
    final Slots[][] residual;

    final Shape shape;
    final DiscreteField discrete;
    private final Hamiltonian hamiltonian;
    private final Resolvent resolvent;
    private final Slots[][] scratch;
    private final Slots[][] sliding;

    private double share = 1;
    private double mu;
    private double kinetic;
    private double interaction;
    private double scale;
    private double size;
    private boolean slides;
    private long iterations;

    /** The equation must be guarded, and conserve its energy. */
    Sphere(Space space, Equation equation, double charge) {
        this.space = space;
        this.equation = equation;
        this.charge = charge;
        vectors = new StageVectors(space, 1, 1);
        phi = vectors.newVector();
        residual = vectors.newVector();
        scratch = vectors.newVector();
        sliding = vectors.newVector();
        Operators operators = new Operators(space, equation);
        hamiltonian = operators.hamiltonian();
        discrete = new DiscreteField(operators, phi[0], 0);
        shape = new Shape(space, equation, phi[0][0], discrete);
        resolvent = new Resolvent(new Resolvent.Shared(space));
    }

    /** Returns φ, which a caller may set before a search. */
    Slots[] field() {
        return phi[0];
    }

    /** Poses the problem with this share of the nonlinearity. */
    void pose(double nonlinearShare) {
        share = nonlinearShare;
        slides = false;
    }

    /** Returns a copy of φ. */
    Slots[][] copy() {
        Slots[][] copy = vectors.newVector();
        vectors.scale(1, phi, copy);
        return copy;
    }

    /** Sets φ to a multiple of a vector, and linearises about it. */
    void set(Slots[][] v) {
        move(v, 0, v);
        linearise();
    }

    /** Returns the vector with these Legendre coefficients, scaled to the charge. */
    Slots[][] vector(double[] coefficients) {
        Slots[][] v = vectors.newVector();
        new Exchange(space, v[0][0]).write(coefficients, new double[coefficients.length], 0, false);
        vectors.scale(1 / relative(v), v, v);
        return v;
    }

    /** Sets φ to base + length · direction, brought back to the sphere. */
    void move(Slots[][] base, double length, Slots[][] direction) {
        vectors.sum(base, length, direction, phi);
        normalise();
    }

    void normalise() {
        vectors.scale(Math.sqrt(charge / vectors.dot(phi, phi)), phi, phi);
    }

    /** Returns the energy, with all of the nonlinearity. */
    double energy() {
        return discrete.energy(0);
    }

    /** Returns whether the energy is under another by more than round-off. */
    boolean isBelow(double other) {
        return energy() < other - 1e-11 * scaleOfEnergy();
    }

    /** Returns the levels of H at the present φ. */
    Levels levels() {
        return levels(multiplier());
    }

    Levels levels(double[] multiplier) {
        return new Levels(space.mesh, space.layout.modes, equation.dispersion(), multiplier);
    }

    /** Returns V − f(φ²) of the posed problem, cell by cell at the 2k + 1 Gauss points. */
    double[] multiplier() {
        return multiplier(share);
    }

    double[] multiplier(double nonlinearShare) {
        Mesh mesh = space.mesh;
        int modes = space.layout.modes;
        Quadrature rule = Quadrature.gauss(2 * modes - 1);
        double[] coefficients = shape.coefficients();
        double[] x = new double[mesh.cells() * rule.size()];
        double[] s = new double[x.length];
        // f need not be finite at 0.
        double least = 1e-60 * charge / (mesh.right() - mesh.left());
        for (int i = 0; i < x.length; i++) {
            int cell = i / rule.size();
            double xi = rule.point(i % rule.size());
            double value = Legendre.series(coefficients, cell * modes, 1, modes, xi);
            x[i] = mesh.face(cell) + mesh.width(cell) * ((1 + xi) / 2);
            s[i] = Math.max(least, value * value);
        }
        double[] v = shape.potentialAt(x);
        if (nonlinearShare > 0) {
            double[] f = new double[x.length];
            equation.nonlinearity().function().sample(s, f, s.length);
            Arrays.setAll(v, i -> v[i] - nonlinearShare * f[i]);
        }
        return v;
    }

    /** Linearises about the present φ, and returns the size of the preconditioned residual relative to it. */
    double linearise() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("cancelled in the search for the stationary state");
        }
        hamiltonian.freeze(phi[0][0], share);
        hamiltonian.apply(phi[0][0], residual[0][0]);
        mu = vectors.dot(phi, residual) / charge;
        vectors.sum(residual, -mu, phi, residual);
        multiply(phi, scratch);
        double slope = discrete.squaredSlope();
        kinetic = equation.dispersion() * slope;
        double length = space.mesh.right() - space.mesh.left();
        interaction = vectors.dot(phi, scratch) / charge;
        double wanted = Math.abs(interaction) + 8 * kinetic / charge + 40 * equation.dispersion() / (length * length);
        if (!Double.isFinite(wanted)) {
            size = Double.NaN;
            return size;
        }
        if (!(wanted < MAX_CHANGE_OF_SCALE * scale && scale < MAX_CHANGE_OF_SCALE * wanted)) {
            scale = wanted;
            resolvent.factor(equation.dispersion(), 1 / scale, 0);
        }
        slides = share > 0 && slope * length * length > 1e-8 * charge && shape.isFreeToSlide(scale);
        if (slides) {
            hamiltonian.slope(phi[0][0], sliding[0][0]);
            vectors.sum(sliding, -vectors.dot(phi, sliding) / charge, phi, sliding);
            vectors.scale(1 / Math.sqrt(vectors.dot(sliding, sliding)), sliding, sliding);
        }
        project(residual);
        precondition(residual, scratch);
        size = relative(scratch);
        return size;
    }

    /** Returns the preconditioned residual, until the next product. */
    Slots[][] gradient() {
        return scratch;
    }

    /** Returns the norm of a vector over that of φ. */
    double relative(Slots[][] v) {
        return Math.sqrt(vectors.dot(v, v) / charge);
    }

    /** out = (J − μ) v. */
    void multiply(Slots[][] v, Slots[][] out) {
        hamiltonian.applyTangent(mu, v[0][0], out[0][0]);
    }

    /** Removes what a correction may not have. Where the state can slide, J is singular along its slope. */
    void project(Slots[][] v) {
        vectors.sum(v, -vectors.dot(phi, v) / charge, phi, v);
        if (slides) {
            vectors.sum(v, -vectors.dot(sliding, v), sliding, v);
        }
    }

    /** out = the projection of (scale + A)⁻¹ v. With it, J has a condition that does not depend on the mesh. */
    void precondition(Slots[][] v, Slots[][] out) {
        iterations++;
        Slots y = out[0][0];
        space.forEachChunk((chunk, worker) -> {
            for (Tile tile : chunk.tiles()) {
                resolvent.condense(chunk, tile, v[0][0], y);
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
        project(out);
    }

    /** Returns a ∫ φ′² at the last linearisation. */
    double kinetic() {
        return kinetic;
    }

    /** Returns a typical size of the terms of the energy. */
    double scaleOfEnergy() {
        return (scale + Math.abs(mu)) * charge;
    }

    /** Returns the size of the terms of H that vary over φ. */
    double scale() {
        return scale;
    }

    /** Returns about how far the residual, the mesh and round-off move a level. */
    double blur() {
        return scale * Math.min(1e-3, size + meshError()) + ROUND_OFF * (scale + Math.abs(mu));
    }

    /** Returns a generous estimate of the share of its terms by which the mesh moves a level or the energy. */
    double meshError() {
        return 30 * Math.pow(shape.roughness(), 2);
    }

    /** Returns whether f falls, on the whole, over the densities of φ. */
    boolean repels() {
        return interaction > 1e-12 * scale;
    }

    boolean slides() {
        return slides;
    }

    double chemicalPotential() {
        return mu;
    }

    /** Returns what the last linearisation did. */
    double residualSize() {
        return size;
    }

    /** Returns the uses of the resolvent so far. */
    long iterations() {
        return iterations;
    }

    /**
     * Returns whether the energy falls without end as φ is squeezed at its charge. With the potential left aside, a squeeze
     * by λ turns it into λ² K − ∫ F(λφ²) / λ.
     */
    boolean isUnbounded() {
        double far = squeezed(0x1p30);
        return far < 0 && far < 0x1p10 * squeezed(0x1p20);
    }

    /** Returns whether a slight squeeze lowers the energy already. */
    boolean wantsToShrink() {
        return squeezed(1.05) < squeezed(1);
    }

    private double squeezed(double factor) {
        hamiltonian.freeze(phi[0][0], 0);
        hamiltonian.apply(phi[0][0], scratch[0][0]);
        double linear = vectors.dot(phi, scratch);
        double slope = discrete.squaredSlope();
        vectors.scale(1, phi, scratch);
        vectors.scale(Math.sqrt(factor), scratch, phi);
        try {
            return factor * factor * equation.dispersion() * slope + discrete.energy(0) / factor - linear;
        } catch (FunctionFailure outOfRange) {
            return Double.NaN;
        } finally {
            vectors.scale(1, scratch, phi);
        }
    }
}
