package org.cldg.fourier.grid;

import static org.cldg.storage.Layout.LANES;
import static org.cldg.storage.Layout.ORIGIN;
import static org.cldg.storage.Layout.SLOT;

import java.util.Arrays;
import org.cldg.fourier.kernel.Kick;
import org.cldg.fourier.kernel.Power;
import org.cldg.fourier.kernel.Times;
import org.cldg.parallel.Team;
import org.cldg.storage.Slots;
import org.jspecify.annotations.Nullable;

/** Sums, products and shifts of whole fields, on the threads of a grid. It takes one caller at a time, and allocates nothing. */
public final class GridAlgebra {
    /** What {@link #measure} found last: the sum of |x|² alone and with each weight. */
    public double sum;

    public double firstSum;
    public double secondSum;

    private final PointGrid grid;
    private final Power power;
    private final Kick kick;
    private final Times times;
    private final Slots[] lanes;
    private final double[] partial;
    private final double[] oneWeight = {1};
    private final Slots[] onePart = new Slots[1];
    private final Team.Task combining = this::combine;
    private final Team.Task measuring = this::measure;
    private final Team.Task turning = this::turn;
    private final Team.Task multiplying = this::multiply;

    // The operands under way.
    private Slots x = Slots.NONE;
    private Slots y = Slots.NONE;
    private Slots to = Slots.NONE;
    private double factor;
    private double[] weights = oneWeight;
    private Slots[] parts = onePart;
    private Slots @Nullable [] firstWeights;
    private Slots @Nullable [] secondWeights;

    GridAlgebra(PointGrid grid) {
        this.grid = grid;
        power = grid.dispatcher.expect(new Power(grid.dispatcher));
        kick = new Kick(grid.dispatcher, 0, false);
        times = new Times(grid.dispatcher);
        lanes = new Slots[grid.threads()];
        Arrays.setAll(lanes, worker -> Slots.overTile(16));
        partial = new double[3 * grid.chunks()];
    }

    /** to = base + a · part. Only the base may be the result, and it may be {@link Slots#NONE} for 0. */
    public void add(Slots base, double a, Slots part, Slots result) {
        onePart[0] = part;
        combine(base, a, oneWeight, onePart, result);
    }

    /** The same with a · Σ weights · parts. */
    public void combine(Slots base, double a, double[] byPart, Slots[] all, Slots result) {
        x = base;
        factor = a;
        weights = byPart;
        parts = all;
        to = result;
        grid.forEachChunk(combining);
    }

    @SuppressWarnings("ReferenceEquality")
    private void combine(int chunk, int worker) {
        int from = ORIGIN + grid.chunk(chunk).meshRow() * SLOT;
        int end = from + grid.chunk(chunk).rows() * SLOT;
        if (x == Slots.NONE) {
            Arrays.fill(to.values, from, end, 0);
        } else if (x != to) {
            System.arraycopy(x.values, from, to.values, from, end - from);
        }
        for (int j = 0; j < weights.length; j++) {
            if (weights[j] != 0) {
                addMultiple(factor * weights[j], parts[j].values, to.values, from, end);
            }
        }
    }

    /** y += a x, in a loop that the JIT vectorises. */
    public static void addMultiple(double a, double[] x, double[] y, int from, int end) {
        for (int i = from; i < end; i++) {
            y[i] += a * x[i];
        }
    }

    /** Multiplies one field by another. */
    public void multiply(Slots field, Slots by, Slots result) {
        x = field;
        y = by;
        to = result;
        grid.forEachChunk(multiplying);
    }

    private void multiply(int chunk, int worker) {
        times.apply(grid.chunk(chunk), x, y, to);
    }

    /** Writes waves times exp(ikd), for a distance d of some spacings. */
    public void shift(Slots waves, double spacings, Slots result) {
        x = waves;
        firstWeights = grid.wavenumbers();
        factor = spacings * grid.length / grid.points;
        to = result;
        grid.forEachChunk(turning);
    }

    private void turn(int chunk, int worker) {
        kick.apply(grid.chunk(chunk), x, PointGrid.ZEROS, part(firstWeights, chunk), to, factor);
    }

    /** Returns ∫ |u|² from its values. */
    public double charge(Slots values) {
        measure(values, null, null);
        return sum / grid.places * grid.length;
    }

    /** Finds the three sums, in an order that no thread changes. A missing table counts as 0. */
    public void measure(Slots field, Slots @Nullable [] first, Slots @Nullable [] second) {
        x = field;
        firstWeights = first;
        secondWeights = second;
        grid.forEachChunk(measuring);
        sum = 0;
        firstSum = 0;
        secondSum = 0;
        for (int at = 0; at < partial.length; at += 3) {
            sum += partial[at];
            firstSum += partial[at + 1];
            secondSum += partial[at + 2];
        }
    }

    private void measure(int chunk, int worker) {
        power.apply(grid.chunk(chunk), x, part(firstWeights, chunk), part(secondWeights, chunk), lanes[worker]);
        for (int which = 0; which < 3; which++) {
            double total = 0;
            for (int l = 0; l < LANES; l++) {
                total += lanes[worker].values[ORIGIN + which * LANES + l];
            }
            partial[3 * chunk + which] = total;
        }
    }

    /** Returns the part of a table, which is 0 if there is none. */
    public static Slots part(Slots @Nullable [] table, int chunk) {
        return table == null ? PointGrid.ZEROS : table[chunk];
    }
}
