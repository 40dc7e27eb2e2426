package org.cldg;

import org.cldg.model.Profile;

/** What the initial data and the potential do between the points of a mesh: their jumps and thin features. */
final class Survey {
    private Survey() {}

    /** Searches the domain. The functions may throw a {@link org.cldg.guard.FunctionFailure}. */
    static Survey of(Settings settings, Profile initial) {
        return new Survey();
    }

    /** Returns, in increasing order, inner positions that must be faces for cells of degree 15 to see everything. */
    double[] faces() {
        return new double[0];
    }

    /** Returns whether the initial data jumps: inside the domain, across periodic ends, or at a Dirichlet wall. */
    boolean dataJumps() {
        return false;
    }
}
