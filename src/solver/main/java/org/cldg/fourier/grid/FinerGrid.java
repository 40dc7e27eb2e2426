package org.cldg.fourier.grid;

import java.util.Arrays;
import java.util.List;
import org.cldg.model.Equation;
import org.cldg.model.Mesh;
import org.cldg.problem.Settings;
import org.cldg.simd.Dispatcher;
import org.cldg.storage.Layout;
import org.cldg.storage.Slots;
import org.jspecify.annotations.Nullable;

/** Sums the waves of a grid at the points of a finer one, by one transform. Each thread keeps the last that it has used. */
public final class FinerGrid {
    private static final int MOST_POINTS = 1 << 15;
    private static final ThreadLocal<@Nullable FinerGrid> LAST = new ThreadLocal<>();

    private final boolean vectors;
    private final PointGrid grid;
    private final Slots values;

    /** The index of each wave, by its number modulo the points. */
    private final int[] indices;

    private FinerGrid(int points, boolean vectors) {
        this.vectors = vectors;
        Settings ring =
                Settings.of(List.of(Equation.cubic(0)), Mesh.uniform(0, 1, 1)).with(copy -> copy.threads = 1);
        grid = new PointGrid(ring, points, new Dispatcher(vectors));
        values = grid.newField();
        indices = new int[points];
        for (int place = 0; place < points; place++) {
            indices[Math.floorMod(grid.wave(place), points)] = PointGrid.index(place);
        }
    }

    /** Returns whether some positions are the points of such a grid, and then the right end. */
    public static boolean serves(PointGrid coarse, double[] x, int count) {
        int points = count - 1;
        if (points < coarse.points
                || points > MOST_POINTS
                || points % Layout.LANES != 0
                || !GridSizes.isValid(points)) {
            return false;
        }
        double rounding = 4 * Math.ulp(Math.max(-coarse.mesh.left(), coarse.mesh.right()));
        double spacing = coarse.length / points;
        double left = coarse.mesh.left();
        for (int i = 0; i < count; i++) {
            if (!(Math.abs(x[i] - (left + i * spacing)) <= rounding)) {
                return false;
            }
        }
        return true;
    }

    /** Writes the sum of some waves at so many positions that it {@link #serves}. */
    public static void sample(PointGrid coarse, Slots waves, boolean vectors, double[] re, double[] im, int count) {
        FinerGrid fine = LAST.get();
        if (fine == null || fine.indices.length != count - 1 || fine.vectors != vectors) {
            fine = new FinerGrid(count - 1, vectors);
            LAST.set(fine);
        }
        double[] sum = fine.values.values;
        Arrays.fill(sum, 0);
        for (int place = 0; place < coarse.places; place++) {
            int wave = coarse.wave(place);
            if (wave != PointGrid.NO_WAVE) {
                int to = fine.indices[wave < 0 ? wave + count - 1 : wave];
                sum[to] = waves.values[PointGrid.index(place)];
                sum[to + Layout.LANES] = waves.values[PointGrid.index(place) + Layout.LANES];
            }
        }
        fine.grid.transform.inverse(fine.values, fine.grid.ones(), fine.values);
        for (int i = 0, from = PointGrid.index(0); i < count - 1; i += Layout.LANES, from += Layout.SLOT) {
            System.arraycopy(sum, from, re, i, Layout.LANES);
            System.arraycopy(sum, from + Layout.LANES, im, i, Layout.LANES);
        }
        re[count - 1] = re[0];
        im[count - 1] = im[0];
    }
}
