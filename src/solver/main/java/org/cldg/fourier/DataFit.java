package org.cldg.fourier;

import java.util.Arrays;
import java.util.List;
import org.cldg.fourier.grid.Amplitudes;
import org.cldg.fourier.grid.PointGrid;
import org.cldg.model.Complex;
import org.cldg.model.Profile;
import org.cldg.problem.Guards;
import org.cldg.problem.Settings;
import org.cldg.storage.Layout;
import org.cldg.storage.Slots;

/** The initial data at the points of a grid, and how far its interpolant is from the data between them. */
final class DataFit {
    /** A share of the spacing that no multiple of it brings near a whole one. So a wave that poses as another is seen there. */
    static final double BETWEEN = 0.3819660112501051;

    /** Data this many times higher at a named position than at any point is not seen at all. */
    private static final double HIDDEN = 4;

    final Slots[] values;

    /** Those of the band. */
    final Amplitudes[] amplitudes;

    /** The largest distance of a field, relative to its norm. */
    final double lack;

    /** The largest share of a field's charge that lies outside the band. */
    final double dropped;

    DataFit(Settings settings, PointGrid grid, List<Profile> initial) {
        Slots[] points = grid.table(place -> grid.position(place, 0));
        Slots[] between = grid.table(place -> grid.position(place, BETWEEN));
        values = grid.newFields(initial.size());
        Slots[] waves = grid.newFields(initial.size());
        Slots truth = grid.newField();
        Slots fit = grid.newField();
        double largest = 0;
        for (int field = 0; field < values.length; field++) {
            Profile data = Guards.profile(initial.get(field), Guards.INITIAL);
            double peak = Math.max(sample(grid, data, points, values[field]), sample(grid, data, between, truth));
            boolean hidden = Arrays.stream(settings.features())
                    .filter(x -> x >= grid.mesh.left() && x <= grid.mesh.right())
                    .mapToObj(data::at)
                    .anyMatch(value -> value.abs() > HIDDEN * peak && Double.isFinite(value.abs()));
            Settings.requireAmplitude(hidden ? 0 : peak);
            grid.transform.forward(values[field], grid.scale, waves[field]);
            grid.algebra.shift(waves[field], BETWEEN, fit);
            grid.transform.inverse(fit, grid.ones(), fit);
            grid.algebra.add(fit, -1, truth, fit);
            double charge = Math.max(grid.algebra.charge(truth), grid.algebra.charge(values[field]));
            largest = Math.max(largest, hidden ? 1 : charge == 0 ? 0 : Math.sqrt(grid.algebra.charge(fit) / charge));
        }
        lack = Math.min(1, largest);
        amplitudes = Amplitudes.of(grid, waves);
        double outside = 0;
        for (int field = 0; settings.spectral().hasBand() && field < values.length; field++) {
            double whole = amplitudes[field].moment(0);
            amplitudes[field].project(settings.spectral(), grid.length);
            outside = Math.max(outside, whole > 0 ? 1 - amplitudes[field].moment(0) / whole : 0);
            amplitudes[field].addUp(grid, values[field]);
        }
        dropped = outside;
    }

    /** Returns about the largest modulus. */
    private static double sample(PointGrid grid, Profile data, Slots[] x, Slots field) {
        grid.sample(data, x, field);
        double peak = 0;
        for (int place = 0; place < grid.places; place++) {
            int i = PointGrid.index(place);
            if (!Double.isFinite(field.values[i] + field.values[i + Layout.LANES])) {
                Complex limit = grid.beside(data, PointGrid.at(x, place), "initial");
                field.values[i] = limit.re();
                field.values[i + Layout.LANES] = limit.im();
            }
            double size = Math.abs(field.values[i]) + Math.abs(field.values[i + Layout.LANES]);
            peak = size > peak ? size : peak;
        }
        return peak;
    }
}
