package org.cldg.dg.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.cldg.storage.Layout.LANES;
import static org.cldg.storage.Layout.SLOT;

import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.DoubleVector;
import org.cldg.simd.Dispatcher;
import org.cldg.simd.Kernel;
import org.cldg.simd.Platform;
import org.cldg.simd.VectorLoop;
import org.cldg.storage.Slots;
import org.cldg.storage.Tile;

/** y = matrix · x, for a small real matrix and complex x. */
public final class Product extends Kernel {
    /** The outputs that fit in 32 or 16 registers, and the fewest that keep the arithmetic units busy. */
    private static final int MAX_BLOCK = Platform.vectorBits() >= 512 ? 8 : 6;

    private static final int MIN_BLOCK = 4;

    /**
     * Distances in slots.
     *
     * @param first from the start of a tile to the first input or output
     * @param step from one input or output to the next
     * @param next from one product to the next
     */
    public record Strides(int first, int step, int next) {}

    private final int inputs;
    private final int outputs;
    final Strides in;
    final Strides out;

    /** Products in a row. */
    final int repeats;

    final Entries entries;

    /** The matrix is indexed [output][input]. */
    public Product(Dispatcher dispatcher, double[][] matrix, Strides in, Strides out, int repeats) {
        this(dispatcher, Entries.of(matrix), in, out, repeats);
    }

    private Product(Dispatcher dispatcher, Entries matrix, Strides in, Strides out, int repeats) {
        super(dispatcher, shape(matrix, in, out));
        this.in = in;
        this.out = out;
        this.repeats = repeats;
        outputs = matrix.height;
        inputs = matrix.width;
        entries = matrix;
    }

    /** Replaces the weights of one output. No worker may be running it. */
    public void setRow(int output, double[] weights) {
        for (int input = 0; input < inputs; input++) {
            entries.values[entries.index(0, 0, output, input)] = weights[input];
        }
    }

    /** Describes one product in each cell, whose inputs are adjacent, as are its outputs. */
    public static Product inCells(Dispatcher dispatcher, double[][] matrix) {
        return inCells(dispatcher, Entries.of(matrix));
    }

    /** The same, with any matrices. */
    public static Product inCells(Dispatcher dispatcher, Entries matrix) {
        return new Product(dispatcher, matrix, new Strides(0, 1, matrix.width), new Strides(0, 1, matrix.height), 1);
    }

    private static int[] shape(Entries matrix, Strides in, Strides out) {
        int outputs = matrix.height;
        int block = Math.max(1, Math.min(outputs, MAX_BLOCK));
        for (int size = MAX_BLOCK - 1; size >= MIN_BLOCK && outputs > MAX_BLOCK; size--) {
            block = Math.floorMod(-outputs, size) < Math.floorMod(-outputs, block) ? size : block;
        }
        return new int[] {
            matrix.width, outputs, block, in.step * SLOT, in.next * SLOT, out.step * SLOT, out.next * SLOT, matrix.own
        };
    }

    /** y must not overlap x. */
    public void apply(Tile tile, Slots x, Slots y) {
        run(tile, x, y, NONE, NONE, 0);
    }

    @Override
    protected void loop(Tile tile, Slots xs, Slots ys, Slots z, Slots t, double a) {
        double[] x = xs.values;
        double[] y = ys.values;
        for (int n = 0; n < tile.rows() * repeats; n++) {
            int from = xs.at(tile) + (in.first + n * in.next) * SLOT;
            for (int o = 0; o < outputs; o++) {
                int to = ys.at(tile) + (out.first + n * out.next + o * out.step) * SLOT;
                for (int l = 0; l < SLOT && entries.own == 0; l += 4) {
                    sumFour(o, x, from + l, y, to + l);
                }
                for (int l = 0; l < SLOT && entries.own == 1; l++) {
                    double sum = 0;
                    for (int i = 0; i < inputs; i++) {
                        sum = fma(entries.get(tile.row() + n, l % LANES, o, i), x[from + i * in.step * SLOT + l], sum);
                    }
                    y[to + l] = sum;
                }
            }
        }
    }

