package org.cldg.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.cldg.kernel.Layout.LANES;
import static org.cldg.kernel.Layout.SLOT;
import static org.cldg.kernel.Species.DOUBLES;
import static org.cldg.kernel.Species.LENGTH;

import jdk.incubator.vector.DoubleVector;

/** Vector forms of the kernels in {@link ScalarLinear}. */
final class VectorLinear {
    private VectorLinear() {}

    static void combine(
            double[] base, int baseAt, double[][] terms, double[] weights, int count, double[] y, int at, int slots) {
        for (int slot = 0; slot < slots * SLOT; slot += SLOT) {
            for (int i = slot; i < slot + LANES; i += LENGTH) {
                DoubleVector originRe = fromArray(DOUBLES, base, baseAt + i);
                DoubleVector originIm = fromArray(DOUBLES, base, baseAt + i + LANES);
                DoubleVector re = zero(DOUBLES);
                DoubleVector im = re;
                for (int t = 0; t < count; t++) {
                    DoubleVector weight = broadcast(DOUBLES, weights[t]);
                    re = fromArray(DOUBLES, terms[t], at + i).sub(originRe).fma(weight, re);
                    im = fromArray(DOUBLES, terms[t], at + i + LANES)
                            .sub(originIm)
                            .fma(weight, im);
                }
                originRe.add(re).intoArray(y, at + i);
                originIm.add(im).intoArray(y, at + i + LANES);
            }
        }
    }

    static void turn(
            double[] a, int aAt, double[] b, int bAt, double q, double[] k, int kAt, double[] y, int yAt, int slots) {
        DoubleVector plus = broadcast(DOUBLES, q);
        DoubleVector minus = broadcast(DOUBLES, -q);
        for (int l = 0; l < LANES; l += LENGTH) {
            for (int re = l; re < slots * SLOT; re += SLOT) {
                int im = re + LANES;
                DoubleVector dRe = fromArray(DOUBLES, a, aAt + re).sub(fromArray(DOUBLES, b, bAt + re));
                DoubleVector dIm = fromArray(DOUBLES, a, aAt + im).sub(fromArray(DOUBLES, b, bAt + im));
                DoubleVector kRe = fromArray(DOUBLES, k, kAt + re);
                fromArray(DOUBLES, k, kAt + im).fma(minus, dRe).intoArray(y, yAt + re);
                kRe.fma(plus, dIm).intoArray(y, yAt + im);
            }
        }
    }

    static void dot(Cells cells, int firstRow, int rows, double[] x, int xAt, double[] y, int yAt, double[] sums) {
        for (int l = 0; l < LANES; l += LENGTH) {
            DoubleVector sum = fromArray(DOUBLES, sums, l);
            for (int row = 0, re = l; row < rows; row++) {
                DoubleVector cell = zero(DOUBLES);
                for (int m = 0; m < cells.modes; m++, re += SLOT) {
                    DoubleVector im =
                            fromArray(DOUBLES, x, xAt + re + LANES).mul(fromArray(DOUBLES, y, yAt + re + LANES));
                    DoubleVector product = fromArray(DOUBLES, x, xAt + re).fma(fromArray(DOUBLES, y, yAt + re), im);
                    cell = product.fma(broadcast(DOUBLES, cells.mass[m]), cell);
                }
                sum = cell.fma(fromArray(DOUBLES, cells.sizes, cells.width(firstRow + row) + l), sum);
            }
            sum.intoArray(sums, l);
        }
    }

    static void update(
            Cells cells, int firstRow, int rows, double[] c, int cAt, double[] w, int wAt, double snap, double[] sums) {
        DoubleVector shift = broadcast(DOUBLES, snap);
        for (int l = 0; l < LANES; l += LENGTH) {
            DoubleVector sum = fromArray(DOUBLES, sums, l);
            for (int row = 0, at = l; row < rows; row++) {
                DoubleVector cell = zero(DOUBLES);
                for (int m = 0; m < cells.modes; m++, at += SLOT) {
                    DoubleVector re = fromArray(DOUBLES, c, cAt + at);
                    DoubleVector im = fromArray(DOUBLES, c, cAt + at + LANES);
                    cell = re.fma(re, im.mul(im)).fma(broadcast(DOUBLES, cells.mass[m]), cell);
                    fromArray(DOUBLES, w, wAt + at)
                            .add(re)
                            .add(shift)
                            .sub(shift)
                            .intoArray(w, wAt + at);
                    fromArray(DOUBLES, w, wAt + at + LANES)
                            .add(im)
                            .add(shift)
                            .sub(shift)
                            .intoArray(w, wAt + at + LANES);
                }
                sum = cell.fma(fromArray(DOUBLES, cells.sizes, cells.width(firstRow + row) + l), sum);
            }
            sum.intoArray(sums, l);
        }
    }
}
