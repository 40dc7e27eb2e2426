package org.cldg.dg.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.cldg.storage.Layout.LANES;
import static org.cldg.storage.Layout.SLOT;

import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import org.cldg.simd.Dispatcher;
import org.cldg.simd.Kernel;
import org.cldg.simd.VectorLoop;
import org.cldg.storage.Chunk;
import org.cldg.storage.Layout;
import org.cldg.storage.Slots;
import org.cldg.storage.Tile;

/**
 * y = R x or its inverse, where R multiplies a cell's polynomial by c + sξ and drops the mode that it lacks. R is
 * tridiagonal, since ξ P_m = ((m + 1) P_{m+1} + m P_{m−1}) / (2m + 1), and the inverse is the Thomas algorithm.
 */
public final class Radius extends Kernel {
    private final int modes;
    private final boolean inverse;

    /** The shares of x_{m−1} and of x_{m+1} in mode m of ξx. */
    final double[] below;

    final double[] above;

    /** For each row, a slot with c and s. The inverse has one more for each mode: 1 / pivot, and what it takes of the next. */
    private final Slots table;

    /** Makes one for the cells of a layout, which {@link #set} must describe. */
    public Radius(Dispatcher dispatcher, Layout layout, boolean inverse) {
        super(dispatcher, layout.modes, inverse ? 1 : 0);
        modes = layout.modes;
        this.inverse = inverse;
        below = new double[modes];
        above = new double[modes];
        Arrays.setAll(below, m -> m / (2.0 * m - 1));
        Arrays.setAll(above, m -> m + 1 < modes ? (m + 1) / (2.0 * m + 3) : 0);
        table = layout.newField(inverse ? modes + 1 : 1);
    }

    /** Describes a cell of a chunk. */
    public void set(Chunk chunk, int row, int lane, double c, double s) {
        double[] t = table.values;
        int at = table.at(chunk.whole()) + row * (inverse ? modes + 1 : 1) * SLOT + lane;
        t[at] = c;
        t[at + LANES] = s;
        for (int m = 0; m < modes && inverse; m++) {
            at += SLOT;
            t[at] = 1 / (c - s * below[m] * t[at - LANES]);
            t[at + LANES] = s * above[m] * t[at];
        }
    }

    /** Applies R to the coefficients of one cell. */
    public void multiply(double c, double s, double[] x) {
        double last = 0;
        for (int m = 0; m < modes; m++) {
            double own = x[m];
            x[m] = fma(fma(last, below[m], x[Math.min(m + 1, modes - 1)] * above[m]), s, own * c);
            last = own;
        }
    }

    /** y may be x. */
    public void apply(Tile tile, Slots x, Slots y) {
        run(tile, x, y, NONE, table, 0);
    }

    @Override
    protected void loop(Tile tile, Slots xs, Slots ys, Slots z, Slots ts, double a) {
        double[] x = xs.values;
        double[] y = ys.values;
        double[] t = ts.values;
        for (int row = 0; row < tile.rows(); row++) {
            for (int l = 0; l < SLOT; l++) {
                int from = xs.at(tile) + row * modes * SLOT + l;
                int to = ys.at(tile) + row * modes * SLOT + l;
                int entry = ts.at(tile) + row * (inverse ? modes + 1 : 1) * SLOT + l % LANES;
                double last = 0;
                for (int m = 0, at = 0; m < modes; m++, at += SLOT) {
                    double own = x[from + at];
                    if (inverse) {
                        last = fma(t[entry + LANES] * -below[m], last, own) * t[entry + SLOT + at];
                        y[to + at] = last;
                    } else {
                        double next = x[from + Math.min(m + 1, modes - 1) * SLOT];
                        y[to + at] = fma(fma(last, below[m], next * above[m]), t[entry + LANES], own * t[entry]);
                        last = own;
                    }
                }
                for (int at = (modes - 2) * SLOT; inverse && at >= 0; at -= SLOT) {
                    last = fma(-t[entry + SLOT + at + LANES], last, y[to + at]);
                    y[to + at] = last;
                }
            }
        }
    }

    static final class Simd extends VectorLoop {
        private static final int MODES = constant(MethodHandles.lookup(), 0);
        private static final boolean INVERSE = constant(MethodHandles.lookup(), 1) == 1;

        private final double[] below;
        private final double[] above;

        Simd(Radius kernel) {
            below = kernel.below;
            above = kernel.above;
        }

        @Override
        protected void loop(Tile tile, Slots xs, Slots ys, Slots z, Slots ts, double a) {
            int rows = tile.rows();
            if (rows == 0) {
                return;
            }
            double[] x = xs.values;
            double[] y = ys.values;
            double[] t = ts.values;
            for (int l = 0; l < SLOT; l += LENGTH) {
                int xAt = xs.at(tile) + l;
                int yAt = ys.at(tile) + l;
                int tAt = ts.at(tile) + l % LANES;
                for (int row = 0; row < rows; row++) {
                    int from = xAt + row * MODES * SLOT;
                    int to = yAt + row * MODES * SLOT;
                    int entry = tAt + row * (INVERSE ? MODES + 1 : 1) * SLOT;
                    DoubleVector c = fromArray(DOUBLES, t, entry);
                    DoubleVector s = fromArray(DOUBLES, t, entry + LANES);
                    DoubleVector last = zero(DOUBLES);
                    for (int m = 0; m < MODES; m++) {
                        DoubleVector own = fromArray(DOUBLES, x, from + m * SLOT);
                        if (INVERSE) {
                            last = s.mul(broadcast(DOUBLES, -below[m]))
                                    .fma(last, own)
                                    .mul(fromArray(DOUBLES, t, entry + (m + 1) * SLOT));
                            EXACT.cast(last).intoArray(y, to + m * SLOT);
                        } else {
                            // The top mode reads itself in place of the next, with no share.
                            DoubleVector next = fromArray(DOUBLES, x, from + Math.min(m + 1, MODES - 1) * SLOT);
                            DoubleVector moved =
                                    last.fma(broadcast(DOUBLES, below[m]), next.mul(broadcast(DOUBLES, above[m])));
                            EXACT.cast(moved.fma(s, own.mul(c))).intoArray(y, to + m * SLOT);
                            last = own;
                        }
                    }
                    for (int m = MODES - 2; INVERSE && m >= 0; m--) {
                        last = fromArray(DOUBLES, t, entry + (m + 1) * SLOT + LANES)
                                .neg()
                                .fma(last, fromArray(DOUBLES, y, to + m * SLOT));
                        EXACT.cast(last).intoArray(y, to + m * SLOT);
                    }
                }
            }
        }
    }
}
