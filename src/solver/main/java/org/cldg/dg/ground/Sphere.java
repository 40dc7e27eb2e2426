package org.cldg.dg.ground;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.ToDoubleFunction;
import org.cldg.dg.space.Exchange;
import org.cldg.dg.space.PointSamples;
import org.cldg.dg.space.Space;
import org.cldg.dg.step.StageVectors;
import org.cldg.model.Equation;
import org.cldg.problem.FunctionFailure;
import org.cldg.quadrature.Legendre;
import org.cldg.quadrature.Quadrature;
import org.cldg.storage.Slots;

/**
 * Real fields φ on one space, each of a given charge or one of a given μ, with the stationary equations Hφ = μφ linearised
 * about them. Vectors have the form of a step's, with one stage.
 */
final class Sphere {
    /** The share of its terms by which round-off moves a level. */
    private static final double ROUND_OFF = 2e-15;

    /** f need not be finite at 0, so this share of the mean density stands for it. */
    private static final double FAINT = 1e-60;

    /** What every move keeps. */
    enum Hold {
        /** The charge of each field. μ is its Rayleigh quotient. */
        CHARGE,
        /** The Rayleigh quotient at μ, by the amplitude. On this Nehari manifold a saddle of the action is a minimum. */
        QUOTIENT,
        /** μ alone. */
        MU
    }

    final Space space;
    final Medium medium;
    final StageVectors vectors;
    final Slots[][] phi;

    /** Hφ − μφ. */
    final Slots[][] residual;

    final List<Component> fields = new ArrayList<>();

    /** The first field, which is the only one of a state with nodes or by its μ, and its shape. */
    final Component first;

    final Shape shape;

    /** For the part of a vector that belongs to one field. */
    private final StageVectors parts;

    private final Slots[][] scratch;
    private final Slots[][] sliding;

    /** The unit normal of the Nehari manifold. */
    private Slots[][] normal = {};

    private Hold hold = Hold.CHARGE;
    private double share = 1;
    private double size;
    private boolean slides;
    private boolean stranded;
    private long iterations;

