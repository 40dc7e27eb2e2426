package org.cldg.fourier.step;

import java.util.Arrays;
import org.cldg.fourier.grid.PointGrid;
import org.cldg.fourier.term.Dispersion;
import org.cldg.fourier.term.GridEquations;
import org.cldg.fourier.term.GridPullback;
import org.cldg.fourier.term.GridState;
import org.cldg.problem.RunFailure;
import org.cldg.storage.Slots;
import org.jspecify.annotations.Nullable;

/** Runge–Kutta steps for the waves with their dispersion undone, as Lawson proposed. They take any terms, and the band. */
public final class InteractionPicture implements Integrator {
    static final int MOST_SWEEPS = 100;

    /** An implicit step is solved once a sweep changes it by this share of the norm, or by little more and no less than the last. */
    private static final double SOLVED = 1e-17;

    private static final double NEARLY = 1000;

    /** Errors of the shortest waves count this much more. They would else pile up there, and pass for the need of a finer grid. */
    private static final double AT_THE_TOP = 30;

    final GridEquations equations;
    final PointGrid grid;
    final Tableau tableau;
    final double[] nodes;

    /** For each field and stage: the factors from the start of the step to it, those back, and its rate as at the start. */
    final Slots[][] forth;

    final Slots[][] back;
    final Slots[][] rates;

    /** For each field, the factors to the end. */
    final Slots[] whole;

    private final Slots[] values;
    private final Slots[] slopes;
    private double ready = Double.NaN;
    private @Nullable TransposedStages transposed;

    public InteractionPicture(GridEquations equations, Tableau tableau) {
        this.equations = equations;
        this.tableau = tableau;
        grid = equations.grid;
        nodes = tableau.nodes();
        whole = grid.newFields(equations.settings.fields());
        values = grid.newFields(whole.length);
        slopes = grid.newFields(whole.length);
        forth = perStage();
        back = perStage();
        rates = perStage();
        equations.terms.expect(false);
    }

    Slots[][] perStage() {
        Slots[][] all = new Slots[whole.length][];
        Arrays.setAll(all, field -> grid.newFields(stages()));
        return all;
    }

    @Override
    public int stages() {
        return nodes.length;
    }

    @Override
    public void step(GridState from, double time, double tau, double inset, GridState to) {
        equations.begin(time, tau, inset);
        prepare(tau);
        to.changed();
        if (tableau.isImplicit()) {
            solve(from, time, tau, inset, to.values);
        } else {
            sweep(from, time, tau, inset);
        }
        for (int field = 0; field < whole.length; field++) {
            // As in a splitting, only the change goes through the transform.
            Slots start = from.waves()[field];
            Slots change = values[field];
            grid.algebra.combine(start, tau, tableau.weights(), rates[field], change);
            grid.algebra.multiply(change, whole[field], change);
            grid.algebra.add(change, -1, start, change);
            grid.transform.inverse(change, grid.ones(), change);
            grid.algebra.add(from.values[field], 1, change, to.values[field]);
        }
    }

    @Override
    public void back(GridState u, double time, double tau, double inset, Slots[] lambda, GridPullback pullback) {
        transposed = transposed != null ? transposed : new TransposedStages(this);
        boolean isNew = tau != ready || equations.dispersionVaries();
        step(u, time, tau, inset, transposed.end);
        transposed.back(u, time, tau, inset, isNew, lambda, pullback);
    }

    private void prepare(double tau) {
        for (int field = 0; (tau != ready || equations.dispersionVaries()) && field < whole.length; field++) {
            Dispersion dispersion = equations.dispersions.get(field);
            double level = equations.terms.levels[field];
            for (int stage = 0; stage < stages(); stage++) {
                dispersion.factors(0, nodes[stage], level, 1, false, forth[field][stage]);
                dispersion.factors(nodes[stage], 0, level, 1.0 / grid.places, false, back[field][stage]);
            }
            dispersion.factors(0, 1, level, 1, false, whole[field]);
        }
        ready = tau;
    }

    private void sweep(GridState from, double time, double tau, double inset) {
        for (int stage = 0; stage < stages(); stage++) {
            double[] row = tableau.rows()[stage];
            for (int field = 0; row.length > 0 && field < whole.length; field++) {
                grid.algebra.combine(from.waves()[field], tau, row, rates[field], values[field]);
                grid.transform.inverse(values[field], forth[field][stage], values[field]);
            }
            equations.terms.bareRate(
                    row.length > 0 ? values : from.values, Integrator.instant(time, tau, inset, nodes[stage]), slopes);
            for (int field = 0; field < whole.length; field++) {
                grid.transform.forward(slopes[field], back[field][stage], rates[field][stage]);
                equations.terms.complete(field, rates[field][stage]);
            }
        }
    }

    /** Sweeps from rates of 0 until the result stands still. */
    private void solve(GridState from, double time, double tau, double inset, Slots[] last) {
        for (int field = 0; field < whole.length; field++) {
            for (Slots rate : rates[field]) {
                Arrays.fill(rate.values, 0);
            }
        }
        double goal = SOLVED * SOLVED * from.fields.charge() / grid.length;
        double before = Double.POSITIVE_INFINITY;
        for (int sweeps = 0; sweeps < MOST_SWEEPS; sweeps++) {
            for (int field = 0; field < whole.length; field++) {
                grid.algebra.combine(Slots.NONE, -tau, tableau.weights(), rates[field], last[field]);
            }
            sweep(from, time, tau, inset);
            double change = 0;
            for (int field = 0; field < whole.length; field++) {
                grid.algebra.combine(last[field], tau, tableau.weights(), rates[field], last[field]);
                grid.algebra.measure(last[field], null, null);
                change += grid.algebra.sum;
            }
            if (change <= goal || (change >= before && change <= NEARLY * NEARLY * goal)) {
                return;
            }
            before = change;
        }
        throw new RunFailure(RunFailure.Reason.NO_CONVERGENCE, "the implicit step was not solved; use a smaller dt");
    }

    /** Returns ∫ |e|² of one field's error in the last step, which must be of {@link Tableau#EIGHTH}. */
    public double squaredError(int field, Slots waves) {
        double fifth = squaredEstimate(field, Tableau.FIFTH_ERROR);
        double third = squaredEstimate(field, Tableau.THIRD_ERROR);
        double own = fifth == 0 ? 0 : fifth / (fifth + 0.01 * third) * fifth;
        return grid.length * (own + equations.dispersions.get(field).squaredError(waves));
    }

    private double squaredEstimate(int field, double[] weights) {
        grid.algebra.combine(Slots.NONE, ready, weights, rates[field], values[field]);
        grid.algebra.multiply(values[field], whole[field], values[field]);
        grid.algebra.measure(values[field], equations.top, null);
        return grid.algebra.sum + AT_THE_TOP * AT_THE_TOP * grid.algebra.firstSum;
    }
}
