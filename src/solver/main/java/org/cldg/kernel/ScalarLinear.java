package org.cldg.kernel;

import static org.cldg.kernel.Layout.LANES;
import static org.cldg.kernel.Layout.SLOT;
import static org.cldg.kernel.Platform.fma;

import java.util.Arrays;

/** Plain forms of the linear-algebra kernels that {@link Kernels} documents. */
final class ScalarLinear {
    private ScalarLinear() {}

    static void multiply(Product p, double[] x, int xAt, double[] y, int yAt, int rows) {
        for (int row = 0; row < rows; row++) {
            for (int o = 0; o < p.outputs; o++) {
                int to = yAt + row * p.out.row() + o * p.out.step();
                Arrays.fill(y, to, to + SLOT, 0);
                for (int i = 0; i < p.inputs; i++) {
                    double entry = p.entries[o + i * p.outputs];
                    int from = xAt + row * p.in.row() + i * p.in.step();
                    for (int l = 0; l < SLOT; l++) {
                        y[to + l] = fma(entry, x[from + l], y[to + l]);
                    }
                }
            }
        }
    }

    static void combine(
            double[] base, int baseAt, double[][] terms, double[] weights, int count, double[] y, int at, int slots) {
        for (int i = 0; i < slots * SLOT; i++) {
            double origin = base[baseAt + i];
            double sum = 0;
            for (int t = 0; t < count; t++) {
                sum = fma(weights[t], terms[t][at + i] - origin, sum);
            }
            y[at + i] = origin + sum;
        }
    }

    static void turn(
            double[] a, int aAt, double[] b, int bAt, double q, double[] k, int kAt, double[] y, int yAt, int slots) {
        for (int slot = 0; slot < slots * SLOT; slot += SLOT) {
            for (int re = slot; re < slot + LANES; re++) {
                int im = re + LANES;
                double kRe = k[kAt + re];
                double kIm = k[kAt + im];
                y[yAt + re] = fma(-q, kIm, a[aAt + re] - b[bAt + re]);
                y[yAt + im] = fma(q, kRe, a[aAt + im] - b[bAt + im]);
            }
        }
    }

    static void dot(Cells cells, int firstRow, int rows, double[] x, int xAt, double[] y, int yAt, double[] sums) {
        for (int l = 0; l < LANES; l++) {
            for (int row = 0; row < rows; row++) {
                double cell = 0;
                for (int m = 0; m < cells.modes; m++) {
                    int re = (row * cells.modes + m) * SLOT + l;
                    double product = fma(x[xAt + re], y[yAt + re], x[xAt + re + LANES] * y[yAt + re + LANES]);
                    cell = fma(product, cells.mass[m], cell);
                }
                sums[l] = fma(cell, cells.sizes[cells.width(firstRow + row) + l], sums[l]);
            }
        }
    }

    static void update(
            Cells cells, int firstRow, int rows, double[] c, int cAt, double[] w, int wAt, double snap, double[] sums) {
        dot(cells, firstRow, rows, c, cAt, c, cAt, sums);
        for (int i = 0; i < rows * cells.modes * SLOT; i++) {
            w[wAt + i] = w[wAt + i] + c[cAt + i] + snap - snap;
        }
    }
}
