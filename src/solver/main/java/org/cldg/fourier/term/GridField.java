package org.cldg.fourier.term;

import static org.cldg.storage.Layout.LANES;

import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import org.cldg.fourier.grid.FinerGrid;
import org.cldg.fourier.grid.GridInterpolant;
import org.cldg.fourier.grid.PointGrid;
import org.cldg.method.Field;
import org.cldg.method.Unknowns;
import org.cldg.model.Complex;
import org.cldg.model.Mesh;
import org.cldg.model.Profile;
import org.cldg.model.RealFunction;
import org.cldg.problem.Guards;
import org.cldg.quadrature.Antiderivative;
import org.cldg.simd.Dispatcher;
import org.cldg.storage.Slots;
import org.jspecify.annotations.Nullable;

/** One field of a {@link GridState}. Its readers share the scratch arrays of the grid, and so take turns. */
final class GridField implements Field, Unknowns {
    private final GridState state;
    private final PointGrid grid;
    private final Slots values;
    private final int index;
    private final RealFunction antiderivative;

    /** Of u and of u_x: room for an interpolant, and that one while it is up to date. */
    private final @Nullable GridInterpolant[] room = new GridInterpolant[2];

    private final AtomicReferenceArray<@Nullable GridInterpolant> loaded = new AtomicReferenceArray<>(2);

    GridField(GridState state, int index) {
        this.state = state;
        this.index = index;
        grid = state.equations.grid;
        values = state.values[index];
        antiderivative = Antiderivative.of(
                Guards.equation(state.equations.settings.equations().get(index)).nonlinearity());
    }

    void forget() {
        loaded.lazySet(0, null);
        loaded.lazySet(1, null);
    }

    private Slots waves() {
        return state.waves()[index];
    }

    private GridInterpolant interpolant(boolean gradient) {
        int which = gradient ? 1 : 0;
        GridInterpolant known = loaded.get(which);
        if (known != null) {
            return known;
        }
        synchronized (grid) {
            GridInterpolant made = room[which] != null ? room[which] : new GridInterpolant(grid);
            if (loaded.get(which) == null) {
                made.load(values, waves(), gradient);
                room[which] = made;
                loaded.set(which, made);
            }
            return made;
        }
    }

    @Override
    public Complex at(double x, boolean gradient) {
        return interpolant(gradient).at(x);
    }

    @Override
    public void sample(double[] x, boolean gradient, double[] re, double[] im, int count) {
        if (gradient || !FinerGrid.serves(grid, x, count)) {
            interpolant(gradient).sample(x, re, im, count);
            return;
        }
        synchronized (grid) {
            FinerGrid.sample(grid, waves(), Dispatcher.usesVectors(state.equations.settings), re, im, count);
        }
    }

    /** The nearest point serves the checks. */
    @Override
    public double density(double x) {
        return PointGrid.density(
                values, Math.floorMod(Math.round((x - grid.mesh.left()) / grid.length * grid.points), grid.points));
    }

    @Override
    public double charge() {
        synchronized (grid) {
            return grid.algebra.charge(values);
        }
    }

    /** Returns the length times Σ weight |û|². */
    private double weighted(Slots[] weights) {
        synchronized (grid) {
            grid.algebra.measure(waves(), weights, null);
            return grid.length * grid.algebra.firstSum;
        }
    }

    @Override
    public double squaredSlope() {
        synchronized (grid) {
            Slots waves = waves();
            double sum = 0;
            for (int place = 0; place < grid.places; place++) {
                double k = grid.wavenumber(place);
                sum += k * k * PointGrid.density(waves, place);
            }
            return grid.length * sum;
        }
    }

    @Override
    public double momentum() {
        return weighted(grid.wavenumbers());
    }

    @Override
    public double energy(double time) {
        synchronized (grid) {
            Dispersion dispersion = state.equations.dispersions.get(index);
            dispersion.begin(time, 0, 0);
            return weighted(dispersion.frequencies())
                    + state.equations.terms.energy(state.values, index, time, antiderivative);
        }
    }

    @Override
    public double squaredRoughness() {
        return weighted(state.equations.top);
    }

    /** It compares at the points and half way between them. */
    @Override
    public Distance distance(Profile other, boolean gradient) {
        GridInterpolant own = interpolant(gradient);
        double[] x = new double[Math.min(grid.points, PointGrid.CHUNK)];
        double[] re = new double[x.length];
        double[] im = new double[x.length];
        double sum = 0;
        double largest = 0;
        for (int quarters = 0; quarters < GridInterpolant.FINER; quarters += 2) {
            double[] mine = own.shifted(quarters).values;
            for (int from = 0; from < grid.points; from += x.length) {
                int count = Math.min(x.length, grid.points - from);
                for (int i = 0; i < count; i++) {
                    x[i] = grid.position(from + i, (double) quarters / GridInterpolant.FINER);
                }
                other.sample(x, re, im, count);
                for (int i = 0; i < count; i++) {
                    if (!Double.isFinite(re[i] + im[i])) {
                        Complex beside = grid.beside(other, x[i], "exact");
                        re[i] = beside.re();
                        im[i] = beside.im();
                    }
                    double a = mine[PointGrid.index(from + i)] - re[i];
                    double b = mine[PointGrid.index(from + i) + LANES] - im[i];
                    sum += a * a + b * b;
                    largest = Math.max(largest, a * a + b * b);
                }
            }
        }
        return new Distance(Math.sqrt(sum / 2 / grid.points * grid.length), Math.sqrt(largest));
    }

    @Override
    public Unknowns unknowns() {
        return this;
    }

    @Override
    public Mesh mesh() {
        return grid.mesh;
    }

    @Override
    public int degree() {
        return 0;
    }

    @Override
    public double[] nodes() {
        return IntStream.range(0, grid.points).mapToDouble(grid.mesh::face).toArray();
    }

    @Override
    public void read(double[] re, double[] im, int at, boolean asValues) {
        if (!asValues) {
            synchronized (grid) {
                grid.readWaves(waves(), re, im, at);
            }
        }
        for (int point = 0; asValues && point < grid.points; point++) {
            re[at + point] = values.values[PointGrid.index(point)];
            im[at + point] = values.values[PointGrid.index(point) + LANES];
        }
    }

    @Override
    public void readCell(int cell, double[] re, double[] im) {
        re[0] = values.values[PointGrid.index(cell)];
        im[0] = values.values[PointGrid.index(cell) + LANES];
    }
}