    /** Four sums at once hide the latency of each. This form is most of a short run. */
    private void sumFour(int output, double[] x, int from, double[] y, int to) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        double[] matrix = entries.values;
        int column = columnStride(outputs);
        for (int i = output, at = from; i < matrix.length; i += column, at += in.step * SLOT) {
            double entry = matrix[i];
            a = fma(entry, x[at], a);
            b = fma(entry, x[at + 1], b);
            c = fma(entry, x[at + 2], c);
            d = fma(entry, x[at + 3], d);
        }
        y[to] = a;
        y[to + 1] = b;
        y[to + 2] = c;
        y[to + 3] = d;
    }

    /** A block of outputs stays in registers while the inputs stream past. The last block may overlap the one before. */
    static final class Simd extends VectorLoop {
        private static final int INPUTS = constant(MethodHandles.lookup(), 0);
        private static final int OUTPUTS = constant(MethodHandles.lookup(), 1);
        private static final int BLOCK = constant(MethodHandles.lookup(), 2);
        private static final int IN_STEP = constant(MethodHandles.lookup(), 3);
        private static final int IN_NEXT = constant(MethodHandles.lookup(), 4);
        private static final int OUT_STEP = constant(MethodHandles.lookup(), 5);
        private static final int OUT_NEXT = constant(MethodHandles.lookup(), 6);

        private static final boolean OWN = constant(MethodHandles.lookup(), 7) == 1;
        private static final int COLUMN = Entries.column(OWN ? 1 : 0, OUTPUTS);

        private final Product kernel;

        Simd(Product kernel) {
            this.kernel = kernel;
        }

        @Override
        protected void loop(Tile tile, Slots xs, Slots ys, Slots z, Slots t, double a) {
            if (tile.rows() == 0) {
                return;
            }
            double[] matrix = kernel.entries.values;
            double[] x = xs.values;
            double[] y = ys.values;
            int count = tile.rows() * kernel.repeats;
            for (int first = 0; first < OUTPUTS; first += BLOCK) {
                int output = Math.min(first, OUTPUTS - BLOCK);
                for (int l = 0; l < LANES; l += LENGTH) {
                    int xAt = xs.at(tile) + kernel.in.first() * SLOT + l;
                    int yAt = ys.at(tile) + kernel.out.first() * SLOT + output * OUT_STEP + l;
                    for (int n = 0; n < count; n++) {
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
                        DoubleVector gRe = aRe;
                        DoubleVector gIm = aRe;
                        DoubleVector hRe = aRe;
                        DoubleVector hIm = aRe;
                        for (int c = 0, at = xAt + n * IN_NEXT; c < INPUTS * COLUMN; c += COLUMN, at += IN_STEP) {
                            DoubleVector re = fromArray(DOUBLES, x, at);
                            DoubleVector im = fromArray(DOUBLES, x, at + LANES);
                            int column = c + (OWN ? (tile.row() + n) * INPUTS * COLUMN + output * LANES + l : output);
                            DoubleVector entry =
                                    OWN ? fromArray(DOUBLES, matrix, column) : broadcast(DOUBLES, matrix[column]);
                            aRe = entry.fma(re, aRe);
                            aIm = entry.fma(im, aIm);
                            if (BLOCK > 1) {
                                entry = OWN
                                        ? fromArray(DOUBLES, matrix, column + LANES)
                                        : broadcast(DOUBLES, matrix[column + 1]);
                                bRe = entry.fma(re, bRe);
                                bIm = entry.fma(im, bIm);
                            }
                            if (BLOCK > 2) {
                                entry = OWN
                                        ? fromArray(DOUBLES, matrix, column + 2 * LANES)
                                        : broadcast(DOUBLES, matrix[column + 2]);
                                cRe = entry.fma(re, cRe);
                                cIm = entry.fma(im, cIm);
                            }
                            if (BLOCK > 3) {
                                entry = OWN
                                        ? fromArray(DOUBLES, matrix, column + 3 * LANES)
                                        : broadcast(DOUBLES, matrix[column + 3]);
                                dRe = entry.fma(re, dRe);
                                dIm = entry.fma(im, dIm);
                            }
                            if (BLOCK > 4) {
                                entry = OWN
                                        ? fromArray(DOUBLES, matrix, column + 4 * LANES)
                                        : broadcast(DOUBLES, matrix[column + 4]);
                                eRe = entry.fma(re, eRe);
                                eIm = entry.fma(im, eIm);
                            }
                            if (BLOCK > 5) {
                                entry = OWN
                                        ? fromArray(DOUBLES, matrix, column + 5 * LANES)
                                        : broadcast(DOUBLES, matrix[column + 5]);
                                fRe = entry.fma(re, fRe);
                                fIm = entry.fma(im, fIm);
                            }
                            if (BLOCK > 6) {
                                entry = OWN
                                        ? fromArray(DOUBLES, matrix, column + 6 * LANES)
                                        : broadcast(DOUBLES, matrix[column + 6]);
                                gRe = entry.fma(re, gRe);
                                gIm = entry.fma(im, gIm);
                            }
                            if (BLOCK > 7) {
                                entry = OWN
                                        ? fromArray(DOUBLES, matrix, column + 7 * LANES)
                                        : broadcast(DOUBLES, matrix[column + 7]);
                                hRe = entry.fma(re, hRe);
                                hIm = entry.fma(im, hIm);
                            }
                        }
                        int to = yAt + n * OUT_NEXT;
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
                        if (BLOCK > 6) {
                            EXACT.cast(gRe).intoArray(y, to + 6 * OUT_STEP);
                            EXACT.cast(gIm).intoArray(y, to + 6 * OUT_STEP + LANES);
                        }
                        if (BLOCK > 7) {
                            EXACT.cast(hRe).intoArray(y, to + 7 * OUT_STEP);
                            EXACT.cast(hIm).intoArray(y, to + 7 * OUT_STEP + LANES);
                        }
                    }
                }
            }
        }
    }
}
