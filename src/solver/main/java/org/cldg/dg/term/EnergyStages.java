package org.cldg.dg.term;

import java.util.Arrays;
import org.cldg.problem.Settings;
import org.cldg.quadrature.Quadrature;
import org.cldg.storage.Chunk;
import org.cldg.storage.Slots;
import org.cldg.storage.Tile;

/**
 * The local term that makes Gauss collocation keep the energy too. At each point, q(t) is the polynomial of degree s that
 * starts at |u|² and has the slope r = 2 Re(conj(W) W′) at the s nodes. A stage's f is the L² projection in time of
 * f(q(t)) onto degree s − 1, at its node. Time is in units of the step.
 */
final class EnergyStages implements StageTerm {
    /** Beyond the 2s points that integrate a cubic f(s) exactly. */
    private static final int SPARE_POINTS = 6;

    private final PointWork work;
    private final FieldTerm term;
    private final boolean cubic;
    private final int stages;
    private final double[][] slopes;

    /** For each point of the rule in time: the weights of r in q there, and of f there in each stage's. */
    private final double[][] rise;

    private final double[][] share;
    private final Slots start;
    private final FieldPoints u;
    private final FieldPoints[] w;
    private final FieldPoints[] v;

    /** Indexed [real or imaginary][stage]: W − u, or its change, and W′. */
    private final Slots[][] offsets;

    private final Slots[][] velocities;
    private final Slots[] rates;
    private final Slots[] rateChanges;
    private final Slots[] multipliers;
    private final Slots[] multiplierChanges;
    private final Slots[] spare;

    /** {@code slopes} takes the W_j − u to the W′_i. */
    EnergyStages(PointWork work, FieldTerm term, boolean cubic, double[][] slopes, Slots start) {
        this.work = work;
        this.term = term;
        this.cubic = cubic;
        this.slopes = slopes;
        this.start = start;
        stages = slopes.length;
        Quadrature nodes = Quadrature.gauss(stages);
        Quadrature rule = cubic ? nodes : Quadrature.gauss(2 * stages + SPARE_POINTS);
        rise = new double[rule.size()][stages];
        share = new double[rule.size()][stages];
        for (int p = 0; p < rule.size(); p++) {
            double time = (1 + rule.point(p)) / 2;
            for (int j = 0; j < stages; j++) {
                share[p][j] = rule.weight(p) * lagrange(nodes, j, rule.point(p)) / nodes.weight(j);
                for (int k = 0; k < stages; k++) {
                    rise[p][j] += time * nodes.weight(k) * lagrange(nodes, j, time * (1 + nodes.point(k)) - 1);
                }
            }
        }
        u = new FieldPoints(work);
        w = FieldPoints.several(work, stages);
        v = FieldPoints.several(work, stages);
        offsets = new Slots[][] {work.newValues(stages), work.newValues(stages)};
        velocities = new Slots[][] {work.newValues(stages), work.newValues(stages)};
        rates = work.newValues(stages);
        rateChanges = work.newValues(stages);
        multipliers = work.newValues(stages);
        multiplierChanges = work.newValues(stages);
        spare = work.newValues(3);
    }

    private static double lagrange(Quadrature nodes, int j, double xi) {
        double product = 1;
        for (int k = 0; k < nodes.size(); k++) {
            product *= k == j ? 1 : (xi - nodes.point(k)) / (nodes.point(j) - nodes.point(k));
        }
        return product;
    }

    /** Says that every step uses it. */
    void expect() {
        work.expect(false, true);
    }

    @Override
    public void apply(Tile tile, double[] times, Slots[][] values, Slots[][] y) {
        findMultipliers(tile, values);
        for (int i = 0; i < stages; i++) {
            work.multiply(tile, multipliers[i], w[i]);
            work.project(tile, y[i][0]);
        }
    }

