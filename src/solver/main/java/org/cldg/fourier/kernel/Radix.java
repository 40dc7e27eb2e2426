package org.cldg.fourier.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.DoubleVector;
import org.cldg.model.Complex;
import org.cldg.simd.Dispatcher;
import org.cldg.simd.Kernel;
import org.cldg.simd.VectorLoop;
import org.cldg.storage.Layout;
import org.cldg.storage.Slots;
import org.cldg.storage.Tile;

/**
 * One level of a transform down the columns, of radix 2 to 5. It takes a block of rows as a polynomial, and replaces it by its remainders
 * modulo the factors of that block's modulus, each in a part of the block. So the roots of unity depend only on the block, and the
 * waves end in a scrambled order. The inverse undoes that but for a factor of the radix: it exchanges real and imaginary parts, and
 * applies the roots after the butterfly.
 *
 * <p>A tile's {@code meshRow} is its first row, its {@code row} is its first block, and its {@code rows} are its butterflies: those of
 * whole blocks, or of a stretch of one.
 */
public final class Radix extends Kernel {
    private static final double SIN_THIRD = 0.8660254037844386;
    private static final double COS_FIFTH = 0.30901699437494745;
    private static final double SIN_FIFTH = 0.9510565162951535;
    private static final double COS_TWO_FIFTHS = -0.8090169943749475;
    private static final double SIN_TWO_FIFTHS = 0.5877852522924731;

    /** The doubles from one part of a block to the next. */
    final int gap;

    final double[] roots;
    private final int radix;
    private final int reAt;
    private final int imAt;

    public Radix(Dispatcher dispatcher, int radix, int partRows, double[] roots, boolean inverse) {
        super(dispatcher, inverse ? LANES : 0, radix, isShort(radix, partRows) ? partRows * SLOT : 0);
        this.radix = radix;
        this.roots = roots;
        gap = partRows * SLOT;
        reAt = inverse ? LANES : 0;
        imAt = LANES - reAt;
    }

    /** The last two levels have loops too short to pay for themselves, so their lengths are constants of the form. */
    private static boolean isShort(int radix, int partRows) {
        return radix == 4 && (partRows == 1 || partRows == 4);
    }

    /** Returns Re, Im and −Im of the roots of each block. That holds the waves whose number, modulo the count of blocks, is its residue. */
    public static double[] roots(int radix, int[] residues) {
        double[] roots = new double[3 * (radix - 1) * residues.length];
        for (int n = 0; 3 * n < roots.length; n++) {
            Complex root = Roots.of((n % (radix - 1) + 1L) * residues[n / (radix - 1)], (long) radix * residues.length);
            roots[3 * n] = root.re();
            roots[3 * n + 1] = root.im();
            roots[3 * n + 2] = -root.im();
        }
        return roots;
    }

    /** The result may replace x. */
    public void apply(Tile tile, Slots x, Slots to) {
        run(tile, x, to, NONE, NONE, 0);
    }

    @Override
    protected Kernel specimen() {
        int partRows = isShort(radix, gap / SLOT) ? gap / SLOT : Layout.MIN_ROWS;
        return new Radix(new Dispatcher(true), radix, partRows, roots(radix, new int[Layout.MIN_ROWS]), reAt > 0);
    }

