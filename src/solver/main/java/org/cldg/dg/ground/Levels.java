package org.cldg.dg.ground;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.cldg.dg.ground.Component.PointPotential;
import org.cldg.dg.space.PointSamples;
import org.cldg.model.Boundary;
import org.cldg.model.Mesh;
import org.cldg.quadrature.Legendre;
import org.cldg.quadrature.Quadrature;

/**
 * The levels of A + W for a real multiplier W and point potentials. By Sylvester's law, as many lie under σ as the elimination of A + W − σ
 * has negative pivots, so none is missed, however little it overlaps the others. A has the flux θ = 1 whatever the run's
 * is, since a central flux has spurious levels.
 *
 * <p>A cell's unknowns are the value at its left face and the coefficients of h Du, of which the first is the rise across
 * the cell. Eliminating the others leaves a conductance between its faces and a shunt at each. No sum then mixes terms of
 * size 1/h with terms of size h, so narrow cells cost no digits.
 */
final class Levels {
    /** The shunt that holds a face at 0, and the conductance that joins periodic ends. */
    private static final double RIGID = 1e100;

    private static final BitSet FREE = new BitSet();

    private final Mesh mesh;
    private final double dispersion;
    private final int cells;
    private final int modes;
    private final int size;
    private final double lowest;

    /** The Legendre coefficients of each unknown's function. */
    private final double[][] basis;

    /** The length of a cell's lower triangle. */
    private final int block;

    /**
     * Such triangles, row by row: the weighted means of the products of those functions, of their gradients, and of the
     * functions with W. On a line all cells share the first two.
     */
    private final double[] mass;

    private final double[] stiffness;
    private final double[] weighted;
    private final double[] factors;

    /** The point potential at each face. */
    private final double[] points;

    /** By face: its pivot, and its conductances to the next face and to the first, which is eliminated last. */
    private final double[] pivots;

    private final double[] onward;
    private final double[] homeward;

    /** W is given cell by cell, at the 2k + 1 Gauss points. */
    Levels(Mesh mesh, int modes, double dispersion, double[] multiplier, List<PointPotential> pointPotentials) {
        this.mesh = mesh;
        this.modes = modes;
        this.dispersion = dispersion;
        cells = mesh.cells();
        size = modes + 1;
        lowest = Arrays.stream(multiplier).min().orElse(0);
        basis = new double[size][modes];
        basis[0][0] = 1;
        for (int m = 0; m < modes; m++) {
            // The integral of P_m, in which P_k stands for P_(k+1).
            double half = 0.5 / Math.sqrt(2 * m + 1);
            basis[m + 1][Math.min(m + 1, modes - 1)] += half;
            basis[m + 1][Math.max(m - 1, 0)] += m == 0 ? half : -half;
        }
        block = row(size);
        double[][] gradients = new double[size][modes];
        for (int m = 0; m < modes; m++) {
            gradients[m + 1][m] = Math.sqrt(2 * m + 1);
        }
        int kinds = mesh.dimension() == 1 ? 1 : cells;
        mass = means(basis, modes, kinds, i -> 1);
        stiffness = means(gradients, modes, kinds, i -> 1);
        weighted = means(basis, 2 * modes - 1, cells, i -> multiplier[i]);
        points = new double[cells + 1];
        for (PointPotential point : pointPotentials) {
            points[nearestFace(point.x())] += point.q();
        }
        factors = new double[weighted.length];
        pivots = new double[cells + 1];
        onward = new double[cells + 1];
        homeward = new double[cells + 1];
    }

    /** Returns the triangles of the first cells by a Gauss rule, with a factor at each of its points. */
    private double[] means(double[][] functions, int count, int first, IntToDoubleFunction factor) {
        double[] means = new double[Math.multiplyExact(first, block)];
        Quadrature rule = Quadrature.gauss(count);
        double[] values = new double[size];
        double[] products = new double[block];
        for (int q = 0; q < count; q++) {
            for (int i = 0; i < size; i++) {
                values[i] = Legendre.series(functions[i], 0, 1, modes, rule.point(q));
                for (int j = 0; j <= i; j++) {
                    products[row(i) + j] = rule.weight(q) * values[i] * values[j];
                }
            }
            for (int cell = 0; cell < first; cell++) {
                double here = factor.applyAsDouble(cell * count + q) * weight(cell, rule.point(q));
                for (int e = 0; e < block; e++) {
                    means[cell * block + e] += here * products[e];
                }
            }
        }
        return means;
    }

