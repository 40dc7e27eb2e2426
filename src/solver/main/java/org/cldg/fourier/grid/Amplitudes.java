package org.cldg.fourier.grid;

import org.cldg.archive.Archive;
import org.cldg.problem.Spectral;
import org.cldg.storage.Slots;

/** The waves of one field in the order of their numbers, which no grid scrambles. They carry a solution from one grid to another. */
public final class Amplitudes {
    private final double[] re;
    private final double[] im;

    public Amplitudes(int count) {
        re = new double[count];
        im = new double[count];
    }

    public static Amplitudes[] of(PointGrid grid, Slots[] waves) {
        Amplitudes[] all = new Amplitudes[waves.length];
        for (int field = 0; field < all.length; field++) {
            all[field] = new Amplitudes(grid.points);
            grid.readWaves(waves[field], all[field].re, all[field].im, 0);
        }
        return all;
    }

    public int count() {
        return re.length;
    }

    /** Writes their values on a grid. */
    public void addUp(PointGrid grid, Slots values) {
        grid.addUpWaves(re, im, 0, count(), values);
    }

    /** Drops the waves outside the band. */
    public void project(Spectral spectral, double length) {
        for (int i = 0; i < count(); i++) {
            if (!spectral.holds(2 * Math.PI / length * (i - count() / 2))) {
                re[i] = 0;
                im[i] = 0;
            }
        }
    }

    private double power(int wave) {
        int i = wave + count() / 2;
        return i >= 0 && i < count() ? re[i] * re[i] + im[i] * im[i] : 0;
    }

    /** Returns Σ n^p |û|² over the numbers n. */
    public double moment(int p) {
        double sum = 0;
        for (int i = 0; i < count(); i++) {
            double n = i - count() / 2;
            sum += (p == 0 ? 1 : p == 1 ? n : n * n) * (re[i] * re[i] + im[i] * im[i]);
        }
        return sum;
    }

    /** Returns the least n such that the waves beyond ±n have no more than this Σ |û|². */
    public int extent(double beyond) {
        int n = count() / 2;
        for (double sum = power(n) + power(-n); n > 0 && sum <= beyond; sum += power(n) + power(-n)) {
            n--;
        }
        return n;
    }

    /** Returns Σ |û − v̂|². */
    public double squaredDistance(Amplitudes other) {
        if (other.count() > count()) {
            return other.squaredDistance(this);
        }
        double sum = 0;
        for (int i = 0, j = other.count() / 2 - count() / 2; i < count(); i++, j++) {
            boolean shared = j >= 0 && j < other.count();
            double a = re[i] - (shared ? other.re[j] : 0);
            double b = im[i] - (shared ? other.im[j] : 0);
            sum += a * a + b * b;
        }
        return sum;
    }

    public Amplitudes store(Archive archive) {
        int count = archive.whole(count());
        archive.require(count >= 0 && count <= GridSizes.MOST, "its count of waves is not valid");
        Amplitudes stored = archive.isReading() ? new Amplitudes(count) : this;
        archive.numbers(stored.re);
        archive.numbers(stored.im);
        return stored;
    }
}