    @Override
    protected void loop(Tile tile, Slots xs, Slots ys, Slots z, Slots t, double a) {
        double[] x = xs.values;
        int xAt = xs.at(tile);
        double[] y = ys.values;
        int yAt = ys.at(tile);
        int stretch = Math.min(gap, Math.max(1, tile.rows()) * SLOT);
        int first = 3 * (radix - 1) * tile.row();
        for (int block = 0, blocks = tile.rows() * SLOT / stretch; block < blocks; block++) {
            int w = first + 3 * (radix - 1) * block;
            for (int j = 0; j < stretch; j += SLOT) {
                for (int l = 0; l < LANES; l++) {
                    int from = xAt + radix * gap * block + j + l;
                    int to = yAt + radix * gap * block + j + l;
                    double re0 = x[from + reAt];
                    double im0 = x[from + imAt];
                    double re1 = x[from + gap + reAt];
                    double im1 = x[from + gap + imAt];
                    double re2 = radix > 2 ? x[from + 2 * gap + reAt] : re0;
                    double im2 = radix > 2 ? x[from + 2 * gap + imAt] : im0;
                    double re3 = radix > 3 ? x[from + 3 * gap + reAt] : re0;
                    double im3 = radix > 3 ? x[from + 3 * gap + imAt] : im0;
                    double re4 = radix > 4 ? x[from + 4 * gap + reAt] : re0;
                    double im4 = radix > 4 ? x[from + 4 * gap + imAt] : im0;
                    if (reAt == 0) {
                        double next1 = fma(re1, roots[w], im1 * roots[w + 2]);
                        im1 = fma(im1, roots[w], re1 * roots[w + 1]);
                        re1 = next1;
                        if (radix > 2) {
                            double next2 = fma(re2, roots[w + 3], im2 * roots[w + 5]);
                            im2 = fma(im2, roots[w + 3], re2 * roots[w + 4]);
                            re2 = next2;
                        }
                        if (radix > 3) {
                            double next3 = fma(re3, roots[w + 6], im3 * roots[w + 8]);
                            im3 = fma(im3, roots[w + 6], re3 * roots[w + 7]);
                            re3 = next3;
                        }
                        if (radix > 4) {
                            double next4 = fma(re4, roots[w + 9], im4 * roots[w + 11]);
                            im4 = fma(im4, roots[w + 9], re4 * roots[w + 10]);
                            re4 = next4;
                        }
                    }
                    if (radix == 2) {
                        double aRe = re0 + re1;
                        re1 = re0 - re1;
                        re0 = aRe;
                        double aIm = im0 + im1;
                        im1 = im0 - im1;
                        im0 = aIm;
                    } else if (radix == 3) {
                        double aRe = re1 + re2;
                        double bRe = re1 - re2;
                        double cRe = fma(aRe, -0.5, re0);
                        re0 = re0 + aRe;
                        double aIm = im1 + im2;
                        double bIm = im1 - im2;
                        double cIm = fma(aIm, -0.5, im0);
                        im0 = im0 + aIm;
                        re1 = fma(bIm, SIN_THIRD, cRe);
                        im1 = fma(bRe, -SIN_THIRD, cIm);
                        re2 = fma(bIm, -SIN_THIRD, cRe);
                        im2 = fma(bRe, SIN_THIRD, cIm);
                    } else if (radix == 4) {
                        double aRe = re0 + re2;
                        double bRe = re0 - re2;
                        double cRe = re1 + re3;
                        double dRe = re1 - re3;
                        re0 = aRe + cRe;
                        re2 = aRe - cRe;
                        double aIm = im0 + im2;
                        double bIm = im0 - im2;
                        double cIm = im1 + im3;
                        double dIm = im1 - im3;
                        im0 = aIm + cIm;
                        im2 = aIm - cIm;
                        re1 = bRe + dIm;
                        im1 = bIm - dRe;
                        re3 = bRe - dIm;
                        im3 = bIm + dRe;
                    } else {
                        double outerRe = re1 + re4;
                        double innerRe = re2 + re3;
                        double outerOddRe = re1 - re4;
                        double innerOddRe = re2 - re3;
                        double aRe = fma(outerRe, COS_FIFTH, fma(innerRe, COS_TWO_FIFTHS, re0));
                        double bRe = fma(outerRe, COS_TWO_FIFTHS, fma(innerRe, COS_FIFTH, re0));
                        double cRe = fma(outerOddRe, SIN_FIFTH, innerOddRe * SIN_TWO_FIFTHS);
                        double dRe = fma(outerOddRe, SIN_TWO_FIFTHS, innerOddRe * -SIN_FIFTH);
                        re0 = re0 + outerRe + innerRe;
                        double outerIm = im1 + im4;
                        double innerIm = im2 + im3;
                        double outerOddIm = im1 - im4;
                        double innerOddIm = im2 - im3;
                        double aIm = fma(outerIm, COS_FIFTH, fma(innerIm, COS_TWO_FIFTHS, im0));
                        double bIm = fma(outerIm, COS_TWO_FIFTHS, fma(innerIm, COS_FIFTH, im0));
                        double cIm = fma(outerOddIm, SIN_FIFTH, innerOddIm * SIN_TWO_FIFTHS);
                        double dIm = fma(outerOddIm, SIN_TWO_FIFTHS, innerOddIm * -SIN_FIFTH);
                        im0 = im0 + outerIm + innerIm;
                        re1 = aRe + cIm;
                        im1 = aIm - cRe;
                        re4 = aRe - cIm;
                        im4 = aIm + cRe;
                        re2 = bRe + dIm;
                        im2 = bIm - dRe;
                        re3 = bRe - dIm;
                        im3 = bIm + dRe;
                    }
                    if (reAt > 0) {
                        double next1 = fma(re1, roots[w], im1 * roots[w + 2]);
                        im1 = fma(im1, roots[w], re1 * roots[w + 1]);
                        re1 = next1;
                        if (radix > 2) {
                            double next2 = fma(re2, roots[w + 3], im2 * roots[w + 5]);
                            im2 = fma(im2, roots[w + 3], re2 * roots[w + 4]);
                            re2 = next2;
                        }
                        if (radix > 3) {
                            double next3 = fma(re3, roots[w + 6], im3 * roots[w + 8]);
                            im3 = fma(im3, roots[w + 6], re3 * roots[w + 7]);
                            re3 = next3;
                        }
                        if (radix > 4) {
                            double next4 = fma(re4, roots[w + 9], im4 * roots[w + 11]);
                            im4 = fma(im4, roots[w + 9], re4 * roots[w + 10]);
                            re4 = next4;
                        }
                    }
                    y[to + reAt] = re0;
                    y[to + imAt] = im0;
                    y[to + gap + reAt] = re1;
                    y[to + gap + imAt] = im1;
                    if (radix > 2) {
                        y[to + 2 * gap + reAt] = re2;
                        y[to + 2 * gap + imAt] = im2;
                    }
                    if (radix > 3) {
                        y[to + 3 * gap + reAt] = re3;
                        y[to + 3 * gap + imAt] = im3;
                    }
                    if (radix > 4) {
                        y[to + 4 * gap + reAt] = re4;
                        y[to + 4 * gap + imAt] = im4;
                    }
                }
            }
        }
    }

