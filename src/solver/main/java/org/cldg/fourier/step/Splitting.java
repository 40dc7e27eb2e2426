package org.cldg.fourier.step;

import java.util.Arrays;
import org.cldg.fourier.grid.PointGrid;
import org.cldg.fourier.term.GridEquations;
import org.cldg.fourier.term.GridPullback;
import org.cldg.fourier.term.GridState;
import org.cldg.storage.Slots;

/**
 * Kicks by the terms and drifts by the dispersion, in turn. Both are exact and keep the charge. A drift is added as a change, so the
 * roundings of the transform, which are the same in every step, touch only that change.
 */
public final class Splitting implements Integrator {
    /** The shares of a step that a symmetric scheme gives to its kicks, and to the drifts between them. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Shares(double[] kicks, double[] drifts) {
        /** Takes the leading ones. Those in the middle follow from their sum. */
        static Shares of(int stages, double[] kicks, double... drifts) {
            return new Shares(mirrored(kicks, stages + 1), mirrored(drifts, stages));
        }

        private static double[] mirrored(double[] leading, int count) {
            double middle = (1 - 2 * Arrays.stream(leading).sum()) / (count - 2 * leading.length);
            double[] all = new double[count];
            Arrays.setAll(
                    all,
                    j -> Math.min(j, count - 1 - j) < leading.length ? leading[Math.min(j, count - 1 - j)] : middle);
            return all;
        }
    }

    static final Shares STRANG = Shares.of(1, new double[0]);

    // The next three are by Blanes and Moan (2002).
    static final Shares FOURTH = Shares.of(
            6,
            new double[] {0.0829844064174052, 0.396309801498368, -0.0390563049223486},
            0.245298957184271,
            0.604872665711080);

    /** It has that order only if ω is quadratic in k. */
    public static final Shares SIXTH = Shares.of(
            11,
            new double[] {
                0.0414649985182624, 0.198128671918067, -0.0400061921041533, 0.0752539843015807, -0.0115113874206879
            },
            0.123229775946271,
            0.290553797799558,
            -0.127049212625417,
            -0.246331761062075,
            0.357208872795928);

    public static final Shares GENERAL_SIXTH = Shares.of(
            10,
            new double[] {
                0.0502627644003922, 0.413514300428344, 0.0450798897943977, -0.188054853819569, 0.541960678450780
            },
            0.148816447901042,
            -0.132385865767784,
            0.067307604692185,
            0.432666402578175);

    private final GridEquations equations;
    private final Shares shares;
    private final Slots[] changes;

    /** For each field, the factors of each drift in the first half. If ω varies there is one table, which each drift fills anew. */
    private final Slots[][] factors;

    /** The step that the factors are for. */
    private double ready = Double.NaN;

    public Splitting(GridEquations equations, Shares shares) {
        this.equations = equations;
        this.shares = shares;
        changes = equations.grid.newFields(equations.settings.fields());
        factors = new Slots[changes.length][];
        Arrays.setAll(
                factors, field -> equations.grid.newFields(equations.dispersionVaries() ? 1 : (stages() + 1) / 2));
        equations.terms.expect(true);
    }

    @Override
    public int stages() {
        return shares.drifts.length;
    }

    @Override
    public void step(GridState from, double time, double tau, double inset, GridState to) {
        boolean varies = equations.dispersionVaries();
        boolean known = tau == ready && !varies;
        equations.begin(time, tau, inset);
        ready = Double.NaN;
        to.changed();
        equations.terms.kick(
                from.values, null, Integrator.instant(time, tau, inset, 0), shares.kicks[0] * tau, to.values);
        double share = 0;
        for (int stage = 0; stage < stages(); stage++) {
            int table = varies ? 0 : Math.min(stage, stages() - 1 - stage);
            double next = share + shares.drifts[stage];
            for (int field = 0; field < changes.length; field++) {
                if (!known && (varies || table == stage)) {
                    equations
                            .dispersions
                            .get(field)
                            .factors(share, next, 0, 1.0 / equations.grid.places, true, factors[field][table]);
                }
                equations.grid.transform.filter(to.values[field], factors[field][table], changes[field]);
            }
            share = next;
            equations.terms.kick(
                    to.values,
                    changes,
                    Integrator.instant(time, tau, inset, share),
                    shares.kicks[stage + 1] * tau,
                    to.values);
        }
        ready = tau;
    }

    /** A drift keeps the charge, so its transpose is its inverse. Those factors are the ones of a step of −τ. */
    @Override
    public void back(GridState u, double time, double tau, double inset, Slots[] lambda, GridPullback pullback) {
        boolean varies = equations.dispersionVaries();
        boolean known = -tau == ready && !varies;
        equations.begin(time, tau, inset);
        PointGrid grid = equations.grid;
        double share = 1;
        for (int stage = stages() - 1; stage >= 0; stage--) {
            pullback.unkick(
                    u.values, Integrator.instant(time, tau, inset, share), shares.kicks[stage + 1] * tau, lambda);
            int table = varies ? 0 : Math.min(stage, stages() - 1 - stage);
            double before = share - shares.drifts[stage];
            for (int field = 0; field < changes.length; field++) {
                if (!known && (varies || table == stages() - 1 - stage)) {
                    equations
                            .dispersions
                            .get(field)
                            .factors(share, before, 0, 1.0 / grid.places, true, factors[field][table]);
                }
                pullback.waves(field).bookValues(before, share, lambda[field], u.values[field]);
                undrift(u.values[field], field, table);
                undrift(lambda[field], field, table);
            }
            share = before;
        }
        pullback.unkick(u.values, Integrator.instant(time, tau, inset, 0), shares.kicks[0] * tau, lambda);
        pullback.endStep();
        ready = -tau;
    }

    private void undrift(Slots values, int field, int table) {
        equations.grid.transform.filter(values, factors[field][table], changes[field]);
        equations.grid.algebra.add(values, 1, changes[field], values);
    }
}
