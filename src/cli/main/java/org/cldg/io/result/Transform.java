package org.cldg.io.result;

import org.cldg.model.Boundary;
import org.cldg.model.Complex;
import org.cldg.model.Mesh;
import org.hipparchus.transform.DftNormalization;
import org.hipparchus.transform.FastFourierTransformer;
import org.hipparchus.transform.TransformType;

/**
 * The Fourier integral of a {@link Piecewise} field. The wave is expanded about the middle of each of n bins, so the
 * integral is a short series of FFTs of the {@link BinMoments}. It never samples u, and so folds no line from beyond its
 * range into it. It reads each cell once, and its memory grows only with n.
 */
final class Transform {
    /** The memory for each wavenumber. */
    static final int BYTES = 2 * Double.BYTES * (BinMoments.ORDERS + 1);

    private final Mesh mesh;
    private final double length;
    private double charge;
    private double narrowest = Double.POSITIVE_INFINITY;

    /** ∫ u s dx, where the ramp s rises from −1/2 to 1/2 over the domain. */
    private double alongRampRe;

    private double alongRampIm;

    /** The sum of each jump's size times the width of the cells beside it. */
    private double jumps;

    /** The value of u at the left end, and at the right face of the last cell that was measured. */
    private double firstRe;

    private double firstIm;
    private double lastRe;
    private double lastIm;

    private Transform(Piecewise u) {
        mesh = u.mesh();
        length = u.length();
    }

    /** Returns the spectrum at so many wavenumbers, a power of 2. */
    static Spectrum of(Piecewise u, int size) {
        Transform transform = new Transform(u);
        BinMoments moments = new BinMoments(u.mesh(), u.modes(), size);
        double[] re = new double[u.modes()];
        double[] im = new double[u.modes()];
        for (int cell = 0; cell < u.mesh().cells(); cell++) {
            u.cells().read(cell, re, im);
            moments.add(cell, re, im);
            transform.measure(cell, re, im);
        }
        return transform.spectrum(moments.finish(), size, u.modes());
    }

    private void measure(int cell, double[] re, double[] im) {
        double width = mesh.width(cell);
        double jumpRe = -lastRe;
        double jumpIm = -lastIm;
        double density = 0;
        lastRe = 0;
        lastIm = 0;
        for (int m = 0; m < re.length; m++) {
            density += (re[m] * re[m] + im[m] * im[m]) / (2 * m + 1);
            jumpRe += m % 2 == 0 ? re[m] : -re[m];
            jumpIm += m % 2 == 0 ? im[m] : -im[m];
            lastRe += re[m];
            lastIm += im[m];
        }
        charge += width * density;
        narrowest = Math.min(narrowest, width);
        if (cell == 0) {
            firstRe = jumpRe;
            firstIm = jumpIm;
        } else {
            jumps += Math.sqrt(jumpRe * jumpRe + jumpIm * jumpIm) * (width + mesh.width(cell - 1)) / 2;
        }
        double ramp = (mesh.face(cell) - mesh.left() + width / 2) / length - 0.5;
        double slope = width / (6 * length);
        alongRampRe += width * (re[0] * ramp + (re.length > 1 ? re[1] * slope : 0));
        alongRampIm += width * (im[0] * ramp + (im.length > 1 ? im[1] * slope : 0));
    }

    /** Parseval's identity gives the charge that is left out: that of u less the ramp between its values at two walls. */
    private Spectrum spectrum(double[][][] moments, int size, int modes) {
        for (double[][] order : moments) {
            FastFourierTransformer.transformInPlace(order, DftNormalization.STANDARD, TransformType.FORWARD);
        }
        boolean walls = mesh.boundary() != Boundary.PERIODIC;
        double riseRe = walls ? lastRe - firstRe : 0;
        double riseIm = walls ? lastIm - firstIm : 0;
        double lessRamp = charge
                - 2 * (riseRe * alongRampRe + riseIm * alongRampIm)
                + (riseRe * riseRe + riseIm * riseIm) * length / 12;
        double[] re = new double[size];
        double[] im = new double[size];
        double held = 0;
        for (int i = 0; i < size; i++) {
            int m = i - size / 2;
            double k = 2 * Math.PI * m / length;
            Complex fromLeft = series(moments, i ^ (size / 2), Math.PI * m / size);
            // A ramp that rises by J has the transform iJ/k.
            double a = fromLeft.re() + (m == 0 ? 0 : riseIm / k);
            double b = fromLeft.im() - (m == 0 ? 0 : riseRe / k);
            held += (a * a + b * b) / length;
            Complex value = fromLeft.times(Complex.polar(1, -k * mesh.left()));
            re[i] = value.re();
            im[i] = value.im();
        }
        double leftOut = Math.max(0, lessRamp - held);
        // A trace of what is left out is folded in, which shows only if the range holds nothing else.
        double error = jumps / modes + BinMoments.ERROR * Math.sqrt(leftOut * length);
        return new Spectrum(re, im, length, charge, leftOut, error, modes * length / narrowest);
    }

    /** Returns exp(−iκ) Σ (−iκ)^p / p! times the transformed moment p. */
    private static Complex series(double[][][] moments, int index, double kappa) {
        double re = 0;
        double im = 0;
        for (int p = moments.length - 1; p >= 0; p--) {
            double factor = kappa / (p + 1);
            double next = moments[p][0][index] + factor * im;
            im = moments[p][1][index] - factor * re;
            re = next;
        }
        return new Complex(re, im).times(Complex.polar(1, -kappa));
    }
}
