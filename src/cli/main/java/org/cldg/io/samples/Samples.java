package org.cldg.io.samples;

/**
 * Values of u at two or more rising positions. The arrays are never changed.
 *
 * @param noise a modulus up to this cannot be told from the noise of the measurement; 0 where that is not known
 */
@SuppressWarnings("ArrayRecordComponent")
public record Samples(double[] x, double[] re, double[] im, double noise) {
    public Samples(double[] x, double[] re, double[] im) {
        this(x, re, im, 0);
    }

    public int count() {
        return x.length;
    }

    public double modulus(int k) {
        return Math.hypot(re[k], im[k]);
    }
}
