package org.cldg.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.cldg.kernel.Layout.LANES;
import static org.cldg.kernel.Layout.SLOT;
import static org.cldg.kernel.Species.DOUBLES;
import static org.cldg.kernel.Species.EXACT;
import static org.cldg.kernel.Species.LENGTH;

import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.DoubleVector;

/** The {@link Form} template of {@link ScalarLinear#multiply}. A call makes BLOCK outputs, from {@code output} on. */
final class VectorProducts {
    private static final int INPUTS = Form.constant(MethodHandles.lookup(), 0);
    private static final int OUTPUTS = Form.constant(MethodHandles.lookup(), 1);
    private static final int BLOCK = Form.constant(MethodHandles.lookup(), 2);
    private static final int IN_STEP = Form.constant(MethodHandles.lookup(), 3);
    private static final int IN_ROW = Form.constant(MethodHandles.lookup(), 4);
    private static final int OUT_STEP = Form.constant(MethodHandles.lookup(), 5);
    private static final int OUT_ROW = Form.constant(MethodHandles.lookup(), 6);

    private VectorProducts() {}

    /** Any number of inputs: the outputs stay in registers while the inputs stream past. */
    static void wide(double[] matrix, int output, double[] x, int xAt, double[] y, int yAt, int rows) {
        for (int row = 0; row < rows; row++) {
            for (int l = 0; l < LANES; l += LENGTH) {
                DoubleVector aRe = zero(DOUBLES);
                DoubleVector aIm = aRe;
                DoubleVector bRe = aRe;
                DoubleVector bIm = aRe;
                DoubleVector cRe = aRe;
                DoubleVector cIm = aRe;
                DoubleVector dRe = aRe;
                DoubleVector dIm = aRe;
                DoubleVector eRe = aRe;
                DoubleVector eIm = aRe;
                DoubleVector fRe = aRe;
                DoubleVector fIm = aRe;

                for (int i = 0; i < INPUTS; i++) {
                    DoubleVector re = fromArray(DOUBLES, x, xAt + row * IN_ROW + i * IN_STEP + l);
                    DoubleVector im = fromArray(DOUBLES, x, xAt + row * IN_ROW + i * IN_STEP + l + LANES);
                    int column = output + i * OUTPUTS;
                    DoubleVector entry = broadcast(DOUBLES, matrix[column]);
                    aRe = entry.fma(re, aRe);
                    aIm = entry.fma(im, aIm);
                    if (BLOCK > 1) {
                        entry = broadcast(DOUBLES, matrix[column + 1]);
                        bRe = entry.fma(re, bRe);
                        bIm = entry.fma(im, bIm);
                    }
                    if (BLOCK > 2) {
                        entry = broadcast(DOUBLES, matrix[column + 2]);
                        cRe = entry.fma(re, cRe);
                        cIm = entry.fma(im, cIm);
                    }
                    if (BLOCK > 3) {
                        entry = broadcast(DOUBLES, matrix[column + 3]);
                        dRe = entry.fma(re, dRe);
                        dIm = entry.fma(im, dIm);
                    }
                    if (BLOCK > 4) {
                        entry = broadcast(DOUBLES, matrix[column + 4]);
                        eRe = entry.fma(re, eRe);
                        eIm = entry.fma(im, eIm);
                    }
                    if (BLOCK > 5) {
                        entry = broadcast(DOUBLES, matrix[column + 5]);
                        fRe = entry.fma(re, fRe);
                        fIm = entry.fma(im, fIm);
                    }
                }
                int to = yAt + row * OUT_ROW + output * OUT_STEP + l;
                EXACT.cast(aRe).intoArray(y, to);
                EXACT.cast(aIm).intoArray(y, to + LANES);
                if (BLOCK > 1) {
                    EXACT.cast(bRe).intoArray(y, to + OUT_STEP);
                    EXACT.cast(bIm).intoArray(y, to + OUT_STEP + LANES);
                }
                if (BLOCK > 2) {
                    EXACT.cast(cRe).intoArray(y, to + 2 * OUT_STEP);
                    EXACT.cast(cIm).intoArray(y, to + 2 * OUT_STEP + LANES);
                }
                if (BLOCK > 3) {
                    EXACT.cast(dRe).intoArray(y, to + 3 * OUT_STEP);
                    EXACT.cast(dIm).intoArray(y, to + 3 * OUT_STEP + LANES);
                }
                if (BLOCK > 4) {
                    EXACT.cast(eRe).intoArray(y, to + 4 * OUT_STEP);
                    EXACT.cast(eIm).intoArray(y, to + 4 * OUT_STEP + LANES);
                }
                if (BLOCK > 5) {
                    EXACT.cast(fRe).intoArray(y, to + 5 * OUT_STEP);
                    EXACT.cast(fIm).intoArray(y, to + 5 * OUT_STEP + LANES);
                }
            }
        }
    }

