package org.cldg.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.cldg.kernel.Layout.LANES;
import static org.cldg.kernel.Layout.SLOT;
import static org.cldg.kernel.Species.DOUBLES;
import static org.cldg.kernel.Species.LENGTH;

import jdk.incubator.vector.DoubleVector;

/** Vector forms of {@link ScalarLinear#multiply}. Each makes up to four outputs, from {@code output} on. */
final class VectorProducts {
    private VectorProducts() {}

    /** Any number of inputs: the outputs stay in registers while the inputs stream past. */
    static void wide(Product p, int output, double[] x, int xAt, double[] y, int yAt, int rows) {
        double[] e = p.entries;
        int first = p.entry(output, 0);
        int count = p.outputs - output;
        int step = p.outStep;
        for (int row = 0; row < rows; row++) {
            for (int l = 0; l < LANES; l += LENGTH) {
                int to = yAt + row * p.outRow + output * step + l;
                DoubleVector aRe = zero(DOUBLES);
                DoubleVector aIm = aRe;
                DoubleVector bRe = aRe;
                DoubleVector bIm = aRe;
                DoubleVector cRe = aRe;
                DoubleVector cIm = aRe;
                DoubleVector dRe = aRe;
                DoubleVector dIm = aRe;
                int from = xAt + row * p.inRow + l;
                for (int i = 0; i < p.inputs; i++, from += p.inStep) {
                    DoubleVector re = fromArray(DOUBLES, x, from);
                    DoubleVector im = fromArray(DOUBLES, x, from + LANES);
                    DoubleVector a = broadcast(DOUBLES, e[first + 4 * i]);
                    aRe = a.fma(re, aRe);
                    aIm = a.fma(im, aIm);
                    DoubleVector b = broadcast(DOUBLES, e[first + 4 * i + 1]);
                    bRe = b.fma(re, bRe);
                    bIm = b.fma(im, bIm);
                    DoubleVector c = broadcast(DOUBLES, e[first + 4 * i + 2]);
                    cRe = c.fma(re, cRe);
                    cIm = c.fma(im, cIm);
                    DoubleVector d = broadcast(DOUBLES, e[first + 4 * i + 3]);
                    dRe = d.fma(re, dRe);
                    dIm = d.fma(im, dIm);
                }
                aRe.intoArray(y, to);
                aIm.intoArray(y, to + LANES);
                if (count > 1) {
                    bRe.intoArray(y, to + step);
                    bIm.intoArray(y, to + step + LANES);
                }
                if (count > 2) {
                    cRe.intoArray(y, to + 2 * step);
                    cIm.intoArray(y, to + 2 * step + LANES);
                }
                if (count > 3) {
                    dRe.intoArray(y, to + 3 * step);
                    dIm.intoArray(y, to + 3 * step + LANES);
                }
            }
        }
    }

    /** One to four inputs: the matrix stays in registers while the rows stream past. */
    static void narrow(Product p, int output, double[] x, int xAt, double[] y, int yAt, int rows) {
        int first = p.entry(output, 0);
        DoubleVector a0 = broadcast(DOUBLES, p.entries[first + 0]);
        DoubleVector b0 = broadcast(DOUBLES, p.entries[first + 1]);
        DoubleVector c0 = broadcast(DOUBLES, p.entries[first + 2]);
        DoubleVector d0 = broadcast(DOUBLES, p.entries[first + 3]);
        DoubleVector a1 = broadcast(DOUBLES, p.entries[first + 4]);
        DoubleVector b1 = broadcast(DOUBLES, p.entries[first + 5]);
        DoubleVector c1 = broadcast(DOUBLES, p.entries[first + 6]);
        DoubleVector d1 = broadcast(DOUBLES, p.entries[first + 7]);
        DoubleVector a2 = broadcast(DOUBLES, p.entries[first + 8]);
        DoubleVector b2 = broadcast(DOUBLES, p.entries[first + 9]);
        DoubleVector c2 = broadcast(DOUBLES, p.entries[first + 10]);
        DoubleVector d2 = broadcast(DOUBLES, p.entries[first + 11]);
        DoubleVector a3 = broadcast(DOUBLES, p.entries[first + 12]);
        DoubleVector b3 = broadcast(DOUBLES, p.entries[first + 13]);
        DoubleVector c3 = broadcast(DOUBLES, p.entries[first + 14]);
        DoubleVector d3 = broadcast(DOUBLES, p.entries[first + 15]);
        // An input that is missing has zeros in the matrix, and reads input 0 again.
        int second = p.inputs > 1 ? p.inStep : 0;
        int third = p.inputs > 2 ? 2 * p.inStep : 0;
        int fourth = p.inputs > 3 ? 3 * p.inStep : 0;
        int count = p.outputs - output;
        int step = p.outStep;
        for (int l = 0; l < SLOT; l += LENGTH) {
            int from = xAt + l;
            int to = yAt + output * step + l;
            for (int row = 0; row < rows; row++, from += p.inRow, to += p.outRow) {
                DoubleVector x0 = fromArray(DOUBLES, x, from);
                DoubleVector x1 = fromArray(DOUBLES, x, from + second);
                DoubleVector x2 = fromArray(DOUBLES, x, from + third);
                DoubleVector x3 = fromArray(DOUBLES, x, from + fourth);
                a3.fma(x3, a2.fma(x2, a1.fma(x1, a0.mul(x0)))).intoArray(y, to);
                if (count > 1) {
                    b3.fma(x3, b2.fma(x2, b1.fma(x1, b0.mul(x0)))).intoArray(y, to + step);
                }
                if (count > 2) {
                    c3.fma(x3, c2.fma(x2, c1.fma(x1, c0.mul(x0)))).intoArray(y, to + 2 * step);
                }
                if (count > 3) {
                    d3.fma(x3, d2.fma(x2, d1.fma(x1, d0.mul(x0)))).intoArray(y, to + 3 * step);
                }
            }
        }
    }
}
