package org.cldg.dg.ground;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.cldg.dg.field.DiscreteField;
import org.cldg.dg.ground.Component.PointPotential;
import org.cldg.dg.space.Exchange;
import org.cldg.dg.space.Space;
import org.cldg.model.Boundary;
import org.cldg.model.Equation;
import org.cldg.model.Mesh;
import org.cldg.model.RealFunction;
import org.cldg.quadrature.Legendre;
import org.cldg.storage.Slots;

/** What the values of φ at the Gauss points of its cells tell. */
final class Shape {
    /** Values below this share of the peak are a tail. */
    private static final double TAIL = 1e-6;

    private final Space space;
    private final Equation equation;
    private final List<PointPotential> pointPotentials;
    private final Exchange exchange;
    private final DiscreteField discrete;
    private final double[] values;
    private final double[] zeros;
    private double[] potential = {};

    Shape(Space space, Equation equation, List<PointPotential> pointPotentials, Slots phi, DiscreteField discrete) {
        this.pointPotentials = pointPotentials;
        this.space = space;
        this.equation = equation;
        this.discrete = discrete;
        exchange = new Exchange(space, phi);
        values = new double[space.unknowns()];
        zeros = new double[values.length];
    }

    /** Reads the values, and returns their largest modulus. */
    private double read() {
        exchange.read(values, zeros, 0, true);
        double peak = 0;
        for (double value : values) {
            peak = Math.max(peak, Math.abs(value));
        }
        return peak;
    }

    double peak() {
        return read();
    }

    /** Returns the Gauss points. */
    double[] nodes() {
        return exchange.nodes();
    }

    private void write() {
        Arrays.fill(zeros, 0);
        exchange.write(values, zeros, 0, true);
    }

    /** Returns the Legendre coefficients, cell by cell. */
    double[] coefficients() {
        double[] coefficients = new double[values.length];
        exchange.read(coefficients, zeros, 0, false);
        return coefficients;
    }

    /** Returns the size of the jumps between the cells relative to the norm. */
    double roughness() {
        return Math.sqrt(discrete.squaredRoughness() / discrete.charge());
    }

    /**
     * Returns whether φ falls from its peak on an axis to under half within the first cell, whose modes do not die away. The jumps
     * at the faces miss such a spike.
     */
    boolean isSpike() {
        if (space.mesh.weight(space.mesh.left()) > 0) {
            return false;
        }
        double height = discrete.at(0, false).abs();
        return height > peak() / 2
                && discrete.at(space.mesh.width(0), false).abs() < height / 2
                && Math.abs(coefficients()[space.layout.modes - 1]) > 1e-3 * height;
    }

    /** Returns the size under which values of a φ with about this relative error are ripples. */
    double floor(double error) {
        return read() * Math.min(0.05, Math.max(TAIL, 30 * Math.max(error, roughness())));
    }

    /** Returns the sign of each lobe from the left. */
    private List<Double> lobes(double error) {
        double least = floor(error);
        List<Double> signs = new ArrayList<>();
        double last = 0;
        for (double value : values) {
            if (Math.abs(value) > least && Math.signum(value) != last) {
                last = Math.signum(value);
                signs.add(last);
            }
        }
        return signs;
    }

    /** Returns the changes of sign of a φ with about this relative error. */
    int nodes(double error) {
        return lobes(error).size() - 1;
    }

    boolean startsPositive() {
        return lobes(0).get(0) > 0;
    }

    /** Replaces φ by |φ|. */
    void rectify() {
        read();
        Arrays.setAll(values, i -> Math.abs(values[i]));
        write();
    }

    /** Changes the sign of φ between two faces. */
    void turn(int one, int other) {
        read();
        int modes = space.layout.modes;
        Arrays.setAll(values, i -> (i / modes < one) == (i / modes < other) ? values[i] : -values[i]);
        write();
    }

