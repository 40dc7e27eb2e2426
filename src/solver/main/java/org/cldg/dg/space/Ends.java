package org.cldg.dg.space;

import static org.cldg.storage.Layout.LANES;

import org.cldg.model.Complex;

/** What the fluxes of one field take from outside the cells, at one time. Its owner changes it while no worker runs. */
public final class Ends {
    /** The value at the left wall and then at the right one, each as real and imaginary part. */
    public final double[] values = new double[4];

    /** The factor of the widths in a layer. */
    public final Complex turn;

    public Ends() {
        this(new Complex(1, 0));
    }

    public Ends(Complex turn) {
        this.turn = turn;
    }

    double value(int side, int part) {
        return values[side + 1 + part / LANES];
    }
}
