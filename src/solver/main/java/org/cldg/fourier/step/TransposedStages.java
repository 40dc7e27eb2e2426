package org.cldg.fourier.step;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.cldg.fourier.grid.PointGrid;
import org.cldg.fourier.term.GridPullback;
import org.cldg.fourier.term.GridState;
import org.cldg.storage.Slots;

/**
 * The transpose of the step that an {@link InteractionPicture} has just taken. That formed Y_i = û + τ Σ a_ij K_j, took each rate K_i at
 * Y_i, and ended at Z = û + τ Σ b_i K_i. Each array here holds the derivatives by one of those.
 */
final class TransposedStages {
    /** The sweeps of an implicit step end once they change the derivatives by no more than this share. */
    private static final double SOLVED = 1e-15;

    final GridState end;

    private final InteractionPicture step;
    private final PointGrid grid;
    private final int stages;

    /** The conjugates of the step's factors. */
    private final Slots[][] forth;

    private final Slots[][] back;
    private final Slots[] whole;

    private final Slots[][] byStage;
    private final Slots[] byEnd;
    private final Slots[] byRate;
    private final Slots[] byValues;
    private final Slots[] values;
    private final Slots spare;

    /** The columns of the tableau. */
    private final double[][] columns;

    TransposedStages(InteractionPicture step) {
        this.step = step;
        grid = step.grid;
        stages = step.stages();
        end = new GridState(step.equations);
        forth = step.perStage();
        back = step.perStage();
        byStage = step.perStage();
        whole = grid.newFields(forth.length);
        byEnd = grid.newFields(forth.length);
        byRate = grid.newFields(forth.length);
        byValues = grid.newFields(forth.length);
        values = grid.newFields(forth.length);
        spare = grid.newField();
        columns = new double[stages][stages];
        for (int i = 0; i < stages; i++) {
            for (int j = 0; j < step.tableau.rows()[i].length; j++) {
                columns[j][i] = step.tableau.rows()[i][j];
            }
        }
    }

    void back(
            GridState u, double time, double tau, double inset, boolean isNew, Slots[] lambda, GridPullback pullback) {
        for (int field = 0; field < whole.length; field++) {
            for (int i = 0; isNew && i <= stages; i++) {
                grid.conjugate(
                        i < stages ? step.forth[field][i] : step.whole[field],
                        i < stages ? forth[field][i] : whole[field]);
                grid.conjugate(step.back[field][i % stages], back[field][i % stages]);
            }
            grid.transform.forward(lambda[field], whole[field], byEnd[field]);
            if (pullback.waves(field).isWanted()) {
                grid.algebra.combine(u.waves()[field], tau, step.tableau.weights(), step.rates[field], spare);
                pullback.waves(field).book(0, 1, byEnd[field], spare, 1);
            }
            for (Slots stage : step.tableau.isImplicit() ? byStage[field] : new Slots[0]) {
                Arrays.fill(stage.values, 0);
            }
        }
        double before = 0;
        for (int sweeps = 0; step.tableau.isImplicit() && sweeps < InteractionPicture.MOST_SWEEPS; sweeps++) {
            sweep(u, time, tau, inset, pullback, false);
            double size = 0;
            for (int field = 0; field < whole.length; field++) {
                grid.algebra.add(byEnd[field], 1, byStage[field][0], spare);
                size += grid.algebra.charge(spare) + grid.algebra.charge(byStage[field][0]);
            }
            if (Math.abs(size - before) <= SOLVED * size) {
                break;
            }
            before = size;
        }
        sweep(u, time, tau, inset, pullback, true);
        double[] ones = DoubleStream.generate(() -> 1).limit(stages).toArray();
        for (int field = 0; field < whole.length; field++) {
            grid.algebra.combine(byEnd[field], 1, ones, byStage[field], spare);
            grid.transform.inverse(spare, grid.scale, lambda[field]);
        }
        pullback.endStep();
    }

    private void sweep(GridState u, double time, double tau, double inset, GridPullback pullback, boolean books) {
        for (int i = stages - 1; i >= 0; i--) {
            for (int field = 0; field < whole.length; field++) {
                grid.algebra.add(Slots.NONE, tau * step.tableau.weights()[i], byEnd[field], byRate[field]);
                grid.algebra.combine(byRate[field], tau, columns[i], byStage[field], byRate[field]);
                if (books) {
                    pullback.waves(field).book(step.nodes[i], 0, byRate[field], step.rates[field][i], 1);
                }
                grid.transform.inverse(byRate[field], back[field][i], byRate[field]);
                grid.transform.inverse(stageWaves(u, tau, field, i), step.forth[field][i], values[field]);
            }
            pullback.pullRate(values, Integrator.instant(time, tau, inset, step.nodes[i]), byRate, books, byValues);
            for (int field = 0; field < whole.length; field++) {
                grid.transform.forward(byValues[field], forth[field][i], byStage[field][i]);
                if (books && pullback.waves(field).isWanted()) {
                    pullback.waves(field).book(0, step.nodes[i], byStage[field][i], stageWaves(u, tau, field, i), 1);
                }
            }
        }
    }

    private Slots stageWaves(GridState u, double tau, int field, int stage) {
        grid.algebra.combine(u.waves()[field], tau, step.tableau.rows()[stage], step.rates[field], spare);
        return spare;
    }
}
