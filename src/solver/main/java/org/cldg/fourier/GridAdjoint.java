package org.cldg.fourier;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.cldg.fourier.grid.Amplitudes;
import org.cldg.fourier.grid.GridInterpolant;
import org.cldg.fourier.grid.PointGrid;
import org.cldg.fourier.step.Integrator;
import org.cldg.fourier.term.GridEquations;
import org.cldg.fourier.term.GridPullback;
import org.cldg.fourier.term.GridState;
import org.cldg.method.Adjoint;
import org.cldg.method.Fields;
import org.cldg.method.KickFactor;
import org.cldg.method.Trace;
import org.cldg.model.Points;
import org.cldg.model.Sensitivity;
import org.cldg.problem.Settings;
import org.cldg.simd.Dispatcher;
import org.cldg.storage.Slots;

/** The adjoint of steps on grids. It holds the derivatives by the values at the places of the grid that it has come back to. */
final class GridAdjoint implements Adjoint {
    private final Settings settings;
    private final Function<GridEquations, Integrator> integrators;
    private final Sensitivity sensitivity;
    private final double[] gradient;
    private final Dispatcher dispatcher;

    /** The seeds, by twice the field, and one more for u_x. */
    private final Map<Integer, GridInterpolant> seeds = new TreeMap<>();

    private OnGrid on;

    private final class OnGrid {
        final PointGrid grid;
        final GridState u;
        final GridState lambda;
        final Integrator integrator;
        final GridPullback pullback;

        OnGrid(int points, double[] levels) {
            grid = new PointGrid(settings, points, dispatcher);
            GridEquations equations = new GridEquations(settings, grid);
            System.arraycopy(levels, 0, equations.terms.levels, 0, levels.length);
            u = new GridState(equations);
            lambda = new GridState(equations);
            integrator = integrators.apply(equations);
            pullback = new GridPullback(equations, sensitivity, gradient);
        }
    }

    GridAdjoint(
            GridEquations last,
            Function<GridEquations, Integrator> integrators,
            Sensitivity sensitivity,
            double[] gradient) {
        settings = last.settings;
        this.integrators = integrators;
        this.sensitivity = sensitivity;
        this.gradient = gradient;
        dispatcher = last.grid.dispatcher;
        on = new OnGrid(last.grid.points, last.terms.levels);
    }

    @Override
    public void seed(int field, boolean ofGradient, Points at, double[] byRe, double[] byIm) {
        GridInterpolant spread =
                seeds.computeIfAbsent(2 * field + (ofGradient ? 1 : 0), key -> new GridInterpolant(on.grid));
        spread.spread(at.x(), byRe, byIm, at.count());
    }

    private void gatherSeeds() {
        seeds.forEach((key, spread) -> spread.unload(key % 2 == 1, on.lambda.values[key / 2]));
        seeds.clear();
    }

    @Override
    public void back(Trace step) {
        GridTrace trace = (GridTrace) step;
        gatherSeeds();
        if (trace.points() != on.grid.points || !Arrays.equals(trace.levels(), on.u.equations.terms.levels)) {
            OnGrid later = on;
            later.pullback.close();
            later.lambda.changed();
            Amplitudes[] waves = later.lambda.amplitudes();
            later.grid.close();
            on = new OnGrid(trace.points(), trace.levels());
            load(waves, (double) later.grid.places / on.grid.places);
        }
        trace.copyTo(on.u);
        on.integrator.back(on.u, trace.time(), trace.tau(), trace.inset(), on.lambda.values, on.pullback);
    }

    @Override
    public void unkick(KickFactor conjugate, Consumer<Fields> reader) {
        toDensity();
        on.lambda.kick(conjugate);
        reader.accept(on.lambda.fields);
        load(on.lambda.amplitudes(), on.grid.length / on.grid.places);
    }

    private void load(Amplitudes[] waves, double factor) {
        for (int field = 0; field < waves.length; field++) {
            waves[field].addUp(on.grid, on.u.values[field]);
            on.grid.algebra.add(Slots.NONE, factor, on.u.values[field], on.lambda.values[field]);
        }
        on.lambda.changed();
    }

    @Override
    public Fields atStart() {
        on.pullback.close();
        toDensity();
        return on.lambda.fields;
    }

    /** Replaces the derivatives by the values with the part of λ that lies in the band. */
    private void toDensity() {
        gatherSeeds();
        on.lambda.changed();
        on.lambda.keepBand();
        load(on.lambda.amplitudes(), on.grid.places / on.grid.length);
    }

    @Override
    public void close() {
        on.grid.close();
    }
}
