package org.cldg.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.cldg.kernel.Layout.LANES;
import static org.cldg.kernel.Layout.ORIGIN;
import static org.cldg.kernel.Layout.SLOT;
import static org.cldg.kernel.Species.DOUBLES;
import static org.cldg.kernel.Species.EXACT;
import static org.cldg.kernel.Species.LENGTH;

import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.DoubleVector;

/** The {@link Form} template of the kernels in {@link ScalarLinear} that integrate over cells. */
final class VectorNorms {
    private static final int MODES = Form.constant(MethodHandles.lookup(), 0);
    private static final int SIZES_ROW = Form.constant(MethodHandles.lookup(), 1);

    private VectorNorms() {}

    static void dot(Cells cells, int firstRow, int rows, double[] x, int xAt, double[] y, int yAt, double[] sums) {
        for (int l = 0; l < LANES; l += LENGTH) {
            DoubleVector sum = fromArray(DOUBLES, sums, l);
            for (int row = 0; row < rows; row++) {
                DoubleVector cell = zero(DOUBLES);
                for (int m = 0; m < MODES; m++) {
                    int re = (row * MODES + m) * SLOT + l;
                    DoubleVector im =
                            fromArray(DOUBLES, x, xAt + re + LANES).mul(fromArray(DOUBLES, y, yAt + re + LANES));
                    DoubleVector product = fromArray(DOUBLES, x, xAt + re).fma(fromArray(DOUBLES, y, yAt + re), im);
                    cell = product.fma(broadcast(DOUBLES, cells.mass[m]), cell);
                }
                sum = cell.fma(fromArray(DOUBLES, cells.sizes, ORIGIN + (firstRow + row) * SIZES_ROW + l), sum);
            }
            EXACT.cast(sum).intoArray(sums, l);
        }
    }

    static void update(
            Cells cells, int firstRow, int rows, double[] c, int cAt, double[] w, int wAt, double snap, double[] sums) {
        DoubleVector shift = broadcast(DOUBLES, snap);
        for (int l = 0; l < LANES; l += LENGTH) {
            DoubleVector sum = fromArray(DOUBLES, sums, l);
            for (int row = 0; row < rows; row++) {
                DoubleVector cell = zero(DOUBLES);
                for (int m = 0; m < MODES; m++) {
                    int at = (row * MODES + m) * SLOT + l;
                    DoubleVector re = fromArray(DOUBLES, c, cAt + at);
                    DoubleVector im = fromArray(DOUBLES, c, cAt + at + LANES);
                    cell = re.fma(re, im.mul(im)).fma(broadcast(DOUBLES, cells.mass[m]), cell);
                    EXACT.cast(fromArray(DOUBLES, w, wAt + at)
                                    .add(re)
                                    .add(shift)
                                    .sub(shift))
                            .intoArray(w, wAt + at);
                    EXACT.cast(fromArray(DOUBLES, w, wAt + at + LANES)
                                    .add(im)
                                    .add(shift)
                                    .sub(shift))
                            .intoArray(w, wAt + at + LANES);
                }
                sum = cell.fma(fromArray(DOUBLES, cells.sizes, ORIGIN + (firstRow + row) * SIZES_ROW + l), sum);
            }
            EXACT.cast(sum).intoArray(sums, l);
        }
    }
}
