package org.cldg.dg.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.cldg.storage.Layout.LANES;
import static org.cldg.storage.Layout.SLOT;

import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.DoubleVector;
import org.cldg.simd.Dispatcher;
import org.cldg.simd.Kernel;
import org.cldg.simd.VectorLoop;
import org.cldg.storage.Slots;
import org.cldg.storage.Tile;

/**
 * Each cell's solution, given what it takes from its neighbours: y = d ∘ (b + lifting · (κ · faces)), with two or four
 * values at the faces. A row of the table holds d, and then the real number κ.
 */
public final class Inflow extends Kernel {
    private final int modes;
    private final int inputs;
    private final int tableRow;

    final Entries lifting;

    /** {@code lifting} has a column for each mode, and {@code varies} is that of the tables. */
    public Inflow(Dispatcher dispatcher, Entries lifting, boolean varies) {
        super(dispatcher, lifting.width, lifting.height, CellTable.rowStride(lifting.width + 1, varies), lifting.own);
        modes = lifting.width;
        inputs = lifting.height;
        tableRow = CellTable.rowStride(modes + 1, varies);
        this.lifting = lifting;
    }

    public void apply(Tile tile, CellTable diagonal, Slots b, Slots faces, Slots y) {
        run(tile, b, y, faces, diagonal.slots, 0);
    }

    @Override
    protected void loop(Tile tile, Slots b, Slots y, Slots faces, Slots table, double a) {
        double[] t = table.values;
        for (int row = 0; row < tile.rows(); row++) {
            int face = faces.at(tile) + row * inputs * SLOT;
            int entries = table.at(tile) + row * tableRow;
            for (int m = 0; m < modes; m++) {
                int from = b.at(tile) + (row * modes + m) * SLOT;
                int to = y.at(tile) + (row * modes + m) * SLOT;
                for (int l = 0; l < LANES; l++) {
                    double kappa = t[entries + modes * SLOT + l];
                    double re = b.values[from + l];
                    double im = b.values[from + l + LANES];
                    for (int i = 0, at = face + l; i < inputs; i++, at += SLOT) {
                        double weight = lifting.get(tile.row() + row, l, i, m);
                        re = fma(weight, kappa * faces.values[at], re);
                        im = fma(weight, kappa * faces.values[at + LANES], im);
                    }
                    int entry = entries + m * SLOT + l;
                    y.values[to + l] = fma(-t[entry + LANES], im, t[entry] * re);
                    y.values[to + l + LANES] = fma(t[entry + LANES], re, t[entry] * im);
                }
            }
        }
    }

    static final class Simd extends VectorLoop {
        private static final int MODES = constant(MethodHandles.lookup(), 0);
        private static final int INPUTS = constant(MethodHandles.lookup(), 1);
        private static final int TABLE_ROW = constant(MethodHandles.lookup(), 2);
        private static final boolean OWN = constant(MethodHandles.lookup(), 3) == 1;
        private static final int COLUMN = Entries.column(OWN ? 1 : 0, INPUTS);

        private final double[] lifting;

        Simd(Inflow kernel) {
            lifting = kernel.lifting.values;
        }

        @Override
        protected void loop(Tile tile, Slots bs, Slots ys, Slots inflow, Slots table, double a) {
            int rows = tile.rows();
            if (rows == 0) {
                return;
            }
            double[] b = bs.values;
            double[] y = ys.values;
            double[] faces = inflow.values;
            double[] t = table.values;
            double[] matrix = lifting;
            for (int l = 0; l < LANES; l += LENGTH) {
                int bAt = bs.at(tile) + l;
                int yAt = ys.at(tile) + l;
                int tAt = table.at(tile) + l;
                int facesAt = inflow.at(tile) + l;
                for (int row = 0; row < rows; row++) {
                    int face = facesAt + row * INPUTS * SLOT;
                    DoubleVector kappa = fromArray(DOUBLES, t, tAt + row * TABLE_ROW + MODES * SLOT);
                    DoubleVector pRe = kappa.mul(fromArray(DOUBLES, faces, face));
                    DoubleVector pIm = kappa.mul(fromArray(DOUBLES, faces, face + LANES));
                    DoubleVector qRe = kappa.mul(fromArray(DOUBLES, faces, face + SLOT));
                    DoubleVector qIm = kappa.mul(fromArray(DOUBLES, faces, face + SLOT + LANES));
                    DoubleVector rRe = pRe;
                    DoubleVector rIm = pRe;
                    DoubleVector sRe = pRe;
                    DoubleVector sIm = pRe;
                    if (INPUTS > 2) {
                        rRe = kappa.mul(fromArray(DOUBLES, faces, face + 2 * SLOT));
                        rIm = kappa.mul(fromArray(DOUBLES, faces, face + 2 * SLOT + LANES));
                        sRe = kappa.mul(fromArray(DOUBLES, faces, face + 3 * SLOT));
                        sIm = kappa.mul(fromArray(DOUBLES, faces, face + 3 * SLOT + LANES));
                    }
                    for (int m = 0; m < MODES; m++) {
                        int at = (row * MODES + m) * SLOT;
                        int column = m * COLUMN + (OWN ? (tile.row() + row) * MODES * COLUMN + l : 0);
                        DoubleVector entry =
                                OWN ? fromArray(DOUBLES, matrix, column) : broadcast(DOUBLES, matrix[column]);
                        DoubleVector re = entry.fma(pRe, fromArray(DOUBLES, b, bAt + at));
                        DoubleVector im = entry.fma(pIm, fromArray(DOUBLES, b, bAt + at + LANES));
                        entry = OWN
                                ? fromArray(DOUBLES, matrix, column + LANES)
                                : broadcast(DOUBLES, matrix[column + 1]);
                        re = entry.fma(qRe, re);
                        im = entry.fma(qIm, im);
                        if (INPUTS > 2) {
                            entry = OWN
                                    ? fromArray(DOUBLES, matrix, column + 2 * LANES)
                                    : broadcast(DOUBLES, matrix[column + 2]);
                            re = entry.fma(rRe, re);
                            im = entry.fma(rIm, im);
                            entry = OWN
                                    ? fromArray(DOUBLES, matrix, column + 3 * LANES)
                                    : broadcast(DOUBLES, matrix[column + 3]);
                            re = entry.fma(sRe, re);
                            im = entry.fma(sIm, im);
                        }
                        DoubleVector tRe = fromArray(DOUBLES, t, tAt + row * TABLE_ROW + m * SLOT);
                        DoubleVector tIm = fromArray(DOUBLES, t, tAt + row * TABLE_ROW + m * SLOT + LANES);
                        EXACT.cast(tIm.neg().fma(im, tRe.mul(re))).intoArray(y, yAt + at);
                        EXACT.cast(tIm.fma(re, tRe.mul(im))).intoArray(y, yAt + at + LANES);
                    }
                }
            }
        }
    }
}
