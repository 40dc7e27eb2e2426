package org.cldg.ground;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cldg.element.Quadrature;
import org.cldg.kernel.Slots;
import org.cldg.model.Boundary;
import org.cldg.model.Equation;
import org.cldg.space.Exchange;
import org.cldg.space.Integrals;
import org.cldg.space.Space;

/** What the values of φ at the Gauss points of its cells tell. */
public final class Shape {
    /** Values below this share of the peak are a tail. */
    private static final double TAIL = 1e-6;

    private final Space space;
    private final Equation equation;
    private final Exchange exchange;
    private final Integrals integrals;
    private final double[] values;
    private final double[] zeros;
    private double[] potential = {};

    Shape(Space space, Equation equation, Slots phi, Integrals integrals) {
        this.space = space;
        this.equation = equation;
        this.integrals = integrals;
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

    private void write() {
        Arrays.fill(zeros, 0);
        exchange.write(values, zeros, 0, true);
    }

    /** Returns the Legendre coefficients, cell by cell. */
    public double[] coefficients() {
        double[] coefficients = new double[values.length];
        exchange.read(coefficients, zeros, 0, false);
        return coefficients;
    }

    /** Returns the size of the jumps between the cells relative to the norm. */
    public double roughness() {
        return Math.sqrt(integrals.squaredJumps() / integrals.charge());
    }

    /** Returns the sign of each lobe from the left. Ripples of the size of the error are none. */
    private List<Double> lobes(double error) {
        double least = read() * Math.min(0.05, Math.max(TAIL, 30 * Math.max(error, roughness())));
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

    /** Gives φ about so many changes of sign, with as much of its charge in each lobe. */
    void modulate(int nodes) {
        read();
        int modes = space.layout().modes();
        Quadrature rule = Quadrature.gauss(modes);
        double total = integrals.charge();
        double passed = 0;
        for (int i = 0; i < values.length; i++) {
            double share = space.mesh().width(i / modes) * rule.weight(i % modes) * values[i] * values[i] / total;
            values[i] *= Math.cos(nodes * Math.PI * (passed + share / 2));
            passed += share;
        }
        write();
    }

    /** Returns whether nothing holds φ in its place: V is flat wherever φ lives, against this scale, and no wall is near. */
    boolean isFreeToSlide(double scale) {
        if (equation.potential().isPresent() && potential.length == 0) {
            potential = new double[values.length];
            equation.potential().get().sample(exchange.nodes(), potential, potential.length);
        }
        double tail = TAIL * read();
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        int margin = Math.max(1, values.length / 50);
        boolean walls = space.mesh().boundary() != Boundary.PERIODIC;
        for (int i = 0; i < values.length; i++) {
            if (Math.abs(values[i]) > tail) {
                double v = potential.length == 0 ? 0 : potential[i];
                low = Math.min(low, v);
                high = Math.max(high, v);
                if (high - low > 1e-10 * scale || (walls && (i < margin || i >= values.length - margin))) {
                    return false;
                }
            }
        }
        return true;
    }
}