    static final class Simd extends VectorLoop {
        private static final int RE = constant(MethodHandles.lookup(), 0);
        private static final int IM = LANES - RE;
        private static final int RADIX = constant(MethodHandles.lookup(), 1);

        /** 0 unless it is short. */
        private static final int GAP = constant(MethodHandles.lookup(), 2);

        private final Radix kernel;

        Simd(Radix kernel) {
            this.kernel = kernel;
        }

        @Override
        protected void loop(Tile tile, Slots xs, Slots ys, Slots z, Slots t, double a) {
            if (tile.rows() == 0) {
                return;
            }
            double[] x = xs.values;
            int xAt = xs.at(tile);
            double[] y = ys.values;
            int yAt = ys.at(tile);
            double[] roots = kernel.roots;
            int gap = GAP > 0 ? GAP : kernel.gap;
            int stretch = GAP > 0 ? GAP : Math.min(gap, tile.rows() * SLOT);
            int first = 3 * (RADIX - 1) * tile.row();
            for (int block = 0, blocks = (tile.rows() * SLOT + stretch - 1) / stretch; block < blocks; block++) {
                int w = first + 3 * (RADIX - 1) * block;
                for (int j = 0; j < stretch; j += SLOT) {
                    for (int l = 0; l < LANES; l += LENGTH) {
                        int from = xAt + RADIX * gap * block + j + l;
                        int to = yAt + RADIX * gap * block + j + l;
                        DoubleVector re0 = fromArray(DOUBLES, x, from + RE);
                        DoubleVector im0 = fromArray(DOUBLES, x, from + IM);
                        DoubleVector re1 = fromArray(DOUBLES, x, from + gap + RE);
                        DoubleVector im1 = fromArray(DOUBLES, x, from + gap + IM);
                        DoubleVector re2 = RADIX > 2 ? fromArray(DOUBLES, x, from + 2 * gap + RE) : re0;
                        DoubleVector im2 = RADIX > 2 ? fromArray(DOUBLES, x, from + 2 * gap + IM) : im0;
                        DoubleVector re3 = RADIX > 3 ? fromArray(DOUBLES, x, from + 3 * gap + RE) : re0;
                        DoubleVector im3 = RADIX > 3 ? fromArray(DOUBLES, x, from + 3 * gap + IM) : im0;
                        DoubleVector re4 = RADIX > 4 ? fromArray(DOUBLES, x, from + 4 * gap + RE) : re0;
                        DoubleVector im4 = RADIX > 4 ? fromArray(DOUBLES, x, from + 4 * gap + IM) : im0;
                        if (RE == 0) {
                            DoubleVector next1 =
                                    re1.fma(broadcast(DOUBLES, roots[w]), im1.mul(broadcast(DOUBLES, roots[w + 2])));
                            im1 = im1.fma(broadcast(DOUBLES, roots[w]), re1.mul(broadcast(DOUBLES, roots[w + 1])));
                            re1 = next1;
                            if (RADIX > 2) {
                                DoubleVector next2 = re2.fma(
                                        broadcast(DOUBLES, roots[w + 3]), im2.mul(broadcast(DOUBLES, roots[w + 5])));
                                im2 = im2.fma(
                                        broadcast(DOUBLES, roots[w + 3]), re2.mul(broadcast(DOUBLES, roots[w + 4])));
                                re2 = next2;
                            }
                            if (RADIX > 3) {
                                DoubleVector next3 = re3.fma(
                                        broadcast(DOUBLES, roots[w + 6]), im3.mul(broadcast(DOUBLES, roots[w + 8])));
                                im3 = im3.fma(
                                        broadcast(DOUBLES, roots[w + 6]), re3.mul(broadcast(DOUBLES, roots[w + 7])));
                                re3 = next3;
                            }
                            if (RADIX > 4) {
                                DoubleVector next4 = re4.fma(
                                        broadcast(DOUBLES, roots[w + 9]), im4.mul(broadcast(DOUBLES, roots[w + 11])));
                                im4 = im4.fma(
                                        broadcast(DOUBLES, roots[w + 9]), re4.mul(broadcast(DOUBLES, roots[w + 10])));
                                re4 = next4;
                            }
                        }
                        if (RADIX == 2) {
                            DoubleVector aRe = re0.add(re1);
                            re1 = re0.sub(re1);
                            re0 = aRe;
                            DoubleVector aIm = im0.add(im1);
                            im1 = im0.sub(im1);
                            im0 = aIm;
                        } else if (RADIX == 3) {
                            DoubleVector aRe = re1.add(re2);
                            DoubleVector bRe = re1.sub(re2);
                            DoubleVector cRe = aRe.fma(broadcast(DOUBLES, -0.5), re0);
                            re0 = re0.add(aRe);
                            DoubleVector aIm = im1.add(im2);
                            DoubleVector bIm = im1.sub(im2);
                            DoubleVector cIm = aIm.fma(broadcast(DOUBLES, -0.5), im0);
                            im0 = im0.add(aIm);
                            re1 = bIm.fma(broadcast(DOUBLES, SIN_THIRD), cRe);
                            im1 = bRe.fma(broadcast(DOUBLES, -SIN_THIRD), cIm);
                            re2 = bIm.fma(broadcast(DOUBLES, -SIN_THIRD), cRe);
                            im2 = bRe.fma(broadcast(DOUBLES, SIN_THIRD), cIm);
                        } else if (RADIX == 4) {
                            DoubleVector aRe = re0.add(re2);
                            DoubleVector bRe = re0.sub(re2);
                            DoubleVector cRe = re1.add(re3);
                            DoubleVector dRe = re1.sub(re3);
                            re0 = aRe.add(cRe);
                            re2 = aRe.sub(cRe);
                            DoubleVector aIm = im0.add(im2);
                            DoubleVector bIm = im0.sub(im2);
                            DoubleVector cIm = im1.add(im3);
                            DoubleVector dIm = im1.sub(im3);
                            im0 = aIm.add(cIm);
                            im2 = aIm.sub(cIm);
                            re1 = bRe.add(dIm);
                            im1 = bIm.sub(dRe);
                            re3 = bRe.sub(dIm);
                            im3 = bIm.add(dRe);
                        } else {
                            DoubleVector outerRe = re1.add(re4);
                            DoubleVector innerRe = re2.add(re3);
                            DoubleVector outerOddRe = re1.sub(re4);
                            DoubleVector innerOddRe = re2.sub(re3);
                            DoubleVector aRe = outerRe.fma(
                                    broadcast(DOUBLES, COS_FIFTH),
                                    innerRe.fma(broadcast(DOUBLES, COS_TWO_FIFTHS), re0));
                            DoubleVector bRe = outerRe.fma(
                                    broadcast(DOUBLES, COS_TWO_FIFTHS),
                                    innerRe.fma(broadcast(DOUBLES, COS_FIFTH), re0));
                            DoubleVector cRe =
                                    outerOddRe.fma(broadcast(DOUBLES, SIN_FIFTH), innerOddRe.mul(SIN_TWO_FIFTHS));
                            DoubleVector dRe =
                                    outerOddRe.fma(broadcast(DOUBLES, SIN_TWO_FIFTHS), innerOddRe.mul(-SIN_FIFTH));
                            re0 = re0.add(outerRe).add(innerRe);
                            DoubleVector outerIm = im1.add(im4);
                            DoubleVector innerIm = im2.add(im3);
                            DoubleVector outerOddIm = im1.sub(im4);
                            DoubleVector innerOddIm = im2.sub(im3);
                            DoubleVector aIm = outerIm.fma(
                                    broadcast(DOUBLES, COS_FIFTH),
                                    innerIm.fma(broadcast(DOUBLES, COS_TWO_FIFTHS), im0));
                            DoubleVector bIm = outerIm.fma(
                                    broadcast(DOUBLES, COS_TWO_FIFTHS),
                                    innerIm.fma(broadcast(DOUBLES, COS_FIFTH), im0));
                            DoubleVector cIm =
                                    outerOddIm.fma(broadcast(DOUBLES, SIN_FIFTH), innerOddIm.mul(SIN_TWO_FIFTHS));
                            DoubleVector dIm =
                                    outerOddIm.fma(broadcast(DOUBLES, SIN_TWO_FIFTHS), innerOddIm.mul(-SIN_FIFTH));
                            im0 = im0.add(outerIm).add(innerIm);
                            re1 = aRe.add(cIm);
                            im1 = aIm.sub(cRe);
                            re4 = aRe.sub(cIm);
                            im4 = aIm.add(cRe);
                            re2 = bRe.add(dIm);
                            im2 = bIm.sub(dRe);
                            re3 = bRe.sub(dIm);
                            im3 = bIm.add(dRe);
                        }
                        if (RE > 0) {
                            DoubleVector next1 =
                                    re1.fma(broadcast(DOUBLES, roots[w]), im1.mul(broadcast(DOUBLES, roots[w + 2])));
                            im1 = im1.fma(broadcast(DOUBLES, roots[w]), re1.mul(broadcast(DOUBLES, roots[w + 1])));
                            re1 = next1;
                            if (RADIX > 2) {
                                DoubleVector next2 = re2.fma(
                                        broadcast(DOUBLES, roots[w + 3]), im2.mul(broadcast(DOUBLES, roots[w + 5])));
                                im2 = im2.fma(
                                        broadcast(DOUBLES, roots[w + 3]), re2.mul(broadcast(DOUBLES, roots[w + 4])));
                                re2 = next2;
                            }
                            if (RADIX > 3) {
                                DoubleVector next3 = re3.fma(
                                        broadcast(DOUBLES, roots[w + 6]), im3.mul(broadcast(DOUBLES, roots[w + 8])));
                                im3 = im3.fma(
                                        broadcast(DOUBLES, roots[w + 6]), re3.mul(broadcast(DOUBLES, roots[w + 7])));
                                re3 = next3;
                            }
                            if (RADIX > 4) {
                                DoubleVector next4 = re4.fma(
                                        broadcast(DOUBLES, roots[w + 9]), im4.mul(broadcast(DOUBLES, roots[w + 11])));
                                im4 = im4.fma(
                                        broadcast(DOUBLES, roots[w + 9]), re4.mul(broadcast(DOUBLES, roots[w + 10])));
                                re4 = next4;
                            }
                        }
                        EXACT.cast(re0).intoArray(y, to + RE);
                        EXACT.cast(im0).intoArray(y, to + IM);
                        EXACT.cast(re1).intoArray(y, to + gap + RE);
                        EXACT.cast(im1).intoArray(y, to + gap + IM);
                        if (RADIX > 2) {
                            EXACT.cast(re2).intoArray(y, to + 2 * gap + RE);
                            EXACT.cast(im2).intoArray(y, to + 2 * gap + IM);
                        }
                        if (RADIX > 3) {
                            EXACT.cast(re3).intoArray(y, to + 3 * gap + RE);
                            EXACT.cast(im3).intoArray(y, to + 3 * gap + IM);
                        }
                        if (RADIX > 4) {
                            EXACT.cast(re4).intoArray(y, to + 4 * gap + RE);
                            EXACT.cast(im4).intoArray(y, to + 4 * gap + IM);
                        }
                    }
                }
            }
        }
    }
}
