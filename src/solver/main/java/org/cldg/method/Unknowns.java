package org.cldg.method;

import org.cldg.model.Mesh;

/** The numbers that fix a {@link Field}, for a caller who shows or copies them. On a grid, each point is a cell of degree 0. */
public interface Unknowns {
    Mesh mesh();

    int degree();

    /** Returns the degree + 1 positions in each cell whose values fix the field. */
    double[] nodes();

    /** Copies those values, or the coefficients, to the arrays from index {@code at}. It allocates nothing. */
    void read(double[] re, double[] im, int at, boolean asValues);

    /** Copies the coefficients of one cell. */
    void readCell(int cell, double[] re, double[] im);
}