    private void findMultipliers(Tile tile, Slots[][] values) {
        u.load(tile, start);
        for (int j = 0; j < stages; j++) {
            w[j].load(tile, values[j][0]);
            work.space.sum(tile, w[j].re(), -1, u.re(), offsets[0][j]);
            work.space.sum(tile, w[j].im(), -1, u.im(), offsets[1][j]);
        }
        for (int j = 0; j < stages; j++) {
            work.combine(tile, work.zeros, slopes[j], offsets[0], velocities[0][j]);
            work.combine(tile, work.zeros, slopes[j], offsets[1], velocities[1][j]);
            Arrays.fill(rates[j].values, 0);
            addRate(tile, w[j], velocities[0][j], velocities[1][j], rates[j]);
            Slots potential = term.potential.hasRealPart() ? term.potential.realPart() : work.zeros;
            work.space.sum(tile, work.zeros, -1, potential, multipliers[j]);
        }
        for (int p = 0; p < rise.length; p++) {
            term.law.sample(density(tile, p), spare[1].values, work.count(tile));
            spread(tile, p, spare[1], multipliers);
        }
    }

    private void addRate(Tile tile, FieldPoints value, Slots re, Slots im, Slots rate) {
        PointWork.addProducts(2, value.re().values, re.values, rate.values, work.count(tile));
        PointWork.addProducts(2, value.im().values, im.values, rate.values, work.count(tile));
    }

    /** Returns q at a point in time. It can dip just below 0, where only a cubic f is sure to have a value. */
    private double[] density(Tile tile, int p) {
        work.combine(tile, u.density(), rise[p], rates, spare[0]);
        double[] q = spare[0].values;
        for (int i = 0, count = cubic ? 0 : work.count(tile); i < count; i++) {
            q[i] = Math.max(q[i], Settings.EMPTY);
        }
        return q;
    }

    private void spread(Tile tile, int p, Slots values, Slots[] totals) {
        for (int i = 0; i < stages; i++) {
            if (share[p][i] != 0) {
                work.space.sum(tile, totals[i], share[p][i], values, totals[i]);
            }
        }
    }

    @Override
    public void applyTangent(Tile tile, double[] times, Slots[][] values, Slots[][] direction, Slots[][] y) {
        findMultipliers(tile, values);
        findMultiplierChanges(tile, direction);
        for (int i = 0; i < stages; i++) {
            work.multiply(tile, multipliers[i], v[i]);
            Arrays.fill(spare[0].values, 0);
            Arrays.fill(spare[1].values, 0);
            double[] change = multiplierChanges[i].values;
            PointWork.addProducts(-1, change, w[i].re().values, spare[0].values, work.count(tile));
            PointWork.addProducts(-1, change, w[i].im().values, spare[1].values, work.count(tile));
            work.subtract(tile, spare[0], spare[1]);
            work.project(tile, y[i][0]);
        }
    }

    private void findMultiplierChanges(Tile tile, Slots[][] direction) {
        for (int j = 0; j < stages; j++) {
            v[j].load(tile, direction[j][0]);
            work.space.layout.copy(tile, v[j].re(), offsets[0][j]);
            work.space.layout.copy(tile, v[j].im(), offsets[1][j]);
        }
        for (int j = 0; j < stages; j++) {
            work.combine(tile, work.zeros, slopes[j], offsets[0], spare[0]);
            work.combine(tile, work.zeros, slopes[j], offsets[1], spare[1]);
            Arrays.fill(rateChanges[j].values, 0);
            addRate(tile, w[j], spare[0], spare[1], rateChanges[j]);
            addRate(tile, v[j], velocities[0][j], velocities[1][j], rateChanges[j]);
            Arrays.fill(multiplierChanges[j].values, 0);
        }
        double[] slope = spare[1].values;
        for (int p = 0; p < rise.length; p++) {
            double[] q = density(tile, p);
            term.law.slope(q, slope, work.count(tile));
            work.combine(tile, work.zeros, rise[p], rateChanges, spare[2]);
            for (int i = 0; i < work.count(tile); i++) {
                slope[i] = q[i] == Settings.EMPTY ? 0 : slope[i] * spare[2].values[i];
            }
            spread(tile, p, spare[1], multiplierChanges);
        }
    }

    @Override
    public double tangentBound(Chunk chunk, double[] times, double norm) {
        return Double.POSITIVE_INFINITY;
    }
}
