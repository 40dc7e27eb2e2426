package org.cldg.dg.kernel;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;

import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.DoubleVector;
import org.cldg.simd.Dispatcher;
import org.cldg.simd.Kernel;
import org.cldg.simd.VectorLoop;
import org.cldg.storage.Chunk;
import org.cldg.storage.Slots;
import org.cldg.storage.Tile;

/**
 * The jump x⁺ − x⁻ at the left face of each row of a chunk but the first. The means are subtracted first, so that
 * round-off scales with the jump.
 *
 * <p>{@code rise} and {@code fall} gather the way from a cell's mean to its right face, and from its left face to the
 * mean. The four slots of {@code ends} get what it takes to finish the faces between lanes: the first row's mean and fall,
 * and the last row's mean and rise.
 */
public final class Jumps extends Kernel {
    /** Slots at a face: the jump of x, and that of its gradient. */
    public static final int FACE_SLOTS = 2;

    static final int FACE = FACE_SLOTS * SLOT;

    private final int modes;

    public Jumps(Dispatcher dispatcher, Cells cells) {
        super(dispatcher, cells.modes);
        modes = cells.modes;
    }

    public void apply(Chunk chunk, Slots x, Slots faces, Slots ends) {
        run(chunk.whole(), x, faces, ends, NONE, 0);
    }

    @Override
    protected void loop(Tile tile, Slots xs, Slots faces, Slots ends, Slots t, double a) {
        double[] x = xs.values;
        for (int row = 0; row < tile.rows(); row++) {
            int at = xs.at(tile) + row * modes * SLOT;
            for (int l = 0; l < SLOT; l++) {
                double rise = 0;
                double fall = 0;
                for (int m = modes - 1; m > 0; m--) {
                    rise += x[at + m * SLOT + l];
                    fall = x[at + m * SLOT + l] - fall;
                }
                faces.values[ORIGIN + row * FACE + l] = join(row, ends.values, ORIGIN + l, x[at + l], fall, rise);
            }
        }
    }

    /** Returns the jump between a cell and the one before, which {@code ends} holds as the last so far. */
    static double join(int row, double[] ends, int lane, double mean, double fall, double rise) {
        double jump = (mean - ends[lane + 2 * SLOT]) - (fall + ends[lane + 3 * SLOT]);
        if (row == 0) {
            ends[lane] = mean;
            ends[lane + SLOT] = fall;
        }
        ends[lane + 2 * SLOT] = mean;
        ends[lane + 3 * SLOT] = rise;
        return jump;
    }

    static final class Simd extends VectorLoop {
        private static final int MODES = constant(MethodHandles.lookup(), 0);

        Simd(Jumps unused) {}

        @Override
        protected void loop(Tile tile, Slots xs, Slots jumps, Slots lanes, Slots t, double a) {
            int rows = tile.rows();
            if (rows == 0) {
                return;
            }
            double[] x = xs.values;
            double[] faces = jumps.values;
            double[] ends = lanes.values;
            for (int l = 0; l < SLOT; l += LENGTH) {
                int xAt = xs.at(tile) + l;
                DoubleVector lastMean = zero(DOUBLES);
                DoubleVector lastRise = lastMean;
                for (int row = 0; row < rows; row++) {
                    int at = xAt + row * MODES * SLOT;
                    DoubleVector rise = zero(DOUBLES);
                    DoubleVector fall = rise;
                    for (int m = MODES - 1; m > 0; m--) {
                        DoubleVector mode = fromArray(DOUBLES, x, at + m * SLOT);
                        rise = mode.add(rise);
                        fall = mode.sub(fall);
                    }
                    DoubleVector mean = fromArray(DOUBLES, x, at);
                    if (row == 0) {
                        EXACT.cast(mean).intoArray(ends, ORIGIN + l);
                        EXACT.cast(fall).intoArray(ends, ORIGIN + SLOT + l);
                    }
                    EXACT.cast(mean.sub(lastMean).sub(EXACT.cast(fall).add(lastRise)))
                            .intoArray(faces, ORIGIN + row * FACE + l);
                    lastMean = mean;
                    lastRise = rise;
                }
                EXACT.cast(lastMean).intoArray(ends, ORIGIN + 2 * SLOT + l);
                EXACT.cast(lastRise).intoArray(ends, ORIGIN + 3 * SLOT + l);
            }
        }
    }
}
