package org.cldg.fourier.step;

import static org.cldg.storage.Layout.LANES;

import org.cldg.fourier.grid.PointGrid;
import org.cldg.storage.Slots;

/** Chooses the frame in which a {@link Multistep} takes the rate of each wave to be smooth. Any choice is valid, but a good one allows long stages. */
final class WaveFrames {
    /** A rate is that of a free wave if this fits it so much better than the common frame. */
    private static final double CLEARLY = 6;

    private final PointGrid grid;

    /** The rates at the two ends of a step. */
    private final Slots first;

    private final Slots last;

    /** The common frame moves and turns with the rate: by this angle at k = 0 in a step, and with this slope in k. */
    private double angle;

    private double slope;

    private WaveFrames(InteractionPicture step, int field) {
        grid = step.grid;
        first = step.rates[field][0];
        last = grid.newField();
        grid.algebra.multiply(step.rates[field][step.stages() - 1], step.whole[field], last);
        fit();
    }

    /**
     * Returns the angle by which each wave turns against its frame, judged by the step that was just taken. A free wave is its own frame,
     * however faint it is, so that a seed grows to the full order.
     */
    static Slots[] angles(InteractionPicture step, int field, double stage) {
        WaveFrames frames = new WaveFrames(step, field);
        Slots[] omega = step.equations.dispersions.get(field).frequencies();
        double level = step.equations.terms.levels[field];
        return step.grid.table(place -> frames.angleOf(
                place, (PointGrid.at(omega, place) + level) * stage, step.rates[field][step.stages() - 1]));
    }

    private void fit() {
        double[] weights = new double[3];
        double[] turns = new double[2];
        Slots[] wavenumbers = grid.wavenumbers();
        for (int place = 0; place < grid.places; place++) {
            int i = PointGrid.index(place);
            double k = PointGrid.at(wavenumbers, place);
            double weight = PointGrid.density(last, place);
            double sine = last.values[i] * first.values[i + LANES] - last.values[i + LANES] * first.values[i];
            weights[0] += weight;
            weights[1] += weight * k;
            weights[2] += weight * k * k;
            turns[0] += sine;
            turns[1] += sine * k;
        }
        double centre = weights[1] / (weights[0] + Double.MIN_NORMAL);
        // One wave alone has no slope.
        double spread = weights[2] * (1 + 1e-6) - centre * weights[1];
        slope = spread > 0 ? (turns[1] - centre * turns[0]) / spread : 0;
        angle = turns[0] / (weights[0] + Double.MIN_NORMAL) - slope * centre;
    }

    /** A wave that is too fast for the common frame gets one as near to that as it can be. */
    private double angleOf(int place, double free, Slots undone) {
        double against = free - angle - slope * PointGrid.at(grid.wavenumbers(), place);
        double held =
                Math.abs(against) < AdamsWeights.MOST_ANGLE ? against : Math.copySign(AdamsWeights.MOST_ANGLE, against);
        int i = PointGrid.index(place);
        double re = undone.values[i] - first.values[i];
        double im = undone.values[i + LANES] - first.values[i + LANES];
        double misfit = Math.min(4, held * held) * PointGrid.density(first, place);
        return CLEARLY * CLEARLY * (re * re + im * im) < misfit ? 0 : held;
    }
}
