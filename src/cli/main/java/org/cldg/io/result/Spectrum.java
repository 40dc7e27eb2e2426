package org.cldg.io.result;

/**
 * The spectrum û(k) = ∫ u(x) exp(−ikx) dx of one field in one snapshot, at k = 2πm/L for m from −n/2 to n/2 − 1.
 *
 * @param length L, of the domain
 * @param charge ∫ |u|² dx
 * @param leftOut the charge at other wavenumbers, but for the endless tail of ends that differ between walls
 * @param error an estimate of how far the errors of the mesh and of the transform move a value
 * @param meshSize the n that would reach the shortest wave of the narrowest cell. Only jumps have charge beyond it.
 */
@SuppressWarnings("ArrayRecordComponent")
record Spectrum(double[] re, double[] im, double length, double charge, double leftOut, double error, double meshSize) {
    /** Returns n. */
    int size() {
        return re.length;
    }

    double wavenumber(int index) {
        return 2 * Math.PI * (index - size() / 2.0) / length;
    }

    /** Returns |û|² at one wavenumber. */
    double power(int index) {
        return re[index] * re[index] + im[index] * im[index];
    }
}
