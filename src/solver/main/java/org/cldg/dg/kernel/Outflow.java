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
import org.cldg.storage.Slots;
import org.cldg.storage.Tile;

/**
 * What each cell sends to its neighbours by itself: faces = reading · (d ∘ b), with two or four readings. A row of the
 * table holds d, and then one entry for {@link Inflow}.
 */
public final class Outflow extends Kernel {
    private final int modes;
    private final int outputs;
    private final int tableRow;

    final Entries reading;

    /** {@code reading} has a column for each mode, and {@code varies} is that of the tables. */
    public Outflow(Dispatcher dispatcher, Entries reading, boolean varies) {
        super(dispatcher, reading.width, reading.height, CellTable.rowStride(reading.width + 1, varies), reading.own);
        modes = reading.width;
        outputs = reading.height;
        tableRow = CellTable.rowStride(modes + 1, varies);
        this.reading = reading;
    }

    public void apply(Tile tile, CellTable diagonal, Slots b, Slots faces) {
        run(tile, b, faces, NONE, diagonal.slots, 0);
    }

    @Override
    protected void loop(Tile tile, Slots bs, Slots ys, Slots z, Slots table, double a) {
        double[] b = bs.values;
        double[] y = ys.values;
        double[] t = table.values;
        for (int row = 0; row < tile.rows(); row++) {
            int to = ys.at(tile) + row * outputs * SLOT;
            Arrays.fill(y, to, to + outputs * SLOT, 0);
            for (int m = 0; m < modes; m++) {
                int from = bs.at(tile) + (row * modes + m) * SLOT;
                int entry = table.at(tile) + row * tableRow + m * SLOT;
                for (int l = 0; l < LANES; l++) {
                    double re = fma(-t[entry + l + LANES], b[from + l + LANES], t[entry + l] * b[from + l]);
                    double im = fma(t[entry + l + LANES], b[from + l], t[entry + l] * b[from + l + LANES]);
                    for (int o = 0, at = to + l; o < outputs; o++, at += SLOT) {
                        double weight = reading.get(tile.row() + row, l, o, m);
                        y[at] = fma(weight, re, y[at]);
                        y[at + LANES] = fma(weight, im, y[at + LANES]);
                    }
                }
            }
        }
    }

    static final class Simd extends VectorLoop {
        private static final int MODES = constant(MethodHandles.lookup(), 0);
        private static final int OUTPUTS = constant(MethodHandles.lookup(), 1);
        private static final int TABLE_ROW = constant(MethodHandles.lookup(), 2);
        private static final boolean OWN = constant(MethodHandles.lookup(), 3) == 1;
        private static final int COLUMN = Entries.column(OWN ? 1 : 0, OUTPUTS);

        private final double[] reading;

        Simd(Outflow kernel) {
            reading = kernel.reading.values;
        }

        @Override
        protected void loop(Tile tile, Slots bs, Slots ys, Slots z, Slots table, double a) {
            int rows = tile.rows();
            if (rows == 0) {
                return;
            }
            double[] b = bs.values;
            double[] y = ys.values;
            double[] t = table.values;
            double[] matrix = reading;
            for (int l = 0; l < LANES; l += LENGTH) {
                int bAt = bs.at(tile) + l;
                int yAt = ys.at(tile) + l;
                int tAt = table.at(tile) + l;
                for (int row = 0; row < rows; row++) {
                    DoubleVector pRe = zero(DOUBLES);
                    DoubleVector pIm = pRe;
                    DoubleVector qRe = pRe;
                    DoubleVector qIm = pRe;
                    DoubleVector rRe = pRe;
                    DoubleVector rIm = pRe;
                    DoubleVector sRe = pRe;
                    DoubleVector sIm = pRe;
                    for (int c = 0, at = 0; c < MODES * COLUMN; c += COLUMN, at += SLOT) {
                        DoubleVector bRe = fromArray(DOUBLES, b, bAt + row * MODES * SLOT + at);
                        DoubleVector bIm = fromArray(DOUBLES, b, bAt + row * MODES * SLOT + at + LANES);
                        DoubleVector tRe = fromArray(DOUBLES, t, tAt + row * TABLE_ROW + at);
                        DoubleVector tIm = fromArray(DOUBLES, t, tAt + row * TABLE_ROW + at + LANES);
                        DoubleVector re = tIm.neg().fma(bIm, tRe.mul(bRe));
                        DoubleVector im = tIm.fma(bRe, tRe.mul(bIm));
                        int column = c + (OWN ? (tile.row() + row) * MODES * COLUMN + l : 0);
                        DoubleVector entry =
                                OWN ? fromArray(DOUBLES, matrix, column) : broadcast(DOUBLES, matrix[column]);
                        pRe = entry.fma(re, pRe);
                        pIm = entry.fma(im, pIm);
                        entry = OWN
                                ? fromArray(DOUBLES, matrix, column + LANES)
                                : broadcast(DOUBLES, matrix[column + 1]);
                        qRe = entry.fma(re, qRe);
                        qIm = entry.fma(im, qIm);
                        if (OUTPUTS > 2) {
                            entry = OWN
                                    ? fromArray(DOUBLES, matrix, column + 2 * LANES)
                                    : broadcast(DOUBLES, matrix[column + 2]);
                            rRe = entry.fma(re, rRe);
                            rIm = entry.fma(im, rIm);
                            entry = OWN
                                    ? fromArray(DOUBLES, matrix, column + 3 * LANES)
                                    : broadcast(DOUBLES, matrix[column + 3]);
                            sRe = entry.fma(re, sRe);
                            sIm = entry.fma(im, sIm);
                        }
                    }
                    int to = yAt + row * OUTPUTS * SLOT;
                    EXACT.cast(pRe).intoArray(y, to);
                    EXACT.cast(pIm).intoArray(y, to + LANES);
                    EXACT.cast(qRe).intoArray(y, to + SLOT);
                    EXACT.cast(qIm).intoArray(y, to + SLOT + LANES);
                    if (OUTPUTS > 2) {
                        EXACT.cast(rRe).intoArray(y, to + 2 * SLOT);
                        EXACT.cast(rIm).intoArray(y, to + 2 * SLOT + LANES);
                        EXACT.cast(sRe).intoArray(y, to + 3 * SLOT);
                        EXACT.cast(sIm).intoArray(y, to + 3 * SLOT + LANES);
                    }
                }
            }
        }
    }
}
