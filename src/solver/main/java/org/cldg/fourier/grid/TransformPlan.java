package org.cldg.fourier.grid;

import static org.cldg.storage.Layout.LANES;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.cldg.fourier.kernel.Radix;
import org.cldg.fourier.kernel.Roots;
import org.cldg.model.Complex;
import org.cldg.storage.Slots;

/** The levels and the roots of unity of a transform of whole rows. Nobody may change the arrays, so solvers share the small ones. */
final class TransformPlan {
    private static final int MOST_SHARED_ROWS = 1 << 11;
    private static final Map<Integer, TransformPlan> SHARED = new ConcurrentHashMap<>();

    /** A level makes {@code radix} parts of each of its blocks. */
    @SuppressWarnings("ArrayRecordComponent")
    record Level(int radix, int blocks, double[] roots) {}

    final List<Level> levels = new ArrayList<>();

    /** Lane l of a row holds the wave number residue + l · rows. */
    final int[] residues;

    /** What turns a row into the input of its transform across the lanes. */
    final Slots twiddles;

    private TransformPlan(int rows) {
        int[] blocks = {0};
        for (int radix : radices(rows)) {
            levels.add(new Level(radix, blocks.length, Radix.roots(radix, blocks)));
            int[] parts = new int[blocks.length * radix];
            for (int part = 0; part < parts.length; part++) {
                parts[part] = blocks[part / radix] + blocks.length * (part % radix);
            }
            blocks = parts;
        }
        residues = blocks;
        twiddles = Slots.overMesh(rows + PointGrid.PADDING, 1);
        for (int place = 0; place < rows * LANES; place++) {
            Complex root = Roots.of((long) residues[place / LANES] * (place % LANES), (long) rows * LANES);
            twiddles.values[PointGrid.index(place)] = root.re();
            twiddles.values[PointGrid.index(place) + LANES] = root.im();
        }
    }

    static TransformPlan of(int rows) {
        return rows <= MOST_SHARED_ROWS ? SHARED.computeIfAbsent(rows, TransformPlan::new) : new TransformPlan(rows);
    }

    /** Returns the factors, with the fours last. */
    private static List<Integer> radices(int rows) {
        List<Integer> radices = new ArrayList<>();
        int rest = rows;
        for (int radix : new int[] {4, 2, 3, 5}) {
            for (; rest % radix == 0; rest /= radix) {
                radices.add(0, radix);
            }
        }
        return radices;
    }
}
