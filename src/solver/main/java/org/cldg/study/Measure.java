package org.cldg.study;

/**
 * A way to measure the error of a study's run. Sums are weighted like integrals, so that all but {@link #LINF} compare with an L² norm.
 * Without an exact solution, the last three need each face of a mesh to be a face of the next.
 */
public enum Measure {
    /** The L² norm of the error of u. */
    L2,

    /** The largest error of u. */
    LINF,

    /** The L² norm of the error of the LDG gradient. Against an exact solution it needs {@link Study#exactGradient}. */
    GRADIENT_L2,

    /** The L² norm of the errors of the cell averages. */
    AVERAGE,

    /** The root of Σ h |û − u|² over the faces between cells, where û = θ u⁻ + (1 − θ) u⁺. */
    FLUX,

    /** The same for the gradient's flux (1 − θ) v⁻ + θ v⁺. It leaves out the faces of point potentials, where u_x jumps. */
    GRADIENT_FLUX;

    /** Returns whether it can fall faster than the error of the best fit by polynomials. */
    boolean superconverges() {
        return this == AVERAGE || this == FLUX || this == GRADIENT_FLUX;
    }
}