    /** The equations must be guarded, and derive from an energy. */
    Sphere(Space space, List<Equation> equations, List<Double> charges) {
        this.space = space;
        medium = new Medium(equations);
        vectors = new StageVectors(space, 1, equations.size());
        parts = equations.size() == 1 ? vectors : new StageVectors(space, 1, 1);
        phi = vectors.newVector();
        residual = vectors.newVector();
        scratch = vectors.newVector();
        sliding = vectors.newVector();
        for (int k = 0; k < equations.size(); k++) {
            fields.add(new Component(space, equations.get(k), phi[0], k, charges.isEmpty() ? 1 : charges.get(k)));
        }
        first = fields.get(0);
        shape = first.shape;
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

    /** Poses it for this μ, unless it is the charge that is held. */
    void hold(Hold what, double mu) {
        hold = what;
        first.mu = mu;
        stranded = false;
        normal = what == Hold.QUOTIENT && normal.length == 0 ? vectors.newVector() : normal;
    }

    boolean holdsCharge() {
        return hold == Hold.CHARGE;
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

    /** Returns the vector with these Legendre coefficients in one field, scaled to its charge. */
    Slots[][] vector(Component field, double[] coefficients) {
        Slots[][] v = vectors.newVector();
        new Exchange(space, v[0][field.index]).write(coefficients, new double[coefficients.length], 0, false);
        vectors.scale(1 / relative(v), v, v);
        return v;
    }

    /** Returns the mode of a field's present H with so many levels under it, as such a vector. */
    Slots[][] mode(Component field, int level) {
        return vector(field, levels(field).mode(level));
    }

    /** Sets φ to base + length · direction, brought back to what is held. */
    void move(Slots[][] base, double length, Slots[][] direction) {
        vectors.sum(base, length, direction, phi);
        normalise();
    }

    void normalise() {
        if (hold == Hold.CHARGE) {
            for (Component field : fields) {
                parts.scale(Math.sqrt(field.charge / dot(field, phi, phi)), field.of(phi), field.of(phi));
            }
        } else if (hold == Hold.QUOTIENT) {
            stranded = !rescale(1, 1, 12);
        }
    }

    /** Gives φ the least amplitude at which its Rayleigh quotient is μ, and returns whether there is one. */
    boolean inflate() {
        double faint = 1e-40 / meanDensity(vectors.dot(phi, phi));
        return rescale(faint, Math.signum(excessOfQuotient(faint)), 120);
    }

    /** Searches from a multiple of the density for one at which the quotient's excess, with this sign, falls to 0. */
    private boolean rescale(double from, double sign, int secants) {
        double factor = from * Root.nearOne(p -> sign * excessOfQuotient(from * p), secants);
        if (factor > 0) {
            vectors.scale(Math.sqrt(factor), phi, phi);
        }
        return factor > 0;
    }

    /** Returns by how much the Rayleigh quotient is over μ at a multiple of the density, or NaN beyond the range of f. */
    private double excessOfQuotient(double factor) {
        vectors.scale(Math.sqrt(factor), phi, scratch);
        try {
            first.hamiltonian.freeze(scratch[0], share);
        } catch (FunctionFailure outOfRange) {
            return Double.NaN;
        }
        first.hamiltonian.apply(phi[0], scratch[0][0]);
        return vectors.dot(phi, scratch) / vectors.dot(phi, phi) - first.mu;
    }

    /** Returns whether the last move found no amplitude that keeps the quotient. */
    boolean isStranded() {
        return stranded;
    }

    private double dot(Component field, Slots[][] left, Slots[][] right) {
        return parts.dot(field.of(left), field.of(right));
    }

    private double sum(ToDoubleFunction<Component> term) {
        double sum = 0;
        for (Component field : fields) {
            sum += term.applyAsDouble(field);
        }
        return sum;
    }

    /** Returns the energy, with all of the nonlinearity. */
    double energy() {
        double energy = sum(field -> field.discrete.energy(0));
        if (medium.isGeneral()) {
            double[] x = positions();
            double[] integral = medium.integral(x, densities());
            Quadrature rule = rule();
            for (int i = 0; i < x.length; i++) {
                energy -= space.mesh.width(i / rule.size())
                        * rule.weight(i % rule.size())
                        * space.mesh.weight(x[i])
                        * integral[i];
            }
        }
        return energy;
    }

    /** Returns what a descent lowers: the energy, or for a given μ the action E − μ ∫ φ². */
    double cost() {
        return hold == Hold.CHARGE ? energy() : stranded ? Double.NaN : energy() - first.mu * vectors.dot(phi, phi);
    }

    /** Returns whether the cost is under another by more than round-off. */
    boolean isBelow(double other) {
        return cost() < other - 1e-11 * scaleOfEnergy();
    }

    /** Returns the levels of a field's H at the present φ. */
    Levels levels(Component field) {
        return field.levels(multiplier(field));
    }

    /** Returns V − f of the posed problem, cell by cell at the 2k + 1 Gauss points. */
    double[] multiplier(Component field) {
        return multiplier(field, share);
    }

    double[] multiplier(Component field, double nonlinearShare) {
        double[] x = positions();
        double[] v = field.shape.potentialAt(x);
        if (nonlinearShare > 0) {
            double[] f = medium.f(field.index, x, densities());
            Arrays.setAll(v, i -> v[i] - nonlinearShare * f[i]);
        }
        return v;
    }

    private Quadrature rule() {
        return Quadrature.gauss(2 * space.layout.modes - 1);
    }

    private double[] positions() {
        return PointSamples.nodes(space.mesh, 2 * space.layout.modes - 1);
    }

    private double[][] densities() {
        int modes = space.layout.modes;
        Quadrature rule = rule();
        double[][] s = new double[fields.size()][space.mesh.cells() * rule.size()];
        for (Component field : fields) {
            double[] coefficients = field.shape.coefficients();
            double least = FAINT * meanDensity(field.charge);
            Arrays.setAll(s[field.index], i -> {
                double value =
                        Legendre.series(coefficients, i / rule.size() * modes, 1, modes, rule.point(i % rule.size()));
                return Math.max(least, value * value);
            });
        }
        return s;
    }

    /** Returns about the density of a charge that is spread over the domain. */
    double meanDensity(double charge) {
        return charge / ((space.mesh.right() - space.mesh.left()) * space.mesh.weight(space.mesh.right()));
    }

    /** Returns f of a field that has these densities, where the others have theirs in proportion to their charges. */
    double[] f(Component field, double[] x, double[] s) {
        double[][] all = new double[fields.size()][];
        Arrays.setAll(
                all,
                k -> k == field.index
                        ? s
                        : Arrays.stream(s)
                                .map(own -> own * fields.get(k).charge / field.charge)
                                .toArray());
        return medium.f(field.index, x, all);
    }

    /** Returns all of a field's H that depends on the position: V, less a general f at one density. */
    double[] landscape(Component field, double[] x, double s) {
        double[] v = field.shape.potentialAt(x);
        if (medium.isGeneral()) {
            double[] f = f(field, x, Medium.filled(x.length, s));
            Arrays.setAll(v, i -> v[i] - f[i]);
        }
        return v;
    }

    /** Returns whether the problem of one field is its own mirror image about the middle of the domain. */
    boolean isEven() {
        return fields.size() == 1 && shape.isEven(x -> landscape(first, x, Math.pow(shape.peak(), 2)), first.scale);
    }

    private boolean isFreeToSlide(Component field) {
        Shape own = field.shape;
        return own.isFreeToSlide(
                medium.isGeneral() ? landscape(field, own.nodes(), Math.pow(own.peak(), 2)) : own.potential(),
                field.scale);
    }

    /** Linearises about the present φ, and returns the size of the preconditioned residual relative to it. */
    double linearise() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("cancelled in the search for the stationary state");
        }
        for (Component field : fields) {
            field.hamiltonian.freeze(phi[0], share);
            field.hamiltonian.apply(phi[0], residual[0][field.index]);
            if (hold == Hold.CHARGE) {
                field.mu = dot(field, phi, residual) / field.charge;
            } else {
                field.charge = dot(field, phi, phi);
            }
            parts.sum(field.of(residual), -field.mu, field.of(phi), field.of(residual));
        }
        multiply(phi, scratch);
        for (Component field : fields) {
            field.interaction = dot(field, phi, scratch) / field.charge;
            if (!field.fitScale()) {
                size = Double.NaN;
                return size;
            }
        }
        if (hold == Hold.QUOTIENT) {
            vectors.scale(1 / Math.sqrt(vectors.dot(scratch, scratch)), scratch, normal);
        }
        findSliding();
        project(residual);
        precondition(residual, scratch);
        size = relative(scratch);
        return size;
    }

