package org.cldg.dg.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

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

    /** Mode by mode. */
    final double[] lifting;

    /** {@code lifting} is indexed [input][mode], and {@code varies} is that of the tables. */
    public Inflow(Dispatcher dispatcher, double[][] lifting, boolean varies) {
        super(dispatcher, lifting[0].length, lifting.length, CellTable.rowStride(lifting[0].length + 1, varies));
        modes = lifting[0].length;
        inputs = lifting.length;
        tableRow = CellTable.rowStride(modes + 1, varies);
        this.lifting = new double[modes * inputs];
        for (int i = 0; i < this.lifting.length; i++) {
            this.lifting[i] = lifting[i % inputs][i / inputs];
        }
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
                        re = fma(lifting[m * inputs + i], kappa * faces.values[at], re);
                        im = fma(lifting[m * inputs + i], kappa * faces.values[at + LANES], im);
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

        private final double[] lifting;

        Simd(Inflow kernel) {
            lifting = kernel.lifting;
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
                        DoubleVector entry = broadcast(DOUBLES, matrix[m * INPUTS]);
                        DoubleVector re = entry.fma(pRe, fromArray(DOUBLES, b, bAt + at));
                        DoubleVector im = entry.fma(pIm, fromArray(DOUBLES, b, bAt + at + LANES));
                        entry = broadcast(DOUBLES, matrix[m * INPUTS + 1]);
                        re = entry.fma(qRe, re);
                        im = entry.fma(qIm, im);
                        if (INPUTS > 2) {
                            entry = broadcast(DOUBLES, matrix[m * INPUTS + 2]);
                            re = entry.fma(rRe, re);
                            im = entry.fma(rIm, im);
                            entry = broadcast(DOUBLES, matrix[m * INPUTS + 3]);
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