    /** Replaces φ by its even part about the middle of the domain for a sign of 1, or by its odd part for −1. */
    void symmetrise(int sign) {
        Mesh mesh = space.mesh;
        int modes = space.layout.modes;
        double[] coefficients = coefficients();
        double[] x = mirroredNodes();
        read();
        for (int i = 0; i < x.length; i++) {
            int cell = mesh.cellAt(x[i]);
            double xi = 2 * (x[i] - mesh.face(cell)) / mesh.width(cell) - 1;
            values[i] = (values[i] + sign * Legendre.series(coefficients, cell * modes, 1, modes, xi)) / 2;
        }
        write();
    }

    /** Returns whether the ends, the point potentials and a function are even about the middle, to round-off against a scale. */
    boolean isEven(UnaryOperator<double[]> function, double scale) {
        Mesh mesh = space.mesh;
        double near = 1e-14 * (mesh.right() - mesh.left());
        if (mesh.dimension() > 1
                || mesh.leftBoundary() != mesh.rightBoundary()
                || pointPotentials.stream()
                        .anyMatch(point -> strengthAt(point.x(), near)
                                != strengthAt(mesh.left() + mesh.right() - point.x(), near))) {
            return false;
        }
        double[] v = function.apply(nodes());
        double[] mirrored = function.apply(mirroredNodes());
        return IntStream.range(0, v.length)
                .allMatch(i -> Math.abs(v[i] - mirrored[i]) <= 1e-14 * (Math.abs(v[i]) + scale));
    }

    private double strengthAt(double x, double near) {
        return pointPotentials.stream()
                .filter(point -> Math.abs(point.x() - x) <= near)
                .mapToDouble(PointPotential::q)
                .sum();
    }

    private double[] mirroredNodes() {
        Mesh mesh = space.mesh;
        return Arrays.stream(exchange.nodes())
                .map(x -> Math.max(mesh.left(), Math.min(mesh.right(), mesh.left() + mesh.right() - x)))
                .toArray();
    }

    /** Returns V at the Gauss points. */
    double[] potential() {
        if (potential.length == 0) {
            potential = potentialAt(exchange.nodes());
        }
        return potential;
    }

    /** Returns V at any positions. */
    double[] potentialAt(double[] x) {
        double[] v = new double[x.length];
        equation.potential().ifPresent(function -> function.sample(x, v, x.length));
        return v;
    }

    /**
     * Returns whether φ is one lobe above this share of its peak, outside which V − f lies over μ. A tail there has no
     * node, so μ is the lowest level and no count is needed. Point potentials and a general f always need one.
     */
    boolean isOneLobe(double share, double mu) {
        if (!(share < 1)
                || !pointPotentials.isEmpty()
                || equation.generalNonlinearity().isPresent()) {
            return false;
        }
        double least = share * read();
        double[] v = potential();
        RealFunction f = equation.nonlinearity().function();
        double bottom = mu + Math.max(f.at(least * least), f.at(1e-20 * least * least));
        int first = -1;
        int last = -1;
        for (int i = 0; i < values.length; i++) {
            if (Math.abs(values[i]) > least || v[i] < bottom) {
                first = first < 0 ? i : first;
                last = i;
            }
        }
        for (int i = first; i <= last && first >= 0; i++) {
            if (!(Math.signum(values[first]) * values[i] > least)) {
                return false;
            }
        }
        return first >= 0;
    }

    /**
     * Returns whether nothing holds φ in its place: these values at the Gauss points are flat wherever it lives, against this
     * scale, and no wall or point potential is near.
     */
    boolean isFreeToSlide(double[] v, double scale) {
        double tail = TAIL * read();
        if (space.mesh.dimension() > 1
                || pointPotentials.stream().anyMatch(point -> discrete.density(point.x()) > tail * tail)) {
            return false;
        }
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        int margin = Math.max(1, values.length / 50);
        boolean walls = space.mesh.boundary() != Boundary.PERIODIC;
        for (int i = 0; i < values.length; i++) {
            if (Math.abs(values[i]) > tail) {
                low = Math.min(low, v[i]);
                high = Math.max(high, v[i]);
                if (high - low > 1e-10 * scale || (walls && (i < margin || i >= values.length - margin))) {
                    return false;
                }
            }
        }
        return true;
    }
}
