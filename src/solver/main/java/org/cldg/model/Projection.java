package org.cldg.model;

/** How initial data becomes a piecewise polynomial. */
public enum Projection {
    /** The nearest one in L². */
    L2,
    /**
     * The generalised Gauss–Radau projection P: it matches the moments below the degree on each cell, and its flux û
     * equals the data on each face. It needs periodic ends, and at theta = ½ an even degree and an odd cell count.
     */
    RADAU
}
