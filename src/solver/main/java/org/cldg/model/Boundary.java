package org.cldg.model;

/** What holds at an end of the domain. */
public enum Boundary {
    /** The right end joins the left. */
    PERIODIC,

    /** A wall at which u is 0, or the value that the {@link Equation} gives. */
    DIRICHLET,

    /** A wall at which u_x is 0, or that value. */
    NEUMANN,

    /** u leaves as if the line went on, with no data and no source, and with the V and f of this end. */
    OPEN
}
