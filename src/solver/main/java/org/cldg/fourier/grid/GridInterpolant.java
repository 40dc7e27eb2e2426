package org.cldg.fourier.grid;

import static org.cldg.storage.Layout.LANES;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.cldg.model.Complex;
import org.cldg.storage.Slots;

/**
 * The sum of a grid's waves, or of their derivatives, at any position. It is taken on a grid four times as fine, and interpolated there
 * by a polynomial of degree 31, which leaves 5e-14 of the shortest wave. Any thread may read it.
 */
public final class GridInterpolant {
    public static final int FINER = 4;

    private static final int NODES = 32;

    /** The nodes to the left of the one just before a position. */
    private static final int BEFORE = NODES / 2 - 1;

    /** The barycentric weights, and the places of their nodes. */
    private static final double[] WEIGHTS = new double[NODES];

    private static final double[] PLACES =
            IntStream.range(0, NODES).asDoubleStream().toArray();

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

    private void differentiate(Slots waves, Slots result) {
        for (int place = 0; place < grid.places; place++) {
            int i = PointGrid.index(place);
            double re = waves.values[i];
            result.values[i] = -grid.wavenumber(place) * waves.values[i + LANES];
            result.values[i + LANES] = grid.wavenumber(place) * re;
        }
    }

    /** Returns the values on the grid moved by so many quarters of its spacing. */
    public Slots shifted(int quarters) {
        return shifted[quarters];
    }

    public Complex at(double x) {
        double[] re = new double[1];
        double[] im = new double[1];
        sample(new double[] {x}, re, im, 1);
        return new Complex(re[0], im[0]);
    }

    public void sample(double[] x, double[] re, double[] im, int count) {
        Window window = new Window();
        for (int i = 0; i < count; i++) {
            window.moveTo(x[i]);
            double[] weights = window.weights;
            double real = 0;
            double imaginary = 0;
            double sum = 0;
            // Each of the four shifted grids holds every fourth node.
            for (int j = 0; j < NODES; j += FINER) {
                int at = window.index(j / FINER);
                int next = window.index(j / FINER + 1);
                int i1 = window.part + 1 < FINER ? at : next;
                int i2 = window.part + 2 < FINER ? at : next;
                int i3 = window.part + 3 < FINER ? at : next;
                double[] v0 = shifted[window.part].values;
                double[] v1 = shifted[(window.part + 1) % FINER].values;
                double[] v2 = shifted[(window.part + 2) % FINER].values;
                double[] v3 = shifted[(window.part + 3) % FINER].values;
                real += (weights[j] * v0[at] + weights[j + 1] * v1[i1])
                        + (weights[j + 2] * v2[i2] + weights[j + 3] * v3[i3]);
                imaginary += (weights[j] * v0[at + LANES] + weights[j + 1] * v1[i1 + LANES])
                        + (weights[j + 2] * v2[i2 + LANES] + weights[j + 3] * v3[i3 + LANES]);
                sum += (weights[j] + weights[j + 1]) + (weights[j + 2] + weights[j + 3]);
            }
            re[i] = real / sum;
            im[i] = imaginary / sum;
        }
    }

    /** The nodes around a position, with their weights but for a factor. */
    private final class Window {
        final double[] weights = new double[NODES];

        /** The first node: the point before it, and its quarters beyond that. */
        int point;

        int part;

        void moveTo(double x) {
            double place = (x - grid.mesh.left()) / grid.length * grid.points * FINER;
            long below = (long) Math.floor(place);
            double offset = place - (double) below + BEFORE;
            for (int j = 0; j < NODES; j++) {
                weights[j] = WEIGHTS[j] / (offset - PLACES[j]);
            }
            if (offset == Math.rint(offset)) {
                Arrays.fill(weights, 0);
                weights[(int) offset] = 1;
            }
            long first = below - BEFORE;
            first = first >= 0 && first < (long) FINER * grid.points
                    ? first
                    : Math.floorMod(first, (long) FINER * grid.points);
            point = (int) (first / FINER);
            part = (int) (first % FINER);
        }

        /** Returns the index of the point that is so many after the first. */
        int index(int further) {
            return PointGrid.index(point + further < grid.points ? point + further : (point + further) % grid.points);
        }
    }

    /** The transpose of {@link #sample}, for one that has not been loaded: adds the derivatives by the values at some positions. */
    public void spread(double[] x, double[] byRe, double[] byIm, int count) {
        Window window = new Window();
        for (int i = 0; i < count; i++) {
            window.moveTo(x[i]);
            double sum = 0;
            for (double weight : window.weights) {
                sum += weight;
            }
            for (int j = 0; j < NODES; j++) {
                double[] values = shifted[(window.part + j) % FINER].values;
                int at = window.index((window.part + j) / FINER);
                values[at] += window.weights[j] * (byRe[i] / sum);
                values[at + LANES] += window.weights[j] * (byIm[i] / sum);
            }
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
}
