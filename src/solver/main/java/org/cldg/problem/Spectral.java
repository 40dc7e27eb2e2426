package org.cldg.problem;

/**
 * What only the Fourier method is told.
 *
 * @param points the size of the grid, which with a tolerance is the least one, or 0
 * @param order of a fixed step
 * @param least the least wavenumber of the model
 * @param greatest its greatest
 */
public record Spectral(int points, int order, double least, double greatest) {
    static final Spectral DEFAULT = new Spectral(0, 4, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    public Spectral withPoints(int count) {
        return new Spectral(count, order, least, greatest);
    }

    public boolean hasBand() {
        return Double.isFinite(least);
    }

    /** Returns the k of the band that is nearest to one. */
    public double nearest(double k) {
        return Math.max(least, Math.min(greatest, k));
    }

    /** A wave on an edge is inside, despite round-off. */
    public boolean holds(double k) {
        return k >= least - 1e-14 * Math.abs(k) && k <= greatest + 1e-14 * Math.abs(k);
    }
}
