package org.cldg.io.result;

import org.cldg.Solution;
import org.cldg.model.Complex;
import org.cldg.model.Mesh;

/**
 * One field of a Fourier run: the amplitudes of its waves, as {@link Solution#coefficients} has them.
 *
 * @param left the left end of the domain
 */
@SuppressWarnings("ArrayRecordComponent")
record Waves(double left, double length, double[] re, double[] im) {
    static Waves of(Solution field) {
        Mesh mesh = field.mesh();
        Waves waves =
                new Waves(mesh.left(), mesh.right() - mesh.left(), new double[mesh.cells()], new double[mesh.cells()]);
        field.coefficients(waves.re, waves.im);
        return waves;
    }

    /** Returns the spectrum at so many wavenumbers. A value may be off by as much as the shortest waves of the grid are high. */
    Spectrum spectrum(int size) {
        double[] real = new double[size];
        double[] imaginary = new double[size];
        double charge = 0;
        double leftOut = 0;
        double top = 0;
        for (int j = 0; j < re.length; j++) {
            int number = j - re.length / 2;
            double power = length * (re[j] * re[j] + im[j] * im[j]);
            charge += power;
            top = 16L * Math.abs(number) >= 7L * re.length ? Math.max(top, power) : top;
            if (number >= -size / 2 && number < size / 2) {
                Complex value =
                        new Complex(re[j], im[j]).times(Complex.polar(length, -2 * Math.PI * number / length * left));
                real[number + size / 2] = value.re();
                imaginary[number + size / 2] = value.im();
            } else {
                leftOut += power;
            }
        }
        return new Spectrum(
                real,
                imaginary,
                length,
                charge,
                leftOut,
                Math.sqrt(length * top) + 1e-16 * Math.sqrt(length * charge),
                re.length);
    }
}
