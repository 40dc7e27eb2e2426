package org.cldg.io.samples;

/** Values of u at two or more rising positions. The arrays are never changed. */
public final class Samples {
    public final double[] x;
    public final double[] re;
    public final double[] im;

    /** A modulus up to this cannot be told from the noise of the measurement. It is 0 where that is not known. */
    final double noise;

    public Samples(double[] x, double[] re, double[] im) {
        this(x, re, im, 0);
    }

    public Samples(double[] x, double[] re, double[] im, double noise) {
        this.x = x;
        this.re = re;
        this.im = im;
        this.noise = noise;
    }

    public int count() {
        return x.length;
    }

    public double modulus(int k) {
        return Math.hypot(re[k], im[k]);
    }
}
