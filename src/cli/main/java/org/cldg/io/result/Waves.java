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
public record Waves(double left, double length, double[] re, double[] im) {
    /** Copies the waves of a field on a Fourier grid. */
    public static Waves of(Solution field) {
        Mesh mesh = field.mesh();
        Waves waves =
                new Waves(mesh.left(), mesh.right() - mesh.left(), new double[mesh.cells()], new double[mesh.cells()]);
        field.coefficients(waves.re, waves.im);
        return waves;
    }

    /** Returns how many there are. */
    public int count() {
        return re.length;
    }

    /** Returns the distance between their wavenumbers. */
    public double spacing() {
        return 2 * Math.PI / length;
    }

    /** Returns the k of a wave. It rises with the index, which may lie beyond the grid. */
    public double wavenumber(int index) {
        int number = index - re.length / 2;
        return number * spacing();
    }

    /** Returns the index of the wave nearest to k, which may lie beyond the grid. */
    public int indexOf(double k) {
        return (int) Math.rint(k / spacing()) + re.length / 2;
    }

    /** Returns the charge of a wave: 0 beyond the grid. */
    public double charge(int index) {
        return index < 0 || index >= re.length ? 0 : length * (re[index] * re[index] + im[index] * im[index]);
    }

    /** Returns the charge of the waves from one index up to another, which is left out. */
    public double charge(int from, int to) {
        double sum = 0;
        for (int j = Math.max(0, from); j < Math.min(re.length, to); j++) {
            sum += charge(j);
        }
        return sum;
    }

    /** Returns the charge of all. */
    public double charge() {
        return charge(0, re.length);
    }

    /** The indices of a run of waves. */
    public record Span(int first, int last) {}

    /** Returns the waves that are left if each side drops as many as hold less than a share of the charge. */
    public Span within(double share) {
        double ignored = share * charge();
        int first = 0;
        int last = re.length - 1;
        for (double sum = charge(first); sum < ignored && first < last; sum += charge(first)) {
            first++;
        }
        for (double sum = charge(last); sum < ignored && first < last; sum += charge(last)) {
            last--;
        }
        return new Span(first, last);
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
            double power = charge(j);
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
