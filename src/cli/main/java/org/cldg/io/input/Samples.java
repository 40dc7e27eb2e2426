package org.cldg.io.input;

/** Values of u at two or more rising positions. The arrays are never changed. */
final class Samples {
    final double[] x;
    final double[] re;
    final double[] im;

    /** A modulus up to this cannot be told from the noise of the measurement. It is 0 where that is not known. */
    final double noise;

    Samples(double[] x, double[] re, double[] im) {
        this(x, re, im, 0);
    }

    Samples(double[] x, double[] re, double[] im, double noise) {
        this.x = x;
        this.re = re;
        this.im = im;
        this.noise = noise;
    }

    int count() {
        return x.length;
    }

    double modulus(int k) {
        return Math.hypot(re[k], im[k]);
    }
}
