package org.cldg.fourier.grid;

import java.util.stream.IntStream;
import org.cldg.adjoint.Products;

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

    private static final double[] PLACES = IntStream.range(0, NODES).asDoubleStream().toArray();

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
differentiate(waves, source);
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
double[] weights = new double[NODES];
long first = weigh(x, weights);
int point = (int) (first / FINER);
int part = (int) (first % FINER);
double re = 0;
double im = 0;
for (int j = 0; j < NODES; j++) {
double[] values = shifted[part].values;
int i = PointGrid.index(point);
re += weights[j] * values[i];
im += weights[j] * values[i + Layout.LANES];
if (++part == FINER) {
part = 0;
point = point + 1 == grid.points ? 0 : point + 1;
}
}
return new Complex(re, im);
}

/** Writes the weight of each node at a position, and returns the first of them on the finer grid. */
private long weigh(double x, double[] weights) {
double place = (x - grid.mesh.left()) / grid.length * grid.points * FINER;
long below = (long) Math.floor(place);
double offset = place - (double) below + (NODES / 2.0 - 1);
if (offset == Math.rint(offset)) {
weights[(int) offset] = 1;
} else {
for (int j = 0; j < NODES; j++) {
weights[j] = WEIGHTS[j] / (offset - PLACES[j]);
}
double sum = 0;
for (int j = 0; j < NODES; j += 4) {
sum += (weights[j] + weights[j + 1]) + (weights[j + 2] + weights[j + 3]);
}
Products.scale(1 / sum, weights, weights, NODES);
}
return Math.floorMod(below - (NODES / 2 - 1), (long) FINER * grid.points);
}

/** The transpose of {@link #at}, for one that has not been loaded: adds the derivatives by the value at a position. */
public void spread(double x, double byRe, double byIm) {
double[] weights = new double[NODES];
long node = weigh(x, weights);
for (int j = 0; j < NODES; j++, node++) {
double[] values = shifted[(int) (node % FINER)].values;
int i = PointGrid.index((int) (node / FINER % grid.points));
values[i] += weights[j] * byRe;
values[i + Layout.LANES] += weights[j] * byIm;
}
}

/** The transpose of {@link #load}: adds all that has been spread to the derivatives by a field's values. */
public void unload(boolean derivative, Slots byValues) {
Slots sum = grid.newField();
for (int part = 0; part < FINER; part++) {
grid.transform.forward(shifted[part], grid.scale, shifted[part]);
grid.algebra.shift(shifted[part], (double) -part / FINER, shifted[part]);
grid.algebra.add(sum, derivative ? -1 : 1, shifted[part], sum);
}
if (derivative) {
differentiate(sum, sum);
}
grid.transform.inverse(sum, grid.ones(), sum);
grid.algebra.add(byValues, 1, sum, byValues);
}

private void differentiate(Slots waves, Slots result) {
for (int place = 0; place < grid.places; place++) {
int i = PointGrid.index(place);
double re = waves.values[i];
result.values[i] = -grid.wavenumber(place) * waves.values[i + Layout.LANES];
result.values[i + Layout.LANES] = grid.wavenumber(place) * re;
}
}
}
