package org.cldg;

import org.cldg.method.Field;

/** The distance of a discrete solution from a function. */
public final class Errors {
    private final double l2;
    private final double linf;

    Errors(Field.Distance distance) {
        l2 = distance.l2();
        linf = distance.linf();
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
