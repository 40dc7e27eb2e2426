package org.cldg.study;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.cldg.Solution;
import org.cldg.Solver;
import org.cldg.model.Boundary;
import org.cldg.model.Complex;
import org.cldg.model.Delta;
import org.cldg.model.Mesh;
import org.cldg.model.Profile;
import org.cldg.quadrature.Legendre;
import org.cldg.quadrature.Quadrature;
import org.jspecify.annotations.Nullable;

/** One field's averages over the cells and fluxes at the faces, which converge faster than the field itself. */
final class Functionals {
    /** The cells that are sampled at once. */
    private static final int BLOCK = 256;

    private final int field;
    private final Solution u;
    private final Mesh mesh;
    private final double theta;
    private final List<Delta> points;

    /** This far from a face a position belongs to one side, and a face of another mesh is not the same. */
    private final double beside;

    private final double[] re;
    private final double[] im;

    /** Takes a solution that has these settings. */
    Functionals(Solution whole, int field, Solver.Builder settings) {
        this.field = field;
        u = whole.field(field);
        mesh = u.mesh();
        theta = settings.theta();
        points = settings.equations().get(field).pointPotentials();
        beside = 8 * Math.ulp(Math.max(Math.abs(mesh.left()), Math.abs(mesh.right())));
        re = new double[u.degree() + 1];
        im = new double[re.length];
    }

    /** Adds the errors against a function, and against its gradient if that is known. */
    void measure(Profile exact, @Nullable Profile gradient, Readings readings) {
        readings.addError(Measure.AVERAGE, field, averageError(exact, mesh, cell -> cell + 1));
        readings.addError(Measure.FLUX, field, fluxError(false, face -> Misfit.valueOrNaN(exact, mesh.face(face))));
        if (gradient != null) {
            readings.addError(
                    Measure.GRADIENT_FLUX,
                    field,
                    fluxError(true, face -> Misfit.valueOrNaN(gradient, mesh.face(face))));
        }
    }

    /** Adds the differences from a finer solution, if that has all these faces. */
    void compare(Functionals finer, boolean withGradient, Readings readings) {
        int[] same = new int[mesh.cells() + 1];
        for (int face = 1; face < same.length; face++) {
            same[face] = face == mesh.cells() ? finer.mesh.cells() : finer.mesh.cellAt(mesh.face(face) + beside);
            if (Math.abs(finer.mesh.face(same[face]) - mesh.face(face)) > beside) {
                return;
            }
        }
        readings.addError(Measure.AVERAGE, field, averageError(finer.u::value, finer.mesh, cell -> same[cell + 1]));
        readings.addError(Measure.FLUX, field, fluxError(false, face -> finer.flux(false, same[face])));
        if (withGradient) {
            readings.addError(Measure.GRADIENT_FLUX, field, fluxError(true, face -> finer.flux(true, same[face])));
        }
    }

    /** Integrates on the cells of {@code parts}, on which the function is smooth. Those below {@code end(j)} reach to the end of cell j. */
    private double averageError(Profile other, Mesh parts, IntUnaryOperator end) {
        // The rule's own error must fall faster than order 2k + 2.
        Quadrature rule = Quadrature.gauss(u.degree() + 3);
        int size = rule.size();
        double[] x = new double[BLOCK * size];
        double[][] own = new double[2][x.length];
        double[][] theirs = new double[2][x.length];
        double sum = 0;
        double real = 0;
        double imaginary = 0;
        double volume = 0;
        for (int part = 0, cell = 0; part < parts.cells(); part++) {
            if (part % BLOCK == 0) {
                for (int i = 0; i < x.length; i++) {
                    int within = Math.min(parts.cells() - 1, part + i / size);
                    x[i] = parts.face(within) + rule.offset(i % size, parts.width(within), 0);
                }
                u.sample(x, own[0], own[1]);
                other.sample(x, theirs[0], theirs[1], x.length);
            }
            for (int q = 0, i = part % BLOCK * size; q < size; q++, i++) {
                double weight = rule.weight(q) * parts.width(part) * mesh.weight(x[i]);
                real += weight * (own[0][i] - theirs[0][i]);
                imaginary += weight * (own[1][i] - theirs[1][i]);
                volume += weight;
            }
            if (part + 1 == end.applyAsInt(cell)) {
                sum += (real * real + imaginary * imaginary) / volume;
                real = imaginary = volume = 0;
                cell++;
            }
        }
        return Math.sqrt(sum);
    }

    /** It is NaN if no face lies between two cells. */
    private double fluxError(boolean gradient, IntFunction<Complex> other) {
        int first = mesh.boundary() == Boundary.PERIODIC ? 0 : 1;
        double sum = first < mesh.cells() ? 0 : Double.NaN;
        for (int face = first; face < mesh.cells(); face++) {
            double x = mesh.face(face);
            if (!gradient || points.stream().noneMatch(point -> Math.abs(point.at() - x) <= beside)) {
                Complex error = flux(gradient, face).minus(other.apply(face));
                double width = (mesh.width(before(face)) + mesh.width(face)) / 2;
                sum += width * mesh.weight(x) * (error.re() * error.re() + error.im() * error.im());
            }
        }
        return Math.sqrt(sum);
    }

    private Complex flux(boolean gradient, int face) {
        double share = gradient ? 1 - theta : theta;
        Complex left = share == 0
                ? new Complex(0, 0)
                : trace(gradient, before(face), 1).times(share);
        return share == 1 ? left : left.plus(trace(gradient, face, -1).times(1 - share));
    }

    private int before(int face) {
        return (face == 0 ? mesh.cells() : face) - 1;
    }

    /** Returns the limit within a cell at its left end, −1, or at its right end, 1. */
    private Complex trace(boolean gradient, int cell, int side) {
        if (gradient) {
            return u.gradient(side < 0 ? mesh.face(cell) + beside : mesh.face(cell + 1) - beside);
        }
        u.cellCoefficients(cell, re, im);
        return new Complex(Legendre.series(re, 0, 1, re.length, side), Legendre.series(im, 0, 1, im.length, side));
    }
}
