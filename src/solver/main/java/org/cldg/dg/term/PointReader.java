package org.cldg.dg.term;

import org.cldg.adjoint.PointArrays;
import org.cldg.model.Coefficient;

/** Reads coefficients of x and t at single points. It allocates nothing, and serves one thread. */
final class PointReader {
    private final PointArrays point = new PointArrays();
    private final double[] x = new double[1];

    /** Both parts of the last value. */
    final double[] re = new double[1];

    final double[] im = new double[1];

    void read(Coefficient coefficient, double position, double time) {
        im[0] = 0;
        x[0] = position;
        coefficient.sample(point.clear(x, 1, time), re, im);
    }
}
