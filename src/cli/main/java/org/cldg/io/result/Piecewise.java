package org.cldg.io.result;

import org.cldg.Solution;
import org.cldg.model.Mesh;

/** One field as the solver has it: a Legendre series of so many modes on each cell. */
record Piecewise(Mesh mesh, int modes, Cells cells) {
    /** As {@link Solution#cellCoefficients}. */
    @FunctionalInterface
    interface Cells {
        void read(int cell, double[] re, double[] im);
    }

    static Piecewise of(Solution field) {
        return new Piecewise(field.mesh(), field.degree() + 1, field::cellCoefficients);
    }

    double length() {
        return mesh.right() - mesh.left();
    }
}