    /** One to four inputs: the matrix stays in registers while the rows stream past. */
    static void narrow(double[] matrix, int output, double[] x, int xAt, double[] y, int yAt, int rows) {
        DoubleVector a0 = broadcast(DOUBLES, entry(matrix, output, 0, 0));
        DoubleVector b0 = broadcast(DOUBLES, entry(matrix, output, 1, 0));
        DoubleVector c0 = broadcast(DOUBLES, entry(matrix, output, 2, 0));
        DoubleVector d0 = broadcast(DOUBLES, entry(matrix, output, 3, 0));
        DoubleVector a1 = broadcast(DOUBLES, entry(matrix, output, 0, 1));
        DoubleVector b1 = broadcast(DOUBLES, entry(matrix, output, 1, 1));
        DoubleVector c1 = broadcast(DOUBLES, entry(matrix, output, 2, 1));
        DoubleVector d1 = broadcast(DOUBLES, entry(matrix, output, 3, 1));
        DoubleVector a2 = broadcast(DOUBLES, entry(matrix, output, 0, 2));
        DoubleVector b2 = broadcast(DOUBLES, entry(matrix, output, 1, 2));
        DoubleVector c2 = broadcast(DOUBLES, entry(matrix, output, 2, 2));
        DoubleVector d2 = broadcast(DOUBLES, entry(matrix, output, 3, 2));
        DoubleVector a3 = broadcast(DOUBLES, entry(matrix, output, 0, 3));
        DoubleVector b3 = broadcast(DOUBLES, entry(matrix, output, 1, 3));
        DoubleVector c3 = broadcast(DOUBLES, entry(matrix, output, 2, 3));
        DoubleVector d3 = broadcast(DOUBLES, entry(matrix, output, 3, 3));

        for (int l = 0; l < SLOT; l += LENGTH) {
            for (int row = 0; row < rows; row++) {
                int from = xAt + row * IN_ROW + l;
                DoubleVector in = fromArray(DOUBLES, x, from);
                DoubleVector a = a0.mul(in);
                DoubleVector b = b0.mul(in);
                DoubleVector c = c0.mul(in);
                DoubleVector d = d0.mul(in);
                if (INPUTS > 1) {
                    in = fromArray(DOUBLES, x, from + IN_STEP);
                    a = a1.fma(in, a);
                    b = b1.fma(in, b);
                    c = c1.fma(in, c);
                    d = d1.fma(in, d);
                }
                if (INPUTS > 2) {
                    in = fromArray(DOUBLES, x, from + 2 * IN_STEP);
                    a = a2.fma(in, a);
                    b = b2.fma(in, b);
                    c = c2.fma(in, c);
                    d = d2.fma(in, d);
                }
                if (INPUTS > 3) {
                    in = fromArray(DOUBLES, x, from + 3 * IN_STEP);
                    a = a3.fma(in, a);
                    b = b3.fma(in, b);
                    c = c3.fma(in, c);
                    d = d3.fma(in, d);
                }

                int to = yAt + row * OUT_ROW + output * OUT_STEP + l;
                EXACT.cast(a).intoArray(y, to);
                if (BLOCK > 1) {
                    EXACT.cast(b).intoArray(y, to + OUT_STEP);
                }
                if (BLOCK > 2) {
                    EXACT.cast(c).intoArray(y, to + 2 * OUT_STEP);
                }
                if (BLOCK > 3) {
                    EXACT.cast(d).intoArray(y, to + 3 * OUT_STEP);
                }
            }
        }
    }

    private static double entry(double[] matrix, int first, int output, int input) {
        return output < BLOCK && input < INPUTS ? matrix[first + output + input * OUTPUTS] : 0;
    }
}