    private double weight(int cell, double xi) {
        return mesh.weight(PointSamples.position(mesh, cell, xi));
    }

    /** Returns the strength of the point potential at a face. */
    double pointAt(int face) {
        return points[face];
    }

    private int nearestFace(double x) {
        int cell = mesh.cellAt(x);
        return x - mesh.face(cell) < mesh.width(cell) / 2 ? cell : cell + 1;
    }

    private static int row(int i) {
        return i * (i + 1) / 2;
    }

    /**
     * Counts the levels under σ of the fields that are 0 at some faces, of those from 1 on. Between two such faces lie as
     * many as their entries of the result differ by, and the last entry is the total.
     */
    int[] under(double sigma, BitSet held) {
        int[] counts = new int[cells + 2];
        double home = mesh.leftBoundary() == Boundary.DIRICHLET ? RIGID : 0;
        double shunt = 0;
        for (int face = 0; face <= cells; face++) {
            onward[face] = 0;
            double beyond = 0;
            shunt += points[face] == 0 ? 0 : points[face] * mesh.weight(mesh.face(face));
            if (face < cells) {
                counts[face + 1] = condense(face, sigma);
                int at = face * block;
                beyond = factors[at + 1];
                onward[face] = factors[at + 2] - beyond;
                shunt += factors[at] - beyond;
            } else {
                shunt += mesh.rightBoundary() == Boundary.DIRICHLET ? RIGID : 0;
                homeward[face] += mesh.boundary() == Boundary.PERIODIC ? RIGID : 0;
            }
            if (face == 0) {
                home += shunt;
                homeward[1] = onward[0];
                shunt = beyond;
                continue;
            }
            shunt += held.get(face) ? RIGID : 0;
            pivots[face] = nonzero(shunt + onward[face] + homeward[face]);
            counts[face] += counts[face - 1] + (pivots[face] < 0 ? 1 : 0);
            home += shunt / pivots[face] * homeward[face];
            shunt = beyond + shunt / pivots[face] * onward[face];
            if (face < cells) {
                homeward[face + 1] = homeward[face] / pivots[face] * onward[face];
            }
        }
        pivots[0] = nonzero(home);
        counts[cells + 1] = counts[cells] + (home < 0 ? 1 : 0);
        return counts;
    }

    private double nonzero(double pivot) {
        return pivot == 0 ? 1e-20 * dispersion / (mesh.right() - mesh.left()) : pivot;
    }

    /** Eliminates all but the first two unknowns of a cell, and returns how many pivots are negative. */
    private int condense(int cell, double sigma) {
        int at = cell * block;
        double width = mesh.width(cell);
        int own = at % mass.length;
        double conductance = dispersion / width;
        for (int e = 0; e < block; e++) {
            factors[at + e] = width * (weighted[at + e] - sigma * mass[own + e]) + conductance * stiffness[own + e];
        }
        if (cell == 0 && mesh.leftBoundary() == Boundary.DIRICHLET) {
            penaliseWall();
        }
        int negative = 0;
        for (int p = size - 1; p > 1; p--) {
            int last = at + row(p);
            factors[last + p] = nonzero(factors[last + p]);
            negative += factors[last + p] < 0 ? 1 : 0;
            for (int i = 0; i < p; i++) {
                double ratio = factors[last + i] / factors[last + p];
                for (int j = 0, e = at + row(i); j <= i; j++, e++) {
                    factors[e] -= ratio * factors[last + j];
                }
            }
        }
        return negative;
    }

