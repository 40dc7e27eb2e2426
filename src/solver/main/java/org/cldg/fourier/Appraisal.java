package org.cldg.fourier;

import java.util.Arrays;
import org.cldg.fourier.grid.PointGrid;
import org.cldg.fourier.term.GridState;
import org.cldg.storage.Slots;

/**
 * What in the present state of a pass tells how another method would fare.
 *
 * @param occupied the share of the domain that holds the solution's finest detail
 * @param held how much shorter the steps are than the motion of the solution explains, as under a strong V or with a faint tail of short waves
 *
 * @param focusing the peak of |u|², over that at the start
 * @param ahead the work of the rest at the present grid and step, over the work so far
 */
public record Appraisal(double occupied, double held, double focusing, double ahead) {
    /** The domain is judged in stretches of so many points. */
    private static final int STRETCH = 16;

    /** Returns the share of the stretches over which the fourth derivative is spread. A faint floor of noise changes that little. */
    static double occupied(GridState u) {
        PointGrid grid = u.equations.grid;
        Slots factors = grid.newField();
        for (int place = 0; place < grid.places; place++) {
            double share = grid.wavenumber(place) / grid.reach();
            factors.values[PointGrid.index(place)] = share * share * share * share;
        }
        Slots detail = grid.newField();
        double[] weights = new double[(grid.points - 1) / STRETCH + 1];
        for (Slots waves : u.waves()) {
            grid.transform.inverse(waves, factors, detail);
            for (int place = 0; place < grid.points; place++) {
                weights[place / STRETCH] += PointGrid.density(detail, place);
            }
        }
        double sum = Arrays.stream(weights).sum();
        return sum > 0
                ? 1
                        / (weights.length
                                * Arrays.stream(weights)
                                        .map(weight -> Math.pow(weight / sum, 2))
                                        .sum())
                : 1;
    }
}
