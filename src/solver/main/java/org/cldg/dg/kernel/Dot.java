package org.cldg.dg.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;

import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.DoubleVector;
import org.cldg.simd.Dispatcher;
import org.cldg.simd.Kernel;
import org.cldg.simd.VectorLoop;
import org.cldg.storage.Layout;
import org.cldg.storage.Slots;
import org.cldg.storage.Tile;

/** Adds Re ∫ conj(x) z over each lane to the first {@link Layout#LANES} entries of a slot of sums. */
public final class Dot extends Kernel {
    final Cells cells;

    public Dot(Dispatcher dispatcher, Cells cells) {
        super(dispatcher, cells.modes, cells.rowStride);
        this.cells = cells;
    }

    public void add(Tile tile, Slots x, Slots z, Slots sums) {
        run(tile, x, sums, z, cells.sizes, 0);
    }

    @Override
    protected void loop(Tile tile, Slots xs, Slots sums, Slots zs, Slots sizes, double a) {
        double[] x = xs.values;
        double[] z = zs.values;
        for (int row = 0; row < tile.rows(); row++) {
            int xAt = xs.at(tile) + row * cells.modes * SLOT;
            int zAt = zs.at(tile) + row * cells.modes * SLOT;
            int widths = sizes.at(tile) + row * cells.rowStride;
            for (int l = 0; l < LANES; l++) {
                double cell = 0;
                for (int m = 0, re = l; m < cells.modes; m++, re += SLOT) {
                    double product = fma(x[xAt + re], z[zAt + re], x[xAt + re + LANES] * z[zAt + re + LANES]);
                    cell = fma(product, cells.mass[m], cell);
                }
                sums.values[ORIGIN + l] = fma(cell, sizes.values[widths + l], sums.values[ORIGIN + l]);
            }
        }
    }

    static final class Simd extends VectorLoop {
        private static final int MODES = constant(MethodHandles.lookup(), 0);
        private static final int SIZES_ROW = constant(MethodHandles.lookup(), 1);

        private final double[] mass;

        Simd(Dot kernel) {
            mass = kernel.cells.mass;
        }

        @Override
        protected void loop(Tile tile, Slots xs, Slots sums, Slots zs, Slots sizes, double a) {
            int rows = tile.rows();
            if (rows == 0) {
                return;
            }
            double[] x = xs.values;
            double[] z = zs.values;
            for (int l = 0; l < LANES; l += LENGTH) {
                int xAt = xs.at(tile) + l;
                int zAt = zs.at(tile) + l;
                int widths = sizes.at(tile) + l;
                DoubleVector sum = fromArray(DOUBLES, sums.values, ORIGIN + l);
                for (int row = 0; row < rows; row++) {
                    DoubleVector cell = zero(DOUBLES);
                    for (int m = 0; m < MODES; m++) {
                        int re = (row * MODES + m) * SLOT;
                        DoubleVector im =
                                fromArray(DOUBLES, x, xAt + re + LANES).mul(fromArray(DOUBLES, z, zAt + re + LANES));
                        DoubleVector product = fromArray(DOUBLES, x, xAt + re).fma(fromArray(DOUBLES, z, zAt + re), im);
                        cell = product.fma(broadcast(DOUBLES, mass[m]), cell);
                    }
                    sum = EXACT.cast(cell).fma(fromArray(DOUBLES, sizes.values, widths + row * SIZES_ROW), sum);
                }
                EXACT.cast(sum).intoArray(sums.values, ORIGIN + l);
            }
        }
    }
}
