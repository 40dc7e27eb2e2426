package org.cldg.fourier.grid;

import org.cldg.model.Complex;
import org.cldg.storage.Layout;
import org.cldg.storage.Slots;

/**
 * The sum of a grid's waves, or of their derivatives, at any position. It is taken on a grid four times as fine, and interpolated there
 * by a polynomial of degree 31, which leaves 5e-14 of the shortest wave. Any thread may read it.
 */
public final class GridInterpolant {
    public static final int FINER = 4;
    private static final int NODES = 32;

    /** The barycentric weights. */
    private static final double[] WEIGHTS = new double[NODES];

    static {
        WEIGHTS[0] = 1;
        for (int j = 1; j < NODES; j++) {
            WEIGHTS[j] = -WEIGHTS[j - 1] * (NODES - j) / j;
        }
    }

    private final PointGrid grid;

    /** The values on the grid moved by each multiple of a quarter of its spacing. */
    private final Slots[] shifted;

    public GridInterpolant(PointGrid grid) {
        this.grid = grid;
        shifted = grid.newFields(FINER);
    }

    /** Takes up the field with these values and waves, or its derivative. */
    public void load(Slots values, Slots waves, boolean derivative) {
        Slots source = waves;
        if (derivative) {
            source = shifted[0];
            for (int place = 0; place < grid.places; place++) {
                int i = PointGrid.index(place);
                source.values[i] = -grid.wavenumber(place) * waves.values[i + Layout.LANES];
                source.values[i + Layout.LANES] = grid.wavenumber(place) * waves.values[i];
            }
        }
        for (int part = FINER - 1; part >= (derivative ? 0 : 1); part--) {
            grid.algebra.shift(source, (double) part / FINER, shifted[part]);
            grid.transform.inverse(shifted[part], grid.ones(), shifted[part]);
        }
        if (!derivative) {
            grid.algebra.add(Slots.NONE, 1, values, shifted[0]);
        }
    }

    /** Returns the values on the grid moved by so many quarters of its spacing. */
    public Slots shifted(int quarters) {
        return shifted[quarters];
    }

    public Complex at(double x) {
        double place = (x - grid.mesh.left()) / grid.length * grid.points * FINER;
        long below = (long) Math.floor(place);
        double offset = place - (double) below + (NODES / 2.0 - 1);
        long first = Math.floorMod(below - (NODES / 2 - 1), (long) FINER * grid.points);
        int point = (int) (first / FINER);
        int part = (int) (first % FINER);
        double re = 0;
        double im = 0;
        double sum = 0;
        for (int j = 0; j < NODES; j++) {
            double[] values = shifted[part].values;
            int i = PointGrid.index(point);
            if (offset == j) {
                return new Complex(values[i], values[i + Layout.LANES]);
            }
            double weight = WEIGHTS[j] / (offset - j);
            re += weight * values[i];
            im += weight * values[i + Layout.LANES];
            sum += weight;
            if (++part == FINER) {
                part = 0;
                point = point + 1 == grid.points ? 0 : point + 1;
            }
        }
        return new Complex(re / sum, im / sum);
    }
}
