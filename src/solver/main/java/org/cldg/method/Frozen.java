package org.cldg.method;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cldg.archive.Archive;
import org.cldg.model.Complex;
import org.cldg.model.Mesh;
import org.cldg.model.Profile;
import org.cldg.quadrature.Legendre;
import org.cldg.quadrature.Quadrature;

/** A copy of one field as a polynomial on each of some cells, from which any method can start. It is immutable. */
public final class Frozen implements Profile {
    /** These hold the shortest wave of a grid to 3e-12 of its size. */
    private static final int SPACINGS = 4;

    private static final int MODES_FOR_A_GRID = 24;

    private final Mesh mesh;
    private final int modes;

    /** For each cell, the Legendre coefficients of the real part and then of the imaginary one. */
    private final double[] coefficients;

    private Frozen(Mesh mesh, int modes) {
        this.mesh = mesh;
        this.modes = modes;
        coefficients = new double[2 * modes * mesh.cells()];
    }

    /** Returns a copy of a field of a pass. */
    public static Frozen of(Field field) {
        Mesh own = field.unknowns().mesh();
        Frozen copy = field.unknowns().degree() == 0
                ? new Frozen(
                        Mesh.uniform(own.left(), own.right(), Math.max(1, own.cells() / SPACINGS)), MODES_FOR_A_GRID)
                : new Frozen(own, field.unknowns().degree() + 1);
        return copy.add((x, re, im) -> field.sample(x, false, re, im, x.length));
    }

    /** Returns this plus a function, projected on these cells. */
    public Frozen plus(Profile function) {
        Frozen sum = new Frozen(mesh, modes);
        System.arraycopy(coefficients, 0, sum.coefficients, 0, coefficients.length);
        return sum.add((x, re, im) -> function.sample(x, re, im, x.length));
    }

    private interface Sampler {
        void sample(double[] x, double[] re, double[] im);
    }

    private Frozen add(Sampler function) {
        Quadrature rule = Quadrature.gauss(modes);
        double[][] projection = rule.projection(modes);
        double[] x = new double[modes];
        double[][] values = new double[2][modes];
        for (int cell = 0; cell < mesh.cells(); cell++) {
            for (int q = 0; q < modes; q++) {
                x[q] = mesh.face(cell) + rule.offset(q, mesh.width(cell), 0);
            }
            function.sample(x, values[0], values[1]);
            for (int i = 0; i < 2 * modes; i++) {
                for (int q = 0; q < modes; q++) {
                    coefficients[2 * modes * cell + i] += projection[i % modes][q] * values[i / modes][q];
                }
            }
        }
        return this;
    }

    public Mesh mesh() {
        return mesh;
    }

    @Override
    public Complex at(double x) {
        int cell = mesh.cellAt(x);
        double xi = 2 * (x - mesh.face(cell)) / mesh.width(cell) - 1;
        return new Complex(
                Legendre.series(coefficients, 2 * modes * cell, 1, modes, xi),
                Legendre.series(coefficients, 2 * modes * cell + modes, 1, modes, xi));
    }

    public void write(Archive out) {
        out.whole(modes);
        out.whole(mesh.cells());
        out.flag(mesh.isUniform());
        for (int face = 0; face <= mesh.cells(); face++) {
            out.number(mesh.face(face));
        }
        out.numbers(coefficients);
    }

    public static Frozen read(Archive in) {
        int modes = in.whole(0);
        int cells = in.whole(0);
        in.require(modes > 0 && modes <= MODES_FOR_A_GRID && cells > 0 && cells < 1 << 25, "its data is not valid");
        boolean isUniform = in.flag(false);
        double[] faces =
                DoubleStream.generate(() -> in.number(0)).limit(cells + 1L).toArray();
        in.require(IntStream.range(0, cells).allMatch(j -> faces[j] < faces[j + 1]), "its faces do not increase");
        Frozen read = new Frozen(isUniform ? Mesh.uniform(faces[0], faces[cells], cells) : Mesh.ofFaces(faces), modes);
        in.numbers(read.coefficients);
        return read;
    }
}