    /** The value at a face is that of the cell to its left, so the left wall needs its penalty to hold the first cell. */
    private void penaliseWall() {
        double penalty = dispersion * modes * modes / mesh.width(0) * mesh.weight(mesh.left());
        double[] traces = Arrays.stream(basis)
                .mapToDouble(function -> Legendre.series(function, 0, 1, modes, -1))
                .toArray();
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                factors[row(i) + j] += penalty * traces[i] * traces[j];
            }
        }
    }

    /** Returns the Legendre coefficients of the mode with so many levels under it, by bisection and inverse iteration. */
    double[] mode(int level) {
        // Wider than round-off, so that levels which it cannot tell apart give independent mixtures.
        return mode(level, 1e-13);
    }

    /** The same, mixed at random with the modes whose levels differ by less than a share of their size. */
    double[] mode(int level, double mixing) {
        double low = level(level);
        double[] mode = new Random(level).doubles((long) cells * modes, -1, 1).toArray();
        double sigma = low - mixing * (Math.abs(low) + Math.abs(lowest) + unit());
        for (int round = 0; round < 3; round++) {
            mode = response(sigma, FREE, mode);
        }
        return mode;
    }

    private double unit() {
        return dispersion / Math.pow(mesh.right() - mesh.left(), 2);
    }

    /** Returns the level with so many under it. */
    double level(int level) {
        double unit = unit();
        double low = lowest - unit;
        double high = lowest + unit;
        // A point potential may bind a mode under the least W.
        for (double reach = unit; under(low, FREE)[cells + 1] > level && reach < 1e60 * unit; reach *= 16) {
            high = low;
            low -= reach;
        }
        for (double reach = unit; under(high, FREE)[cells + 1] <= level; reach *= 16) {
            if (reach > 1e60 * unit) {
                throw new NoState("the mesh cannot hold a state with " + level + " node(s); use more cells");
            }
            low = high;
            high += reach;
        }
        while (high - low > 2 * Math.ulp(Math.abs(low) + Math.abs(high) + unit)) {
            double middle = (low + high) / 2;
            if (under(middle, FREE)[cells + 1] <= level) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Returns a multiple of (A + W − σ)⁻¹ b among the fields that are 0 at some faces, in Legendre coefficients as b is. A radial weight enters b roughly. */
    double[] response(double sigma, BitSet held, double[] b) {
        under(sigma, held);
        double[] loads = new double[cells * size];
        double[] faces = new double[cells + 2];
        for (int cell = 0; cell < cells; cell++) {
            int first = cell * size;
            double measure = mesh.width(cell) * weight(cell, 0);
            for (int p = size - 1; p >= 0; p--) {
                int last = cell * block + row(p);
                for (int m = 0; m < modes; m++) {
                    loads[first + p] += measure * basis[p][m] * b[cell * modes + m] / (2 * m + 1);
                }
                for (int i = 0; i < p && p > 1; i++) {
                    loads[first + i] -= factors[last + i] / factors[last + p] * loads[first + p];
                }
            }
            faces[cell] += loads[first] - loads[first + 1];
            faces[cell + 1] += loads[first + 1];
        }
        solveFaces(faces);
        double[] u = new double[b.length];
        double[] own = new double[size];
        for (int cell = 0; cell < cells; cell++) {
            own[0] = faces[cell];
            own[1] = faces[cell + 1] - faces[cell];
            for (int p = 0; p < size; p++) {
                if (p > 1) {
                    int last = cell * block + row(p);
                    double load = loads[cell * size + p];
                    for (int i = 0; i < p; i++) {
                        load -= factors[last + i] * own[i];
                    }
                    own[p] = load / factors[last + p];
                }
                for (int m = 0; m < modes; m++) {
                    u[cell * modes + m] += own[p] * basis[p][m];
                }
            }
        }
        double largest = Arrays.stream(u).map(Math::abs).max().orElse(1);
        return Arrays.stream(u).map(value -> value / largest).toArray();
    }

    /** Replaces the loads on the faces by their values. The array has a spare entry at its end. */
    private void solveFaces(double[] faces) {
        for (int face = 1; face <= cells; face++) {
            faces[face] /= pivots[face];
            faces[face + 1] += onward[face] * faces[face];
            faces[0] += homeward[face] * faces[face];
        }
        faces[0] /= pivots[0];
        for (int face = cells; face > 0; face--) {
            faces[face] += (onward[face] * faces[face + 1] + homeward[face] * faces[0]) / pivots[face];
        }
    }
}