    private void findSliding() {
        slides = false;
        double length = space.mesh.right() - space.mesh.left();
        if (share > 0
                && sum(field -> field.squaredSlope) * length * length > 1e-8 * charge()
                && fields.stream().allMatch(this::isFreeToSlide)) {
            fields.forEach(field -> field.hamiltonian.slope(phi[0][field.index], sliding[0][field.index]));
            project(sliding);
            vectors.scale(1 / Math.sqrt(vectors.dot(sliding, sliding)), sliding, sliding);
            slides = true;
        }
    }

    /** Returns the preconditioned residual, until the next product. */
    Slots[][] gradient() {
        return scratch;
    }

    /** Returns the norm of a vector, with each field's part taken relative to that of φ. */
    double relative(Slots[][] v) {
        return Math.sqrt(sum(field -> dot(field, v, v) / field.charge));
    }

    /** out = (J − μ) v. */
    void multiply(Slots[][] v, Slots[][] out) {
        for (Component field : fields) {
            field.hamiltonian.applyTangent(field.mu, v[0], out[0][field.index]);
        }
    }

    /** Removes what a correction may not have. Where the state can slide, J is singular along its slope. */
    void project(Slots[][] v) {
        if (hold == Hold.CHARGE) {
            for (Component field : fields) {
                parts.sum(field.of(v), -dot(field, phi, v) / field.charge, field.of(phi), field.of(v));
            }
        } else if (hold == Hold.QUOTIENT) {
            vectors.sum(v, -vectors.dot(normal, v), normal, v);
        }
        if (slides) {
            vectors.sum(v, -vectors.dot(sliding, v), sliding, v);
        }
    }

    /** out = the projection of (scale + A)⁻¹ v. With it, J has a condition that does not depend on the mesh. */
    void precondition(Slots[][] v, Slots[][] out) {
        iterations++;
        for (Component field : fields) {
            field.resolve(v[0][field.index], out[0][field.index]);
        }
        project(out);
    }

    /** Multiplies one field of a vector by a factor. */
    void scale(Component field, double factor, Slots[][] v) {
        parts.scale(factor, field.of(v), field.of(v));
    }

    /** Returns the charge of all fields, as it is held or was at the last linearisation. */
    double charge() {
        return sum(field -> field.charge);
    }

    /** Returns Σ a ∫ φ′² at the last linearisation. */
    double kinetic() {
        return sum(Component::kinetic);
    }

    /** Returns a typical size of the terms of the energy. */
    double scaleOfEnergy() {
        return sum(field -> (field.scale + Math.abs(field.mu)) * field.charge);
    }

    /** Returns about how far the residual, the mesh and round-off move a level of a field. */
    double blur(Component field) {
        return field.scale * Math.min(1e-3, size + meshError()) + ROUND_OFF * (field.scale + Math.abs(field.mu));
    }

    /** Returns the largest size of a field's jumps between the cells, relative to its norm. */
    double roughness() {
        return fields.stream()
                .mapToDouble(field -> field.shape.roughness())
                .max()
                .orElseThrow();
    }

    boolean hasSpike() {
        return fields.stream().anyMatch(field -> field.shape.isSpike());
    }

    /** Returns a generous estimate of the share of its terms by which the mesh moves a level or the energy. */
    double meshError() {
        return 30 * Math.pow(roughness(), 2);
    }

    /** Returns whether f falls, on the whole, over the densities of φ. */
    boolean repels() {
        return first.interaction > 1e-12 * first.scale;
    }

    boolean slides() {
        return slides;
    }

    /** Returns the mean of μ over the fields, weighted by their charges. */
    double chemicalPotential() {
        double charge = charge();
        return sum(field -> field.mu * (field.charge / charge));
    }

    /** Returns what the last linearisation did. */
    double residualSize() {
        return size;
    }

    /** Returns the uses of the resolvent so far. */
    long iterations() {
        return iterations;
    }
}
