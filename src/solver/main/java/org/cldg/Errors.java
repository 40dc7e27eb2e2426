package org.cldg;

/** The distance of a discrete solution from a function. */
public final class Errors {
    private final double l2;
    private final double linf;

    Errors(double l2, double linf) {
        this.l2 = l2;
        this.linf = linf;
    }

    /** Returns the integral norm, by degree + 8 Gauss points in each cell. */
    public double l2() {
        return l2;
    }

    /** Returns the largest difference at those points and at both ends of each cell. */
    public double linf() {
        return linf;
    }

    @Override
    public String toString() {
        return "L2 error " + l2 + ", maximum error " + linf;
    }
}
